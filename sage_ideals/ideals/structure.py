"""The methods of an ideal that concern the structure of its quotient."""

from __future__ import annotations

from itertools import combinations
from typing import TYPE_CHECKING

from ..modules.decomposition import (
    are_isomorphic,
    composition_factors,
    image_algebra,
    is_absolutely_simple,
    is_simple,
    isomorphism,
)
from ..modules.quotients import FiniteQuotient
from ..support.aliases import IdealLike, SageMatrix
from ..support.interrupts import guarded
from .base import IdealBase

if TYPE_CHECKING:
    from .ideal import RightIdeal


class StructureMethods(IdealBase):
    def is_maximal(self) -> bool:
        """
        Return whether the quotient is a simple module.

        Over a field of at most 65,536 elements this uses GAP's MeatAxe. Over another it uses
        Norton's test, and raises :class:`UndecidedError` where that cannot decide,
        as for the quaternions.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: [RightIdeal(F.algebra(K), 'a^2 + 1, b - 1, ab - a').is_maximal() for K in (GF(3), GF(5), QQ)]
            [True, False, True]
        """
        return is_simple(self._quotient.finite("maximality"))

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
        return is_absolutely_simple(self._quotient.finite("absolute simplicity"))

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
        return list(map(self._family._of_quotient, composition_factors(self._quotient.finite("a composition series"))))

    @guarded
    def has_isomorphic_quotient(
        self, other: IdealLike, certificate: bool = False
    ) -> bool | tuple[bool, SageMatrix | None]:
        """
        Return whether the quotients by the two ideals are isomorphic modules.

        With ``certificate=True``, return ``(True, T)`` with a matrix that takes this quotient to the other, or ``(False, None)``.

        Over an infinite field, a "no" may need a symbolic determinant. Past
        codimension 8 that raises :class:`UndecidedError`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, 'a^2 + 1, b - 1, ab + a')
            sage: J = RightIdeal.from_matrices(A, I.matrices(), vector=[1, 2])
            sage: I == J, I.has_isomorphic_quotient(J)
            (False, True)
        """
        first, second = (each._quotient.finite("isomorphism of quotients") for each in (self, self._peer(other)))
        if not certificate:
            return are_isomorphic(first, second)
        found = isomorphism(first, second)
        return found is not None, found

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
        module = self._quotient
        if not isinstance(module, FiniteQuotient):
            return not module.rank
        matrices, space = module.matrices(), self._algebra.matrix_space(module.n)

        def is_map_of_modules(letter: SageMatrix) -> bool:
            """Multiplying on the left by a letter must be one."""
            rows = [letter[0]]
            for state, x in module.forest[0][1:]:
                rows.append(rows[state] * matrices[x])
            left = space(rows)
            return all(left * each == each * left for each in matrices)

        return not module.n or module.calculate(lambda: all(map(is_map_of_modules, matrices)))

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
        module = self._quotient.finite("the action on the quotient")
        return module.calculate(lambda: all(x * y == y * x for x, y in combinations(module.matrices(), 2)))
