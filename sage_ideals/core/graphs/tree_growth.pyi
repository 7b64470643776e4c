from collections.abc import Sequence

from .table import Table

class Growth:
    parent: Sequence[int]
    last: Sequence[int]
    depth: Sequence[int]
    leaves: Sequence[tuple[int, int]]
    edges: Sequence[tuple[int, int]]
    opens: bytes
    def __init__(self, table: Table, depth_first: bool) -> None: ...
    def leaf_numbers(self, size: int) -> Sequence[int]: ...
    def walk_key(self, table: Table) -> bytes: ...
