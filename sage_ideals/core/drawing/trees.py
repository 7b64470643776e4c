"""The tree of a prefix code, with the arrows of a congruence on it."""

from ..graphs.trees import DepthFirstTree, Edge
from ..words.alphabets import pretty
from .diagram import LONGEST_LABEL, Diagram, letter_labels, number_label, require_drawable, word_label
from .routing import Router, arcs
from .scene import CHARACTER, GREY, PALE, Box, Label, Scene, colour_of, sampled

Node = int | Edge  # a state or a leaf


class TreeDiagram(Diagram):
    """Inner nodes are round and leaves are square. Where words are too long, states show their numbers."""

    def __init__(self, tree: DepthFirstTree, names: tuple[str, ...], arrows: bool) -> None:
        require_drawable(tree.n * max(1, tree.g - 1))
        self._tree, self._names, self._arrows = tree, names, arrows
        self._children: list[list[Node]] = [[] for _ in range(tree.n)]
        for edge, opens in zip(tree.edges, tree.opens):
            self._children[edge[0]].append(tree.target(*edge) if opens else edge)

    def _lines(self) -> list[str]:
        tree, lines = self._tree, [pretty(self._names, ())]
        indent = {0: ""}
        for edge, opens in zip(tree.edges, tree.opens):
            state, last = edge[0], edge[1] == tree.g - 1
            text = pretty(self._names, tree.leaf_word(edge))
            if opens:
                indent[tree.target(*edge)] = indent[state] + ("    " if last else "|   ")
            else:
                text = f"[{text}]" + f" -> {pretty(self._names, tree.word(tree.target(*edge)))}" * self._arrows
            lines.append(indent[state] + ("`-- " if last else "|-- ") + text)
        return lines

    def _labels(self) -> dict[Node, Label]:
        tree = self._tree
        labels: dict[Node, Label] = {state: word_label(tree.word(state), self._names) for state in range(tree.n)}
        labels.update({leaf: word_label(tree.leaf_word(leaf), self._names) for leaf in tree.leaves})
        if all(len(label.text) <= LONGEST_LABEL for label in labels.values()):
            return labels or {0: word_label((), self._names)}
        return {node: number_label(node) if isinstance(node, int) else Label("", "") for node in labels}

    def _boxes(self, labels: dict[Node, Label]) -> dict[Node, Box]:
        """Leaves stand in dictionary order, and each state above the middle of its children."""
        tree = self._tree
        widths = {node: max(0.56, CHARACTER * len(label.text) + 0.25) for node, label in labels.items()}
        step, drop = max(widths.values()) + (0.6 if self._arrows else 0.3), 1.3 if self._arrows else 1.0
        boxes: dict[Node, Box] = {0: Box(0j, widths[0], 0.56)}
        for place, leaf in enumerate(tree.leaves):
            size = (widths[leaf], 0.5) if labels[leaf].text else (0.26, 0.26)
            boxes[leaf] = Box(complex(place * step, -drop * (tree.depth[leaf[0]] + 1)), *size, round=False)
        for state in reversed(range(tree.n)):
            first, last = (boxes[self._children[state][end]].centre.real for end in (0, -1))
            boxes[state] = Box(complex((first + last) / 2, -drop * tree.depth[state]), widths[state], 0.56)
        return boxes

    def _scene(self) -> Scene:
        scene, labels = Scene(), self._labels()
        boxes = self._boxes(labels)
        router = Router(list(boxes.values()))
        for state, children in enumerate(self._children):
            for letter, child in enumerate(children):
                start, end = boxes[state].centre, boxes[child].centre
                scene.line([start, end], colour_of(letter), 2)
                router.occupy(sampled(arcs(start, end)[0], int(10 * abs(end - start))))
        for leaf in self._tree.leaves if self._arrows else ():
            source, target = boxes[leaf], boxes[self._tree.target(*leaf)]
            scene.arrow(router.route(arcs(source.centre, target.centre), source, target), GREY, dashed=True)
        for node, box in boxes.items():
            scene.box(box, *([PALE] if not box.round else []))
            if labels[node].text:
                scene.text(box.centre, labels[node])
        scene.legend(letter_labels(self._names))
        return scene
