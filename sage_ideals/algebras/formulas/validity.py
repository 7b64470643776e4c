"""A count that is a polynomial only among some fields, and that says among which."""

from collections.abc import Callable
from typing import Any

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_integer_dense_flint import Polynomial_integer_dense_flint
from sage.rings.polynomial.polynomial_rational_flint import Polynomial_rational_flint
from sage.rings.rational_field import QQ
from sage.structure.element import parent

from ...support.aliases import SageRing, SageRingElement


def is_order_of_a_field(q: object) -> bool:
    return parent(q) in (int, ZZ, QQ) and q in ZZ and ZZ(q) > 1 and bool(ZZ(q).is_pseudoprime_power())


class _Restricted:
    """It refuses to be evaluated at the order of a field for which it does not hold."""

    _holds: Callable[[int], bool]
    _condition: str
    parent: Callable[[], SageRing]
    list: Callable[[], Any]

    def condition(self) -> str:
        """Return for which orders of a field the polynomial is the count."""
        return self._condition

    def _like(self, polynomial: SageRingElement) -> SageRingElement:
        return restricted(polynomial, self._holds, self._condition)

    def __call__(self, *arguments: SageRingElement, **by_name: SageRingElement) -> SageRingElement:
        for q in filter(is_order_of_a_field, (*arguments, *by_name.values())):
            if not self._holds(int(q)):
                raise ValueError(
                    f"the polynomial needs {self._condition}, unlike {q}; pass that order to the call that gave it"
                )
        return self.parent()(self.list())(*arguments, **by_name)

    def __reduce__(self) -> tuple[Any, ...]:
        return self.parent()(self.list()).__reduce__()


class _OverIntegers(_Restricted, Polynomial_integer_dense_flint):
    pass


class _OverRationals(_Restricted, Polynomial_rational_flint):
    pass


def restricted(polynomial: SageRingElement, holds: Callable[[int], bool], condition: str) -> SageRingElement:
    made = (_OverIntegers if polynomial.base_ring() is ZZ else _OverRationals)(polynomial.parent(), polynomial.list())
    made._holds, made._condition = holds, condition
    return made
