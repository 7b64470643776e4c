"""
The conditions C(6), C(4)-T(4) and C(3)-T(6), and when they prove a group infinite [LS].

Such a presentation is aspherical, so a finite group is cyclic on the root of a relator, and its order is the inverse of the
Euler characteristic (Huebschmann). By Greendlinger's lemma a short word is not trivial: no letter is, unless it is a relator;
and no commutator is, if each relator has five letters or more and each letter is a piece.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from ...core.words.free_words import Word, inverse, root_of

_LONGEST_PIECE, _MOST_ROTATIONS = 40, 10**5  # judgements: a longer piece is taken to be the whole relator
Cycle = tuple[Word, int]  # a root and its exponent


def _longest_pieces(cycles: Sequence[Cycle]) -> list[list[int]]:
    """Return for each place in each root the length of the longest piece that starts there."""
    starts = []
    for number, (root, exponent) in enumerate(cycles):
        length = min(len(root) * exponent, _LONGEST_PIECE + 1)
        text = "".join(map(chr, root)) * (2 + length // len(root))
        starts += [(text[i : i + length], number, i) for i in range(len(root))]
    longest = [[0] * len(root) for root, _ in cycles]
    for pair in pairwise(sorted(starts)):
        texts = pair[0][0], pair[1][0]
        shared = next((i for i, (x, y) in enumerate(zip(*texts)) if x != y), min(map(len, texts)))
        for _, number, i in pair:
            whole = len(cycles[number][0]) * cycles[number][1]
            longest[number][i] = max(longest[number][i], whole if shared > _LONGEST_PIECE else shared)
    return longest


def _fewest_pieces(longest: Sequence[int], length: int) -> int:
    """Return how many pieces a rotation of a relator needs, or 6 if that is more."""
    ends = list(range(len(longest)))
    for count in range(1, 6):
        ends = [end + longest[end % len(longest)] for end in ends]
        if any(end - start >= length for start, end in enumerate(ends)):
            return count
    return 6


def _least_valence(cycles: Sequence[Cycle]) -> int:
    """Return the largest ``q`` among 3, 4 and 6 with T(q): the star graph has no reduced cycle of a length from 3 to ``q - 1``."""
    edges = Counter((x, root[i - 1] ^ 1) for root, _ in cycles for i, x in enumerate(root))
    star = defaultdict[int, set[int]](set)
    for x, y in edges:
        star[x].add(y)
    if any(star[x] & star[y] for x, y in edges):
        return 3
    for x, near in star.items():
        second = [z for y in near for z in star[y] if z != x]
        if len(far := set(second)) < len(second) or any(star[z] & far for z in far):
            return 4
    return 4 if max(edges.values()) > 1 else 6


def _symmetrised(relators: Sequence[Word]) -> list[Cycle]:
    """Return each relator and its inverse, once up to rotation."""
    cycles: list[Cycle] = []
    seen = defaultdict[tuple[int, int, int], list[str]](list)
    for root, exponent in map(root_of, relators):
        for each in (root, inverse(root)):
            text, alike = "".join(map(chr, each)), seen[len(each), exponent, sum(each)]
            if not any(text in other for other in alike):
                cycles.append((each, exponent))
                alike.append(2 * text)
    return cycles


def infinite_by_small_cancellation(g: int, relators: Sequence[Word]) -> str | None:
    """Return the condition that holds, if it proves the group infinite. The relators are cyclically reduced."""
    if min(map(len, relators), default=0) < 2 or sum(len(root_of(word)[0]) for word in relators) > _MOST_ROTATIONS:
        return None
    longest = _longest_pieces(cycles := _symmetrised(relators))
    lengths, pieces = [len(root) * exponent for root, exponent in cycles], 6
    for each, length in zip(longest, lengths):
        if (pieces := min(pieces, _fewest_pieces(each, length))) < 3:
            return None
    if pieces < 6 and _least_valence(cycles) < (4 if pieces > 3 else 6):
        return None
    characteristic = 1 - g + sum(Fraction(1, 2 * exponent) for _, exponent in cycles)
    may_be_cyclic = any(exponent > 1 and exponent * characteristic == 1 for _, exponent in cycles)
    if may_be_cyclic and not (g > 1 and min(lengths) > 4 and all(map(all, longest))):
        return None
    return {3: "C(3)-T(6)", 6: "C(6)"}.get(pieces, "C(4)-T(4)")
