"""
Coset enumeration with no options: the two strategies of ``strategies.hpp`` take turns, and so does a search for a proof
that the index is infinite. Each choice follows from counts of steps, so no answer depends on the clock.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import islice
from math import prod

from sage.rings.infinity import Infinity

from ...core.graphs.stallings import fold, join
from ...core.graphs.table import Table
from ...core.presentations.kinds import letter_orders
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm, in_given_letters
from ...core.words.free_words import Word, root_of
from ...support import limits
from ...support.errors import UndecidedError
from ...support.strategies import Strategy, finished, take_turns
from ..homology.invariants import abelianisation
from .infinite_index import by_automata, covers_tried, order_by_automata, proofs_tried
from .reasons import InfiniteIndex, Proved, Reason
from .strategies import Enumeration

_COSETS, _ENTRIES = 10**7, 25 * 10**6  # in the table of the default limit, for the letters alone
TURN = 2**16  # steps. A judgement: under a millisecond, and yet far more than it costs to change strategy
# Of the limit, for an automatic structure after the enumeration has failed; a judgement: about as long again.
_STEPS_FOR_A_COSET = 300
# Felsch's strategy defines far fewer cosets, and wins unless long relators make each one dear.
_DEAR_COSET, _FAVOURITES_TURNS, _MANY_LETTERS = 250, 7, 4  # by trial on benchmarks/groups/cosets.py
# Judgements, for the cyclic subgroups of all letters: a small share of the time, and a homology that is quick to find.
_TURNS_FOR_LETTERS, _COSETS_IN_A_TURN, _SCANNED_LETTERS = (8, 32, 128), 1000, 10**6
_DEAREST_EDGE = (
    10**7
)  # letters in the rotations of the relators, past which one edge of Felsch's would outlast many turns


def _proved(reason: Reason) -> Proved:
    return (Proved if reason.order else InfiniteIndex)(reason)


def default_limit(g: int) -> int:
    return max(1000, min(_COSETS, _ENTRIES // g))


def strategies_for(relators: Sequence[Word]) -> list[bool]:
    """Return ``True`` for Felsch's strategy, if it is worth a try, and then ``False`` for HLT."""
    return (
        [True, False]
        if sum(len(root_of(word)[0]) * len(word) for word in relators if word) <= _DEAREST_EDGE
        else [False]
    )


def _race(
    running: list[Enumeration], proofs: Iterator[Reason | None], favours_hlt: bool, endings: set[str]
) -> Enumeration | None:
    """Run Felsch's strategy and HLT until one ends, and return it. The other one and ``proofs`` get a small share. Note why any fails."""

    def enumerating(table: Enumeration) -> Strategy[Enumeration]:
        while table.status == "running":
            table.run(TURN)
            if table.status == "complete":
                return table
            favourite = running[-1 if favours_hlt or running[0].steps_per_coset >= _DEAR_COSET else 0]
            if table.status != "running":
                running.remove(table)
                endings.add(table.status)
            yield TURN * (1 if table is favourite else _FAVOURITES_TURNS)
        return None

    def proving() -> Strategy[Enumeration]:
        while not (reason := next(proofs, None)):
            if not running:
                return None
            yield TURN * _FAVOURITES_TURNS
        raise _proved(reason)

    first, *others = map(enumerating, running)
    return finished(
        take_turns([first, proving(), *others]),
        lambda _: f"coset enumeration: {max((each.cosets for each in running), default=0):,} cosets",
    )


def _cyclic_generator(relators: Sequence[Word]) -> tuple[Word, int]:
    """Return the word with the largest order that a relator promises, or else the first letter and 0."""
    root, exponent = max(map(root_of, relators), key=lambda pair: (pair[1], -len(pair[0])), default=((), 1))
    return (root, exponent) if exponent > 1 else ((0,), 0)


