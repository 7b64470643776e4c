"""
A job, slice by slice.

The slices depend on the size of the set alone and are combined in order, so the
result is the same on any workers, even where rounding makes sums depend on their brackets.
"""

import os
import sys
import time
from collections import deque
from collections.abc import Generator, Iterator
from concurrent.futures import Future, wait
from contextlib import closing
from itertools import islice
from typing import Any

from tqdm.auto import tqdm

from ._checkpoint import Checkpoint
from ._executors import Submit, on_executor, read_executor
from ._jobs import Job, value_of
from ._local_pool import cores, on_local_cores

_SLICES, _LONGEST_SLICE = 128, 50_000
_IN_FLIGHT = 512
_SHORT_JOB = 0.5  # seconds; forking would not pay

Values = Generator[tuple[int, Any], None, None]  # where a slice ends, and its value


def _slices(start: int, count: int) -> Iterator[tuple[int, int]]:
    size = max(1, min(-(-count // _SLICES), _LONGEST_SLICE))
    return ((first, min(first + size, count)) for first in range(start, count, size))


def _in_order(job: Job, submit: Submit, slices: Iterator[tuple[int, int]], in_flight: int) -> Values:
    running: deque[tuple[int, Future[bytes]]] = deque()
    while True:
        running.extend((stop, submit(start, stop)) for start, stop in islice(slices, in_flight - len(running)))
        if not running:
            return
        stop, future = running.popleft()
        while not future.done():
            wait([future], timeout=0.1)  # short waits let Ctrl-C and alarm() through
        yield stop, value_of(job, future.result())


def _values(job: Job, done: int, count: int, executor: Any) -> Values:
    slices = _slices(done, count)
    if executor is not None:
        with on_executor(job, executor) as submit:
            yield from _in_order(job, submit, slices, _IN_FLIGHT)
        return
    elements, began = job.objects.iterator_range(done, count), time.monotonic()
    for start, stop in slices:
        yield stop, job.summarise(islice(elements, stop - start))
        spent = time.monotonic() - began
        if spent > _SHORT_JOB / 25 and count - stop > (stop - done) * _SHORT_JOB / spent and cores() > 1:
            with on_local_cores(job) as submit:
                yield from _in_order(job, submit, slices, 8 * cores())


def _has_audience() -> bool:
    if getattr(sys.modules.get("sage.doctest"), "DOCTEST_MODE", False):
        return False
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    return hasattr(shell, "kernel") or sys.stderr.isatty()


def run(job: Job, total: Any, executor: Any, path: str | os.PathLike[str] | None) -> Any:
    """Combine the value of each slice into ``total``, and return that."""
    executor = None if executor is None else read_executor(executor)
    count, done = int(job.objects.cardinality()), 0
    checkpoint = None if path is None else Checkpoint(path, job, total)
    if checkpoint:
        done, total = checkpoint.resume()
    bar = tqdm(
        total=count if count < 10**18 else None, initial=done, unit_scale=True, delay=1, disable=not _has_audience()
    )
    with bar, closing(_values(job, done, count, executor)) as values:
        for stop, value in values:
            total = job.combine(total, value)
            bar.update(stop - done)
            done = stop
            if checkpoint:
                checkpoint.keep(done, total, force=done == count)
    return total
