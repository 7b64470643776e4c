r"""
Finitely generated right ideals of `K[F]` and of the free algebra, of finite or infinite codimension.

An ideal is the same element whether it was typed in, made from matrices or met in a set::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: A = F.algebra(GF(3))
    sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1']); I
    Right ideal (a^2 + 2*a + 2, a*b + 2, b + 2*a) of codimension 2
    sage: S = RightIdeals(A, codimension=2)
    sage: I == RightIdeal.from_matrices(A, I.matrices()) == S[S.rank(I)]
    True

At finite codimension the canonical form is the paper's `(C, P, \alpha)`. At
infinite codimension it is the reduced prefix Groebner basis in the shortlex order
with `a < a^{-1} < b < \ldots`. Every argument that is an element of the algebra
may be text, a dict from words to scalars, a word or a scalar.
"""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from math import isqrt
from typing import TYPE_CHECKING, Any, cast

from sage.algebras.free_algebra import FreeAlgebra
from sage.data_structures.blas_dict import iaxpy
from sage.groups.free_group import FreeGroup
from sage.misc.latex import latex
from sage.misc.randstate import current_randstate
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...core.graphs.table import Table
from ...core.linear.sage_matrices import compiled_rows
from ...core.presentations.maps import codomain_of, images_of
from ...core.presentations.presentation import presentation_of
from ...core.sets.families import OrderedByInclusion, TableElement
from ...core.words.free_groups import read_each
from ...core.words.free_words import Polynomial, polynomial_product, reduced, substituted_polynomial, without_inverses
from ...core.words.printing import format_sum, joined
from ...groups.finite.finite_groups import group_order
from ...groups.subgroups.subgroup import Subgroup
from ...paper.cells.chart import Factors
from ...paper.congruences.prefix_code import AllPrefixCodes, PrefixCode
from ...support.aliases import (
    ElementLike,
    GeneratorsLike,
    HomomorphismLike,
    IdealLike,
    IntegerLike,
    ListLike,
    Member,
    PlainData,
    SageAlgebra,
    SageAlgebraElement,
    SageField,
    SageInteger,
    SageMatrix,
    SageRingElement,
    SageScalar,
    SageVector,
    SageVectorSpace,
)
from ...support.arguments import brief, kinds_of, read_limit, read_position
from ...support.errors import outside, unless_outside
from ...support.fields import Entries, check_field, scalars_of
from ...support.group_algebras import group_algebra
from ...support.interrupts import guarded
from ..folding.certificates import multiply_out
from ..folding.linear_graph import LinearGraph
from ..modules.cell_coordinates import code_tables, elimination
from ..modules.families import FamilyOverAlgebra, plain_relations
from ..modules.free_factors import LeastFreeFactor
from ..modules.generating import quotient_of
from ..modules.module import Module
from ..modules.quotients import FiniteQuotient, Quotient, fold_linearly, generated_by, quotient_of_graph, require_room
from ..modules.reading import read_module, read_vector
from ..modules.stored import plain_quotient, plain_terms, revived_quotient, revived_terms
from ..modules.two_sided import image_algebra, is_two_sided
from ..presented.presented_algebra import PresentedAlgebra, presented
from ..rings.algebra import Algebra, plain_algebra
from ..search.canonical import canonical_entries
from .cells import IdealCell
from .other_sides import is_generated_by, side_of

if TYPE_CHECKING:
    from ..representations.representation import Representation

__all__ = ["RightIdeal"]

_SHARED_ENTRIES = 25  # in a matrix that listed ideals share


