"""A picture as a few kinds of shape, in centimetres, which become Sage graphics or TikZ. Points are complex numbers."""

from cmath import rect
from collections.abc import Sequence
from colorsys import hsv_to_rgb
from math import pi
from typing import Any, NamedTuple

from ...support.aliases import SageGraphics

# Okabe and Ito's colours, which colour-blind readers can tell apart.
_PALETTE = ("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9")
BLACK, GREY, WHITE, PALE = "000000", "707070", "FFFFFF", "FCE9B8"
_CM = 2.54
CHARACTER = 0.21  # the width of a character

Curve = tuple[complex, complex, complex, complex]  # a cubic Bezier curve


def colour_of(letter: int) -> str:
    if letter < len(_PALETTE):
        return _PALETTE[letter]
    return "".join(f"{round(255 * part):02X}" for part in hsv_to_rgb(letter * 0.618 % 1, 0.8, 0.6))


class Label(NamedTuple):
    text: str
    tex: str


def sampled(curve: Curve, steps: int) -> list[complex]:
    a, b, c, d = curve
    times = (i / steps for i in range(steps + 1))
    return [(1 - t) ** 3 * a + 3 * (1 - t) ** 2 * t * b + 3 * (1 - t) * t * t * c + t**3 * d for t in times]


class Box(NamedTuple):
    """The room that a node takes: a rectangle, with round ends if ``round``."""

    centre: complex
    width: float
    height: float
    round: bool = True

    def distance(self, point: complex) -> float:
        offset, radius = point - self.centre, self.height / 2 * self.round
        x, y = abs(offset.real) - self.width / 2 + radius, abs(offset.imag) - self.height / 2 + radius
        return abs(complex(max(x, 0), max(y, 0))) - radius

    def outline(self) -> list[complex]:
        half = complex(self.width, self.height) / 2
        if not self.round:
            return [self.centre + corner for corner in (half, -half.conjugate(), -half, half.conjugate())]
        end = [half.real - half.imag + rect(half.imag, pi * (i / 12 - 0.5)) for i in range(13)]
        return [self.centre + side * point for side in (1, -1) for point in end]


class Scene:
    def __init__(self) -> None:
        self._lines: list[tuple[list[complex], str, float, bool]] = []
        self._polygons: list[tuple[list[complex], str, str]] = []
        self._texts: list[tuple[complex, Label, str]] = []

    def line(self, points: Sequence[complex], colour: str, width: float = 1, dashed: bool = False) -> None:
        self._lines.append((list(points), colour, width, dashed))

    def arrow(self, points: Sequence[complex], colour: str, width: float = 1, dashed: bool = False) -> None:
        tip, length = points[-1], 0.2 + 0.03 * width
        shaft = list(points)
        while len(shaft) > 1 and abs(shaft[-1] - tip) < length:
            shaft.pop()
        back = (shaft[-1] - tip) / abs(shaft[-1] - tip) * length
        self.line([*shaft, tip + back], colour, width, dashed)
        self._polygons.append(([tip, tip + back * (1 + 0.38j), tip + back * (1 - 0.38j)], colour, colour))

    def box(self, box: Box, fill: str = WHITE, edge: str = BLACK) -> None:
        self._polygons.append((box.outline(), fill, edge))

    def text(self, centre: complex, label: Label, colour: str = BLACK) -> None:
        self._texts.append((centre, label, colour))

    def bounds(self) -> tuple[complex, complex]:
        points = [point for line, *_ in self._lines for point in line]
        points += [point for outline, *_ in self._polygons for point in outline] or [0j]
        for centre, label, _ in self._texts:
            points += Box(centre, CHARACTER * len(label.text), 0.4, False).outline()
        xs, ys = [point.real for point in points], [point.imag for point in points]
        return complex(min(xs) - 0.2, min(ys) - 0.2), complex(max(xs) + 0.2, max(ys) + 0.2)

    def legend(self, labels: Sequence[Label], zoom: float = 1) -> None:
        """Name the colour of each letter, below the picture. Text does not shrink with it, so ``zoom`` makes room."""
        low, high = self.bounds()
        place = low - 0.3j * zoom
        for letter, label in enumerate(labels):
            width = CHARACTER * len(label.text) * zoom
            if place.real + width > max(high.real, low.real + 6):
                place = complex(low.real, place.imag - 0.5 * zoom)
            self.line([place + 0.2 * zoom, place + 0.8 * zoom], colour_of(letter), 2)
            self.text(place + zoom + width / 2, label)
            place += 1.3 * zoom + width

    def zoom_for(self, figsize: Any) -> float:
        """Return how many times smaller the scene is at Sage's ``figsize``, which is a width or a pair, in inches."""
        width, height = figsize if isinstance(figsize, Sequence) else (figsize, figsize * 0.75)
        low, high = self.bounds()
        return max(1, (high - low).real / _CM / float(width), (high - low).imag / _CM / float(height))

    def plot(self, **options: Any) -> SageGraphics:
        from sage.plot.graphics import Graphics
        from sage.plot.line import line2d
        from sage.plot.polygon import polygon2d
        from sage.plot.text import text

        if unknown := sorted(options.keys() - Graphics.SHOW_OPTIONS.keys()):
            raise TypeError(f"unknown option {unknown[0]!r}; the options are those of Sage's show()")

        def pairs(points: list[complex]) -> list[tuple[float, float]]:
            return [(point.real, point.imag) for point in points]

        parts = [
            line2d(pairs(points), color=f"#{colour}", thickness=width, linestyle="--" if dashed else "-", zorder=1)
            for points, colour, width, dashed in self._lines
        ]
        for points, fill, edge in self._polygons:
            parts.append(polygon2d(pairs(points), color=f"#{fill}", edgecolor=f"#{edge}", thickness=0.8, zorder=2))
        for centre, label, colour in self._texts:
            plain = label.text.replace("$", r"\$")
            parts.append(text(plain, (centre.real, centre.imag), color=f"#{colour}", fontsize=10, zorder=3))
        picture = Graphics()
        for part in parts:  # a sum would copy all the shapes for each new one
            picture.add_primitive(part[0])
        low, high = self.bounds()
        size = [(high - low).real / _CM + 0.3, (high - low).imag / _CM + 0.3]
        frame = {"xmin": low.real, "xmax": high.real, "ymin": low.imag, "ymax": high.imag, "axes_pad": 0}
        picture._set_extra_kwds({"axes": False, "aspect_ratio": 1, "figsize": size, **frame, **options})
        picture.set_aspect_ratio(1)
        return picture

    def tikz(self) -> str:
        def path(points: list[complex]) -> str:
            return " -- ".join(f"({point.real:.2f},{point.imag:.2f})" for point in points)

        def paint(colour: str) -> str:
            red, green, blue = bytes.fromhex(colour)
            return f"{{rgb,255:red,{red};green,{green};blue,{blue}}}"

        commands = [
            rf"\draw[draw={paint(colour)},line width={0.7 * width:.1f}pt{',dashed' * dashed}] {path(points)};"
            for points, colour, width, dashed in self._lines
        ]
        for points, fill, edge in self._polygons:
            commands.append(rf"\draw[fill={paint(fill)},draw={paint(edge)}] {path(points)} -- cycle;")
        for centre, label, colour in self._texts:
            commands.append(rf"\node[text={paint(colour)}] at {path([centre])} {{\small ${label.tex}$}};")
        return "\n".join([r"\begin{tikzpicture}", *commands, r"\end{tikzpicture}"])
