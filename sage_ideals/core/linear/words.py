"""Rows times a polynomial in letters, each of which is a matrix."""

import operator
from collections.abc import Callable, Sequence
from itertools import pairwise, takewhile

from ..words.free_words import Polynomial
from .dense import DenseMatrix

_DISTINCT_BLOCKS = 512  # a judgement: it bounds the matrices that are held at once


def _apply(image: DenseMatrix, word: Sequence[int], letter: Callable[[int], DenseMatrix], ratio: int) -> DenseMatrix:
    """
    Return ``image`` times a word. A product of two letters costs ``ratio`` times as much as one step.

    Neighbours are paired for as long as few pairs differ. So a power, of a letter or of a word, is taken by squaring.
    """
    blocks = {signed: letter(signed) for signed in set(word)}
    while len(word) > 8:
        pairs = list(zip(word[::2], word[1::2]))
        numbers = {pair: number for number, pair in enumerate(set(pairs))}
        if len(numbers) > min(_DISTINCT_BLOCKS, len(pairs) // (2 * ratio)):
            break
        odd = {-1: blocks[word[-1]]} if len(word) % 2 else {}
        blocks = {number: blocks[left] * blocks[right] for (left, right), number in numbers.items()} | odd
        word = [*map(numbers.__getitem__, pairs), *odd]
    for block in word:
        image = image * blocks[block]
    return image


def act(start: DenseMatrix, polynomial: Polynomial, letter: Callable[[int], DenseMatrix]) -> DenseMatrix:
    """Return some rows times a polynomial. Neighbours in dictionary order share their common prefix."""
    ratio = 1 + start.ncols // (8 * max(1, start.nrows))
    words = sorted(polynomial)
    # Each word keeps the vectors of some of its prefixes on a stack, so that no later word multiplies them out again.
    # shared[i] is the length of the prefix that word i has in common with the word before it; the ends count as empty.
    shared = [sum(takewhile(bool, map(operator.eq, *pair))) for pair in pairwise([(), *words, ()])]
    # A later word shares with this one the least of the lengths in between. So the prefixes worth keeping are the
    # running minima of `shared` from here on, less those that an earlier word has kept. Find them from the last word back.
    stops: list[list[int]] = []
    later: list[int] = []
    for before, after in reversed(list(pairwise(shared))):
        later += [after] if not later or later[-1] < after else []
        stops.append([])
        while later and later[-1] > before:
            stops[-1].append(later.pop())
    total, kept = start.times(0), [(0, start)]
    for word, before in zip(words, shared):
        while kept[-1][0] > before:
            kept.pop()
        for stop in (*reversed(stops.pop()), len(word)):
            done, image = kept[-1]
            if stop > done:
                kept.append((stop, _apply(image, word[done:stop], letter, ratio)))
        total = total.plus(polynomial[word], kept[-1][1])
    return total
