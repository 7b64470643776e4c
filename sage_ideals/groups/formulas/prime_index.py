"""The normal subgroups of prime index, and so all those of index 2: each is the kernel of a line of characters."""

from itertools import accumulate
from random import Random

from sage.rings.integer import Integer

from ...core.graphs.conjugacy import whole_group
from ...core.graphs.folding import canonical
from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation
from ...support import limits
from ..homology.dense import LARGEST_PRIME
from ..homology.invariants import betti_number
from ..homology.ranks import characters_modulo
from ..homology.relation_matrix import RelationMatrix
from ..low_index.query import Query


def _count_of(presentation: Presentation, p: int) -> int:
    if p == 1:
        return 1
    return int(p ** betti_number(whole_group(presentation.g), presentation.relators, p) - 1) // (p - 1)


def kernels_by_index(query: Query, are_normal: bool) -> dict[int, int] | None:
    """Return the number of members of each index, if each is the whole group or such a kernel."""
    indices = query.indices
    if query.constraints is not None or not indices or indices[-1] > (LARGEST_PRIME if are_normal else 2):
        return None
    if not all(n == 1 or Integer(n).is_prime() for n in indices):
        return None
    return {n: _count_of(query.presentation, n) for n in indices}


def count_of_kernels(query: Query, are_normal: bool) -> Integer | None:
    return None if (counts := kernels_by_index(query, are_normal)) is None else Integer(sum(counts.values()))


def sample_of_kernels(query: Query, are_normal: bool, random: Random) -> Table | None:
    """Return a uniform member of a set that has one."""
    if (counts := kernels_by_index(query, are_normal)) is None:
        return None
    place, g = random.randrange(sum(counts.values())), query.presentation.g
    p = next(n for n, total in zip(counts, accumulate(counts.values())) if place < total)
    if p == 1:
        return whole_group(g)
    limits.require(g * p, limits.TABLE_ENTRIES, "entries in one object", "take a smaller index")
    relations = RelationMatrix(whole_group(g), query.presentation.relators)
    columns, (values, free) = relations.columns_of_edges(), characters_modulo(relations, p)
    digits = Integer(random.randrange(1, p ** len(free))).digits(p)
    shifts = [sum(int(x) * int(digit) for x, digit in zip(values[column], digits)) for column in columns]
    return canonical([(state + shift) % p for shift in shifts for state in range(p)], g)
