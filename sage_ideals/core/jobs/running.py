"""
A job, piece by piece.

The pieces depend on the set alone and are combined in order, so the result is
the same on any workers, even where rounding makes sums depend on their brackets.
"""

import operator
import os
import time
from collections import deque
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import Future, wait
from contextlib import closing
from dataclasses import dataclass
from hashlib import sha256
from itertools import islice
from pathlib import Path
from typing import Any

from ...support.aliases import ExecutorLike, Member, PlainData
from ...support.arguments import brief
from ...support.interrupts import guarded
from ...support.progress import Bar
from .checkpoint import Checkpoint, Progress
from .executors import Submit, check_executor, on_executor
from .job import Job, MapReduce, Outcome, Value, outcome_of
from .local_pool import cores, on_local_cores
from .pieces import Piece, Stages, Tasks
from .randomness import generators_restored

_IN_FLIGHT = 512  # a judgement: it keeps a few hundred workers busy, and bounds the results that wait
_SHORT_JOB = 0.5  # seconds; forking would not pay

_Outcomes = Generator[tuple[Piece, Outcome], None, None]


@guarded  # an interrupt inside a future or a pool could leave its lock held, and a thread waiting for that
def _next_answer(
    running: deque[tuple[Piece, Future[bytes]]], submit: Submit, pieces: Sequence[Piece]
) -> tuple[Piece, bytes]:
    running.extend((piece, submit(piece.part, piece.stop)) for piece in pieces)
    piece, future = running.popleft()
    while not future.done():
        wait([future], timeout=0.1)  # short waits let Ctrl-C and alarm() through
    return piece, future.result()


def _in_order(job: Job, submit: Submit, pieces: Iterator[Piece], in_flight: int) -> _Outcomes:
    running: deque[tuple[Piece, Future[bytes]]] = deque()
    while (more := list(islice(pieces, in_flight - len(running)))) or running:
        piece, answer = _next_answer(running, submit, more)
        yield piece, outcome_of(job, answer)


def _outcomes(job: Job, cutting: PlainData, start: Progress, executor: ExecutorLike) -> _Outcomes:
    pieces = job.cut_like._pieces(cutting, start.position)
    if executor is not None:
        with on_executor(job, executor) as submit:
            yield from _in_order(job, submit, pieces, _IN_FLIGHT)
        return
    spent = 0.0
    with generators_restored():
        for piece in pieces:
            began = time.monotonic()
            outcome = job.run(piece.part, piece.stop)
            spent += time.monotonic() - began
            yield piece, outcome
            looks_long = spent * (1 - piece.share) > _SHORT_JOB * (piece.share - start.share)
            if spent > _SHORT_JOB / 25 and looks_long and cores() > 1:
                with on_local_cores(job) as submit:
                    yield from _in_order(job, submit, pieces, 32 * cores())


class _Stage(Tasks):
    """As a set, it is known by its name alone. Its inputs travel in the pieces."""

    def __init__(self, digest: str) -> None:
        super().__init__(())
        self._digest = digest

    def _elements_of(self, part: PlainData) -> Iterator[Member]:
        yield part

    def _prepare(self, stages: Stages) -> None:
        pass

    def _position_after(self, count: int) -> int:
        return count


@dataclass(frozen=True)
class StagesOn:
    """Each stage has a file of its own, in a folder beside the job's checkpoint."""

    executor: ExecutorLike = None
    checkpoint: str | os.PathLike[str] | None = None

    def run(
        self, name: tuple[str, PlainData], work: Callable[[Any], Any], inputs: Sequence[Any], total: Value
    ) -> Value:
        digest = sha256(repr(name).encode()).hexdigest()
        job = MapReduce(_Stage(digest), work, operator.ior if type(total) is dict else operator.iadd)
        job.cut_like = Tasks(inputs)
        if self.checkpoint is None:
            return run_job(job, total, self.executor, None, None)
        folder = Path(f"{os.fspath(self.checkpoint)}.search").expanduser()
        folder.mkdir(exist_ok=True)
        return run_job(job, total, self.executor, folder / digest[:16], name[0])


def run_job(
    job: Job, total: Value, executor: ExecutorLike, path: str | os.PathLike[str] | None, key: str | None
) -> Value:
    """Combine the value of each piece into ``total``, and return that."""
    if executor is not None:
        check_executor(executor)
    if key is not None and not isinstance(key, str):
        raise TypeError(f"the key must be a string that names the job, not {brief(key)}")
    checkpoint = None if path is None else Checkpoint(path, job, total, key)
    done, total = checkpoint.resume() if checkpoint else (Progress(), total)
    if done.finished:
        return total
    job.objects._prepare(StagesOn(executor, path))
    with (
        Bar() as bar,
        closing(
            _outcomes(job, checkpoint.cutting if checkpoint else job.cut_like._cutting(), done, executor)
        ) as outcomes,
    ):
        bar.start_at(done.share)
        for piece, (count, value) in outcomes:
            total = job.combine(total, value) if count else total
            done = Progress(piece.stop, done.elements + count, piece.share)
            bar.show(done.share, done.elements)
            if checkpoint and checkpoint.is_due():
                checkpoint.keep(done, total)
    if checkpoint:
        checkpoint.keep(done._replace(finished=True), total)
    return total
