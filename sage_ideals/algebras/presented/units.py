"""Inverses and powers in a presented algebra. In infinite dimension an answer needs a proof, and there may be none."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import count, islice
from typing import TYPE_CHECKING

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ...core.linear.dense import arithmetic_of
from ...core.linear.sparse import Span
from ...core.linear.vectors import Vector
from ...core.words.free_words import inverse
from ...support.aliases import SageInteger, SageRingElement, SageScalar
from ...support.arguments import brief
from ...support.errors import UndecidedError

if TYPE_CHECKING:
    from .elements import PresentedAlgebraElement as Element

_TERMS, _WORDS = 2000, 500  # a judgement: in infinite dimension, a fraction of a second for powers and for words


def _dependences(elements: Iterable[Element]) -> Iterator[Vector | None]:
    """Yield for each element how it depends on those before, if it is seen to."""
    span = None
    for i, each in enumerate(elements):
        span = Span(arithmetic_of(each.base_ring())) if span is None else span
        yield span.dependence(each._terms, i)


def _powers(x: Element, is_finite: bool) -> Iterator[Element]:
    power, terms = x.parent().one() * x.parent().one(), 0
    while is_finite or terms < _TERMS:
        yield power
        power = power * x
        if is_finite:
            power._normal()
        terms += sum(1 + len(word) // 4 for word in power._terms)


def _has_normal_powers(x: Element) -> bool:
    """If all the powers of the leading word are normal, they lead those of the element."""
    rewriting = x.parent()._rewriting
    if not rewriting.stated.is_complete or not rewriting.degree(
        lead := max(x._normal(), key=rewriting.key, default=())
    ):
        return False
    longest = max(map(len, rewriting.stated.leading_words()), default=0)
    return (word := lead * (2 + longest // len(lead))) in rewriting.stated.reduce({word: x.base_ring().one()})


def minimal_polynomial(x: Element) -> SageRingElement | None:
    """Return ``None`` if no polynomial kills the element, or if the dimension is infinite and a short search finds none."""
    for is_finite in (False, True):
        if is_finite and x.parent().dimension() is Infinity:
            break
        if found := next(filter(None, _dependences(_powers(x, is_finite))), None):
            killer = PolynomialRing(x.base_ring(), "t")(found)
            if x.parent()._rewriting.is_graded or x.parent()._rewriting.stated.is_complete:
                return killer
            for factor, power in killer.factor():  # without normal forms, an earlier dependence may have been missed
                for _ in range(power):
                    killer = killer if _value(killer // factor, x) else killer // factor
            return killer
    return None


def _value(coefficients: Iterable[SageScalar], x: Element) -> Element:
    total = x.parent().zero()
    for scalar in reversed(list(coefficients)):
        total = total * x + scalar
    return total


def _right_inverse(x: Element) -> Element | None:
    """Seek it among the combinations of the first few words."""
    B = x.parent()
    words = [B.one()]

    def products() -> Iterator[Element]:
        yield B.one()
        for word in islice(words, _WORDS):
            yield x * word

    for i, found in enumerate(_dependences(products())):
        if found and 0 in found:
            return B.sum(words[k - 1] * (-y / found[0]) for k, y in found.items() if k)
        if i and not found:
            words += [words[i - 1] * letter for letter in B.algebra_generators()]
    return None


def inverse_of(x: Element) -> Element | None:
    B, rewriting = x.parent(), x.parent()._rewriting
    if len(x._terms) == 1:
        ((word, scalar),) = x._terms.items()
        partners = inverse(word) if B._algebra.invertible else tuple(B._partners.get(y) for y in reversed(word))
        if None not in partners:
            return B._element({partners: ~scalar})
    if not x:
        return None if B.one() else x
    if rewriting.is_graded and not B._algebra.quiver and () not in x._normal():
        return None
    is_finite = rewriting.exact(None, 0.01) and B.dimension() is not Infinity
    if not is_finite and (found := _right_inverse(x)) is not None:
        return found if found * x == 1 else None
    if (killer := minimal_polynomial(x)) is None:
        raise UndecidedError(f"the dimension is infinite, and no inverse of {brief(x)} was found")
    return _value(killer.list()[1:], x) * (-1 / killer[0]) if killer[0] else None


def _polynomial_for(x: Element, question: str) -> SageRingElement | None:
    """Return ``None`` if the powers are proved independent."""
    if x.parent()._rewriting.exact(None, 0.01) and any(map(_has_normal_powers, islice(_powers(x, False), 5))):
        return None
    if (killer := minimal_polynomial(x)) is None:
        raise UndecidedError(f"the dimension is infinite, and the first powers of {brief(x)} do not show {question}")
    return killer


def is_nilpotent(x: Element) -> bool:
    rewriting = x.parent()._rewriting
    if rewriting.is_graded and not rewriting.algebra.quiver and () in x._normal():
        return False
    return (killer := _polynomial_for(x, "whether it is nilpotent")) is not None and killer.is_monomial()


def multiplicative_order(x: Element) -> SageInteger:
    if (killer := _polynomial_for(x, "its order")) is None and inverse_of(x) is not None:
        return Infinity
    if killer is None or not killer[0]:
        raise ValueError(f"{brief(x)} has no inverse, and so no multiplicative order")
    K, order = x.base_ring(), Integer(1)
    for factor, power in killer.factor():
        p = K.characteristic()
        if (own := _order_of_root(factor)) is Infinity or (power > 1 and not p):
            return Infinity
        order = order.lcm(own * next(p**k for k in count() if p**k >= power))
    return order


def _order_of_root(factor: SageRingElement) -> SageInteger:
    from sage.categories.number_fields import NumberFields
    from sage.groups.generic import order_from_multiple

    K = factor.base_ring()
    if K.is_finite():
        return order_from_multiple(
            factor.parent().quotient(factor).gen(), K.order() ** factor.degree() - 1, operation="*"
        )
    if K not in NumberFields():
        raise NotImplementedError(
            f"the order of an element is implemented over finite fields and number fields, not {K}"
        )
    return K.extension(factor, "root_of_unity").gen().multiplicative_order()
