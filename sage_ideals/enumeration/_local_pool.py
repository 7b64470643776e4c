"""Slices on this machine's cores. Forked workers start at once, and inherit the job without pickling it."""

import multiprocessing
import os
import signal
import warnings
from collections.abc import Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import contextmanager

from sage.misc.randstate import set_random_seed

from ._executors import Submit
from ._jobs import Job, end_with_parent, run_slice

_inherited: list[Job] = []


def cores() -> int:
    """Return how many workers to fork. A process that is a worker itself already has its share of the machine."""
    if multiprocessing.parent_process() is not None:
        return 1
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _start_worker(job: Job) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent decides what Ctrl-C does
    end_with_parent()
    set_random_seed()  # forked workers would all draw the same numbers
    _inherited.append(job)


def _run(start: int, stop: int) -> bytes:
    return run_slice(_inherited[-1], start, stop)


@contextmanager
def on_local_cores(job: Job) -> Iterator[Submit]:
    others = set(multiprocessing.active_children())
    workers: set[multiprocessing.process.BaseProcess] = set()
    pool = ProcessPoolExecutor(cores(), multiprocessing.get_context("fork"), _start_worker, (job,))

    def submit(start: int, stop: int) -> Future[bytes]:
        with warnings.catch_warnings():
            # Python warns of any other thread, such as Jupyter's; the workers take no lock of theirs.
            warnings.simplefilter("ignore", DeprecationWarning)
            future = pool.submit(_run, start, stop)
        if not workers:
            workers.update(set(multiprocessing.active_children()) - others)
        return future

    try:
        yield submit
    except BaseException:
        for worker in workers:
            worker.kill()
        pool.shutdown(wait=False)
        raise
    pool.shutdown()
