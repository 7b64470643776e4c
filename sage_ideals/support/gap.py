"""Calling GAP: its random numbers, and small programs of our own. No text of a user's ever goes this way."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache

from sage.libs.gap.libgap import libgap

from .aliases import GapObject


@cache
def gap_function(source: str) -> GapObject:
    """Return a function that this package has written in GAP's language."""
    return libgap.function_factory(source)


def _sources() -> list[GapObject]:
    return [libgap.GlobalMersenneTwister, libgap.GlobalRandomSource]


def seed_gap(seed: int) -> None:
    for source in _sources():
        libgap.Reset(source, seed)


@contextmanager
def gap_generators_restored() -> Iterator[None]:
    states = [(source, libgap.State(source)) for source in _sources()]
    try:
        yield
    finally:
        for source, state in states:
            libgap.Reset(source, state)
