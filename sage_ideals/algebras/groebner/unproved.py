"""
Answers that rest on a random prime, and on random values of the parameters.

Each is made by a ``Rewriting`` of its own, so nothing of it reaches a proved call.
"""

from collections.abc import Callable
from math import inf
from typing import TypeVar

from sage.rings.rational_field import QQ

from ...core.words.free_words import Polynomial, Word
from ...support.strategies import Strategy, finished, take_turns
from .completion import Completion
from .lifting import lifted
from .rewriting import Rewriting

Answer = TypeVar("Answer")
_SHARE = 8  # a judgement: with small coefficients the primes are hardly slower, and with large ones far quicker


def at_random(rewriting: Rewriting, ask: Callable[[Rewriting], Answer]) -> Answer:
    """Ask the algebra over a finite field. In characteristic p that is small, so two must agree."""
    answers: list[Answer] = []
    for other in rewriting.specialised():
        if (answer := ask(other)) in answers or not rewriting.algebra.field.characteristic():
            return answer
        answers.append(answer)
    return ask(rewriting)


def guided_basis(rewriting: Rewriting, degree: int | None) -> tuple[list[Word], Callable[[Word], Polynomial]]:
    """Return the leading words, and what makes their elements. Only the overlaps that gave a prime something are taken."""
    if not rewriting.is_graded or rewriting.algebra.quiver or next(rewriting.specialised(), None) is None:
        return rewriting.basis(degree), rewriting.stated.element
    guides: dict[tuple[Word, ...], Completion] = {}

    def leading_words(other: Rewriting) -> tuple[Word, ...]:
        guide = other.stated.as_guide()
        guides[words := tuple(other.basis(degree))] = guide
        return words

    def exactly() -> Strategy[Callable[[Word], Polynomial]]:
        run = Completion(rewriting.algebra, rewriting.relations, rewriting.degrees, rewriting.letters)
        yield from (_SHARE * steps for steps in run.following(guide, degree, set()).turns(inf, degree))
        return run.element if set(run.leading_words()) == set(leads) else None

    guide = guides[leads := at_random(rewriting, leading_words)]
    by_primes = [lifted(rewriting, guide, leads, degree)] if rewriting.algebra.field is QQ else []
    element = finished(take_turns([exactly(), *by_primes]), lambda steps: f"Groebner basis: {steps:,} steps")
    return (list(leads), element) if element else (rewriting.basis(degree), rewriting.stated.element)
