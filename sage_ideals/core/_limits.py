"""The limits past which a request is refused at once, and the check of sizes."""

import operator
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from sage.categories.sets_cat import Sets
from sage.rings.integer import Integer
from sage.structure.element import Vector
from sage.structure.parent import Parent

LISTED = 5 * 10**7  # elements in one list
ARRAY_BYTES = 2**33  # one NumPy array
TABLE_ENTRIES = 5 * 10**7  # one object's table or matrices
COUNTING_BITS = 2**34  # the integers that one count or ranking keeps
LETTERS = 10**7  # letters read or spelled out in one call
FOLDED = 2 * 10**6  # distinct suffixes of the words that linear folding takes at once
NESTING = 1000  # brackets in text
EXPANSION_WORK = 3 * 10**8  # letters copied while multiplying out
DIGITS = 10**6  # a scalar in text
DRAWN = 200  # states or rows in a picture


def require(amount: Any, limit: int, what: str, way_round: str) -> None:
    """Refuse ``amount`` of ``what`` if it passes ``limit``."""
    if amount > limit:
        raise OverflowError(f"too many {what}: the limit is {limit:,}; {way_round}")


def read_integer(value: Any, name: str) -> int:
    """Return a Sage, Python or NumPy integer as an ``int``."""
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"the {name} must be an integer, not {brief(value)}")


def read_size(value: Any, name: str, least: int = 0) -> int:
    """Return an integer that is at least ``least``."""
    size = read_integer(value, name)
    if size < least:
        rule = f"be at least {least}" if least else "not be negative"
        raise ValueError(f"the {name} must {rule}, but it is {brief(size)}")
    return size


def read_list(items: Any, what: str) -> list[Any]:
    """Return an iterable as a list, without running through an endless one."""
    endless = isinstance(items, Parent) and items not in Sets().Finite()
    if endless or isinstance(items, str | bytes | Mapping) or not isinstance(items, Iterable | Vector):
        raise TypeError(f"expected a list of {what}, not {brief(items)}")
    if isinstance(items, list | tuple):
        return list(items)
    listed = list(islice(items, LETTERS + 1))
    require(len(listed), LETTERS, what, "pass a list if there really are so many")
    return listed


def brief(value: Any, width: int = 80) -> str:
    """Return ``repr(value)``, cut to fit in a message."""
    # Python refuses to print very long integers of its own.
    text = repr(Integer(value) if type(value) is int else value)
    return text if len(text) <= width else text[: width - 3] + "..."
