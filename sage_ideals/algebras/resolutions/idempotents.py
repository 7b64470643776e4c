"""Algebras whose idempotents are known as elements, so that their projective modules are spun inside them, on both sides."""

from abc import abstractmethod
from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property

from sage.data_structures.blas_dict import axpy

from ...core.linear.sparse import Span
from ...core.linear.vectors import Vector, combine
from ...core.words.free_words import Polynomial, as_relator, exponent_sums
from ..modules.module import Letters
from .finite_algebra import Arrow, FiniteAlgebra, Tree
from .sparse import Arrows, SparseModule, Spun, letters_of, matrix_of, quotient_of_sum, rows_of


class WithIdempotents(FiniteAlgebra):
    @property
    @abstractmethod
    def idempotents(self) -> list[Polynomial]: ...

    def _letters_at(self, on_the_left: bool) -> Arrows:
        """Return the letters that act at each vertex. Any algebra but a quiver's has one vertex for this purpose."""
        return defaultdict(lambda: [(x, 0) for x in range(self.algebra.g)])

    def _vertex(self, t: int) -> int:
        return t if self.vertex_letters else 0

    def _generated(self, on_the_left: bool) -> list[Spun]:
        def move(f: Polynomial, x: int) -> Polynomial:
            return self.product({(2 * x,): self.one}, f) if on_the_left else self.product(f, {(2 * x,): self.one})

        letters = self._letters_at(on_the_left)
        starts = ((self._vertex(t), self.product(e, {(): self.one})) for t, e in enumerate(self.idempotents))
        return [Spun(self.arithmetic, [start], letters, move) for start in starts]

    @cached_property
    def _right(self) -> list[Spun]:
        return self._generated(on_the_left=False)

    @cached_property
    def _left(self) -> list[Spun]:
        return self._generated(on_the_left=True)

    def _letters_of(self, module: SparseModule) -> Letters:
        return letters_of(self.algebra, module, self.vertex_letters)

    @cached_property
    def trees(self) -> list[Tree]:
        return [each.tree() for each in self._right]

    def projective(self, t: int) -> Letters:
        return self._letters_of(self._right[t])

    def injective(self, t: int) -> Letters:
        return self._letters_of(self._left[t].transposed())

    def element(self, t: int, coordinates: Vector) -> Polynomial:
        """Return an element of a projective module of the basic algebra as one of the algebra."""
        return combine(combine(coordinates, self.basic[t].vectors), self._right[t].vectors)

    def translate(self, firsts: Sequence[int], seconds: Sequence[int], images: Sequence[dict[int, Vector]]) -> Letters:
        """It is the dual of the transpose: of the cokernel of the first map, once that is dualised into the algebra."""
        summands = [self._left[t] for t in seconds]
        relations: list[Vector] = [{} for _ in firsts]
        for j, parts in enumerate(images):
            for i, part in parts.items():
                coordinates = summands[j].coordinates(self._vertex(firsts[i]), self.element(firsts[i], part))
                relations[i] |= {(j, k): x for k, x in coordinates.items()}
        generators = zip(map(self._vertex, firsts), relations)
        return self._letters_of(
            quotient_of_sum(self.arithmetic, summands, generators, self._letters_at(True)).transposed()
        )


class BasicAlgebra(WithIdempotents):
    """One whose letters, or its letters less 1, generate the radical. Each of the ``edges`` is such a letter with its ends."""

    def begin(self, edges: Sequence[tuple[int, int, int]], vertex_letters: Sequence[int] = ()) -> "BasicAlgebra":
        self._edges, self.vertex_letters = edges, vertex_letters
        return self

    @cached_property
    def idempotents(self) -> list[Polynomial]:
        return [{(2 * x,): self.one} for x in self.vertex_letters] or [{(): self.one}] * bool(self.dimension)

    @cached_property
    def arrows(self) -> list[Arrow]:
        return [Arrow(source, target) for _, source, target in self._edges]

    @cached_property
    def simples(self) -> list[Letters]:
        if self.vertex_letters:
            return [self._letters_of(SparseModule([t])) for t in range(len(self.vertex_letters))]
        return [[self.arithmetic.identity(1).times(self.algebra.invertible)] * self.algebra.g] * bool(self.dimension)

    def _letters_at(self, on_the_left: bool) -> Arrows:
        if not self.vertex_letters:
            return super()._letters_at(on_the_left)
        found: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for x, source, target in self._edges:
            found[target if on_the_left else source].append((x, source if on_the_left else target))
        return found

    def _condensed(self, action: dict[int, dict[int, Vector]], starts: list[tuple[int, Vector]]) -> Spun:
        def move(vector: Vector, a: int) -> Vector:
            image = combine(vector, action[self._edges[a][0]])
            return axpy(-1, vector, image) if self.algebra.invertible else image

        return Spun(self.arithmetic, starts, self.leaving, move)

    @cached_property
    def basic(self) -> list[Spun]:
        return [self._condensed(each.action, [(t, {0: self.one})]) for t, each in enumerate(self._right)]

    def condensed(self, letters: Letters) -> Spun:
        action = dict(enumerate(map(rows_of, letters)))
        parts = [list(action[x].values()) for x in self.vertex_letters] or [
            [{i: self.one} for i in range(letters[0].nrows)]
        ]
        return self._condensed(action, [(t, row) for t, rows in enumerate(parts) for row in rows])

    def radical_basis(self) -> list[Polynomial]:
        return [self.element(t, {i: self.one}) for t, each in enumerate(self.basic) for i in range(1, len(each))]

    def central_idempotent(self, block: Sequence[int]) -> Polynomial:
        return self.product({word: x for t in block for word, x in self.idempotents[t].items()}, {(): self.one})

    def _are_nilpotent(self) -> bool:
        paths: list[tuple[int, Polynomial]] = [(target, {(2 * x,): self.one}) for x, _, target in self._edges]
        leaving = self._letters_at(on_the_left=False)
        for _ in range(self.dimension + 1):
            span = Span(self.arithmetic)
            longer = (
                (end, self.product(path, {(2 * x,): self.one})) for vertex, path in paths for x, end in leaving[vertex]
            )
            if not (paths := [each for each in longer if span.add(each[1])]):
                return True
        return False

    def if_seen_to_be_basic(self) -> "BasicAlgebra | None":
        algebra, rewriting = self.algebra, self.rewriting
        if not self.dimension:
            return self.begin([])
        if algebra.quiver:
            kept = [x for x in range(algebra.quiver.vertices) if self.product({(2 * x,): self.one}, {(): self.one})]
            self.begin(
                [(x, kept.index(s), kept.index(t)) for x, s, t in algebra.quiver.arrows if s in kept and t in kept],
                kept,
            )
            return self if rewriting.is_graded or self._are_nilpotent() else None
        if rewriting.is_graded:
            return self.begin([(x, 0, 0) for x in range(algebra.g)])
        p = algebra.field.characteristic()
        if not (self.is_group_algebra and p and pow(p, self.dimension, self.dimension) == 0):
            return None
        # Burnside's basis theorem: letters that span the abelianisation modulo p generate a p-group.
        sums = [
            dict(enumerate(map(algebra.field, exponent_sums(algebra.g, word))))
            for word in filter(None, map(as_relator, rewriting.relations))
        ]
        pivots = matrix_of(self.arithmetic, sums, algebra.g).echelon_form()[1]
        return self.begin([(x, 0, 0) for x in range(algebra.g) if x not in pivots])
