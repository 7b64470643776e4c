"""The manual's pictures. Run as a program, it draws the README's again."""

import re
from pathlib import Path

from PIL import Image
from sage.all import QQ, FreeGroup
from sage.repl.preparse import preparse

from sage_ideals import FerrersMatrices, IndecomposablePermutation, Subgroup, hook_diagram

HERE = Path(__file__).parent


def side_by_side(objects, path):
    images = []
    for each in objects:
        each.plot().save(str(path))
        with Image.open(path) as image:
            images.append(image.convert("RGB"))
    sheet = Image.new(
        "RGB", (sum(image.width + 20 for image in images), max(image.height for image in images)), "white"
    )
    left = 0
    for image in images:
        sheet.paste(image, (left, 0))
        left += image.width + 20
    sheet.save(path, optimize=True)


def example(path):
    theta = IndecomposablePermutation("325461")
    H = theta.to_subgroup()
    side_by_side([hook_diagram(theta), theta.to_congruence(), H, H.ideal(QQ).cell()], path)


def names_of_page(page):
    """Run the examples of a page, so that its pictures show what they make."""
    lines = re.findall(r"(?m)^\s*(?:sage|\.\.\.\.): (.*)$", page.read_text())
    names = {}
    exec("from sage.all import *\n" + preparse("\n".join(lines)), names)
    return names


def draw_all(folder):
    folder.mkdir(exist_ok=True)
    example(folder / "example.png")
    code = IndecomposablePermutation("325461").to_congruence().code()
    board = FerrersMatrices(QQ, [2, 3, 3]).cell("132")
    side_by_side([code, *code.tree_count().patterns(), board], folder / "tree.png")
    side_by_side([Subgroup(FreeGroup("a,b"), "a^3, a b A, b^2 a")], folder / "folded.png")
    names_of_page(HERE / "maximal.rst")["picture"].save(str(folder / "maximal.png"))
    names_of_page(HERE / "covers.rst")["picture"].save(str(folder / "torsion.png"))
    names_of_page(HERE / "word_problem.rst")["picture"].save(str(folder / "ball.png"))
    names_of_page(HERE / "representations.rst")["picture"].save(str(folder / "auslander_reiten.png"))
    names = names_of_page(HERE / "dessins.rst")
    side_by_side(names["dessins"], folder / "dessins.png")
    names["veech"].plot(layout="circular").save(str(folder / "veech.png"))


if __name__ == "__main__":
    example(HERE / "example.png")
