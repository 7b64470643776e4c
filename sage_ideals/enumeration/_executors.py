"""
Slices on a user's executor.

Sage is safe only in the main thread of a process, and thread pools and dask run
their tasks in other threads. There, a task hands its slice to a helper process,
which the thread keeps for later slices. The task itself is sent by value and
imports nothing of Sage, so a dask scheduler needs neither Sage nor this package.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import contextmanager
from functools import partial
from multiprocessing.connection import Connection, Pipe
from typing import Any

import cloudpickle

from ..core._limits import brief
from ._jobs import Job, end_with_parent, pack, run_slice

Submit = Callable[[int, int], Future[bytes]]


def serve(descriptor: int) -> None:
    """The main loop of a helper process."""
    end_with_parent()
    connection = Connection(descriptor)
    while True:
        try:
            request = connection.recv()
        except EOFError:
            return
        connection.send_bytes(run_slice(*request))


def _portable_runner() -> Callable[..., bytes]:
    """Return the function that runs a slice anywhere. Nested functions are pickled by value."""

    def start_helper() -> tuple[Any, Any]:
        ours, theirs = Pipe()
        program = "import sys; from sage_ideals.enumeration._executors import serve; serve(int(sys.argv[1]))"
        process = subprocess.Popen(
            [sys.executable, "-c", program, str(theirs.fileno())],
            stdin=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
            start_new_session=True,
        )
        theirs.close()
        return process, ours

    def dask_has_cancelled() -> bool:
        if "distributed" not in sys.modules:
            return False
        from distributed.worker import get_worker, thread_state

        try:
            task = get_worker().state.tasks.get(thread_state.key)
        except (ValueError, AttributeError):
            return False
        return task is None or task.state == "cancelled"

    def run(payload: bytes, start: int, stop: int, stopped: Callable[[], bool] = bool) -> bytes:
        thread = threading.current_thread()
        if thread is threading.main_thread():
            from sage_ideals.enumeration._jobs import run_slice

            return run_slice(payload, start, stop)
        helper = vars(thread).pop("sage_ideals_helper", None)
        process, connection = helper if helper and helper[0].poll() is None else start_helper()
        try:
            connection.send((payload, start, stop))
            while not connection.poll(0.1):
                if stopped() or dask_has_cancelled():
                    raise EOFError
            outcome = connection.recv_bytes()
        except (EOFError, OSError):
            process.kill()
            raise BrokenExecutor(f"a worker's Sage process ended early, with the code {process.wait()}") from None
        vars(thread)["sage_ideals_helper"] = process, connection
        return outcome

    for function in (start_helper, dask_has_cancelled, run):
        function.__module__ = "__main__"  # or pickle would import this package to look for them
    return run


class _Task:
    """A callable for any executor: even plain pickle sends it by value."""

    def __init__(self, job: Job) -> None:
        self._run = partial(_portable_runner(), pack(job))
        self._pickled = cloudpickle.dumps(self._run)
        self.stopped = threading.Event()
        self.__name__ = "sage_ideals"  # as dask's dashboard shows it

    def __call__(self, start: int, stop: int) -> bytes:
        return self._run(start, stop, self.stopped.is_set)

    def __reduce__(self) -> tuple[Any, ...]:
        return pickle.loads, (self._pickled,)


def read_executor(executor: Any) -> Any:
    if hasattr(executor, "get_executor"):
        return executor.get_executor(pure=False)
    if not hasattr(executor, "submit"):
        raise TypeError(f"the executor must be a concurrent.futures.Executor or a dask Client, not {brief(executor)}")
    return executor


@contextmanager
def on_executor(job: Job, executor: Any) -> Iterator[Submit]:
    task = _Task(job)
    unfinished: set[Future[bytes]] = set()

    def submit(start: int, stop: int) -> Future[bytes]:
        future = executor.submit(task, start, stop)
        unfinished.add(future)
        future.add_done_callback(unfinished.discard)
        return future

    try:
        yield submit
    finally:
        for future in unfinished.copy():
            future.cancel()
        task.stopped.set()
