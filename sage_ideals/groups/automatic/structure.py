"""Automatic structures on the words of this package, and the search for one."""

from collections.abc import Sequence
from itertools import starmap
from typing import cast

from ...core.graphs.table import Table
from ...core.presentations.kinds import letter_orders
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, reduced
from ...support import limits
from ...support.aliases import NumPyArray, PlainData
from ...support.strategies import Strategy, take_turns
from .automata import LABEL_RADIX, Automata, Completion, minimal_automaton

Arrays = tuple[Sequence[int], Sequence[int]]  # where the edges of each state start, and their labels and targets
DEFAULT_LIMIT = 10**10  # steps: about a minute, which is enough for the groups of benchmarks/groups/automata.py
END = LABEL_RADIX**2 - 1  # the label by which an automaton accepts
_DEEPEST_TO_MINIMISE = 200  # a judgement: Moore's refinement takes a round for each level of the tree


class Columns:
    """The signed letters in their order. An involution is its own inverse, and takes one column."""

    def __init__(self, g: int, relators: Sequence[Word]) -> None:
        is_involution = [order == 2 for order in letter_orders(g, relators)]
        self.letters = tuple(signed for signed in range(2 * g) if not (signed & 1 and is_involution[signed // 2]))
        self.k, self.fit = len(self.letters), g <= limits.AUTOMATIC_LETTERS
        places = {signed: place for place, signed in enumerate(self.letters)}
        self.of_letter = [places.get(signed, places[signed & ~1]) for signed in range(2 * g)]
        self.inverses = [self.of_letter[signed ^ 1] for signed in self.letters]

    def packed(self, word: Word) -> list[int]:
        return list(map(self.of_letter.__getitem__, word))

    def completion(
        self, relators: Sequence[Word], limit: int, by_length: bool = True, wants_multipliers: bool = False
    ) -> Completion:
        # The square of an involution is among the rules that letters cancel.
        words = [self.packed(word) for word in relators]
        words = [word for word in words if len(word) != 2 or self.inverses[word[0]] != word[1]]
        return Completion(self.inverses, words, by_length, wants_multipliers, min(limit, 2**62))


class Structure:
    """The least word of each element in shortlex order. ``steps`` is the work that it took to find."""

    def __init__(self, columns: Columns, steps: int) -> None:
        self.columns, self.steps = columns, steps

    def acceptor(self) -> Arrays:
        raise NotImplementedError

    def normal_form(self, word: Word) -> Word:
        raise NotImplementedError

    def plain(self) -> PlainData:
        raise NotImplementedError


class ByDifferences(Structure):
    def __init__(self, columns: Columns, steps: int, automata: Automata) -> None:
        super().__init__(columns, steps)
        self.automata = automata

    def acceptor(self) -> Arrays:
        return self.automata.acceptor()

    def normal_form(self, word: Word) -> Word:
        return self.automata.reduce(self.columns.packed(word), self.columns.letters)

    def plain(self) -> PlainData:
        acceptor, rule_edges, multipliers = self.automata.arrays()
        return (
            "word differences",
            self.steps,
            tuple(tuple(map(_as_bytes, each)) for each in (acceptor, rule_edges, *multipliers)),
        )


class ByCayleyGraph(Structure):
    """A finite group's regular table. The normal forms are its breadth-first tree."""

    def __init__(self, columns: Columns, steps: int, regular: Table) -> None:
        import numpy

        super().__init__(columns, steps)
        rows, self._regular, self._depth = regular.rows(), regular, 0
        targets = numpy.array([rows[signed] for signed in columns.letters]).T
        # The place of each state in the tree; and for each place, the parent's place times k plus the column.
        self._places = numpy.full(regular.n, -1)
        self._places[0], layer, before, edges = 0, numpy.array([0]), 0, [numpy.array([0])]
        while len(layer):
            reached = targets[layer].ravel()
            firsts = numpy.sort(numpy.unique(reached, return_index=True)[1])
            firsts = firsts[self._places[reached[firsts]] < 0]
            edges.append(before * columns.k + firsts)
            before, layer, self._depth = before + len(layer), reached[firsts], self._depth + 1
            self._places[layer] = before + numpy.arange(len(layer))
        self._edges: NumPyArray = numpy.concatenate(edges)

    def acceptor(self) -> Arrays:
        import numpy

        n, (parents, columns) = self._regular.n, divmod(self._edges[1:], self.columns.k)
        sources = numpy.concatenate([parents, numpy.arange(n)])
        edges = numpy.array(
            [numpy.concatenate(pair) for pair in (((LABEL_RADIX + 1) * columns, [END] * n), (range(1, n), [-1] * n))],
            int,
        ).T
        starts = numpy.concatenate([[0], numpy.bincount(sources).cumsum()]).tolist()
        tree = starts, edges[numpy.argsort(sources, kind="stable")].ravel().tolist()
        return minimal_automaton(tree, self.columns.k) if self._depth <= _DEEPEST_TO_MINIMISE else tree

    def normal_form(self, word: Word) -> Word:
        place, backwards = self._places[self._regular.trace(word)], []
        while place:
            place, column = divmod(self._edges[place], self.columns.k)
            backwards.append(self.columns.letters[column])
        return tuple(reversed(backwards))

    def plain(self) -> PlainData:
        return "cayley graph", self.steps, _as_bytes(self._regular)


def _as_bytes(integers: Sequence[int] | Table) -> bytes:
    import numpy

    return numpy.asarray(integers).astype("<i4").tobytes()


def _as_integers(data: bytes) -> list[int]:
    import numpy

    return numpy.frombuffer(data, "<i4").tolist()


def revived_structure(form: TietzeForm, plain: PlainData) -> Structure:
    (kind, steps, data), columns = plain, Columns(form.g, form.relators)
    if kind == "cayley graph":
        return ByCayleyGraph(columns, steps, Table(_as_integers(data), form.g))
    automata = [(_as_integers(starts), _as_integers(edges)) for starts, edges in data]
    for _, edges in automata if kind == "differences" else ():  # format 1 has the radix 64
        digits = [*range(63), LABEL_RADIX - 1]
        edges[::2] = [LABEL_RADIX * digits[label // 64 % 64] + digits[label % 64] for label in edges[::2]]
    acceptor, rule_edges, *multipliers = automata
    return ByDifferences(columns, steps, Automata(columns.k, acceptor, rule_edges, multipliers))


class Search:
    """The search on one form. The presentation keeps what it proves."""

    def __init__(
        self, presentation: Presentation, form: TietzeForm, limit: int, wants_multipliers: bool = False
    ) -> None:
        self.columns, self._findings, self._key = Columns(form.g, form.relators), presentation.findings, (Search, form)
        known = Search.proved(presentation, form)
        is_enough = (
            known is not None and known.steps <= limit and (known.automata.has_multipliers or not wants_multipliers)
        )
        self.known = known if is_enough else None
        self.completion = None
        if self.known is None and self.columns.fit:
            self.completion = self.columns.completion(form.relators, limit, wants_multipliers=wants_multipliers)

    @staticmethod
    def proved(presentation: Presentation, form: TietzeForm) -> ByDifferences | None:
        return cast(ByDifferences | None, presentation.findings.get((Search, form)))

    def steps(self) -> Strategy[ByDifferences]:
        if (running := self.completion) is None:
            return self.known
        while self.is_running:
            before = running.work
            running.step()
            yield running.work - before
        if running.stage == "proved":
            self._findings[self._key] = self.known = ByDifferences(self.columns, running.work, running.automata())
        return self.known

    @property
    def is_running(self) -> bool:
        return self.completion is not None and self.completion.stage not in ("proved", "exhausted")

    def shortened(self, word: Word) -> Word:
        """Return the normal form, or else what the rules so far make of a word."""
        if self.known is not None:
            return self.known.normal_form(word)
        steps = 10**5 + 1000 * len(word)
        found = None if self.completion is None else self.completion.rewritten(self.columns.packed(word), steps)
        return reduced(word) if found is None else tuple(map(self.columns.letters.__getitem__, found))

    def progress(self) -> str:
        if self.completion is None:
            return "nothing"
        rules, differences, attempts, states = self.completion.counts()
        tried = f"{attempts} attempts at the automata, the last with a word acceptor of {states:,} states"
        return f"{rules:,} rules, {differences:,} word differences, " + (
            tried if attempts else "not yet enough for automata"
        )


def automatic_forms(presentation: Presentation) -> list[TietzeForm]:
    """Fewer letters are mostly better, but a letter that the user has named may be what keeps the relators short."""
    smallest, given = presentation.smallest_form, presentation.as_given
    return [smallest, given] if smallest.g < given.g or 2 * smallest.length < given.length else [given]


def on_any_form(
    presentation: Presentation, limit: int, wants_multipliers: bool = False
) -> Strategy[tuple[TietzeForm, ByDifferences]]:
    """The searches take turns, and each gets ``limit`` steps."""

    def named(form: TietzeForm, search: Search) -> Strategy[tuple[TietzeForm, ByDifferences]]:
        structure = yield from search.steps()
        return None if structure is None else (form, structure)

    searches = [(form, Search(presentation, form, limit, wants_multipliers)) for form in automatic_forms(presentation)]
    return take_turns(starmap(named, sorted(searches, key=lambda pair: pair[1].known is None)))
