"""
Golod and Shafarevich's inequality, for the largest pro-p quotient of a subgroup of finite index.

On ``d`` generators, let ``r_k`` relations begin in degree ``k`` of Magnus's expansion. If ``1 - d t + r_2 t^2 + r_3 t^3 + ...``
is negative somewhere between 0 and 1, the quotient is infinite. Newman counts ``r_2``, and takes all others to have degree 3
[Newman]. He must first drop the redundant relators by Tietze's moves. We count ``r_3`` too, and those then weigh too little to matter.
"""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from sage.rings.finite_rings.finite_field_constructor import GF

from ...core.graphs.table import Table, cycle_lengths
from ...core.linear.dense import arithmetic_of
from ...core.words.free_words import Word, root_of
from ...support.aliases import NumPyArray
from ..homology.dense import as_array, modulo
from ..homology.ranks import characters_modulo
from ..homology.relation_matrix import RelationMatrix
from .reasons import Reason

# Judgements: the largest prime, and the entries of a matrix in degree 2, in degree 3, and for one turn.
_LARGEST_PRIME, _QUADRATIC, _CUBIC, _IN_A_TURN = 40_000, 2 * 10**6, 10**7, 5 * 10**5


class MagnusExpansion:
    """The relators, read from each state. Each edge is ``1 + L + Q + ...``, in a least set of pro-p generators."""

    def __init__(self, cover: Table, relators: Sequence[Word], p: int) -> None:
        import numpy

        relations, n = RelationMatrix(cover, relators), cover.n
        columns, self._width = numpy.array(relations.columns_of_edges()).reshape(cover.g, n), relations.width
        values, self._free = characters_modulo(relations, p)
        self.p, self.d = p, len(self._free)
        self._linear = numpy.vstack([values, [0] * self.d]).astype("int64")  # the edges of the tree have the column -1
        rows, self._paths = numpy.array(cover.rows()), []
        for word in relators:
            states, edges = numpy.arange(n), []
            for x in word:
                edges.append(columns[x // 2][rows[x][states] if x & 1 else states])
                states = rows[x][states]
            self._paths.append((numpy.array(edges).T, numpy.array(word)[:, None] % 2))

    def _product(self, left: NumPyArray, right: NumPyArray) -> NumPyArray:
        return (left.astype(float) @ right.astype(float)).astype("int64") % self.p

    def _sum_of_tensors(self, left: NumPyArray, right: NumPyArray) -> NumPyArray:
        """Sum along each path."""
        return self._product(left.swapaxes(1, 2), right).reshape(len(left), -1)

    def _steps(self, edges: NumPyArray, is_inverse: NumPyArray) -> tuple[NumPyArray, NumPyArray]:
        """Return the linear part of each letter along the paths, and that of all before it, with its own if it is an inverse."""
        steps = (1 - 2 * is_inverse) * self._linear[edges]
        return steps, (steps.cumsum(1) - (1 - is_inverse) * steps) % self.p

    @cached_property
    def _low_terms(self) -> tuple[NumPyArray, NumPyArray]:
        """The sums of exponents of the edges, and the quadratic terms that come from their linear ones."""
        import numpy

        sums, squares = [], []
        for edges, is_inverse in self._paths:
            sums.append(numpy.zeros((len(edges), self._width + 1), "int64"))
            numpy.add.at(sums[-1], (numpy.arange(len(edges))[:, None], edges), 1 - 2 * is_inverse.T)
            squares.append(self._sum_of_tensors(*self._steps(edges, is_inverse)[::-1]))
        return numpy.vstack(sums)[:, :-1] % self.p, numpy.vstack(squares)

    def _rank(self, rows: NumPyArray) -> int:
        return arithmetic_of(GF(self.p)).of_ordinals(rows.astype("u4", order="C")).rank()

    @cached_property
    def quadratic_relations(self) -> int:
        import numpy

        return self._rank(numpy.hstack(self._low_terms)) - (self._width - self.d)

    def _cubes(self, quadratic: NumPyArray) -> NumPyArray:
        """Return the cubic terms that come from the linear and quadratic ones of the edges."""
        import numpy

        found = []
        for edges, is_inverse in self._paths:
            steps, before = self._steps(edges, is_inverse)
            own = (1 - 2 * is_inverse) * quadratic[edges]
            squares = (own + (before[..., None] * steps[:, :, None]).reshape(own.shape)) % self.p
            earlier = (squares.cumsum(1) - (1 - is_inverse) * squares) % self.p
            found.append((self._sum_of_tensors(earlier, steps) + self._sum_of_tensors(before, own)) % self.p)
        return numpy.vstack(found)

    def cubic_relations(self) -> tuple[int, int]:
        """Return how many are not multiples of quadratic ones, and the dimension that is then left in degree 3."""
        import numpy

        (sums, squares), p, d = self._low_terms, self.p, self.d
        bound = sorted(set(range(self._width)) - set(self._free))
        quadratic = numpy.zeros((self._width + 1, d * d), "int64")
        if bound:
            solved = list(modulo(sums[:, bound], p).pivot_rows())
            quadratic[bound] = as_array(modulo(sums[solved][:, bound], p).solve_right(modulo(-squares[solved] % p, p)))
        left = modulo((squares + self._product(sums, quadratic[:-1])) % p, p)
        ideal = as_array(left.echelon_form()[: self.quadratic_relations]).reshape(-1, d, d)
        onto = as_array(left.right_kernel_matrix(basis="computed")).T  # from degree 2 to its quotient
        deeper = as_array(modulo(numpy.hstack([sums, squares]), p).left_kernel_matrix(basis="computed"))
        if not (size := onto.shape[1] * d):
            return 0, 0
        cubes = self._product(onto.T, self._product(deeper, self._cubes(quadratic)).reshape(-1, d * d, d))
        multiples = self._product(onto.reshape(d, 1, d, -1).swapaxes(2, 3), ideal).reshape(-1, size)
        rank = self._rank(numpy.vstack([multiples, cubes.reshape(-1, size)]))
        return rank - self._rank(multiples), size - rank


def _holds(d: int, relations: Sequence[int]) -> bool:
    """The ``relations`` are counted by degree, from 2."""
    points = (Fraction(k, 20 * d) for k in range(20, min(41, 20 * d)))
    return any(1 - d * t + sum(count * t**k for k, count in enumerate(relations, 2)) < 0 for t in points)


def inequality_tried(cover: Table, relators: Sequence[Word], p: int, d: int) -> Iterator[Reason | None]:
    """The homology modulo ``p`` has the dimension ``d``. A degree is counted only if that could settle it, and is paid for first."""
    total = sum(len(cycle_lengths(cover.action(root_of(word)[0]))) for word in relators) - cover.loops + d
    counts, letters = [total], cover.n * sum(map(len, relators))
    if not _holds(d, counts):
        entries = cover.n * len(relators) * (cover.loops + d * d) + letters * d
        if p > _LARGEST_PRIME or entries > _QUADRATIC or not _holds(d, [0, total]):
            return
        r = (expansion := MagnusExpansion(cover, relators, p)).quadratic_relations
        if not _holds(d, counts := [r, total - r]):
            entries = max(letters * d * d, (d * r + cover.n * len(relators)) * d * (d * d - r))
            if entries > _CUBIC or not _holds(d, [r, 0, total - r]):
                return
            yield from [None] * (entries // _IN_A_TURN)
            if not _holds(d, counts := [r, s := expansion.cubic_relations()[0], total - r - s]):
                return
    figures = {"prime": p, "generators": d, "relations by degree": dict(enumerate(counts, 2))}
    yield Reason("the inequality of Golod and Shafarevich", figures, cover)
