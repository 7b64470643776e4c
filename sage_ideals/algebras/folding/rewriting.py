"""Rewriting by a two-sided Groebner basis, and Bergman's test of whether some relations are one."""

from collections.abc import Sequence
from functools import cache, cached_property
from functools import reduce as fold_left
from itertools import product as pairs_of
from typing import cast

from sage.data_structures.blas_dict import iaxpy
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...core.words.free_words import Polynomial, Word, add_term, size
from ...support.aliases import SageInteger
from ...support.ordering import dependencies_first
from ..rings.algebra import Algebra

_TESTED_LETTERS, _TESTED_PRODUCTS = 1000, 20_000


class Rewriting:
    """
    A complete two-sided basis. A word is *normal* if no leading word is a factor of it.

    Words are ordered by length, and then with the first letter largest, or the last if ``is_reversed``.
    """

    def __init__(self, algebra: Algebra, basis: Sequence[Polynomial], is_reversed: bool = False) -> None:
        self.algebra, self.basis, self.is_reversed = algebra, basis, is_reversed
        self._letters = range(0, 2 * algebra.g, 1 if algebra.invertible else 2)
        self._rules: dict[Word, Polynomial] = {}
        for polynomial in basis:
            lead = max(polynomial, key=lambda word: (len(word), word if is_reversed else [-x for x in word]))
            self._rules[lead] = {word: -x / polynomial[lead] for word, x in polynomial.items() if word != lead}
        self._lengths = sorted(set(map(len, self._rules)))
        self._products: dict[Word, Polynomial] = {}

    def _lead_at_end(self, word: Word) -> Word | None:
        return next(
            (word[len(word) - k :] for k in self._lengths if k <= len(word) and word[len(word) - k :] in self._rules),
            None,
        )

    @cached_property
    def dimension(self) -> SageInteger:
        """The number of normal words. Their automaton has the prefixes of leading words as states."""
        states = {lead[:k] for lead in self._rules for k in range(len(lead))} | {()}

        @cache
        def following(state: Word) -> list[Word]:
            longer = (word for word in ((*state, x) for x in self._letters) if self._lead_at_end(word) is None)
            return [next(word[k:] for k in range(len(word) + 1) if word[k:] in states) for word in longer]

        if () in self._rules:
            return Integer(0)
        counts: dict[Word, int] = {}
        for state in dependencies_first([cast(Word, ())], following):
            if not all(other in counts for other in following(state)):
                return Infinity  # it lies on a cycle
            counts[state] = 1 + sum(counts[other] for other in following(state))
        return Integer(counts[()])

    def _try_times(self, normal: Polynomial, word: Word, missing: list[Word]) -> Polynomial:
        """Multiply a sum of normal words, or else note in ``missing`` the products that are needed first."""
        for signed in word:
            product: Polynomial = {}
            for start, scalar in normal.items():
                if (longer := (*start, signed)) in self._products:
                    iaxpy(scalar, self._products[longer], product)
                elif self._lead_at_end(longer) is None:
                    add_term(product, longer, scalar)
                else:
                    missing.append(longer)
            if missing:
                break
            normal = product
        return normal

    def _work_out(self, pending: list[Word]) -> None:
        while pending:
            word = pending[-1]
            total: Polynomial = {}
            missing: list[Word] = []
            lead = cast(Word, self._lead_at_end(word))
            for tail, scalar in self._rules[lead].items() if word not in self._products else ():
                iaxpy(1, self._try_times({word[: len(word) - len(lead)]: scalar}, tail, missing), total)
            if missing:
                pending += missing
            else:
                self._products.setdefault(pending.pop(), total)

    def times(self, normal: Polynomial, signed: int) -> Polynomial:
        missing: list[Word] = []
        product = self._try_times(normal, (signed,), missing)
        if not missing:
            return product
        self._work_out(missing)
        return self._try_times(normal, (signed,), missing)

    def reduce(self, polynomial: Polynomial) -> Polynomial:
        total: Polynomial = {}
        for word, scalar in polynomial.items() if () not in self._rules else ():
            iaxpy(1, fold_left(self.times, word, cast(Polynomial, {(): scalar})), total)
        return total

    def is_complete(self) -> bool:
        """Return whether a short test shows that every overlap of two leading words resolves."""
        texts = ["".join(map(chr, lead)) for lead in self._rules]
        if len(texts) < len(self.basis) or sum(map(size, self.basis)) > _TESTED_LETTERS:
            return False
        if sum(first in second for first, second in pairs_of(texts, repeat=2)) > len(texts):
            return False
        for (left, left_tail), (right, right_tail) in pairs_of(self._rules.items(), repeat=2):
            for k in range(1, min(len(left), len(right))):
                if left[-k:] == right[:k]:
                    one_way = self.reduce({word + right[k:]: x for word, x in left_tail.items()})
                    other_way = self.reduce({left[:-k] + word: x for word, x in right_tail.items()})
                    if one_way != other_way or len(self._products) > _TESTED_PRODUCTS:
                        return False
        return True
