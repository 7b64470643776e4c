"""
Modules of finite dimension, as Sage matrices that act on row vectors.

In *normal form*, the basis is each base vector in turn times its words P, in dictionary order.
"""

import operator
from collections.abc import Callable, Sequence
from itertools import pairwise, takewhile

from sage.matrix.constructor import matrix
from sage.structure.element import Matrix

from ...core.words.free_words import Polynomial
from ...support.aliases import SageMatrix, SageVector
from .spin import spin

_DISTINCT_BLOCKS = 512  # a judgement: it bounds the matrices that are held at once


def spun_edges(matrices: Sequence[SageMatrix], bases: Sequence[SageVector]) -> tuple[SageMatrix, list[tuple[int, int]]]:
    """Return :func:`spun_basis`, and for each row the state and the letter that lead to it; the state is -1 for a base."""
    edges: list[tuple[int, int]] = []
    basis: list[SageVector] = []
    echelon: list[tuple[int, SageVector]] = []
    n = len(bases[0])

    def opens(state: int, letter: int) -> bool:
        if len(basis) == n:
            return False
        rest = image = bases[letter] if state < 0 else basis[state] * matrices[letter]
        for pivot, row in echelon:
            if rest[pivot]:
                rest = rest - rest[pivot] * row
        if rest:
            pivot = rest.nonzero_positions()[0]
            echelon.append((pivot, rest * ~rest[pivot]))
            basis.append(image)
            edges.append((state, letter))
        return bool(rest)

    spin(len(bases), len(matrices), opens)
    return matrix(bases[0].base_ring(), len(basis), n, basis), edges


def spun_basis(matrices: Sequence[SageMatrix], bases: Sequence[SageVector]) -> SageMatrix:
    """Return the matrix whose rows are ``bases`` times the words P: a basis of the submodule that they generate."""
    return spun_edges(matrices, bases)[0]


def generating_vectors(matrices: Sequence[SageMatrix]) -> list[SageVector]:
    """Return unit vectors that generate the module, none of them in the span of what the earlier ones generate."""
    units, bases, reached = matrices[0].parent().one().rows(), [], set[int]()
    while left := [i for i in range(len(units)) if i not in reached]:
        bases.append(units[left[0]])
        reached = set(spun_basis(matrices, bases).pivots())
    return bases


def normal_form(matrices: Sequence[SageMatrix], bases: Sequence[SageVector]) -> list[SageMatrix]:
    """Return the action on the submodule that ``bases`` generate, and last the matrix whose rows they are in it."""
    basis, K = spun_basis(matrices, bases), bases[0].base_ring()
    if not basis.nrows():
        return [*(matrix(K, 0, 0) for _ in matrices), matrix(K, len(bases), 0)]
    columns = basis.pivots()
    back = basis.matrix_from_columns(columns).inverse()
    return [rows.matrix_from_columns(columns) * back for rows in (*(basis * each for each in matrices), matrix(bases))]


def _apply(image: SageMatrix, word: Sequence[int], letter: Callable[[int], SageMatrix], ratio: int) -> SageMatrix:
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


def act(start: SageMatrix, polynomial: Polynomial, letter: Callable[[int], SageMatrix]) -> SageMatrix:
    """Return a vector or a matrix times a polynomial. Neighbours in dictionary order share their common prefix."""
    ratio = 1 if isinstance(start, Matrix) else 1 + len(start) // 8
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
    total, kept = 0 * start, [(0, start)]
    for word, before in zip(words, shared):
        while kept[-1][0] > before:
            kept.pop()
        for stop in (*reversed(stops.pop()), len(word)):
            done, image = kept[-1]
            if stop > done:
                kept.append((stop, _apply(image, word[done:stop], letter, ratio)))
        total += polynomial[word] * kept[-1][1]
    return total


def block_diagonal(blocks: Sequence[SageMatrix]) -> SageMatrix:
    """Sage's function makes each zero block, and takes a minute for a hundred blocks."""
    size, corner = sum(block.nrows() for block in blocks), 0
    whole = blocks[0].new_matrix(size, size, sparse=False)
    for block in blocks:
        whole.set_block(corner, corner, block)
        corner += block.nrows()
    return whole
