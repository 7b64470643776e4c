"""Searches for a word that conjugates, and for a finite quotient that tells two classes apart. Either may never end."""

from collections.abc import Callable, Iterator
from functools import cached_property
from heapq import heappop, heappush
from itertools import count
from typing import Any

from sage.rings.fast_arith import prime_range

from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation, kept
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, inverse, reduced
from ...support.aliases import NumPyArray
from ...support.strategies import Strategy
from ..automatic.structure import Search
from ..homology.dense import LARGEST_PRIME
from ..homology.invariants import abelianisation
from ..homology.ranks import characters_modulo
from ..homology.relation_matrix import RelationMatrix
from ..low_index.covers import classes_of_index, largest_index
from ..todd_coxeter.reasons import Reason

Verdict = Word | Reason  # a word w with w^-1 u w = v, or why there is none
# Judgements: the steps of a call from Python, and of a letter there; the covers and the words that are held.
_CALL, _LETTER, _KEPT_COVERS, _MOST_WORDS, _FIRST_SEARCH = 1500, 30, 2000, 10**6, 3 * 10**5
_TORSION_PRIMES = 3000  # a judgement: larger ones are rare in small covers


def _meeting(g: int, u: Word, v: Word, shortened: Callable[[Word], Word]) -> Strategy[Word]:
    """Conjugate by a letter at a time from both ends, the shortest words first, until the two meet."""
    ends = [shortened(u), shortened(v)]
    parents: list[dict[Word, tuple[Word, Word] | None]] = [{word: None} for word in ends]
    waiting = [[(len(word), 0, word)] for word in ends]

    def path(side: int, word: Word) -> Word:
        steps = []
        while (edge := parents[side][word]) is not None:
            word = edge[0]
            steps.append(edge[1])
        return reduced(x for step in reversed(steps) for x in step)

    if ends[0] == ends[1]:
        return ()
    while all(waiting) and len(parents[0]) + len(parents[1]) < _MOST_WORDS:
        for side in (0, 1):
            word = heappop(waiting[side])[2]
            for step in (word[: len(word) // 2], *((x,) for x in range(2 * g))):
                if (other := shortened(inverse(step) + word + step)) not in parents[side]:
                    parents[side][other] = word, step
                    if other in parents[1 - side]:
                        return shortened(path(0, other) + inverse(path(1, other)))
                    heappush(waiting[side], (len(other), len(parents[side]), other))
            yield (2 * g + 1) * (_CALL + _LETTER * len(word))
    return None


def by_short_conjugates(
    presentation: Presentation, form: TietzeForm, u: Word, v: Word, limit: int
) -> Strategy[Verdict]:
    """Words are shortened by Knuth and Bendix's rules so far. As those grow towards an automatic structure, the search starts again."""
    search, (u, v) = Search(presentation, form, limit), map(form.rewritten, (u, v))
    rewriting, spent = search.steps(), 0
    for share in (_FIRST_SEARCH << 2 * turn for turn in count()):
        for steps in rewriting:
            yield steps
            if (spent := spent + steps) > share:
                break
        meeting, left = _meeting(form.g, u, v, search.shortened), share if search.is_running else limit
        try:
            while left > 0:
                yield (steps := next(meeting))
                left -= steps
        except StopIteration as stop:
            if stop.value is not None or not search.is_running:
                return None if stop.value is None else form.spelled_back(stop.value)
    return None


class _Cover:
    """Conjugate words lift to the same closed curves, up to homotopy. So their lengths and their classes in homology agree."""

    def __init__(self, table: Table, form: TietzeForm) -> None:
        self.table, self._relators = table, form.relators

    @cached_property
    def _characters(self) -> dict[int, NumPyArray]:
        """For some primes, the values of a basis of the characters on each edge."""
        import numpy

        homology, found = abelianisation(self.table, self._relators), {}
        primes = [int(p) for p in prime_range(_TORSION_PRIMES) if any(order % p == 0 for order in homology.orders)]
        for p in primes + [LARGEST_PRIME] * bool(homology.rank):
            relations = RelationMatrix(self.table, self._relators)
            columns, (values, free) = list(relations.columns_of_edges()), characters_modulo(relations, p)
            found[p] = numpy.vstack([values, [0] * len(free)]).astype("int64")[columns]
        return found

    def _cycles(self, word: Word) -> Iterator[list[int]]:
        images, seen = self.table.action(word), set[int]()
        for state in (state for state in range(self.table.n) if state not in seen):
            cycle = [state]
            while images[cycle[-1]] != state:
                cycle.append(images[cycle[-1]])
            seen.update(cycle)
            yield cycle

    def _classes(self, word: Word, p: int) -> list[tuple[int, tuple[int, ...]]]:
        import numpy

        rows, n, values = numpy.array(self.table.rows()), self.table.n, self._characters[p]
        states, sums = numpy.arange(n), numpy.zeros((n, values.shape[1]), "int64")
        for x in word:
            before, states = states, rows[x][states]
            sums += -values[x // 2 * n + states] if x & 1 else values[x // 2 * n + before]
        return sorted((len(cycle), tuple((sums[cycle].sum(0) % p).tolist())) for cycle in self._cycles(word))

    def difference(self, u: Word, v: Word) -> tuple[str, dict[str, Any]] | None:
        values: tuple[list[Any], ...] = tuple(sorted(map(len, self._cycles(w)), reverse=True) for w in (u, v))
        if values[0] != values[1]:
            return "the cycle types on the cosets of a subgroup", {"values": values}
        for p in self._characters:
            if (values := (self._classes(u, p), self._classes(v, p)))[0] != values[1]:
                name = "the lengths of the cycles on the cosets of a subgroup, with their classes in its homology"
                return name, {"prime": p, "values": values}
        return None


@kept
def _known_covers(presentation: Presentation) -> list[list[_Cover]]:
    """Those of each index from 2, as far as one has been searched whole."""
    return []


def by_covers(presentation: Presentation, u: Word, v: Word) -> Strategy[Verdict]:
    form, known = presentation.smallest_form, _known_covers(presentation)
    u, v = map(form.rewritten, (u, v))

    def covers(n: int) -> Iterator[tuple[int, _Cover | None]]:
        if n - 2 < len(known):
            yield from ((0, cover) for cover in known[n - 2])
            return
        found = []
        for steps, table in classes_of_index(form, n):
            found += [] if table is None else [_Cover(table, form)]
            yield (steps, None) if table is None else (steps + 10**5, found[-1])
        if n - 2 == len(known) and len(found) <= _KEPT_COVERS:
            known.append(found)

    for n in range(2, largest_index(form) + 1):
        for steps, cover in covers(n):
            yield steps + (cover is not None) * (len(u) + len(v) + n) * _CALL
            if cover is not None and (found := cover.difference(u, v)) is not None:
                return Reason(*found, cover.table, form)
    return None
