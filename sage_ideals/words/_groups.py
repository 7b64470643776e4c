"""Sage's free groups, and every form in which a word may come."""

import numbers
import re
import sys
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any

from sage.groups.free_group import FreeGroup_class, FreeGroupElement
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.structure.element import Element

from ..core._free_words import Word, reduced
from ..core._limits import brief, read_list
from ._expansion import require_readable
from ._parser import Reader

Names = tuple[str, ...]


def is_integer(value: Any) -> bool:
    return type(value) is int or (isinstance(value, numbers.Integral) and not isinstance(value, bool))


def is_array(value: Any) -> bool:
    return "numpy" in sys.modules and isinstance(value, sys.modules["numpy"].ndarray)


def check_free_group(F: Any) -> None:
    if not isinstance(F, FreeGroup_class):
        raise TypeError(f"expected a free group, as made by FreeGroup, not {brief(F)}")
    if not F.ngens():
        raise ValueError("the free group needs at least one generator")


@lru_cache(maxsize=64)
def _reader(names: Names, invertible: bool) -> Reader:
    return Reader(names, invertible)


@cache
def _names_of_gap_word() -> Any:
    return libgap.function_factory("word -> FamilyObj(word)!.names")


@cache
def _letters_as_string() -> Any:
    return libgap.function_factory(f"word -> STRING_SINTLIST(LetterRepAssocWord(word) + {_MIDDLE})")


def _code(letter: int) -> int:
    return 2 * letter - 2 if letter > 0 else -2 * letter - 1


_MIDDLE = 64
_CODE_OF_BYTE = bytes(_code(byte - _MIDDLE) % 256 for byte in range(256))


def _read_element(names: Names, word: Any) -> Word:
    element = word if isinstance(word, GapElement) else word.gap()
    if isinstance(word, FreeGroupElement) and isinstance(word.parent(), FreeGroup_class):
        if word.parent().variable_names() != names:
            raise TypeError(f"{brief(word)} belongs to another group: {word.parent()}")
    elif not (element.IsAssocWord() and tuple(map(str, _names_of_gap_word()(element))) == names):
        raise TypeError(f"{brief(word)} is not an element of the free group on {', '.join(names)}")
    if len(names) >= _MIDDLE or element.IsOne():
        return tuple(_code(int(letter)) for letter in element.LetterRepAssocWord())
    # A string leaves GAP a hundred times faster than a list of integers.
    return tuple(_letters_as_string()(element).sage().encode().translate(_CODE_OF_BYTE))


def _read_list(names: Names, word: Any) -> Word:
    if is_integer(word) and word == 1:
        return ()
    if isinstance(word, str):
        if name := re.search("[a-zA-Z]", word):
            raise ValueError(
                f"square brackets hold the numbers of letters, as in '[1, -2]', unlike {brief(word)} at position"
                f" {name.start() + 1}: leave them out round several generators, and write a commutator in full"
            )
        word = re.findall(r"[^\s,]+", word.strip()[1:-1].replace("−", "-"))
        word = [int(letter) if re.fullmatch("[-+]?[0-9]{1,9}", letter) else letter for letter in word]
    if not isinstance(word, list | tuple) and not (is_array(word) and word.ndim == 1):
        raise TypeError(f"{brief(word)} is not a word: give text, an element or a list of signed letters")
    for place, letter in enumerate(word, 1):
        if not is_integer(letter) or not 0 < abs(int(letter)) <= len(names):
            raise ValueError(
                f"unknown letter {brief(letter)} at position {place}: in a list, the letters are 1 to {len(names)}"
                " and their inverses are negative"
            )
    return reduced(map(_code, map(int, word)))


def is_list_in_text(text: str) -> bool:
    return text.lstrip().startswith("[") and text.rstrip().endswith("]")


def read_letters(names: Names, word: Any, invertible: bool = True) -> Word:
    """Return the reduced word that ``word`` stands for."""
    if isinstance(word, str) and not is_list_in_text(word):
        return next(iter(_reader(names, invertible).read(word)))
    codes = (_read_element if isinstance(word, ElementLibGAP | GapElement) else _read_list)(names, word)
    if not invertible and any(code & 1 for code in codes):
        raise ValueError(f"{brief(word)} has an inverse, and a free monoid or free algebra has none")
    return codes


def group_element(F: Any, word: Word) -> Any:
    return F([-(code // 2 + 1) if code & 1 else code // 2 + 1 for code in word])


def _split_at_commas(text: str) -> list[str]:
    depth, start, parts = 0, 0, []
    for match in re.finditer(r"[][(),]", text):
        depth += (match[0] in "[(") - (match[0] in "])")
        if match[0] == "," and depth == 0:
            parts.append(text[start : match.start()])
            start = match.end()
    return [*parts, text[start:]]


def split_list(items: Any, what: str, brackets: tuple[str, ...] = ("<>", "⟨⟩", "{}")) -> list[Any]:
    """
    Return a list of things, given one of them, an iterable, or a text with commas and perhaps ``brackets`` round it.

    Round words, ``(a, b)`` and ``[a, b]`` are not taken for lists: to some they are commutators.
    """
    if isinstance(items, str):
        text, parts = items.strip(), _split_at_commas(items)
        if text[:1] + text[-1:] in brackets:
            if not text[1:-1].strip():
                return []
            inside = _split_at_commas(text[1:-1])
            parts = inside if text[0] != "(" or len(inside) > len(parts) else parts
        if len(parts) > 1 and not all(part.strip() for part in parts):
            raise ValueError(f"a comma in {brief(items)} has nothing beside it")
        return parts if items.strip() else []
    if isinstance(items, GapElement):
        return list(items) if items.IsList() else [items]
    if isinstance(items, Element | Mapping):
        return [items]
    return read_list(items, what)


def read_words(F: Any, words: Any) -> tuple[Word, ...]:
    names, result, letters = F.variable_names(), [], 0
    for word in split_list(words, "words"):
        result.append(read_letters(names, word))
        letters += len(result[-1])
        require_readable(letters)
    return tuple(result)


def in_order_of_letters(names: Names, values: Any, what: str) -> list[Any]:
    """Return one value for each letter, given a list or a dict by letter."""
    if isinstance(values, Mapping):
        by_name = {str(letter): value for letter, value in values.items()}
        if len(values) != len(names) or set(by_name) != set(names):
            raise ValueError(f"the keys must be the letters {', '.join(names)}, not {brief(list(values))}")
        return [by_name[name] for name in names]
    values = read_list(values, f"one {what} for each letter")
    if len(values) != len(names):
        raise ValueError(f"expected one {what} for each of the {len(names)} letters, but got {len(values)}")
    return values
