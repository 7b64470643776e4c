"""A finite matrix group as a target."""

from collections.abc import Sequence
from contextlib import suppress
from functools import cached_property, lru_cache
from math import isqrt, lcm
from typing import Any

from sage.categories.groups import Groups
from sage.groups.matrix_gps.finitely_generated import FinitelyGeneratedMatrixGroup_generic
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.groups.matrix_gps.named_group import NamedMatrixGroup_generic
from sage.libs.gap.element import GapElement
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.structure.element import Matrix, parent

from ...support import limits
from ...support.aliases import ElementLike, PlainData, SageGroup, SageGroupElement, SageInteger, SageMatrix, SageVector
from ...support.arguments import brief
from ...support.gap_fields import has_other_modulus, matrix_from_gap
from ...support.plain_parents import plain_scalars, revived_scalars
from ..finite.group_elements import generating_matrices, matrix_of
from .targets import Target


class _FiniteMatrixGroup(FinitelyGeneratedMatrixGroup_generic):
    """Sage's class asks itself for ever how large it is."""

    def cardinality(self) -> SageInteger:
        return Integer(OfMatrices(self).order)

    order = cardinality

    def is_finite(self) -> bool:
        return True


def matrix_group(matrices: Sequence[SageMatrix]) -> SageGroup:
    """Sage cannot give GAP every ring, nor a field whose modulus is not Conway's. The matrices generate a finite group."""
    from sage.groups.matrix_gps.finitely_generated import MatrixGroup

    with suppress(NotImplementedError):
        return MatrixGroup(matrices)
    K = matrices[0].base_ring()
    frozen = [matrix(each, immutable=True) for each in matrices]
    return _FiniteMatrixGroup(Integer(frozen[0].nrows()), K, frozen, category=Groups().Finite())


class OfMatrices(Target):
    """
    The points are vectors, up to the scalars of an order prime to the size and to the orders of the determinants.

    Those scalars meet the group in 1, so the action is still faithful, and SL(2, 101) has 408 points in place of 10,200.
    """

    def __init__(self, group: SageGroup) -> None:
        K, n = group.base_ring(), group.degree()
        if not K.is_exact() or not (K.is_finite() or group.is_finite()):
            raise ValueError(f"the group must be finite and exact, unlike {brief(group)}")
        matrices = generating_matrices(group)
        self.group = matrix_group(matrices) if has_other_modulus(K) else group
        self._scalars, self._determinants = 1, 1
        if isinstance(K, FiniteField):
            self._determinants = lcm(*(int(each.det().multiplicative_order()) for each in matrices))
            self._scalars = int((K.order() - 1).prime_to_m_part(n * self._determinants))
        units = list(matrix.identity(K, n))
        self._points: list[SageVector] = []
        self._places: dict[SageVector, int] = {}
        # The sum of the unit vectors tells the scalars of their images apart.
        self._frame = [self._place(each) for each in units + [sum(units)] * (self._scalars > 1)]
        rows: list[list[int]] = [[] for _ in matrices]
        for point in self._points:
            for row, each in zip(rows, matrices):
                row.append(self._place(point * each))
        self.description = "matrices", K, tuple(plain_scalars(K, each.list()) for each in matrices)
        # Neighbouring maps share images, and each method of a map asks for them again.
        self.matrix = lru_cache(maxsize=256)(self._matrix)
        super().__init__(rows)
        if isinstance(group, NamedMatrixGroup_generic) and group.order() != self.order:
            raise ValueError(
                f"Sage's generators of {brief(group)} make {self.order:,} elements, not {group.order():,};"
                " pass a MatrixGroup on generators of your own"
            )

    def _part_in_scalars(self, x: Any) -> Any:
        """Return the component of a unit of the field in the group of the scalars that do not count."""
        return x**self._projection if self._scalars > 1 else x.parent().one()

    @cached_property
    def _projection(self) -> int:
        others = int(self.group.base_ring().order() - 1) // self._scalars
        return others * pow(others, -1, self._scalars)

    def _point(self, vector: SageVector) -> SageVector:
        vector = vector * ~self._part_in_scalars(next(filter(None, vector))) if self._scalars > 1 else vector[:]
        vector.set_immutable()
        return vector

    def _place(self, vector: SageVector) -> int:
        vector = self._point(vector)
        if self._places.setdefault(vector, len(self._points)) == len(self._points):
            self._points.append(vector)
            limits.require(
                len(self._points),
                isqrt(limits.CHAIN_ENTRIES),
                "vectors on which the matrices act",
                "take a smaller group",
            )
        return self._places[vector]

    def _matrix(self, number: int) -> SageMatrix:
        row, n = self.numbered.permutation(number), self.group.degree()
        images = [self._points[row[place]] for place in self._frame]
        found = self.group.matrix_space()(images[:n])
        if self._scalars > 1:
            found = matrix.diagonal(found.solve_left(images[n])) * found
            found /= self._part_in_scalars(found.det()) ** pow(n, -1, self._scalars)
        found = found.dense_matrix()
        found.set_immutable()
        return found

    def plain_element(self, x: ElementLike) -> PlainData:
        K = self.group.base_ring()
        if isinstance(x, GapElement):
            if not x.IsMatrix() or x.Characteristic() != K.characteristic():
                raise TypeError(f"{brief(x)} is no matrix over {K}")
            x = matrix_from_gap(x, K)
        elif isinstance(parent(x), MatrixGroup_base):
            x = matrix_of(x)
        elif not isinstance(x, Matrix) and not (isinstance(x, list) and all(isinstance(row, list) for row in x)):
            x = self.group(x).matrix()
        return plain_scalars(K, self.group.matrix_space()(x).list())

    def plain(self, number: int) -> PlainData:
        return plain_scalars(self.group.base_ring(), self.matrix(number).list())

    def number_of_plain(self, plain: PlainData) -> int | None:
        """The points tell a matrix only up to a scalar."""
        given = self.group.matrix_space()(revived_scalars(self.group.base_ring(), plain))
        if not given.is_invertible():
            return None
        found = self.numbered.number([self._places.get(self._point(point * given), -1) for point in self._points])
        return found if found is not None and self.matrix(found) == given else None

    def element(self, number: int) -> SageGroupElement:
        return self.group.element_class(self.group, self.matrix(number), check=False)

    def subgroup(self, numbers: Sequence[int]) -> SageGroup:
        if not has_other_modulus(self.group.base_ring()):
            with suppress(NotImplementedError):
                return super().subgroup(numbers)
        return matrix_group(list(map(self.matrix, numbers)))
