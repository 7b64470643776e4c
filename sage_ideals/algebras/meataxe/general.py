"""What :mod:`small_fields` does, with Sage's matrices. Over an infinite field some questions stay undecided."""

from collections.abc import Iterator, Sequence
from itertools import chain

from sage.algebras.free_algebra import FreeAlgebra
from sage.matrix.constructor import matrix
from sage.matrix.special import block_matrix

from ...core.words.free_words import Polynomial
from ...support import limits
from ...support.aliases import SageMatrix
from ...support.errors import UndecidedError
from ...support.fields import Entries
from ..linear_algebra.matrices import spun_basis
from ..modules.module import Module
from ..rings.algebra import Algebra
from . import decomposition
from .norton import algebra_elements, split

Part = tuple[Entries, Entries]  # a module, and its map to or from another
_TRIES = 12


class AnyField:
    def __init__(self, algebra: Algebra, relations: Sequence[Polynomial]) -> None:
        self._algebra, self._relations, self._field = algebra, relations, algebra.field

    def _module(self, entries: Entries) -> Module:
        return Module.of_entries(self._algebra, entries)

    def _entries(self, *matrices: SageMatrix) -> Entries:
        return self._algebra.scalars.pack([x for each in matrices for x in each.list()])

    def _on(self, module: Module, rows: SageMatrix) -> tuple[Module, SageMatrix]:
        """Return the submodule that is the span of some rows, and its basis."""
        basis = rows.row_space().basis_matrix()
        return Module.of_matrices(self._algebra, split(module.matrices(), basis)[0]), basis

    def _part(self, module: Module, rows: SageMatrix) -> Part:
        below, basis = self._on(module, rows)
        return below.entries, self._entries(basis)

    def _spun(self, module: Module, rows: Entries) -> SageMatrix:
        vectors = matrix(self._field, len(rows) // max(1, module.n), module.n, self._algebra.scalars.unpack(rows))
        return spun_basis(module.matrices(), vectors.rows()) if rows else vectors

    def homomorphisms(self, first: Entries, second: Entries) -> list[Entries]:
        return list(map(self._entries, decomposition.homomorphisms(self._module(first), self._module(second))))

    def _corners(self, above: Module, below: Module) -> list[list[SageMatrix]]:
        """Return a basis of the corners that keep the relations, modulo those that a change of basis makes."""
        K, g, size = self._field, self._algebra.g, above.n * below.n
        entries = g * size * size * max(g, len(self._relations))
        limits.require(entries, limits.TABLE_ENTRIES, "entries in the equations of Ext", "take a field of at most 256")
        ones = above.matrices()[0].parent().one(), below.matrices()[0].parent().one()
        equations = [[matrix(K, size, size) for _ in self._relations] for _ in range(g)]
        for j, relation in enumerate(self._relations):
            for word, scalar in relation.items():
                prefixes, suffix = [ones[0]], ones[1]
                for signed in word:
                    prefixes.append(prefixes[-1] * above.letter(signed))
                for place, signed in reversed(list(enumerate(word))):
                    longer = below.letter(signed) * suffix
                    left, right = (-prefixes[place + 1], longer) if signed & 1 else (prefixes[place], suffix)
                    equations[signed // 2][j] += scalar * left.transpose().tensor_product(right, subdivide=False)
                    suffix = longer
        keep = block_matrix(equations, subdivide=False) if self._relations else matrix(K, g * size, 0)
        changes = [
            ones[0].tensor_product(y, subdivide=False) - x.transpose().tensor_product(ones[1], subdivide=False)
            for x, y in zip(above.matrices(), below.matrices())
        ]
        # Each class has one member that vanishes at the pivots of the changes.
        free = block_matrix([changes], subdivide=False).nonpivots()
        found = []
        for solution in keep.matrix_from_rows(free).left_kernel().basis():
            flat = dict(zip(free, solution))
            found.append([matrix(K, above.n, [flat.get(x * size + i, 0) for i in range(size)]) for x in range(g)])
        return found

    def extensions(self, first: Entries, second: Entries) -> list[Entries]:
        above, below = self._module(first), self._module(second)
        zero = matrix(self._field, below.n, above.n)
        return [
            self._entries(
                *(x.augment(z).stack(zero.augment(y)) for x, y, z in zip(above.matrices(), below.matrices(), corners))
            )
            for corners in (self._corners(above, below) if first and second else [])
        ]

    def ext_dimension(self, first: Entries, second: Entries) -> int:
        above, below, quiver = self._module(first), self._module(second), self._algebra.quiver
        if len(self._relations) > (len(self._algebra.relations) if quiver else 0):
            return len(self._corners(above, below)) if first and second else 0
        maps = len(decomposition.homomorphisms(above, below))
        if quiver is None:
            return maps + (self._algebra.g - 1) * above.n * below.n
        vectors = ([each.rank() for each in module.matrices()[: quiver.vertices]] for module in (above, below))
        return maps - quiver.euler_form(*vectors)

    def is_simple(self, entries: Entries) -> bool:
        return decomposition.is_simple(self._module(entries))

    def composition_factors(self, entries: Entries, distinct: bool = False) -> list[Entries]:
        factors_of = decomposition.distinct_factors if distinct else decomposition.composition_factors
        return [each.matrix_entries for each in factors_of(self._module(entries))]

    def _is_local(self, ends: Sequence[SageMatrix]) -> bool:
        """They act faithfully, so the module shows all their simple modules. There must be one, of rank 1 over a skew field."""
        module = Module.of_matrices(Algebra(FreeAlgebra(self._field, len(ends), "f")), ends)
        first, *others = decomposition.composition_factors(module)
        is_line = len(decomposition.homomorphisms(first, first)) == first.n
        return is_line and all(decomposition.homomorphisms(each, first) for each in others)

    def _likely_singular(self, module: Module, ends: Sequence[SageMatrix]) -> Iterator[SageMatrix]:
        """Over an infinite field a random endomorphism may have no eigenvalue, so take those that kill a submodule."""
        rows = ends[0].parent().one()
        while module.n > 1 and (inner := decomposition.some_submodule(module.algebra, module.matrices())).nrows():
            module, basis = self._on(module, inner)
            rows = basis * rows
        weights = matrix([(rows * each).list() for each in ends]).left_kernel().basis()
        if killers := [sum(x * each for x, each in zip(row, ends)) for row in weights]:
            for left, right in zip(algebra_elements(killers, _TRIES), algebra_elements(ends, _TRIES)):
                yield left * right

    def _split(self, module: Module) -> list[SageMatrix]:
        """Return the bases of two or more submodules whose direct sum it is, or none if there are no such (Fitting)."""
        ends = decomposition.homomorphisms(module, module)

        def by(elements: Iterator[SageMatrix]) -> list[SageMatrix]:
            for element in elements:
                if len(factors := element.charpoly().factor()) > 1:
                    return [(factor(element) ** power).left_kernel().basis_matrix() for factor, power in factors]
            return []

        if len(ends) == 1:
            return []
        if (parts := by(chain(ends, algebra_elements(ends, 3)))) or self._is_local(ends):
            return parts
        tries = _TRIES if self._algebra.scalars.q is None else 50 * _TRIES
        if parts := by(chain(algebra_elements(ends, tries), self._likely_singular(module, ends))):
            return parts
        raise UndecidedError(
            "the module is decomposable, but no idempotent was found; a sure answer needs a finite field"
        )

    def is_indecomposable(self, entries: Entries) -> bool:
        module = self._module(entries)
        ends = decomposition.homomorphisms(module, module)
        return len(ends) == 1 or (
            bool(ends) and all(len(x.charpoly().factor()) == 1 for x in ends) and self._is_local(ends)
        )

    def summands(self, entries: Entries) -> list[Part]:
        whole, found = self._module(entries), []
        waiting = [(whole, self._algebra.matrix_space(whole.n).one())] if whole.n else []
        while waiting:
            module, inclusion = waiting.pop()
            parts = [self._on(module, rows) for rows in self._split(module)]
            waiting += [(part, basis * inclusion) for part, basis in parts]
            found += [] if parts else [(module.entries, self._entries(inclusion))]
        return found

    def is_isomorphic(self, first: Entries, second: Entries) -> bool:
        try:
            return decomposition.are_isomorphic(self._module(first), self._module(second))
        except UndecidedError:
            ours, theirs = ([self._module(part) for part, _ in self.summands(each)] for each in (first, second))
        # Between isomorphic indecomposables the singular maps form a proper subspace, so a basis has another.
        for x in ours:
            alike = (
                y for y in theirs if y.n == x.n and any(f.rank() == x.n for f in decomposition.homomorphisms(x, y))
            )
            if (y := next(alike, None)) is None:
                return False
            theirs.remove(y)
        return True

    def socle(self, entries: Entries) -> Part:
        module, simples = self._module(entries), map(self._module, self.composition_factors(entries, True))
        rows = [row for each in simples for f in decomposition.homomorphisms(each, module) for row in f]
        return self._part(module, matrix(self._field, len(rows), module.n, rows))

    def radical(self, entries: Entries) -> Part:
        module, simples = self._module(entries), map(self._module, self.composition_factors(entries, True))
        columns = [x for each in simples for f in decomposition.homomorphisms(module, each) for x in f.columns()]
        return self._part(module, matrix(self._field, len(columns), module.n, columns).right_kernel().basis_matrix())

    def submodule(self, entries: Entries, rows: Entries) -> Part:
        module = self._module(entries)
        return self._part(module, self._spun(module, rows))

    def quotient(self, entries: Entries, rows: Entries) -> Part:
        module = self._module(entries)
        basis = self._spun(module, rows).echelon_form()
        one = self._algebra.matrix_space(module.n).one()
        projection = (one - one.matrix_from_columns(basis.pivots()) * basis).matrix_from_columns(basis.nonpivots())
        return self._entries(*split(module.matrices(), basis)[1]), self._entries(projection)
