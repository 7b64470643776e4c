"""
An algebra of finite dimension, with its basic algebra.

There is a primitive idempotent e for each simple module, and so a projective module eA. The spaces Me of a module M, with
the action of some *arrows* between the idempotents, are a module of the basic algebra, which has the same homological algebra.
"""

from collections import defaultdict
from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple, cast

from sage.data_structures.blas_dict import axpy, scal
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector

from ...core.words.free_words import Polynomial, Word, as_relator
from ...support import limits
from ...support.aliases import SageMatrix
from ...support.errors import UndecidedError
from ...support.fields import Entries
from ..groebner.rewriting import Rewriting
from ..linear_algebra.echelon import Echelon, Vector, combine
from ..meataxe.meataxe import meataxe_of
from ..modules.generating import of_completion
from ..modules.module import Module
from .simples import is_group_algebra, simple_modules
from .sparse import Arrows, SparseModule, Spun, entries_of, rows_of, sparse_module


class Arrow(NamedTuple):
    """An element between two idempotents. Those outside the radical span a simple module's endomorphisms, with 1."""

    source: int
    target: int
    element: Polynomial
    is_radical: bool = True


def _matrices_of_words(module: Module, words: Sequence[Word]) -> list[SageMatrix]:
    """Each word comes after its prefixes."""
    known: dict[Word, SageMatrix] = {(): module.algebra.matrix_space(module.n).one()}
    for word in filter(None, words):
        known[word] = known[word[:-1]] * module.letter(word[-1])
    return [known[word] for word in words]


