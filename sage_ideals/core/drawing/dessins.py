"""A hypermap as a dessin, and a poset as its Hasse diagram."""

from cmath import phase, rect
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import accumulate, starmap
from math import pi
from typing import Any

from ...support import limits
from .diagram import number_label, require_drawable
from .scene import BLACK, CHARACTER, GREY, PALE, WHITE, Box, Label, Scene, colour_of, sampled

Cycle = Sequence[int]
Sides = list[dict[int, int]]  # the black node of each dart, and the white one
Layout = tuple[list[complex], list[dict[int, complex]]]  # the nodes and then the darts; how each dart leaves each side


def _directions(cycles: Sequence[Cycle], wishes: Mapping[int, complex]) -> tuple[dict[int, complex], float]:
    """Return where each dart leaves its node, evenly and anticlockwise, and how well that agrees with ``wishes``."""
    directions: dict[int, complex] = {}
    agreement = 0.0
    for cycle in cycles:
        turns = {dart: rect(1, 2 * pi * i / len(cycle)) for i, dart in enumerate(cycle)}
        mean = sum(wishes[dart] / abs(wishes[dart]) / turn for dart, turn in turns.items())
        directions |= {dart: turn * rect(1, phase(mean)) for dart, turn in turns.items()}
        agreement += abs(mean)
    return directions, agreement


def _as_a_tree(nodes: Sequence[Cycle], sides: Sides) -> Layout:
    """Give each leaf the same angle, and each branch the angles of its leaves in order. Then no edges cross."""
    n, leaves = len(nodes) - 1, sum(len(cycle) == 1 for cycle in nodes)
    places = [0j] * (2 * n + 1)

    def branches(node: int, stem: int) -> list[tuple[int, int]]:
        cycle = list(nodes[node])
        darts = cycle[cycle.index(stem) + 1 :] + cycle[: cycle.index(stem)] if stem else cycle
        return [(sides[0][dart] + sides[1][dart] - node, dart) for dart in darts]

    def width(node: int, stem: int) -> float:
        return sum(starmap(width, branches(node, stem))) or 2 * pi / leaves

    pending = [(max(range(n + 1), key=lambda node: len(nodes[node])), 0, 0.0)]
    while pending:
        node, stem, start = pending.pop()
        for child, dart in branches(node, stem):
            angle = width(child, dart)
            step = rect(max(1.7, 1.4 / angle), start + angle / 2)  # a narrow branch needs length for its label
            places[child], places[n + dart] = places[node] + step, places[node] + step / 2
            pending.append((child, dart, start))
            start += angle
    return places, [{d: rect(1, phase(places[n + d] - places[side[d]])) for d in side} for side in sides]


def _as_a_graph(vertices: Sequence[Cycle], edges: Sequence[Cycle], sides: Sides) -> Layout:
    from .layout import places_of

    middle = {dart: len(vertices) + len(edges) + dart - 1 for dart in sides[0]}
    laid_out = places_of(max(middle.values()) + 1, [(side[d], middle[d]) for side in sides for d in side], None, None)

    def turned(places: list[complex]) -> tuple[float, Layout]:
        found = [
            _directions(cycles, {d: places[middle[d]] - places[side[d]] for d in side})
            for cycles, side in zip((vertices, edges), sides)
        ]
        return found[0][1] + found[1][1], (places, [directions for directions, _ in found])

    mirrors = ([0.6 * p for p in laid_out], [0.6 * p.conjugate() for p in laid_out])
    return max(map(turned, mirrors), key=lambda option: option[0])[1]


def dessin_scene(vertices: Sequence[Cycle], edges: Sequence[Cycle], root: int) -> Scene:
    n, nodes = sum(map(len, vertices)), [*vertices, *edges]
    limits.require(n, limits.LABELLED, "darts to draw", "use to_subgroup().plot()")
    sides = black, white = [
        {dart: first + i for i, cycle in enumerate(side) for dart in cycle}
        for side, first in ((vertices, 0), (edges, len(vertices)))
    ]
    # Each dart has a point of its own in the layout, which keeps parallel ones apart.
    middle = {dart: len(nodes) + dart - 1 for dart in black}
    places, directions = _as_a_tree(nodes, sides) if len(nodes) == n + 1 else _as_a_graph(vertices, edges, sides)
    scene = Scene()
    for dart, point in middle.items():
        through, along = places[point], places[white[dart]] - places[black[dart]]
        for side, leaving, sign in ((black, directions[0], -1), (white, directions[1], 1)):
            start = places[side[dart]]
            curve = start, start + 0.55 * leaving[dart], through + 0.4 * sign * along / abs(along), through
            scene.line(sampled(curve, 16), colour_of(0), 3 if dart == root else 1)
        scene.box(Box(through, 0.5, 0.36), WHITE, WHITE)
        scene.text(through, number_label(dart - 1))
    for node in range(len(nodes)):
        scene.box(Box(places[node], 0.28, 0.28), BLACK if node < len(vertices) else WHITE, BLACK)
    return scene


def hasse_scene(
    levels: Sequence[Sequence[Hashable]], covers: Iterable[Sequence[Hashable]], label: Callable[[Any], str]
) -> Scene:
    require_drawable(sum(map(len, levels)))
    scene, boxes = Scene(), {}
    for height, level in enumerate(levels):
        widths = [CHARACTER * len(label(member)) + 0.3 for member in level]
        for member, width, right in zip(level, widths, accumulate(width + 0.4 for width in widths)):
            boxes[member] = Box(
                complex(right - (width + 0.4 + sum(widths) + 0.4 * len(level)) / 2, 1.6 * height), width, 0.56
            )
    for lower, upper in covers:
        scene.line([boxes[lower].centre + 0.28j, boxes[upper].centre - 0.28j], GREY)
    for member, box in boxes.items():
        scene.box(box, PALE)
        scene.text(box.centre, Label(label(member), label(member)))
    return scene
