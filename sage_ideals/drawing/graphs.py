"""The coset graph or folded graph of a subgroup."""

from cmath import rect
from collections.abc import Mapping, Sequence

from ..graphs.trees import Edge, SpanningTree
from ..support import limits
from .diagram import Diagram, aligned, letter_labels, number_label, require_drawable
from .routing import Router, arcs, loops
from .scene import BLACK, PALE, WHITE, Box, Scene, colour_of, sampled

Positions = Mapping[int, Sequence[float]] | None
_WIDEST = 30  # centimetres, for a graph too large to label


class GraphDiagram(Diagram):
    """The base is filled and ringed, and the spanning tree is thick."""

    def __init__(
        self, tree: SpanningTree, names: tuple[str, ...], layout: str | None = None, pos: Positions = None
    ) -> None:
        limits.require(tree.n, limits.DRAWN_STATES, "states to draw", "draw a smaller one, or use coset_graph()")
        self._layout, self._pos = layout, pos
        self._tree, self._names, self._leaves = tree, names, set(tree.leaves)

    def _lines(self) -> list[str]:
        tree = self._tree
        require_drawable(tree.n)

        def entry(state: int, letter: int) -> str:
            target = tree.target(state, letter)
            return "- " if target < 0 else f"{target + 1}{' ' if (state, letter) in self._leaves else '*'}"

        rows = [[f"{state + 1} |", *(entry(state, x) for x in range(tree.g))] for state in range(tree.n)]
        return [*aligned([["|", *(f"{name} " for name in self._names)], *rows]), "base 1; * spanning tree"]

    def _scene(self) -> Scene:
        from .layout import places_of

        tree = self._tree
        edges = [(p, x) for p in range(tree.n) for x in range(tree.g) if tree.target(p, x) >= 0]
        places = places_of(tree.n, ((edge[0], tree.target(*edge)) for edge in edges), self._layout, self._pos)
        scene = (self._labelled if tree.n <= limits.LABELLED else self._bare)(places, edges)
        scene.legend(letter_labels(self._names))
        return scene

    def _labelled(self, places: list[complex], edges: list[Edge]) -> Scene:
        tree, scene, size = self._tree, Scene(), 0.66
        boxes = [Box(place, size, size) for place in places]
        boxes[0] = Box(places[0], size + 0.16, size + 0.16)
        router, away = Router(boxes), [0j] * tree.n
        for edge in edges:
            if chord := places[tree.target(*edge)] - places[edge[0]]:
                away[edge[0]] -= chord / abs(chord)
                away[tree.target(*edge)] += chord / abs(chord)
        for edge in sorted(edges, key=lambda e: abs(places[e[0]] - places[tree.target(*e)]) or 99):
            start, end = boxes[edge[0]], boxes[tree.target(*edge)]
            curves = loops(start.centre, away[edge[0]]) if start is end else arcs(start.centre, end.centre)
            scene.arrow(router.route(curves, start, end), colour_of(edge[1]), 1 if edge in self._leaves else 3)
        scene.box(boxes[0])
        for state, place in enumerate(places):
            scene.box(Box(place, size, size), WHITE if state else PALE, BLACK)
            scene.text(place, number_label(state))
        return scene

    def _bare(self, places: list[complex], edges: list[Edge]) -> Scene:
        """Numbers and arrowheads could not be read at this size. Each edge bends to its left instead."""
        scene, scale = Scene(), min(0.5, _WIDEST / 2 / max(abs(place - places[0]) for place in places) * 1.2)
        places = [place * scale for place in places]
        for state, letter in edges:
            start, end = places[state], places[self._tree.target(state, letter)]
            bend = 0.12j * (1 + letter) * (end - start) if end != start else rect(0.4, letter)
            turn = 0.5j * bend if end == start else (end - start) / 3
            scene.line(sampled((start, start + bend + turn, end + bend - turn, end), 6), colour_of(letter), 0.6)
        scene.box(Box(places[0], 0.3, 0.3), PALE, BLACK)
        return scene
