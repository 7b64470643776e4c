"""
Proofs that a subgroup ``H`` has infinite index.

If ``K`` has finite index and maps onto the integers with all of ``H`` that lies in it in the kernel, then ``H`` has infinite index.
So it has if it grows more slowly than the group, which automata can tell.
"""

from collections.abc import Iterator, Sequence
from itertools import count

from ...core.graphs.conjugacy import whole_group
from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation
from ...core.words.free_words import Word
from ...support import limits
from ...support.strategies import finished
from ..automatic.growth import Language
from ..automatic.structure import on_any_form
from ..automatic.subgroup_graphs import subgroup_graph
from ..homology.invariants import betti_number
from ..homology.ranks import has_infinite_quotient
from ..homology.relation_matrix import RelationMatrix
from ..low_index.low_index import LowIndexSearch
from .infinite_groups import by_homology, core_within, derived_series_tried, theorem_on_relators
from .reasons import Reason

_LETTERS_IN_A_STEP = 3000  # letters times states that a step may scan at each node; past that, steps are skipped
_COSETS_FOR_A_COVER = 20  # a judgement: a small limit= then keeps the covers small too
_SMALL_COVER, _FEW_COVERS = 12, 1000  # the translations of a plane crystallographic group have index at most 12
_FIRST_DESCENT, _COSETS_FOR_A_DESCENT = 4, 1000  # a turn, and the least limit; judgements that spare quick cases
_SURE_SHARE, _SMALL_SHARE, _FEWEST_STEPS = 500_000, 10_000, 2 * 10**6  # steps for automata, for each turn so far


def _shows_it(cover: Table, relators: Sequence[Word], generators: Sequence[Word]) -> bool:
    """Try the stabiliser of one state in each orbit of ``H``."""
    if not has_infinite_quotient(RelationMatrix(cover, relators)):
        return False
    left = set(range(cover.n))
    while left and any(generators):
        matrix = RelationMatrix(cover, relators)
        left -= set(matrix.kill_intersection(generators, min(left)))
        if has_infinite_quotient(matrix):
            return True
    return not any(generators)


def covers_tried(g: int, relators: Sequence[Word], generators: Sequence[Word], limit: int) -> Iterator[Reason | None]:
    """Take a short step at a time, and yield ``None`` or what shows the index to be infinite. The first tries the group itself."""
    yield by_homology(whole) if _shows_it(whole := whole_group(g), relators, generators) else None
    letters = sum(map(len, relators))
    largest = min(limits.SEARCHED_INDEX, max(2, limit // _COSETS_FOR_A_COVER), int((10**6 // g) ** 0.5))
    for n in range(2, largest + 1) if letters <= limits.SEARCHED_LETTERS else ():
        search, is_over = LowIndexSearch(g, relators, n, n, False), False
        while not is_over:
            yield from [None] * (letters * n // _LETTERS_IN_A_STEP)
            cover, is_over = search.step()
            if cover is not None and _shows_it(cover, relators, generators):
                yield by_homology(cover)
            elif not is_over:
                yield None


def _small_covers(g: int, relators: Sequence[Word], largest: int) -> list[Table]:
    return LowIndexSearch(g, relators, 2, largest, False).tables_within(_FEW_COVERS, _FEWEST_STEPS)[0]


def _below_small_covers(g: int, relators: Sequence[Word], limit: int) -> Iterator[Reason | None]:
    if limit < _COSETS_FOR_A_DESCENT or sum(map(len, relators)) > limits.SEARCHED_LETTERS:
        return
    yield from derived_series_tried(whole_group(g), relators)
    yield from [None] * _SMALL_COVER
    for cover in (covers := _small_covers(g, relators, _SMALL_COVER)):
        yield None
        yield from derived_series_tried(cover, relators)
    cores = set[Table]()
    for cover in covers:
        yield from [None] * cover.n
        if (core := core_within(cover, relators)) is not None and core not in cores:
            cores.add(core)
            yield from derived_series_tried(core, relators)


def is_infinite_in_a_cover(presentation: Presentation, word: Word, largest: int = _SMALL_COVER) -> bool:
    """Return whether a power of a word is seen to have infinite order in the homology of a subgroup of small index."""
    form = presentation.smallest_form
    word, covers = form.rewritten(word), [whole_group(form.g)]
    if largest > 1 and form.length <= limits.SEARCHED_LETTERS:
        covers += _small_covers(form.g, form.relators, largest)
    return any(betti_number(each, form.relators, 0, [word]) < betti_number(each, form.relators, 0) for each in covers)


def by_automata(presentation: Presentation, generators: Sequence[Word], steps: int) -> Reason | None:
    """Return what shows the index to be infinite, if an automatic structure does so in so many steps."""
    if any(generators):
        graph = finished(subgroup_graph(presentation, generators, steps))
        return Reason("its growth") if graph is not None and graph.has_infinite_index() else None
    return reason if (reason := order_by_automata(presentation, steps)) and not reason.order else None


def order_by_automata(presentation: Presentation, steps: int) -> Reason | None:
    form, structure = finished(on_any_form(presentation, steps)) or (None, None)
    if form is None or structure is None:
        return None
    words = Language.of(structure.acceptor(), structure.columns.k)
    figures = {"states of the word acceptor": int(words.size), "relators": form.relators}
    return Reason(
        "an automatic structure", figures, form=form, order=None if words.cycles else int(words.cardinality())
    )


def proofs_tried(presentation: Presentation, generators: Sequence[Word], limit: int) -> Iterator[Reason | None]:
    """Try covers, and now and then an automatic structure: often where one is sure to exist, and else at little cost."""
    form = presentation.smallest_form
    covers = covers_tried(form.g, form.relators, list(map(form.rewritten, generators)), limit)
    if not any(generators) and (seen := presentation.recognised(theorem_on_relators)):
        yield seen[1]._replace(form=seen[0])
    below = iter(()) if any(generators) else _below_small_covers(form.g, form.relators, limit)
    for turn in count():
        reason = next(covers, None) or (next(below, None) if turn >= _FIRST_DESCENT else None)
        yield reason and reason._replace(form=form)
        if turn >= 4 and turn & (turn - 1) == 0:
            steps = turn * (_SURE_SHARE if presentation.is_locally_quasiconvex else _SMALL_SHARE)
            yield by_automata(presentation, generators, steps) if steps >= _FEWEST_STEPS else None
