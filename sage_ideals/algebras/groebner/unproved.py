"""
Answers that rest on a random prime, and on random values of the parameters.

Each is made by a ``Rewriting`` of its own, so nothing of it reaches a proved call.
"""

from collections import Counter
from collections.abc import Callable
from typing import TypeVar

from .completion import Completion
from .rewriting import Rewriting

Answer = TypeVar("Answer")


def at_random(rewriting: Rewriting, ask: Callable[[Rewriting], Answer]) -> Answer:
    """Ask the algebra over a finite field. In characteristic p that is small, so two must agree."""
    answers: list[Answer] = []
    for other in rewriting.specialised():
        if (answer := ask(other)) in answers or not rewriting.algebra.field.characteristic():
            return answer
        answers.append(answer)
    return ask(rewriting)


def guided(rewriting: Rewriting, degree: int | None) -> Rewriting:
    """Return one that leaves each degree once it has as many new elements as a prime found. The other overlaps give nothing."""
    if not rewriting.is_graded or rewriting.algebra.quiver or next(rewriting.specialised(), None) is None:
        return rewriting
    quota = at_random(rewriting, lambda other: Counter(map(other.degree, other.basis(degree))))
    other = Rewriting(rewriting.algebra, rewriting.added, rewriting.degrees, rewriting.limit)
    other.stated = Completion(other.algebra, other.relations, other.degrees, other.letters, quota=quota)
    return other
