"""Diagrams that are grids of symbols: matrices with hooks, boards with rooks, and patterns."""

from ...support.aliases import PlainData
from ...support.storage import Stored
from .diagram import Diagram, aligned
from .scene import BLACK, CHARACTER, GREY, PALE, WHITE, Box, Label, Scene

__all__ = ["Grid"]

# For each symbol: its ASCII, what a picture shows, its LaTeX, and the colours of its cell and its text.
_SYMBOLS = {
    " ": (" ", "", "", WHITE, BLACK),
    "0": ("0", "0", "0", WHITE, GREY),
    "1": ("1", "1", "1", "9CCBEA", BLACK),
    "*": ("*", "∗", r"\ast", "F2B183", BLACK),
    "x": ("x", "×", r"\times", PALE, BLACK),
    "+": ("+", "+", "+", "E4E4E4", BLACK),
    "z": (".", "0", "0", WHITE, GREY),
    "h": ("o", "0", r"\mathbf{0}", PALE, BLACK),
    ".": (".", "", r"\cdot", WHITE, BLACK),
    "o": ("o", "○", r"\circ", PALE, BLACK),
    "R": ("R", "♜", r"\mathbf{R}", "9CCBEA", BLACK),
}
_CELL = 0.56  # in centimetres; by eye

Heading = tuple[str, str, str]  # in ASCII, in a picture and in LaTeX
Block = tuple[
    Heading | None, tuple[Heading, ...], tuple[Heading, ...], tuple[str, ...]
]  # corner, rows, columns, symbols


class Grid(Stored, Diagram):
    r"""
    One or more grids of symbols, side by side. It prints as ASCII art, and has ``plot()`` and ``latex``.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: latex(hook_diagram('21'))
        \begin{array}{|cc|}\hline
        \mathbf{0} & 1 \\
        1 & \mathbf{0} \\
        \hline\end{array}
    """

    _kind = "grid"

    def __init__(self, blocks: tuple[Block, ...]) -> None:
        self._blocks = blocks

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._blocks,)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Grid) and self._blocks == other._blocks

    def __hash__(self) -> int:
        return hash(self._blocks)

    @staticmethod
    def _entries(block: Block, style: int) -> list[list[str]]:
        corner, row_names, column_names, rows = block
        entries = [[_SYMBOLS[symbol][style] for symbol in row] for row in rows]
        if corner is None:
            return entries
        top = [name[style] for name in (corner, *column_names)]
        return [top, *([name[style], *row] for name, row in zip(row_names, entries))]

    def _lines(self) -> list[str]:
        texts = []
        for block in self._blocks:
            entries = self._entries(block, 0)
            texts.append(aligned([[row[0] + " |", *row[1:]] for row in entries] if block[0] else entries))
        padded = [[line.ljust(max(map(len, text))) for line in text] for text in texts]
        return ["     ".join(parts).rstrip() for parts in zip(*padded)]

    def _latex_(self) -> str:
        arrays = []
        for block in self._blocks:
            rows = [" & ".join(row) + " \\\\\n" for row in self._entries(block, 2)]
            columns = "c" * max(1, *map(len, block[3] or [""]))
            head = rf"{{c|{columns}|}}{rows.pop(0)}" if block[0] else rf"{{|{columns}|}}"
            arrays.append(rf"\begin{{array}}{head}\hline" + "\n" + "".join(rows) + r"\hline\end{array}")
        return r" \qquad ".join(arrays)

    def _scene(self) -> Scene:
        scene, left = Scene(), 0.0
        for corner, row_names, column_names, rows in self._blocks:
            width = max([_CELL, *(CHARACTER * len(name[1]) + 0.1 for name in column_names)])
            if corner is not None:
                margin = CHARACTER * max(len(name[1]) for name in (corner, *row_names)) + 0.3
                for i, name in enumerate((corner, *row_names), -1):
                    scene.text(complex(left + margin / 2, -_CELL * i), Label(*name[1:]), BLACK if i < 0 else GREY)
                left += margin
                for j, name in enumerate(column_names):
                    scene.text(complex(left + width * (j + 0.5), _CELL), Label(*name[1:]), GREY)
            for i, row in enumerate(rows):
                for j, symbol in enumerate(row.rstrip()):
                    _, text, tex, fill, colour = _SYMBOLS[symbol]
                    centre = complex(left + width * (j + 0.5), -_CELL * i)
                    scene.box(Box(centre, width, _CELL, round=False), fill, GREY)
                    if text:
                        scene.text(centre, Label(text, tex), colour)
            left += width * max(map(len, rows), default=0) + 0.8
        return scene
