from collections.abc import Sequence

from ...core.graphs.table import Table
from ...support.aliases import NumPyArray

def conjugation(
    table: Table, columns: Sequence[int], values: NumPyArray, free: Sequence[int], x: int, p: int, matrix: NumPyArray
) -> None: ...
def extension(table: Table, columns: Sequence[int], values: NumPyArray, characters: NumPyArray, p: int) -> Table: ...
