"""Sage's rational functions in one variable, with the two methods of a polynomial that they lack."""

import operator
from functools import cache
from typing import Any

from sage.rings.fraction_field_element import FractionFieldElement_1poly_field

from ...support.aliases import SageInteger, SageRingElement


def degree(self: SageRingElement) -> SageInteger:
    """Return the degree of the numerator less that of the denominator."""
    return self.numerator().degree() - self.denominator().degree()


def roots(self: SageRingElement, *arguments: Any, **keywords: Any) -> list[Any]:
    """Return the roots of the numerator, with the options of a polynomial's ``roots``."""
    return self.numerator().roots(*arguments, **keywords)


@cache
def _extended(cls: type) -> type:
    """Sage has a class for each kind of field."""

    def stored(self: SageRingElement) -> tuple[Any, ...]:
        return operator.truediv, (self.numerator(), self.denominator())

    def reduce(self: SageRingElement) -> None:
        plain = self.numerator() / self.denominator()
        self.__init__(self.parent(), plain.numerator(), plain.denominator(), coerce=False, reduce=False)

    methods = {"degree": degree, "roots": roots, "__reduce__": stored}
    # The ``reduce`` of this class of Sage's calls itself for ever in a subclass.
    return type(
        cls.__name__, (cls,), methods | {"reduce": reduce} if cls is FractionFieldElement_1poly_field else methods
    )


def with_degree_and_roots(function: SageRingElement) -> SageRingElement:
    return _extended(function.__class__)(function.parent(), function.numerator(), function.denominator())
