"""Modules whose letters act by sparse rows, with each basis vector at a vertex."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from ...core.linear.dense import Arithmetic, DenseMatrix
from ...core.linear.sparse import Span
from ...core.linear.vectors import Vector, combine
from ..modules.module import Letters, require_module_room
from ..rings.algebra import Algebra

Arrows = Mapping[int, Sequence[tuple[int, int]]]  # for each vertex, the letters that act there, with their targets


class SparseModule:
    """``action[letter][i]`` is the image of a basis vector; it is missing if that is zero."""

    def __init__(self, vertices: list[int]) -> None:
        self.vertices = vertices
        self.action: dict[int, dict[int, Vector]] = defaultdict(lambda: defaultdict(dict))

    def __len__(self) -> int:
        return len(self.vertices)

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

    def __init__(
        self,
        arithmetic: Arithmetic,
        starts: Iterable[tuple[int, Vector]],
        arrows: Arrows,
        move: Callable[[Vector, int], Vector],
    ) -> None:
        super().__init__([])
        self._spans: dict[int, Span] = defaultdict(lambda: Span(arithmetic))
        self._one = arithmetic.scalars.field.one()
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
        if not vector:
            return {}
        if dependence := self._spans[vertex].dependence(vector, fresh := len(self)):
            return {i: -x for i, x in dependence.items() if i < fresh}
        self.vertices.append(vertex)
        self.vectors.append(vector)
        self.children.append([])
        return {fresh: self._one}

    def tree(self) -> list[tuple[int, int]]:
        return [(i, letter) for i, children in enumerate(self.children) for letter, _ in children]

    def images(self, start: Vector, move: Callable[[Vector, int], Vector]) -> list[Vector]:
        """Return the images of the basis of a cyclic module under the map that takes its generator to a vector."""
        found = [start]
        for parent, letter in self.tree():
            found.append(move(found[parent], letter))
        return found


def _move_in_sum(summands: Sequence[SparseModule], vector: Vector, letter: int) -> Vector:
    """A coordinate of a direct sum is the number of a summand and a coordinate there."""
    image: Vector = {}
    for (j, i), scalar in vector.items():
        for k, x in summands[j].action[letter].get(i, {}).items():
            image[j, k] = image[j, k] + scalar * x if (j, k) in image else scalar * x
    return {key: x for key, x in image.items() if x}


def quotient_of_sum(
    arithmetic: Arithmetic, summands: Sequence[SparseModule], generators: Iterable[tuple[int, Vector]], arrows: Arrows
) -> SparseModule:
    span, waiting = (
        Span(arithmetic, ((j, i) for j, each in enumerate(summands) for i in range(len(each)))),
        list(generators),
    )
    for vertex, vector in waiting:
        if span.add(vector):
            waiting += [(target, _move_in_sum(summands, vector, letter)) for letter, target in arrows[vertex]]
    kept = sorted(span.other_keys(), key=lambda key: summands[key[0]].vertices[key[1]])
    quotient, one = SparseModule([summands[j].vertices[i] for j, i in kept]), arithmetic.scalars.field.one()
    places = {key: place for place, key in enumerate(kept)}
    for key, place in places.items():
        for letter, _ in arrows[quotient.vertices[place]]:
            image = span.remainder(_move_in_sum(summands, {key: one}, letter))
            quotient.action[letter][place] = {places[other]: x for other, x in image.items()}
    return quotient


def rows_of(matrix: DenseMatrix) -> dict[int, Vector]:
    return defaultdict(dict, {i: row for i, row in enumerate(matrix.sparse_rows()) if row})


def matrix_of(arithmetic: Arithmetic, rows: Sequence[Vector], columns: int) -> DenseMatrix:
    return arithmetic.of_terms((((i, j), x) for i, row in enumerate(rows) for j, x in row.items()), len(rows), columns)


def letters_of(algebra: Algebra, module: SparseModule, vertex_letters: Sequence[int] = ()) -> Letters:
    """With ``vertex_letters``, those act as the vertices of the basis say."""
    require_module_room(algebra, n := len(module))
    terms = [
        [((i, j), y) for i, row in module.action.get(x, {}).items() for j, y in row.items()] for x in range(algebra.g)
    ]
    for i, vertex in enumerate(module.vertices if vertex_letters else ()):
        terms[vertex_letters[vertex]].append(((i, i), algebra.field.one()))
    return [algebra.arithmetic.of_terms(each, n, n) for each in terms]
