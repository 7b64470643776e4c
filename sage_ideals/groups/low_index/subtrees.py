"""
Cutting a low-index search into pieces of about equal work.

The size of a subtree is estimated by Knuth's method, from a few fixed pseudo-random
ways down. All of it is in integers, so the pieces are the same on every machine.
"""

import operator
from heapq import heappop, heappush
from itertools import accumulate

from .low_index import LowIndexSearch

Choices = tuple[int, ...]
# By trial on the search on two cores, in benchmarks/groups/relators.py.
_PROBES, _MOST_PROBES, _PROBED_STATES = 6, 24, 500
# A judgement: pieces for a few dozen workers, none shorter than some milliseconds.
_FEWEST, _MOST, _NODES_IN_A_PIECE = 128, 4096, 10**5


def estimated_nodes(search: LowIndexSearch, path: Choices, probes: int) -> int:
    counts = (search.probe(path, seed) for seed in range(1, probes + 1))
    return 1 + sum(sum(accumulate(each, operator.mul)) for each in counts) // probes


def cut_into_subtrees(search: LowIndexSearch, n: int) -> list[tuple[tuple[Choices, ...], int]]:
    """Return the pieces of a search to index ``n``, in order: each as the paths of its subtrees, and their size."""
    total = estimated_nodes(search, (), 20 * _PROBES)
    # Few probes miss the rare branches that hold most of the work, and many cost too much in a deep tree.
    probes = max(2, min(_MOST_PROBES if total > _NODES_IN_A_PIECE else _PROBES, _PROBED_STATES // n))
    # Python's heap gives its least item, and the largest subtree must split first. So each size is kept negated.
    waiting: list[tuple[int, Choices]] = [(-total, ())]
    leaves: list[tuple[int, Choices]] = []

    def largest_piece() -> int:
        return max(1, min(total // _FEWEST, max(_NODES_IN_A_PIECE, total // _MOST)))

    while waiting and -waiting[0][0] > largest_piece() and len(waiting) < 4 * _MOST:
        negated, path = heappop(waiting)
        children = [(*path, end) for end in search.children(path)]
        leaves += [] if children else [(-1, path)]
        total -= -negated - 1  # the children's estimates replace all but the node itself
        for child in children:
            size = estimated_nodes(search, child, probes)
            heappush(waiting, (-size, child))
            total += size
    # Small neighbours join, in the order of the search.
    pieces: list[tuple[tuple[Choices, ...], int]] = []
    for path, size in sorted((path, -negated) for negated, path in waiting + leaves):
        paths, work = pieces.pop() if pieces and pieces[-1][1] + size <= largest_piece() else ((), 0)
        pieces.append(((*paths, path), work + size))
    return pieces
