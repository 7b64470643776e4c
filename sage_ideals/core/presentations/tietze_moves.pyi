from collections.abc import Sequence

from ..words.free_words import Word

def best_forms(g: int, relators: Sequence[Word]) -> list[list[tuple[Word, ...]]]: ...
