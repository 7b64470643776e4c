"""The conjugates of a subgroup, on its table."""

from ...support import limits
from ..words.free_words import Word, inverse, times
from .cyclic_core import CyclicCore
from .folding import canonical
from .pairs import pairs_on_loops
from .refinement import alike_states
from .stallings import graph_map, intersect, new_folder
from .table import Table
from .trees import SpanningTree


def whole_group(g: int) -> Table:
    return Table([0] * g, g)


def conjugate(table: Table, word: Word) -> Table:
    graph = new_folder(table.g, table.n + len(word))
    graph.add_table(table, graph.add_path(inverse(word)))
    return graph.table()


def conjugator(ours: SpanningTree, theirs: SpanningTree) -> Word | None:
    """Return a word that conjugates one subgroup to the other, if there is one."""
    if ours.table == theirs.table:
        return ()
    if ours.table.loops != theirs.table.loops:
        return None
    core = CyclicCore(ours.table.rows())
    images = core.isomorphism(CyclicCore(theirs.table.rows()))
    return None if images is None else times(ours.word(core.start), inverse(theirs.word(images[core.start])))


def is_normal(table: Table) -> bool:
    if not table.is_full:
        return not table.loops
    return all(canonical(table, table.g, state) == table for state in table[:: table.n])


def _with_start_joined(table: Table, start: int, states: list[int]) -> Table:
    graph = new_folder(table.g, table.n)
    first = graph.add_table(table)
    for state in states:
        graph.identify(first + start, first + state)
    return graph.table()


def normalizer(table: Table) -> Table:
    if not table.loops:
        return whole_group(table.g)
    core = CyclicCore(table.rows())
    return _with_start_joined(table, core.start, [images[core.start] for images in core.automorphisms()])


def commensurator(table: Table) -> Table:
    if not table.loops:
        return whole_group(table.g)
    core = CyclicCore(table.rows())
    classes = alike_states(core.rows, [0] * table.n)
    return _with_start_joined(table, core.start, [p for p in core.states if classes[p] == classes[core.start]])


def conjugates(table: Table) -> list[Table]:
    """Return those of a full table, itself first."""
    above = normalizer(table)
    limits.require(above.n * len(table), limits.TABLE_ENTRIES, "entries in the conjugates", "use conjugate(w)")
    states: dict[int, int] = {}
    for state, image in sorted((graph_map(table.rows(), above.rows()) or {}).items()):
        states.setdefault(image, state)
    return [canonical(table, table.g, state) for state in states.values()]


def _pairs_on_loops(ours: Table, theirs: Table, off_diagonal: bool) -> list[tuple[int, int]]:
    limits.require(ours.n * theirs.n, limits.PAIRS, "pairs of states", "intersect with single conjugates")
    return pairs_on_loops(ours.rows(), theirs.rows(), off_diagonal)


def conjugate_intersections(ours: SpanningTree, theirs: SpanningTree) -> list[tuple[Word, Table]]:
    words = (times(ours.word(p), inverse(theirs.word(r))) for p, r in _pairs_on_loops(ours.table, theirs.table, False))
    return [(word, intersect(ours.table, conjugate(theirs.table, inverse(word)))) for word in words]


def is_malnormal(table: Table) -> bool:
    return not _pairs_on_loops(table, table, off_diagonal=True)
