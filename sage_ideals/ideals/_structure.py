"""The methods of an ideal that concern the structure of its quotient."""

from random import Random
from typing import Any

from sage.matrix.constructor import matrix
from sage.matrix.special import block_diagonal_matrix
from sage.modules.free_module_element import vector
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..core import _limits as limits
from . import _modules as modules
from ._submodules import finite_submodule, gap_module, meataxe, norton_submodule

_LARGEST_FOR_ANNIHILATOR = 100
_LARGEST_FOR_DETERMINANT = 8


def _combination(weights: Any, matrices: list[Any]) -> Any:
    return sum(weight * each for weight, each in zip(weights, matrices))


class StructureMethods:
    def _homomorphisms(self: Any, other: Any) -> list[Any]:
        """Return a basis of the maps between the quotients: they send 1 to the vectors that this ideal kills."""
        targets = other.matrices()
        images = modules.along_tree(self._tree, targets[0].parent().one(), targets)
        for left, code, right in self._presentation.basis:
            defect = images[next(iter(left))] * targets[code // 2] - sum(c * images[j] for j, c in right.items())
            if defect:
                kernel = defect.left_kernel().basis_matrix()
                images = [kernel * image for image in images]
        return [matrix([image[i] for image in images]) for i in range(images[0].nrows())]

    def _proper_submodule(self: Any) -> Any:
        if self._n == 1:
            return None
        if self._algebra.scalars.q is not None:
            return finite_submodule(self._algebra.scalars, self.matrices())
        return norton_submodule(self.matrices(), self._homomorphisms(self))

    def is_maximal(self: Any) -> bool:
        """
        Return whether the quotient is a simple module.

        Over a finite field this uses GAP's MeatAxe. Over another field it uses
        Norton's test, and raises ``NotImplementedError`` where that cannot decide,
        as for the quaternions.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: [RightIdeal(F.algebra(K), 'a^2 + 1, b - 1, ab - a').is_maximal() for K in (GF(3), GF(5), QQ)]
            [True, False, True]
        """
        self._require_finite("maximality")
        return not self._is_whole and self._proper_submodule() is None

    def is_absolutely_simple(self: Any) -> bool:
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
        self._require_finite("absolute simplicity")
        if self._is_whole or len(self._homomorphisms(self)) > 1:
            return False
        try:
            return self.is_maximal()
        except NotImplementedError:
            return self.largest_two_sided_ideal()._n == self._n**2  # Burnside's theorem

    def composition_factors(self: Any) -> list[Any]:
        """
        Return maximal ideals whose quotients are the composition factors of this quotient, smallest first.

        Only the isomorphism classes are canonical: compare with :meth:`has_isomorphic_quotient`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: I = RightIdeal(F.algebra(GF(5)), 'a^2 + 1, b - 1, ab - a')
            sage: sorted(J.matrices()[0][0, 0] for J in I.composition_factors())
            [2, 3]
        """
        self._require_finite("a composition series")
        factors, pending = [], [] if self._is_whole else [self]
        while pending:
            ideal = pending.pop()
            generator, matrices = ideal._proper_submodule(), ideal.matrices()
            if generator is None:
                factors.append(ideal)
                continue
            projection = modules.spin(matrices, generator).right_kernel().basis_matrix().transpose()
            above = [projection.solve_right(each * projection) for each in matrices]
            pending += [
                self.parent()._annihilator(above, projection[0]),
                self.parent()._annihilator(matrices, generator),
            ]
        return sorted(factors, key=lambda factor: factor._n)

    def has_isomorphic_quotient(self: Any, other: Any) -> bool:
        """
        Return whether the quotients by the two ideals are isomorphic modules.

        Over an infinite field, a "no" may need a symbolic determinant. Past
        codimension 8 that raises ``NotImplementedError``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, 'a^2 + 1, b - 1, ab + a')
            sage: J = RightIdeal.from_matrices(A, I.matrices(), vector=[1, 2])
            sage: I == J, I.has_isomorphic_quotient(J)
            (False, True)
        """
        other = self._peer(other)
        for ideal in (self, other):
            ideal._require_finite("isomorphism of quotients")
        if self == other or self._n != other._n:
            return self == other
        if any(x.charpoly() != y.charpoly() for x, y in zip(self.matrices(), other.matrices())):
            return False
        maps = self._homomorphisms(other)
        pairs = (self, self), (other, other), (other, self)
        if not maps or any(len(source._homomorphisms(target)) != len(maps) for source, target in pairs):
            return False
        scalars, random = self._algebra.scalars, Random(0)
        for _ in range(20):
            codes = (random.randrange(scalars.q or 100) for _ in maps)
            weights = map(scalars.field if scalars.q is None else scalars.element, codes)
            if _combination(weights, maps).rank() == self._n:
                return True
        if scalars.q is not None:
            found = meataxe("IsomorphismModules")(*(gap_module(scalars, ideal.matrices()) for ideal in (self, other)))
            return not found.IsBool()
        if self._n > _LARGEST_FOR_DETERMINANT:
            raise NotImplementedError(
                f"no isomorphism was found, and past codimension {_LARGEST_FOR_DETERMINANT} a proof needs a finite field"
            )
        ring = PolynomialRing(scalars.field, len(maps), "weight")
        return bool(_combination(ring.gens(), [each.change_ring(ring) for each in maps]).determinant())

    def is_two_sided(self: Any) -> bool:
        """
        Return whether the ideal is also a left ideal. At infinite codimension, only the zero ideal is.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: [RightIdeal(A, gens).is_two_sided() for gens in ('a - 1, b - 1', 'a^2 + 1, b - 1, ab + a', 'a - 1')]
            [True, False, False]
        """
        if self._table is None or self._is_whole:
            return self._is_whole or not self.rank()
        matrices, space = self.matrices(), self.parent()._space(self._n)
        # Multiplying on the left by a letter must be a map of modules.
        lefts = (space(modules.along_tree(self._tree, each[0], matrices)) for each in matrices)
        return all(left * each == each * left for left in lefts for each in matrices)

    def largest_two_sided_ideal(self: Any) -> Any:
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
        if self._table is None:
            return self.parent()._of_graph(self.parent()._new_graph())
        if self.is_two_sided():
            return self
        n = self._n
        limits.require(n, _LARGEST_FOR_ANNIHILATOR, "dimensions to square", "test an element with action(f) == 0")
        copies = [block_diagonal_matrix([each] * n, sparse=False) for each in self.matrices()]
        return self.parent()._annihilator(copies, vector(self.parent()._space(n).one().list()))

    def letters_commute(self: Any) -> bool:
        """
        Return whether the letters commute on the quotient. Then the ideal is two-sided.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^2 + 1, b - 1, ab - a').letters_commute()
            True
        """
        self._require_finite("the action on the quotient")
        matrices = self.matrices()
        return all(x * y == y * x for i, x in enumerate(matrices) for y in matrices[:i])
