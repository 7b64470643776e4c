"""Words, sums and lists as a mathematician writes them, in text or in LaTeX."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import groupby

from sage.misc.latex import latex

from ...support.aliases import SageInteger
from .free_words import Polynomial, Word, shortlex

_SPECIAL = {"\\": r"\backslash ", "^": r"\wedge ", "~": r"\sim ", **{c: "\\" + c for c in "#$%&_{}"}}


def latex_name(name: str) -> str:
    """Return a letter's name for math mode. It never becomes a command: ``pi`` stays two letters."""
    match = re.fullmatch(r"([A-Za-z])(?:_(?=[0-9]))?([0-9]*)", name)
    if match:
        return f"{match[1]}_{{{match[2]}}}" if match[2] else name
    return r"\mathit{" + "".join(_SPECIAL.get(character, character) for character in name) + "}"


def format_word(word: Word, names: Sequence[str], tex: bool = False, joint: str = "*") -> str:
    if not all(name.isidentifier() for name in names):  # among digits, a power or a 1 would be misread
        letters = [latex_name(names[signed // 2]) if tex else names[signed // 2] for signed in word]
        return "".join(letters) or (r"\varepsilon" if tex else "ε")
    factors = []
    for signed, run in groupby(word):
        name, exponent = names[signed // 2], len(list(run)) * (-1 if signed & 1 else 1)
        power = "" if exponent == 1 else f"^{{{exponent}}}" if tex else f"^{exponent}"
        factors.append((latex_name(name) if tex else name) + power)
    if tex:
        joint = r" \, " if any("mathit" in factor for factor in factors) else " "
    return joint.join(factors) or "1"


def format_sum(
    polynomial: Polynomial,
    names: Sequence[str],
    tex: bool = False,
    lead: Word | None = None,
    key: Callable[[Word], tuple[int, Word]] = shortlex,
) -> str:
    """Return a polynomial with the word ``lead`` first, then the longer words before the shorter."""
    text = ""
    for word in sorted(polynomial, key=lambda word: (word == lead, key(word)), reverse=True):
        scalar = str(latex(polynomial[word]) if tex else polynomial[word])
        if re.search("[-+]", scalar[1:]):
            scalar = f"({scalar})"
        sign, scalar = ("-", scalar[1:]) if scalar.startswith("-") else ("+", scalar)
        factors = [scalar] * (scalar != "1" or not word) + [format_word(word, names, tex)] * bool(word)
        text += (f" {sign} " if text else sign.strip("+")) + (" " if tex else "*").join(factors)
    return text or "0"


def joined(items: Iterable[str], width: int = 160) -> str | None:
    """Return the items with commas, or ``None`` as soon as they pass ``width``."""
    parts, length = [], 0
    for item in items:
        parts.append(item)
        length += len(item) + 2
        if length > width:
            return None
    return ", ".join(parts)


def counted(number: SageInteger, noun: str) -> str:
    return f"{number} {noun}" if number == 1 else f"{number} {noun}s"


def format_letters(names: Sequence[str], tex: bool = False) -> str:
    shown = [latex_name(name) for name in names] if tex else list(names)
    return ", ".join(shown if len(shown) <= 6 else [*shown[:2], r"\ldots" if tex else "...", shown[-1]])
