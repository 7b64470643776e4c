"""
Telling "no" from "cannot tell".

``x in S`` converts ``x``, and gives ``False`` only for an error that is marked as a proof that ``x`` lies outside.
The errors stay plain ``ValueError`` and ``TypeError``, as the same conversion raises them elsewhere.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

__all__ = ["UndecidedError"]

Failure = TypeVar("Failure", bound=Exception)
_MARK = "_proves_outside"


class UndecidedError(NotImplementedError):
    """
    A search ended without an answer. The message names the limit that it reached, and the way on.

    Neither ``in`` nor ``==`` ever turns this into ``False``.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: group_order('<a, b | BaaaabaaB, abaBaabaBabab>', limit=1000)
        Traceback (most recent call last):
        ...
        sage_ideals.UndecidedError: ...limit...
    """


UndecidedError.__module__ = "sage_ideals"


def outside(error: Failure) -> Failure:
    """Mark an error as a proof that its object is no member, unless it is marked :func:`ambiguous`."""
    vars(error).setdefault(_MARK, True)
    return error


def ambiguous(error: Failure) -> Failure:
    """Mark an error as one about input that has two readings."""
    vars(error)[_MARK] = False
    return error


@contextmanager
def refusal_means_outside() -> Iterator[None]:
    """For a reader that refuses nothing but non-members and :func:`ambiguous` input."""
    try:
        yield
    except (TypeError, ValueError) as error:
        outside(error)
        raise


def proves_outside(error: Exception) -> bool:
    return bool(vars(error).get(_MARK))


def unless_outside(test: Callable[[], object]) -> bool:
    """Return whether ``test()`` is true. An error that proves its object to lie outside counts as false."""
    try:
        return bool(test())
    except (TypeError, ValueError) as error:
        if proves_outside(error):
            return False
        raise
