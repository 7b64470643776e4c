"""The choice between the two ways to find Hom, Ext and summands."""

from collections.abc import Sequence

from ...core.words.free_words import Polynomial
from ..rings.algebra import Algebra
from .compiled import SmallField
from .general import AnyField


def engine_of(algebra: Algebra, more: Sequence[Polynomial] = ()) -> SmallField | AnyField:
    """Return the one for the modules of an algebra that keep ``more`` relations."""
    quiver, relations = algebra.quiver, [*algebra.relations, *more]
    if not algebra.scalars.is_small:
        return AnyField(algebra, relations)
    arrows = quiver.arrows if quiver else [(x, 0, 0) for x in range(algebra.g)]
    shape = {
        "idempotents": list(range(quiver.vertices if quiver else 0)),
        "arrows": [dict(zip(("letter", "source", "target"), arrow)) for arrow in arrows],
    }
    return SmallField(algebra.scalars, algebra.g, shape, more if quiver else relations)
