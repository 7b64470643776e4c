"""Pieces on this machine's cores. Forked workers start at once, and inherit the job without pickling it."""

import multiprocessing
import signal
import traceback
import warnings
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager

from cysignals.pysignals import setossignal
from sage.parallel.ncpus import ncpus

from ...support.aliases import PlainData
from ...support.interrupts import guarded
from ...support.signals import stop_postponing
from .executors import Submit
from .job import Job, end_with_parent, run_piece

_inherited: list[Job] = []


def cores() -> int:
    """Return how many workers to fork. A process that is a worker itself already has its share of the machine."""
    # Only in a child of @parallel is that generator running.
    callers = (frame.f_globals.get("__name__") for frame, _ in traceback.walk_stack(None))
    is_worker = multiprocessing.parent_process() is not None or "sage.parallel.use_fork" in callers
    return 1 if is_worker else int(ncpus())


def _start_worker(job: Job) -> None:
    stop_postponing()
    # The parent decides what Ctrl-C does. Python's own handler stays, since alarm() goes through it.
    setossignal(signal.SIGINT, signal.SIG_IGN)
    end_with_parent()
    _inherited.append(job)


def _run(part: PlainData, stop: int) -> bytes:
    return run_piece(_inherited[-1], part, stop)


@contextmanager
def on_local_cores(job: Job) -> Iterator[Submit]:
    others = set(multiprocessing.active_children())
    pool = ProcessPoolExecutor(cores(), multiprocessing.get_context("fork"), _start_worker, (job,))

    # Python drops an exception in the handlers that run round a fork, so a signal must wait for their end.
    @guarded
    def submit(part: PlainData, stop: int) -> Future[bytes]:
        with warnings.catch_warnings():
            # Python warns of any other thread, such as Jupyter's; the workers take no lock of theirs.
            warnings.simplefilter("ignore", DeprecationWarning)
            return pool.submit(_run, part, stop)

    try:
        yield submit
    except BaseException:
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        pool.shutdown(wait=False)
        raise
    pool.shutdown()
