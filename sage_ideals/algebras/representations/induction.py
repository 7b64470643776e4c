"""Restriction and induction, between a group and a subgroup of finite index."""

from collections.abc import Callable
from math import prod

from ...core.linear.dense import DenseMatrix
from ...core.words.free_words import Word, inverse, times
from ...groups.subgroups.subgroup import Subgroup
from ...support.aliases import SageGroupElement
from ..modules.module import Letters, require_module_room
from ..rings.algebra import Algebra


def group_elements(algebra: Algebra) -> Callable[[Word], SageGroupElement]:
    """Return what evaluates a word in the letters of one of Sage's finite groups."""
    letters = algebra.elements([{(2 * x,): algebra.field.one()} for x in range(algebra.g)])
    signed = [y for each in letters for x in each.support() for y in (x, ~x)]
    return lambda word: prod((signed[x] for x in word), start=signed[0].parent().one())


def induced(algebra: Algebra, subgroup: Subgroup, n: int, block: Callable[[Word], DenseMatrix]) -> Letters:
    """The cosets are the blocks of the basis. ``block`` gives the matrix of a Schreier generator, or of the empty word."""
    table = subgroup._table
    require_module_room(algebra, size := n * table.n)
    paths = [subgroup._family._read(word) for word in subgroup.coset_representatives()]
    placed = (
        [(n * i, n * j, block(times(times(paths[i], (2 * x,)), inverse(paths[j])))) for i, j in enumerate(row)]
        for x, row in enumerate(table.lists())
    )
    return [algebra.arithmetic.of_blocks(each, size, size) for each in placed]
