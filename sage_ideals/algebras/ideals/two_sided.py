"""Two-sided ideals from generators."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property

from sage.algebras.free_algebra import FreeAlgebra
from sage.arith.functions import lcm
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ
from sage.structure.sage_object import SageObject

from ...core.words.free_words import Polynomial, Word, add_term, polynomial_product, reduced, size
from ...core.words.printing import counted, format_sum, joined
from ...support import limits
from ...support.aliases import (
    ElementLike,
    GeneratorsLike,
    IntegerLike,
    ListLike,
    PlainData,
    SageAlgebra,
    SageAlgebraElement,
    SageInteger,
)
from ...support.arguments import brief, read_limit
from ...support.errors import UndecidedError, unless_outside
from ...support.interrupts import guarded
from ...support.plain_parents import former_spelling
from ...support.storage import Stored
from ...support.strategies import finished
from ..groebner.completion import Completion
from ..groebner.rewriting import STEPS, Rewriting, usual_degrees
from ..modules.generating import of_completion
from ..modules.quotients import FiniteQuotient
from ..modules.stored import plain_terms, revived_terms
from ..presented.dimension import regular_module
from ..presented.one_sided import OneSidedIdeal
from ..presented.presented_algebra import PresentedAlgebra, presented
from ..presented.reading import read_degrees
from ..rings.algebra import Algebra
from .ideal import RightIdeal, all_right_ideals

__all__ = ["TwoSidedIdeal", "two_sided_ideal"]

_FORMER_STEPS = 10**8  # far more than the bases that release 1 waited for


def _own_degrees(A: SageAlgebra) -> Sequence[int]:
    return A._rewriting.degrees if isinstance(A, PresentedAlgebra) else ()


def _unstored_degrees(algebra: Algebra) -> Sequence[int]:
    """Return those that a stored form without any stands for."""
    return _own_degrees(algebra.ring) or usual_degrees(algebra)


class TwoSidedIdeal(Stored, SageObject):
    """
    A two-sided ideal, held by its generators. It has ``in``, ``==``, ``<=``, ``+`` and ``*``.

    Each question completes a Groebner basis as far as it needs, as in a :class:`PresentedAlgebra`.

    INPUT:

    - ``A``, ``gens``, ``limit``, ``degrees`` -- as for :func:`two_sided_ideal`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: weyl = two_sided_ideal(FreeAlgebra(QQ, 2, 'x,d'), 'dx - xd = 1'); weyl
        Two-sided ideal (d*x - x*d - 1) of Free Algebra on 2 generators (x, d) over Rational Field
        sage: 'd x^3 - x^3 d - 3 x^2' in weyl, 'd' in weyl
        (True, False)

    TESTS::

        sage: TestSuite(weyl).run()
    """

    _kind = "two-sided ideal"

    @guarded
    def __init__(
        self, A: SageAlgebra, gens: GeneratorsLike, limit: IntegerLike = None, degrees: ListLike = None
    ) -> None:
        self._algebra = Algebra(A, may_lack_letters=True)
        self._gens = self._algebra.read_relations(gens, words_are_one=False)
        self._limit = read_limit(limit)
        self._degrees = read_degrees(self._algebra, degrees, _own_degrees(A))

    def _with(self, gens: list[Polynomial]) -> TwoSidedIdeal:
        ideal = TwoSidedIdeal(self._algebra.ring, [], self._limit, self._degrees)
        ideal._gens = gens
        return ideal

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        K, spelling = self._algebra.field, former_spelling.get()
        if spelling is None:
            plain = tuple(plain_terms(K, each) for each in self._gens)
            return (
                self._algebra.ring,
                plain,
                self._limit,
                *[self._degrees] * (self._degrees != _unstored_degrees(self._algebra)),
            )
        plain = tuple(plain_terms(K, each) for each in self._basis_in_release_1(spelling == 0))
        return self._algebra.ring, plain, *["last letter largest"] * (spelling == 2)

    def _basis_in_release_1(self, is_singulars: bool) -> list[Polynomial]:
        """It was Singular's, with the first letter largest and no denominators; or else the generators themselves."""
        algebra, one = self._algebra, self._algebra.field.one()
        rewriting = Rewriting(algebra, self._gens)
        if is_singulars and (found := finished(rewriting._reversed.turns(_FORMER_STEPS))):

            def key(word: Word) -> tuple[int, list[int]]:
                return len(word), [-x for x in word]

            basis = map(found.element, sorted(found.leading_words(), key=key))
            scaled = ((f, lcm([x.denominator() for x in f.values()]) if algebra.field is QQ else 1) for f in basis)
            return [{word: f[word] * scale for word in sorted(f, key=key, reverse=True)} for f, scale in scaled]
        cancelling = [{(x, x ^ 1): one, (): -one} for x in rewriting.letters if algebra.invertible]
        return [*sorted(rewriting.relations, key=size), *cancelling]

    def _in_release_1(self) -> Stored:
        with suppress(ValueError, UndecidedError):
            return self._as_right_ideal
        return self

    @cached_property
    def _as_right_ideal(self) -> RightIdeal:
        return self.to_right_ideal()

    def _changed_since_release_1(self) -> set[str]:
        return {"reduce", "gens", "quotient_algebra", "express"}

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> TwoSidedIdeal:
        """Format 1 has a Groebner basis, whose words may cancel, and perhaps the name of its order in place of a limit."""
        A, plain, *rest = arguments
        limit = rest[0] if rest and not isinstance(rest[0], str) else None
        gens: list[Polynomial] = [{} for _ in plain]
        for polynomial, terms in zip(gens, plain):
            for word, scalar in revived_terms(A.base_ring(), terms).items():
                add_term(polynomial, reduced(word), scalar)
        degrees = rest[1] if rest[1:] else _unstored_degrees(Algebra(A, may_lack_letters=True))
        return cls(A, [], limit, degrees)._with(list(filter(None, gens)))

    @cached_property
    def _quotient(self) -> PresentedAlgebra:
        return presented(self._algebra, self._gens, self._degrees, self._limit)

    def _listed(self, tex: bool) -> str | None:
        return joined((format_sum(each, self._algebra.names, tex) for each in self._gens or [{}]), 500 if tex else 120)

    def _repr_(self) -> str:
        listed = self._listed(tex=False)
        gens = f"on {counted(len(self._gens), 'generator')}" if listed is None else f"({listed})"
        return f"Two-sided ideal {gens} of {self._algebra.ring}"

    def _latex_(self) -> str:
        listed = self._listed(tex=True) or r"\ldots"
        return rf"\left({listed}\right) \trianglelefteq {self._algebra.latex()}"

    def _partner(self, other: object) -> TwoSidedIdeal:
        if not isinstance(other, TwoSidedIdeal) or other._algebra != self._algebra:
            raise TypeError(f"expected a two-sided ideal of {self._algebra.ring}, not {brief(other)}")
        return other

    @guarded
    def __contains__(self, element: ElementLike) -> bool:
        return unless_outside(lambda: not self._quotient._element(self._algebra.read(element)))

    @guarded
    def __le__(self, other: TwoSidedIdeal) -> bool:
        quotient = self._partner(other)._quotient
        return not any(quotient._element(each) for each in self._gens if each not in other._gens)

    def __ge__(self, other: TwoSidedIdeal) -> bool:
        return self._partner(other) <= self

    def __lt__(self, other: TwoSidedIdeal) -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: TwoSidedIdeal) -> bool:
        return self._partner(other) < self

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Ideal_generic) and other.ring() is self._algebra.ring:
            if isinstance(other, OneSidedIdeal):
                return other == self
            if hasattr(other, "side") and other.side() != "twosided":
                return bool(self.to_right_ideal() == other)
            other = TwoSidedIdeal(other.ring(), other, self._limit)
        if isinstance(other, RightIdeal) and other._algebra == self._algebra:
            if not other.is_two_sided() or not all(other._quotient.kills([each]) for each in self._gens):
                return False
            return not any(self._quotient._element(element[0]) for _, element in other._quotient.basis())
        return isinstance(other, TwoSidedIdeal) and other._algebra == self._algebra and self <= other <= self

    def __bool__(self) -> bool:
        return any(map(presented(self._algebra, [], None, self._limit)._element, self._gens))

    def __hash__(self) -> int:
        return hash(self._algebra.names)

    def __add__(self, other: TwoSidedIdeal) -> TwoSidedIdeal:
        return self._with([*self._gens, *(each for each in self._partner(other)._gens if each not in self._gens)])

    @guarded
    def __mul__(self, other: TwoSidedIdeal) -> TwoSidedIdeal:
        """The ``f w g`` generate it, for ``f`` and ``g`` in Groebner bases, and the words ``w`` that are normal for both."""
        algebra, one = self._algebra, self._algebra.field.one()
        sides, leads = [self._gens, self._partner(other)._gens], list[Polynomial]()
        middles: list[Polynomial] = [{(): one}]
        if all(sides) and not algebra.is_plainly_commutative:
            for i, rewriting in enumerate((self._quotient._rewriting, other._quotient._rewriting)):
                if rewriting.exact(None):
                    sides[i] = [
                        f
                        for lead in rewriting.basis()
                        if (f := algebra.in_normal_forms(rewriting.stated.element(lead)))
                    ]
                    leads += [{lead: one} for lead in rewriting.stated.leading_words()]
            # Only the words matter here, so a letter and its inverse count as two letters of a free algebra.
            monomial = Completion(
                Algebra(FreeAlgebra(algebra.field, algebra.g, "x")), leads, [1] * algebra.g, rewriting.letters
            )
            monomial.advance(STEPS)
            if (between := monomial.normal_words()).cardinality() is Infinity:
                raise NotImplementedError(
                    "no finite set of generators was found, and the product need have none; it has one if either"
                    " codimension is finite"
                )
            count = between.cardinality() * len(sides[0]) * len(sides[1])
            limits.require(count, limits.FOLDED, "generators of a product", "take smaller ideals")
            middles = [{word: one} for word in between] or middles
        products = (
            polynomial_product(polynomial_product(f, w), g) for f in sides[0] for w in middles for g in sides[1]
        )
        return self._with(list(filter(None, products)))

    def ring(self) -> SageAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'x,y'), 'xy').ring()
            Free Algebra on 2 generators (x, y) over Rational Field
        """
        return self._algebra.ring

    def gens(self) -> tuple[SageAlgebraElement, ...]:
        """
        Return the generators that were given, less those that are plainly zero. An equation gives a difference.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'x,y'), 'x^2 = y^2 = 1').gens()
            (-1 + x^2, -1 + y^2)
        """
        return self._algebra.elements(self._gens)

    def quotient_algebra(self) -> PresentedAlgebra:
        """
        Return the quotient, as a ring.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Q = two_sided_ideal(FreeAlgebra(QQ, 2, 'i,j'), 'i^2 = j^2 = -1, ij = -ji').quotient_algebra()
            sage: Q('i + j')^2
            -2
        """
        return self._quotient

    def codimension(self) -> SageInteger:
        """
        Return the dimension of the quotient.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'd,x'), 'dx - xd = 1').codimension()
            +Infinity
        """
        return self._quotient.dimension()

    def groebner_basis(self, degree: IntegerLike = None) -> Sequence[SageAlgebraElement]:
        """
        Return the reduced Groebner basis, as :meth:`PresentedAlgebra.groebner_basis` does.

        INPUT:

        - ``degree`` -- (optional) give the elements up to this degree

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'x,y'), 'x^2 = y').groebner_basis()
            [x^2 - y, y*x - x*y]
        """
        return self._quotient.groebner_basis(degree)

    @guarded
    def reduce(self, element: ElementLike) -> SageAlgebraElement:
        """
        Return the normal form of an element, in the order of a :class:`PresentedAlgebra`: the last letter is the largest.

        INPUT:

        - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'x,d'), 'dx - xd = 1').reduce('d x^2')
            2*x + x^2*d
        """
        return self._algebra.elements([self._quotient._element(self._algebra.read(element))._in_basis()])[0]

    @cached_property
    def _proofs(self) -> Rewriting:
        return Rewriting(self._algebra, self._gens, self._quotient._rewriting.degrees, self._limit)

    @guarded
    def express(self, element: ElementLike) -> list[tuple[SageAlgebraElement, int, SageAlgebraElement]]:
        """
        Return triples ``(u, i, v)`` such that a member is the sum of the ``u * gens()[i] * v``. Each ``v`` is a word.

        INPUT:

        - ``element`` -- a member of the ideal, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: I = two_sided_ideal(FreeAlgebra(QQ, 2, 'x,y'), 'x^2 = y')
            sage: I.express('xy - yx')
            [(-x, 0, 1), (1, 0, x)]
        """
        polynomial, one = self._algebra.read(element), self._algebra.field.one()
        if self._quotient._element(polynomial):
            raise ValueError(f"{brief(element)} is not in the ideal")
        triples = list(self._proofs.certificate(polynomial))
        factors = self._algebra.elements([each for u, _, v in triples for each in (u, {v: one})])
        return list(zip(factors[::2], (i for _, i, _ in triples), factors[1::2]))

    @guarded
    def to_right_ideal(self) -> RightIdeal:
        """
        Return the same set as a :class:`RightIdeal`. Unless it is zero, its codimension must be finite.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'x,y'), 'x^2, y^2, xy - yx').to_right_ideal().rank()
            5
        """
        family, rewriting = all_right_ideals(self._algebra.ring), self._quotient._rewriting
        if not rewriting.relations:
            return family._generated([])
        if self.codimension() is Infinity:
            raise ValueError("a right ideal needs finite codimension here, or else it need not be finitely generated")
        completion = rewriting.in_any_order()
        if (module := of_completion(completion) if completion else regular_module(rewriting)) is None:
            raise rewriting.undecided("the quotient")
        if module.algebra != family._algebra:  # a presented algebra's relations have joined the generators
            module = FiniteQuotient(family._algebra, 1, module.n, module.entries)
        return family._of_quotient(module)


def two_sided_ideal(
    A: SageAlgebra, gens: GeneratorsLike, limit: IntegerLike = None, degrees: ListLike = None
) -> TwoSidedIdeal:
    """
    Return the two-sided ideal that elements or equations generate, or the relators of a presented group.

    In a group algebra a bare word is refused: write ``'w = 1'`` or ``'w = 0'``.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``gens`` -- elements or equations, as a list or a text; or a presented group
    - ``limit`` -- (optional) positive integer; the most steps of the completion, as for :class:`PresentedAlgebra`
    - ``degrees`` -- (optional) the positive weights of the letters, likewise

    .. SEEALSO:: :class:`PresentedAlgebra`, :class:`RightIdeal`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: A = FreeGroup('a,b').algebra(QQ)
        sage: two_sided_ideal(A, ['(a-2)*(a+1)', '(b-2)*(b+1)', 'aba = bab']).codimension()
        6
    """
    return TwoSidedIdeal(A, gens, limit, degrees)
