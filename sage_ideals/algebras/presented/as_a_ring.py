"""What Sage asks of any ring. Its own answers are placeholders, or assume that the ring is commutative."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations, product
from typing import TYPE_CHECKING, Any, cast

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...support.aliases import GeneratorsLike, SageInteger, SageMatrix, SageRing, SageRingElement
from ...support.arguments import brief, is_integer
from ...support.defaults import refusal
from ...support.errors import UndecidedError
from ...support.interrupts import guarded
from ..rings.algebra import Algebra
from .one_sided import OneSidedIdeal

if TYPE_CHECKING:
    from .elements import PresentedAlgebraElement
    from .presented_algebra import PresentedAlgebra

_COMMUTATIVE_ONLY = "Sage has this for commutative rings alone; take a quotient of a polynomial ring"


class AsARing:
    @property
    def _ring(self) -> PresentedAlgebra:
        return cast("PresentedAlgebra", self)

    def __iter__(self) -> Iterator[PresentedAlgebraElement]:
        B = self._ring
        if not B.is_finite():
            raise NotImplementedError("the ring has infinitely many elements; iterate over its basis()")
        scalars = B._algebra.scalars
        ordinals = product(range(scalars.q or 1), repeat=int(B.dimension()))
        return (B.from_vector(list(map(scalars.element, reversed(each)))) for each in ordinals)

    def characteristic(self) -> SageInteger:
        """
        Return that of the field, or 1 for the zero ring.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [PresentedAlgebra(GF(3), text).characteristic() for text in ('<x | x^2>', '<x | x, x - 1>')]
            [3, 1]
        """
        return Integer(1 if self.is_zero() else self._ring.base_ring().characteristic())

    def is_zero(self) -> bool:
        """
        Return whether 1 is 0.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy = 1, yx = 2>').is_zero()
            True
        """
        B = self._ring
        # A map to the field, with all the letters at 0 or at 1, needs no Groebner basis.
        relations = B._rewriting.relations
        has_point = not any(sum(f.values()) for f in relations) or not (
            B._algebra.invertible or any(() in f for f in relations)
        )
        return not has_point and not B.one()

    def is_field(self, proof: bool = True) -> bool:
        """
        Return whether the ring is a field.

        INPUT:

        - ``proof`` -- ignored: the answer is always proved

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [PresentedAlgebra(K, '<i | i^2 = -1>').is_field() for K in (GF(3), GF(5))]
            [True, False]
        """
        B = self._ring
        if not B.is_commutative() or B.dimension() is Infinity:  # Zariski's lemma
            return False
        return bool(B.dimension() == 1 or (B.dimension() and B.regular_representation().is_simple()))

    def is_prime_field(self) -> bool:
        """
        Return whether the ring is the rationals, or the integers modulo a prime.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x = 2>').is_prime_field()
            True
        """
        return bool(self._ring.base_ring().is_prime_field() and self._ring.dimension() == 1)

    def is_integral_domain(self, proof: bool = True) -> bool:
        """
        Return whether the ring is commutative, and has no zero divisors. In infinite dimension this may be undecided.

        INPUT:

        - ``proof`` -- ignored: the answer is always proved

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x^2>').is_integral_domain()
            False
        """
        B = self._ring
        if not B.is_commutative() or B.dimension() is not Infinity:
            return self.is_field()
        if B.gelfand_kirillov_dimension() == B.ngens():  # no polynomial vanishes
            return True
        raise UndecidedError(
            "zero divisors are not sought in infinite dimension; ask Sage's ideal whether it is_prime()"
        )

    @guarded
    def is_noetherian(self) -> bool:
        """
        Return whether each chain of one-sided ideals ends, where the dimension or the growth shows that.

        ALGORITHM:

        It does in finite dimension, and if the ring is commutative. A graded algebra of exponential growth is not
        Noetherian [SZ]_.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [PresentedAlgebra(QQ, text).is_noetherian() for text in ('<x, y | xy = yx>', '<x, y | x^2>')]
            [True, False]
        """
        B = self._ring
        if B.dimension() is not Infinity or B.is_commutative():
            return True
        if B.is_graded() and B.gelfand_kirillov_dimension() is Infinity:
            return False
        raise UndecidedError(
            "the ring is not commutative and has infinite dimension, and no test tells if it is Noetherian"
        )

    def is_subring(self, other: SageRing) -> bool:
        """
        Return whether there is a canonical map to another ring, and it is injective.

        INPUT:

        - ``other`` -- a ring

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B = PresentedAlgebra(QQ, '<x | x^2>')
            sage: B.is_subring(B.quotient('x^3')), B.is_subring(B.quotient('x'))
            (True, False)
        """
        B = self._ring
        if not hasattr(other, "has_coerce_map_from"):
            raise TypeError(f"expected a ring, not {brief(other)}")
        if not other.has_coerce_map_from(B):
            return False
        if isinstance(other, AsARing):
            return not any(map(B._element, other._ring._rewriting.added))
        if isinstance(base := other.base_ring(), AsARing):  # its matrices and polynomials
            return self.is_subring(base) and (self.is_zero() or not other.is_zero())
        raise UndecidedError(f"the map to {brief(other)} is not known to be injective")

    def ideal(self, *gens: GeneratorsLike, side: str = "twosided", coerce: bool = True) -> Any:
        """
        Return the :class:`TwoSidedIdeal` that some elements generate, or one of Sage's ideals on one side.

        INPUT:

        - ``gens`` -- elements, or a list or a text of them
        - ``side`` -- (default: ``'twosided'``) or ``'left'`` or ``'right'``, as ``B * [x]`` and ``[x] * B`` pass
        - ``coerce`` -- ignored

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B.<x,y> = PresentedAlgebra(QQ, '<x, y | x^2, y^2, xy + yx>')
            sage: B.ideal(x) == B.ideal(2*x), x*y in B.ideal(x), y in B * [x]
            (True, True, False)
        """
        from ..ideals.two_sided import TwoSidedIdeal

        given = gens[0] if len(gens) == 1 and not is_integer(gens[0]) else list(gens)
        return TwoSidedIdeal(self, given) if side == "twosided" else self._one_sided(given, side)

    principal_ideal = ideal

    def zero_ideal(self) -> Any:
        """
        Return the two-sided ideal that is zero.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x^3>').zero_ideal().codimension()
            3
        """
        return self.ideal([])

    def unit_ideal(self) -> Any:
        """
        Return the whole algebra, as a two-sided ideal.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x^3>').unit_ideal().codimension()
            0
        """
        return self.ideal("1 = 0")

    def _one_sided(self, gens: Any, side: str) -> OneSidedIdeal:
        polynomials = Algebra(self, may_lack_letters=True).read_all(gens.gens() if hasattr(gens, "ring") else gens)
        return OneSidedIdeal(self, list(map(self._ring._element, polynomials or [{}])), side=side)

    def _require_commuting(self, square: SageMatrix) -> None:
        if any(x * y != y * x for x, y in combinations(square.dict().values(), 2)):
            raise TypeError(
                "the entries do not commute, so there is no determinant, and Sage's inverse needs one; in finite dimension,"
                " take the block matrix of their to_matrix()"
            )

    def _matrix_charpoly(self, square: SageMatrix, variable: str) -> SageRingElement:
        self._require_commuting(square)
        return square._charpoly_df(variable)

    def _matrix_determinant(self, square: SageMatrix) -> SageRingElement:
        return (-1) ** square.nrows() * self._matrix_charpoly(square, "x")[0]

    tensor = tensor_square = refusal("write a tensor product as a presented algebra on the letters of both")
    representation = trivial_representation = refusal("a module is made by Representation(B, matrices)")
    hochschild_complex = refusal(
        "Sage's complex needs tensor products, which a presented algebra lacks; see hochschild_dimension()"
    )
    localization = is_integrally_closed = zeta = zeta_order = refusal(_COMMUTATIVE_ONLY)
    nilradical = refusal("the nilpotent elements need not form an ideal; see radical_basis()")
    free_module = submodule = quotient_module = intersection = echelon_form = refusal(
        "subspaces are those of Sage's vectors: use to_vector() and from_vector()"
    )
    algebra = cayley_graph = magma_generators = semigroup_generators = submonoid = subsemigroup = refusal(
        "this is for a monoid, and not for a ring; the letters are algebra_generators()"
    )
    from_base_ring_from_one_basis = one_from_one_basis = refusal("1 need not be a normal word; use one()")
    has_standard_involution = refusal("a standard involution is sought in Sage's quaternion algebras alone")
