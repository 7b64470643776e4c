"""Each piece of a job has its own seed, so random numbers neither repeat nor depend on the workers."""

import random
from collections.abc import Iterator
from contextlib import contextmanager
from random import Random
from typing import cast

from sage.libs.pari import pari
from sage.misc.randstate import current_randstate, set_random_seed
from sage.misc.randstate import seed as sage_seed

from ...support.gap import gap_generators_restored, seed_gap
from ...support.signals import PostponedSignals

with PostponedSignals():  # NumPy drops an interrupt that comes during this import
    import numpy.random

_jobs_so_far: list[object] = [None, 0]  # Sage's random state, and how many jobs have run under it


def next_job_seed() -> str:
    """Return a new seed that follows from ``set_random_seed``, and leave the caller's own numbers as they would be."""
    state = current_randstate()
    count = cast(int, _jobs_so_far[1]) + 1 if _jobs_so_far[0] is state else 1
    _jobs_so_far[:] = state, count
    return f"{state.seed()} {count}"


def seed_everything(job_seed: str, position: int) -> None:
    """Seed Sage, GAP, PARI, NumPy and Python, of which each keeps a generator of its own."""
    source = Random(f"{job_seed} {position:x}")
    set_random_seed(source.getrandbits(64))
    seed_gap(source.getrandbits(59))
    pari.setrand(source.getrandbits(62) + 1)
    numpy.random.seed([source.getrandbits(32), source.getrandbits(32)])
    random.seed(source.getrandbits(64))


@contextmanager
def generators_restored() -> Iterator[None]:
    in_pari, in_numpy, in_python = pari.getrand(), numpy.random.get_state(), random.getstate()
    try:
        with gap_generators_restored(), sage_seed(0):
            yield
    finally:
        pari.setrand(in_pari)
        numpy.random.set_state(in_numpy)
        random.setstate(in_python)
