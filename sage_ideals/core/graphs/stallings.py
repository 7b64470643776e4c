"""Questions about folded graphs: folding words, products, maps and completions."""

from collections import Counter
from collections.abc import Sequence
from math import gcd, lcm

from ...support import limits
from ...support.ordering import dependencies_first
from ..words.free_words import Word, extend, inverse, require_spellable, root_of, split_conjugate, times
from .folding import Folder, canonical
from .product import product_entries
from .table import Table, cycle_lengths
from .trees import SpanningTree

Rows = Sequence[Sequence[int]]  # as Table.rows returns them


def new_folder(g: int, vertices: int) -> Folder:
    limits.require(g * vertices, limits.TABLE_ENTRIES, "entries in the graph to fold", "use fewer or shorter words")
    return Folder(g, vertices + 1)


def fold(g: int, words: Sequence[Word], numbered: bool = False) -> Folder:
    graph = new_folder(g, sum(map(len, words)))
    for number, word in enumerate(words):
        graph.add_loop(word, number if numbered else None)
    return graph


def write_in_loops(graph: Folder, word: Word) -> Word:
    """Return a loop of ``graph`` as a word in the numbered loops that were folded."""
    products, tags = graph.products, graph.tags_along(word)
    way_round = "use express(), which writes it in the free basis"
    words: dict[int, Word] = {}

    def word_of(tag: int) -> Word:
        return words[tag] if tag > 0 else inverse(words[-tag])

    def factors(tag: int) -> list[int]:
        return [abs(factor) for factor in products[tag]] if isinstance(products[tag], tuple) else []

    spelled = 0
    for tag in dependencies_first(map(abs, tags), factors):
        words[tag] = times(*map(word_of, products[tag])) if factors(tag) else (2 * products[tag],)
        spelled += len(words[tag])
        require_spellable(spelled, way_round)
    result: list[int] = []
    for tag in tags:
        extend(result, word_of(tag))
        require_spellable(len(result), way_round)
    return tuple(result)


def intersect(left: Table, right: Table) -> Table:
    # At finite index, both indices divide that of the intersection.
    least = lcm(left.n, right.n) if left.is_full and right.is_full else 1
    entries = product_entries(left, right, limits.PRODUCT_STATES) if least <= limits.PRODUCT_STATES else None
    if entries is None:
        limits.refuse(limits.PRODUCT_STATES, "states in the intersection", "test membership in both instead")
    return canonical(entries, left.g)


def join(tables: Sequence[Table]) -> Table:
    graph = new_folder(tables[0].g, sum(table.n for table in tables))
    for table in tables:
        graph.add_table(table)
    return graph.table()


def induced(outer: SpanningTree, inner: Table) -> Table:
    """Return the table of a subgroup of finite index in another, given its table on the basis of that."""
    k, stay = inner.n, range(inner.n)
    limits.require(len(outer.table) * k, limits.TABLE_ENTRIES, "entries in one object", "take a smaller index")
    edges = zip(outer.table, outer.leaf_numbers)
    return canonical((end * k + i for end, leaf in edges for i in (stay if leaf < 0 else inner.row(leaf))), outer.g)


def graph_map(source: Rows, target: Rows, start: int = 0, image: int = 0) -> dict[int, int] | None:
    """Return the map of graphs that takes ``start`` to ``image``, if there is one."""
    images, found = {start: image}, [start]
    for state in found:
        for here, there in zip(source, target):
            end, image = here[state], there[images[state]]
            if end < 0:
                continue
            if image < 0 or images.get(end, image) != image:
                return None
            if end not in images:
                images[end] = image
                found.append(end)
    return images


def substitute(table: Table, words: Sequence[Word], g: int) -> Table:
    """Return the table of the graph in which each edge of the letter ``x`` is replaced by a path ``words[x]``."""
    n = table.n
    graph = new_folder(g, n + n * sum(map(len, words)))
    states = [0, *(graph.add_vertex() for _ in range(n - 1))]
    for row, word in zip(map(table.row, range(table.g)), words):
        for state, target in enumerate(row):
            if target >= 0:
                graph.identify(graph.add_path(word, states[state]), states[target])
    return graph.table()


def cycle_type(table: Table, word: Word) -> Counter[int]:
    """Return how many cycles of each length a word has in a full table. A power costs no more than its root."""
    root, exponent = root_of(split_conjugate(word)[1])
    counts: Counter[int] = Counter()
    for length, count in Counter(cycle_lengths(table.action(root))).items():
        counts[length // gcd(length, exponent)] += count * gcd(length, exponent)
    return counts


def acts_trivially(table: Table, word: Word) -> bool:
    return cycle_type(table, word)[1] == table.n


def cycle_length_of_each(row: Sequence[int]) -> list[int]:
    """Return the length of each state's cycle under one letter, or 0 if it lies on a path."""
    lengths = [-1] * len(row)
    for start in range(len(row)):
        run, state = [], start
        while state >= 0 and lengths[state] < 0:
            lengths[state] = 0
            run.append(state)
            state = row[state]
        if state == start:
            for member in run:
                lengths[member] = len(run)
    return lengths
