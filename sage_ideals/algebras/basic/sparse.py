"""Modules whose letters act by sparse rows, with each basis vector at a vertex."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from graphlib import CycleError, TopologicalSorter
from typing import Any

from ...support.aliases import SageMatrix, SageScalar
from ...support.fields import Entries
from ..linear_algebra.echelon import Echelon, Vector, combine
from ..modules.quotients import require_room
from ..rings.algebra import Algebra

Arrows = Mapping[int, Sequence[tuple[int, int]]]  # for each vertex, the letters that act there, with their targets


class SparseModule:
    """``action[letter][i]`` is the image of a basis vector; it is missing if that is zero."""

    def __init__(self, vertices: list[int]) -> None:
        self.vertices = vertices
        self.action: dict[int, dict[int, Vector]] = defaultdict(lambda: defaultdict(dict))

    def __len__(self) -> int:
        return len(self.vertices)

    def row(self, i: Any, letter: int) -> Vector:
        return self.action[letter].get(i, {})

    def move(self, vector: Vector, letter: int) -> Vector:
        return combine(vector, self.action[letter])

    def transposed(self) -> "SparseModule":
        dual = SparseModule(self.vertices)
        for letter, rows in self.action.items():
            for i, row in rows.items():
                for j, x in row.items():
                    dual.action[letter][j][i] = x
        return dual


class Spun(SparseModule):
    """
    The module that some vectors generate, in the basis that a search in breadth finds: ``vectors``.

    The search is a tree: ``children[i]`` has the letters that lead from a basis vector to a new one, with its number.
    """

    root = 0

    def __init__(
        self,
        starts: Iterable[tuple[int, Vector]],
        arrows: Arrows,
        move: Callable[[Vector, int], Vector],
        one: SageScalar,
    ) -> None:
        super().__init__([])
        self._spans: dict[int, Echelon] = defaultdict(Echelon)
        self._one = one
        self.vectors: list[Vector] = []
        self.children: list[list[tuple[int, int]]] = []
        for vertex, vector in starts:
            self.coordinates(vertex, vector)
        for i, vector in enumerate(self.vectors):
            for letter, target in arrows[self.vertices[i]]:
                known = len(self)
                if row := self.coordinates(target, move(vector, letter)):
                    self.action[letter][i] = row
                self.children[i] += [(letter, known)] * (len(self) - known)

    def coordinates(self, vertex: int, vector: Vector) -> Vector:
        """A vector outside the span becomes a new basis vector."""
        span, rest, combination = self._spans[vertex], dict(vector), {len(self): self._one}
        span.reduce(rest, combination, [])
        if not rest:
            return {i: -x for i, x in combination.items() if i < len(self)}
        span.append(rest, combination, [])
        self.vertices.append(vertex)
        self.vectors.append(vector)
        self.children.append([])
        return {len(self) - 1: self._one}

    def branches(self, i: int) -> list[tuple[int, int, int, int]]:
        return [(letter, child, self.vertices[child], 1) for letter, child in self.children[i]]

    def images(self, start: Vector, move: Callable[[Vector, int], Vector]) -> list[Vector]:
        """Return the images of the basis of a cyclic module under the map that takes its generator to a vector."""
        found = [start]
        for i, children in enumerate(self.children):
            found += [move(found[i], letter) for letter, _ in children]
        return found


def move_in_sum(summands: Sequence[Any], vector: Vector, letter: int) -> Vector:
    """A coordinate of a direct sum is the number of a summand and a coordinate there."""
    image: Vector = {}
    for (j, i), scalar in vector.items():
        for k, x in summands[j].row(i, letter).items():
            image[j, k] = image[j, k] + scalar * x if (j, k) in image else scalar * x
    return {key: x for key, x in image.items() if x}


def quotient_of_sum(
    summands: Sequence[SparseModule], generators: Iterable[tuple[int, Vector]], arrows: Arrows, one: SageScalar
) -> SparseModule:
    span, waiting = Echelon(), list(generators)
    for vertex, vector in waiting:
        span.reduce(rest := dict(vector), {}, [])
        if rest:
            span.append(rest, {}, [])
            waiting += [(target, move_in_sum(summands, vector, letter)) for letter, target in arrows[vertex]]
    kept = [(j, i) for j, each in enumerate(summands) for i in range(len(each)) if (j, i) not in span.rows]
    kept.sort(key=lambda key: summands[key[0]].vertices[key[1]])
    quotient = SparseModule([summands[j].vertices[i] for j, i in kept])
    places = {key: place for place, key in enumerate(kept)}
    for key, place in places.items():
        for letter, _ in arrows[quotient.vertices[place]]:
            span.reduce(image := move_in_sum(summands, {key: one}, letter), {}, [])
            quotient.action[letter][place] = {places[other]: x for other, x in image.items()}
    return quotient


def rows_of(square: SageMatrix) -> dict[int, Vector]:
    rows: dict[int, Vector] = defaultdict(dict)
    for (i, j), x in square.dict().items():
        rows[i][j] = x
    return rows


def sparse_module(algebra: Algebra, n: int, entries: Entries) -> SparseModule:
    import numpy

    module = SparseModule([0] * n)
    if isinstance(entries, bytes):
        places = numpy.flatnonzero(numpy.frombuffer(entries, numpy.uint8)).tolist()
        scalars = algebra.scalars.unpack(bytes(entries[place] for place in places))
    else:
        places = [place for place, x in enumerate(entries) if x]
        scalars = [entries[place] for place in places]
    for place, x in zip(places, scalars):
        module.action[place // (n * n)][place // n % n][place % n] = x
    return module


def packed(algebra: Algebra, size: int, nonzero: Mapping[int, SageScalar]) -> Entries:
    entries: Any = bytearray(size) if algebra.scalars.is_small else [algebra.field.zero()] * size
    for place, x in zip(nonzero, algebra.scalars.pack(list(nonzero.values()))):
        entries[place] = x
    return bytes(entries) if algebra.scalars.is_small else tuple(entries)


def entries_of(algebra: Algebra, summands: Sequence[SparseModule], vertex_letters: Sequence[int] = ()) -> Entries:
    """Return the matrices of a direct sum. With ``vertex_letters``, those act as the vertices of the basis say."""
    n, start, nonzero = sum(map(len, summands)), 0, dict[int, SageScalar]()
    require_room(algebra, n)
    for each in summands:
        for letter, rows in each.action.items():
            for i, row in rows.items():
                nonzero |= {(letter * n + start + i) * n + start + j: x for j, x in row.items()}
        for i, vertex in enumerate(each.vertices if vertex_letters else (), start):
            nonzero[(vertex_letters[vertex] * n + i) * n + i] = algebra.field.one()
        start += len(each)
    return packed(algebra, algebra.g * n * n, nonzero)


def evident_radical(algebra: Algebra, n: int, entries: Entries) -> tuple[Entries, Entries] | None:
    """If some order of the basis makes the letters strictly triangular, as in a graded module, their images span it."""
    module, after = sparse_module(algebra, n, entries), defaultdict[int, set[int]](set)
    rows = [(i, row) for each in module.action.values() for i, row in each.items()]
    for i, row in rows:
        after[i].update(row)
    try:
        TopologicalSorter(after).prepare()
    except CycleError:
        return None
    starts = sorted(((0, row) for _, row in rows), key=lambda start: len(start[1]))
    radical = Spun(starts, {0: [(x, 0) for x in range(algebra.g)]}, module.move, algebra.field.one())
    inclusion = {i * n + j: x for i, row in enumerate(radical.vectors) for j, x in row.items()}
    return entries_of(algebra, [radical]), packed(algebra, len(radical) * n, inclusion)
