r"""
Hooks, versions and left-to-right maxima, for any permutation.

The matrix of `\sigma` has its ones at `(i, \sigma(i))`; it is the transpose of
Sage's ``to_matrix()``. Rows, columns and positions count from 1.
"""

import itertools
from math import comb

from sage.combinat.words.word import Word as SageWord
from sage.rings.integer import Integer

from ...core.drawing.grid import Grid
from ...core.graphs.actions import read_permutation, sage_permutation
from ...support import limits
from ...support.aliases import IntegerLike, PermutationLike, SageInteger, SagePermutation, WordLike
from ...support.arguments import brief, read_integer, read_list
from ..cells.patterns import rook_diagram

__all__ = [
    "hook_diagram",
    "hook_statistic",
    "hooks",
    "left_to_right_maxima",
    "reduced_permutation",
    "standardization",
    "versions",
]


def _require_pairs(values: list[int]) -> None:
    limits.require(comb(len(values), 2), limits.LISTED, "pairs to list", "hook_statistic() only counts them")


def hooks(p: PermutationLike, row: IntegerLike = None) -> list[tuple[int, int]]:
    """
    Return the cells in the union of the hooks of ``p``, or in the hook of the 1 in ``row``.

    The hook of a 1 is the zeros left of it in its row and below it in its column.

    INPUT:

    - ``p`` -- a permutation, in any form
    - ``row`` -- a row, counted from 1; by default all

    EXAMPLES::

        sage: from sage_ideals import *
        sage: hooks('231')
        [(1, 1), (2, 1), (2, 2), (3, 2), (3, 3)]
        sage: hooks('231', row=1)
        [(1, 1), (2, 2), (3, 2)]
    """
    values = read_permutation(p)
    rows = range(1, len(values) + 1)
    if row is None:
        _require_pairs(values)
        row_of = {value: i for i, value in enumerate(values, 1)}
        return [(i, j) for i in rows for j in rows if j < values[i - 1] or i > row_of[j]]
    i = read_integer(row, "row")
    if i not in rows:
        raise ValueError(f"the row must be from 1 to {len(values)}, not {i}")
    return [(i, j) for j in range(1, values[i - 1])] + [(k, values[i - 1]) for k in rows[i:]]


def hook_statistic(p: PermutationLike) -> SageInteger:
    r"""
    Return the paper's `p(\sigma)`, the number of cells in the hooks: `\mathrm{inv}(\sigma) + \binom{n}{2}`.

    INPUT:

    - ``p`` -- a permutation, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: hook_statistic('325461'), len(hooks('325461'))
        (22, 22)
    """
    values = read_permutation(p)
    return Integer(sage_permutation(values).number_of_inversions() + comb(len(values), 2))


def hook_diagram(p: PermutationLike) -> Grid:
    """
    Return the matrix of ``p`` with its hooks marked, for ``plot()``, ``latex`` and ``ascii_art``.

    INPUT:

    - ``p`` -- a permutation, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: hook_diagram('231')
        o 1 .
        o o 1
        1 o o
    """
    values = read_permutation(p)
    return rook_diagram([len(values)] * len(values), {i: value - 1 for i, value in enumerate(values)}, as_matrix=True)


def versions(p: PermutationLike) -> list[tuple[int, int]]:
    """
    Return the pairs of positions that are not inversions.

    INPUT:

    - ``p`` -- a permutation, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: versions('2413')
        [(1, 2), (1, 4), (3, 4)]
    """
    values = read_permutation(p)
    _require_pairs(values)
    return [(i + 1, j + 1) for i, value in enumerate(values) for j in range(i + 1, len(values)) if value < values[j]]


def left_to_right_maxima(p: PermutationLike) -> list[tuple[int, int]]:
    """
    Return the position and the value of each entry that is larger than all before it.

    INPUT:

    - ``p`` -- a permutation, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: left_to_right_maxima('325461')
        [(1, 3), (3, 5), (5, 6)]
    """
    maxima: list[tuple[int, int]] = []
    for position, value in enumerate(read_permutation(p), 1):
        if not maxima or value > maxima[-1][1]:
            maxima.append((position, value))
    return maxima


def standardization(word: WordLike) -> SagePermutation:
    """
    Return the permutation that replaces each of the distinct letters of ``word`` by its rank.

    A string is a word of single characters, or of numbers with spaces or commas between them.

    INPUT:

    - ``word`` -- a sequence of distinct things that can be compared

    EXAMPLES::

        sage: from sage_ideals import *
        sage: standardization([3, 6, 4, 9]), standardization('3649'), standardization('10 9')
        ([1, 3, 2, 4], [1, 3, 2, 4], [2, 1])
    """
    if isinstance(word, str):
        parts = word.strip().strip("[]").replace(",", " ").split()
        word = "".join(parts) if len(parts) == 1 or not all(map(str.isdecimal, parts)) else map(int, parts)
    letters = list(word) if isinstance(word, str) else read_list(word, "letters")
    ordered = sorted(letters)
    for first, second in itertools.pairwise(ordered):
        if first == second:
            raise ValueError(f"the letters must be distinct, but {brief(first)} is repeated")
    return sage_permutation(list(SageWord(letters, alphabet=ordered).standard_permutation()) if letters else [])


def reduced_permutation(p: PermutationLike) -> SagePermutation:
    r"""
    Return the `\sigma` of Lemma 8: ``p`` without its left-to-right maxima, standardised.

    INPUT:

    - ``p`` -- a permutation, in any form

    EXAMPLES::

        sage: from sage_ideals import *
        sage: reduced_permutation('325461')
        [2, 3, 1]
    """
    values = read_permutation(p)
    maxima = {value for _, value in left_to_right_maxima(values)}
    return standardization([value for value in values if value not in maxima])
