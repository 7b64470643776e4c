"""The general back end of the MeatAxe, on Sage's matrices. Over an infinite field some questions stay undecided."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from functools import wraps
from itertools import chain
from math import gcd, isqrt
from random import Random
from typing import Concatenate, ParamSpec

from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.rational_field import QQ

from ...core.words.free_words import Polynomial
from ...support.aliases import SageMatrix, SageVector
from ...support.errors import UndecidedError
from ...support.fields import Entries, scalars_of
from ...support.interrupts import Result, interruptibly
from ..linear_algebra.matrices import spun_basis
from ..modules.module import Module
from ..rings.algebra import Algebra
from .compiled import CompiledBackEnd
from .hom_spaces import Matrices, cocycles, homomorphisms
from .norton import algebra_elements, enveloping_algebra, killers, proper_submodule, radical_elements, split

Part = tuple[Entries, Entries]  # a module, and its map to or from another
Others = ParamSpec("Others")

_TRIES = 12  # as for Norton's test
_PRIMES = (101, 103, 107)  # any that fit in a byte would do; one seldom divides a denominator or makes a submodule


def shape_of(g: int, vertices: int = 0, arrows: Iterable[tuple[int, int, int]] = ()) -> dict[str, object]:
    """Return the ``Quiver`` of ``maps.hpp``."""
    arrows = arrows if vertices else [(x, 0, 0) for x in range(g)]
    return {
        "idempotents": list(range(vertices)),
        "arrows": [dict(zip(("letter", "source", "target"), each)) for each in arrows],
    }


def _is_absolutely_simple_modulo_a_prime(module: Matrices) -> bool:
    """Over the rationals, this proves the same of the module itself, and no entries grow."""
    for p in _PRIMES if module[0].base_ring() is QQ else ():
        with suppress(ZeroDivisionError):
            residues = bytes(int(x % p) for each in module for x in each.list())
            if CompiledBackEnd(scalars_of(GF(p)), len(module), shape_of(len(module)), ()).is_absolutely_simple(
                residues
            ):
                return True
    return False


def _span(module: Matrices, rows: Sequence[SageVector]) -> SageMatrix:
    return matrix(module[0].base_ring(), len(rows), module[0].nrows(), rows).row_space().basis_matrix()


def _factors(module: Matrices, distinct: bool = False) -> list[Matrices]:
    found: list[Matrices] = []
    waiting = [module] * bool(module[0].nrows())
    while waiting:
        whole = waiting.pop()
        if not _is_absolutely_simple_modulo_a_prime(whole) and (inner := proper_submodule(whole)).nrows():
            waiting += split(whole, inner)[::-1]
        elif not (
            distinct and any(each[0].nrows() == whole[0].nrows() and homomorphisms(whole, each) for each in found)
        ):
            found.append(whole)
    return found


def socle_of(module: Matrices) -> SageMatrix:
    try:
        return _span(module, [row for each in _factors(module, True) for f in homomorphisms(each, module) for row in f])
    except UndecidedError:
        if module[0].base_ring().characteristic():
            raise
    columns = [x for each in radical_elements(enveloping_algebra(module)) for x in each.columns()]
    return _span(module, columns).right_kernel().basis_matrix()


def _is_local(ends: Matrices) -> bool:
    """
    Return whether a basis of the endomorphisms spans a local algebra: whether it is a skew field modulo its radical.

    It acts faithfully, so its simple modules are the composition factors of this action. There must be just one, and that
    must have the dimension of its own endomorphisms.
    """
    first, *others = _factors(ends, True)
    return not others and len(homomorphisms(first, first)) == first[0].nrows()


def _likely_singular(module: Matrices, ends: Matrices) -> Iterator[SageMatrix]:
    """Over an infinite field a random endomorphism may have no eigenvalue, so take those that kill a simple submodule."""
    rows = ends[0].parent().one()
    while (inner := proper_submodule(module)).nrows():
        module, rows = split(module, inner)[0], inner.echelon_form() * rows
    if singular := killers(ends, rows):
        yield from (x * y for x, y in zip(algebra_elements(singular, _TRIES), algebra_elements(ends, _TRIES)))


def _complementary_parts(module: Matrices) -> list[SageMatrix]:
    """Return the bases of two or more submodules whose direct sum it is, or none if there are no such (Fitting)."""

    def by(elements: Iterable[SageMatrix]) -> list[SageMatrix]:
        for element in elements:
            if len(factors := element.charpoly().factor()) > 1:
                return [(factor(element) ** power).left_kernel().basis_matrix() for factor, power in factors]
        return []

    if len(ends := homomorphisms(module, module)) == 1:
        return []
    if (parts := by(chain(ends, algebra_elements(ends, 3), _likely_singular(module, ends)))) or _is_local(ends):
        return parts
    if parts := by(algebra_elements(ends, 50 * _TRIES if ends[0].base_ring().is_finite() else _TRIES)):
        return parts
    raise UndecidedError("the module is decomposable, but no idempotent was found; a sure answer needs a finite field")


def _summands(whole: Matrices) -> list[tuple[Matrices, SageMatrix]]:
    found, waiting = [], [(whole, whole[0].parent().one())] * bool(whole[0].nrows())
    while waiting:
        module, inclusion = waiting.pop()
        parts = _complementary_parts(module)
        waiting += [(split(module, basis)[0], basis * inclusion) for basis in parts]
        found += [] if parts else [(module, inclusion)]
    return found


def _isomorphism(first: Matrices, second: Matrices) -> SageMatrix | None:
    if any(x.charpoly() != y.charpoly() for x, y in zip(first, second)) or not (maps := homomorphisms(first, second)):
        return None
    scalars, random = scalars_of(first[0].base_ring()), Random(0)
    for _ in range(_TRIES):
        ordinals = (random.randrange(scalars.q or 100 * first[0].nrows()) for _ in maps)
        weights = map(scalars.field if scalars.q is None else scalars.element, ordinals)
        if (candidate := sum((x * each for x, each in zip(weights, maps)), 0 * maps[0])).is_invertible():
            return candidate
    if any(len(homomorphisms(*pair)) != len(maps) for pair in ((first, first), (second, second), (second, first))):
        return None
    # Between isomorphic indecomposables the singular maps form a proper subspace, so a basis has another.
    theirs, sources, images = _summands(second), [], []
    for x, inclusion in _summands(first):
        alike = (
            (i, f)
            for i, (y, _) in enumerate(theirs)
            for f in homomorphisms(x, y)
            if f.is_square() and f.is_invertible()
        )
        if (match := next(alike, None)) is None:
            return None
        sources += inclusion.rows()
        images += (match[1] * theirs.pop(match[0])[1]).rows()
    return ~matrix(sources) * matrix(images)


def _interruptible(
    method: Callable[Concatenate["GeneralBackEnd", Entries, Others], Result],
) -> Callable[Concatenate["GeneralBackEnd", Entries, Others], Result]:
    @wraps(method)
    def call(self: "GeneralBackEnd", entries: Entries, /, *others: Others.args, **keywords: Others.kwargs) -> Result:
        size = max(len(each) for each in (entries, *others) if isinstance(each, bytes | tuple))
        seconds = self._algebra.scalars.product_seconds(2 * isqrt(size))
        return interruptibly(seconds, lambda: method(self, entries, *others, **keywords), self._algebra.field)

    return call


class GeneralBackEnd:
    def __init__(self, algebra: Algebra, relations: Sequence[Polynomial]) -> None:
        self._algebra, self._relations = algebra, relations

    def _matrices(self, entries: Entries) -> Matrices:
        return Module.of_entries(self._algebra, entries).matrices()

    def _entries(self, *matrices: SageMatrix) -> Entries:
        return self._algebra.scalars.pack([x for each in matrices for x in each.list()])

    def _part(self, module: Matrices, basis: SageMatrix) -> Part:
        """The basis is in echelon form."""
        return self._entries(*split(module, basis)[0]), self._entries(basis)

    def _spun(self, module: Matrices, rows: Entries) -> SageMatrix:
        n = module[0].nrows()
        vectors = matrix(self._algebra.field, len(rows) // max(1, n), n, self._algebra.scalars.unpack(rows))
        return spun_basis(module, vectors.rows()).echelon_form() if rows else vectors

    def _cocycles(self, first: Entries, second: Entries) -> list[list[SageMatrix]]:
        above, below = (Module.of_entries(self._algebra, each) for each in (first, second))
        return cocycles(above, below, self._relations) if first and second else []

    @_interruptible
    def homomorphisms(self, first: Entries, second: Entries) -> list[Entries]:
        return list(map(self._entries, homomorphisms(self._matrices(first), self._matrices(second))))

    @_interruptible
    def extensions(self, first: Entries, second: Entries) -> list[Entries]:
        above, below = self._matrices(first), self._matrices(second)
        zero = matrix(self._algebra.field, below[0].nrows(), above[0].nrows())
        return [
            self._entries(*(x.augment(z).stack(zero.augment(y)) for x, y, z in zip(above, below, cocycle)))
            for cocycle in self._cocycles(first, second)
        ]

    @_interruptible
    def ext_dimension(self, first: Entries, second: Entries) -> int:
        above, below, quiver = self._matrices(first), self._matrices(second), self._algebra.quiver
        if len(self._relations) > (quiver.relations if quiver else 0):
            return len(self._cocycles(first, second))
        if quiver is None:
            return len(homomorphisms(above, below)) + (self._algebra.g - 1) * above[0].nrows() * below[0].nrows()
        vectors = ([each.rank() for each in module[: quiver.vertices]] for module in (above, below))
        return len(homomorphisms(above, below)) - quiver.euler_form(*vectors)

    @_interruptible
    def isomorphism(self, first: Entries, second: Entries) -> Entries | None:
        found = _isomorphism(self._matrices(first), self._matrices(second))
        return None if found is None else self._entries(found)

    def is_simple(self, entries: Entries) -> bool:
        return bool(entries) and (
            _is_absolutely_simple_modulo_a_prime(self._matrices(entries)) or not self._has_submodule(entries)
        )

    @_interruptible
    def _has_submodule(self, entries: Entries) -> bool:
        return bool(proper_submodule(self._matrices(entries)).nrows())

    @_interruptible
    def is_absolutely_simple(self, entries: Entries) -> bool:
        module = self._matrices(entries)
        if not entries or _is_absolutely_simple_modulo_a_prime(module):
            return bool(entries)
        try:
            if not self.is_simple(entries):
                return False
        except UndecidedError:  # Burnside's theorem has been tried
            return False
        # The dimension of a simple module's endomorphisms divides that of each primary part of each element.
        common = module[0].nrows()
        for element in algebra_elements(module, _TRIES // 2):
            if (
                common := gcd(common, *(factor.degree() * power for factor, power in element.charpoly().factor()))
            ) == 1:
                return True
        return len(homomorphisms(module, module)) == 1

    @_interruptible
    def is_indecomposable(self, entries: Entries) -> bool:
        ends = homomorphisms(module := self._matrices(entries), module)
        if len(ends) <= 1:
            return bool(ends)
        with suppress(UndecidedError):  # the module's own letters give a far smaller conic than its endomorphisms do
            if any(len(x.charpoly().factor()) > 1 for x in chain(ends, _likely_singular(module, ends))):
                return False
        return _is_local(ends)

    @_interruptible
    def composition_factors(self, entries: Entries, distinct: bool = False) -> list[Entries]:
        return [self._entries(*each) for each in _factors(self._matrices(entries), distinct)]

    @_interruptible
    def summands(self, entries: Entries) -> list[Part]:
        return [(self._entries(*part), self._entries(basis)) for part, basis in _summands(self._matrices(entries))]

    @_interruptible
    def socle(self, entries: Entries) -> Part:
        return self._part(module := self._matrices(entries), socle_of(module))

    @_interruptible
    def radical(self, entries: Entries) -> Part:
        module = self._matrices(entries)
        return self._part(module, socle_of([each.transpose() for each in module]).right_kernel().basis_matrix())

    @_interruptible
    def submodule(self, entries: Entries, rows: Entries) -> Part:
        return self._part(module := self._matrices(entries), self._spun(module, rows))

    @_interruptible
    def quotient(self, entries: Entries, rows: Entries) -> Part:
        basis = self._spun(module := self._matrices(entries), rows)
        one = module[0].parent().one()
        projection = (one - one.matrix_from_columns(basis.pivots()) * basis).matrix_from_columns(basis.nonpivots())
        return self._entries(*split(module, basis)[1]), self._entries(projection)
