"""Reduced words as tuples of codes, and polynomials as dicts from words to scalars."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, TypeVar

from . import _limits as limits

Word = tuple[int, ...]
Polynomial = dict[Word, Any]
Node = TypeVar("Node")


def inverse(word: Sequence[int]) -> Word:
    return tuple([code ^ 1 for code in reversed(word)])


def _cancelled(left: Sequence[int], right: Sequence[int]) -> int:
    count, most = 0, min(len(left), len(right))
    while count < most and left[-1 - count] == right[count] ^ 1:
        count += 1
    return count


def times(left: Word, right: Word) -> Word:
    if not left or not right or left[-1] != right[0] ^ 1:
        return left + right
    count = _cancelled(left, right)
    return left[: len(left) - count] + right[count:]


def extend(word: list[int], factor: Sequence[int]) -> None:
    """Multiply ``word`` in place by a reduced ``factor``."""
    count = _cancelled(word, factor)
    word[len(word) - count :] = factor[count:]


def reduced(codes: Iterable[int]) -> Word:
    word: list[int] = []
    for code in codes:
        if word and word[-1] == code ^ 1:
            word.pop()
        else:
            word.append(code)
    return tuple(word)


def split_conjugate(word: Word) -> tuple[Word, Word]:
    """Return ``u`` and the cyclically reduced ``v`` with ``word = u v u^-1``."""
    count = _cancelled(word, word)
    return word[:count], word[count : len(word) - count]


def shortlex(word: Word) -> tuple[int, Word]:
    return len(word), word


def add_term(polynomial: dict[Any, Any], word: Any, coefficient: Any) -> None:
    total = polynomial[word] + coefficient if word in polynomial else coefficient
    if total:
        polynomial[word] = total
    else:
        polynomial.pop(word, None)


def size(polynomial: Polynomial) -> int:
    """Return the number of letters and terms."""
    return sum(map(len, polynomial)) + len(polynomial)


def require_spellable(letters: int, way_round: str) -> None:
    limits.require(letters, limits.LETTERS, "letters to spell out", way_round)


def dependencies_first(roots: Iterable[Node], needs: Callable[[Node], Iterable[Node]]) -> Iterator[Node]:
    """Yield each node below ``roots`` once, after all that it needs, without recursion."""
    seen: set[Node] = set()
    stack = [(root, False) for root in roots]
    while stack:
        node, ready = stack.pop()
        if ready:
            yield node
        elif node not in seen:
            seen.add(node)
            stack.append((node, True))
            stack.extend((other, False) for other in needs(node) if other not in seen)
