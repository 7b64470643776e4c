"""Sage's left and two-sided ideals, compared with a right ideal that is two-sided too."""

import sys

from sage.rings.infinity import Infinity

from ...core.words.free_words import Polynomial, polynomial_product, size
from ...support.aliases import IdealLike
from ...support.errors import UndecidedError
from ..modules.quotients import Quotient, fold_linearly, quotient_of_graph
from ..rings.algebra import Algebra

_ROUNDS, _TERMS = 12, 20_000  # a judgement: a few seconds, for a closure that may never end


def side_of(ideal: IdealLike, algebra: Algebra) -> str:
    return "right" if algebra.is_plainly_commutative else ideal.side() if hasattr(ideal, "side") else "twosided"


def _closure(algebra: Algebra, gens: list[Polynomial], rounds: int) -> Quotient | None:
    """Return the quotient by the two-sided ideal, if so many rounds of multiplying on the left reach it."""
    letters: list[Polynomial] = [
        {(signed,): algebra.field.one()} for signed in range(0, 2 * algebra.g, 1 if algebra.invertible else 2)
    ]
    for _ in range(rounds):
        module = quotient_of_graph(algebra, fold_linearly(algebra, 1, [[each] for each in gens]))
        gens = [element[0] for _, element in module.basis()]
        new = [product for x in letters for each in gens if not module.kills([product := polynomial_product(x, each)])]
        if not new:
            return module
        gens += new
        if module.dimension is Infinity and sum(map(size, gens)) > _TERMS:
            break
    return None


def is_generated_by(module: Quotient, gens: list[Polynomial], side: str) -> bool:
    """Return whether ``gens`` generate, on the ``side``, the two-sided ideal with this quotient."""
    algebra = module.algebra
    if not all(module.kills([each]) for each in gens):
        return False
    if not module.rank:
        return True
    if side == "left":
        mirrored = fold_linearly(algebra, 1, [[algebra.mirrored(each)] for each in gens])
        return mirrored.is_finite() and mirrored.dimension() == module.dimension
    if (generated := _closure(algebra, gens, 3)) is not None:
        return generated == module
    # They must generate the ideal modulo its square, which has finite codimension, so that this closure ends.
    basis = [element[0] for _, element in module.basis()]
    if _closure(algebra, gens + [polynomial_product(f, h) for f in basis for h in basis], sys.maxsize) != module:
        return False
    if (generated := _closure(algebra, gens, _ROUNDS)) is not None:
        return generated == module
    raise UndecidedError(
        f"the two-sided ideal did not close within {_ROUNDS} rounds or {_TERMS:,} terms, so equality is not decided"
    )
