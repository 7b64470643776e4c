"""One MeatAxe, for ideals, modules and homomorphisms alike."""

from collections.abc import Sequence

from ...core.words.free_words import Polynomial
from ..rings.algebra import Algebra
from .compiled import MeatAxe
from .infinite_fields import OverInfiniteField


def meataxe_of(algebra: Algebra, more: Sequence[Polynomial] = ()) -> MeatAxe:
    """Return it for the modules of an algebra that keep ``more`` relations."""
    quiver, relations = algebra.quiver, [*algebra.relations, *more]
    kind = MeatAxe if algebra.scalars.q else OverInfiniteField
    if quiver is None:
        return kind(algebra.arithmetic, algebra.g, relations)
    return kind(algebra.arithmetic, algebra.g, relations[quiver.relations :], quiver.vertices, quiver.arrows)
