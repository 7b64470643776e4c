"""A graded basis over the rationals from its images modulo many primes. No intermediate number is large, and nothing is proved."""

from collections.abc import Callable, Sequence
from math import inf, prod
from operator import mul
from typing import Any

from gmpy2 import invert, mpz
from sage.rings.integer import Integer
from sage.rings.rational_field import QQ

from ...core.words.free_words import Polynomial, Word
from ...support.strategies import Strategy
from .completion import Completion
from .rewriting import Rewriting

_SPARE_BITS = 64  # by which a fraction is shorter than the modulus; a wrong one is so short only by rare chance
_MOST_PRIMES, _UNLIKE = 10**4, 3  # judgements; after so many runs unlike the first, that was the unlucky one
_STEPS_FOR_A_PRIME = 10**5


def _fractions(images: Sequence[Sequence[int]], units: Sequence[Any], modulus: Any) -> tuple[list[Any], Any] | None:
    """Return numerators with their denominator. Each coefficient has most of that in common with those before it."""
    numerators: list[Any] = []
    denominator, short = mpz(1), modulus >> _SPARE_BITS
    for residues in zip(*images):
        x = sum(map(mul, units, residues)) * denominator % modulus
        if short < x < modulus - short:
            try:
                x, more = map(mpz, Integer(x).rational_reconstruction(Integer(modulus)).as_integer_ratio())
            except ArithmeticError:
                return None
            if abs(x) * more > short:
                return None
            numerators, denominator = [each * more for each in numerators], denominator * more
        numerators.append(x - modulus if 2 * x > modulus else x)
    return numerators, denominator


def lifted(
    rewriting: Rewriting, guide: Completion, leads: Sequence[Word], degree: int | None
) -> Strategy[Callable[[Word], Polynomial]]:
    """Return what makes the element of each leading word."""
    images: dict[Word, list[list[int]]] = {lead: [] for lead in leads}  # of the elements that are not yet found
    found: dict[Word, tuple[list[Any], Any]] = {}
    first, numbers_of, primes, unlike = guide, dict[Word, list[int]](), list[Any](), 0

    def element(lead: Word) -> Polynomial:
        (numerators, denominator), words = found[lead], first.words_of(numbers_of[lead])
        below = -Integer(denominator)
        return {lead: QQ.one(), **{word: Integer(x) / below for word, x in zip(words, numerators)}}

    for small in rewriting.specialised(_MOST_PRIMES):
        yield _STEPS_FOR_A_PRIME
        yield from (run := small.stated.following(guide, degree, set())).turns(inf, degree)
        forms = {lead: run.residues(lead) for lead in leads} if set(run.leading_words()) == set(leads) else {}
        if not primes:
            first, numbers_of = run, {lead: form[0] for lead, form in forms.items()}
        if len(forms) < len(leads) or any(forms[lead][0] != numbers_of[lead] for lead in images):
            if (unlike := unlike + 1) == _UNLIKE:
                return None
            continue
        primes.append(mpz(small.algebra.field.characteristic()))
        for lead, known in images.items():
            known.append(forms[lead][1])
        if len(primes) % (1 + len(primes) // 16) == 0 and (modulus := prod(primes)) >> _SPARE_BITS:
            units = [modulus // p * invert(modulus // p, p) for p in primes]
            for lead in list(images):
                if (fractions := _fractions(images[lead], units, modulus)) is None:
                    break
                found[lead] = fractions
                del images[lead]
        if not images:
            return element
    return None
