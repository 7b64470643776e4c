"""The part of a subgroup's graph that its conjugates share, and its symmetries."""

from collections.abc import Iterator

from ...support.ordering import dependencies_first
from .refinement import alike_states
from .stallings import Rows, cycle_length_of_each, graph_map


def _classes(rows: Rows) -> list[int]:
    """Return a class for each state that every isomorphism keeps. Cycles tell states apart at finite index."""
    numbers: dict[tuple[int, ...], int] = {}
    return alike_states(
        rows, [numbers.setdefault(look, len(numbers)) for look in zip(*map(cycle_length_of_each, rows[::2]))]
    )


class CyclicCore:
    """The graph of a nontrivial subgroup less the stalk from its base. Its first state is ``start``."""

    def __init__(self, rows: Rows) -> None:
        self.rows = [list(row) for row in rows]
        self.start = 0  # breadth-first numbering puts the stalk first
        while len(star := self.star(self.start)) == 1:
            end = self.rows[star[0]][self.start]
            self.rows[star[0]][self.start] = self.rows[star[0] ^ 1][end] = -1
            self.start = end
        self.states = range(self.start, len(rows[0]))

    def star(self, state: int) -> list[int]:
        """Return the signed letters that leave a state."""
        return [signed for signed, row in enumerate(self.rows) if row[state] >= 0]

    def covers(self, other: "CyclicCore", images: dict[int, int]) -> bool:
        return all(self.star(state) == other.star(images[state]) for state in self.states)

    def _bijection(self, other: "CyclicCore", image: int) -> dict[int, int] | None:
        images = graph_map(self.rows, other.rows, self.start, image)
        return images if images is not None and len(set(images.values())) == len(other.states) else None

    def isomorphism(self, other: "CyclicCore") -> dict[int, int] | None:
        if len(self.states) != len(other.states):
            return None
        shift = len(self.rows[0])
        union = [ours + [p if p < 0 else p + shift for p in theirs] for ours, theirs in zip(self.rows, other.rows)]
        classes = _classes(union)
        candidates = (state for state in other.states if classes[state + shift] == classes[self.start])
        return next(filter(None, (self._bijection(other, state) for state in candidates)), None)

    def automorphisms(self) -> Iterator[dict[int, int]]:
        """Yield generators of the automorphism group. It acts freely, so an orbit tells what they generate."""
        classes, orbit = _classes(self.rows), {self.start}
        generators: list[dict[int, int]] = []
        for state in self.states:
            if (
                classes[state] == classes[self.start]
                and state not in orbit
                and (images := self._bijection(self, state))
            ):
                yield images
                generators.append(images)
                orbit = set(dependencies_first([self.start], lambda p: [each[p] for each in generators]))
