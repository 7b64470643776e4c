"""Sage's free groups, and every form in which a word may come."""

import re
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache
from typing import NoReturn

from sage.combinat.words.finite_word import FiniteWord_class
from sage.groups.free_group import FreeGroup_class, FreeGroupElement
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.libs.gap.element import GapElement
from sage.monoids.free_monoid_element import FreeMonoidElement

from ...support.aliases import GapObject, GeneratorsLike, SageFreeGroup, SageGroupElement, Unread, WordLike
from ...support.arguments import brief, is_array, is_integer
from ...support.errors import outside
from ...support.gap import gap_function
from .expansion import require_readable
from .free_words import Word, reduced
from .lists import is_list_in_text, refuse_lone_word, split_list
from .numbered import read_plain_numbers
from .parser import Reader

Names = tuple[str, ...]


@lru_cache(maxsize=64)
def reader_of(names: Names, invertible: bool) -> Reader:
    return Reader(names, invertible)


def _signed(letter: int) -> int:
    return 2 * letter - 2 if letter > 0 else -2 * letter - 1


_MIDDLE = 64
_AS_STRING = f"word -> STRING_SINTLIST(LetterRepAssocWord(word) + {_MIDDLE})"
_NAMES = "word -> FamilyObj(word)!.names"  # GAP documents no way from a word to the letters that it does not use
_SIGNED_OF_BYTE = bytes(_signed(byte - _MIDDLE) % 256 for byte in range(256))


def refuse_other_names(word: object, theirs: Names, ours: Names, what: str) -> NoReturn:
    error = TypeError(f"{brief(word)} belongs to another {what}")
    raise error if set(theirs) == set(ours) else outside(error)


def gap_letter_names(element: GapObject) -> Names:
    return tuple(map(str, gap_function(_NAMES)(element)))


def word_from_gap(element: GapObject, g: int) -> Word:
    """Return a word of a free group of GAP's on ``g`` letters."""
    if g >= _MIDDLE:
        return tuple(_signed(int(letter)) for letter in element.LetterRepAssocWord())
    # A string leaves GAP a hundred times faster than a list of integers. An empty one comes as a list.
    return tuple((gap_function(_AS_STRING)(element).sage() or "").encode().translate(_SIGNED_OF_BYTE))


def _read_element(names: Names, word: Unread) -> Word:
    element = word if isinstance(word, GapElement) else word.gap()
    if isinstance(word, FreeGroupElement) and isinstance(word.parent(), FreeGroup_class):
        if word.parent().variable_names() != names:
            refuse_other_names(word, word.parent().variable_names(), names, f"group: {word.parent()}")
    elif element.IsList() and all(letter.IsInt() for letter in element):
        return _read_list(names, [int(letter) for letter in element])
    elif not element.IsAssocWord():
        raise outside(TypeError(f"{brief(word)} is not an element of the free group on {', '.join(names)}"))
    elif (theirs := gap_letter_names(element)) != names:
        refuse_other_names(word, theirs, names, f"group than the free group on {', '.join(names)}")
    return word_from_gap(element, len(names))


def _read_list(names: Names, word: Unread) -> Word:
    if type(word) in (list, tuple) and (plain := read_plain_numbers(word, len(names))) is not None:
        return plain
    if is_integer(word) and word == 1:
        return ()
    if isinstance(word, str):
        word = re.findall(r"[^\s,]+", word.strip()[1:-1].replace("−", "-"))
        word = [int(letter) if re.fullmatch("[-+]?[0-9]{1,9}", letter) else letter for letter in word]
    if not isinstance(word, list | tuple) and not (is_array(word) and word.ndim == 1):
        raise outside(TypeError(f"{brief(word)} is not a word: give text, an element or a list of signed letters"))
    for place, letter in enumerate(word, 1):
        if not is_integer(letter) or not 0 < abs(int(letter)) <= len(names):
            raise ValueError(
                f"unknown letter {brief(letter)} at position {place}: in a list, the letters are 1 to {len(names)}"
                " and their inverses are negative"
            )
    return reduced(map(_signed, map(int, word)))


def read_letters(names: Names, word: WordLike, invertible: bool = True) -> Word:
    """Return the reduced word that ``word`` stands for."""
    if invertible and type(word) is tuple:
        return _read_list(names, word)
    if isinstance(word, FreeMonoidElement):
        if word.parent().variable_names() != names:
            refuse_other_names(word, word.parent().variable_names(), names, f"monoid: {word.parent()}")
        return tuple(2 * names.index(str(letter)) for letter, power in word for _ in range(power))
    if isinstance(word, FiniteWord_class):
        word = list(word) if all(map(is_integer, word)) else " ".join(map(str, word))
    if isinstance(word, str) and not is_list_in_text(word):
        return next(iter(reader_of(names, invertible).read(word)))
    letters = (_read_element if isinstance(word, ElementLibGAP | GapElement) else _read_list)(names, word)
    if not invertible and any(signed & 1 for signed in letters):
        raise ValueError(f"{brief(word)} has an inverse, and a free monoid or free algebra has none")
    return letters


def numbered_letters(word: Sequence[int]) -> list[int]:
    """Return a word as Sage and GAP list it: from 1, with inverses negative."""
    return [-(signed // 2 + 1) if signed & 1 else signed // 2 + 1 for signed in word]


def group_element(F: SageFreeGroup, word: Word) -> SageGroupElement:
    return F(numbered_letters(word))


def read_each(read: Callable[[WordLike], Word], items: Iterable[WordLike]) -> tuple[Word, ...]:
    words, letters = [], 0
    for item in items:
        words.append(read(item))
        letters += len(words[-1])
        require_readable(letters)
    return tuple(words)


def read_words(read: Callable[[WordLike], Word], words: GeneratorsLike, g: int) -> tuple[Word, ...]:
    """Return the words of a list in any form, each read by ``read``."""
    items = split_list(words, "words")
    refuse_lone_word(words, items, g)
    return read_each(read, items)
