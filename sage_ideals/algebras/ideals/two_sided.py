"""Two-sided ideals from generators."""

from sage.rings.infinity import Infinity
from sage.structure.sage_object import SageObject

from ...core.words.printing import counted
from ...support.aliases import (
    ElementLike,
    GeneratorsLike,
    IntegerLike,
    PlainData,
    SageAlgebra,
    SageAlgebraElement,
    SageInteger,
)
from ...support.arguments import read_size
from ...support.errors import unless_outside
from ...support.interrupts import guarded
from ...support.storage import Stored
from ..folding.rewriting import Rewriting
from ..modules.generating import quotient_with_relations
from ..modules.stored import plain_terms, revived_terms
from ..rings.algebra import Algebra
from .ideal import RightIdeal, all_right_ideals

__all__ = ["TwoSidedIdeal", "two_sided_ideal"]


class TwoSidedIdeal(Stored, SageObject):
    """
    A two-sided ideal of infinite codimension, held as a complete Groebner basis. It has ``in`` and ``==``.

    As a right ideal it is not finitely generated, so it is no :class:`RightIdeal`.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: weyl = two_sided_ideal(FreeAlgebra(QQ, 2, 'd,x'), 'dx - xd = 1'); weyl
        Two-sided ideal of infinite codimension, with a basis of 1 element
        sage: 'd x^3 - x^3 d - 3 x^2' in weyl, 'd' in weyl
        (True, False)


    TESTS::

        sage: TestSuite(weyl).run()
    """

    _kind = "two-sided ideal"

    def __init__(self, rewriting: Rewriting) -> None:
        self._rewriting, self._algebra = rewriting, rewriting.algebra

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        basis = tuple(plain_terms(self._algebra.field, each) for each in self._rewriting.basis)
        return self._algebra.ring, basis, *["last letter largest"] * self._rewriting.is_reversed

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> "TwoSidedIdeal":
        A, basis, *order = arguments
        return cls(Rewriting(Algebra(A), [revived_terms(A.base_ring(), each) for each in basis], bool(order)))

    def _repr_(self) -> str:
        return (
            f"Two-sided ideal of infinite codimension, with a basis of {counted(len(self._rewriting.basis), 'element')}"
        )

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, TwoSidedIdeal) or other._algebra.ring is not self._algebra.ring:
            return False
        pairs = (self._rewriting, other._rewriting), (other._rewriting, self._rewriting)
        return not any(ours.reduce(each) for ours, theirs in pairs for each in theirs.basis)

    def __hash__(self) -> int:
        return hash(self._algebra.names)

    def __contains__(self, element: ElementLike) -> bool:
        return unless_outside(lambda: not self._rewriting.reduce(self._algebra.read(element)))

    def codimension(self) -> SageInteger:
        """
        Return infinity.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'd,x'), 'dx - xd = 1').codimension()
            +Infinity
        """
        return Infinity

    def reduce(self, element: ElementLike) -> SageAlgebraElement:
        """
        Return the normal form of an element, in the order by length in which the first letter is the largest.

        Where only the opposite order of the letters gave a complete basis, the last letter is the largest.

        INPUT:

        - ``element`` -- an element of the algebra, in any form: text, a dict from words to scalars, a word or a scalar

        EXAMPLES::

            sage: from sage_ideals import *
            sage: two_sided_ideal(FreeAlgebra(QQ, 2, 'd,x'), 'dx - xd = 1').reduce('d x^2')
            2*x + x^2*d
        """
        return self._algebra.elements([self._rewriting.reduce(self._algebra.read(element))])[0]


@guarded
def two_sided_ideal(A: SageAlgebra, gens: GeneratorsLike, limit: IntegerLike = None) -> RightIdeal | TwoSidedIdeal:
    """
    Return the two-sided ideal that elements or equations generate, or the relators of a presented group.

    A bare word is a generator, so in a group algebra it gives everything: write ``'w = 1'``. If a complete basis
    shows the codimension to be infinite, the result is a :class:`~sage_ideals.algebras.ideals.two_sided.TwoSidedIdeal`.
    Over ``QQ`` and prime fields, Singular's Letterplace seeks one for a fixed number of steps.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``gens`` -- elements or equations, as a list or a text; or a presented group
    - ``limit`` -- (optional) positive integer; the most vectors of the enumeration

    EXAMPLES::

        sage: from sage_ideals import *
        sage: A = FreeGroup('a,b').algebra(QQ)
        sage: two_sided_ideal(A, ['(a-2)*(a+1)', '(b-2)*(b+1)', 'aba = bab']).codimension()
        6
    """
    family, limit = all_right_ideals(A), None if limit is None else read_size(limit, "limit", 1)
    algebra = family._algebra
    if not (relations := [*algebra.relations, *algebra.read_relations(gens, words_are_one=False)]):
        return family._generated([])
    module = quotient_with_relations(algebra, 1, [], relations, limit)
    return TwoSidedIdeal(module) if isinstance(module, Rewriting) else family._of_quotient(module)
