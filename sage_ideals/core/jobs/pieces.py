"""All that a job knows of its set: that it comes in pieces."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple, Protocol

from ...support.aliases import Member, PlainData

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


class Cutting(Protocol):
    def _pieces(self, position: int) -> Iterator[Piece]:
        """Yield the pieces from a position on. They depend on the set alone, and never on the workers."""

    def _cutting(self) -> PlainData:
        """Return what else the positions depend on, so that a checkpoint can tell."""


class Divisible(Cutting, Protocol):
    def _elements_of(self, part: PlainData) -> Iterator[Member]: ...

    def _prepare(self, stages: "Stages") -> None:
        """Do any search that the pieces wait for."""

    def _position_after(self, count: int) -> int:
        """Return the position that follows so many elements, as a checkpoint of format 1 needs it."""

    def _former_cuttings(self) -> Iterator[Cutting]:
        """Yield the ways in which earlier releases cut the set, so that their checkpoints resume."""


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

    def _pieces(self, position: int) -> Iterator[Piece]:
        return (Piece(self._inputs[i], i + 1, (i + 1) / len(self._inputs)) for i in range(position, len(self._inputs)))

    def _cutting(self) -> PlainData:
        return len(self._inputs)


class Stages(Protocol):
    """Where a search runs that must end before the pieces of a job are known."""

    def run(self, name: tuple[str, PlainData], work: Callable[[Any], Any], inputs: Sequence[Any], total: Any) -> Any:
        """Add the value at each input to a list, a counter or a dict. The name has a title, and all that the values depend on."""
