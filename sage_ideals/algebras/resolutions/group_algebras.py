"""
The projective modules of a finite group over a finite field, without its algebra.

A module induced from a subgroup of order prime to p is projective, and so is the tensor product of a projective module with
any other. In such a module, a vector of the corner Me that is outside the radical generates eA.

The idempotent e is never written out. It is a chain of elements of the algebra, each with an irreducible polynomial: each in
turn acts on the corner so far, and keeps the part that a power of its polynomial kills. That is condensation, after Thackray,
with the peak words of Lux, Mueller and Ringe taken in several steps.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import count, product
from typing import NamedTuple

from sage.rings.integer import Integer

from ...core.linear.dense import DenseMatrix
from ...support.aliases import SageScalar
from ...support.gap import gap_function, gap_generators_restored
from ..meataxe.compiled import fitting_parts
from ..meataxe.hard_cases import algebra_elements, factors_of
from ..meataxe.layers import maps_from, transposed
from ..modules.module import Letters, require_module_room
from ..modules.quotients import FiniteQuotient, generated_by
from .condensation import Condensed
from .finite_algebra import Tree
from .simples import permutation_group, permutation_letters

# The normalisers of Sylow subgroups hold large ones. Hall's theorem finds them in what is solvable.
_PRIME_TO = """function(G, p)
    local primes, found, r, S, H;
    primes := Difference(PrimeDivisors(Size(G)), [p]);
    found := [TrivialSubgroup(G)];
    for r in primes do
        S := SylowSubgroup(G, r);
        for H in [S, Normalizer(G, S), Normalizer(G, Group(First(GeneratorsOfGroup(Centre(S)), x -> not IsOne(x)))), G] do
            if Size(H) mod p <> 0 then Add(found, H);
            elif IsSolvableGroup(H) then Add(found, HallSubgroup(H, primes)); fi;
        od;
    od;
    return First(found, H -> Size(H) = Maximum(List(found, Size)));
end"""
_ON_COSETS = """function(G, H, letters)
    local cosets;
    cosets := RightTransversal(G, H);
    return List(letters, x -> List(cosets, y -> PositionCanonical(cosets, y * x) - 1));
end"""

Step = tuple[int, tuple[SageScalar, ...]]  # the number of an element of the algebra, and a polynomial


class _Corner(NamedTuple):
    """A basis, and the projection onto it along the rest. Without them it is the whole module."""

    rows: DenseMatrix | None = None
    projection: DenseMatrix | None = None


class _Corners:
    """Those of one module."""

    def __init__(self, letters: Letters) -> None:
        self._source, self._elements = algebra_elements(letters, 2**31), list[DenseMatrix]()
        self._known: dict[tuple[Step, ...], _Corner] = {(): _Corner()}
        self._n = letters[0].nrows

    def acting(self, steps: tuple[Step, ...], number: int) -> DenseMatrix:
        while len(self._elements) <= number:
            self._elements.append(next(self._source))
        rows, projection = self._after(steps)
        return (
            self._elements[number] if rows is None or projection is None else rows * self._elements[number] * projection
        )

    def _after(self, steps: tuple[Step, ...]) -> _Corner:
        if steps not in self._known:
            before = self._after(steps[:-1])
            if before.rows is not None and not before.rows.nrows:
                return before
            singular = self.acting(steps[:-1], steps[-1][0]).put_in(steps[-1][1])
            arithmetic, n = singular.arithmetic, singular.nrows
            kept, rest = fitting_parts(singular) or (arithmetic.identity(n), arithmetic.zeros(0, n))
            along = rest.transposed().left_kernel().transposed() if kept.nrows else kept.transposed()
            along *= (kept * along).inverse()
            if before.rows is not None and before.projection is not None:
                kept, along = kept * before.rows, before.projection * along
            self._known[steps] = _Corner(kept, along)
        return self._known[steps]

    def dimension(self, steps: tuple[Step, ...]) -> int:
        rows = self._after(steps).rows
        return self._n if rows is None else rows.nrows

    def rows(self, steps: tuple[Step, ...]) -> DenseMatrix:
        rows = self._after(steps).rows
        return self.acting((), 0) ** 0 if rows is None else rows


class GroupAlgebra(Condensed):
    @cached_property
    def _chains(self) -> list[tuple[Step, ...]]:
        """Refine each idempotent until it has the least rank on its own simple module, and kills the others."""
        modules, chains = list(map(_Corners, self.simples)), []
        for ours, least in zip(modules, self.end_dimensions):

            def ranks(steps: tuple[Step, ...], ours: _Corners = ours) -> tuple[int, int]:
                return ours.dimension(steps), sum(each.dimension(steps) for each in modules)

            steps: tuple[Step, ...] = ()
            for number in count():
                if ranks(steps) == (least, least):
                    break
                factors = [f for f, _ in factors_of(ours.acting(steps, number))]
                # The first step is the only one on a whole module, where each degree costs a product.
                cheap = [f for f in factors[:3] if steps or f.degree() <= max(least, 2 + number // 4)]
                steps = min([steps, *((*steps, (number, tuple(f))) for f in cheap)], key=ranks)
            chains.append(steps)
        return chains

    def corners(self, letters: Letters) -> list[DenseMatrix]:
        return list(map(_Corners(letters).rows, self._chains))

    def _first_projective(self) -> Letters:
        p = self.algebra.field.characteristic()
        sylow = p ** Integer(self.dimension).valuation(p)
        # A simple module of defect zero is projective.
        if found := [
            each for each, size in zip(self.simples, self.end_dimensions) if each[0].nrows // size % sylow == 0
        ]:
            return found[0]
        with gap_generators_restored():
            G, letters = permutation_group(self.rewriting)
            H = gap_function(_PRIME_TO)(G, p)
            require_module_room(self.algebra, self.dimension // int(H.Size()))
            return permutation_letters(self.algebra, gap_function(_ON_COSETS)(G, H, letters).sage())

    def _covers_in(self, projective: Letters, wanted: Sequence[int]) -> Iterator[tuple[int, FiniteQuotient]]:
        corners, dual = _Corners(projective), transposed(projective)
        for t in wanted:
            if maps := maps_from(transposed(self.simples[t]), dual):
                rows = corners.rows(self._chains[t])
                yield (
                    t,
                    generated_by(
                        self.algebra, projective, rows.in_rows((rows * maps[0].transposed()).pivot_rows()[:1])
                    ),
                )

    @cached_property
    def _covers(self) -> list[FiniteQuotient]:
        simples, vertices = self.simples, range(len(self.simples))
        found, tried = dict(self._covers_in(self._first_projective(), vertices)), set[tuple[int, int]]()
        while missing := [t for t in vertices if t not in found]:
            s, x = min(
                set(product(found, vertices[1:])) - tried,
                key=lambda pair: (found[pair[0]].n * simples[pair[1]][0].nrows, pair),
            )
            tried.add((s, x))
            require_module_room(self.algebra, found[s].n * simples[x][0].nrows)
            # The cover of T is a summand of P(S) x X just when S is a factor of T x X*.
            dual = [each.inverse().transposed() for each in simples[x]]
            wanted = [
                t
                for t in missing
                if _Corners(list(map(DenseMatrix.tensor, simples[t], dual))).dimension(self._chains[s])
            ]
            if wanted:
                found.update(self._covers_in(list(map(DenseMatrix.tensor, found[s].letters, simples[x])), wanted))
        return [found[t] for t in vertices]

    @cached_property
    def trees(self) -> list[Tree]:
        return [each.forest[0][1:] for each in self._covers]

    def projective(self, t: int) -> Letters:
        return self._covers[t].letters
