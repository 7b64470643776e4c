"""Several things at once, as people list them: in a list, by letter, or in a text."""

import re
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate
from typing import Any

from sage.libs.gap.element import GapElement, GapElement_String
from sage.structure.element import Element

from ...support.aliases import ListLike
from ...support.arguments import brief, is_integer, read_list
from ...support.errors import ambiguous
from .tokens import PLAIN_SIGNS, error_at, unwrapped

_OPERATORS = "+-*/^=>→↦"
_CUTS = re.compile(r"[][(){},;]|[\r\n]\s*")
_NUMBERS = re.compile(r"\s*\[[-−+0-9,\s]*\]\s*")
_SUM = re.compile(r"(?<![\^({*\s])\s*[-+]|^\s*-")
# Sage prints -1 + a and -1 + b so, one below the other.
_OWN_SIGN = re.compile(r"-\S[^\r\n,;]* [-+] ")


def is_list_in_text(text: str) -> bool:
    """Return whether ``text`` is one word written as the numbers of its letters."""
    return bool(_NUMBERS.fullmatch(text))


def is_sum(text: str) -> bool:
    return bool(_SUM.search(text.translate(PLAIN_SIGNS).strip()))


def _goes_on(plain: str, start: int, end: int, has_commas: bool) -> bool:
    """Return whether the line that ends at ``start`` goes on at ``end``."""
    while start and plain[start - 1].isspace():
        start -= 1
    if not start or end == len(plain) or plain[start - 1] in _OPERATORS + ",;":
        return True
    if _OWN_SIGN.match(plain, end) or (plain[end] == "-" and not has_commas):
        cause = "this line may be a new item or go on; end the line above with a comma, or with this sign"
        raise ambiguous(error_at(plain, end, cause))
    return plain[end] in _OPERATORS + ",;"


def split_outside_brackets(text: str, lines: bool = True, is_closed: bool = False) -> list[str]:
    """Cut a text at its commas and semicolons, and at its line ends if ``lines``. A list that ``is_closed`` in brackets needs commas."""
    plain, depth, start, parts, cuts = text.translate(PLAIN_SIGNS), 0, 0, [], []
    for match in _CUTS.finditer(plain):
        depth += (match[0] in "[({") - (match[0] in "])}")
        cuts += [match] * (depth == 0 and match[0] not in "])}")
    has_commas = any(match[0] in ",;" and plain[match.end() :].strip() for match in cuts)
    for match in cuts:
        is_line = match[0].isspace()
        if is_line and (is_closed or (has_commas and not lines)):
            continue
        if not is_line or (not _goes_on(plain, *match.span(), has_commas) and lines):
            parts.append(text[start : match.start()])
            start = match.end()
    if text[start:].strip():
        parts.append(text[start:])
    if not all(part.strip() for part in parts):
        raise ValueError(f"a comma in {brief(text)} has nothing before it")
    return parts


def inside_brackets(text: str, brackets: Iterable[str]) -> str | None:
    """Return what one pair of ``brackets`` round the whole text holds."""
    if text[:1] + text[-1:] not in brackets:
        return None
    depths = accumulate((mark in "[({") - (mark in "])}") for mark in re.findall(r"[][(){}]", text[1:-1]))
    return text[1:-1] if min(depths, default=0) >= 0 else None


def bracketed_parts(text: str) -> list[str]:
    """Return the parts of a text that has the form of one commutator, or none."""
    inside = inside_brackets(unwrapped(text).strip().rstrip(";").strip(), ["[]"])
    if inside is None or is_list_in_text(text) or "=" in inside or inside.rstrip().endswith(","):
        return []
    parts = split_outside_brackets(inside, is_closed=True)
    return parts if len(parts) > 1 and not any(map(is_list_in_text, parts)) else []


def _split_text(text: str, commutators: bool) -> list[str]:
    text = re.sub(r"<identity[^<>]*>", "(1)", unwrapped(text)).strip().removeprefix("\ufeff").rstrip(";").strip()
    if text.startswith("Group") and (inside := inside_brackets(text[5:].lstrip(), ["()"])) is not None:
        listed = inside_brackets(inside.strip(), ["[]"])
        return split_outside_brackets(inside if listed is None else listed, is_closed=True)
    inside = inside_brackets(text, ("<>", "⟨⟩", "{}", "[]", "()"))
    if inside is None or is_list_in_text(text):
        return split_outside_brackets(text)
    parts = split_outside_brackets(inside, lines=False, is_closed=text[0] in "[(")
    if text[0] == "(" and len(parts) == 1 and not inside.rstrip().endswith(","):
        return [text]
    is_pair = commutators and text[0] in "[(" and len(parts) == 2 and not inside.rstrip().endswith(",")
    if is_pair and not any(is_sum(part) or is_list_in_text(part) for part in parts):
        raise ambiguous(
            ValueError(
                f"{brief(text)} may be a list or a commutator: leave the brackets out for two generators,"
                " or write Comm(a, b)"
            )
        )
    return parts


def split_list(items: ListLike, what: str, commutators: bool = True) -> list[Any]:
    """Return a list of things, given one of them, an iterable or a text. Where ``commutators`` exist, ``[a, b]`` is refused."""
    if isinstance(items, str):
        return _split_text(items, commutators)
    if isinstance(items, GapElement):
        if isinstance(items, GapElement_String):
            return _split_text(items.sage(), commutators)
        return [x.sage() if x.IsInt() else x for x in items] if items.IsList() else [items]
    if isinstance(items, Element | Mapping):
        return [items]
    return read_list(items, what)


def may_be_word(items: Sequence[Any], g: int) -> bool:
    """Return whether a list may be the letters of one word, such as ``Tietze()`` returns."""
    return all(is_integer(item) and 0 < abs(item) <= g for item in items)


def refuse_lone_word(given: ListLike, items: list[Any], g: int) -> None:
    """Refuse generators that may be the letters of one word."""
    is_long = len(items) > 1 or (len(items) == 1 and isinstance(given, tuple))
    if is_long and may_be_word(items, g):
        letters = brief([int(item) for item in items], 40)
        raise ambiguous(
            ValueError(
                f"{letters} may be one word or a list of constants: write [{letters}] for the word with these letters,"
                f" or {brief([str(item) for item in items], 40)} for the constants"
            )
        )


def in_order_of_letters(names: Sequence[str], values: ListLike, what: str) -> list[Any]:
    """Return one value for each letter, given a list or a dict by letter."""
    if isinstance(values, Mapping):
        by_name = {str(letter): value for letter, value in values.items()}
        if len(values) != len(names) or set(by_name) != set(names):
            raise ValueError(f"the keys must be the letters {', '.join(names)}, not {brief(list(values))}")
        return [by_name[name] for name in names]
    values = list(values) if isinstance(values, GapElement) and values.IsList() else values
    values = read_list(values, f"one {what} for each letter")
    if len(values) != len(names):
        raise ValueError(f"expected one {what} for each of the {len(names)} letters, but got {len(values)}")
    return values
