"""Seeing a central letter in a presentation."""

from collections import Counter
from collections.abc import Iterator, Sequence
from heapq import heappop, heappush
from itertools import product
from typing import NamedTuple

from sage.sets.disjoint_set import DisjointSet

from ...core.words.free_words import Polynomial, Word, cyclic_name, reduced, split_conjugate, syllables
from ..rings.sage_algebras import Quiver
from .free_products import Factor, Relations, factors_of

_WORDS, _LETTERS = 300, 2000  # a judgement: so many forms of one relator, of at most this length, take milliseconds


class Centre(NamedTuple):
    """It is a power of some letters, with the exponents ``roots``, and commutes with the ``rest``."""

    roots: tuple[int, ...]
    rest: Sequence[Factor] | Quiver


def _without(g: int, relations: Sequence[Polynomial], letters: set[int], invertible: bool) -> list[Factor]:
    return [each for each in factors_of(g, relations, invertible) if not letters.intersection(each.letters)]


def _in_group(g: int, relators: Sequence[Word]) -> Centre | None:
    shapes = {word: syllables(word) for word in relators if word}
    commutators = {
        word: [(x, abs(e)) for x, e in each[:2]]
        for word, each in shapes.items()
        if len(each) == 4 and each[2:] == [(x, -e) for x, e in each[:2]]
    }
    equations = {word: [(x, abs(e)) for x, e in each] for word, each in shapes.items() if len(each) == 2}
    # Equations of powers that form a tree make one element of them all, once some letters are inverted.
    joined, powers = DisjointSet(g), {power for each in equations.values() for power in each}
    for (x, _), (y, _) in equations.values():
        joined.union(x, y)
    is_tree = len(dict(powers)) == len(powers) == len(equations) + 1 == g + 1 - joined.number_of_subsets()
    for roots in [*[powers] * is_tree, *({power} for each in commutators.values() for power in each)]:
        letters = set(dict(roots))
        central = {
            word: other
            for word, pair in commutators.items()
            for power, other in (pair, pair[::-1])
            if power in roots and other[1] == 1
        }
        others = [word for word in shapes if word not in central and not (roots is powers and word in equations)]
        if letters | {x for x, _ in central.values()} == set(range(g)) and not any(
            x // 2 in letters for word in others for x in word
        ):
            return Centre(
                tuple(sorted(e for _, e in roots if e > 1)),
                _without(g, [{word: 1, (): -1} for word in others], letters, True),
            )
    return None


def _forms_of(relator: Word) -> Iterator[Word]:
    """Yield its images under the automorphisms of the free group of rank 2 that make it no longer, the shortest first."""
    waiting, seen = [(len(relator), relator)], {relator}
    for _ in range(_WORDS):
        if not waiting:
            return
        yield (word := heappop(waiting)[1])
        for x, sign in product(range(4), range(2)):
            y = 2 - x // 2 * 2 + sign
            images = {x: (x, y), x ^ 1: (y ^ 1, x ^ 1)}
            image = split_conjugate(reduced([z for letter in word for z in images.get(letter, (letter,))]))[1]
            if len(image) <= len(word) and (name := tuple(cyclic_name(image))) not in seen:
                seen.add(name)
                heappush(waiting, (len(name), name))


def _in_algebra(g: int, relations: Sequence[Polynomial]) -> Centre | None:
    for z in range(0, 2 * g, 2):
        commuting = {
            x: [each for each in relations if set(each) == {(x, z), (z, x)} and not sum(each.values())]
            for x in range(0, 2 * g, 2)
            if x != z
        }
        others = [each for each in relations if not any(each in some for some in commuting.values())]
        if all(commuting.values()) and all(any(each) and not any(z in word for word in each) for each in others):
            return Centre((), _without(g, others, {z // 2}, False))
    return None


def _in_quiver(quiver: Quiver, relations: Sequence[Polynomial]) -> Centre | None:
    """It is a loop at each vertex, which commutes with each other arrow."""
    pairs = {frozenset(each) for each in relations}
    if any(len(each) != 2 or sum(each.values()) for each in relations):
        return None
    uses = Counter(x // 2 for each in pairs for word in each for x in word)
    loops = {
        source: x for x, source, target in sorted(quiver.arrows, key=lambda arrow: uses[arrow[0]]) if source == target
    }
    others = tuple(each for each in quiver.arrows if each[0] not in loops.values())
    if len(loops) < quiver.vertices:
        return None
    wanted = {frozenset([(2 * loops[source], 2 * x), (2 * x, 2 * loops[target])]) for x, source, target in others}
    return Centre((), Quiver(quiver.vertices, others)) if pairs == wanted else None


def centre_of(relations: Relations) -> Centre | None:
    algebra = relations.algebra
    if algebra.quiver:
        return _in_quiver(algebra.quiver, relations.all[algebra.quiver.relations :])
    if relations.presentation is None or not relations.is_group:
        return None if algebra.invertible else _in_algebra(algebra.g, relations.all)
    for form in relations.presentation.forms():
        is_pair = form.g == 2 and len(form.relators) == 1 and len(form.relators[0]) <= _LETTERS
        for relators in ([word] for word in _forms_of(form.relators[0])) if is_pair else [form.relators]:
            if (found := _in_group(form.g, relators)) is not None:
                return found
    return None
