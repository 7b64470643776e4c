"""Sage's free groups, and every form in which a word may come."""

import numbers
import re
import sys
from collections.abc import Iterable, Mapping
from functools import cache, lru_cache
from typing import Any

from sage.groups.free_group import FreeGroup_class, FreeGroupElement
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.structure.element import Element

from ..core._free_words import Word, reduced
from ..core._limits import brief
from ._expansion import require_readable
from ._parser import Reader

Names = tuple[str, ...]


def is_integer(value: Any) -> bool:
    return isinstance(value, numbers.Integral) and not isinstance(value, bool)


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


def _signed_letters(names: Names, word: Any) -> Iterable[Any]:
    if isinstance(word, FreeGroupElement) and isinstance(word.parent(), FreeGroup_class):
        if word.parent().variable_names() == names:
            return word.Tietze()
        raise TypeError(f"{brief(word)} belongs to another group: {word.parent()}")
    if isinstance(word, ElementLibGAP | GapElement):
        element = libgap(word)
        if element.IsAssocWord() and tuple(map(str, _names_of_gap_word()(element))) == names:
            return element.LetterRepAssocWord().sage()
        raise TypeError(f"{brief(word)} is not an element of the free group on {', '.join(names)}")
    if is_integer(word) and word == 1:
        return ()
    if isinstance(word, str):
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
    return map(int, word)


def is_list_in_text(text: str) -> bool:
    return text.lstrip().startswith("[") and text.rstrip().endswith("]")


def read_letters(names: Names, word: Any, invertible: bool = True) -> Word:
    """Return the reduced word that ``word`` stands for."""
    if isinstance(word, str) and not is_list_in_text(word):
        return next(iter(_reader(names, invertible).read(word)))
    codes = [2 * x - 2 if x > 0 else -2 * x - 1 for x in map(int, _signed_letters(names, word))]
    if not invertible and any(code & 1 for code in codes):
        raise ValueError(f"{brief(word)} has an inverse, and a free monoid or free algebra has none")
    return reduced(codes)


def group_element(F: Any, word: Word) -> Any:
    return F([-(code // 2 + 1) if code & 1 else code // 2 + 1 for code in word])


def split_list(items: Any, what: str) -> list[Any]:
    """Return a list of things, given one of them, several in a text with commas, or an iterable."""
    if isinstance(items, str):
        depth, start, parts = 0, 0, []
        for match in re.finditer(r"[][(),]", items):
            depth += (match[0] in "[(") - (match[0] in "])")
            if match[0] == "," and depth == 0:
                parts.append(items[start : match.start()])
                start = match.end()
        parts.append(items[start:])
        if len(parts) > 1 and not all(part.strip() for part in parts):
            raise ValueError(f"a comma in {brief(items)} has nothing beside it")
        return parts if items.strip() else []
    if isinstance(items, GapElement):
        return list(items) if items.IsList() else [items]
    if isinstance(items, Element | Mapping):
        return [items]
    if not isinstance(items, Iterable) or isinstance(items, bytes):
        raise TypeError(f"expected a list of {what}, not {brief(items)}")
    return list(items)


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
    if isinstance(values, str) or not isinstance(values, Iterable):
        raise TypeError(f"expected a list or a dict with one {what} for each letter, not {brief(values)}")
    values = list(values)
    if len(values) != len(names):
        raise ValueError(f"expected one {what} for each of the {len(names)} letters, but got {len(values)}")
    return values
