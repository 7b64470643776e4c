"""What all diagrams share, and the labels of states."""

from collections.abc import Sequence
from typing import Any

from sage.misc.latex import latex
from sage.misc.latex_standalone import TikzPicture
from sage.structure.sage_object import SageObject
from sage.typeset.ascii_art import AsciiArt

from ...support import limits
from ...support.aliases import SageGraphics
from ..words.alphabets import pretty
from ..words.free_words import Word
from .scene import Label, Scene

_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
LONGEST_LABEL = 6  # characters; by eye


def require_drawable(size: int) -> None:
    limits.require(size, limits.DRAWN, "states or rows to draw", "draw a smaller one, or use coset_graph() or tables()")


def word_label(word: Word, names: tuple[str, ...]) -> Label:
    """Return a word with its exponents raised. It is plain text, so no name is read as markup."""
    pieces = pretty(names, word).split("^") if all(name.isidentifier() for name in names) else [pretty(names, word)]
    text = pieces[0]
    for piece in pieces[1:]:
        digits = len(piece) - len(piece.lstrip("0123456789"))
        text += piece[:digits].translate(_RAISED) + piece[digits:]
    return Label(text.replace("*", "·"), pretty(names, word, tex=True))


def letter_labels(names: tuple[str, ...]) -> list[Label]:
    return [word_label((2 * x,), names) for x in range(len(names))]


def number_label(state: int) -> Label:
    return Label(str(state + 1), str(state + 1))


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*rows)]
    return [" ".join(entry.rjust(width) for entry, width in zip(row, widths)).rstrip() for row in rows]


class Picture(TikzPicture):
    def _latex_(self) -> str:
        return self.content()


class Diagram(SageObject):
    def _scene(self) -> Scene:
        raise NotImplementedError

    def _lines(self) -> list[str]:
        raise NotImplementedError

    def _repr_(self) -> str:
        return "\n".join(self._lines())

    def _ascii_art_(self) -> AsciiArt:
        return AsciiArt(self._lines())

    def _latex_(self) -> str:
        latex.add_package_to_preamble_if_available("tikz")
        return self._scene().tikz()

    def plot(self, **options: Any) -> SageGraphics:
        """
        Return the picture as Sage graphics. The options are those of ``show``, such as ``figsize``.

        INPUT:

        - ``**options`` -- passed on to Sage's ``show``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: hook_diagram('231').plot()
            Graphics object consisting of 18 graphics primitives
        """
        return self._scene().plot(**options)

    def tikz(self) -> "Picture":
        r"""
        Return the picture as a Sage ``TikzPicture``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: hook_diagram('231').tikz().content().count(r'\node')
            9
        """
        return Picture(self._scene().tikz())
