"""Socles and radicals, given the simple modules that may occur. Each series then needs no more splitting."""

from collections.abc import Sequence

from ...core.linear.dense import DenseMatrix
from ..modules.module import Letters
from .compiled import MeatAxe


def transposed(letters: Letters) -> Letters:
    return [each.transposed() for each in letters]


def maps_from(simple: Letters, letters: Letters) -> Sequence[DenseMatrix]:
    """This needs no relations, and so holds for the transposed modules too."""
    return MeatAxe(letters[0].arithmetic, len(letters)).homomorphisms(simple, letters)


def socle_rows(simples: Sequence[Letters], letters: Letters) -> DenseMatrix:
    return letters[0].arithmetic.stacked((f for each in simples for f in maps_from(each, letters)), letters[0].nrows)


def radical_rows(simples: Sequence[Letters], letters: Letters) -> DenseMatrix:
    return socle_rows(list(map(transposed, simples)), transposed(letters)).transposed().left_kernel()
