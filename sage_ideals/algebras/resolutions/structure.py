"""The way to the basic algebra that suits an algebra of finite dimension."""

from contextlib import suppress

from ...support.errors import UndecidedError
from ..groebner.rewriting import Rewriting
from .condensation import ByLifting, Semisimple
from .finite_algebra import FiniteAlgebra
from .group_algebras import GroupAlgebra
from .idempotents import BasicAlgebra
from .simples import faithful_rows


def structure_of(rewriting: Rewriting, dimension: int) -> FiniteAlgebra:
    if basic := BasicAlgebra(rewriting, dimension).if_seen_to_be_basic():
        return basic
    general, semisimple = ByLifting(rewriting, dimension), Semisimple(rewriting, dimension)
    if general.is_group_algebra and rewriting.algebra.field(dimension):  # Maschke's theorem
        return semisimple
    if general.is_group_algebra and rewriting.algebra.scalars.q and faithful_rows(rewriting):
        return GroupAlgebra(rewriting, dimension)
    with suppress(UndecidedError):  # the radical may still be found
        semisimple.simples, semisimple.end_dimensions = general.simples, general.end_dimensions
        if dimension == sum(each[0].nrows ** 2 // size for each, size in zip(general.simples, general.end_dimensions)):
            return semisimple
    return general
