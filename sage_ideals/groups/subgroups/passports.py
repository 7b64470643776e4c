"""The passports of a set of subgroups of finite index."""

import os

from sage.rings.integer import Integer

from ...core.sets.tabulated_set import TabulatedSet
from ...support.aliases import ExecutorLike, SageCombinatorialObject, SageInteger
from ..formulas.passports import Passport
from ..low_index.constraints import branch_words
from .subgroup import Subgroup


def _passport(H: Subgroup) -> Passport:
    types = map(H._back_end.cycle_type, branch_words(H._family._presentation.g))
    return tuple(tuple(sorted(each.items(), reverse=True)) for each in types)


class WithPassports(TabulatedSet):
    def _passports_by_formula(self) -> dict[Passport, int] | None:
        return None

    def passports(
        self, executor: ExecutorLike = None, checkpoint: str | os.PathLike[str] | None = None
    ) -> dict[tuple[SageCombinatorialObject, ...], SageInteger]:
        """
        Return how many members have each tuple of cycle types: those of the letters, and then that of their product.

        In a free product of cyclic groups, the set of all subgroups with constraints on those types needs no search,
        by Frobenius's formula. Otherwise this is a :meth:`~sage_ideals.core.sets.finite_set.FiniteSet.distribution`.

        INPUT:

        - ``executor`` -- a ``concurrent.futures.Executor`` or a dask ``Client``; by default this machine's cores
        - ``checkpoint`` -- (optional) a file that keeps the progress, so that the same call resumes a killed run

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Subgroups('<a, b | a^2, b^3>', index=6, torsion_free=True).passports()
            {([2, 2, 2], [3, 3], [2, 2, 2]): 1,
             ([2, 2, 2], [3, 3], [4, 1, 1]): 3,
             ([2, 2, 2], [3, 3], [6]): 1}
        """
        from sage.combinat.partition import Partition

        if (counts := self._passports_by_formula()) is None:
            counts = self.distribution(_passport, executor, checkpoint, "passports")
        return {
            tuple(Partition([length for length, times in parts for _ in range(times)]) for parts in passport): Integer(
                count
            )
            for passport, count in sorted(counts.items())
        }
