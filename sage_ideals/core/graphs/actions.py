"""Every form in which a permutation, or an action by permutations, may come."""

import re
from collections.abc import Sequence
from itertools import chain
from typing import Any, NamedTuple

from sage.combinat.permutation import Permutation, Permutations
from sage.combinat.words.finite_word import FiniteWord_class
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.libs.gap.element import GapElement

from ...support import limits
from ...support.aliases import IntegerLike, ListLike, PermutationLike, SagePermutation, Unread
from ...support.arguments import brief, is_array, is_integer, read_integer, read_list
from ...support.errors import ambiguous
from ..words.lists import in_order_of_letters, split_list
from .folding import canonical
from .table import Table


class _Written(NamedTuple):
    """A permutation as it was written: its values in one line, or else its cycles. Only a bare line fixes its size."""

    line: list[int] | None
    cycles: Sequence[list[int]] = ()
    is_bare: bool = False

    def points(self) -> list[int]:
        return [point for cycle in self.cycles for point in cycle] if self.line is None else self.line


def _integers(values: ListLike) -> list[int]:
    return [read_integer(value, "value of a permutation") for value in values]


def _numbers(text: str) -> list[int]:
    parts = re.split(r"\s*,\s*|\s+", text.strip()) if text.strip() else []
    for part in parts:
        if not re.fullmatch("[0-9]{1,18}", part):
            raise ValueError(f"{brief(part)} in {brief(text)} is not a value of a permutation")
    return [int(part) for part in parts]


def _from_text(text: str) -> _Written:
    text = text.strip()
    if text.startswith("("):
        if not re.fullmatch(r"(?:\([^()]*+\)\s*+)++", text):
            raise ValueError(f"{brief(text)} is not a product of cycles: check its brackets")
        return _Written(None, [_numbers(cycle) for cycle in re.findall(r"\(([^()]*)\)", text)])
    if re.fullmatch("[0-9]+", text):
        if len(text) > 9:
            raise ambiguous(
                ValueError(f"digits run together are ambiguous when n > 9: put spaces or commas in {brief(text)}")
            )
        text = " ".join(text)
    return _Written(_numbers(text[1:-1] if text[:1] + text[-1:] == "[]" else text), is_bare=True)


def _written(data: Unread) -> _Written:
    if isinstance(data, str):
        return _from_text(data)
    if isinstance(data, Permutation):
        return _Written(_integers(data))
    if isinstance(data, PermutationGroupElement):
        domain = _integers(data.parent().domain())
        return _Written(
            None, [_integers(cycle) for cycle in data.cycle_tuples()] + [[p] for p in domain if data(p) == p]
        )
    if isinstance(data, GapElement) and data.IsPerm():
        return _Written(_integers(data.ListPerm().sage()))
    if isinstance(data, GapElement) and data.IsList() and all(value.IsInt() for value in data):
        return _Written([int(value) for value in data], is_bare=True)
    if isinstance(data, FiniteWord_class):
        return _Written(_integers(data), is_bare=True)
    if isinstance(data, list | tuple) and data and all(isinstance(cycle, tuple) for cycle in data):
        return _Written(None, [_integers(cycle) for cycle in data])
    if isinstance(data, tuple) and all(map(is_integer, data)):
        values = brief(list(data))[1:].rstrip("]")
        raise ambiguous(
            ValueError(
                f"the tuple ({values}) is ambiguous: write the list [{values}] for the values in one line,"
                f" or the string '({values})' for a cycle"
            )
        )
    if isinstance(data, list | range) or (is_array(data) and data.ndim == 1):
        return _Written(_integers(read_list(data, "values")), is_bare=True)
    raise TypeError(f"{brief(data)} is not a permutation: give a list, a string or a Sage permutation")


