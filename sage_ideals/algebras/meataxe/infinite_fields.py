"""The MeatAxe over an infinite field: the two searches that it asks for, and what a prime or a trace can prove."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from graphlib import CycleError, TopologicalSorter
from itertools import chain, islice
from math import gcd

from ...core.linear.dense import DenseMatrix
from ...core.linear.specialisation import Specialisation, specialisations
from ...support.errors import UndecidedError
from ..modules.module import Letters, Part
from .compiled import MeatAxe, fitting_parts
from .hard_cases import (
    TRIES,
    algebra_elements,
    enveloping_algebra,
    factors_of,
    hard_submodule,
    killers,
    radical_elements,
)
from .short_elements import by_short_elements

_BITS = 16  # a prime of this size is seldom unlucky, and large matrices modulo it go by BLAS
_PRIMES = 3


class _Undecided(UndecidedError):
    """The module is decomposable, but its summands were not found."""


def modulo_primes(*modules: Letters) -> Iterator[tuple[Specialisation, list[Letters]]]:
    """Yield some primes at which the modules are defined, each with what they are there."""
    for prime in specialisations(modules[0][0].arithmetic.scalars.field, _BITS):
        try:
            yield prime, [list(map(prime, letters)) for letters in modules]
        except ZeroDivisionError:
            continue


def free_meataxe(letters: Letters) -> MeatAxe:
    """Return one that takes these for the letters of a free algebra."""
    arithmetic = letters[0].arithmetic
    return (MeatAxe if arithmetic.scalars.q else OverInfiniteField)(arithmetic, len(letters))


def _is_absolutely_simple_modulo_a_prime(letters: Letters) -> bool:
    return any(
        free_meataxe(small).is_absolutely_simple(small) for _, (small,) in islice(modulo_primes(letters), _PRIMES)
    )


def seems_semisimple(regular: Letters) -> bool:
    """Return whether an algebra is so modulo a prime, given its regular module."""
    for _, (small,) in islice(modulo_primes(regular), 1):
        simples = (meataxe := free_meataxe(small)).composition_factors(small, True)
        return regular[0].nrows == sum(each[0].nrows ** 2 // meataxe.hom_dimension(each, each) for each in simples)
    return False


def seems_to_have_only(simples: Sequence[Letters], letters: Letters) -> bool:
    """Return whether each composition factor is one of some modules, modulo a prime."""
    for _, (small, *known) in islice(modulo_primes(letters, *simples), bool(simples)):
        meataxe = free_meataxe(small)
        return all(
            any(meataxe.isomorphism(each, other) for other in known)
            for each in meataxe.composition_factors(small, True)
        )
    return False


def _is_local(ends: Letters) -> bool:
    """
    Return whether a basis of the endomorphisms spans a local algebra: whether it is a skew field modulo its radical.

    It acts faithfully, so its simple modules are the composition factors of this action. There must be just one, and that
    must have the dimension of its own endomorphisms.
    """
    first, *others = (meataxe := free_meataxe(ends)).composition_factors(ends, True)
    return not others and meataxe.hom_dimension(first, first) == first[0].nrows


def _is_triangular(letters: Letters) -> bool:
    """Return whether some order of the basis makes all strictly triangular, as in a graded module. Their images are then its radical."""
    after = defaultdict[int, set[int]](set)
    for each in letters:
        for i, row in enumerate(each.sparse_rows()):
            after[i].update(row)
    try:
        TopologicalSorter(after).prepare()
    except CycleError:
        return False
    return True


def _split_by(elements: Iterable[DenseMatrix]) -> Sequence[DenseMatrix]:
    return next(filter(None, (fitting_parts(each.put_in(factors_of(each)[0][0])) for each in elements)), ())


class OverInfiniteField(MeatAxe):
    """Some questions stay undecided."""

    def search_submodule(self, letters: Letters) -> DenseMatrix:
        primes = modulo_primes(letters)
        prime, (small,) = next(primes, (None, [letters]))
        if prime and free_meataxe(small).is_simple(small):
            return letters[0].in_rows([])
        with suppress(ZeroDivisionError):  # an eigenvalue may have the prime in its denominator
            if (found := by_short_elements(letters, small, prime)) is not None:
                return found
        if any(free_meataxe(small).is_simple(small) for _, (small,) in islice(primes, 3 * _PRIMES)):
            return letters[0].in_rows([])
        return hard_submodule(free_meataxe(letters), letters)

    def _likely_singular(self, letters: Letters, ends: Letters) -> Iterator[DenseMatrix]:
        """A random endomorphism may have no eigenvalue, so take those that kill a simple submodule."""
        rows = self.arithmetic.identity(letters[0].nrows)
        while (inner := self.proper_submodule(letters)).nrows:
            letters, inclusion = self.submodule(letters, inner, True)
            rows = inclusion * rows
        if singular := killers(ends, rows):
            yield from singular
            yield from (x * y for x, y in zip(algebra_elements(singular, TRIES), algebra_elements(ends, TRIES)))

    def search_summands(self, letters: Letters, ends: Letters) -> Sequence[DenseMatrix]:
        """Return rows that span two complementary submodules, or none if there are no such."""
        with suppress(UndecidedError):  # the module's own letters give a far smaller conic than its endomorphisms do
            if parts := _split_by(self._likely_singular(letters, ends)):
                return parts
        if _is_local(ends):
            return ()
        if parts := _split_by(chain(ends, algebra_elements(ends, TRIES))):
            return parts
        raise _Undecided("the module is decomposable, but no idempotent was found; a sure answer needs a finite field")

    def isomorphism(self, first: Letters, second: Letters) -> DenseMatrix | None:
        if first[0].nrows == second[0].nrows > 1:  # a map that is not zero stays so modulo a prime, once it is scaled
            for _, pair in islice(modulo_primes(first, second), 1):
                if not free_meataxe(pair[0]).hom_dimension(*pair):
                    return None
        return super().isomorphism(first, second)

    def hom_dimension(self, first: Letters, second: Letters) -> int:
        """A prime bounds it from above, and the identity from below."""
        for _, pair in islice(modulo_primes(first, second), 1):
            if (most := free_meataxe(pair[0]).hom_dimension(*pair)) <= (first is second):
                return most
        return super().hom_dimension(first, second)

    def is_indecomposable(self, letters: Letters) -> bool:
        try:
            return super().is_indecomposable(letters)
        except _Undecided:
            return False

    def is_absolutely_simple(self, letters: Letters) -> bool:
        if not letters[0].nrows or _is_absolutely_simple_modulo_a_prime(letters):
            return bool(letters[0].nrows)
        try:
            if not self.is_simple(letters):
                return False
        except UndecidedError:  # Burnside's theorem has been tried
            return False
        # The dimension of a simple module's endomorphisms divides that of each primary part of each element.
        common = letters[0].nrows
        for element in algebra_elements(letters, TRIES // 2):
            if (common := gcd(common, *(f.degree() * power for f, power in factors_of(element)))) == 1:
                return True
        return self.hom_dimension(letters, letters) == 1

    def _radical_of_the_algebra(self, letters: Letters, error: UndecidedError) -> list[DenseMatrix]:
        if self.arithmetic.scalars.field.characteristic():
            raise error
        return radical_elements(enveloping_algebra(letters))

    def socle(self, letters: Letters) -> Part:
        try:
            return super().socle(letters)
        except UndecidedError as error:
            columns = (each.transposed() for each in self._radical_of_the_algebra(letters, error))
        return self.submodule(
            letters, self.arithmetic.stacked(columns, letters[0].nrows).transposed().left_kernel(), True
        )

    def radical(self, letters: Letters) -> Part:
        if _is_triangular(letters):
            return self.submodule(letters, self.arithmetic.stacked(letters, letters[0].nrows), True)
        try:
            return super().radical(letters)
        except UndecidedError as error:
            rows = self._radical_of_the_algebra(letters, error)
        return self.submodule(letters, self.arithmetic.stacked(rows, letters[0].nrows), True)
