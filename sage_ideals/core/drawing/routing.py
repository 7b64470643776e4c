"""Arrows that keep clear of the nodes and of each other: each takes the best of a few curves."""

import itertools
from cmath import phase, rect
from collections.abc import Iterable, Sequence
from math import floor

from .scene import Box, Curve, sampled

_GAP = 0.16  # in centimetres; by eye


def _patch(point: complex, size: float) -> tuple[int, int]:
    return floor(point.real / size), floor(point.imag / size)


def arcs(start: complex, end: complex) -> list[Curve]:
    chord = end - start
    sideways = 1j * chord / abs(chord) * min(abs(chord), 2 + abs(chord) / 2)
    bends = [0, *(side * bend for bend in (0.12, 0.24, 0.38, 0.54, 0.72, 0.92, 1.15) for side in (1, -1))]
    return [(start, start + chord / 4 + bend * sideways, end - chord / 4 + bend * sideways, end) for bend in bends]


def loops(centre: complex, outward: complex) -> list[Curve]:
    turns = [phase(outward) + turn for turn in (0, 1.1, -1.1, 2.2, -2.2, 3.14)]
    return [
        (centre, centre + rect(reach, turn + 0.5), centre + rect(reach, turn - 0.5), centre)
        for reach in (1.5, 2.1, 2.7)
        for turn in turns
    ]


class Router:
    def __init__(self, boxes: Sequence[Box]) -> None:
        self._taken: set[tuple[int, int]] = set()
        self._tips: list[complex] = []
        self._middles: list[complex] = []
        self._near: dict[tuple[int, int], list[Box]] = {}
        for box in boxes:
            corner = complex(box.width + 1, box.height + 1) / 2
            (left, bottom), (right, top) = _patch(box.centre - corner, 1), _patch(box.centre + corner, 1)
            for patch in ((x, y) for x in range(left, right + 1) for y in range(bottom, top + 1)):
                self._near.setdefault(patch, []).append(box)

    def occupy(self, points: Iterable[complex]) -> None:
        for x, y in (_patch(point, _GAP) for point in points):
            self._taken.update((x + i, y + j) for i in (-1, 0, 1) for j in (-1, 0, 1))

    def _cost(self, points: list[complex], ends: tuple[Box, Box]) -> float:
        cost = 25.0 * sum(abs(tip - points[-1]) < 0.22 for tip in self._tips)
        cost += 200 * any(abs(middle - points[len(points) // 2]) < 0.25 for middle in self._middles)
        shared = sum(_patch(point, _GAP) in self._taken for point in points)
        # A crossing shares a few points; running along another arrow shares most of them.
        cost += 0.25 * len(points) + shared + 60 * (shared / len(points)) ** 3
        for point in points:
            cost += 40 * sum(
                box.distance(point) < _GAP for box in self._near.get(_patch(point, 1), ()) if box not in ends
            )
        return cost

    def route(self, curves: Sequence[Curve], start: Box, end: Box) -> list[complex]:
        """Return the points of the best curve between the borders of two nodes, and take its room."""
        candidates = []
        for curve in curves:
            length = sum(abs(b - a) for a, b in itertools.pairwise(curve))
            points = sampled(curve, int(length / 0.06) + 8)
            candidates.append([point for point in points if min(start.distance(point), end.distance(point)) > 0])
        best = min(candidates, key=lambda points: self._cost(points[1::2] + points[-1:], (start, end)))
        self.occupy(best)
        self._tips.append(best[-1])
        self._middles.append(best[len(best) // 2])
        return [*best[:-1:2], best[-1]]
