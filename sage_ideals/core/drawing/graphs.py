"""The coset graph or folded graph of a subgroup."""

from cmath import rect
from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations, pairwise
from typing import Any, NamedTuple

from ...support import limits
from ...support.aliases import SageGraphics
from ..graphs.trees import SpanningTree
from ..words.free_words import Word
from .diagram import Diagram, aligned, letter_labels, number_label, require_drawable
from .routing import Router, arcs, loops
from .scene import BLACK, PALE, WHITE, Box, Scene, colour_of, sampled

Positions = Mapping[int, Sequence[float]] | None
_WIDEST = 30  # centimetres, for a graph too large to label

_TIGHTEST = 1.35  # a number still fits in a circle that is so many times smaller
_FOLDED_LETTERS = 40  # by eye: more do not fit in one picture


class Arrow(NamedTuple):
    start: int
    letter: int
    end: int
    is_thick: bool = False
    is_undirected: bool = False


def _routed(places: list[complex], arrows: Sequence[Arrow], has_labels: bool = True) -> Scene:
    scene, size = Scene(), 0.66 if has_labels else 0.4
    boxes = [Box(place, size, size) for place in places]
    boxes[0] = Box(places[0], size + 0.16, size + 0.16)
    router, away = Router(boxes), [0j] * len(places)
    for arrow in arrows:
        if chord := places[arrow.end] - places[arrow.start]:
            away[arrow.start] -= chord / abs(chord)
            away[arrow.end] += chord / abs(chord)
    for arrow in sorted(arrows, key=lambda each: abs(places[each.start] - places[each.end]) or 99):
        start, end = boxes[arrow.start], boxes[arrow.end]
        curves = loops(start.centre, away[arrow.start]) if start is end else arcs(start.centre, end.centre)
        draw = scene.line if arrow.is_undirected else scene.arrow
        draw(
            router.route(curves, start, end), colour_of(arrow.letter), (3 if has_labels else 2) if arrow.is_thick else 1
        )
    scene.box(boxes[0])
    for state, place in enumerate(places):
        scene.box(Box(place, size, size), WHITE if state else PALE, BLACK)
        if has_labels:
            scene.text(place, number_label(state))
    return scene


def folding_scenes(words: Sequence[Word], names: tuple[str, ...]) -> Iterator[Scene]:
    """Yield the loops of the words, and the graph after each fold. The two edges to fold next are thick."""
    from .layout import places_of

    limits.require(sum(map(len, words)), _FOLDED_LETTERS, "letters to fold in pictures", "plot() shows the result")
    arrows, n = [], 1
    for word in filter(None, words):
        states, n = [0, *range(n, n + len(word) - 1), 0], n + len(word) - 1
        arrows += [Arrow(r, x // 2, p) if x & 1 else Arrow(p, x // 2, r) for x, (p, r) in zip(word, pairwise(states))]
    while True:
        pairs = combinations(enumerate(arrows), 2)
        pair = next(
            ((i, j) for (i, e), (j, f) in pairs if e.letter == f.letter and (e.start == f.start or e.end == f.end)), ()
        )
        places = places_of(n, ((arrow.start, arrow.end) for arrow in arrows), None, None)
        scene = _routed(places, [arrow._replace(is_thick=i in pair) for i, arrow in enumerate(arrows)])
        scene.legend(letter_labels(names))
        yield scene
        if not pair:
            return
        first, second = arrows[pair[0]], arrows.pop(pair[1])
        kept, gone = sorted((first.end, second.end) if first.start == second.start else (first.start, second.start))
        if kept != gone:
            number, n = [*range(gone), kept, *range(gone, n - 1)], n - 1
            arrows = [Arrow(number[arrow.start], arrow.letter, number[arrow.end]) for arrow in arrows]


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

    def _arrows(self) -> list[Arrow]:
        """A letter that swaps states in pairs has one undirected edge for each pair. On two states, every letter would."""
        tree, arrows = self._tree, []
        for x in range(tree.g):
            row = [tree.target(p, x) for p in range(tree.n)]
            swaps = tree.n > 2 and all(end >= 0 and row[end] == p for p, end in enumerate(row))
            for p, end in enumerate(row):
                if end >= (p if swaps else 0):
                    is_in_tree = (p, x) not in self._leaves or (swaps and (end, x) not in self._leaves)
                    arrows.append(Arrow(p, x, end, is_in_tree, swaps))
        return sorted(arrows)

    def _scene(self, figsize: Any = None) -> Scene:
        from .layout import places_of

        n, arrows = self._tree.n, self._arrows()
        places = places_of(n, ((arrow.start, arrow.end) for arrow in arrows), self._layout, self._pos)
        scene = _routed(places, arrows) if n <= limits.LABELLED else self._bare(places, arrows)
        zoom = 1 if figsize is None else scene.zoom_for(figsize)
        if zoom > _TIGHTEST and n <= limits.LABELLED:
            scene = _routed(places, arrows, has_labels=False)
        scene.legend(letter_labels(self._names), zoom)
        return scene

    def plot(self, **options: Any) -> SageGraphics:
        return self._scene(options.get("figsize")).plot(**options)

    def _bare(self, places: list[complex], arrows: list[Arrow]) -> Scene:
        """Numbers and arrowheads could not be read at this size. Each edge bends to its left instead."""
        scene, scale = Scene(), min(0.5, _WIDEST / 2 / max(abs(place - places[0]) for place in places) * 1.2)
        places = [place * scale for place in places]
        for arrow in arrows:
            start, letter, end = places[arrow.start], arrow.letter, places[arrow.end]
            bend = (
                0.12j * (1 + letter) * (not arrow.is_undirected) * (end - start) if end != start else rect(0.4, letter)
            )
            turn = 0.5j * bend if end == start else (end - start) / 3
            scene.line(sampled((start, start + bend + turn, end + bend - turn, end), 6), colour_of(letter), 0.6)
        scene.box(Box(places[0], 0.3, 0.3), PALE, BLACK)
        return scene
