"""
From generators and relations to a quotient.

Without relations this is linear folding. With them it is Linton's vector enumeration, which
ends just when the dimension is finite. Finite fields have a compiled graph, which keeps no proofs.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import prod
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...core.words.free_words import ModuleElement, Polynomial, size
from ...support.errors import UndecidedError
from ...support.fields import Entries
from ...support.interrupts import interruptibly
from ..folding.prefix_basis import GroebnerBasis
from ..folding.sparse_folding import CompiledGraph
from ..groebner.completion import Completion
from ..groebner.rewriting import Rewriting
from ..linear_algebra.echelon import Echelon, Vector
from ..linear_algebra.spin import spin
from ..rings.algebra import Algebra
from .quotients import FiniteQuotient, FoldedQuotient, Quotient, fold_linearly, quotient_of_graph, require_room

# The default limits, which the manual states; each takes some seconds to reach.
_VECTORS, _VECTORS_IN_PYTHON = 10**6, 10**4
_ENTRIES_PER_VECTOR = 30  # a judgement: it bounds the memory where the rows fill in
_SHARE_OF_COMPLETION = 0.05  # a judgement: half a second, before vectors are enumerated
_COMMUTED_LETTERS, _COMMUTED_VARIABLES = 2000, 8  # within these, a commutative basis is quick


class _FoldedOnDemand(FoldedQuotient):
    """The compiled graph gives the rank and membership. Anything else folds again, with proofs."""

    def __init__(self, algebra: Algebra, m: int, generators: Sequence[ModuleElement], graph: CompiledGraph) -> None:
        self.algebra, self.m, self._generators, self._compiled = algebra, m, generators, graph

    @cached_property
    def _groebner(self) -> GroebnerBasis:  # type: ignore[override]
        graph = fold_linearly(self.algebra, self.m, self._generators)
        return GroebnerBasis(graph, graph.bases())

    @property
    def rank(self) -> int:
        return self._compiled.rank()

    def kills(self, element: ModuleElement) -> bool:
        return self._compiled.contains(element)


class SparseQuotient(FiniteQuotient):
    """A finite quotient that knows its dimension and its members, and makes its matrices when they are asked for."""

    def __init__(
        self, algebra: Algebra, m: int, n: int, kills: Callable[[ModuleElement], bool], entries: Callable[[], Entries]
    ) -> None:
        self.algebra, self.m, self.n, self._kills, self._entries = algebra, m, n, kills, entries

    @cached_property
    def entries(self) -> Entries:  # type: ignore[override]
        require_room(self.algebra, self.n)
        return self._entries()

    def kills(self, element: ModuleElement) -> bool:
        return self._kills(element)


def _of_compiled(algebra: Algebra, m: int, graph: CompiledGraph) -> FiniteQuotient:
    n = graph.dimension()

    def entries() -> Entries:
        return algebra.scalars.pack_ordinals(graph.normal_form()[: n * (algebra.g * n + m * (m > 1))])

    is_small = algebra.g * n * n <= 10**6
    return (
        FiniteQuotient(algebra, m, n, entries()) if is_small else SparseQuotient(algebra, m, n, graph.contains, entries)
    )


def _of_sparse_action(algebra: Algebra, n: int, bases: Sequence[Vector], move: Callable[[Any, int], Any]) -> Entries:
    """Return the normal form, by spinning sparse vectors."""
    one, m = algebra.field.one(), len(bases)
    entries, span = [algebra.field.zero()] * (n * (algebra.g * n + m)), Echelon()
    basis: list[Vector] = []

    def opens(state: int, letter: int) -> bool:
        image = bases[letter] if state < 0 else move(basis[state], 2 * letter)
        rest, combination = dict(image), {len(basis): one}
        span.reduce(rest, combination, [])
        if rest:
            span.append(rest, combination, [])
            basis.append(image)
        row = {len(basis) - 1: one} if rest else {j: -x for j, x in combination.items() if j < len(basis)}
        for j, scalar in row.items():
            entries[(algebra.g * n + letter if state < 0 else letter * n + state) * n + j] = scalar
        return bool(rest)

    spin(m, algebra.g, opens)
    return algebra.scalars.pack(entries if m > 1 else entries[: algebra.g * n * n])


def of_completion(completion: Completion) -> FiniteQuotient:
    """Return the regular module, given a complete basis with finitely many normal words."""
    algebra, n = completion.algebra, int(completion.normal_words().cardinality())
    one = algebra.field.one()
    base: Any = completion.reduce({(): one})  # its coordinates are normal words
    return SparseQuotient(
        algebra,
        1,
        n,
        lambda element: not completion.reduce(element[0]),
        lambda: _of_sparse_action(algebra, n, [base], lambda normal, x: completion.product(normal, {(x,): one})),
    )


def _compiled(algebra: Algebra, m: int, generators: Sequence[ModuleElement]) -> CompiledGraph:
    graph = CompiledGraph(algebra.scalars, algebra.g, algebra.invertible, m)
    graph.add_generators(sorted(generators, key=lambda element: sum(map(size, element))))
    return graph


def quotient_by(algebra: Algebra, m: int, generators: Sequence[ModuleElement]) -> Quotient:
    """Return the quotient of a free module over a free algebra or the algebra of a free group."""
    if not algebra.scalars.is_compiled:
        return quotient_of_graph(algebra, fold_linearly(algebra, m, generators))
    graph = _compiled(algebra, m, generators)
    return _of_compiled(algebra, m, graph) if graph.is_finite() else _FoldedOnDemand(algebra, m, generators, graph)


def _enumerate_compiled(
    algebra: Algebra, m: int, generators: Sequence[ModuleElement], relations: Sequence[Polynomial], limit: int
) -> FiniteQuotient | None:
    graph, coordinate = _compiled(algebra, m, generators), 0
    graph.set_relations(relations)
    while coordinate < graph.coordinates:
        if graph.coordinates > limit or graph.entries > _ENTRIES_PER_VECTOR * limit:
            return None
        graph.complete_at(coordinate)
        coordinate += 1
    return _of_compiled(algebra, m, graph)


def small_regular_module(algebra: Algebra, relations: Sequence[Polynomial]) -> FiniteQuotient | None:
    """Return the algebra as a module over itself, if a short enumeration over a compiled field finds it."""
    module = _enumerate_compiled(algebra, 1, [], sorted(relations, key=size), 5000) if relations else None
    return module if module is not None and module.n <= 400 else None


def enumerate_in_python(
    algebra: Algebra, m: int, generators: Sequence[ModuleElement], relations: Sequence[Polynomial], limit: int
) -> FiniteQuotient | None:
    graph, coordinate, entries = fold_linearly(algebra, m, generators), 0, 0
    while coordinate < graph.coordinates:
        for relation in relations:
            if coordinate not in graph.zeros.rows:
                vector = graph.evaluate([relation], graph.grow, coordinate)[0]
                entries += sum(1 + len(str(x)) // 20 for x in vector.values())  # the scalars may grow too
                graph.kill(vector, [])
        for signed in graph.action:
            if rest := graph.act({coordinate: graph.one}, signed, [])[0]:
                graph.grow(rest, signed)
        if graph.coordinates > limit or entries > _ENTRIES_PER_VECTOR * limit:
            return None
        coordinate += 1
    n = graph.dimension()
    return SparseQuotient(
        algebra,
        m,
        n,
        lambda element: graph.certificate(element) is not None,
        lambda: _of_sparse_action(algebra, n, graph.bases(), lambda vector, signed: graph.act(vector, signed, [])[1]),
    )


def has_infinite_commutative_image(algebra: Algebra, polynomials: Sequence[Polynomial]) -> bool:
    """Return whether the quotient is seen to be infinite even once the letters commute."""
    K = algebra.field
    if not (K is QQ or algebra.scalars.has_compiled_arithmetic) or K.characteristic() >= 2**29:
        return False
    if sum(map(size, polynomials)) > _COMMUTED_LETTERS or algebra.g > _COMMUTED_VARIABLES:
        return False
    step = 1 if algebra.invertible else 2
    ring = PolynomialRing(K, 2 * algebra.g // step, "v")
    variables = ring.gens()
    images = [sum(c * prod(variables[x // step] for x in word) for word, c in f.items()) for f in polynomials]
    images += [x * y - 1 for x, y in zip(variables[::2], variables[1::2]) if algebra.invertible]
    return interruptibly(1, lambda: ring.ideal(images).dimension()) > 0


def usual_vectors(algebra: Algebra) -> int:
    return _VECTORS if algebra.scalars.is_compiled else _VECTORS_IN_PYTHON


def enumerated(
    algebra: Algebra, m: int, generators: Sequence[ModuleElement], relations: Sequence[Polynomial], limit: int
) -> FiniteQuotient | None:
    run = _enumerate_compiled if algebra.scalars.is_compiled else enumerate_in_python
    return run(algebra, m, generators, sorted(relations, key=size), limit)


def quotient_of(
    algebra: Algebra, m: int, generators: Sequence[ModuleElement], more: Sequence[Polynomial], limit: int | None
) -> Quotient:
    """Return the quotient by some generators, by the algebra's own relations and by more."""
    if not (relations := [*algebra.relations, *more]):
        return quotient_by(algebra, m, generators)
    limit = limit or usual_vectors(algebra)
    is_regular = m == 1 and not any(map(any, generators))
    if is_regular and (completion := Rewriting(algebra, more).in_any_order(_SHARE_OF_COMPLETION)) is not None:
        if completion.normal_words().cardinality() is Infinity:
            raise ValueError(
                "the codimension is infinite, as a complete two-sided basis shows; use two_sided_ideal for membership"
            )
        return of_completion(completion)
    if (module := enumerated(algebra, m, generators, relations, limit)) is None:
        if m == 1 and has_infinite_commutative_image(algebra, [*(each[0] for each in generators), *relations]):
            raise ValueError(
                "the codimension is infinite, as it is even once the letters commute; for a two-sided ideal, use"
                " two_sided_ideal"
            )
        raise UndecidedError(
            f"the vector enumeration reached its limit of {limit:,} vectors, so the codimension may be infinite or just"
            " large; pass a larger limit="
        )
    return module
