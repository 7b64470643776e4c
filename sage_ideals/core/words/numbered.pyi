from collections.abc import Sequence

from .free_words import Word

def read_plain_numbers(numbers: Sequence[object], g: int) -> Word | None: ...
