"""
Sparse echelon forms that remember how each row arose.

Linear folding adds one relation at a time to thousands of coordinates, so it
keeps vectors as dicts and combines them with Sage's sparse BLAS. A dense matrix
would have to be reduced afresh after each relation.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from sage.data_structures.blas_dict import iaxpy, scal

from ...support.aliases import SageScalar
from ...support.ordering import dependencies_first

Vector = dict[Any, Any]  # its coordinates may be anything that can be sorted


def combine(combination: Vector, vectors: Any) -> dict[Any, Any]:
    total: dict[Any, Any] = {}
    for i, value in combination.items():
        iaxpy(value, vectors[i], total)
    return total


class Proof:
    """
    An element of an ideal, not multiplied out: the generator ``number``, or else a
    linear combination of ``terms`` times the letter ``signed``, if there is one.
    """

    __slots__ = ("number", "signed", "terms")

    def __init__(
        self, terms: Sequence[tuple[Any, "Proof"]], signed: int | None = None, number: int | None = None
    ) -> None:
        self.terms, self.signed, self.number = terms, signed, number


Terms = list[tuple[Any, Proof]]


def combined(terms: Terms, signed: int | None = None, scale: SageScalar | None = None) -> Proof | None:
    """Return the proof for a combination, or ``None`` for zero."""
    if not terms:
        return None
    return Proof(terms if scale is None else [(scale * factor, proof) for factor, proof in terms], signed)


class Row:
    """The statement that a pivot coordinate plus ``tail`` maps to ``image``, with its ``proof``."""

    __slots__ = ("checked", "image", "proof", "tail")

    def __init__(self, tail: Vector, image: Vector, proof: Proof | None) -> None:
        self.tail, self.image, self.proof, self.checked = tail, image, proof, -1


class Echelon:
    """
    A linear map on a subspace, as rows whose pivots are their largest coordinates.

    A row is brought up to date only when it is used, as paths are compressed in
    union-find. Images are taken modulo the subspace ``zeros``, if there is one.
    """

    def __init__(self, zeros: "Echelon | None" = None) -> None:
        self.rows: dict[Any, Row] = {}
        self._zeros = zeros

    def _subtract_rows(self, vector: Vector, image: Vector, terms: Terms, pivots: Iterable[int]) -> None:
        for pivot in pivots:
            row, factor = self.rows[pivot], -vector.pop(pivot)
            if row.tail:
                iaxpy(factor, row.tail, vector)
            if row.image:
                iaxpy(factor, row.image, image)
            if row.proof is not None:
                terms.append((factor, row.proof))

    def _stale_below(self, pivot: int) -> list[int]:
        rows = self.rows
        return [other for other in rows[pivot].tail if other in rows and rows[other].checked != len(rows)]

    def _refresh(self, pivots: list[int]) -> None:
        rows = self.rows
        stale = [pivot for pivot in pivots if rows[pivot].checked != len(rows)]
        for pivot in dependencies_first(stale, self._stale_below):
            row = rows[pivot]
            below = [other for other in row.tail if other in rows]
            if below or (self._zeros and not self._zeros.rows.keys().isdisjoint(row.image.keys())):
                # A new row replaces the old one whole, so an interrupt leaves nothing half done.
                tail, image = dict(row.tail), dict(row.image)
                terms: Terms = [] if row.proof is None else [(1, row.proof)]
                self._subtract_rows(tail, image, terms, below)
                self._simplify(image, terms)
                row = rows[pivot] = Row(tail, image, combined(terms))
            row.checked = len(rows)

    def _simplify(self, image: Vector, terms: Terms) -> None:
        if self._zeros is not None:
            used: Terms = []
            self._zeros.reduce(image, {}, used)
            terms += [(-factor, proof) for factor, proof in used]

    def reduce(self, vector: Vector, image: Vector, terms: Terms) -> None:
        """Subtract rows from a statement, in place, until ``vector`` has no pivot."""
        pivots = [pivot for pivot in vector if pivot in self.rows]
        if pivots:
            self._refresh(pivots)
            self._subtract_rows(vector, image, terms, pivots)
        if image:
            self._simplify(image, terms)

    def append(self, vector: Vector, image: Vector, terms: Terms) -> int:
        """Make a row of a reduced statement whose ``vector`` is not zero, and return its pivot."""
        pivot = max(vector)
        scale = ~vector[pivot]
        tail = scal(scale, vector)
        del tail[pivot]
        self.rows[pivot] = Row(tail, scal(scale, image), combined(terms, scale=scale))
        return pivot
