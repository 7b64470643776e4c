"""
Pieces on a user's executor.

Sage is safe only in the main thread of a process, and thread pools and dask run
their tasks in other threads. There, a task hands its piece to a helper process,
which the thread keeps for later pieces. The task itself is sent by value and
imports nothing of Sage, so a dask scheduler needs neither Sage nor this package.
"""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Future
from contextlib import AbstractContextManager, contextmanager, suppress
from functools import partial
from importlib import import_module
from multiprocessing.connection import Connection, Pipe
from typing import Any
from uuid import uuid4

import cloudpickle

from ...support.aliases import ExecutorLike, PlainData, Unread
from ...support.arguments import brief
from .job import Job, pack, serve_pieces

Submit = Callable[[PlainData, int], Future[bytes]]
_ATTEMPTS = 3  # a judgement: one death of a helper may be chance, and three are the piece


def serve(descriptor: int) -> None:
    """The main loop of a helper process."""
    serve_pieces(Connection(descriptor))


def _portable_runner() -> Callable[..., bytes]:
    """Return the function that runs a piece anywhere. Nested functions are pickled by value."""

    def start_helper() -> tuple[subprocess.Popen[bytes], Connection]:
        ours, theirs = Pipe()
        program = "import sys; from sage_ideals.core.jobs.executors import serve; serve(int(sys.argv[1]))"
        path = os.pathsep.join(map(os.path.abspath, sys.path))
        process = subprocess.Popen(
            [sys.executable, "-c", program, str(theirs.fileno())],
            stdin=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            env={**os.environ, "PYTHONPATH": path, "SAGE_NUM_THREADS": "1"},
            start_new_session=True,
        )
        theirs.close()
        return process, ours

    def is_set(event: str | None) -> bool:
        return event is not None and bool(import_module("distributed").Event(event).is_set())

    def run(payload: bytes, event: str | None, part: PlainData, stop: int, stopped: Callable[[], bool] = bool) -> bytes:
        """Return the outcome, or nothing if the job has been stopped, here or by the dask event of this name."""
        thread = threading.current_thread()
        if thread is threading.main_thread():
            return import_module("sage_ideals.core.jobs.job").run_piece(payload, part, stop)
        for _ in range(_ATTEMPTS):
            if stopped() or is_set(event):
                return b""
            helper = vars(thread).pop("sage_ideals_helper", None)
            process, connection = helper if helper and helper[0].poll() is None else start_helper()
            try:
                connection.send((payload, part, stop))
                while not connection.poll(0.2):
                    if stopped() or is_set(event):
                        return b""
                outcome = connection.recv_bytes()
                vars(thread)["sage_ideals_helper"] = process, connection
                return outcome
            except (EOFError, OSError):
                continue
            finally:
                if "sage_ideals_helper" not in vars(thread):
                    process.kill()
                    process.wait()
        raise BrokenExecutor(
            f"a worker's Sage process ended {_ATTEMPTS} times, last with the code {process.returncode}"
        )

    for function in (start_helper, is_set, run):
        function.__module__ = "__main__"  # or pickle would import this package to look for them
    return run


class _Task:
    """A callable for any executor: even plain pickle sends it by value."""

    def __init__(self, job: Job, event: str | None) -> None:
        self._run = partial(_portable_runner(), pack(job), event)
        self._pickled = cloudpickle.dumps(self._run)
        self.stopped = threading.Event()
        self.__name__ = "sage_ideals"  # as dask's dashboard shows it

    def __call__(self, part: PlainData, stop: int) -> bytes:
        return self._run(part, stop, self.stopped.is_set)

    def __reduce__(self) -> tuple[Any, ...]:
        return pickle.loads, (self._pickled,)


def check_executor(executor: ExecutorLike) -> None:
    if not hasattr(executor, "submit"):
        raise TypeError(f"the executor must be a concurrent.futures.Executor or a dask Client, not {brief(executor)}")


@contextmanager
def _on_dask(job: Job, executor: Unread) -> Iterator[Submit]:
    """dask cannot cancel a running task, and logs errors when one ends while cancelled. So an event stops them all."""
    import distributed

    is_client, name = isinstance(executor, distributed.Client), f"sage_ideals-{uuid4()}"
    try:
        yield partial((executor.get_executor(pure=False) if is_client else executor).submit, _Task(job, name))
    except BaseException:
        with suppress(Exception):  # the error at hand may be that the cluster is gone
            distributed.Event(name, executor if is_client else distributed.get_client()).set()
        raise


@contextmanager
def _on_pool(job: Job, executor: ExecutorLike) -> Iterator[Submit]:
    task = _Task(job, None)
    unfinished: set[Future[bytes]] = set()

    def submit(part: PlainData, stop: int) -> Future[bytes]:
        future = executor.submit(task, part, stop)
        unfinished.add(future)
        future.add_done_callback(unfinished.discard)
        return future

    try:
        yield submit
    finally:
        for future in unfinished.copy():
            future.cancel()
        task.stopped.set()


def on_executor(job: Job, executor: ExecutorLike) -> AbstractContextManager[Submit]:
    is_dask = any(cls.__module__.partition(".")[0] == "distributed" for cls in type(executor).__mro__)
    return (_on_dask if is_dask else _on_pool)(job, executor)
