"""The action of a finite quotient on itself, known by a small faithful one."""

from collections.abc import Sequence
from typing import NamedTuple

from ...core.graphs.table import Table
from ...support import limits
from ..finite.finite_groups import order_in_gap
from ..finite.finite_images import in_permutation_group
from ..finite.orbits import by_permutations


class RegularAction(NamedTuple):
    """The letters as permutations, the order of the group that they generate, and a base of it if one is known."""

    small: Table
    order: int
    base: Sequence[int] | None = None

    def fits(self) -> bool:
        return self.order <= limits.COSETS and self.order * self.small.g <= limits.TABLE_ENTRIES

    def table(self) -> Table:
        if not self.fits():
            most = min(limits.COSETS, limits.TABLE_ENTRIES // self.small.g)
            limits.refuse(most, "cosets", "index(), membership, genus() and quotient_group() need no table")
        rows = self.small.rows()[::2]
        return (self.base is not None and by_permutations(rows, [], self.base, self.order)) or in_permutation_group(
            rows, []
        )

    def has_kernel_of(self, other: "RegularAction") -> bool:
        """Return whether the two actions side by side generate no more than each."""
        if self.order != other.order or self.small == other.small:
            return self.order == other.order
        rows = [[*self.small.row(x), *(self.small.n + p for p in other.small.row(x))] for x in range(self.small.g)]
        return bool(order_in_gap(rows) == self.order)
