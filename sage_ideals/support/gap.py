"""Calling GAP: its random numbers, and small programs of our own. No text of a user's ever goes this way."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from functools import cache

from sage.libs.gap.libgap import libgap

from .aliases import GapObject
from .interrupts import guarded


@cache
def _one_statement() -> GapObject:
    return libgap.function_factory("function() local x; x := 0; end")


def _raise_pending_interrupt() -> None:
    """GAP looks for an interrupt before each statement, so one that came during the last would wait for its next call."""
    _one_statement()()


@cache
def gap_function(source: str) -> Callable[..., GapObject]:
    """Return a function that this package has written in GAP's language."""
    function, options = libgap.function_factory(source), libgap.get_global("OptionsStack")

    def call(*arguments: object) -> GapObject:
        depth = len(options)
        try:
            return function(*arguments)
        finally:
            # An interrupt leaves the options of GAP's inner calls in force, where they would steer the user's next call.
            while len(options) > depth:
                libgap.PopOptions()
            _raise_pending_interrupt()

    return call


def _sources() -> list[GapObject]:
    return [libgap.GlobalMersenneTwister, libgap.GlobalRandomSource]


# Sage drops an interrupt that comes while it imports a module or looks for a coercion, as on its first calls to GAP.
@guarded
def _states() -> list[GapObject]:
    return [libgap.State(source) for source in _sources()]


@guarded
def _reset(states: Sequence[GapObject | int]) -> None:
    for source, state in zip(_sources(), states, strict=True):
        libgap.Reset(source, state)
    _raise_pending_interrupt()


def seed_gap(seed: int) -> None:
    _reset([seed, seed])


@contextmanager
def gap_generators_restored() -> Iterator[None]:
    states = _states()
    try:
        yield
    finally:
        _reset(states)


@cache
def require_package(name: str, task: str) -> None:
    if str(libgap.LoadPackage(name, False)) != "true":
        raise ImportError(
            f"{task} needs GAP's package {name}, and this Sage's GAP lacks it; install it, and restart Sage"
        )