def _is_like_coxeters(g: int, relators: Sequence[Word]) -> bool:
    """With many letters of small order, which the relators join in pairs, their product mostly has a far larger order."""
    if g < _MANY_LETTERS or any(len({signed // 2 for signed in set(word)}) > 2 for word in relators):
        return False
    return all(letter_orders(g, relators)) and _cyclic_generator(relators)[1] <= 2 * g


def _enumerate(
    g: int, relators: Sequence[Word], generators: Sequence[Word], limit: int, proofs: Iterator[Reason | None]
) -> Enumeration | None:
    """For the trivial subgroup, go through a cyclic one, which has fewer cosets; unless its exponents grow too large."""

    is_like_coxeters, endings = _is_like_coxeters(g, relators), set[str]()

    def race(words: Sequence[Word], order: int | None) -> Enumeration | None:
        most = min(limit, 2**31 - 1)
        running = [Enumeration(g, relators, words, most, is_felsch, order) for is_felsch in strategies_for(relators)]
        try:
            return _race(running, proofs, is_like_coxeters, endings)
        except MemoryError:
            cosets = max(table.cosets for table in running)
            running.clear()
            raise MemoryError(
                f"the coset enumeration ran out of memory at {cosets:,} cosets; the index may be infinite"
            ) from None

    if any(generators):
        return race([word for word in generators if word], None)
    if is_like_coxeters and ((found := race([tuple(range(0, 2 * g, 2))], 0)) or "overflowed" not in endings):
        return found
    word, order = _cyclic_generator(relators)
    return race([word], order) or (None if order else race([], None))


def _reached(limit: int) -> UndecidedError:
    return UndecidedError(
        f"the coset enumeration reached its limit of {limit:,} cosets, so the index may be infinite or just large;"
        " pass a larger limit="
    )


def _forms(presentation: Presentation) -> list[TietzeForm]:
    """Return the form with the shortest relators, and then the given one, whose spare relators may be what helps."""
    given = presentation.as_given
    best = min(presentation.forms(), key=lambda form: form.length)
    return [best, given] if best.g < given.g or 4 * best.length < 3 * given.length else [given]


class _TakesLong(Exception):
    pass


def _at_once(given: TietzeForm, generators: Sequence[Word], limit: int) -> Enumeration | None:
    """Most enumerations end in a few turns, sooner than a better form is found."""

    def few_proofs() -> Iterator[Reason | None]:
        yield from islice(covers_tried(given.g, given.relators, generators, limit), 2)
        raise _TakesLong

    if reason := next(proofs := few_proofs()):
        raise _proved(reason)
    with suppress(_TakesLong):
        return _enumerate(given.g, given.relators, generators, limit, proofs) if given.relators else None
    return None


def _on_the_best_form(
    presentation: Presentation, generators: Sequence[Word], limit: int, proofs: Iterator[Reason | None]
) -> tuple[Enumeration | None, TietzeForm]:
    if reason := next(proofs):
        raise _proved(reason)
    for form in _forms(presentation):
        found = _enumerate(form.g, form.relators, list(map(form.rewritten, generators)), limit, proofs)
        if found is not None:
            break
    return found, form


def _by_cyclic_subgroup(word: Word, index: int, order: int, form: TietzeForm | None = None) -> Reason:
    """The ``order`` is that of the word, or 0."""
    figures = {"generator": word, "index": index, "order of the generator": order or Infinity}
    return Reason("the cosets of a cyclic subgroup", figures, form=form, order=index * order or None)


def _with_each_letter(given: TietzeForm, limit: int, proofs: Iterator[Reason | None]) -> Iterator[Reason | None]:
    """Now and then try each letter's cyclic subgroup. That is its own homology, so no exponent need be kept."""
    for turn, reason in enumerate(proofs):
        yield reason
        cosets = min(limit, turn * _COSETS_IN_A_TURN // given.g, _SCANNED_LETTERS // max(1, given.length))
        for x in range(given.g if turn in _TURNS_FOR_LETTERS and cosets else 0):
            if (table := table_within(given.g, given.relators, [(2 * x,)], cosets)) is not None:
                homology = abelianisation(table, given.relators)
                yield _by_cyclic_subgroup((2 * x,), table.n, 0 if homology.rank else prod(homology.orders))


def order_with_reason(presentation: Presentation, limit: int | None, tries_automata: bool = True) -> Reason:
    """No table of the size of the order is made."""
    limit = limit or default_limit(presentation.g)
    proofs = _with_each_letter(form := presentation.as_given, limit, proofs_tried(presentation, [], limit))
    try:
        if (found := _at_once(form, [], limit)) is None:
            found, form = _on_the_best_form(presentation, [], limit, proofs)
    except Proved as proof:
        return proof.reason
    if found is not None:
        word = found.generators[0] if found.is_labelled else ()
        return _by_cyclic_subgroup(word, found.cosets, found.index // found.cosets, form)
    if not tries_automata or (reason := order_by_automata(presentation, _STEPS_FOR_A_COSET * limit)) is None:
        raise _reached(limit)
    return reason


def order_of_group(presentation: Presentation, limit: int | None, tries_automata: bool = True) -> int | None:
    """Return the order, or ``None`` if it is infinite."""
    return order_with_reason(presentation, limit, tries_automata).order


def _table_of(found: Enumeration | None, g: int, limit: int) -> Table | None:
    if found is None or not 0 < found.index <= limit:
        return None
    limits.require(g * found.index, limits.TABLE_ENTRIES, "entries in a coset table", "group_order needs no table")
    return found.table()


def coset_enumeration(presentation: Presentation, generators: Sequence[Word], limit: int | None) -> Table:
    """Return the table, or raise :class:`InfiniteIndex`. No table on the way has more than ``limit`` cosets."""
    g, is_default, limit = presentation.g, limit is None, limit or default_limit(presentation.g)
    found = _at_once(form := presentation.as_given, generators, limit) if presentation.relators else None
    if found is None and not (form := presentation.smallest_form).relators:
        if (folded := fold(form.g, list(map(form.rewritten, generators))).table()).is_full:
            return in_given_letters(folded, form)
        raise InfiniteIndex(Reason("its graph in a free group"))
    if found is None:
        found, form = _on_the_best_form(presentation, generators, limit, proofs_tried(presentation, generators, limit))
    if found is not None and not found.index:
        raise InfiniteIndex(Reason("an infinite cyclic subgroup of finite index"))
    if found is not None and found.index > limit:
        raise UndecidedError(f"the index is {found.index:,}, past the limit of {limit:,} cosets; pass a larger limit=")
    if (table := _table_of(found, g, limit)) is not None:
        return in_given_letters(table, form)
    # A finite group may be easy through a cyclic subgroup, and hard through this one.
    if any(generators) and (regular := cosets_within(presentation, [], min(limit, default_limit(g) // 10))) is not None:
        return join([regular, fold(g, generators).table()])
    steps = 2**62 if presentation.is_locally_quasiconvex and is_default else _STEPS_FOR_A_COSET * limit
    if reason := by_automata(presentation, generators, steps):
        raise _proved(reason)
    raise _reached(limit)


def table_within(g: int, relators: Sequence[Word], generators: Sequence[Word], limit: int) -> Table | None:
    """Return the table, if ``limit`` cosets are enough to find it."""
    return _table_of(_enumerate(g, relators, generators, limit, iter(())), g, limit)


def cosets_within(presentation: Presentation, generators: Sequence[Word], limit: int) -> Table | None:
    """The same, on the best form of a group."""
    for form in _forms(presentation):
        if (table := table_within(form.g, form.relators, list(map(form.rewritten, generators)), limit)) is not None:
            return in_given_letters(table, form)
    return None


def are_shown_trivial(g: int, relators: Sequence[Word], words: Sequence[Word], limit: int) -> bool:
    """Return whether an enumeration of the identity's cosets, which need not end, closes each word."""
    for is_felsch in reversed(strategies_for(relators)):
        table = Enumeration(g, relators, [], limit, is_felsch)
        table.follow(words)
        while table.status == "running":
            table.run(TURN)
            if all(map(table.fixes_base, words)):
                return True
    return False
