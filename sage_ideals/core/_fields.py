"""Exact fields, and the codes 0 to q - 1 that order the elements of a finite one."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import Any

from sage.categories.fields import Fields
from sage.categories.rings import Rings
from sage.rings.integer import Integer

from ._limits import brief

Entries = bytes | tuple[Any, ...]


def check_field(K: Any) -> None:
    if K not in Rings():
        raise TypeError(f"expected a field, not {brief(K)}")
    if K not in Fields() and not K.is_field():
        raise ValueError(f"{K} is not a field")
    if not K.is_exact():
        raise ValueError(f"{K} is not an exact field; use QQ, a number field or a finite field")


class Scalars:
    """
    A field, with its order ``q`` (``None`` if it is infinite).

    An element's code is its residue in a prime field and its ``to_integer()``
    in another. Entries over a field of at most 256 elements are packed as bytes.
    """

    def __init__(self, K: Any) -> None:
        self.field = K
        self.q = Integer(K.cardinality()) if K.characteristic() and K.is_finite() else None
        self.is_small = self.q is not None and self.q <= 256
        self._is_prime = self.q == K.characteristic()

    def finite_order(self, task: str) -> Any:
        if self.q is None:
            raise ValueError(f"{task} needs a finite field, but {self.field} is infinite")
        return self.q

    @cached_property
    def _elements(self) -> list[Any]:
        if self._has_integers:
            return [self.element(code) for code in range(self.finite_order("a list of scalars"))]
        zero, one = self.field.zero(), self.field.one()
        return [zero, one, *(x for x in self.field if x not in (zero, one))]

    @cached_property
    def _codes(self) -> dict[Any, int]:
        return {x: code for code, x in enumerate(self._elements)}

    @cached_property
    def _has_integers(self) -> bool:
        return self._is_prime or hasattr(self.field.one(), "to_integer")

    def element(self, code: int) -> Any:
        if not self._has_integers:
            return self._elements[code]
        return self.field(code) if self._is_prime else self.field.from_integer(code)

    def code(self, x: Any) -> int:
        if self.is_small or not self._has_integers:
            return self._codes[x]
        return int(x if self._is_prime else x.to_integer())

    def pack(self, entries: Sequence[Any]) -> Entries:
        return bytes(map(self._codes.__getitem__, entries)) if self.is_small else tuple(entries)

    def unpack(self, entries: Entries) -> list[Any]:
        return list(map(self._elements.__getitem__, entries) if self.is_small else entries)

    @cached_property
    def arithmetic(self) -> tuple[bytes, ...]:
        """The tables of sums, differences and products of codes."""
        pairs = [(x, y) for x in self._elements for y in self._elements]
        tables = [x + y for x, y in pairs], [x - y for x, y in pairs], [x * y for x, y in pairs]
        return tuple(bytes(self.pack(table)) for table in tables)

    def read(self, value: Any) -> Any:
        """Return ``value`` in the field, by coercion or as a fraction; Sage's looser conversions would guess."""
        from sage.rings.rational_field import QQ
        from sage.structure.coerce import py_scalar_to_element
        from sage.structure.element import parent

        value = py_scalar_to_element(value)
        if parent(value) is QQ:
            if not self.field(value.denominator()):
                raise ValueError(f"{value} does not exist in {self.field}")
            return self.field(value.numerator()) / self.field(value.denominator())
        if not self.field.has_coerce_map_from(parent(value)):
            raise TypeError(f"{brief(value)} is not a scalar of {self.field}")
        return self.field(value)


@lru_cache(maxsize=64)
def _scalars(K: Any, identity: int) -> Scalars:
    return Scalars(K)


def scalars_of(K: Any) -> Scalars:
    check_field(K)
    return _scalars(K, id(K))  # fields that compare equal may still have different elements
