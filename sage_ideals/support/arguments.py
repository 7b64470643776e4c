"""Checks of the plain arguments that users pass: integers and lists."""

import numbers
import operator
import sys
from collections.abc import Iterable, Mapping
from itertools import islice
from typing import Any

from sage.categories.sets_cat import Sets
from sage.rings.integer import Integer
from sage.structure.element import Vector as SageVectorBase
from sage.structure.parent import Parent

from . import limits
from .aliases import IntegerLike, ListLike


def is_integer(value: object) -> bool:
    return type(value) is int or (isinstance(value, numbers.Integral) and not isinstance(value, bool))


def is_array(value: Any) -> bool:
    return "numpy" in sys.modules and isinstance(value, sys.modules["numpy"].ndarray)


def is_graph(value: object) -> bool:
    module = sys.modules.get("sage.graphs.generic_graph")
    return module is not None and isinstance(value, module.GenericGraph)


def read_integer(value: IntegerLike, name: str) -> int:
    """Return a Sage, Python or NumPy integer as an ``int``."""
    if not isinstance(value, bool):
        try:
            return operator.index(value)
        except TypeError:
            pass
    raise TypeError(f"the {name} must be an integer, not {brief(value)}")


def read_size(value: IntegerLike, name: str, least: int = 0) -> int:
    """Return an integer that is at least ``least``."""
    size = read_integer(value, name)
    if size < least:
        rule = f"be at least {least}" if least else "not be negative"
        raise ValueError(f"the {name} must {rule}, but it is {brief(size)}")
    return size


def read_position(value: IntegerLike, count: int) -> int:
    position = read_integer(value, "number of a generator")
    if not 0 <= position < count:
        raise IndexError(f"there is no generator number {brief(position)}: there are {count}, counted from 0")
    return position


def read_list(items: ListLike, what: str) -> list[Any]:
    """Return an iterable as a list, without running through an endless one."""
    endless = isinstance(items, Parent) and items not in Sets().Finite()
    # A graph would give its vertices.
    if (
        endless
        or is_graph(items)
        or isinstance(items, str | bytes | Mapping)
        or not isinstance(items, Iterable | SageVectorBase)
    ):
        raise TypeError(f"expected a list of {what}, not {brief(items)}")
    if isinstance(items, list | tuple):
        return list(items)
    listed = list(islice(items, limits.LETTERS + 1))
    limits.require(len(listed), limits.LETTERS, what, "pass a list if there really are so many")
    return listed


def brief(value: object, width: int = 80) -> str:
    """Return ``repr(value)``, cut to fit in a message."""
    # Python refuses to print very long integers of its own.
    text = repr(Integer(value) if type(value) is int else value)
    return text if len(text) <= width else text[: width - 3] + "..."


def kinds_of(value: object) -> set[str]:
    """Return the names of an object's classes. Importing all those that we ask for would take long."""
    return {cls.__name__ for cls in type(value).__mro__}


def read_flag(value: object, name: str) -> bool:
    """Sage passes ``None`` for its default, which is true."""
    if value not in (True, False, None):
        raise TypeError(f"{name} must be True or False, not {brief(value)}")
    return value is None or bool(value)


def read_limit(limit: IntegerLike) -> int | None:
    return None if limit is None else read_size(limit, "limit", 1)


def read_bound(size: object, most: IntegerLike, name: str) -> range:
    """Return the sizes up to ``max_<name>``, or none if that is not given."""
    if most is None:
        return range(0)
    if size is not None:
        raise TypeError(f"give a {name} or a max_{name}, not both")
    limits.require(
        most := read_size(most, f"max_{name}"), limits.SEARCHED_INDEX, f"sizes in max_{name}", f"pass one {name}"
    )
    return range(most + 1)
