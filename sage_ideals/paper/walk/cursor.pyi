from enum import Enum

from ...core.graphs.table import Table
from ...support.aliases import NumPyArray

class Pruning(Enum):
    KEEP_ALL = 0
    FIRST_IN_CLASS = 1
    NORMAL = 2

class Cursor:
    waiting: bool
    def __init__(
        self,
        n: int,
        g: int,
        injective: bool,
        picks: bool,
        opens: bytes | None = None,
        pruning: Pruning = ...,
        start: Table | None = None,
        stop: Table | None = None,
    ) -> None: ...
    def skip(self, count: int) -> int: ...
    def tables(self, count: int) -> list[Table]: ...
    def fill(self, rows: NumPyArray, thetas: bool = False) -> int: ...
