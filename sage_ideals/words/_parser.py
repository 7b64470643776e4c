"""
The one reader of text, for words and for elements of an algebra.

It keeps its own stack of open brackets, and evaluates nothing as code::

    sum     = [sign] product {sign product}
    product = factor {["*" | "/"] factor}
    factor  = (number | name | "(" sum ")") [power]
"""

import re
from collections.abc import Sequence
from typing import Any

from sage.rings.infinity import Infinity
from sage.rings.rational_field import QQ

from ..core import _limits as limits
from ..core._free_words import Polynomial, add_term, extend, size
from ._expansion import Budget, require_readable
from ._tokens import NAME, error_at, tokens


class _Sum:
    """What has been read inside one pair of brackets."""

    def __init__(self, budget: Budget, one: Any, opened: int) -> None:
        self._budget, self._one, self.opened = budget, one, opened
        self._total: Polynomial = {}
        self.operator = "("  # the token that awaits a factor, or "" after a factor
        self.dividing = False
        self.start_product(one)

    def start_product(self, sign: Any) -> None:
        # The product is _head * _scalar * _word. Single terms go to the last two, in linear time.
        self._head: Polynomial | None = None
        self._scalar = sign
        self._word: list[int] = []

    def _product(self) -> Polynomial:
        self._budget.spend(len(self._word))
        term = {tuple(self._word): self._scalar}
        return term if self._head is None else self._budget.product(self._head, term)

    def multiply(self, factor: Polynomial) -> None:
        if len(factor) == 1:
            ((word, scalar),) = factor.items()
            extend(self._word, word)
            require_readable(len(self._word))
            if scalar is not self._one:
                self._scalar *= scalar
                self._budget.spend(10 * self._budget.digits(self._scalar))
        else:
            untouched = self._head is None and not self._word and self._scalar is self._one
            head = factor if untouched else self._budget.product(self._product(), factor)
            self._budget.spend(100 * len(head))
            self.start_product(self._one)
            self._head = head

    def end_product(self) -> Polynomial:
        for word, scalar in self._product().items():
            add_term(self._total, word, scalar)
        return self._total


class Reader:
    """Reads text in the ``letters``, with their inverses if ``invertible``, and with sums over ``field`` if given."""

    def __init__(self, letters: Sequence[str], invertible: bool, field: Any = None) -> None:
        self._invertible, self._sums, self._field = invertible, field is not None, field or QQ
        self._one = one = self._field.one()
        # A name that cannot be used maps to the reason.
        self._names: dict[str, Polynomial | str] = {}
        for x, letter in enumerate(letters):
            capital = letter[0].upper() + letter[1:]
            self._names[capital] = {(2 * x + 1,): one} if invertible else self._no_inverse(f"{capital!r}, a capital,")
        self._names.update({letter: {(2 * x,): one} for x, letter in enumerate(letters)})
        for name, scalar in _names_of(self._field).items():
            clash = f"the name {name!r} is shared by the field and the letters; rename one, or pass elements"
            self._names[name] = clash if name in self._names else {(): scalar} if scalar else {}

    @staticmethod
    def _no_inverse(what: str) -> str:
        return f"{what} is an inverse, and a free monoid or free algebra has none"

    def read(self, text: str) -> Polynomial:
        limits.require(len(text), limits.LETTERS, "characters in a text", "pass an element in place of text")
        budget = Budget(self._field)
        stack = [_Sum(budget, self._one, -1)]
        factor: Polynomial | None = None  # it waits, as a power may follow
        previous = ""
        for kind, value, offset in tokens(text, self._names):
            if kind == "power":
                if factor is None or previous == "power":
                    raise error_at(text, offset, "a power needs a base" if factor is None else "a tower needs brackets")
                factor = self._power(budget, factor, value, text, offset)
            else:
                if factor is not None:
                    self._use(budget, stack[-1], factor, text, offset - 1)
                factor = self._step(budget, stack, (kind, value, offset), text)
            previous = kind
        if factor is not None:
            self._use(budget, stack[-1], factor, text, len(text) - 1)
        if len(stack) > 1:
            raise error_at(text, stack[-1].opened, "this open bracket is never closed")
        if stack[0].operator and previous:
            raise error_at(text, len(text), "the text ends where a factor should follow")
        result = stack[0].end_product()
        require_readable(size(result) - len(result))
        return result

    def _power(self, budget: Budget, base: Polynomial, exponent: Any, text: str, offset: int) -> Polynomial:
        if exponent < 0:
            if len(base) != 1:
                raise error_at(text, offset, "a sum has no inverse" if base else f"division by zero in {self._field}")
            if not self._invertible and () not in base:
                raise error_at(text, offset, self._no_inverse("this"))
        return budget.power(base, exponent)

    def _use(self, budget: Budget, level: _Sum, factor: Polynomial, text: str, offset: int) -> None:
        level.dividing = level.operator == "/"
        level.multiply(self._power(budget, factor, -1, text, offset) if level.dividing else factor)
        level.operator = ""

    def _step(self, budget: Budget, stack: list[_Sum], token: tuple[str, Any, int], text: str) -> Polynomial | None:
        """Take a token that is no power, and return the factor that it completes, if any."""
        kind, value, offset = token
        level = stack[-1]
        if kind in ("name", "number", "("):
            if not level.operator and kind == "number":
                raise error_at(
                    text, offset, "a number cannot follow a factor; write a power with ^ and a factor with *"
                )
            if not level.operator and level.dividing:
                raise error_at(text, offset, "this may or may not belong to the divisor; write * or brackets")
            if kind != "(":
                return self._atom(kind, value, text, offset)
            limits.require(len(stack), limits.NESTING, "nested brackets", "multiply elements in Sage instead")
            stack.append(_Sum(budget, self._one, offset))
        elif kind in "+-":
            if not self._sums:
                raise error_at(text, offset, f"a word has no {kind!r}")
            if level.operator:
                level.multiply({(): self._one if kind == "+" else -self._one})
                level.operator = "/" if level.operator == "/" else kind
            else:
                level.end_product()
                level.start_product(self._one if kind == "+" else -self._one)
                level.operator = kind
        elif kind == ")" and len(stack) == 1:
            raise error_at(text, offset, "this bracket closes nothing")
        elif level.operator:
            raise error_at(text, offset, f"a factor should come before {kind!r}")
        elif kind == ")":
            return stack.pop().end_product()
        else:
            level.operator = kind
        return None

    def _atom(self, kind: str, value: Any, text: str, offset: int) -> Polynomial:
        if kind == "name":
            meaning = self._names[value]
            if isinstance(meaning, str):
                raise error_at(text, offset, meaning)
            return meaning
        if not self._sums and value != 1:
            raise error_at(text, offset, "a word has no number but 1, the empty word")
        scalar = self._field(value)
        return {(): scalar} if scalar else {}


def _names_of(field: Any) -> dict[str, Any]:
    """Return the named generators of a field and of those that it is built on."""
    try:
        names = field.gens_dict_recursive() if field.ngens() < Infinity else {}
    except (AttributeError, NotImplementedError, ValueError):
        return {}
    return {name: field(value) for name, value in names.items() if re.fullmatch(NAME, name)}
