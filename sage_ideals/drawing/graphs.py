"""The coset graph or folded graph of a subgroup."""

from cmath import rect
from math import pi, sin

from ..graphs.trees import SpanningTree
from .diagram import Diagram, aligned, letter_labels, number_label, require_drawable
from .routing import Router, arcs, loops
from .scene import BLACK, PALE, WHITE, Box, Scene, colour_of


class GraphDiagram(Diagram):
    """The states stand on a circle. The base is filled and ringed, and the spanning tree is thick."""

    def __init__(self, tree: SpanningTree, names: tuple[str, ...]) -> None:
        require_drawable(tree.n)
        self._tree, self._names, self._leaves = tree, names, set(tree.leaves)

    def _lines(self) -> list[str]:
        tree = self._tree

        def entry(state: int, letter: int) -> str:
            target = tree.target(state, letter)
            return "- " if target < 0 else f"{target + 1}{' ' if (state, letter) in self._leaves else '*'}"

        rows = [[f"{state + 1} |", *(entry(state, x) for x in range(tree.g))] for state in range(tree.n)]
        return [*aligned([["|", *(f"{name} " for name in self._names)], *rows]), "base 1; * spanning tree"]

    def _round_the_tree(self) -> list[int]:
        """Return the states depth first, so that the edges of the tree do not cross."""
        children: list[list[int]] = [[] for _ in range(self._tree.n)]
        for state in reversed(range(1, self._tree.n)):
            children[self._tree.parent[state]].append(state)
        order, stack = [], [0]
        while stack:
            order.append(stack.pop())
            stack += children[order[-1]]
        return order

    def _scene(self) -> Scene:
        tree, scene = self._tree, Scene()
        n, size = tree.n, 0.66 if tree.n < 100 else 0.84
        radius = (2.4 if n < 9 else 1.9) / (2 * sin(pi / max(2, n)))
        places = {state: rect(radius, pi * (1 - 2 * i / n)) for i, state in enumerate(self._round_the_tree())}
        boxes = [Box(places[state], size, size) for state in range(n)]
        boxes[0] = Box(places[0], size + 0.16, size + 0.16)
        router = Router(boxes)
        edges = [(p, x) for p in range(n) for x in range(tree.g) if tree.target(p, x) >= 0]
        for edge in sorted(edges, key=lambda e: (e in self._leaves, abs(places[e[0]] - places[tree.target(*e)]) or 99)):
            start, end = boxes[edge[0]], boxes[tree.target(*edge)]
            curves = loops(start.centre, start.centre) if start is end else arcs(start.centre, end.centre)
            scene.arrow(router.route(curves, start, end), colour_of(edge[1]), 1 if edge in self._leaves else 3)
        scene.box(boxes[0])
        for state, place in places.items():
            scene.box(Box(place, size, size), WHITE if state else PALE, BLACK)
            scene.text(place, number_label(state))
        scene.legend(letter_labels(self._names))
        return scene
