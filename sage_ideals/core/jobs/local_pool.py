"""
Pieces on this machine's cores. Forked workers start at once, and inherit the job without pickling it.

Each worker has a line of its own. The workers of a ``ProcessPoolExecutor`` share one, and if one is killed in the middle
of an answer, the pool waits for the rest for ever, and Python can no longer exit.
"""

import multiprocessing
import signal
import socket
import traceback
import warnings
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import contextmanager, suppress
from multiprocessing.connection import Connection, Pipe
from multiprocessing.process import BaseProcess
from queue import SimpleQueue

from cysignals.pysignals import setossignal
from sage.parallel.ncpus import ncpus

from ...support.aliases import PlainData
from ...support.interrupts import guarded
from ...support.signals import stop_postponing
from .executors import Submit
from .job import Job, serve_pieces


def cores() -> int:
    """Return how many workers to fork. A process that is a worker itself already has its share of the machine."""
    # Only in a child of @parallel is that generator running.
    callers = (frame.f_globals.get("__name__") for frame, _ in traceback.walk_stack(None))
    is_worker = multiprocessing.parent_process() is not None or "sage.parallel.use_fork" in callers
    return 1 if is_worker else int(ncpus())


def _work(line: Connection, job: Job) -> None:
    stop_postponing()
    # The parent decides what Ctrl-C does. Python's own handler stays, since alarm() goes through it.
    setossignal(signal.SIGINT, signal.SIG_IGN)
    serve_pieces(line, job)


def _hang_up(line: Connection) -> None:
    """End all waiting at both ends. To close the line would not do, since later forks hold copies of it."""
    with socket.fromfd(line.fileno(), socket.AF_UNIX, socket.SOCK_STREAM) as end, suppress(OSError):
        end.shutdown(socket.SHUT_RDWR)


@guarded  # Python drops an exception in the handlers that run round a fork, so a signal must wait for their end
def _forked(job: Job, workers: list[BaseProcess]) -> Connection:
    ours, theirs = Pipe()
    with theirs, warnings.catch_warnings():
        # Python warns of any other thread, such as Jupyter's; the workers take no lock of theirs.
        warnings.simplefilter("ignore", DeprecationWarning)
        workers.append(multiprocessing.get_context("fork").Process(target=_work, args=(theirs, job)))
        workers[-1].start()
    return ours


def _ask(idle: SimpleQueue[Connection], part: PlainData, stop: int) -> bytes:
    line = idle.get()
    try:
        line.send((part, stop))
        return line.recv_bytes()
    except (EOFError, OSError):
        raise BrokenProcessPool("a worker's process ended in the middle of the job, perhaps out of memory") from None
    finally:
        idle.put(line)


@contextmanager
def on_local_cores(job: Job) -> Iterator[Submit]:
    workers: list[BaseProcess] = []
    lines: list[Connection] = []
    idle: SimpleQueue[Connection] = SimpleQueue()
    threads = ThreadPoolExecutor(count := cores())
    try:
        for _ in range(count):
            lines.append(_forked(job, workers))
            idle.put(lines[-1])
        yield lambda part, stop: threads.submit(_ask, idle, part, stop)
    except BaseException:
        for worker in filter(lambda each: each.pid, workers):
            worker.kill()
        raise
    finally:
        for line in lines:
            _hang_up(line)
        threads.shutdown(cancel_futures=True)
        for worker in filter(lambda each: each.pid, workers):
            worker.join()
