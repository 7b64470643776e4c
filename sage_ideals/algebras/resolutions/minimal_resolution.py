"""The minimal projective resolution of a module, as far as it has been asked for, and what is read from it."""

from collections import Counter, defaultdict
from functools import cache
from itertools import accumulate

from ...core.linear.dense import DenseMatrix
from ...core.linear.vectors import Vector, combine
from ...support import limits
from ..modules.module import Letters, Part, require_module_room
from .finite_algebra import BasicForm, FiniteAlgebra
from .sparse import SparseModule, Spun, matrix_of
from .syzygies import Syzygies


class BasicResolution:
    """That of a module of a basic algebra."""

    def __init__(self, form: BasicForm, condensed: Spun) -> None:
        self.form, self.condensed = form, condensed
        arrows = [(source, target, 1, is_radical) for source, target, is_radical in form.arrows]
        self.engine = Syzygies(arrows, form.compiled, condensed, is_dense=form.is_dense)

    def size(self, i: int) -> int:
        """Return the dimension of a term over the basic algebra."""
        return sum(len(self.form.projectives[t]) for t in self.tops(i))

    def tops(self, i: int) -> list[int]:
        """Return the numbers of the projectives in a term, from the least."""
        # Only the engine counts the terms, so that an interrupt cannot leave two counts that differ.
        while (known := len(self.engine)) <= i:
            if known and not (size := self.size(known - 1)):
                return []
            most = limits.DENSE_TERM if self.form.is_dense else limits.SPARSE_TERM
            limits.require(known and size, most, "dimensions in a term of a resolution", "take a smaller length")
            self.engine.step()
        return self.engine.tops(i)

    def images(self, i: int) -> list[dict[int, Vector]]:
        """Return those of the generators of a term, with their part in each summand. The module is the term before the first."""
        found: list[dict[int, Vector]] = []
        for image in self.engine.images(i) if self.tops(i) else ():
            found.append(defaultdict(dict))
            for (j, k), x in image.items():
                found[-1][j][k] = x
        return found

    def cohomology_dimension(self, N: SparseModule, degree: int) -> int:
        """Return that of Ext, with values in another module."""
        form, one = self.form, self.form.arithmetic.scalars.field.one()
        at = [[i for i, vertex in enumerate(N.vertices) if vertex == t] for t in range(len(form.projectives))]
        size = sum(len(at[t]) for t in self.tops(degree))
        if not size or not any(any(N.action[a].values()) for a, each in enumerate(form.arrows) if each.is_radical):
            return size  # the maps of a minimal resolution vanish on a semisimple module

        @cache
        def maps(t: int) -> list[list[Vector]]:
            return [form.projectives[t].images({i: one}, N.move) for i in at[t]]

        def rank(i: int) -> int:
            """Return that of the map from Hom(R[i - 1], N) to Hom(R[i], N)."""
            before, places = self.tops(i - 1), {k: place for each in at for place, k in enumerate(each)}
            rows = list(accumulate((len(at[t]) for t in before), initial=0))
            columns = list(accumulate((len(at[t]) for t in self.tops(i)), initial=0))
            limits.require(
                rows[-1] * columns[-1], limits.TABLE_ENTRIES, "entries in one matrix", "take a smaller degree"
            )
            terms = (
                ((row, column + places[k]), x)
                for column, image in zip(columns, self.images(i))
                for j, part in image.items()
                for row, each in enumerate(maps(before[j]), rows[j])
                for k, x in combine(part, each).items()
            )
            return form.arithmetic.of_terms(terms, rows[-1], columns[-1]).rank()

        return size - rank(degree + 1) - (rank(degree) if degree else 0)


class MinimalResolution(BasicResolution):
    """Terms and maps over the algebra itself are made on request."""

    def __init__(self, structure: FiniteAlgebra, letters: Letters) -> None:
        self.structure, self._letters = structure, letters
        super().__init__(structure.basic_form, structure.condensed(letters))

    def dimension(self, i: int) -> int:
        return sum(map(self.structure.size, self.tops(i)))

    def term(self, i: int) -> Letters:
        structure, tops = self.structure, self.tops(i)
        require_module_room(structure.algebra, self.dimension(i))
        covers = {t: structure.projective(t) for t in set(tops)}
        return [structure.arithmetic.block_diagonal(covers[t][x] for t in tops) for x in range(structure.algebra.g)]

    def differential(self, i: int) -> DenseMatrix:
        structure, arithmetic, images = self.structure, self.structure.arithmetic, self.images(i)
        height, width = self.dimension(i), self.dimension(i - 1) if i else self._letters[0].nrows
        limits.require(height * width, limits.TABLE_ENTRIES, "entries in one matrix", "ask for the Betti numbers")
        # The summands of one kind are neighbours, and are taken together on both sides.
        targets = (
            [(structure.projective(u), structure.basic[u], count) for u, count in Counter(self.tops(i - 1)).items()]
            if i
            else [(self._letters, self.condensed, 1)]
        )
        blocks, first, top = [], 0, 0
        for t, count in Counter(self.tops(i)).items():
            summand = left = 0
            for letters, condensed, copies in targets:
                n, size = letters[0].nrows, structure.size(t)
                parts = [
                    combine(each.get(summand + j, {}), condensed.vectors)
                    for each in images[first : first + count]
                    for j in range(copies)
                ]
                if any(parts):
                    rows = arithmetic.stacked(structure.images(t, matrix_of(arithmetic, parts, n), letters), n)
                    order = [k * count + j for j in range(count) for k in range(size)]
                    blocks.append((top, left, rows.reshaped(size * count, copies * n).in_rows(order)))
                summand, left = summand + copies, left + copies * n
            first, top = first + count, top + count * structure.size(t)
        return arithmetic.of_blocks(blocks, height, width)

    def syzygy(self, i: int) -> Part:
        """Return the image of a differential past the first, with its inclusion."""
        if not self.tops(i):
            return self.term(i), self.differential(i)
        return self.structure.meataxe.submodule(self.term(i - 1), self.differential(i), True)

    def ext_dimension(self, other: Letters, degree: int) -> int:
        return self.cohomology_dimension(self.structure.condensed(other), degree)

    def translate(self) -> Letters:
        return self.structure.translate(self.tops(0), self.tops(1), self.images(1)) or self.syzygy(2)[0]
