"""What a right ideal is made of: its quotient, finite or folded."""

from __future__ import annotations

from functools import cached_property
from math import isqrt
from typing import TYPE_CHECKING, Self, cast

from ..enumeration.families import OrderedByInclusion, TableElement
from ..linear.algebras import Algebra
from ..modules.quotients import FiniteQuotient, Quotient
from ..support.aliases import IdealLike
from ..support.fields import Entries
from ..words.free_words import Polynomial

if TYPE_CHECKING:
    from .ideal import AllRightIdeals


class IdealBase(OrderedByInclusion, TableElement):
    """A listed ideal has only the entries of its matrices as its table. One whose matrices are infinite or not yet made has its quotient there."""

    _table: Entries | Quotient
    _given: tuple[Polynomial, ...] | None = None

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

    def _require_free_algebra(self, what: str) -> None:
        if not self._algebra.is_free:
            raise TypeError(
                f"{what} needs a free group, and this group has relators; lift() is the preimage in its algebra"
            )

    def _generators(self) -> list[Polynomial]:
        return [element[0] for _, element in self._quotient.basis()]

    def _peer(self, other: IdealLike) -> Self:
        return cast(Self, self._family._member(other))

    def _is_inside(self, other: Self) -> bool:
        return self._quotient.is_inside(other._quotient)
