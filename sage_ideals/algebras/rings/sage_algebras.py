"""Sage's other algebras as letters and relations, with the way of their elements there and back."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from itertools import combinations, product
from math import prod
from typing import Any

from sage.categories.coxeter_groups import CoxeterGroups
from sage.categories.finite_dimensional_algebras_with_basis import FiniteDimensionalAlgebrasWithBasis
from sage.categories.groups import Groups
from sage.categories.sets_cat import Sets
from sage.combinat.free_module import CombinatorialFreeModule
from sage.combinat.permutation import Permutation, Permutations
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.structure.parent import Parent

from ...core.linear.dense import arithmetic_of
from ...core.linear.sparse import Span
from ...core.presentations.own_elements import reduced_words
from ...core.presentations.reading import group_on, presented_group
from ...core.words.free_groups import Names
from ...core.words.free_words import Polynomial, Word, add_term, as_relator
from ...groups.finite.concrete_groups import ConcreteGroup
from ...support import limits
from ...support.aliases import SageAlgebra, SageAlgebraElement, SageField, SageGroup, SageScalar
from ...support.arguments import brief, kinds_of
from ...support.facts import facts_of, with_facts
from ...support.group_algebras import group_of

Terms = Iterable[tuple[Word, SageScalar]]


@dataclass(frozen=True)
class Quiver:
    """The first letters are the vertices. An arrow is its letter, its source and its target."""

    vertices: int
    arrows: tuple[tuple[int, int, int], ...]

    @property
    def relations(self) -> int:
        """How many relations say that the letters are its vertices and arrows."""
        return 1 + self.vertices**2 + 2 * len(self.arrows)

    def euler_form(self, u: Sequence[int], v: Sequence[int]) -> int:
        return sum(x * y for x, y in zip(u, v)) - sum(u[source] * v[target] for _, source, target in self.arrows)


@dataclass(frozen=True)
class AlgebraPresentation:
    """With a ``group``, the letters are units, and its relators hold beside the ``relations``."""

    ring: SageAlgebra
    names: Names
    letter: Callable[[int], SageAlgebraElement]
    terms: Callable[[SageAlgebraElement], Terms]
    relations: Sequence[Polynomial] = ()
    group: SageGroup = None
    quiver: Quiver | None = None
    over: Callable[[SageField], SageAlgebra] | None = None
    convention: str | None = None  # the order in which Sage multiplied permutations, if the algebra depends on it
    # A presented algebra has quicker ways, which do not wait for a complete basis.
    made: Callable[[Polynomial], SageAlgebraElement] | None = None
    is_seen_to_vanish: Callable[[Polynomial], bool] | None = None
    require_whole: Callable[[], None] | None = None  # it refuses if not all the relations are known

    def vanishes(self, polynomial: Polynomial) -> bool:
        return self.is_seen_to_vanish(polynomial) if self.is_seen_to_vanish else not self.element(polynomial)

    def inverse(self, polynomial: Polynomial) -> Polynomial:
        x, ring = self.element(polynomial), self.ring
        if self.made:
            return self.polynomial(~x)
        with suppress(ArithmeticError, TypeError, ValueError, NotImplementedError, AttributeError):
            if (y := ring(~x)) * x == ring.one():
                return self.polynomial(y)
        raise ArithmeticError(f"Sage finds no inverse of {brief(x)} in its algebra; PresentedAlgebra(A) may")

    def _require_convention(self) -> None:
        if self.convention not in (None, Permutations.options.mult()):
            raise ValueError(
                f"this was made when Permutations.options.mult was {self.convention!r}, and the algebra now has"
                " another product; set the option back, or make it again"
            )

    def polynomial(self, x: SageAlgebraElement) -> Polynomial:
        self._require_convention()
        return _sum(self.ring.base_ring(), self.terms(x))

    def element(self, polynomial: Polynomial) -> SageAlgebraElement:
        self._require_convention()
        if self.made:
            return self.made(polynomial)
        ring = self.ring
        return sum(
            (prod(map(self.letter, word), start=scalar * ring.one()) for word, scalar in polynomial.items()),
            ring.zero(),
        )


def _sum(K: SageField, terms: Terms) -> Polynomial:
    total: Polynomial = {}
    for word, scalar in terms:
        add_term(total, word, K(scalar))
    return total


def _by_basis(word_of: Callable[[Any], Word]) -> Callable[[SageAlgebraElement], Terms]:
    return lambda x: ((word_of(key), scalar) for key, scalar in x.monomial_coefficients().items())


def _of_quiver(A: SageAlgebra) -> AlgebraPresentation:
    K, paths, letters = A.base_ring(), A.semigroup(), A.gens()
    vertices = {path.initial_vertex(): i for i, path in enumerate(paths.idempotents())}
    arrows = {str(path): x for x, path in enumerate(paths.arrows(), len(vertices))}
    ends = [(vertices[path.initial_vertex()], vertices[path.terminal_vertex()]) for path in paths.arrows()]
    quiver = Quiver(len(vertices), tuple((x, *pair) for x, pair in enumerate(ends, len(vertices))))
    places = vertices.values()
    relations = [
        [((), -1), *(((2 * i,), 1) for i in places)],
        *([((2 * i, 2 * j), 1), ((2 * i,), -int(i == j))] for i, j in product(places, places)),
        *([((2 * source, 2 * x), 1), ((2 * x,), -1)] for x, source, _ in quiver.arrows),
        *([((2 * x, 2 * target), 1), ((2 * x,), -1)] for x, _, target in quiver.arrows),
    ]

    def word_of(path: Any) -> Word:
        return tuple(2 * arrows[label] for _, _, label in path) or (2 * vertices[path.initial_vertex()],)

    return AlgebraPresentation(
        A,
        tuple(map(str, letters)),
        lambda signed: letters[signed // 2],
        _by_basis(word_of),
        [_sum(K, each) for each in relations],
        quiver=quiver,
        over=paths.algebra,
    )


def _of_hecke_algebra(A: SageAlgebra) -> AlgebraPresentation:
    hecke = A.realization_of() if hasattr(A, "realization_of") else A
    K, W, T = hecke.base_ring(), hecke.coxeter_group(), hecke.T()
    ring, nodes = T if A is hecke else A, list(W.index_set())
    T = A if isinstance(A, type(hecke).T) else T  # the nil-Coxeter algebra is such a basis, with no map to the other
    trace, norm = hecke.q1() + hecke.q2(), hecke.q1() * hecke.q2()
    relations = [[((2 * x, 2 * x), 1), ((2 * x,), -trace), ((), norm)] for x in range(len(nodes))]
    for (x, i), (y, j) in combinations(enumerate(nodes), 2):
        if (m := int(W.coxeter_matrix()[i, j])) > 0:
            relations.append([(((2 * x, 2 * y) * m)[:m], 1), (((2 * y, 2 * x) * m)[:m], -1)])
    letters = [T.monomial(W.simple_reflection(i)) for i in nodes]
    terms = _by_basis(reduced_words(W, lambda u, v: next(iter((T.monomial(u) * T.monomial(v)).support()))))
    return AlgebraPresentation(
        ring,
        tuple(name.replace("s", "T") for name in presented_group(W.coxeter_matrix()).variable_names()),
        cache(lambda signed: ring(letters[signed // 2])),
        lambda x: terms(T(x)),
        [_sum(K, each) for each in relations],
    )


def _of_group_algebra(A: SageAlgebra) -> AlgebraPresentation:
    G = A.group()
    if G in CoxeterGroups() and not isinstance(G.one(), PermutationGroupElement):
        letters, group = list(G.simple_reflections()), presented_group(G)
        word_of = reduced_words(G, lambda u, v: next(iter((A.monomial(u) * A.monomial(v)).support())))
    else:
        concrete = ConcreteGroup(G)
        letters, on_points, word_of = concrete.letters, concrete.on_points, lru_cache(maxsize=2**16)(concrete.word_of)
        is_own = isinstance(G.one(), PermutationGroupElement)
        group = on_points if is_own else with_facts(on_points._plain, facts_of(on_points))

    units = [A.monomial(y) for x in letters for y in (x, ~x)]
    return AlgebraPresentation(
        A, group.variable_names(), units.__getitem__, _by_basis(word_of), group=group, over=G.algebra
    )


def _of_polynomials(A: SageAlgebra) -> AlgebraPresentation:
    cover = A.cover_ring() if hasattr(A, "defining_ideal") else A
    K, names = A.base_ring(), A.variable_names()
    if "MPolynomialRing_base" in kinds_of(cover) and not cover.term_order().is_global():
        raise ValueError(
            f"{brief(A)} has a local term order, under which Sage's ideals are those of a local ring; take a global order"
        )

    def lifted(x: SageAlgebraElement) -> SageAlgebraElement:
        if "BooleanPolynomialRing" in kinds_of(A):
            return cover.sum(cover.prod(map(cover.gen, monomial.iterindex())) for monomial in x)
        return x if cover is A else x.lift()

    def word_of(exponents: Any) -> Word:
        powers = enumerate(exponents if isinstance(exponents, Iterable) else [exponents])
        return tuple(2 * x + (power < 0) for x, power in powers for _ in range(abs(power)))

    terms = _by_basis(word_of)
    relations = [] if cover is A else [_sum(K, terms(f)) for f in A.defining_ideal().gens() if f]
    pairs, group = list(combinations(range(0, 2 * len(names), 2), 2)), None
    if "LaurentPolynomialRing_generic" in kinds_of(cover):
        relators = [(x, y, x + 1, y + 1) for x, y in pairs]
        group = group_on(names, [*relators, *filter(None, map(as_relator, relations))])
        relations = [each for each in relations if as_relator(each) is None]
    else:
        relations += [_sum(K, [((x, y), 1), ((y, x), -1)]) for x, y in pairs]
    return AlgebraPresentation(
        A,
        names,
        lambda signed: A(cover.gen(signed // 2) ** (-1 if signed & 1 else 1)),
        lambda x: terms(lifted(x)),
        relations,
        group,
        over=A.change_ring if cover is A else None,
    )


def _coordinates(x: SageAlgebraElement) -> dict[Any, SageScalar]:
    pairs = (
        x.monomial_coefficients().items() if hasattr(x, "monomial_coefficients") else enumerate(x.coefficient_tuple())
    )
    return {key: y for key, scalar in pairs if (y := x.parent().base_ring()(scalar))}  # some are Python's integers


def _of_basis(A: SageAlgebra) -> AlgebraPresentation:
    """The products of letters that are no new basis vector give the relations."""
    A = A.a_realization() if A in Sets().WithRealizations() else A
    if hasattr(A, "is_unitary") and not (A.is_unitary() and A.is_associative()):
        raise ValueError(f"{brief(A)} must be associative, and have a unit")
    basis = list(A.basis())
    limits.require(len(basis), limits.SPELLED_ALGEBRA, "dimensions in an algebra", "give it by letters and relations")

    def presented_on(letters: Sequence[SageAlgebraElement]) -> AlgebraPresentation | None:
        span, words, relations = Span(arithmetic_of(A.base_ring())), list[Word](), list[Polynomial]()
        waiting: list[tuple[Word, SageAlgebraElement]] = [((), A.one())]
        for word, value in waiting:
            if relation := span.dependence(_coordinates(value), word):
                relations.append(relation)
            else:
                words.append(word)
                waiting += [((*word, 2 * x), value * letter) for x, letter in enumerate(letters)]
        names = tuple(map(str, letters))
        if not all(map(str.isidentifier, names)) or len(set(names)) < len(names):
            names = tuple(f"x{i}" for i in range(len(letters)))

        def terms(x: SageAlgebraElement) -> Terms:
            return (
                (word, -scalar)
                for word, scalar in (span.dependence(_coordinates(x), None) or {}).items()
                if word is not None
            )

        is_whole = letters and len(words) == len(basis)
        return (
            AlgebraPresentation(A, names, lambda signed: letters[signed // 2], terms, relations) if is_whole else None
        )

    generators: list[SageAlgebraElement] = []
    for method in ("algebra_generators", "gens"):
        with suppress(AttributeError, NotImplementedError, TypeError):  # Sage offers them where they cannot work
            generators = generators or list(getattr(A, method)())
    if (source := presented_on(generators) or presented_on(basis)) is None:
        raise ValueError("the algebra needs at least one generator")
    return source


_POLYNOMIALS = {
    "PolynomialRing_generic",
    "PolynomialRing_general",
    "MPolynomialRing_base",
    "LaurentPolynomialRing_generic",
}


def is_polynomial_quotient(A: SageAlgebra) -> bool:
    """Sage's GF(p) is a quotient too, of the integers."""
    return hasattr(A, "defining_ideal") and bool(_POLYNOMIALS & kinds_of(A.cover_ring()))