def _images(written: _Written, first: int, n: int) -> list[int]:
    """Return the images of ``n`` points from ``first``, all numbered from 0."""
    limits.require(n, limits.TABLE_ENTRIES, "points in a permutation", "number the points consecutively")
    last = first - 1 + (n if written.line is None else len(written.line))
    seen = set()
    for point in written.points():
        if point in seen:
            raise ValueError(f"this is no permutation: the value {point} is repeated")
        if not first <= point <= last:
            raise ValueError(f"this is no permutation of {first}..{last}: it has the value {brief(point)}")
        seen.add(point)
    images = [value - first for value in written.line or ()]
    images += range(len(images), n)
    for cycle in written.cycles:
        for point, image in zip(cycle, cycle[1:] + cycle[:1]):
            images[point - first] = image - first
    return images


def _size(written: _Written, first: int) -> int:
    return max(written.points(), default=first - 1) + 1 - first if written.line is None else len(written.line)


def read_permutation(data: PermutationLike) -> list[int]:
    """Return the values of a permutation of 1..n."""
    written = _written(data)
    return [image + 1 for image in _images(written, 1, _size(written, 1))]


def sage_permutation(values: Sequence[int]) -> SagePermutation:
    group = Permutations()
    return group.element_class(group, values, check=False)


class Action(NamedTuple):
    """A transitive action on 0..n-1, and the table of the stabiliser of ``base``."""

    rows: Sequence[Sequence[int]]
    base: int
    table: Table


def read_together(permutations: Sequence[PermutationLike]) -> tuple[list[list[int]], int]:
    """Return permutations of 1..n, or of 0..n-1 if a 0 occurs, as images from 0; and the number of the first point."""
    written = list(map(_written, permutations))
    first = 0 if any(0 in each.points() for each in written) else 1
    n = max(1, *(_size(each, first) for each in written))
    return [_images(each, first, n) for each in written], first


def _from_arrays(arrays: Sequence[Any]) -> tuple[Table, int] | None:
    """Return NumPy's permutations as a table, and the first point, with no object for each. Faults are left to be named."""
    if not all(is_array(each) and each.ndim == 1 and each.dtype.kind in "iu" and len(each) for each in arrays):
        return None
    import numpy

    n, first = len(arrays[0]), int(min(each.min() for each in arrays))
    limits.require(n * len(arrays), limits.TABLE_ENTRIES, "entries in one object", "take a smaller index")
    if first not in (0, 1) or any(len(each) != n or each.max() != n - 1 + first for each in arrays):
        return None
    rows = numpy.array(arrays, "int32")
    rows -= first
    for row in rows:
        is_reached = numpy.zeros(n, bool)
        is_reached[row] = True
        if not is_reached.all():
            return None
    return Table(rows.ravel(), len(arrays)), first


def _from_any(names: tuple[str, ...], permutations: Sequence[PermutationLike]) -> tuple[Table, int]:
    rows, first = read_together(permutations)
    n = len(rows[0])
    for name, each in zip(names, map(_written, permutations)):
        if each.is_bare and 0 < len(each.points()) < n:
            raise ValueError(f"the permutations have unequal sizes: that of {name} has {len(each.points())}, not {n}")
    return Table(chain.from_iterable(rows), len(names)), first


def read_action(names: tuple[str, ...], permutations: ListLike, base: IntegerLike) -> Action:
    """Read one permutation for each letter, on 1..n or, if a 0 occurs, on 0..n-1."""
    if isinstance(permutations, str):
        permutations = split_list(permutations, "permutations", commutators=False)
    permutations = in_order_of_letters(names, permutations, "permutation")
    given, first = _from_arrays(permutations) or _from_any(names, permutations)
    n, start = given.n, 0 if base is None else read_integer(base, "base point") - first
    if not 0 <= start < n:
        raise ValueError(f"the base point {brief(base)} is not among the points {first}..{first + n - 1}")
    table = canonical(given, given.g, start)
    if table.n < n:
        raise ValueError(f"the action is not transitive: the orbit of {start + first} has {table.n} of the {n} points")
    return Action(list(map(given.row, range(given.g))), start, table)
