"""All that a job knows of its set: that it comes in pieces."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from ...support.aliases import Member, PlainData

# A judgement: pieces for a few dozen workers, each short enough for a checkpoint.
_SLICES, _LONGEST_SLICE = 128, 50_000


class Piece(NamedTuple):
    """
    Some consecutive elements of a set, perhaps none.

    Only the set can read ``part``. The pieces after this one start from the
    *position* ``stop``, and ``share`` estimates how much of all work is done by then.
    """

    part: PlainData
    stop: int
    share: float


class Cuttable(Protocol):
    def _cutting(self) -> PlainData:
        """Return how this release cuts the set. A checkpoint keeps it, so a later release may cut otherwise."""

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        """Yield the pieces of any release's cutting from a position on. They never depend on the workers."""

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        """Yield each value that a checkpoint before format 4 may have hashed in place of its cutting, with that cutting."""


class Divisible(Cuttable, Protocol):
    def _elements_of(self, part: PlainData) -> Iterator[Member]: ...

    def _prepare(self, stages: "Stages") -> None:
        """Do any search that the pieces wait for."""

    def _position_after(self, count: int) -> int:
        """Return the position that follows so many elements, as a checkpoint of format 1 needs it."""


def slices(start: int, count: int, density: int = 1) -> Iterator[Piece]:
    """Cut ``range(start, count)``, in which one position in ``density`` is an element, into pairs of ends."""
    size = max(1, min(-(-count // _SLICES), _LONGEST_SLICE * density))
    while start < count:
        stop = min(count, start - start % size + size)
        yield Piece((start, stop), stop, stop / count)
        start = stop


class Tasks:
    """Some inputs, each a piece of its own."""

    def __init__(self, inputs: Sequence[PlainData]) -> None:
        self._inputs = inputs

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        return (Piece(self._inputs[i], i + 1, (i + 1) / len(self._inputs)) for i in range(position, len(self._inputs)))

    def _cutting(self) -> PlainData:
        return len(self._inputs)

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        yield self._cutting(), self._cutting()


class Stages(Protocol):
    """Where a search runs that must end before the pieces of a job are known."""

    def run(self, name: tuple[str, PlainData], work: Callable[[Any], Any], inputs: Sequence[Any], total: Any) -> Any:
        """Add the value at each input to a list, a counter or a dict. The name has a title, and all that the values depend on."""
