from collections.abc import Sequence

from ..words.free_words import Word
from .table import Table

def orbit_numbers(table: Table, words: Sequence[Word]) -> list[int]: ...
def contains_alternating_group(table: Table) -> bool: ...
