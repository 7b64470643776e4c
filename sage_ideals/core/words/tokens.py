"""Text as tokens: numbers, names, powers and signs, each with its place."""

import itertools
import re
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from typing import Any

from sage.rings.integer import Integer

from ...support import limits
from ...support.aliases import SageInteger
from ...support.arguments import brief
from ...support.errors import ambiguous

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
PLAIN_SIGNS = str.maketrans("−–‐·⋅×∗", "---****")
_LOWERED = str.maketrans(_RAISED + "⁺⁻", "0123456789+-", " \t\r\n(){}^*")
_SIGNED = r"\s*(?:[+-]\s*)?[0-9]+"
NAME = rf"[^\W\d{_RAISED}][^\W{_RAISED}]*"
_TOKEN = re.compile(
    r"(?P<gap>(?:[ZE]|ZmodpZObj)\(\s*[0-9]{1,40}(?:\s*[,^]\s*[0-9]{1,40})?\s*\))"
    rf"|(?P<names>{NAME})"
    rf"|(?P<power>(?:\^|\*\*)(?:{_SIGNED}|\s*\({_SIGNED}\s*\)|\s*\{{{_SIGNED}\s*\}})|[⁺⁻]?[{_RAISED}]+)"
    r"|(?P<caret>\^|\*\*)|(?P<number>[0-9]+)|(?P<identity><identity[^<>]*>)|(?P<sign>[-+*/()\[\],{}])"
    r"|(?P<space>[\s\ufeff\u200b]+)|(?P<other>.)",
    re.DOTALL,
)
_IDENTITY = re.compile(r"\bId\s*\(\s*([\w$]+)\s*\)")
_BRACKET, _CONJUGATOR = re.compile(r"\s*\("), re.compile(rf"\s*(?:[({{\[]|{NAME})")

Token = tuple[str, str | SageInteger, int]  # its kind, its value and its offset


def error_at(text: str, offset: int, cause: str) -> ValueError:
    """Return an error that counts the position from 1 and points at it."""
    start = max(0, offset - 30)
    excerpt = "".join(c if c.isprintable() else " " for c in text[start : offset + 30])
    return ValueError(f"{cause}, at position {offset + 1}:\n  {excerpt}\n  {' ' * (offset - start)}^")


def _integer(digits: str) -> SageInteger:
    limits.require(len(digits), limits.DIGITS, "digits in a number", "pass an element in place of text")
    return Integer(digits.lstrip("+"), 10)


def _split_names(text: str, start: int, end: int, names: Mapping[str, Any]) -> Iterator[Token]:
    """Yield the names that are run together in ``text[start:end]``, if they split in just one way."""
    lengths = range(1, end - start + 1) if end - start < len(names) else sorted({len(name) for name in names})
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
        hint = "" if text[offset].isascii() or not all(map(str.isascii, names)) else " (names must be ASCII)"
        raise error_at(text, offset, f"unknown letter {text[offset]!r}{hint}")
    if ways[end] > 1:
        cause = f"{brief(text[start:end])} is ambiguous: it splits into names in two ways"
        raise ambiguous(error_at(text, start, cause + "; put * between the names, or pass an element in place of text"))
    cuts = [end]
    while cuts[-1] != start:
        cuts.append(previous[cuts[-1]])
    cuts.reverse()
    return (("name", text[offset:stop], offset) for offset, stop in itertools.pairwise(cuts))


def _names(text: str, start: int, end: int, names: Mapping[str, object]) -> Iterable[Token]:
    run = text[start:end]
    if all(letter in names for letter in run) and (len(run) == 1 or all(len(name) == 1 for name in names)):
        return (("name", letter, place) for place, letter in enumerate(run, start))
    if run == "Comm" and _BRACKET.match(text, end) and not {"o", "m"} <= names.keys() and run not in names:
        return [("Comm", None, start)]
    return _split_names(text, start, end, names)


def _as_one(names: Mapping[str, object], identity: re.Match[str]) -> str:
    """Return Magma's ``Id(G)`` as a 1 of the same width, unless the names make it a word."""
    is_word = ("Id" in names or {"I", "d"} <= names.keys()) and identity[1] in names
    return identity[0] if is_word else "(1)".ljust(len(identity[0]))


def unwrapped(text: str) -> str:
    """Join the lines that GAP has broken with a backslash."""
    return text.replace("\\\r\n", "").replace("\\\n", "")


def tokens(text: str, names: Mapping[str, object]) -> Iterator[Token]:
    """Yield the tokens. The kind ``^`` is a conjugation, ``break`` the end of a line, and ``gap`` a scalar such as ``Z(2)``."""
    after_caret, plain = False, text.translate(PLAIN_SIGNS)
    if "Id" in plain:
        plain = _IDENTITY.sub(partial(_as_one, names), plain)
    for match in _TOKEN.finditer(plain):
        kind, value, offset = match.lastgroup, match.group(), match.start()
        if kind == "gap":
            yield kind, value, offset
        elif kind == "names":
            found = _names(text, offset, match.end(), names)
            if after_caret and len(found := list(found)) > 1:
                raise ambiguous(error_at(text, offset, "the exponent may be one letter or all; write * or brackets"))
            yield from found
        elif kind == "power":
            yield kind, _integer("".join(value.translate(_LOWERED).split())), offset
        elif kind in ("number", "identity"):
            yield "number", _integer(value if kind == "number" else "1"), offset
        elif kind == "sign" and (value != "{" or after_caret):
            yield value, None, offset
        elif kind == "caret":
            if value != "^" or not _CONJUGATOR.match(text, match.end()):
                raise error_at(text, offset, "an exponent must be an integer")
            yield "^", None, offset
        elif kind != "space":
            raise error_at(text, offset, f"unexpected character {value!r}")
        elif "\n" in value or "\r" in value:
            yield "break", None, offset
        after_caret = kind == "caret" or (after_caret and kind == "space")
