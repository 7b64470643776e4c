"""A homomorphism from a free or finitely presented group to a finite group."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Self

from sage.categories.groups import Groups
from sage.categories.homset import Hom
from sage.categories.morphism import Morphism
from sage.categories.sets_cat import Sets
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...algebras.ideals.ideal import RightIdeal, all_right_ideals
from ...algebras.modules.module import Module
from ...algebras.modules.reading import read_vector
from ...algebras.representations.representation import Representation, representation_on
from ...algebras.rings.algebra import Algebra
from ...core.presentations.reading import presented_group
from ...groups.finite.finite_groups import group_order
from ...groups.finite_quotients.maps import Images
from ...groups.finite_quotients.matrix_targets import OfMatrices
from ...groups.finite_quotients.reading import revived_target
from ...groups.finite_quotients.targets import OfPermutations, Target
from ...groups.subgroups.subgroup import AllSubgroups, Subgroup, all_subgroups
from ...support import limits
from ...support.aliases import (
    ListLike,
    PlainData,
    SageField,
    SageGroup,
    SageGroupElement,
    SageInteger,
    SageRingElement,
    WordLike,
)
from ...support.defaults import MapOfGroups
from ...support.errors import UndecidedError
from ...support.fields import check_field
from ...support.group_algebras import group_algebra
from ...support.interrupts import guarded
from ...support.storage import Stored

__all__ = ["Homomorphism"]

_SMALL_COVER = 2000  # its homology is quicker to find than the order of a group


class Homomorphism(Stored, MapOfGroups, Morphism):
    """
    A map to a finite group, as :class:`Homomorphisms` gives it. It applies to words in any form.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: rho = Homomorphisms('<a, b | a^2, b^3, (ab)^5>', AlternatingGroup(5)).epimorphisms().first()
        sage: rho('ab').order(), rho('(ab)^5')
        (5, ())
    """

    _kind = "homomorphism"

    def __init__(self, homset: object, target: Target, numbers: Images) -> None:
        Morphism.__init__(self, homset)
        self._target, self._table = target, numbers

    @cached_property
    def _subgroups(self) -> AllSubgroups:
        return all_subgroups(self.domain())

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.domain(), *self._target.description, tuple(map(self._target.plain, self._table))

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> "Homomorphism":
        G, *description, images = arguments
        target = revived_target(*description)
        return next(maps_into(G, target, [tuple(target.number_of_plain(each) or 0 for each in images)]))

    def __copy__(self) -> Self:
        return self

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Homomorphism)
            and self._table == other._table
            and self._subgroups._is_like(other._subgroups)
            and self._target.description == other._target.description
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._table)

    def _repr_type(self) -> str:
        return "Group"

    def _repr_defn(self) -> str:
        written = (x.matrix().rows() if isinstance(self._target, OfMatrices) else x for x in self.images())
        return "\n".join(
            f"{name} |--> {image}" for name, image in zip(self._subgroups._presentation.generators, written)
        )

    def _call_(self, word: WordLike) -> SageGroupElement:
        return self._target.element(self._target.numbered.value(self._subgroups._read(word), self._table))

    def __call__(self, word: WordLike) -> SageGroupElement:
        return self._call_(word)

    def _module(self, field: SageField = None) -> Module:
        target = self._target
        if isinstance(target, OfMatrices):
            matrices, K = list(map(target.matrix, self._table)), target.group.base_ring()
            field = field or (QQ if K is ZZ else K)
            if not field.has_coerce_map_from(K):
                raise TypeError(f"the matrices are over {K}, which does not lie in {field}")
            matrices = [each.change_ring(field) for each in matrices]
        elif isinstance(target, OfPermutations) and field is not None:
            check_field(field)
            limits.require(
                len(self._table) * target.degree**2,
                limits.TABLE_ENTRIES,
                "entries in the matrices",
                "take a smaller degree",
            )
            rows = map(target.numbered.permutation, self._table)
            matrices = [matrix(field, target.degree, dict.fromkeys(enumerate(row), 1), sparse=False) for row in rows]
        else:
            hint = "pass field=" if isinstance(target, OfPermutations) else "take a permutation group"
            raise TypeError(f"a module needs a matrix group, or a permutation group and a field; {hint}")
        check_field(field)
        G = self.domain() if self.domain().ngens() else presented_group("<x | x>")
        return Module.of_matrices(Algebra(group_algebra(G, field)), matrices)

    def images(self) -> tuple[SageGroupElement, ...]:
        r"""
        Return the image of each letter.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [x.order() for x in Homomorphisms('<a, b | a^2, b^3>', SymmetricGroup(3)).epimorphisms()[0].images()]
            [2, 3]
        """
        return tuple(map(self._target.element, self._table[: len(self._subgroups._presentation.generators)]))

    def image(self) -> SageGroup:
        r"""
        Return the subgroup that the images generate.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Homomorphisms('<a, b | a^2, b^3>', SymmetricGroup(3)).distribution(lambda rho: rho.image().order())[6]
            6
        """
        return self._target.subgroup(self._table)

    def is_surjective(self) -> bool:
        r"""
        Return whether the image is the whole group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Homomorphisms('<a, b | a^2, b^3>', SymmetricGroup(3)).distribution(lambda rho: rho.is_surjective())[True]
            6
        """
        return self._target.numbered.order_generated_by(self._table) == self._target.order

    def is_injective(self) -> bool:
        r"""
        Return whether the kernel is trivial. That needs the order of the domain, or a proof that it is larger than the image.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Homomorphisms('<a, b | a^2, b^3, (ab)^7>', PSL(2, 7)).epimorphisms()[0].is_injective()
            False
            sage: Homomorphisms('<a, b | a^2, b^3, (ab)^7, [a,b]^4>', PSL(2, 7)).epimorphisms()[0].is_injective()
            True
        """
        kernel = self.kernel()
        if kernel.index() <= _SMALL_COVER and kernel.betti_number(2):
            return False
        try:
            return bool(group_order(self.domain()) == kernel.index())
        except UndecidedError:
            return kernel.is_trivial()

    def kernel(self) -> Subgroup:
        r"""
        Return the kernel. Its table of cosets is built only when something needs it.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: N = Homomorphisms('<a, b | a^2, b^3, (ab)^7>', PSL(2, 7)).epimorphisms()[0].kernel()
            sage: N.index(), N.genus()
            (168, 3)
        """
        order = self._target.numbered.order_generated_by(self._table)
        return self._subgroups._normal(self._target.regular_action(self._table, order))

    @guarded
    def representation(self, field: SageField = None) -> Representation:
        """
        Return the module of the domain on the row vectors, or on the points over ``field``. It keeps the relators.

        INPUT:

        - ``field`` -- an exact field. Permutations need one; for matrices it is by default their own

        EXAMPLES::

            sage: from sage_ideals import *
            sage: rho = Homomorphisms('<a, b | aba = bab>', SL(2, 5)).epimorphisms().first()
            sage: rho.representation().homology_dimension() == rho.homology_dimension()
            True
        """
        return representation_on(self._module(field))

    @guarded
    def ideal(self, v: ListLike, field: SageField = None) -> RightIdeal:
        r"""
        Return the annihilator of a row vector, for matrices over a field. Its quotient is the submodule that ``v`` generates.

        The ideal lies in the algebra of the free group, and remembers the relators, as one made with ``relations=`` does.

        INPUT:

        - ``v`` -- a row vector, or a list of scalars
        - ``field`` -- an exact field. Permutations need one; for matrices it is by default their own

        EXAMPLES::

            sage: from sage_ideals import *
            sage: rho = Homomorphisms('<a, b | aba = bab>', SL(2, 5)).epimorphisms()[0]
            sage: I = rho.ideal([1, 0]); I.codimension(), I.is_maximal(), 'aba - bab' in I
            (2, True, True)
        """
        module = self._module(field)
        family = all_right_ideals(module.algebra.free_cover())._with(module.algebra.relations)
        return family._annihilator(module, read_vector(module, v))

    @guarded
    def is_absolutely_irreducible(self, field: SageField = None) -> bool:
        r"""
        Return whether the matrices have no invariant subspace over any extension of their field.

        INPUT:

        - ``field`` -- an exact field. Permutations need one; for matrices it is by default their own

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Homomorphisms('<a, b | aBAbaBabAB>', SL(2, 7)).conjugacy_class_representatives()
            sage: S.distribution(lambda rho: rho.is_absolutely_irreducible())[True]
            20
        """
        return self.representation(field).is_absolutely_simple()

    @guarded
    def homology_dimension(self, field: SageField = None) -> SageInteger:
        r"""
        Return the dimension of the first homology of the domain, with coefficients in the row vectors.

        Permutations need a ``field``, over which they act as matrices.

        INPUT:

        - ``field`` -- an exact field. Permutations need one; for matrices it is by default their own

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Homomorphisms('<a, b | aba = bab>', SL(2, 5)).epimorphisms()
            sage: {rho.homology_dimension() for rho in S.conjugacy_class_representatives()}
            {0}
        """
        return self.representation(field).homology_dimension()

    @guarded
    def twisted_alexander_polynomial(self, degrees: ListLike = None, field: SageField = None) -> SageRingElement:
        r"""
        Return the invariant of Wada, normalised as in :meth:`~sage_ideals.algebras.ideals.ideal.RightIdeal.twisted_alexander_polynomial`.

        Permutations need a ``field``, over which they act as matrices.

        INPUT:

        - ``degrees`` -- (optional) the map to the integers, as a list or a dict by letter. With a vector for
          each letter, the result has the variables ``t1, t2, ...``. It is needed only if the
          first Betti number is above 1
        - ``field`` -- an exact field. Permutations need one; for matrices it is by default their own

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Homomorphisms('<a, b | aba = bab>', SL(2, 5)).epimorphisms()
            sage: {rho.twisted_alexander_polynomial() for rho in S.conjugacy_class_representatives()}
            {t^2 + 1}
        """
        return self.representation(field).twisted_alexander_polynomial(degrees)


def maps_into(G: SageGroup, target: Target, each: Iterable[Images]) -> Iterator[Homomorphism]:
    homset = Hom(G, target.group, Groups() if target.group in Groups() else Sets())
    in_category = homset.__make_element_class__(Homomorphism)
    return (in_category(homset, target, numbers) for numbers in each)
