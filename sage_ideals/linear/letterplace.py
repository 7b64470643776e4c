"""
Two-sided Groebner bases by Singular's Letterplace, and the rewriting that they give.

Singular runs in a process of its own, which a time limit or an interrupt kills.
Its script is written from numbers and from names of ours.
"""

import re
import subprocess
import time
from collections.abc import Sequence
from functools import cache, cached_property
from functools import reduce as fold_left
from typing import cast

from sage.data_structures.blas_dict import iaxpy
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ..support.aliases import SageInteger
from ..support.ordering import dependencies_first
from ..words.free_words import Polynomial, Word, add_term
from ..words.parser import Reader
from .algebras import Algebra

_SECONDS, _DEGREE = 5, 64


def _script(p: int, letters: Sequence[int], relations: Sequence[Polynomial], degree: int) -> str:
    sums = (
        "+".join("*".join([f"({x})", *(f"v{signed}" for signed in word)]) for word, x in each.items())
        for each in relations
    )
    return f"""LIB "freegb.lib"; ring r = {p}, ({",".join(f"v{signed}" for signed in letters)}), Dp;
def R = freeAlgebra(r, {degree}); setring R; option(redSB); option(redTail);
ideal I = {",".join(sums)}; string(twostd(I)); quit;"""


def _order(word: Word) -> tuple[int, list[int]]:
    return len(word), [-signed for signed in word]


class Rewriting:
    """A complete two-sided basis. A word is *normal* if no leading word is a factor of it."""

    def __init__(self, algebra: Algebra, basis: Sequence[Polynomial]) -> None:
        self.algebra, self.basis = algebra, basis
        self._letters = range(0, 2 * algebra.g, 1 if algebra.invertible else 2)
        self._rules: dict[Word, Polynomial] = {}
        for polynomial in basis:
            lead = max(polynomial, key=_order)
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


def two_sided_basis(algebra: Algebra, relations: Sequence[Polynomial]) -> Rewriting | None:
    """Return a complete basis, if Singular has the field and finds one within a few seconds."""
    from sage.features.singular import Singular

    K, one = algebra.field, algebra.field.one()
    letters = range(0, 2 * algebra.g, 1 if algebra.invertible else 2)
    relations = [*relations, *({(x, x ^ 1): one, (): -one} for x in letters if algebra.invertible)]
    if not relations:
        return Rewriting(algebra, [])
    if not (K is QQ or (algebra.scalars.is_prime and algebra.scalars.is_compiled)):
        return None
    reader, deadline = Reader([f"v{signed}" for signed in range(2 * algebra.g)], False, K), time.monotonic() + _SECONDS
    degree = max(12, 2 * max(len(word) for each in relations for word in each))
    while degree <= _DEGREE:
        command, script = (
            [Singular().absolute_filename(), "-q", "-t", "--no-rc"],
            _script(K.characteristic(), letters, relations, degree),
        )
        try:
            done = subprocess.run(
                command, input=script, text=True, capture_output=True, timeout=deadline - time.monotonic(), check=False
            )
        except subprocess.TimeoutExpired:
            return None
        if done.returncode or not re.fullmatch(r"[-+*/^,v0-9\s]+", done.stdout):
            return None
        basis = [
            {tuple(x // 2 for x in word): c for word, c in reader.read(text).items()} for text in done.stdout.split(",")
        ]
        longest = max(len(word) for each in basis for word in each)
        # Singular has then seen every overlap of two leading words.
        if 2 * longest - 1 <= degree:
            return Rewriting(algebra, basis)
        degree = 2 * longest
    return None
