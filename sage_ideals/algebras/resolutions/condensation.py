"""
The basic algebra of an algebra that is not basic as it stands.

It needs only the projective modules, and the *corners* Me of a module M. An arrow from e is then an element of eA, which
acts on Me through the words of that module's basis.
"""

from abc import abstractmethod
from collections.abc import Sequence
from functools import cached_property
from itertools import accumulate

from sage.data_structures.blas_dict import axpy, scal

from ...core.linear.dense import DenseMatrix
from ...core.linear.vectors import combine
from ...core.words.free_words import Polynomial, Word
from ...support import limits
from ...support.errors import UndecidedError
from ..meataxe.hard_cases import radical_weights
from ..meataxe.layers import radical_rows
from ..modules.generating import regular_letters
from ..modules.module import Letters, Module
from .finite_algebra import Arrow, FiniteAlgebra, Tree
from .idempotents import WithIdempotents
from .simples import simple_modules
from .sparse import Spun, letters_of, matrix_of, rows_of


class Condensed(FiniteAlgebra):
    @abstractmethod
    def corners(self, letters: Letters) -> list[DenseMatrix]:
        """Return rows that span each. The generator of a projective module must lie in its own."""

    @cached_property
    def simples(self) -> list[Letters]:
        return simple_modules(self.rewriting, self.meataxe, self.dimension)

    @cached_property
    def _own_corners(self) -> list[list[DenseMatrix]]:
        return [self.corners(self.projective(t)) for t in self.vertices]

    def _arrows_from(self, s: int) -> list[tuple[Arrow, DenseMatrix]]:
        """Take a basis of each corner of P/PJ and of PJ/PJJ, for the projective P and the radical J."""
        P, n, found = self.projective(s), self.size(s), []
        present = [each for each, corner in zip(self.simples, self._own_corners[s]) if corner]
        inner, radical = self.meataxe.submodule(P, radical_rows([self.simples[s]], P), True)
        layers = radical, radical_rows(present, inner) * radical
        projection = radical.transposed().left_kernel().transposed()
        for t, corner in enumerate(self._own_corners[s]):
            for depth, rows in enumerate([corner, (corner * projection).left_kernel() * corner]):
                below = self.arithmetic.stacked(
                    [layers[depth], matrix_of(self.arithmetic, [{0: self.one}] * (not depth), n)], n
                )
                both = self.arithmetic.stacked([below, rows], n)
                found += [(Arrow(s, t, bool(depth)), both.in_rows([i])) for i in both.pivot_rows() if i >= below.nrows]
        return found

    @cached_property
    def _arrows(self) -> list[tuple[Arrow, DenseMatrix]]:
        return [each for s in self.vertices for each in self._arrows_from(s)]

    @cached_property
    def arrows(self) -> list[Arrow]:
        return [arrow for arrow, _ in self._arrows]

    def _condensed(self, letters: Letters, corners: list[DenseMatrix], top: int | None = None) -> Spun:
        """For the projective module at ``top``, spin it from its generator."""
        n, forms, actions = letters[0].nrows, [each.echelon_form() for each in corners], {}
        for s, (rows, _) in enumerate(forms):
            if rows.nrows and self.leaving[s]:
                images = self.arithmetic.stacked(
                    (each.flat() for each in self.images(s, rows, letters)), rows.nrows * n
                )
                for a, t in self.leaving[s]:
                    actions[a] = rows_of((self._arrows[a][1] * images).reshaped(rows.nrows, n).in_columns(forms[t][1]))
        units = [(t, {i: self.one}) for t, (rows, _) in enumerate(forms) for i in range(rows.nrows)]
        spun = Spun(
            self.arithmetic,
            units if top is None else [(top, {0: self.one})],
            self.leaving,
            lambda v, a: combine(v, actions[a]),
        )
        bases = [rows.sparse_rows() for rows, _ in forms]
        spun.vectors = [combine(vector, bases[t]) for t, vector in zip(spun.vertices, spun.vectors)]
        return spun

    @cached_property
    def basic(self) -> list[Spun]:
        return [self._condensed(self.projective(t), corners, t) for t, corners in enumerate(self._own_corners)]

    def condensed(self, letters: Letters) -> Spun:
        return self._condensed(letters, self.corners(letters))

    @cached_property
    def end_dimensions(self) -> list[int]:
        return [self.meataxe.hom_dimension(each, each) for each in self.simples]

    def cartan_rows(self) -> list[tuple[int, ...]]:
        return [tuple(each.rank() // size for each, size in zip(row, self.end_dimensions)) for row in self._own_corners]

    # ---- Elements of the algebra itself ----

    @cached_property
    def _words(self) -> list[Word]:
        limits.require(
            self.dimension**2,
            limits.MODULE_ENTRIES,
            "entries in the map from the algebra to its simple modules",
            "ask about its modules",
        )
        return list(self.rewriting.complete("the structure").normal_words())

    def _on_words(self, letters: Letters) -> list[DenseMatrix]:
        module = Module.of_letters(self.algebra, letters)
        known: dict[Word, DenseMatrix] = {(): self.arithmetic.identity(module.n)}
        for word in filter(None, self._words):  # each comes after its prefixes
            known[word] = known[word[:-1]] * module.letter(word[-1])
        return [known[word] for word in self._words]

    @cached_property
    def _on_simples(self) -> DenseMatrix:
        """The map onto the semisimple quotient: a row for each normal word, with its matrices on the simple modules."""
        *starts, width = accumulate((each[0].nrows ** 2 for each in self.simples), initial=0)
        blocks = (
            (i, start, x.flat())
            for start, each in zip(starts, self.simples)
            for i, x in enumerate(self._on_words(each))
        )
        return self.arithmetic.of_blocks(blocks, len(self._words), width)

    def _polynomials(self, rows: DenseMatrix) -> list[Polynomial]:
        return [self.product({self._words[i]: x for i, x in row.items()}, {(): self.one}) for row in rows.sparse_rows()]

    def _lifted(self, wanted: Sequence[Sequence[DenseMatrix]]) -> list[Polynomial]:
        """Return idempotents, each given by its matrices on the simple modules."""
        width, count = self._on_simples.ncols, len(self._words)
        rows = [
            self.arithmetic.stacked([x.reshaped(x.nrows**2, 1) for x in each], 1).flat().times(-1) for each in wanted
        ]
        kernel = self.arithmetic.stacked([self._on_simples, *rows], width).left_kernel()
        found = []
        for e in self._polynomials(
            kernel.in_rows(range(kernel.nrows - len(rows), kernel.nrows)).in_columns(range(count))
        ):
            while (square := self.product(e, e)) != e:  # Newton's step doubles the depth of the error in the radical
                lifted = axpy(-2 * self.one, self.product(square, e), scal(3 * self.one, square))
                e = {word: x for word, x in lifted.items() if x}  # noqa: PLW2901
            found.append(e)
        return found

    def central_idempotent(self, block: Sequence[int]) -> Polynomial:
        """Each lift is conjugate to it, and so is it."""
        if len(block) == len(self.simples):
            return self.product({(): self.one}, {(): self.one})
        return self._lifted(
            [[self.arithmetic.identity(each[0].nrows).times(t in block) for t, each in enumerate(self.simples)]]
        )[0]

    def radical_basis(self) -> list[Polynomial]:
        try:
            return self._polynomials(self._on_simples.left_kernel())
        except UndecidedError:
            if self.algebra.field.characteristic():
                raise
        return self._polynomials(radical_weights(self._on_words(regular_letters(self.rewriting.stated))))


class Semisimple(Condensed):
    """Each simple module is its own cover, and the corners are the images of its generator."""

    @cached_property
    def _covers(self) -> list[Spun]:
        def spun(letters: Letters) -> Spun:
            action = list(map(rows_of, letters))
            arrows = {0: [(x, 0) for x in range(len(letters))]}
            return Spun(self.arithmetic, [(0, {0: self.one})], arrows, lambda vector, x: combine(vector, action[x]))

        return list(map(spun, self.simples))

    @cached_property
    def trees(self) -> list[Tree]:
        return [each.tree() for each in self._covers]

    @cached_property
    def vertices(self) -> range:
        return range(len(self.simples))

    def projective(self, t: int) -> Letters:
        return letters_of(self.algebra, self._covers[t])

    def corners(self, letters: Letters) -> list[DenseMatrix]:
        maps = (self.meataxe.homomorphisms(each, letters) for each in self.simples)
        return [self.arithmetic.stacked((f.in_rows([0]) for f in each), letters[0].nrows) for each in maps]

    def cartan_rows(self) -> list[tuple[int, ...]]:
        return [tuple(int(s == t) for t in self.vertices) for s in self.vertices]

    def radical_basis(self) -> list[Polynomial]:
        return []


class ByLifting(Condensed, WithIdempotents):
    """Any algebra. Its idempotents are lifted from its simple modules."""

    def _projection(self, simple: Letters) -> DenseMatrix:
        """Return an idempotent of the least rank among the matrices that commute with the module's endomorphisms."""
        n, ends = simple[0].nrows, self.meataxe.homomorphisms(simple, simple)
        lines = self.arithmetic.stacked((each.in_rows([i]) for i in range(n) for each in ends), n)
        basis = lines.in_rows(lines.pivot_rows())
        return basis.inverse().in_columns(range(len(ends))) * basis.in_rows(range(len(ends)))

    @cached_property
    def idempotents(self) -> list[Polynomial]:
        zeros = [each[0].times(0) for each in self.simples]
        return self._lifted(
            [[*zeros[:t], self._projection(each), *zeros[t + 1 :]] for t, each in enumerate(self.simples)]
        )

    def corners(self, letters: Letters) -> list[DenseMatrix]:
        module = Module.of_letters(self.algebra, letters)
        totals, path = [letters[0].times(0)] * len(self.idempotents), [self.arithmetic.identity(module.n)]
        for word in sorted({each[:k] for e in self.idempotents for each in e for k in range(len(each) + 1)}):
            path[len(word) or 1 :] = [path[len(word) - 1] * module.letter(word[-1])] if word else []
            totals = [
                total.plus(e[word], path[-1]) if word in e else total for total, e in zip(totals, self.idempotents)
            ]
        return [each.row_space() for each in totals]
