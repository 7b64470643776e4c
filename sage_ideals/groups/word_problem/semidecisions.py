"""
Searches for a proof that a word lies in a subgroup, or that it does not. Each may never end, so they take turns.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, permutations, starmap

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ...core.graphs.monodromy import orbit_numbers
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, cyclic_name, exponent_sums, reduced, require_spellable, split_conjugate
from ...support.aliases import SageMatrix
from ...support.errors import UndecidedError
from ...support.strategies import Strategy, finished, take_turns
from ..automatic.structure import Columns, Search
from ..homology.invariants import abelianisation
from ..low_index.covers import classes_of_index, largest_index
from ..todd_coxeter.enumeration import TURN, default_limit, strategies_for
from ..todd_coxeter.strategies import Enumeration

_PRUNED, _PRUNING_STEPS = 10, 3 * 10**6  # a judgement: relators that are tried, and a few milliseconds for each
_ORDERED_LETTERS = 3  # to which each order of the letters is tried
_STEPS_FOR_A_COSET = 1000  # of the limit; so the default of 10^10 steps allows the usual 10^7 cosets


def first_verdict(
    strategies: dict[str, Strategy[bool]], limit: int, question: str, way_on: str = "; pass a larger limit="
) -> bool:
    verdict = finished(
        take_turns(strategies.values(), limit), lambda steps: f"seeking a proof: {steps:,} steps of {limit:,}"
    )
    if verdict is None:
        raise UndecidedError(
            f"{limit:,} steps did not show {question}. These were tried: {', '.join(strategies)}{way_on}"
        )
    return bool(verdict)


def exponent_lattice(g: int, words: Sequence[Word]) -> SageMatrix:
    """Return the Hermite form of the sums of exponents."""
    sums = [total for word in words for total in exponent_sums(g, word)]
    return matrix(ZZ, len(words), g, sums).echelon_form(include_zero_rows=False)


def lattice_words(vectors: Iterable[Sequence[int]]) -> list[Word]:
    """Return a word with each list of sums of exponents."""
    require_spellable(sum(abs(k) for row in vectors for k in row), "take shorter generators")
    return [tuple(2 * x + (k < 0) for x, k in enumerate(row) for _ in range(abs(k))) for row in vectors]


def by_cosets(form: TietzeForm, generators: Sequence[Word], word: Word, limit: int) -> Strategy[bool]:
    """Prove membership by Todd and Coxeter's enumeration: a word that leads from the base to the base, even in a partial table, is a member."""

    def following(is_felsch: bool) -> Strategy[bool]:
        table = Enumeration(form.g, form.relators, generators, cosets, is_felsch)
        table.follow([word])
        while table.status == "running":
            table.run(TURN)
            if table.fixes_base(word) or table.status == "complete":
                return table.fixes_base(word)
            yield 2 * TURN + len(word)
        return None

    cosets = min(default_limit(form.g), len(word) + 1000 + limit // _STEPS_FOR_A_COSET)
    return take_turns(map(following, strategies_for(form.relators)))


def by_covers(form: TietzeForm, generators: Sequence[Word], word: Word) -> Strategy[bool]:
    """
    Disprove membership in the actions of small degree, where a member keeps each orbit of the subgroup.

    For the trivial subgroup there is a finer test: adding a trivial word to the relators changes the homology of no cover.
    """
    for n in range(2, largest_index(form) + 1):
        for steps, cover in classes_of_index(form, n):
            yield steps + n * len(word) * 20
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


def by_structure(presentation: Presentation, form: TietzeForm, word: Word, limit: int) -> Strategy[bool]:
    """Decide a word by an automatic structure. On the way, Knuth and Bendix's rules so far may already reduce it to nothing."""
    search = Search(presentation, form, limit)
    for steps in search.steps():
        if search.completion and search.completion.kills(search.columns.packed(word), steps + 100 * len(word)):
            return True
        yield steps
    return None if search.known is None else not search.known.normal_form(word)


def _with_commutators(form: TietzeForm) -> Iterator[tuple[int, list[Word], list[int]]]:
    """Yield presentations for the recursive order, and the new number of each letter. A nilpotent group needs its commutators."""
    orders = permutations(range(form.g)) if form.g <= _ORDERED_LETTERS else [range(form.g), range(form.g)[::-1]]
    for order in orders:
        yield form.g, list(form.relators), list(order)
    if form.g <= _ORDERED_LETTERS + 1:
        pairs = list(combinations(range(form.g), 2))
        new = [(2 * (form.g + i) + 1, 2 * x + 1, 2 * y + 1, 2 * x, 2 * y) for i, (x, y) in enumerate(pairs)]
        yield form.g + len(new), [*form.relators, *new], list(range(form.g + len(new)))[::-1]


def by_recursive_orders(form: TietzeForm, word: Word, limit: int) -> Strategy[bool]:
    """Decide a word by Knuth and Bendix's completion in recursive path orders, which ends for many soluble groups that are not automatic."""

    def rewriting(g: int, relators: list[Word], numbers: list[int]) -> Strategy[bool]:
        *words, renamed = (tuple(2 * numbers[x // 2] + x % 2 for x in each) for each in (*relators, word))
        if not (columns := Columns(g, words)).fit:
            return None
        completion, packed = columns.completion(words, limit // 100, by_length=False), columns.packed(renamed)
        while completion.stage == "rewriting":
            before = completion.work
            completion.step()
            is_trivial = completion.kills(packed, limit // 10 if completion.is_complete else TURN)
            if is_trivial or (is_trivial is not None and completion.is_complete):
                return is_trivial
            yield completion.work - before + 2000
        return None

    return take_turns(starmap(rewriting, _with_commutators(form)))


def cyclically(word: Word) -> Word:
    return split_conjugate(reduced(word))[1]


def same_relators(ours: Sequence[Word], theirs: Sequence[Word]) -> bool:
    is_as_long = sorted(map(len, ours)) == sorted(map(len, theirs))
    return is_as_long and set(map(cyclic_name, ours)) == set(map(cyclic_name, theirs))


def without_consequences(form: TietzeForm) -> TietzeForm:
    """Drop the relators that a short completion derives from the others, down to as many as in a knot's group."""
    relators = sorted(form.relators, key=len)
    for word in relators[::-1][:_PRUNED]:
        others = [each for each in relators if each != word]
        if len(others) < form.g - 1 or not (columns := Columns(form.g, others)).fit:
            break
        completion = columns.completion(others, _PRUNING_STEPS)
        while completion.stage == "rewriting":
            completion.step()
            if completion.kills(columns.packed(word), TURN):
                relators = others
                break
    return form if len(relators) == len(form.relators) else form._replace(relators=tuple(relators))
