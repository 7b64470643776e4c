"""The maps from a surface group to a general linear group, which a formula counts at any size."""

from typing import NoReturn

from ...algebras.formulas.kinds import Closed, evaluated
from ...algebras.formulas.surfaces import number_of_linear_maps
from ...core.presentations.presentation import Presentation, presentation_of
from ...core.sets.finite_set import FiniteSet
from ...support.aliases import PlainData, SageGroup, SageInteger, Unread
from ...support.arguments import kinds_of

__all__ = ["CountedMaps"]


def is_counted(presentation: Presentation, Q: Unread) -> bool:
    is_linear = "LinearMatrixGroup_generic" in kinds_of(Q) and not Q._special and Q.base_ring().is_field()
    return bool(is_linear and Q.base_ring().is_finite() and presentation.surface_genus)


def count_of_linear_maps(presentation: Presentation, Q: SageGroup) -> SageInteger:
    genus, n, q = presentation.surface_genus or 0, int(Q.degree()), Q.base_ring().cardinality()
    return evaluated(lambda x: number_of_linear_maps(genus, n, x), q, Closed(genus).seconds(n, q))


class CountedMaps(FiniteSet):
    """
    The maps from a surface group to a ``GL(n, q)`` that is too large to search. It has only its ``cardinality()``.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: Homomorphisms('<a, b | abAB>', GL(10, 2)).cardinality() / GL(10, 2).order()
        1002
    """

    _kind = "counted homomorphisms"

    def __init__(self, G: SageGroup, Q: SageGroup) -> None:
        self._group, self._target = G, Q
        super().__init__(facade=True)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._group, self._target

    def _repr_(self) -> str:
        return f"Homomorphisms from {self._group} to {self._target}"

    def _count(self) -> SageInteger:
        return count_of_linear_maps(presentation_of(self._group), self._target)

    def _is_empty(self) -> bool:
        return False

    def _refuse(self, *arguments: object) -> NoReturn:
        raise OverflowError(f"{self._target} is too large to search; these maps have only their cardinality()")

    _member = _pieces = _iterate_from = _rank = _sample = _refuse  # type: ignore[assignment]
