"""The classes of subgroups of one index after another, for a search that takes turns with others."""

from collections.abc import Iterator

from ...core.graphs.table import Table
from ...core.presentations.tietze import TietzeForm
from ...support import limits
from .low_index import LowIndexSearch
from .searching import cost_of_node


def largest_index(form: TietzeForm) -> int:
    return min(limits.SEARCHED_INDEX, int((10**6 // form.g) ** 0.5)) * (form.length <= limits.SEARCHED_LETTERS)


def classes_of_index(form: TietzeForm, n: int) -> Iterator[tuple[int, Table | None]]:
    """Yield the steps of each turn, with the action that it found, if any."""
    search, is_over = LowIndexSearch(form.g, form.relators, n, n, False), False
    while not is_over:
        before = search.visited
        cover, is_over = search.step()
        yield 20_000 + 40 * form.length + (search.visited - before) * cost_of_node(form) * (2 + n // 4), cover