class FiniteAlgebra:
    def __init__(self, rewriting: Rewriting, dimension: int) -> None:
        self.rewriting, self.dimension, self.algebra = rewriting, dimension, rewriting.algebra
        self.meataxe, self.one = meataxe_of(self.algebra, rewriting.added), self.algebra.field.one()
        self.is_group_algebra = is_group_algebra(rewriting)

    def product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        return self.rewriting.complete("the structure").product(left, right)

    def _letter(self, x: int) -> Polynomial:
        return {(2 * x,): self.one}

    # ---- Algebras that are basic as they stand ----

    @cached_property
    def _nilpotent_letters(self) -> tuple[list[Polynomial], list[Arrow]] | None:
        """The idempotents and the arrows, if the letters or the letters less 1 are seen to generate the radical."""
        algebra, unit = self.algebra, cast(Polynomial, {(): self.one})
        if algebra.quiver:
            kept = [x for x in range(algebra.quiver.vertices) if self.product(self._letter(x), unit)]
            arrows = [
                Arrow(kept.index(source), kept.index(target), self._letter(x))
                for x, source, target in algebra.quiver.arrows
                if source in kept and target in kept
            ]
            is_basic = self.rewriting.is_graded or self._are_nilpotent(arrows)
            return ([self._letter(x) for x in kept], arrows) if is_basic else None
        p = algebra.field.characteristic()
        is_p_group = self.is_group_algebra and p and pow(p, self.dimension, self.dimension) == 0
        if not self.dimension:
            return [], []
        if not (is_p_group or self.rewriting.is_graded):
            return None
        if not is_p_group:
            return [unit], [Arrow(0, 0, self._letter(x)) for x in range(algebra.g)]
        # Burnside's basis theorem: letters that span the abelianisation modulo p generate the group.
        sums = [
            [sum((y // 2 == x) * (-1) ** y for y in word) for x in range(algebra.g)]
            for word in filter(None, map(as_relator, self.rewriting.relations))
        ]
        needed = matrix(algebra.field, len(sums), algebra.g, sums).nonpivots()
        return [unit], [Arrow(0, 0, axpy(-1, unit, self._letter(x))) for x in needed]

    def _are_nilpotent(self, arrows: Sequence[Arrow]) -> bool:
        leaving = {t: [each for each in arrows if each.source == t] for t in {each.target for each in arrows}}
        paths = [(each.target, each.element) for each in arrows]
        for _ in range(self.dimension + 1):
            span, longer = Echelon(), []
            for vertex, path in paths:
                for each in leaving[vertex]:
                    span.reduce(rest := dict(product := self.product(path, each.element)), {}, [])
                    if rest:
                        span.append(rest, {}, [])
                        longer.append((each.target, product))
            if not (paths := longer):
                return True
        return False

    @cached_property
    def vertex_letters(self) -> list[int]:
        """For a quiver whose arrows generate the radical, the letter of each vertex that is not zero; else none."""
        is_quiver = self.algebra.quiver and self._nilpotent_letters
        return [next(iter(each))[0] // 2 for each in self.idempotents] if is_quiver else []

    # ---- Simple modules and idempotents ----

    @cached_property
    def simples(self) -> list[Entries]:
        if self._nilpotent_letters is None:
            return simple_modules(self.rewriting, self.meataxe)
        if self.vertex_letters:
            return [self.entries([SparseModule([t])]) for t in range(len(self.vertex_letters))]
        scalar = self.algebra.field(self.algebra.invertible)
        return [self.algebra.scalars.pack([scalar] * self.algebra.g)] * bool(self.dimension)

    @cached_property
    def words(self) -> list[Word]:
        limits.require(
            self.dimension, limits.STRUCTURE, "dimensions in an algebra that is not basic", "take a quotient"
        )
        return list(self.rewriting.complete("the structure").normal_words())

    @cached_property
    def _on_simples(self) -> SageMatrix:
        """The map onto the semisimple quotient: a row for each normal word, with its matrices on the simple modules."""
        words = [(), *self.words]
        blocks = [_matrices_of_words(Module.of_entries(self.algebra, each), words)[1:] for each in self.simples]
        return matrix(self.algebra.field, [[x for block in row for x in block.list()] for row in zip(*blocks)])

    def _polynomial(self, coordinates: Vector) -> Polynomial:
        return self.product({self.words[i]: x for i, x in coordinates.items()}, {(): self.one})

    def _projection(self, simple: Entries) -> SageMatrix:
        """Return an idempotent of the least rank among the matrices that commute with the module's endomorphisms."""
        n = Module.of_entries(self.algebra, simple).n
        ends = list(map(self.algebra.matrix, self.meataxe.homomorphisms(simple, simple)))
        lines = matrix([each[i] for i in range(n) for each in ends])
        basis = lines.matrix_from_rows(lines.pivot_rows())
        return ~basis * matrix.diagonal(self.algebra.field, [i < len(ends) for i in range(n)]) * basis

    @cached_property
    def idempotents(self) -> list[Polynomial]:
        if self._nilpotent_letters is not None:
            return self._nilpotent_letters[0]
        found, start = [], 0
        for simple in self.simples:
            entries = self._projection(simple).list()
            wanted = vector(self.algebra.field, self._on_simples.ncols(), dict(enumerate(entries, start)), sparse=False)
            e, start = self._polynomial(self._on_simples.solve_left(wanted).dict()), start + len(entries)
            while (square := self.product(e, e)) != e:  # Newton's step doubles the depth of the error in the radical
                e = axpy(-2 * self.one, self.product(square, e), scal(3 * self.one, square))
                e = {word: x for word, x in e.items() if x}
            found.append(e)
        return found

    def radical_basis(self) -> list[Polynomial]:
        K = self.algebra.field
        if self._nilpotent_letters is not None:
            return [self.element(t, {i: self.one}) for t, each in enumerate(self.basic) for i in range(1, len(each))]
        if self.is_group_algebra and K(self.dimension):
            return []  # Maschke's theorem
        try:
            form = self._on_simples
        except UndecidedError:
            if K.characteristic():
                raise
            regular = of_completion(self.rewriting.stated)
            squares = _matrices_of_words(regular, [(), *self.words])[1:]
            form = matrix([x.list() for x in squares]) * matrix([x.T.list() for x in squares]).T  # Dickson's
        return [self._polynomial(each.dict()) for each in form.left_kernel().basis()]

    # ---- Projective modules ----

    def letters_at(self, on_the_left: bool = False) -> Arrows:
        """Return the letters that act at each vertex. Any algebra but a quiver's has one vertex for this purpose."""
        if not self.vertex_letters:
            return defaultdict(lambda: [(x, 0) for x in range(self.algebra.g)])
        found: dict[int, list[tuple[int, int]]] = defaultdict(list)
        for source, target, element, _ in self.arrows:
            x = next(iter(element))[0] // 2
            found[target if on_the_left else source].append((x, source if on_the_left else target))
        return found

    def _generated(self, on_the_left: bool) -> list[Spun]:
        def move(f: Polynomial, x: int) -> Polynomial:
            return self.product(self._letter(x), f) if on_the_left else self.product(f, self._letter(x))

        letters = self.letters_at(on_the_left)
        starts = ((self.vertex(t), self.product(e, {(): self.one})) for t, e in enumerate(self.idempotents))
        return [Spun([start], letters, move, self.one) for start in starts]

    def vertex(self, t: int) -> int:
        return t if self.vertex_letters else 0

    @cached_property
    def projectives(self) -> list[Spun]:
        return self._generated(on_the_left=False)

    @cached_property
    def left_projectives(self) -> list[Spun]:
        """Their transposes are the injective modules."""
        return self._generated(on_the_left=True)

    def entries(self, summands: Sequence[SparseModule]) -> Entries:
        return entries_of(self.algebra, summands, self.vertex_letters)

    def _actions(self, module: SparseModule, elements: Sequence[Polynomial]) -> list[dict[int, Vector]]:
        if self.vertex_letters:
            return [module.action[next(iter(each))[0] // 2] for each in elements]
        dense = Module.of_entries(self.algebra, self.entries([module]))
        words = sorted({word[:k] for each in elements for word in each for k in range(len(word) + 1)})
        squares = dict(zip(words, _matrices_of_words(dense, words)))
        zero = self.algebra.matrix_space(dense.n).zero()
        return [
            rows_of(sum((squares[w] if x == 1 else x * squares[w] for w, x in each.items()), zero)) for each in elements
        ]

    def _arrows_from(self, s: int) -> list[Arrow]:
        """Take a basis of each part of P/PJ and of PJ/PJJ, for the projective P and the radical J."""
        P, K = self.projectives[s], self.algebra.field
        inner, inclusion = self.meataxe.radical(self.entries([P]))
        layers = [
            matrix.identity(K, len(P)),
            matrix(K, len(inclusion) // len(P), len(P), self.algebra.scalars.unpack(inclusion)),
        ]
        deeper = self.algebra.scalars.unpack(self.meataxe.radical(inner)[1]) if inner else []
        layers.append(matrix(K, len(deeper) // max(1, layers[1].nrows()), layers[1].nrows(), deeper) * layers[1])
        arrows = []
        for t, rows in enumerate(self._actions(P, self.idempotents)):
            e = matrix(K, len(P), {(i, j): x for i, row in rows.items() for j, x in row.items()}, sparse=False)
            for depth in (0, 1):
                below = layers[depth + 1].stack(e[: depth == 0 and s == t])
                both = below.stack(layers[depth] * e)
                new = (both[i].dict() for i in both.pivot_rows() if i >= below.nrows())
                arrows += [Arrow(s, t, combine(each, P.vectors), bool(depth)) for each in new]
        return arrows

    @cached_property
    def arrows(self) -> list[Arrow]:
        if self._nilpotent_letters is not None:
            return self._nilpotent_letters[1]
        return [arrow for s in range(len(self.simples)) for arrow in self._arrows_from(s)]

    @cached_property
    def leaving(self) -> Arrows:
        vertices = range(len(self.idempotents))
        return {s: [(a, each.target) for a, each in enumerate(self.arrows) if each.source == s] for s in vertices}

    @cached_property
    def end_dimensions(self) -> list[int]:
        """Those of the simple modules' endomorphisms."""
        return [1 + sum(not self.arrows[a].is_radical for a, _ in each) for each in self.leaving.values()]

    def _condensed(self, module: SparseModule, top: int | None = None) -> Spun:
        """Return the module of the basic algebra. For the projective at ``top``, spin it from its generator."""
        elements = [each.element for each in self.arrows] + self.idempotents * (top is None)
        actions = self._actions(module, elements) if len(module) else []
        parts = enumerate(actions[len(self.arrows) :])
        starts = [(t, row) for t, rows in parts for row in rows.values()] if top is None else [(top, {0: self.one})]
        return Spun(starts, self.leaving, lambda v, a: combine(v, actions[a]), self.one)

    @cached_property
    def basic(self) -> list[Spun]:
        """The projective modules of the basic algebra. Their ``vectors`` lie in our own."""
        return [self._condensed(each, t) for t, each in enumerate(self.projectives)]

    def sparse(self, entries: Entries) -> SparseModule:
        return sparse_module(self.algebra, Module.of_entries(self.algebra, entries).n, entries)

    def condensed(self, entries: Entries) -> Spun:
        return self._condensed(self.sparse(entries))

    def element(self, t: int, coordinates: Vector) -> Polynomial:
        """Return an element of a projective module of the basic algebra as one of the algebra."""
        return combine(combine(coordinates, self.basic[t].vectors), self.projectives[t].vectors)

    def multiplicities(self, condensed: SparseModule) -> tuple[int, ...]:
        """Return how often each simple module is a composition factor."""
        return tuple(condensed.vertices.count(t) // size for t, size in enumerate(self.end_dimensions))
