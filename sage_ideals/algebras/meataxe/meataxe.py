"""One MeatAxe, for ideals, modules and homomorphisms alike. Its two back ends answer the same questions, on entries."""

from collections.abc import Sequence

from ...core.words.free_words import Polynomial
from ..rings.algebra import Algebra
from .compiled import CompiledBackEnd
from .general import GeneralBackEnd, shape_of

MeatAxe = CompiledBackEnd | GeneralBackEnd


def meataxe_of(algebra: Algebra, more: Sequence[Polynomial] = ()) -> MeatAxe:
    """Return it for the modules of an algebra that keep ``more`` relations."""
    quiver, relations = algebra.quiver, [*algebra.relations, *more]
    if not algebra.scalars.has_compiled_arithmetic:
        return GeneralBackEnd(algebra, relations)
    if quiver is None:
        return CompiledBackEnd(algebra.scalars, algebra.g, shape_of(algebra.g), relations)
    shape = shape_of(algebra.g, quiver.vertices, quiver.arrows)
    return CompiledBackEnd(algebra.scalars, algebra.g, shape, relations[quiver.relations :])
