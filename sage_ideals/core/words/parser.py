"""
The one reader of text, for words and for elements of an algebra.

It keeps its own stack of open brackets, and evaluates nothing as code::

    sum     = [sign] product {sign product}
    product = factor {["*" | "/"] factor}
    factor  = atom [power | "^" atom]
    atom    = number | name | a scalar of GAP's | "(" sum ")" | "[" sum "," sum {"," sum} "]" | "Comm(" sum "," sum ")"

Conjugates and commutators have GAP's meanings: ``a^b`` is ``b^-1 a b``, and ``[a, b]`` is ``a^-1 b^-1 a b``.
In an algebra without inverses, ``[a, b]`` is ``ab - ba``.
"""

import re
from collections.abc import Callable, Sequence
from typing import Any

from sage.categories.function_fields import FunctionFields
from sage.data_structures.blas_dict import add as blas_add
from sage.data_structures.blas_dict import negate
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ...support import limits
from ...support.aliases import SageField, SageInteger, SageScalar
from ...support.errors import ambiguous
from ...support.gap_fields import gap_root
from .expansion import Budget, require_readable
from .free_words import Polynomial, add_term, extend, size
from .tokens import NAME, Token, error_at, tokens, unwrapped

Inverter = Callable[[Polynomial], Polynomial]

_CLOSERS = {"(": ")", "Comm": ")", "[": "]", "{": "}"}


