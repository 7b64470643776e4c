from typing import Any

class Cursor:
    waiting: bool
    def __init__(
        self,
        n: int,
        g: int,
        injective: bool,
        picks: bool,
        opens: bytes | None = None,
        prune: int = 0,
        start: tuple[int, ...] | None = None,
    ) -> None: ...
    def skip(self, count: int) -> int: ...
    def tables(self, count: int) -> list[tuple[int, ...]]: ...
    def fill(self, rows: Any, thetas: bool = False) -> int: ...
