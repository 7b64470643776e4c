"""Exact fields, and the ordinals 0 to q - 1 that order the elements of a finite one."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from sage.categories.fields import Fields
from sage.categories.rings import Rings
from sage.matrix.special import block_matrix
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ
from sage.structure.coerce import py_scalar_to_element
from sage.structure.element import parent
from sage.structure.parent import Parent

from .aliases import ElementLike, SageField, SageInteger, SageMatrix, SageScalar
from .arguments import brief, kinds_of
from .errors import outside

Entries = bytes | tuple[Any, ...]


def is_field(K: SageField) -> bool:
    """Sage puts each quaternion algebra over a finite field among the fields."""
    return not kinds_of(K) & {"QuaternionAlgebra_abstract", "PresentedAlgebra"} and (
        K in Fields() or bool(K.is_field())
    )


def check_field(K: SageField) -> None:
    if not isinstance(K, Parent) or K not in Rings():
        raise TypeError(f"expected a field, not {brief(K)}")
    if "PresentedAlgebra" in kinds_of(K):
        raise TypeError(f"the scalars must be one of Sage's fields, and not the {brief(K)}")
    if not is_field(K):
        raise ValueError(f"{K} is not a field")
    if not K.is_exact():
        raise ValueError(f"{K} is not an exact field; use QQ, a number field or a finite field")


class Scalars:
    """
    A field, with its order ``q`` (``None`` if it is infinite).

    An element's ordinal is its residue in a prime field and its ``to_integer()``
    in another. Entries over a field of at most 256 elements are packed as bytes.
    """

    def __init__(self, K: SageField) -> None:
        self.field = K
        self.q = Integer(K.cardinality()) if K.characteristic() and K.is_finite() else None
        self.is_small = self.q is not None and self.q <= 256
        self.is_prime = self.q == K.characteristic()
        self.kept_element = lru_cache(maxsize=2**16)(self.element)

    def finite_order(self, task: str) -> SageInteger:
        if self.q is None:
            raise ValueError(f"{task} needs a finite field, but {self.field} is infinite")
        return self.q

    @cached_property
    def _elements(self) -> list[SageScalar]:
        if self.has_integers:
            return [self.element(ordinal) for ordinal in range(self.finite_order("a list of scalars"))]
        zero, one = self.field.zero(), self.field.one()
        return [zero, one, *(x for x in self.field if x not in (zero, one))]

    @cached_property
    def _ordinals(self) -> dict[Any, int]:
        return {x: ordinal for ordinal, x in enumerate(self._elements)}

    @cached_property
    def has_integers(self) -> bool:
        return self.is_prime or hasattr(self.field.one(), "to_integer")

    def element(self, ordinal: int) -> SageScalar:
        if not self.has_integers:
            return self._elements[ordinal]
        return self.field(ordinal) if self.is_prime else self.field.from_integer(ordinal)

    def ordinal(self, x: Any) -> int:
        if self.is_small or not self.has_integers:
            return self._ordinals[x]
        return int(x if self.is_prime else x.to_integer())

    def pack(self, entries: Sequence[Any]) -> Entries:
        return bytes(map(self._ordinals.__getitem__, entries)) if self.is_small else tuple(entries)

    def pack_ordinals(self, ordinals: Sequence[int]) -> Entries:
        return bytes(ordinals) if self.is_small else tuple(map(self.kept_element, ordinals))

    def unpack(self, entries: Entries) -> list[SageScalar]:
        return list(map(self._elements.__getitem__, entries) if self.is_small else entries)

    @cached_property
    def arithmetic(self) -> tuple[bytes, ...]:
        """The tables of sums, differences and products of ordinals."""
        pairs = [(x, y) for x in self._elements for y in self._elements]
        tables = [x + y for x, y in pairs], [x - y for x, y in pairs], [x * y for x, y in pairs]
        return tuple(bytes(self.pack(table)) for table in tables)

    @cached_property
    def has_ordinals(self) -> bool:
        """Whether the compiled code calculates with the ordinals, as its searches must."""
        return self.is_small or (
            self.q is not None and self.has_integers and self.q <= (2**31 if self.is_prime else 2**16)
        )

    @cached_property
    def logarithms(self) -> tuple[list[int], list[int]]:
        """The ordinals of the powers of a generator, twice over, and the exponent of each ordinal."""
        count = int(self.finite_order("logarithms")) - 1
        powers, logarithms = (
            list(map(self.ordinal, self.field.multiplicative_generator().powers(count))),
            [0] * (count + 1),
        )
        for exponent, ordinal in enumerate(powers):
            logarithms[ordinal] = exponent
        return powers * 2, logarithms

    def read(self, value: ElementLike) -> SageScalar:
        """Return ``value`` in the field, by coercion or as a fraction; Sage's looser conversions would guess."""
        if type(value) is int or parent(value) is self.field:
            return self.field(value)
        value, K = py_scalar_to_element(value), self.field
        ring = parent(value)
        if ring is QQ:
            if not K(value.denominator()):
                raise ValueError(f"{value} does not exist in {K}")
            return K(value.numerator()) / K(value.denominator())
        if K.has_coerce_map_from(ring):
            return K(value)
        error = TypeError(f"{brief(value)} is not a scalar of {K}")
        if not isinstance(ring, Parent) or ring not in Rings():
            raise outside(error)
        if ring.is_exact() and ring.has_coerce_map_from(K):
            if value in K:
                return K(value)
            raise outside(error)
        raise outside(error) if ring.is_exact() and ring.characteristic() != K.characteristic() else error

    def product_seconds(self, n: int) -> float:
        """Estimate how long Sage takes to multiply or reduce two dense matrices of size ``n``."""
        if self.q is not None:
            is_quick = self.q < 2**23 if self.is_prime else self.q % 2 == 0 and self.q <= 2**16
            return n**3 * (5e-10 if is_quick else 3e-7)
        return n**4 * (3e-9 if self.field is QQ else 1e-6)  # the entries grow


@lru_cache(maxsize=64)
def _scalars(K: SageField, identity: int) -> Scalars:
    return Scalars(K)


def scalars_of(K: SageField) -> Scalars:
    check_field(K)
    return _scalars(K, id(K))  # fields that compare equal may still have different elements


def over_prime_field(square: SageMatrix) -> SageMatrix:
    """Return a matrix over a finite field or a number field with each entry written as a block, down to the prime field."""
    while (K := square.base_ring()) is not QQ and K.cardinality() != K.characteristic():
        blocks = [entry.matrix() for entry in square.list()]
        square = block_matrix(square.nrows(), square.ncols(), blocks, subdivide=False)
    return square