class _Sum:
    """What has been read inside one pair of brackets."""

    def __init__(self, budget: Budget, one: SageScalar, opened: int, bracket: str) -> None:
        self._budget, self._one, self.opened, self.bracket = budget, one, opened, bracket
        self.earlier: Polynomial | None = None  # the commutator of what stands before the last comma
        self.conjugated: Polynomial | None = None  # the base of a ^ whose exponent is being read
        self._total: Polynomial = {}
        self.operator = "("  # the token that awaits a factor, or "" after a factor
        self.dividing = False
        self.start_product(one)

    def start_product(self, sign: SageScalar) -> None:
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
    """
    Reads text in the ``letters``, with their inverses if ``invertible``, and with sums over ``K`` if given.

    An algebra may have more units than that. ``invert`` returns the inverse of one, or raises an ``ArithmeticError``.
    """

    def __init__(
        self, letters: Sequence[str], invertible: bool, K: SageField = None, invert: Inverter | None = None
    ) -> None:
        self._invert = invert
        self._invertible, self._sums, self._field = invertible, K is not None, K or QQ
        self._one = one = self._field.one()
        # A name that cannot be used maps to the reason.
        self._names: dict[str, Polynomial | str] = {}
        for x, letter in enumerate(letters):
            capital = letter[0].upper() + letter[1:]
            self._names[capital] = {(2 * x + 1,): one} if invertible else self._no_inverse(f"{capital!r}, a capital,")
        self._names.update({letter: {(2 * x,): one} for x, letter in enumerate(letters)})
        for name, scalar in names_of_field(self._field).items():
            clash = f"the name {name!r} is shared by the field and the letters; rename one, or pass elements"
            self._names[name] = clash if name in self._names else {(): scalar} if scalar else {}

    def has_clash(self) -> bool:
        """Return whether the field and the letters of a group share a name."""
        return any(isinstance(meaning, str) for meaning in self._names.values())

    @staticmethod
    def _no_inverse(what: str) -> str:
        return f"{what} is an inverse, and a free monoid or free algebra has none"

    def read(self, text: str, round_commutators: bool = False) -> Polynomial:
        """Return the value of ``text``. With ``round_commutators``, ``(a, b)`` is one too, as in Magma."""
        limits.require(len(text), limits.LETTERS, "characters in a text", "pass an element in place of text")
        text, budget = unwrapped(text), Budget(self._field)
        stack = [_Sum(budget, self._one, -1, "")]
        factor: Polynomial | None = None  # it waits, as a power may follow
        previous, raised = "", False
        for kind, value, offset in tokens(text, self._names):
            if kind in ("power", "^"):
                if factor is None or raised:
                    raise error_at(text, offset, "a power needs a base" if factor is None else "a tower needs brackets")
                if kind == "^":
                    stack[-1].conjugated, factor = factor, None
                else:
                    factor, raised = self._power(budget, factor, value, text, offset), True
            elif kind not in ("break", "Comm"):
                if factor is not None:
                    if previous == "break" and len(stack) == 1 and kind in ("name", "number", "gap", "(", "["):
                        cause = "a new line may start a new item or go on; write a comma or *"
                        raise ambiguous(error_at(text, offset, cause))
                    self._use(budget, stack[-1], factor, text, offset - 1)
                if kind == "," and stack[-1].bracket == "(" and round_commutators:
                    stack[-1].bracket = "Comm"
                factor, raised = self._step(budget, stack, (kind, value, offset), text), False
                if previous == "Comm":
                    stack[-1].bracket = previous
                if factor is not None and stack[-1].conjugated is not None:
                    factor, raised = self._conjugate(budget, stack[-1].conjugated, factor, text, offset), True
                    stack[-1].conjugated = None
            previous = previous if kind == "break" and previous in ("", "Comm") else kind
        if factor is not None:
            self._use(budget, stack[-1], factor, text, len(text) - 1)
        if len(stack) > 1:
            raise error_at(text, stack[-1].opened, "this open bracket is never closed")
        if stack[0].operator and previous:
            raise error_at(text, len(text), "the text ends where a factor should follow")
        result = stack[0].end_product()
        require_readable(size(result) - len(result))
        return result

    def _conjugate(self, budget: Budget, base: Polynomial, by: Polynomial, text: str, offset: int) -> Polynomial:
        if list(by.values()) != [self._one] or () in by:
            raise error_at(text, offset, "an exponent must be an integer, or a word to conjugate by")
        return budget.product(budget.product(self._power(budget, by, -1, text, offset), base), by)

    def _commutator(self, budget: Budget, level: _Sum, text: str, offset: int) -> Polynomial:
        """Return the value of a level up to a comma or to its end."""
        left, right = level.earlier, level.end_product()
        if left is None:
            return right
        if self._sums and not self._invertible:  # with no inverses, it can only be the bracket of Lie
            return blas_add(budget.product(left, right), negate(budget.product(right, left)))
        backwards = self._power(budget, budget.product(right, left), -1, text, offset)
        return budget.product(backwards, budget.product(left, right))

    def _power(self, budget: Budget, base: Polynomial, exponent: SageInteger, text: str, offset: int) -> Polynomial:
        is_plain = len(base) == 1 and (self._invertible or () in base)
        if exponent < 0 and base and self._invert and not is_plain:
            try:
                base, exponent = self._invert(base), -exponent
            except ArithmeticError as error:
                raise error_at(text, offset, str(error)) from None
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

    def _step(self, budget: Budget, stack: list[_Sum], token: Token, text: str) -> Polynomial | None:
        """Take a token that is no power, and return the factor that it completes, if any."""
        kind, value, offset = token
        level = stack[-1]
        if kind in ("name", "number", "gap", *_CLOSERS):
            if kind == "[" and self._sums and self._invertible:
                raise ambiguous(
                    error_at(text, offset, "in a group's algebra, write a*b - b*a or Comm(a, b) for [a, b]")
                )
            if level.conjugated is not None:
                pass  # an exponent needs no operator
            elif not level.operator and kind == "number":
                raise error_at(
                    text, offset, "a number cannot follow a factor; write a power with ^ and a factor with *"
                )
            elif not level.operator and level.dividing:
                raise error_at(text, offset, "this may or may not belong to the divisor; write * or brackets")
            if kind not in _CLOSERS:
                return self._atom(kind, value, text, offset)
            limits.require(len(stack), limits.NESTING, "nested brackets", "multiply elements in Sage instead")
            stack.append(_Sum(budget, self._one, offset, kind))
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
        elif kind in ")]}" and kind != _CLOSERS.get(level.bracket):
            raise error_at(text, offset, "this bracket closes nothing")
        elif kind == "," and level.bracket not in ("[", "Comm"):
            raise error_at(text, offset, "unexpected character ','")
        elif level.operator:
            raise error_at(text, offset, f"a factor should come before {kind!r}")
        elif kind == ",":
            stack[-1] = _Sum(budget, self._one, level.opened, level.bracket)
            stack[-1].earlier = self._commutator(budget, level, text, offset)
        elif kind in ")]}":
            if level.bracket in ("[", "Comm") and level.earlier is None:
                raise error_at(text, level.opened, "a commutator needs two words")
            return self._commutator(budget, stack.pop(), text, offset)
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
        scalar = self._scalar_of_gap(value, text, offset) if kind == "gap" else self._field(value)
        return {(): scalar} if scalar else {}

    def _scalar_of_gap(self, written: str, text: str, offset: int) -> SageScalar:
        name = written.partition("(")[0]
        if isinstance(self._names.get(name), dict):
            cause = f"{written} may be a scalar of GAP's or a product; write the scalar in Sage's way, or a *"
            raise ambiguous(error_at(text, offset, cause))
        try:
            return gap_root(self._field, name, list(map(Integer, re.findall("[0-9]+", written))))
        except ValueError as error:
            raise error_at(text, offset, str(error)) from None


def names_of_field(K: SageField) -> dict[str, SageScalar]:
    """Return the named generators of a field and of those that it is built on."""
    if K in FunctionFields():
        below = K.constant_base_field() if K.base_field() is K else K.base_field()
        names = {**names_of_field(below), K.variable_name(): K.gen()}
    else:
        try:
            names = K.gens_dict_recursive() if K.ngens() < Infinity else {}
        except (AttributeError, NotImplementedError, ValueError):
            return {}
        if K.base_ring() in FunctionFields():
            names = {**names_of_field(K.base_ring()), **names}
    return {name: K(value) for name, value in names.items() if re.fullmatch(NAME, name)}
