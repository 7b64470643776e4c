"""Products and powers of typed polynomials, on a budget, so that a short text cannot run away."""

from sage.rings.rational_field import QQ

from ...support import limits
from ...support.aliases import SageField, SageInteger, SageScalar
from .free_words import Polynomial, add_term, inverse, split_conjugate, times

_WAY_ROUND = "use smaller exponents, or name the long part as a new generator of a smaller free group"
_TERM = 100  # making a term costs about as much as copying this many letters


def require_readable(letters: SageInteger) -> None:
    limits.require(letters, limits.LETTERS, "letters once multiplied out", _WAY_ROUND)


class Budget:
    """The arithmetic of one text, over ``K``."""

    def __init__(self, K: SageField) -> None:
        self._field, self._spent = K, 0
        self._scalars_grow = not (K.characteristic() and K.is_finite())

    def spend(self, work: SageInteger) -> None:
        self._spent += work
        limits.require(self._spent, limits.EXPANSION_WORK, "steps to multiply out", "multiply elements in Sage instead")

    def digits(self, scalar: SageScalar) -> int:
        if not self._scalars_grow or scalar.is_one() or (-scalar).is_one():
            return 0
        return scalar.height().nbits() // 3 + 1 if self._field is QQ else len(str(scalar))

    def _weight(self, polynomial: Polynomial) -> int:
        return sum(len(word) + _TERM + 10 * self.digits(scalar) for word, scalar in polynomial.items())

    def product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        self.spend(self._weight(left) * len(right) + self._weight(right) * len(left))
        result: Polynomial = {}
        letters = 0
        for first, scalar in left.items():
            for second, other in right.items():
                word, terms = times(first, second), len(result)
                add_term(result, word, scalar * other)
                letters += len(word) * (len(result) - terms)
                if letters > limits.LETTERS:
                    require_readable(letters)
        return result

    def power(self, base: Polynomial, exponent: SageInteger) -> Polynomial:
        """Return a power; only a single term may have a negative exponent."""
        digits = max(map(self.digits, base.values()), default=0) * abs(exponent)
        limits.require(digits, limits.DIGITS, "digits in a power", "pass an element in place of text")
        if len(base) == 1:
            ((word, scalar),) = base.items()
            outer, cycle = split_conjugate(word if exponent > 0 else inverse(word))
            require_readable(len(cycle) * abs(exponent))
            self.spend(10 * (len(cycle) * abs(exponent) + digits) + len(word))
            word = outer + cycle * int(abs(exponent)) + inverse(outer) if cycle and exponent else ()
            return {word: scalar**exponent}
        if not base and exponent:
            return {}
        require_readable(max(map(len, base), default=0) * exponent)
        result: Polynomial = {(): self._field.one()}
        for bit in exponent.binary():
            result = self.product(result, result)
            if bit == "1":
                result = self.product(result, base)
        return result
