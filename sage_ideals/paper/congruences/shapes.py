"""The tree of a maximal prefix code from its words, and errors that name the word at fault."""

import itertools
from collections.abc import Iterable, Iterator

from ...core.graphs.table import Table
from ...core.words.alphabets import Alphabet, pretty
from ...core.words.free_words import Word
from ...support.arguments import brief
from ..walk.rules import CODES, TableBuilder


def table_of_shape(opens: Iterable[int], n: int, g: int) -> Table:
    """Return the code whose edges, in dictionary order, open a state or not."""
    builder = TableBuilder(CODES, n, g)
    for opening in opens:
        builder.take(None if opening else 0)
    return builder.table()


def table_of_code(alphabet: Alphabet, words: list[Word]) -> Table:
    opens = list(_shape(alphabet, sorted(words)))[1:]
    return table_of_shape(opens, sum(opens) + bool(opens), len(alphabet))


def _shape(alphabet: Alphabet, words: list[Word]) -> Iterator[bool]:
    """Yield whether each node is inner, in dictionary order, checking that the sorted words are just the leaves."""

    def name(word: Iterable[int]) -> str:
        return brief(pretty(alphabet, tuple(word)))

    for first, second in itertools.pairwise(words):
        if second[: len(first)] == first:
            fault = "occurs twice" if first == second else f"is a prefix of {name(second)}"
            raise ValueError(f"the words are no prefix code: {name(first)} {fault}")
    node: list[int] = []
    for word in words:
        if list(word[: len(node)]) != node:
            break
        while len(node) < len(word) and word[len(node)] == 0:
            node.append(0)
            yield True
        if len(node) < len(word):
            node.append(0)
            break
        yield False
        while node and node[-1] == 2 * len(alphabet) - 2:
            node.pop()
        if not node:
            return
        node[-1] += 2
    raise ValueError(f"the prefix code is not maximal: the word {name(node)} could be added")
