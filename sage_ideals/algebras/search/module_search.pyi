from collections.abc import Sequence

from ...core.words.free_words import Polynomial
from ...support.aliases import SageInteger
from ...support.fields import Scalars
from .matrix_source import MatrixSource

def largest_codimension(q: SageInteger) -> int: ...

class IdealSearch(MatrixSource):
    def __init__(
        self,
        scalars: Scalars,
        g: int,
        invertible: bool,
        n: int,
        relations: Sequence[Polynomial],
        paths: Sequence[Sequence[int]] = ...,
        m: int = 1,
        letters: Sequence[Sequence[int]] = (),
    ) -> None: ...
    def nodes(self, most: int) -> int: ...
    def children(self, path: Sequence[int], most: int) -> list[tuple[int, bool]]: ...