def _presentation(A: SageAlgebra) -> AlgebraPresentation | None:
    kinds = kinds_of(A)
    if "PresentedAlgebra" in kinds:
        return A._as_letters
    if "PathAlgebra" in kinds:
        return _of_quiver(A)
    if "IwahoriHeckeAlgebra" in kinds | kinds_of(getattr(A, "realization_of", list)()):
        return _of_hecke_algebra(A)
    if group_of(A) in Groups():
        return _of_group_algebra(A)
    if _POLYNOMIALS & kinds or is_polynomial_quotient(A):
        return _of_polynomials(A)
    has_basis = kinds & {"FiniteDimensionalAlgebra", "QuaternionAlgebra_ab"}
    return _of_basis(A) if has_basis or A in FiniteDimensionalAlgebrasWithBasis(A.base_ring()) else None


@lru_cache(maxsize=64)
def _kept_presentation(A: SageAlgebra, identity: int, convention: str) -> AlgebraPresentation | None:
    if (source := _presentation(A)) is None or not isinstance(source.ring, CombinatorialFreeModule):
        return source
    has_permutations = any(isinstance(key, Permutation) for key in source.ring.one().support())
    return replace(source, convention=convention) if has_permutations else source


def presentation_of_algebra(A: object) -> AlgebraPresentation | None:
    is_algebra = isinstance(A, Parent) and A.base_ring() is not None
    return _kept_presentation(A, id(A), Permutations.options.mult()) if is_algebra else None
