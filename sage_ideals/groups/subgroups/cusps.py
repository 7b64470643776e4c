"""The cusps of a cover: the orbits of each peripheral subgroup on the cosets, and their stabilisers."""

from collections.abc import Iterator, Sequence

from ...core.graphs.table import Table
from ...core.presentations.peripheral import open_cusps
from ...core.presentations.presentation import Presentation, presentation_of
from ...core.words.expansion import require_readable
from ...core.words.free_words import Word, inverse, reduced
from ...core.words.lists import split_list
from ...support.aliases import GroupLike
from ...support.arguments import brief
from ...support.errors import ambiguous
from ..low_index.genus import MINUS_ONE

Stabilisers = Iterator[tuple[int, list[Word]]]


def _of_any_words(table: Table, words: Sequence[Word]) -> Stabilisers:
    """Yield the first state of each orbit, with Schreier's generators."""
    moves, paths, letters = [table.action(word) for word in words], dict[int, Word](), 0
    for first in (state for state in range(table.n) if state not in paths):
        paths[first], orbit, loops = (), [first], []
        for state in orbit:
            for word, move in zip(words, moves):
                require_readable(letters := letters + len(path := paths[state] + word))
                if move[state] in paths:
                    loops.append(path + inverse(paths[move[state]]))
                else:
                    paths[move[state]] = path
                    orbit.append(move[state])
        yield first, loops


def _of_commuting_words(table: Table, x: Word, y: Word) -> Stabilisers:
    """The stabiliser is a lattice, with a basis ``x^a`` and ``y^c x^-b``."""
    along, across, places = table.action(x), table.action(y), dict[int, int]()
    for first in (state for state in range(table.n) if state not in places):
        row, rows, width = first, 0, 0
        while row not in places:
            state, width = row, 0
            while state not in places:
                places[state], state, width = width, along[state], width + 1
            row, rows = across[row], rows + 1
        require_readable(2 * width * len(x) + rows * len(y))
        yield first, [x * width, y * rows + inverse(x) * places[row]]


def _is_bare_word(x: object) -> bool:
    return not isinstance(x, list | tuple) and len(split_list(x, "words", commutators=False)) == 1


def stabilisers(presentation: Presentation, table: Table, peripheral: GroupLike) -> Stabilisers:
    if peripheral is None:
        if presentation.modular is None:
            raise ValueError("the cusps need peripheral=: the knot, link or manifold, or a list of words for each cusp")
        if not presentation.is_sl2z:
            yield from (
                (state, words[:1]) for state, words in _of_commuting_words(table, presentation.modular.shift, ())
            )
            return
        for state, words in _of_commuting_words(table, MINUS_ONE, presentation.modular.shift):
            yield state, [word for word in words if word != 2 * MINUS_ONE]
    elif isinstance(peripheral, list | tuple):
        if len(peripheral) > 1 and all(map(_is_bare_word, peripheral)):
            fault = f"{brief(peripheral)} may be the words of one cusp, or one word for each cusp"
            raise ambiguous(ValueError(f"{fault}: write [[m, l]] for one cusp, and [[u], [v]] for two"))
        for each in peripheral:
            yield from _of_any_words(table, presentation.read_all(each))
    else:
        cusps, theirs = list(open_cusps(peripheral)), presentation_of(peripheral)
        if (theirs.names, theirs.relators) != (presentation.names, presentation.relators):
            raise ValueError(
                f"the ambient group is not presented_group() of {brief(peripheral)}; give the words themselves"
            )
        for loops, is_torus in cusps:
            yield from _of_commuting_words(table, *loops) if is_torus else _of_any_words(table, loops)


def conjugated(path: Word, word: Word) -> Word:
    return reduced(path + word + inverse(path))
