"""Reduced words as tuples of signed letters, and polynomials as dicts from words to scalars."""

from collections.abc import Iterable, Sequence
from itertools import groupby
from typing import Any

from ...support import limits
from ...support.aliases import SageScalar, WordLike
from .substitution import substituted

Word = tuple[int, ...]
Polynomial = dict[Word, SageScalar]
ModuleElement = Sequence[Polynomial]  # of A^m


def inverse(word: Sequence[int]) -> Word:
    return tuple([signed ^ 1 for signed in reversed(word)])


def value_at(word: Word, images: Sequence[Word]) -> Word:
    if word and max(word) >= 2 * len(images):
        raise IndexError("the word has a letter with no image")
    value = substituted(word, images, limits.LETTERS)
    if value is None:
        limits.refuse(limits.LETTERS, "letters in an image", "take a smaller power or a shorter word")
    return value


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


def reduced(letters: Iterable[int]) -> Word:
    word: list[int] = []
    for signed in letters:
        if word and word[-1] == signed ^ 1:
            word.pop()
        else:
            word.append(signed)
    return tuple(word)


def split_conjugate(word: Word) -> tuple[Word, Word]:
    """Return ``u`` and the cyclically reduced ``v`` with ``word = u v u^-1``."""
    count = _cancelled(word, word)
    return word[:count], word[count : len(word) - count]


def root_of(word: Word) -> tuple[Word, int]:
    """Return the shortest word of which a cyclically reduced one is a power, and the exponent."""
    text = "".join(map(chr, word))
    period = (text + text).find(text, 1) if word else 1
    return word[:period], len(word) // period


def syllables(word: Word) -> list[tuple[int, int]]:
    """Return the letters and the exponents of a cyclically reduced word, read round a circle."""
    start = next((i for i in range(len(word)) if word[i] != word[i - 1]), 0)
    return [(x // 2, len(list(run)) * (-1) ** x) for x, run in groupby(word[start:] + word[:start])]


def exponent_sums(g: int, word: Word) -> list[int]:
    return [word.count(2 * x) - word.count(2 * x + 1) for x in range(g)]


def shortlex(word: Word) -> tuple[int, Word]:
    return len(word), word


def add_term(polynomial: dict[Any, Any], word: WordLike, coefficient: SageScalar) -> None:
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


def polynomial_product(left: Polynomial, right: Polynomial) -> Polynomial:
    result: Polynomial = {}
    for first, scalar in left.items():
        for second, other in right.items():
            add_term(result, times(first, second), scalar * other)
    return result


def substituted_polynomial(polynomial: Polynomial, images: Sequence[Word]) -> Polynomial:
    result: Polynomial = {}
    for word, scalar in polynomial.items():
        add_term(result, value_at(word, images), scalar)
    return result


def as_relator(polynomial: Polynomial) -> Word | None:
    """Return the word that a difference of two words makes trivial in a group."""
    if len(polynomial) != 2 or sum(polynomial.values()):
        return None
    left, right = sorted(polynomial, key=len, reverse=True)
    return times(left, inverse(right))


def without_inverses(relation: Polynomial) -> Polynomial | None:
    """Return the same relation of a group's algebra as one of a free algebra, where that is plain to see."""
    if not any(signed & 1 for word in relation for signed in word):
        return relation
    word, scalar = split_conjugate(as_relator(relation) or ())[1], next(iter(relation.values()))
    starts = [i for i, signed in enumerate(word) if word[i - 1] & 1 and not signed & 1]
    if not word or len(starts) > 1:
        return None
    word = word[starts[0] :] + word[: starts[0]] if starts else word
    left = tuple(signed for signed in word if not signed & 1)
    return {left: scalar, inverse(word[len(left) :]): -scalar}


def cyclic_name(word: Word) -> Word:
    """Return the same word for all the conjugates of a word and of its inverse."""
    cycle = split_conjugate(word)[1]
    period = len(root_of(cycle)[0]) or 1
    return min(each[i:] + each[:i] for each in (cycle, inverse(cycle)) for i in range(period))
