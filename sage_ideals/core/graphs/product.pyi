from collections.abc import Sequence

from .table import Table

def product_entries(left: Table, right: Table, limit: int) -> Sequence[int] | None: ...
