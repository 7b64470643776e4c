from collections.abc import Sequence

from ...core.graphs.table import Table
from ...core.words.free_words import Word

class Enumeration:
    is_labelled: bool
    status: str
    generators: Sequence[Word]
    cosets: int
    steps: int
    steps_per_coset: int
    index: int
    def __init__(
        self,
        g: int,
        relators: Sequence[Word],
        generators: Sequence[Word],
        limit: int,
        is_felsch: bool,
        order: int | None = None,
    ) -> None: ...
    def run(self, steps: int) -> None: ...
    def follow(self, words: Sequence[Word]) -> None: ...
    def fixes_base(self, word: Word) -> bool: ...
    def table(self) -> Table: ...
