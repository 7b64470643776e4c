"""The simple modules of an algebra of finite dimension."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import product
from math import lcm

from sage.libs.gap.libgap import libgap

from ...core.linear.dense import DenseMatrix
from ...core.linear.vectors import combine
from ...core.words.free_words import as_relator
from ...groups.finite.finite_groups import faithful_action_within
from ...support.aliases import GapObject
from ...support.gap import gap_generators_restored
from ..groebner.rewriting import Rewriting
from ..meataxe.compiled import MeatAxe
from ..meataxe.infinite_fields import seems_semisimple, seems_to_have_only
from ..modules.generating import regular_letters
from ..modules.module import Letters, require_module_room
from ..rings.algebra import Algebra
from .sparse import Spun, rows_of

_COSETS = 10**6  # as for the order of a group


def is_group_algebra(rewriting: Rewriting) -> bool:
    return rewriting.algebra.invertible and None not in map(as_relator, rewriting.relations)


@lru_cache(maxsize=4)
def faithful_rows(rewriting: Rewriting) -> list[list[int]] | None:
    """Return the letters of a group as permutations, if a faithful action is found."""
    table = faithful_action_within(rewriting.algebra.group_with(rewriting.added, "a group"), _COSETS)
    return None if table is None else table.lists()


def permutation_group(rewriting: Rewriting) -> tuple[GapObject, list[GapObject]]:
    letters = [libgap.PermList([x + 1 for x in row]) for row in faithful_rows(rewriting) or ()]
    return libgap.Group(letters), letters


def permutation_letters(algebra: Algebra, rows: Sequence[Sequence[int]]) -> Letters:
    require_module_room(algebra, n := len(rows[0]))
    return [
        algebra.arithmetic.of_terms(((place, algebra.field.one()) for place in enumerate(row)), n, n) for row in rows
    ]


def _number_of_simples(rewriting: Rewriting) -> int:
    """Berman and Witt: it is that of the orbits of the q-th power on the classes of order prime to p."""
    p, q = rewriting.algebra.field.characteristic(), rewriting.algebra.field.cardinality()
    with gap_generators_restored():
        table = permutation_group(rewriting)[0].CharacterTable()
        orders = table.OrdersClassRepresentatives().sage()
        powers = table.PowerMap(q % lcm(*orders) or 1).sage()
    left, count = {i for i, order in enumerate(orders, 1) if order % p}, 0
    while left:
        i, count = min(left), count + 1
        while i in left:
            left.remove(i)
            i = powers[i - 1]
    return count


def _by_tensor_products(rewriting: Rewriting, meataxe: MeatAxe, rows: list[list[int]]) -> list[Letters]:
    """Each is a factor of a tensor power of a faithful module (Burnside, Brauer). The smallest products come first."""
    count, letters = _number_of_simples(rewriting), permutation_letters(rewriting.algebra, rows)
    found: list[Letters] = []
    tried: set[tuple[int, int]] = set()
    while True:
        for simple in meataxe.composition_factors(letters, True):
            if not any(meataxe.isomorphism(simple, each) for each in found):
                found.append(simple)
        if len(found) == count:
            return found
        pairs = (pair for pair in product(range(len(found)), repeat=2) if pair[0] <= pair[1] and pair not in tried)
        i, j = min(pairs, key=lambda pair: (found[pair[0]][0].nrows * found[pair[1]][0].nrows, pair))
        tried.add((i, j))
        require_module_room(rewriting.algebra, found[i][0].nrows * found[j][0].nrows)
        letters = list(map(DenseMatrix.tensor, found[i], found[j]))


def _on_words(meataxe: MeatAxe, letters: Letters, submodule: DenseMatrix) -> Letters:
    """
    Return the action on a submodule. If its first row generates it, the basis is that row times short words.

    The entries then stay small, and so do those of its quotients, since the longest words come first.
    """
    if not meataxe.arithmetic.scalars.q:
        action, arrows = list(map(rows_of, letters)), {0: [(x, 0) for x in range(len(letters))]}
        start = submodule.in_rows([0]).sparse_rows()[0]
        spun = Spun(meataxe.arithmetic, [(0, start)], arrows, lambda vector, x: combine(vector, action[x]))
        if (n := len(spun)) == submodule.nrows:
            terms = (
                [((n - 1 - i, n - 1 - j), y) for i, row in spun.action[x].items() for j, y in row.items()]
                for x in range(len(letters))
            )
            return [meataxe.arithmetic.of_terms(each, n, n) for each in terms]
    return meataxe.submodule(letters, submodule, True)[0]


def _by_splitting(meataxe: MeatAxe, regular: Letters, dimension: int) -> list[Letters]:
    """
    Over an infinite field each cut is dear, and a semisimple algebra ends once the squares add up to its dimension.

    So submodules go first, and a part that shows nothing new modulo a prime goes last.
    """
    found: list[Letters] = []
    waiting: list[tuple[Letters, DenseMatrix | None]] = [(regular, None)] * bool(dimension)
    later: list[Letters] = []
    may_end_early = bool(dimension) and not meataxe.arithmetic.scalars.q and seems_semisimple(regular)
    while (waiting or later) and dimension:
        is_last = not waiting
        whole, inner = (later.pop(), None) if is_last else waiting.pop()
        letters = whole if inner is None else meataxe.quotient(whole, inner, True)[0]
        if not is_last and may_end_early and seems_to_have_only(found, letters):
            later.append(letters)
        elif (inner := meataxe.proper_submodule(letters)).nrows:
            waiting += [(letters, inner), (_on_words(meataxe, letters, inner), None)]
        elif not any(meataxe.isomorphism(letters, each) for each in found):
            found.append(letters)
            dimension -= letters[0].nrows ** 2 // meataxe.hom_dimension(letters, letters)
    return found


def simple_modules(rewriting: Rewriting, meataxe: MeatAxe, dimension: int) -> list[Letters]:
    """Return them by the first vertex that they live at, and by dimension; the trivial module of a group is first."""
    algebra = rewriting.algebra
    if is_group_algebra(rewriting) and algebra.scalars.q and (rows := faithful_rows(rewriting)):
        found = _by_tensor_products(rewriting, meataxe, rows)
    else:
        found = _by_splitting(meataxe, regular_letters(rewriting.complete("the simple modules")), dimension)

    def place(letters: Letters) -> tuple[list[bool], int, bool]:
        vertices, one = letters[: algebra.quiver.vertices] if algebra.quiver else (), letters[0] ** 0
        return [not each for each in vertices], one.nrows, any(each != one for each in letters)

    return sorted(found, key=place)
