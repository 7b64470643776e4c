"""
Searches for a proof that a word lies in a subgroup, or that it does not. Each may never end, so they take turns.

A *lane* yields how many steps it has taken. It returns its verdict, or ``None`` if it has nothing more to try.
"""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from itertools import combinations, count, permutations

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ...core.graphs.monodromy import orbit_numbers
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import Form
from ...core.words.free_words import Word, cyclic_name, reduced, require_spellable, split_conjugate
from ...support import limits
from ...support.aliases import SageMatrix
from ...support.errors import UndecidedError
from ..automatic.structure import Columns, Search, Steps
from ..homology.invariants import abelianisation
from ..low_index.low_index import LowIndexSearch
from ..todd_coxeter.enumeration import default_limit, strategies_for
from ..todd_coxeter.strategies import Enumeration

Lane = Steps[bool | None]
_TURN = 2**16
_QUIET = 10**8  # steps that need no sign of progress
_ORDERED_LETTERS = 3  # to which each order of the letters is tried
_STEPS_FOR_A_COSET = 1000  # of the limit


def first_verdict(lanes: dict[str, Lane], limit: int, question: str, way_on: str = "; pass a larger limit=") -> bool:
    """Give each turn to the lane that has done least."""
    spent, total, tried = dict.fromkeys(lanes, 0), 0, ", ".join(lanes)
    with ExitStack() as stack:
        tally = None
        while spent and total <= limit:
            name = min(spent, key=spent.__getitem__)
            try:
                steps = next(lanes[name])
            except StopIteration as stop:
                if stop.value is not None:
                    return bool(stop.value)
                del spent[name]
                continue
            spent[name], total = spent[name] + steps, total + steps
            if tally is None and total > _QUIET:
                from ...support.progress import Tally

                tally = stack.enter_context(Tally())
            if tally is not None:
                tally.show(f"seeking a proof: {total:,} steps of {limit:,}")
    raise UndecidedError(f"{limit:,} steps did not show {question}. These were tried: {tried}{way_on}")


def exponent_lattice(g: int, words: Sequence[Word]) -> SageMatrix:
    """Return the Hermite form of the sums of exponents."""
    sums = [word.count(2 * x) - word.count(2 * x + 1) for word in words for x in range(g)]
    return matrix(ZZ, len(words), g, sums).echelon_form(include_zero_rows=False)


def lattice_words(vectors: Iterable[Sequence[int]]) -> list[Word]:
    """Return a word with each list of sums of exponents."""
    require_spellable(sum(abs(k) for row in vectors for k in row), "take shorter generators")
    return [tuple(2 * x + (k < 0) for x, k in enumerate(row) for _ in range(abs(k))) for row in vectors]


def by_cosets(form: Form, generators: Sequence[Word], word: Word, limit: int) -> Lane:
    """A word that closes in a partial coset table is a member."""
    cosets = min(default_limit(form.g), len(word) + 1000 + limit // _STEPS_FOR_A_COSET)
    tables = [Enumeration(form.g, form.relators, generators, cosets, each) for each in strategies_for(form.relators)]
    for table in tables:
        table.follow([word])
    while tables := [table for table in tables if table.status == "running"]:
        for table in tables:
            table.run(_TURN)
            if table.fixes_base(word) or table.status == "complete":
                return table.fixes_base(word)
            yield 2 * _TURN + len(word)
    return None


def by_covers(form: Form, generators: Sequence[Word], word: Word) -> Lane:
    """A member keeps each orbit of the subgroup. And the identity, as one more relator, changes no cover's homology."""
    largest = min(limits.SEARCHED_INDEX, int((10**6 // form.g) ** 0.5)) * (form.length <= limits.SEARCHED_LETTERS)
    for n in range(2, largest + 1):
        search, is_over = LowIndexSearch(form.g, form.relators, n, n, False), False
        while not is_over:
            cover, is_over = search.step()
            yield 20_000 + 40 * form.length + n * len(word) * 20
            if cover is None:
                continue
            orbits = orbit_numbers(cover, generators or [()])
            if any(orbits[end] != orbit for orbit, end in zip(orbits, cover.action(word))):
                return False
            if not generators:
                both = (abelianisation(cover, words) for words in (form.relators, (*form.relators, word)))
                if len({(each.rank, *each.invariant_factors()) for each in both}) > 1:
                    return False
                yield 200_000 + 200 * n * (form.length + len(word))
    return None


def by_structure(presentation: Presentation, form: Form, word: Word, limit: int) -> Lane:
    """Each rule is true, so those found so far may be enough to make a word vanish."""
    search = Search(presentation, form, limit)
    for steps in search.steps():
        if search.completion and search.completion.kills(search.columns.packed(word), steps + 100 * len(word)):
            return True
        yield steps
    return None if search.known is None else not search.known.normal_form(word)


def _with_commutators(form: Form) -> Iterator[tuple[int, list[Word], list[int]]]:
    """Yield presentations for the recursive order, and the new number of each letter. A nilpotent group needs its commutators."""
    orders = permutations(range(form.g)) if form.g <= _ORDERED_LETTERS else [range(form.g), range(form.g)[::-1]]
    for order in orders:
        yield form.g, list(form.relators), list(order)
    if form.g <= _ORDERED_LETTERS + 1:
        pairs = list(combinations(range(form.g), 2))
        new = [(2 * (form.g + i) + 1, 2 * x + 1, 2 * y + 1, 2 * x, 2 * y) for i, (x, y) in enumerate(pairs)]
        yield form.g + len(new), [*form.relators, *new], list(range(form.g + len(new)))[::-1]


def by_recursive_orders(form: Form, word: Word, limit: int) -> Lane:
    """These complete for many soluble groups, which have no automatic structure."""
    running = []
    for g, relators, numbers in _with_commutators(form):
        *words, renamed = (tuple(2 * numbers[x // 2] + x % 2 for x in each) for each in (*relators, word))
        if (columns := Columns(g, words)).fit:
            running.append((columns.completion(words, limit // 100, by_length=False), columns.packed(renamed)))
    for turn in count():
        if not running:
            return None
        completion, packed = each = min(running, key=lambda pair: pair[0].work)
        before = completion.work
        completion.step()
        result = completion.kills(packed, limit // 10 if completion.is_complete else _TURN + turn)
        if result is not None and (completion.is_complete or result):
            return result
        if completion.stage != "rewriting":
            running.remove(each)
        yield completion.work - before + 2000
    return None


def cyclically(word: Word) -> Word:
    return split_conjugate(reduced(word))[1]


def same_relators(ours: Sequence[Word], theirs: Sequence[Word]) -> bool:
    is_as_long = sorted(map(len, ours)) == sorted(map(len, theirs))
    return is_as_long and set(map(cyclic_name, ours)) == set(map(cyclic_name, theirs))
