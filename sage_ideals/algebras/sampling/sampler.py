"""A uniform quotient of `A^m` for a free product: a uniform module of each factor, until the base vectors generate."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from math import prod
from random import Random

from sage.matrix.constructor import matrix
from sage.matrix.special import companion_matrix
from sage.modules.free_module_element import vector

from ...core.linear.sage_matrices import block_diagonal, compiled, compiled_rows
from ...core.words.printing import format_letters, format_sum, joined
from ...support import limits
from ...support.aliases import SageMatrix, SageRingElement, SageVector
from ...support.group_algebras import group_algebra
from ..formulas.free_products import Factor, Relations, factors_of
from ..meataxe.meataxe import meataxe_of
from ..modules.generating import quotient_of
from ..modules.module import Letters, Module
from ..modules.quotients import FiniteQuotient, generated_by, require_room
from ..rings.algebra import Algebra
from .finite_type import Indecomposables, indecomposables
from .multiplicities import Multiplicities
from .weights import REALS, choose, invertible_shares

_TRIES = 3000  # a judgement: if one vector in a hundred generates, so many all fail once in 10^13 times
_LARGEST_GROUP, _LARGEST_MODULAR_GROUP = 2000, 200  # the second has its regular module split into summands


@dataclass(frozen=True)
class _Tower:
    """The uniserial modules on one simple module, up to some ``height``. It has ``order`` endomorphisms."""

    dimension: int
    order: SageRingElement
    height: int
    rank: int  # how many copies of the simple module a vector can generate
    module: Callable[[int], Sequence[SageMatrix]]


def _towers(factor: Factor, algebra: Algebra) -> list[_Tower] | None:
    """Return those of one letter, or of a group whose order is prime to the characteristic."""
    K, q = algebra.field, algebra.scalars.finite_order("a sample")
    if len(factor.letters) == 1:

        def powers_of(f: SageRingElement) -> Callable[[int], Sequence[SageMatrix]]:
            return lambda height: [companion_matrix(f**height, "bottom").dense_matrix()]

        factors = factor.polynomial(K).factor()
        return [_Tower(int(f.degree()), REALS(q ** f.degree()), int(power), 1, powers_of(f)) for f, power in factors]
    if factor.order is None or factor.order > _LARGEST_GROUP or not K(factor.order):
        return None
    regular = quotient_of(Algebra(group_algebra(factor.presentation.group, K)), 1, [], [], None).finite("a sample")
    meataxe = meataxe_of(regular.algebra)

    def tower(letters: Letters) -> _Tower:
        simple, f = Module.of_letters(regular.algebra, letters), meataxe.hom_dimension(letters, letters)
        return _Tower(simple.n, REALS(q**f), 1, simple.n // f, lambda _: simple.matrices())

    return list(map(tower, sorted(meataxe.composition_factors(regular.letters, True), key=lambda each: each[0].nrows)))


class _Sums:
    """
    The direct sums from one tower, each with the weight 1 / |Aut|.

    A sum is told by its layers: how many summands reach each height. ``_levels[j][c, s]`` weighs the ways to have ``c``
    in the layer ``j`` from the top, and ``s`` in those layers together.
    """

    def __init__(self, tower: _Tower, n: int) -> None:
        self._tower, self._most = tower, n // tower.dimension
        self._phi = invertible_shares(tower.order, self._most)

    @cached_property
    def _levels(self) -> list[dict[tuple[int, int], SageRingElement]]:
        height, most = min(self._tower.height, self._most), self._most
        limits.require(
            most ** min(height, 3) * 20,
            limits.FORMULA_STEPS,
            "steps to weigh the modules",
            "take a smaller codimension",
        )
        powers, levels = [self._tower.order ** (-c * c) for c in range(most + 1)], [{(0, 0): REALS(1)}]
        for left in range(height, 0, -1):
            level: dict[tuple[int, int], SageRingElement] = defaultdict(REALS)
            for (above, size), weight in levels[-1].items():
                for c in range(above, (most - size) // left + 1):
                    level[c, size + c] += weight * powers[c] / self._phi[c - above]
            levels.append(level)
        return levels

    @cached_property
    def weights(self) -> dict[int, SageRingElement]:
        totals: dict[int, SageRingElement] = defaultdict(REALS)
        for (_, size), weight in self._levels[-1].items():
            totals[size] += weight
        return totals

    def heights(self, size: int, random: Random) -> list[int]:
        layers = [choose(((c, weight) for (c, s), weight in self._levels[-1].items() if s == size), random)]
        for level in self._levels[-2:0:-1]:
            size, below = size - layers[-1], layers[-1]
            ways = ((c, level[c, size] / self._phi[below - c]) for c in range(below + 1) if (c, size) in level)
            layers.append(choose(ways, random))
        return [sum(c > i for c in layers) for i in range(layers[0])]


class _CyclicSums(_Sums):
    """Those that one vector generates, each weighed by its number of annihilators. In a finite algebra they are rare."""

    @cached_property
    def weights(self) -> dict[int, SageRingElement]:
        tower, weights = self._tower, {0: REALS(1)}
        for i in range(1, min(self._most, tower.rank * tower.height) + 1):
            ratio = (tower.order ** (tower.rank - i + 1) - 1) / (tower.order**i - 1) if tower.height == 1 else 1
            weights[i] = weights[i - 1] * ratio
        return weights

    def heights(self, size: int, random: Random) -> list[int]:
        return [1] * size if self._tower.height == 1 else [size] * (size > 0)


class _Types:
    def __init__(self, towers: Sequence[_Tower], n: int, kind: type[_Sums]) -> None:
        self._n, self._sums = n, [(tower, kind(tower, n)) for tower in towers]
        self._totals: list[dict[int, SageRingElement]] = [{0: REALS(1)}]
        for tower, sums in self._sums:
            totals: dict[int, SageRingElement] = defaultdict(REALS)
            for (before, x), (size, y) in product(self._totals[-1].items(), sums.weights.items()):
                if before + size * tower.dimension <= n:
                    totals[before + size * tower.dimension] += x * y
            self._totals.append(totals)
        self.exist, self.are_cyclic = n in self._totals[-1], kind is _CyclicSums

    def draw(self, random: Random) -> list[list[SageMatrix]]:
        """Return the matrices of the part that each tower has."""
        left, parts = self._n, []
        for (tower, sums), before in zip(self._sums[::-1], self._totals[-2::-1]):
            ways = (
                (size, x * before[rest])
                for size, x in sums.weights.items()
                if (rest := left - size * tower.dimension) in before
            )
            if size := choose(ways, random):
                parts.append(list(map(block_diagonal, zip(*map(tower.module, sums.heights(size, random))))))
            left -= size * tower.dimension
        return parts


class _ModularTypes:
    """The same for a group whose order the characteristic divides."""

    exist, are_cyclic = True, False

    def __init__(self, kinds: Indecomposables, multiplicities: Multiplicities) -> None:
        self._modules, self._multiplicities = kinds.modules, multiplicities

    def draw(self, random: Random) -> list[list[SageMatrix]]:
        counts = self._multiplicities.draw(random)
        return [list(module.matrices()) for module, count in zip(self._modules, counts) for _ in range(count)]


def _types_of(factor: Factor, algebra: Algebra, m: int, n: int, is_alone: bool) -> _Types | _ModularTypes | None:
    """A factor ``is_alone`` if it is the whole algebra. Then few of its modules may be cyclic."""
    if (towers := _towers(factor, algebra)) is not None:
        return _Types(towers, n, _CyclicSums if is_alone and m == 1 else _Sums)
    if is_alone or factor.order is None or factor.order > _LARGEST_MODULAR_GROUP:
        return None
    if (kinds := indecomposables(factor.presentation, algebra.field)) is None:
        return None
    multiplicities = Multiplicities(kinds, algebra.scalars.finite_order("a sample"), n)
    return _ModularTypes(kinds, multiplicities) if multiplicities.has_bounds else None


class Sampler:
    def __init__(self, relations: Relations, m: int, n: int, types: Sequence[_Types | _ModularTypes | None]) -> None:
        """A free letter has no ``types``."""
        self._algebra, self._m, self._n, self._types = relations.algebra, m, n, types
        self._form, self._factors = relations.factors or (None, [])
        self.is_empty = not all(each is None or each.exist for each in types)

    def _vector(self, n: int, random: Random) -> SageVector:
        scalars = self._algebra.scalars
        q = int(scalars.finite_order("a sample"))
        return vector(scalars.field, scalars.unpack(scalars.pack_ordinals([random.randrange(q) for _ in range(n)])))

    def _square(self, invertible: bool, random: Random) -> SageMatrix:
        while True:
            square = matrix(self._algebra.field, self._n, self._vector(self._n**2, random).list())
            if not invertible or square.rank() == self._n:
                return square

    def _generator(self, part: Sequence[SageMatrix], random: Random) -> SageVector:
        letters, n = list(map(compiled, part)), part[0].nrows()
        while compiled_rows(self._algebra.field, [base := self._vector(n, random)], n).spun(letters).nrows < n:
            pass
        return base

    def _try(self, random: Random) -> FiniteQuotient:
        letters: dict[int, SageMatrix] = {}
        bases = [self._vector(self._n, random) for _ in range(self._m)]
        for factor, types in zip(self._factors, self._types):
            if types is None:
                letters[factor.letters[0]] = self._square(self._algebra.invertible, random)
                continue
            parts, change = types.draw(random), self._square(True, random)
            back = ~change
            letters |= {x: back * block_diagonal(blocks) * change for x, blocks in zip(factor.letters, zip(*parts))}
            if types.are_cyclic:
                bases = [vector([x for part in parts for x in self._generator(part, random)]) * change]
        matrices = [letters[x] for x in sorted(letters)]
        if self._form is not None:
            signed, one = [y for x in matrices for y in (x, ~x)], matrices[0].parent().one()
            matrices = [prod((signed[x] for x in word), start=one) for word in self._form.letters]
        return generated_by(
            self._algebra, list(map(compiled, matrices)), compiled_rows(self._algebra.field, bases, self._n)
        )

    def draw(self, random: Random) -> FiniteQuotient | None:
        """Return ``None`` if generating vectors seem not to exist."""
        return next((each for _ in range(_TRIES) if (each := self._try(random)).n == self._n), None)


def _is_field(factor: Factor, algebra: Algebra) -> bool:
    """Return whether the factor is at most the scalars, and so adds nothing to a free product."""
    if len(factor.letters) > 1:
        return factor.order == 1
    return bool(factor.relations) and factor.polynomial(algebra.field).degree() <= 1


def sampler_of(relations: Relations, m: int, n: int) -> Sampler | None:
    if relations.factors is None or not n:
        return None
    require_room(relations.algebra, n)
    algebra, factors = relations.algebra, relations.factors[1]
    proper = [each for each in factors if not _is_field(each, algebra)]
    types = [_types_of(each, algebra, m, n, proper == [each]) if each.relations else None for each in factors]
    is_known = all(found is not None or not each.relations for each, found in zip(factors, types))
    return Sampler(relations, m, n, types) if is_known else None


def lacking_factor(relations: Relations, m: int, n: int) -> str:
    """Name the first free factor that cannot be sampled, on the given letters."""
    algebra = relations.algebra
    for factor in factors_of(algebra.g, relations.all, algebra.invertible):
        is_known = len(factor.letters) == 1 or factor.order
        if factor.relations and not (is_known and _types_of(factor, algebra, m, n, False) is not None):
            names = [algebra.names[x] for x in factor.letters]
            shown = joined(format_sum(each, names) for each in factor.relations) or "..."
            return f"the factor < {format_letters(names)} | {shown} >"
    return "these relations"
