"""Homology with coefficients in a module, by Fox's calculus. Matrices act on rows."""

from collections.abc import Sequence, Sized
from functools import lru_cache
from itertools import accumulate

from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ...core.presentations.presentation import Presentation
from ...core.words.free_groups import Names
from ...core.words.free_words import Word, exponent_sums
from ...core.words.lists import in_order_of_letters
from ...core.words.printing import format_word
from ...support import limits
from ...support.aliases import ListLike, SageInteger, SageMatrix, SageRingElement
from ...support.arguments import brief, is_integer
from ..modules.module import Module
from . import several_variables
from .rational_functions import with_degree_and_roots

Blocks = dict[tuple[int, int], SageMatrix]  # of a matrix: by a row and a column
Derivatives = Blocks  # of one relator: by a letter and a power of t
_EXPANDED = 4  # rows to which a determinant of polynomials is quicker than a pencil


def _heights(word: Word, degrees: Sequence[int]) -> list[int]:
    return list(accumulate((-degrees[x // 2] if x & 1 else degrees[x // 2] for x in word), initial=0))


@lru_cache(maxsize=16)
def _map_to_integers(g: int, relators: tuple[Word, ...]) -> list[int]:
    sums = [total for word in relators for total in exponent_sums(g, word)]
    maps = matrix(ZZ, len(relators), g, sums).right_kernel().basis()  # in echelon form, so the first degree is positive
    if len(maps) != 1:
        advice = "pass degrees=, one integer for each letter" if maps else "it has no twisted Alexander polynomial"
        raise ValueError(f"the first Betti number of the group is {len(maps)}, not 1; {advice}")
    return list(map(int, maps[0]))


def _read_degrees(names: Names, relators: tuple[Word, ...], given: ListLike) -> list[int]:
    if given is None:
        return _map_to_integers(len(names), relators)
    degrees = in_order_of_letters(names, given, "degree")
    if not all(map(is_integer, degrees)):
        raise TypeError(f"the degrees must be integers, not {brief(degrees)}")
    if not any(degrees := list(map(int, degrees))):
        raise ValueError("the degrees are all zero; they must give a nontrivial map to the integers")
    for word in relators:
        if total := _heights(word, degrees)[-1]:
            raise ValueError(f"the relator {brief(format_word(word, names))} has degree {total}, not 0")
    return degrees


def _order(leading: SageMatrix, constant: SageMatrix) -> SageRingElement:
    """Return the greatest common divisor of the largest minors of ``t * leading + constant``, whose rows are relations."""
    while m := leading.ncols():
        reduced = leading.augment(constant).echelon_form()
        rank = len(reduced.pivots())
        if (free := sum(pivot < m for pivot in reduced.pivots())) == rank:
            return (-reduced[:m, m:]).charpoly("t") if rank == m else 0
        # The rows with no t say that some generators are combinations of the others.
        others = reduced[free:rank, m:].right_kernel_matrix(basis="computed").transpose()
        leading, constant = reduced[:free, :m] * others, reduced[:free, m:] * others
    return 1


class FoxCalculus:
    """For a module in which the relators of a presentation hold."""

    def __init__(self, module: Module, presentation: Presentation) -> None:
        self._names, self._relators, self._matrices = presentation.names, presentation.relators, module.matrices()
        self._module, self._field, self._n = module, module.algebra.field, module.n
        self._presentation, form = presentation, presentation.on_fewer_letters
        self._simplified = [word[0] // 2 for word in form.words], form.relators

    def _derivatives(
        self, relators: Sequence[Word], letters: Sequence[int], degrees: Sequence[int]
    ) -> list[Derivatives]:
        signed = [each for x in letters for each in (self._matrices[x], ~self._matrices[x])]
        rows: list[Derivatives] = []
        for word in relators:
            prefix, heights = signed[0].parent().one(), _heights(word, degrees)
            lowest = min(heights)
            terms: Derivatives = {}
            for place, x in enumerate(word):
                before, prefix = prefix, prefix * signed[x]
                key, term = (x // 2, heights[place + x % 2] - lowest), -prefix if x & 1 else before
                terms[key] = terms[key] + term if key in terms else term
            rows.append(terms)
        return rows

    def _blocks(self, rows: int, columns: int, blocks: Blocks) -> SageMatrix:
        whole = matrix(self._field, rows * self._n, columns * self._n)
        for (i, j), block in blocks.items():
            whole.set_block(i * self._n, j * self._n, block)
        return whole

    def homology_dimension(self) -> SageInteger:
        kept, relators = self._simplified
        g, n = len(kept), self._n
        limits.require(
            len(relators) * g * n * n, limits.TABLE_ENTRIES, "entries in Fox's matrix", "take a smaller dimension"
        )

        def work() -> int:
            rows = self._derivatives(relators, kept, [0] * g)
            fox = self._blocks(
                len(rows), g, {(i, x): each for i, row in enumerate(rows) for (x, _), each in row.items()}
            )
            edges = self._blocks(g, 1, {(i, 0): self._matrices[x] - 1 for i, x in enumerate(kept)})
            return g * n - edges.rank() - fox.rank()

        return Integer(self._module.calculate(work, g) if n else 0)

    def _minors(self, rows: list[Derivatives], spans: dict[int, range]) -> SageRingElement:
        """Return the greatest common divisor of the largest minors, in the letters whose powers of ``t`` have these spans."""
        n, R = self._n, PolynomialRing(self._field, "t")
        if 0 < len(rows) * n == len(spans) * n <= _EXPANDED:
            zero = self._matrices[0].parent().zero()
            terms = [[[row.get((x, k), zero).list() for k in span] for x, span in spans.items()] for row in rows]
            lists = [[list(zip(*block)) for block in row] for row in terms]
            entries = [
                R(list(each)) for row in lists for i in range(n) for block in row for each in block[i * n : (i + 1) * n]
            ]
            return matrix(R, len(rows) * n, entries).determinant()
        # A new generator for each power of t but the last makes every relation linear in t.
        columns = {key: j for j, key in enumerate((x, k) for x, span in spans.items() for k in span[:-1])}
        one = self._matrices[0].parent().one()
        leading: Blocks = {}
        constant: Blocks = {}
        height = len(rows)
        for i, row in enumerate(rows):
            constant |= {(i, columns[key]): each for key, each in row.items() if key in columns}
            leading |= {
                (i, columns[x, span[-2]]): row[x, span[-1]] for x, span in spans.items() if (x, span[-1]) in row
            }
        for (x, k), j in columns.items():
            if (x, k + 1) in columns:
                leading[height, j], constant[height, j + 1], height = one, -one, height + 1
        return R(_order(self._blocks(height, len(columns), leading), self._blocks(height, len(columns), constant)))

    def alexander_polynomial(self, given: ListLike) -> SageRingElement:
        """Return Wada's invariant, as a quotient of monic polynomials with nonzero constant terms."""
        if given is not None:
            given = in_order_of_letters(self._names, given, "degree")
            if any(isinstance(each, Sized) and not isinstance(each, str) for each in given):
                return several_variables.alexander_polynomial(self._module, self._presentation, given)
        R, every = PolynomialRing(self._field, "t"), _read_degrees(self._names, self._relators, given)
        kept, relators = self._simplified
        degrees = [every[x] for x in kept]
        tallest = max((max(each := _heights(word, degrees)) - min(each) for word in relators), default=0)
        blocks = max(tallest * max(1, len(kept) - 1), len(relators), *map(abs, degrees))
        limits.require(
            blocks * self._n, limits.PENCIL, "dimensions times degrees", "take a smaller dimension or degrees"
        )
        # The letter of the least degree is left out: it has the smallest denominator.
        left_out = min((x for x in range(len(kept)) if degrees[x]), key=lambda x: abs(degrees[x]))

        def work() -> tuple[SageRingElement, SageRingElement]:
            rows = self._derivatives(relators, kept, degrees)
            powers = {
                x: [k for row in rows for y, k in row if y == x] or [0] for x in range(len(kept)) if x != left_out
            }
            spans = {x: range(min(each), max(*each, min(each) + 1) + 1) for x, each in powers.items()}
            below = self._matrices[kept[left_out]].charpoly("t")
            below = R(below.reverse() if degrees[left_out] > 0 else below)(R.gen() ** abs(degrees[left_out]))
            return self._minors(rows, spans), below

        above, below = self._module.calculate(work, blocks) if self._n else (R.one(), R.one())
        return with_degree_and_roots((above.shift(-above.valuation()).monic() if above else above) / below.monic())