class RightIdeal(OrderedByInclusion, TableElement):
    """
    The right ideal of ``A`` that ``gens`` generate.

    ``gens`` is a list of elements, a text with commas, semicolons or one to a line, or a right ideal of Sage's.
    ``f in I`` tests membership, ``I <= J`` inclusion, and ``I + J`` is the sum, and ``x * I`` and ``I * J`` are products.

    With ``relations``, the ideal also contains the two-sided ideal that they generate.
    They are elements, equations, or a presented group. In a group algebra a bare word ``w`` means ``w = 1``, and
    ``A`` may be the algebra of such a group too. The codimension must then be finite. The ideal remembers them: its module,
    its homology, and its sums and products are those of the algebra with the relations. :meth:`lift` forgets them.
    Linton's vector enumeration [Linton]_ finds it, or raises :class:`UndecidedError` past
    ``limit`` vectors: by default a million.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``gens`` -- elements of ``A``, as a list or a text
    - ``relations`` -- (optional) more relations: elements, equations, or a presented group
    - ``limit`` -- (optional) positive integer; the most vectors of the enumeration

    ALGORITHM:

    Linear folding, which is Stallings's folding with vectors for vertices [Rosenmann]_; with relations, vector
    enumeration [Linton]_.

    .. SEEALSO:: :class:`RightIdeals`, :func:`two_sided_ideal`, :class:`Subgroup`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: A = F.algebra(QQ)
        sage: I = RightIdeal(A, ['a^2 - 1', 'a^3 - 1']); I
        Right ideal (a - 1) of infinite codimension
        sage: '(1 - a) * b' in I, 'b * (1 - a)' in I
        (True, False)
        sage: I + RightIdeal(A, 'b - 1')
        Right ideal (a - 1, b - 1) of codimension 1
        sage: RightIdeal(A, 'a + 1', relations='a^2 = b^3 = (ab)^5 = 1').codimension()
        30
    """

    _kind = "right ideal"
    # A listed ideal has only the entries of its matrices. One whose matrices are infinite or not yet made has its quotient.
    _table: Entries | Quotient
    _given: tuple[Polynomial, ...] | None = None

    # ---- Making one ----

    @staticmethod
    @guarded
    def __classcall_private__(
        cls: type, A: SageAlgebra, gens: GeneratorsLike, relations: GeneratorsLike = None, limit: IntegerLike = None
    ) -> RightIdeal:
        family, limit = all_right_ideals(A, relations), read_limit(limit)
        if not isinstance(gens, RightIdeal | Ideal_generic):
            return family._generated(family._algebra.read_all(gens), limit)
        ideal = family._ideal(gens)
        if relations is None:
            return ideal
        return family._with([*ideal._family._more, *family._more])._generated(ideal._generators(), limit)

    @staticmethod
    @guarded
    def from_matrices(A: SageAlgebra, matrices: ListLike, vector: ListLike = None) -> RightIdeal:
        """
        Return the annihilator of a cyclic row vector.

        INPUT:

        - ``matrices`` -- one for each letter, in any basis, as a list or a dict by letter
        - ``vector`` -- by default the first basis vector

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal.from_matrices(A, [[[1, 0], [0, 2]], [[3, 0], [0, 3]]], vector=[1, 1])
            Right ideal (a^2 - 3*a + 2, a*b - 3*a, b - 3) of codimension 2
            sage: RightIdeal.from_matrices(A, [[[1, 0], [0, 2]], [[3, 0], [0, 3]]])
            Traceback (most recent call last):
            ...
            ValueError: the vector is not cyclic: it generates 1 of the 2 dimensions
        """
        family = all_right_ideals(A)
        module = read_module(family._algebra, matrices)
        base = read_vector(module, [int(i == 0) for i in range(module.n)] if vector is None else vector)
        if (ideal := family._annihilator(module, base)).codimension() < module.n:
            raise ValueError(
                f"the vector is not cyclic: it generates {ideal.codimension()} of the {module.n} dimensions"
            )
        return ideal

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        given = None if self._given is None else tuple(plain_terms(self.base_ring(), each) for each in self._given)
        return self.ring(), *plain_quotient(self._quotient), given, *self._family._stored_arguments()[1:]

    def _changed_since_release_1(self) -> set[str]:
        return self._family._changed_since_release_1()

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        A, entries, presentation, given, *relations = arguments
        family = AllRightIdeals._from_stored(A, *relations)
        ideal = family._of_quotient(revived_quotient(family._algebra, 1, entries, presentation))
        ideal._given = None if given is None else tuple(revived_terms(A.base_ring(), each) for each in given)
        return ideal

    # ---- What it is made of ----

    @property
    def _family(self) -> AllRightIdeals:
        return self.parent()

    @property
    def _algebra(self) -> Algebra:
        return self._family._algebra

    @cached_property
    def _quotient(self) -> Quotient:
        algebra, entries = self.parent()._algebra, cast(Entries, self._table)
        return FiniteQuotient(algebra, 1, isqrt(len(entries) // algebra.g), entries)

    def _generators(self) -> list[Polynomial]:
        return [element[0] for _, element in self._quotient.basis()]

    def _shown(self) -> dict[int, Polynomial]:
        """Return the generators by their places in the free basis, less those that vanish in normal form."""
        pairs = enumerate(map(self._algebra.in_normal_forms, self._generators()))
        return {place: each for place, each in pairs if each}

    # ---- Size, generators and members ----

    def ring(self) -> SageAlgebra:
        """
        Return the algebra.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.ring() is A
            True
        """
        return self._algebra.ring

    def base_ring(self) -> SageField:
        """
        Return the field.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightIdeal(FreeGroup('a,b').algebra(GF(3)), 'a - 1').base_ring()
            Finite Field of size 3
        """
        return self._algebra.field

    def codimension(self, within: IdealLike = None) -> SageInteger:
        """
        Return the dimension of the quotient; or of `J/I`, for an ideal ``within`` that contains this one.

        INPUT:

        - ``within`` -- (optional) a right ideal that contains this one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a - 1, b - 1').codimension(), RightIdeal(A, 'a - 1').codimension()
            (1, +Infinity)
        """
        if within is None:
            return self._quotient.dimension
        larger = self._peer(within)
        if not self <= larger:
            raise ValueError(f"there is no codimension: {brief(self)} is not contained in {brief(larger)}")
        if self._quotient.dimension is not Infinity:
            return self._quotient.dimension - larger._quotient.dimension
        return self._quotient.generated([[each] for each in larger._generators() or [{}]]).dimension

    def rank(self) -> SageInteger:
        """
        Return the rank as a free right module. At finite codimension `n` it is `n(g-1) + 1`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, ['a + a^-1 - 2b', 'ab - ba']).rank()
            2
        """
        self._algebra.require_free("the rank")
        return Integer(self._quotient.rank)

    def __bool__(self) -> bool:
        # Sage's is_zero() asks this. A finite quotient is faithful only if the group is finite.
        if self._algebra.is_free:
            return self._quotient.rank > 0
        if self._algebra.source:
            return bool(self._shown())
        return not self.is_two_sided() or bool(group_order(self.ring().group()) > self.codimension())

    def is_trivial(self) -> bool:
        r"""
        Return whether this is the zero ideal or the whole algebra, as Sage's ideals do.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: [RightIdeal(F.algebra(QQ), gens).is_trivial() for gens in ('0', 'a', 'a - 1')]
            [True, True, False]
        """
        return self.codimension() == 0 or not self

    def gens(self) -> tuple[SageAlgebraElement, ...]:
        r"""
        Return a free basis, as elements of the algebra.

        At finite codimension these are the `c - \sum \alpha_{c,p} p`, in the dictionary order of `c`.
        Where Sage's own algebra of a presented group cannot compare its elements, they come in that of the free group.
        In the algebra of an :class:`AutomaticGroup` they are in normal form, and those that vanish there are left out.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, ['a^2 - 1', 'b - 1', 'ab - 1']).gens()
            (-1 + a, -1 + b)
        """
        return self._algebra.elements(list(self._shown().values()))

    def ngens(self) -> SageInteger:
        r"""
        Return the number of :meth:`gens`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: RightIdeal(F.algebra(QQ), 'a^2 - 1, a^3 - 1').ngens()
            1
        """
        return Integer(len(self._shown()) if self._algebra.has_normal_forms else self._quotient.rank)

    def gen(self, i: IntegerLike = 0) -> SageAlgebraElement:
        r"""
        Return one of :meth:`gens`, counted from 0.

        INPUT:

        - ``i`` -- (default: ``0``) integer, counted from 0

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: RightIdeal(F.algebra(QQ), 'a^2 - 1, a^3 - 1').gen(0)
            -1 + a
        """
        return self._algebra.elements([list(self._shown().values())[read_position(i, self.ngens())]])[0]

    def given_gens(self) -> tuple[SageAlgebraElement, ...]:
        """
        Return the generators that were given, or :meth:`gens` if there were none.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^2 - 1, a^3 - 1').given_gens()
            (-1 + a^2, -1 + a^3)
        """
        return self.gens() if self._given is None else self._algebra.elements(list(self._given))

    def random_element(self) -> SageAlgebraElement:
        r"""
        Return the sum of the generators, each times a random scalar and a short random word.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: I = RightIdeal(F.algebra(QQ), 'a - 1'); I.random_element() in I
            True
        """
        random, algebra = current_randstate().python_random(), self._algebra
        letters = range(0, 2 * algebra.g, 1 if algebra.invertible else 2)
        total: Polynomial = {}
        for generator in self._generators():
            word = reduced(random.choice(letters) for _ in range(random.randrange(4)))
            iaxpy(algebra.field.random_element(), polynomial_product(generator, {word: 1}), total)
        return algebra.elements([total])[0]

    @guarded
    def __contains__(self, element: ElementLike) -> bool:
        return unless_outside(lambda: self._quotient.kills([self._algebra.read(element)]))

    @guarded
    def reduce(self, element: ElementLike) -> SageAlgebraElement:
        """
        Return the normal form of an element modulo the ideal; at finite codimension, a combination of `P`.

        INPUT:

        - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.reduce('b*a^3')
            2 + 3*a
            sage: RightIdeal(A, 'a^2 - 2').reduce('a^4*b + b*a^2')
            4*b + b*a^2
        """
        return self._algebra.elements(list(self._quotient.reduce([self._algebra.read(element)])))[0]

    def _express(self, element: ElementLike, graph: LinearGraph, count: int) -> tuple[SageAlgebraElement, ...]:
        terms = graph.certificate([self._algebra.read(element)])
        if terms is None:
            raise ValueError(f"{brief(element)} is not in the ideal")
        return self._algebra.elements(multiply_out(graph, terms, count, "`f in I` needs no certificate"))

    def express(self, element: ElementLike) -> tuple[SageAlgebraElement, ...]:
        """
        Return the coefficients with which a member is the sum of ``gen * coefficient`` over :meth:`gens`.

        INPUT:

        - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, 'a - 1, b - 1')
            sage: I.express('a*b^-1 - 1')
            (b^-1, -b^-1)
        """
        coefficients = self._express(element, self._quotient.graph, self._quotient.rank)
        return tuple(map(coefficients.__getitem__, self._shown())) if self._algebra.has_normal_forms else coefficients

    @cached_property
    def _given_graph(self) -> LinearGraph:
        return fold_linearly(self._algebra, 1, [[each] for each in self._given or ()], with_proofs=True)

    def express_in_given_gens(self, element: ElementLike) -> tuple[SageAlgebraElement, ...]:
        """
        Return such coefficients for :meth:`given_gens`: a certificate of membership that multiplies out.

        INPUT:

        - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, 'a^2 - 1, a^3 - 1')
            sage: coefficients = I.express_in_given_gens('a - 1')
            sage: sum(f * c for f, c in zip(I.given_gens(), coefficients))
            -1 + a
        """
        if self._given is None:
            return self.express(element)
        return self._express(element, self._given_graph, len(self._given))

    # ---- Inclusion and arithmetic (algebras/modules/quotients.py) ----

    def __eq__(self, other: IdealLike) -> bool:
        if "TwoSidedIdeal" in kinds_of(other):
            return bool(other == self)
        if isinstance(other, Ideal_generic) and plain_algebra(other.ring()) == self.ring():
            side = side_of(other, self._algebra)
            if side != "right":
                self._algebra.require_free("a comparison with an ideal of another side")
                gens = self._algebra.read_all(list(other.gens()))
                return self.is_two_sided() and is_generated_by(self._quotient, gens, side)
            other = self._peer(other)
        return isinstance(other, RightIdeal) and self._table == other._table and self._algebra == other._algebra

    def __hash__(self) -> int:
        return hash(self._table)

    def _peer(self, other: IdealLike) -> RightIdeal:
        return self._family._ideal(other)

    def _is_inside(self, other: RightIdeal) -> bool:
        return self._quotient.is_inside(other._quotient)

    @guarded
    def __add__(self, other: IdealLike) -> RightIdeal:
        other = self._peer(other)
        return self._family._with([*self._family._more, *other._family._more])._of_quotient(
            self._quotient.sum(other._quotient)
        )

    def __radd__(self, other: IdealLike) -> RightIdeal:
        return self if isinstance(other, int | Integer) and other == 0 else self + other  # sum() starts from 0

    def __and__(self, other: IdealLike) -> RightIdeal:
        return self.intersection(other)

    @guarded
    def intersection(self, other: IdealLike, *others: IdealLike) -> RightIdeal:
        """
        Return the intersection with other right ideals; ``I & J`` does the same.

        INPUT:

        - ``other`` -- a right ideal of the same algebra
        - ``*others`` -- more of the same

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a - 1').intersection(RightIdeal(A, 'a + 1, b - 1'))
            Right ideal (a^2 - 1, a*b - b - a + 1) of infinite codimension
        """
        module, peers = self._quotient, list(map(self._peer, (other, *others)))
        for each in peers:
            module = module.intersection(each._quotient)
        return self._family._kept_by(module, self, *peers)._of_quotient(module)

    def __mul__(self, other: IdealLike) -> RightIdeal:
        # I J is I (A J), and a right ideal times a two-sided one is generated by the products of generators.
        other = self._peer(other)
        closure = other if other.is_two_sided() else self._family._with(other._generators())._generated([])
        return self._family._with([*self._family._more, *other._family._more])._generated(
            [polynomial_product(f, h) for f in self._generators() for h in closure._generators()]
        )

    def __rmul__(self, x: ElementLike) -> RightIdeal:
        factor = self._algebra.read(x)
        return self._family._generated([polynomial_product(factor, f) for f in self._generators()])

    def _acted_upon_(self, x: ElementLike, self_on_left: bool) -> RightIdeal | None:
        return None if self_on_left else self.__rmul__(x)

    @guarded
    def colon(self, x: ElementLike) -> RightIdeal:
        """
        Return the right ideal of all `f` for which `x f` lies in this one.

        INPUT:

        - ``x`` -- an element of the algebra, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeAlgebra(QQ, 2, 'a,b')
            sage: RightIdeal(A, 'aab - a, b').colon('a')
            Right ideal (a*b - 1) of infinite codimension
        """
        return self._family._of_quotient(self._quotient.generated([[self._algebra.read(x)]]))

    # ---- The finite quotient (algebras/linear_algebra/matrices.py) ----

    def matrices(self) -> tuple[SageMatrix, ...]:
        """
        Return the matrix of each letter on the quotient, in the basis `P`. They act on row vectors.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^2 - a - 1, b - a, a*b - 1').matrices()
            (
            [0 1]  [0 1]
            [1 1], [1 0]
            )
        """
        algebra, table = self.parent()._algebra, self._table
        if type(table) is bytes and 0 < (square := len(table) // algebra.g) <= _SHARED_ENTRIES:
            shared = algebra.shared_matrix
            return tuple([shared(table[start : start + square]) for start in range(0, len(table), square)])
        return self._quotient.finite("the action on the quotient").matrices()

    def quotient(self) -> SageVectorSpace:
        """
        Return the quotient as a vector space with the basis `P`; see :meth:`vector` and :meth:`action`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.quotient()
            Vector space of dimension 2 over Rational Field
        """
        return self._algebra.matrix_space(self._quotient.finite("the quotient as a vector space").n).row_space()

    @guarded
    def vector(self, element: ElementLike) -> SageVector:
        """
        Return the class of an element in :meth:`quotient`.

        INPUT:

        - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.vector('a^5')
            (3, 5)
        """
        return (
            self._quotient.finite("a vector of the quotient").vector([self._algebra.read(element)])
            + self.quotient().zero()
        )

    @guarded
    def action(self, element: ElementLike) -> SageMatrix:
        """
        Return the matrix by which an element acts on the right of :meth:`quotient`.

        INPUT:

        - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.vector('a') * I.action('b - a^-1') == I.vector('ab - 1')
            True
        """
        module, (base, exponent) = (
            self._quotient.finite("the action on the quotient"),
            self._algebra.read_power(element),
        )
        return module.action(base, exponent)

    @guarded
    def quotient_algebra(self) -> PresentedAlgebra:
        """
        Return the quotient by a two-sided ideal of finite codimension, as a :class:`PresentedAlgebra`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: I = RightIdeal(FreeAlgebra(QQ, 2, 'i,j'), [], relations='i^2 = j^2 = -1, ij = -ji')
            sage: Q = I.quotient_algebra(); Q.dimension(), Q('i + j')^2
            (4, -2)
        """
        module = self._quotient.finite("the quotient as an algebra")
        if not is_two_sided(module):
            raise ValueError("the quotient is an algebra only if the ideal is two-sided; see largest_two_sided_ideal()")
        return presented(self._algebra, [element[0] for _, element in module.basis()])

    # ---- The quotient as a module (representations/representation.py) ----

    @guarded
    def representation(self, relations: GeneratorsLike = None) -> Representation:
        """
        Return the quotient as a module of the algebra, with the ideal's relations and any more ``relations``.

        INPUT:

        - ``relations`` -- (optional) more relations: elements, equations, or a presented group

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = presented_group('<a, b | a^2, b^2, abab>').algebra(GF(2))
            sage: M = RightIdeal(A, ['a - 1', 'b - 1']).representation(); M.ext_dimension(M)
            2
        """
        from ..representations.representation import representation_on

        return representation_on(self._quotient.finite("a representation"), self._family._more, relations)

    def is_maximal(self) -> bool:
        """
        Return whether the quotient is a simple module.

        It is :meth:`Representation.is_simple`. Over an infinite field, a division algebra may cause an :class:`UndecidedError`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: [RightIdeal(F.algebra(K), 'a^2 + 1, b - 1, ab - a').is_maximal() for K in (GF(3), GF(5), QQ)]
            [True, False, True]
        """
        return self.representation().is_simple()

    def is_absolutely_simple(self) -> bool:
        """
        Return whether the quotient stays simple over every extension of the field.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^2 + 1, b - 1, ab - a').is_absolutely_simple()
            False
            sage: RightIdeal(A, 'a^2 + 1, b - 1, ab + a').is_absolutely_simple()
            True
        """
        return self.representation().is_absolutely_simple()

    def composition_factors(self) -> list[RightIdeal]:
        """
        Return maximal ideals whose quotients are the composition factors of this quotient, smallest first.

        The result is the same in every call, but only the isomorphism classes
        are canonical: compare with :meth:`has_isomorphic_quotient`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: I = RightIdeal(F.algebra(GF(5)), 'a^2 + 1, b - 1, ab - a')
            sage: sorted(J.matrices()[0][0, 0] for J in I.composition_factors())
            [2, 3]
        """
        factors = self.representation().composition_factors()
        return (
            [self] if len(factors) == 1 else [each.annihilator([1] + [0] * (each.dimension() - 1)) for each in factors]
        )

    @guarded
    def has_isomorphic_quotient(
        self, other: IdealLike, certificate: bool = False
    ) -> bool | tuple[bool, SageMatrix | None]:
        """
        Return whether the quotients by the two ideals are isomorphic modules.

        With ``certificate=True``, return ``(True, T)`` with a matrix that takes this quotient to the other, or ``(False, None)``.


        INPUT:

        - ``other`` -- a right ideal of the same algebra
        - ``certificate`` -- (default: ``False``) boolean; whether to return the proof too

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, 'a^2 + 1, b - 1, ab + a')
            sage: J = RightIdeal.from_matrices(A, I.matrices(), vector=[1, 2])
            sage: I == J, I.has_isomorphic_quotient(J)
            (False, True)
        """
        return self.lift().representation().is_isomorphic(self._peer(other).lift().representation(), certificate)

    def quotient_homomorphisms(self, other: IdealLike) -> list[SageMatrix]:
        """
        Return a basis of the maps of modules from this finite quotient to another's, as matrices that act on rows.

        INPUT:

        - ``other`` -- a right ideal of the same algebra

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = FreeGroup('a,b').algebra(QQ)
            sage: RightIdeal(A, 'a^2 - 1, b - 1, ab - a').quotient_homomorphisms(RightIdeal(A, 'a + 1, b - 1'))
            [
            [ 1]
            [-1]
            ]
        """
        return self.lift().representation().homomorphisms(self._peer(other).lift().representation())

    def is_two_sided(self) -> bool:
        """
        Return whether the ideal is also a left ideal. At infinite codimension, only the zero ideal is.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: [RightIdeal(A, gens).is_two_sided() for gens in ('a - 1, b - 1', 'a^2 + 1, b - 1, ab + a', 'a - 1')]
            [True, False, False]
        """
        return is_two_sided(self._quotient) if isinstance(self._quotient, FiniteQuotient) else not self._quotient.rank

    @guarded
    def largest_two_sided_ideal(self) -> RightIdeal:
        """
        Return the largest two-sided ideal inside this one: the annihilator of the quotient.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: J = RightIdeal(A, 'a^2 + 1, b - 1, ab + a').largest_two_sided_ideal()
            sage: J.codimension(), J.is_two_sided()
            (4, True)
        """
        if not isinstance(self._quotient, FiniteQuotient):
            return self._family._generated([])
        return self._family._of_quotient(self._quotient if self.is_two_sided() else image_algebra(self._quotient))

    def letters_commute(self) -> bool:
        """
        Return whether the letters commute on the quotient. Then the ideal is two-sided.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^2 + 1, b - 1, ab - a').letters_commute()
            True
        """
        return self._quotient.finite("the action on the quotient").letters_commute()

    @guarded
    def isomorphism_representative(self) -> RightIdeal:
        r"""
        Return an ideal that depends only on the isomorphism class of the quotient, and lies in it. The field is finite.

        It is the least annihilator of a generating vector. Where the quotient has over `2^{20}` lines, only the vectors of a
        small kernel are tried, as in the MeatAxe. That serves simple quotients and two-sided ideals; others may raise ``UndecidedError``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: I = RightIdeals(F.algebra(GF(2)), codimension=2).maximal_ideals()[5]
            sage: J = I.colon('b + 1')
            sage: I == J, I.isomorphism_representative() == J.isomorphism_representative()
            (False, True)
        """
        return self._family._element(canonical_entries(self._quotient.finite("a canonical form")))

    # ---- Homology (algebras/fox/fox.py) ----

    @guarded
    def homology_dimension(self, relations: GeneratorsLike = None) -> SageInteger:
        r"""
        Return the dimension of `H_1(G; A/I)`, over any exact field.

        `G` is the group of the algebra, with the ideal's relations and more ``relations`` added: words, equations of words, or a presentation. They must hold in
        the whole quotient. For the ideal of a subgroup this is the Betti number of the subgroup, by Shapiro's lemma.

        INPUT:

        - ``relations`` -- (optional) more relations: elements, equations, or a presented group

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H = Subgroup('<a, b | a^2, b^3>', 'b, aba')
            sage: [H.ideal(K).homology_dimension() for K in (QQ, GF(2), GF(3))]
            [0, 0, 2]
            sage: I = RightIdeal(FreeGroup('a,b').algebra(QQ), 'a + 1, b - 1')
            sage: I.homology_dimension(), I.homology_dimension('ab = ba')
            (1, 0)
            sage: I.homology_dimension('a^2, (ab)^3')
            Traceback (most recent call last):
            ...
            ValueError: the matrices break the relation 'a*b*a*b*a*b - 1' = 0
        """
        return self.representation(relations).homology_dimension()

    @guarded
    def twisted_alexander_polynomial(
        self, relations: GeneratorsLike = None, degrees: ListLike = None
    ) -> SageRingElement:
        r"""
        Return the invariant of Wada [Wada]_ for the action on the quotient, as a rational function of ``t``.

        ``relations`` are as in :meth:`homology_dimension`, and may be redundant. ``degrees`` gives the map to the integers, one
        for each letter. It is needed only if the first Betti number is above 1; by default the first nonzero degree is positive.

        The invariant is defined up to a scalar and a power of `t`. Here it is zero, or a quotient of coprime monic
        polynomials whose constant terms are not zero. It has ``degree()``, ``factor()`` and ``roots()``, and where it is a
        polynomial, ``numerator()`` gives it as one.

        INPUT:

        - ``relations`` -- (optional) more relations: elements, equations, or a presented group
        - ``degrees`` -- (optional) the map to the integers, as a list or a dict by letter. With a vector for
          each letter, the result has the variables ``t1, t2, ...``. It is needed only if the
          first Betti number is above 1

        EXAMPLES::

            sage: from sage_ideals import *
            sage: knot = presented_group('<a, b | aBAbaBabAB>')
            sage: RightIdeal(knot.algebra(QQ), 'a - 1, b - 1').twisted_alexander_polynomial()
            (t^2 - 3*t + 1)/(t - 1)
            sage: K.<w> = CyclotomicField(3)
            sage: I = RightIdeal.from_matrices(knot.algebra(K), [[[1, 1], [0, 1]], [[1, 0], [-w, 1]]])
            sage: I.twisted_alexander_polynomial()
            t^2 - 4*t + 1
        """
        return self.representation(relations).twisted_alexander_polynomial(degrees)

    # ---- Its cell (algebras/modules/cell_coordinates.py) ----

    def code(self) -> PrefixCode:
        """
        Return the prefix code: the leading words `C` of :meth:`gens`, and the basis `P` of the quotient.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.code(), I.code().prefixes()
            (Prefix code {a^2, ab, b}, ('', 'a'))
        """
        return AllPrefixCodes(self._algebra.names)._element(code_tables(self._quotient.finite("the prefix code"))[0])

    @cached_property
    @guarded
    def _elimination(self) -> tuple[Table, list[Factors]]:
        """The table of the cell, and the factors of each matrix."""
        if self.codimension() == 0:
            raise ValueError("the whole algebra, of codimension 0, lies in no cell")
        forest, factors = elimination(self._quotient.finite("a cell"))
        return forest[0], factors[:-1]

    def cell(self) -> IdealCell:
        """
        Return the cell in which the ideal lies.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.cell().subgroup()
            Subgroup <a^2, a*b, b*a^-1> of index 2
        """

        self._algebra.require_free("a cell")
        return IdealCell(self._family._with([]), self._elimination[0])

    def coordinates(self) -> tuple[tuple[SageScalar, ...], tuple[SageScalar, ...]]:
        """
        Return the pair ``(units, scalars)`` of the ideal in its cell.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.coordinates()
            ((1, 1, 1), (1, 0, 0))
            sage: I.cell().point(*I.coordinates()) == I
            True
        """
        return self.cell().coordinates(self)

    # ---- Free factors (algebras/modules/free_factors.py) ----

    def _least_free_factor(self, J: IdealLike) -> LeastFreeFactor | None:
        """Return ``None`` for the zero ideal."""
        self._algebra.require_free("a free factor")
        larger = self._peer(J)
        if not self._is_inside(larger):
            raise ValueError(f"{brief(self)} is not contained in {brief(larger)}")
        return LeastFreeFactor(self._quotient, larger._quotient) if self._quotient.rank else None

    def is_free_factor(self, J: IdealLike) -> bool:
        r"""
        Return whether a basis of this ideal extends to one of ``J`` [EPS]_. :meth:`complement` proves a yes.

        INPUT:

        - ``J`` -- a right ideal that contains this one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ); J = RightIdeal(A, 'a - 1, b - 1')
            sage: RightIdeal(A, 'aab - 1').is_free_factor(J), RightIdeal(A, 'aa - 1').is_free_factor(J)
            (True, False)
        """
        least = self._least_free_factor(J)
        return least is None or least.is_inner()

    def complement(self, J: IdealLike) -> RightIdeal:
        r"""
        Return an ideal whose direct sum with this one is ``J``.

        INPUT:

        - ``J`` -- a right ideal that contains this one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ); I, J = RightIdeal(A, 'aab - 1'), RightIdeal(A, 'a - 1, b - 1')
            sage: I + I.complement(J) == J, I.complement(J).rank()
            (True, 1)
        """
        least = self._least_free_factor(J)
        if least is not None and not least.is_inner():
            raise ValueError("there is no complement: the ideal is not a free factor; see algebraic_closure()")
        return self._peer(J) if least is None else self._family._with([])._generated(least.complement())

    def algebraic_closure(self, J: IdealLike) -> RightIdeal:
        r"""
        Return the least free factor of ``J`` that contains this ideal.

        INPUT:

        - ``J`` -- a right ideal that contains this one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^3 - 1').algebraic_closure(RightIdeal(A, 'a - 1, b - 1'))
            Right ideal (a - 1) of infinite codimension
        """
        least = self._least_free_factor(J)
        return self._family._with([])._generated([] if least is None else least.basis())

    # ---- Other algebras ----

    def image(self, phi: HomomorphismLike) -> RightIdeal:
        r"""
        Return the right ideal that the image generates, under a map of free groups as for :meth:`Subgroup.image`.

        INPUT:

        - ``phi`` -- a homomorphism, or the images of the letters as a list, a dict or a text

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: RightIdeal(F.algebra(QQ), 'a - 2').image('a->ab')
            Right ideal (a*b - 2) of infinite codimension
        """
        self._algebra.require_free("an image")
        if not self._algebra.invertible:
            raise TypeError("a map of free groups acts on the algebra of a free group, not on a free algebra")
        F = self._algebra.ring.group()
        target = presentation_of(codomain_of(phi, F))
        images = read_each(target.read, images_of(F, phi, others_stay=True))
        polynomials = [substituted_polynomial(generator, images) for generator in self._generators()]
        image = all_right_ideals(group_algebra(target.group, self._algebra.field))._generated(polynomials)
        if not self._family._more or not isinstance(module := image._quotient, FiniteQuotient):
            return image
        relations = (substituted_polynomial(each, images) for each in self._family._more)
        return image._family._with(filter(module.keeps, relations))._of_quotient(module)

    def lift(self) -> RightIdeal:
        """
        Return the preimage in the algebra with no relation. It has the same matrices, and forgets ``relations=``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = presented_group('<a, b | abAB>').algebra(QQ)
            sage: RightIdeal(A, 'a^2 - 2, b - a').lift()
            Right ideal (a^2 - 2, a*b - 2, b - a) of codimension 2
        """
        if self._algebra.is_free:
            return self._family._with([])._member(self)
        return all_right_ideals(self._algebra.free_cover())._element(self._quotient.finite("the lift").entries)

    def change_ring(self, K: SageField) -> RightIdeal:
        """
        Return the ideal that ``given_gens()`` generate over another field: a larger one, or a finite one for ``QQ``.

        INPUT:

        - ``K`` -- an exact field

        EXAMPLES::

            sage: from sage_ideals import *
            sage: I = RightIdeal(FreeGroup('a,b').algebra(QQ), 'a^2 + 1, b - 1, ab - a')
            sage: I.is_maximal(), I.change_ring(QuadraticField(-1)).is_maximal(), I.change_ring(GF(5)).is_maximal()
            (True, False, False)
        """
        read, given = scalars_of(K).read, self._generators() if self._given is None else self._given

        def carried(polynomials: Sequence[Polynomial]) -> list[Polynomial]:
            return [{word: y for word, x in each.items() if (y := read(x))} for each in polynomials]

        return all_right_ideals(self._algebra.over(K))._with(carried(self._family._more))._generated(carried(given))

    def restriction(self) -> RightIdeal:
        """
        Return the intersection of an ideal of the group algebra with the free algebra on the same letters.

        It remembers the relations that can be written without inverses.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: J = I.restriction(); J.ring()
            Free Algebra on 2 generators (a, b) over Rational Field
            sage: J.matrices() == I.matrices()
            True
        """
        algebra = self._algebra
        if not algebra.invertible:
            raise ValueError("the ideal already lies in a free algebra")
        relations = filter(None, map(without_inverses, self._family._relations))
        family = all_right_ideals(FreeAlgebra(algebra.field, algebra.g, algebra.names))._with(relations)
        return family._element(self._quotient.finite("the restriction").entries)

    def extension(self) -> RightIdeal:
        """
        Return the ideal of the group algebra that restricts to this one. Every letter must act invertibly.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B = FreeAlgebra(QQ, 2, 'a,b')
            sage: 'a^-1 - 1/2' in RightIdeal(B, 'a - 2, b - 1').extension()
            True
            sage: RightIdeal(B, 'a - 2, b').extension()
            Traceback (most recent call last):
            ...
            ValueError: there is no extension: the matrix of b is singular
        """
        algebra = self._algebra
        if algebra.invertible:
            raise ValueError("the ideal already lies in a group algebra")
        module = self._quotient.finite("the extension")
        if singular := module.singular_letter():
            raise ValueError(f"there is no extension: the matrix of {singular} is singular")
        family = all_right_ideals(FreeGroup(algebra.names).algebra(algebra.field))
        return family._with(self._family._relations)._element(module.entries)

    # ---- Printing ----

    def _listed(self, tex: bool) -> str | None:
        if self._quotient.is_long():
            return None
        if self._algebra.source and not self._algebra.source.made:
            return joined(map(latex if tex else str, self.gens()), 500 if tex else 200)
        terms = ((lead[1], self._algebra.in_normal_forms(element[0])) for lead, element in self._quotient.basis())
        sums = (format_sum(each, self._algebra.names, tex, lead) for lead, each in terms if each)
        return joined(sums, 500 if tex else 200)

    def _repr_(self) -> str:
        codimension = "infinite codimension" if self.codimension() is Infinity else f"codimension {self.codimension()}"
        basis = self._listed(tex=False)
        if basis is None:
            return (
                f"Right ideal of rank {self.rank()} and {codimension}"
                if self._algebra.is_free
                else f"Right ideal of {codimension}"
            )
        return f"Right ideal ({basis or 0}) of {codimension}"

    def _latex_(self) -> str:
        basis = self._listed(tex=True)
        listed = rf"f_{{1}}, \ldots, f_{{{self._quotient.rank}}}" if basis is None else basis or "0"
        return rf"\left({listed}\right) {self._algebra.latex()}"


class AllRightIdeals(FamilyOverAlgebra):
    _kind = "all right ideals"
    Element = RightIdeal

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, *self._stored_relations()

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        A, plain, *_ = *arguments, ()
        return AllRightIdeals(Algebra(A), plain)

    def _repr_(self) -> str:
        return f"Finitely generated right ideals of {self._acting()}"

    def _member(self, x: Member) -> RightIdeal:
        if (ideal := self._ideal(x)).parent() is self:
            return ideal
        self._require_quotient(ideal._quotient)
        return self._of_quotient(ideal._quotient)

    def _ideal(self, x: Member) -> RightIdeal:
        """Return an ideal of our algebra, with the relations that it has itself."""
        ring = self._algebra.ring
        if not isinstance(x, RightIdeal | Ideal_generic):
            raise outside(TypeError(f"expected a right ideal, not {brief(x)}"))
        if plain_algebra(x.ring()) != ring:
            raise outside(TypeError(f"the ideals lie in two different algebras: {x.ring()} and {ring}"))
        if isinstance(x, RightIdeal):
            if x._algebra != self._algebra:
                raise ValueError("the ideals were made under two values of Permutations.options.mult")
            return x
        if (side := side_of(x, self._algebra)) != "right":
            raise ValueError(f"this is a {side.replace('twos', 'two-s')} ideal; make a right one with side='right'")
        return RightIdeal(ring, list(x.gens()))

    def _an_element_(self) -> RightIdeal:
        if self._algebra.source or self._plain:
            return self._generated([{(): self._algebra.field.one()}])
        letters = range(1, 2 if self._algebra.is_free else self._algebra.g + 1)
        return RightIdeal(self._algebra.ring, [{(x,): 1, (): -1} for x in letters])

    def _in_normal_form(self, matrices: Sequence[Any]) -> RightIdeal:
        return self._element(self._algebra.scalars.pack([entry for each in matrices for entry in each.list()]))

    def _annihilator(self, module: Module, base: SageVector) -> RightIdeal:
        return self._of_quotient(
            generated_by(self._algebra, module.letters, compiled_rows(self._algebra.field, [base], module.n))
        )

    def _of_quotient(self, module: Quotient) -> RightIdeal:
        ideal = self._element(module.entries if type(module) is FiniteQuotient else module)
        ideal._quotient = module
        return ideal

    def _generated(self, polynomials: Sequence[Polynomial], limit: int | None = None) -> RightIdeal:
        ideal = self._of_quotient(quotient_of(self._algebra, 1, [[each] for each in polynomials], self._more, limit))
        if self._algebra.is_free and not self._more:
            ideal._given = tuple(polynomials)
        return ideal


def all_right_ideals(A: SageAlgebra, relations: GeneratorsLike = None) -> AllRightIdeals:
    algebra = Algebra(A)
    return AllRightIdeals(algebra, plain_relations(algebra, relations))


def ideal_of_subgroup(subgroup: Subgroup, K: SageField) -> RightIdeal:
    check_field(K)
    family, n = all_right_ideals(group_algebra(subgroup.ambient(), K)), subgroup._table.n
    if subgroup.index() is Infinity:
        graph = LinearGraph(family._algebra.arithmetic, family._algebra.g, True, 1, n)
        for slot, target in enumerate(subgroup._table):
            if target >= 0:
                graph.connect({slot % n: K.one()}, 2 * (slot // n), {target: K.one()})
        return family._of_quotient(quotient_of_graph(family._algebra, graph))
    require_room(family._algebra, n)
    entries = [K.zero()] * (n * len(subgroup._table))
    for slot, target in enumerate(subgroup._table):
        entries[slot * n + target] = K.one()
    return family._element(family._algebra.scalars.pack(entries))
