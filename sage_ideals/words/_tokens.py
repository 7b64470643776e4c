"""Text as tokens: numbers, names, powers and signs, each with its place."""

import itertools
import re
from collections.abc import Iterator, Mapping
from typing import Any

from sage.rings.integer import Integer

from ..core import _limits as limits

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_PLAIN = str.maketrans("−–‐·⋅×∗", "---****")
_LOWERED = str.maketrans(_RAISED + "⁺⁻", "0123456789+-", " \t\r\n(){}^*")
_SIGNED = r"\s*(?:[+-]\s*)?[0-9]+"
NAME = rf"[^\W\d{_RAISED}][^\W{_RAISED}]*"
_TOKEN = re.compile(
    rf"(?P<names>{NAME})"
    rf"|(?P<power>(?:\^|\*\*)(?:{_SIGNED}|\s*\({_SIGNED}\s*\)|\s*\{{{_SIGNED}\s*\}})|[⁺⁻]?[{_RAISED}]+)"
    r"|(?P<broken>\^|\*\*)|(?P<number>[0-9]+)|(?P<sign>[-+*/()])|(?P<space>[\s\ufeff\u200b]+)|(?P<other>.)",
    re.DOTALL,
)

Token = tuple[str, Any, int]  # its kind, its value and its offset


def error_at(text: str, offset: int, cause: str) -> ValueError:
    """Return an error that counts the position from 1 and points at it."""
    start = max(0, offset - 30)
    excerpt = "".join(c if c.isprintable() else " " for c in text[start : offset + 30])
    return ValueError(f"{cause}, at position {offset + 1}:\n  {excerpt}\n  {' ' * (offset - start)}^")


def _integer(digits: str) -> Any:
    limits.require(len(digits), limits.DIGITS, "digits in a number", "pass an element in place of text")
    return Integer(digits.lstrip("+"), 10)


def _split_names(text: str, start: int, end: int, names: Mapping[str, Any]) -> Iterator[Token]:
    """Yield the names that are run together in ``text[start:end]``, if they split in just one way."""
    lengths = sorted({len(name) for name in names})
    ways, previous = {start: 1}, {}
    for offset in range(start, end):
        if offset in ways:
            for stop in (offset + length for length in lengths):
                if stop <= end and text[offset:stop] in names:
                    ways[stop] = min(2, ways.get(stop, 0) + ways[offset])
                    previous[stop] = offset
    if end not in ways:
        offset = max(ways)
        if text[offset].isdigit():
            raise error_at(text, offset, "no name has this digit; write a power with ^ and a factor with *")
        raise error_at(text, offset, f"unknown letter {text[offset]!r}")
    if ways[end] > 1:
        cause = f"{limits.brief(text[start:end])} is ambiguous: it splits into names in two ways"
        raise error_at(text, start, cause + "; put * between the names, or pass an element in place of text")
    cuts = [end]
    while cuts[-1] != start:
        cuts.append(previous[cuts[-1]])
    cuts.reverse()
    return (("name", text[offset:stop], offset) for offset, stop in itertools.pairwise(cuts))


def tokens(text: str, names: Mapping[str, Any]) -> Iterator[Token]:
    single = all(len(name) == 1 for name in names)
    for match in _TOKEN.finditer(text.translate(_PLAIN)):
        kind, value, offset = match.lastgroup, match.group(), match.start()
        if kind == "names" and single and all(letter in names for letter in value):
            yield from (("name", letter, place) for place, letter in enumerate(value, offset))
        elif kind == "names":
            yield from _split_names(text, offset, match.end(), names)
        elif kind == "power":
            yield kind, _integer("".join(value.translate(_LOWERED).split())), offset
        elif kind == "number":
            yield kind, _integer(value), offset
        elif kind == "sign":
            yield value, None, offset
        elif kind == "broken":
            raise error_at(text, offset, "an exponent must be an integer")
        elif kind == "other":
            raise error_at(text, offset, f"unexpected character {value!r}")
