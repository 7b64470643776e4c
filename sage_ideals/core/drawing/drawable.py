"""The ways to show an object that has a diagram."""

from typing import Any

from sage.misc.latex import latex
from sage.typeset.ascii_art import AsciiArt

from ...support.aliases import SageGraphics
from .diagram import Diagram, Picture


class Drawable:
    def _diagram(self) -> Diagram:
        raise NotImplementedError

    def plot(self, **options: Any) -> SageGraphics:
        """
        Return the picture as Sage graphics. The options are those of ``show``, such as ``figsize``.

        INPUT:

        - ``**options`` -- passed on to Sage's ``show``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode('a, ba, bb').plot()
            Graphics object consisting of ... graphics primitives
        """
        return self._diagram().plot(**options)

    def tikz(self) -> "Picture":
        r"""
        Return the picture as a Sage ``TikzPicture``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode('a, ba, bb').tikz().content().startswith(r'\begin{tikzpicture}')
            True
        """
        return self._diagram().tikz()

    def show(self, **options: Any) -> None:
        """
        Show :meth:`plot`.

        INPUT:

        - ``**options`` -- passed on to Sage's ``show``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode('a, ba, bb').show(figsize=3)
        """
        self.plot(**options).show()

    def _ascii_art_(self) -> AsciiArt:
        try:
            return self._diagram()._ascii_art_()
        except OverflowError:  # `%display ascii_art` must cope with any object
            return AsciiArt([repr(self)])

    def _latex_(self) -> str:
        try:
            return self._diagram()._latex_()
        except OverflowError:
            return self._formula()

    def _formula(self) -> str:
        return latex(repr(self))


class DrawnAsPicture(Drawable):
    """An object whose LaTeX is its picture. MathJax has no TikZ, so a notebook gets a formula."""

    def _html_(self) -> str:
        return rf"<html>\(\displaystyle {self._formula()}\)</html>"
