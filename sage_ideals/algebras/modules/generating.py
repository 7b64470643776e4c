"""
From generators and relations to a quotient.

Without relations this is linear folding. With them it is Linton's vector enumeration, which
ends just when the dimension is finite.
"""

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from math import prod

from sage.rings.infinity import Infinity
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...core.linear.sparse import Span
from ...core.linear.spin import spin
from ...core.words.free_words import ModuleElement, Polynomial, size
from ...support.aliases import SageScalar
from ...support.errors import UndecidedError
from ...support.fields import Entries
from ...support.interrupts import interruptibly
from ..folding.linear_graph import LinearGraph
from ..folding.prefix_basis import GroebnerBasis
from ..groebner.completion import Completion
from ..groebner.rewriting import Rewriting
from ..rings.algebra import Algebra
from .module import Letters, require_module_room
from .quotients import FiniteQuotient, FoldedQuotient, Quotient, fold_linearly, require_room

VECTORS = 10**6  # the default limit, which the manual states; it takes some seconds to reach
_SHARE_OF_COMPLETION = 0.05  # a judgement: half a second, before vectors are enumerated
_COMMUTED_LETTERS, _COMMUTED_VARIABLES = 2000, 8  # within these, a commutative basis is quick


class _FoldedOnDemand(FoldedQuotient):
    """The folded graph gives the rank and membership. The Groebner basis waits until it is needed."""

    def __init__(self, algebra: Algebra, graph: LinearGraph) -> None:
        self.algebra, self.m, self._folded = algebra, graph.m, graph

    @cached_property
    def _groebner(self) -> GroebnerBasis:  # type: ignore[override]
        return GroebnerBasis(self.algebra, self._folded, self._folded.bases())

    @property
    def rank(self) -> int:
        return self._folded.rank()

    def kills(self, element: ModuleElement) -> bool:
        return self._folded.contains(element)


class SparseQuotient(FiniteQuotient):
    """A finite quotient that knows its dimension and its members, and makes its matrices when they are asked for."""

    def __init__(
        self, algebra: Algebra, m: int, n: int, kills: Callable[[ModuleElement], bool], entries: Callable[[], Entries]
    ) -> None:
        self.algebra, self.m, self.n, self._kills, self._entries = algebra, m, n, kills, entries

    @cached_property
    def entries(self) -> Entries:
        require_room(self.algebra, self.n)
        return self._entries()

    def kills(self, element: ModuleElement) -> bool:
        return self._kills(element)


def _of_finite_graph(algebra: Algebra, graph: LinearGraph) -> FiniteQuotient:
    n, m = graph.dimension(), graph.m
    # Over an infinite field the entries may be far longer than anything in the graph.
    if algebra.g * n * n <= (10**6 if algebra.scalars.has_ordinals else 10**3):
        return FiniteQuotient(algebra, m, n, graph.normal_form())
    return SparseQuotient(algebra, m, n, graph.contains, graph.normal_form)


def _of_normal_words(completion: Completion, n: int) -> Entries:
    """Return the normal form, by spinning sparse vectors whose coordinates are normal words."""
    algebra, one = completion.algebra, completion.algebra.field.one()
    span, basis, terms = Span(algebra.arithmetic), list[Polynomial](), list[tuple[tuple[int, int], SageScalar]]()

    def opens(state: int, letter: int) -> bool:
        image = completion.product(basis[state], {(2 * letter,): one}) if state >= 0 else completion.reduce({(): one})
        dependence = span.dependence(image, fresh := len(basis))
        row = {j: -x for j, x in dependence.items() if j < fresh} if dependence else {fresh: one}
        terms.extend(((letter * n + state, j), x) for j, x in row.items() if state >= 0)
        basis.extend([] if dependence else [image])
        return not dependence

    spin(1, algebra.g, opens)
    return algebra.arithmetic.of_terms(terms, algebra.g * n, n).entries()


def of_completion(completion: Completion) -> FiniteQuotient:
    """Return the regular module, given a complete basis with finitely many normal words."""
    algebra, n = completion.algebra, int(completion.normal_words().cardinality())
    return SparseQuotient(
        algebra, 1, n, lambda element: not completion.reduce(element[0]), lambda: _of_normal_words(completion, n)
    )


def regular_letters(completion: Completion) -> Letters:
    """
    Return the same module with the normal words as its basis, where its entries are the smallest.

    The largest come first, so that an echelon form solves for those, as a Groebner basis does.
    """
    algebra, words = completion.algebra, completion.normal_words()
    require_module_room(algebra, n := int(words.cardinality()))
    places, one = {word: n - 1 - i for i, word in enumerate(words)}, algebra.field.one()

    def terms(x: int) -> Iterator[tuple[tuple[int, int], SageScalar]]:
        for word, i in places.items():
            image = completion.in_basis(completion.product({word: one}, {(2 * x,): one}))
            yield from (((i, places[other]), y) for other, y in image.items())

    return [algebra.arithmetic.of_terms(terms(x), n, n) for x in range(algebra.g)]


def quotient_by(algebra: Algebra, m: int, generators: Sequence[ModuleElement]) -> Quotient:
    """Return the quotient of a free module over a free algebra or the algebra of a free group."""
    graph = fold_linearly(algebra, m, generators)
    return _of_finite_graph(algebra, graph) if graph.is_finite() else _FoldedOnDemand(algebra, graph)


def enumerated(
    algebra: Algebra, m: int, generators: Sequence[ModuleElement], relations: Sequence[Polynomial], limit: int
) -> FiniteQuotient | None:
    graph = fold_linearly(algebra, m, generators)
    return _of_finite_graph(algebra, graph) if graph.enumerate(sorted(relations, key=size), limit) else None


def small_regular_module(algebra: Algebra, relations: Sequence[Polynomial]) -> FiniteQuotient | None:
    """Return the algebra as a module over itself, if a short enumeration finds it."""
    module = enumerated(algebra, 1, [], relations, 5000) if relations else None
    return module if module is not None and module.n <= 400 else None


def has_infinite_commutative_image(algebra: Algebra, polynomials: Sequence[Polynomial]) -> bool:
    """Return whether the quotient is seen to be infinite even once the letters commute."""
    K = algebra.field
    if not (K is QQ or algebra.scalars.has_ordinals) or K.characteristic() >= 2**29:
        return False
    if sum(map(size, polynomials)) > _COMMUTED_LETTERS or algebra.g > _COMMUTED_VARIABLES:
        return False
    step = 1 if algebra.invertible else 2
    ring = PolynomialRing(K, 2 * algebra.g // step, "v")
    variables = ring.gens()
    images = [sum(c * prod(variables[x // step] for x in word) for word, c in f.items()) for f in polynomials]
    images += [x * y - 1 for x, y in zip(variables[::2], variables[1::2]) if algebra.invertible]
    return interruptibly(1, lambda: ring.ideal(images).dimension()) > 0


def quotient_of(
    algebra: Algebra, m: int, generators: Sequence[ModuleElement], more: Sequence[Polynomial], limit: int | None
) -> Quotient:
    """Return the quotient by some generators, by the algebra's own relations and by more."""
    if not (relations := [*algebra.relations, *more]):
        return quotient_by(algebra, m, generators)
    limit = limit or VECTORS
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
