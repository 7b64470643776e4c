from collections.abc import Sequence

from ...support.aliases import SageVector
from ...support.fields import Entries, Scalars
from .matrix_source import MatrixSource

class LeastForms:
    def __init__(self, scalars: Scalars, g: int, n: int) -> None: ...
    def of(self, entries: Entries, span: Sequence[SageVector] = ()) -> Entries: ...
    def among(self, source: MatrixSource, count: int) -> tuple[list[bytes], int]: ...
