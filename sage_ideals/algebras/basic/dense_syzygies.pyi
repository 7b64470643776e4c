from collections.abc import Sequence

from .finite_algebra import Arrow
from .sparse import Spun

PRIMES_BELOW: int

class DenseSyzygies:
    def __init__(self, p: int, arrows: Sequence[Arrow], modules: Sequence[Spun]) -> None: ...
    def step(self) -> list[int]: ...
    def image(self, term: int, generator: int) -> list[int]: ...
