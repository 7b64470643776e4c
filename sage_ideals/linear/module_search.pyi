from collections.abc import Sequence

from ..support.aliases import NumPyArray, SageInteger
from ..support.fields import Scalars
from ..words.free_words import Polynomial

def largest_codimension(q: SageInteger) -> int: ...

class IdealSearch:
    def __init__(
        self,
        scalars: Scalars,
        g: int,
        invertible: bool,
        n: int,
        relations: Sequence[Polynomial],
        paths: Sequence[Sequence[int]] = ...,
    ) -> None: ...
    def tables(self, count: int) -> list[bytes]: ...
    def skip(self, count: int) -> int: ...
    def fill(self, rows: NumPyArray) -> int: ...
    def children(self, path: Sequence[int], most: int) -> list[tuple[int, bool]]: ...
