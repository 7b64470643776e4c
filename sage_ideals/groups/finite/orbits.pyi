from collections.abc import Sequence
from typing import TypeAlias

from ...core.graphs.table import Table
from ...core.linear.dense import Arithmetic

_Rows: TypeAlias = Sequence[Sequence[int]]

def by_translations(vectors: _Rows, moduli: Sequence[int], limit: int) -> Table | None: ...
def by_permutations(letters: _Rows, subgroup: _Rows, base: Sequence[int], limit: int) -> Table | None: ...
def by_matrices(
    rows: Sequence[int], matrices: _Rows, n: int, modulus: int, field: Arithmetic | None, limit: int
) -> Table | None: ...
