"""Alphabets, and the words of a free monoid, which users see as strings."""

import re
from collections.abc import Iterable, Mapping, Set
from functools import lru_cache
from typing import Any

from sage.monoids.free_monoid_element import FreeMonoidElement

from ...support.aliases import AlphabetLike, GeneratorsLike, WordLike
from ...support.arguments import brief, is_integer, read_list
from .free_groups import read_letters
from .free_words import Word
from .lists import split_list
from .printing import format_word

Alphabet = tuple[str, ...]
_LETTER = r"[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]_?[0-9]+|[^\W\d_⁰¹²³⁴⁵⁶⁷⁸⁹]"


def read_alphabet(alphabet: AlphabetLike) -> Alphabet:
    """Return the letters of ``'ab'``, ``'x0, x1'``, ``'01'`` or a list, in the order given."""
    if isinstance(alphabet, str):
        names = re.findall(r"[^\s,]+" if re.search(r"[\s,]", alphabet) else _LETTER + "|.", alphabet)
    elif isinstance(alphabet, Iterable) and not isinstance(alphabet, set | frozenset):
        names = [str(name) for name in read_list(alphabet, "letters")]
    else:
        raise TypeError(f"an alphabet is a string or a list of letters in order, not {brief(alphabet)}")
    if not names:
        raise ValueError("an alphabet needs at least one letter")
    if not all(name.isidentifier() for name in names) and any(len(name.strip()) != 1 for name in names):
        raise ValueError(f"the letters must be all names or all single characters, unlike {brief(names)}")
    if len(set(names)) != len(names):
        raise ValueError(f"the alphabet {brief(names)} repeats a letter")
    return tuple(names)


def in_natural_order(names: Iterable[str]) -> list[str]:
    """Sort letters so that ``x2`` comes before ``x10``."""
    return sorted(names, key=lambda name: (name.rstrip("0123456789"), len(name), name))


def _as_text(word: WordLike) -> Any:
    """Return Sage's words and lists of names as text."""
    if isinstance(word, FreeMonoidElement):
        return str(word)
    if isinstance(word, str | Mapping | Set) or not isinstance(word, Iterable):
        return word
    letters = read_list(word, "letters")
    if isinstance(word, list | tuple) and all(map(is_integer, letters)):
        return word
    return (" " if all(str(letter).isidentifier() for letter in letters) else "").join(map(str, letters))


def alphabet_of(words: Iterable[Any], alphabet: AlphabetLike = None) -> Alphabet:
    """Return ``alphabet`` if it is given, and else the letters of ``words``, sorted."""
    if alphabet is not None:
        return read_alphabet(alphabet)
    texts = {text for text in map(_as_text, words) if isinstance(text, str)}
    names = {name for text in texts for name in re.findall(_LETTER, text)}
    if not names and texts - {"", "1"}:
        names = {character for text in texts for character in text if not character.isspace()}
    return read_alphabet(in_natural_order(names) or "ab")


@lru_cache(maxsize=64)
def _signed_letters(alphabet: Alphabet) -> dict[str, int] | None:
    return {name: 2 * x for x, name in enumerate(alphabet)} if max(map(len, alphabet)) == 1 else None


def read_monoid_word(alphabet: Alphabet, word: WordLike) -> Word:
    word, signed = _as_text(word), _signed_letters(alphabet)
    if isinstance(word, str) and signed is not None and signed.keys() >= set(word.strip()):
        return tuple(map(signed.__getitem__, word.strip()))
    if not all(name.isidentifier() for name in alphabet) and word:
        raise ValueError(f"{brief(word)} is not a string of the letters {', '.join(alphabet)}")
    return read_letters(alphabet, word, invertible=False)


def read_monoid_words(words: GeneratorsLike, alphabet: AlphabetLike) -> tuple[Alphabet, list[Word]]:
    items = split_list(words, "words", commutators=False)
    letters = alphabet_of(items, alphabet)
    return letters, [read_monoid_word(letters, item) for item in items]


def _joint(alphabet: Alphabet) -> str:
    return "" if _signed_letters(alphabet) else "*"


def spell(alphabet: Alphabet, word: Word) -> str:
    """Return the string that stands for a word: every letter, with ``*`` between long names."""
    return _joint(alphabet).join([alphabet[signed // 2] for signed in word])


def pretty(alphabet: Alphabet, word: Word, tex: bool = False) -> str:
    return format_word(word, alphabet, tex, _joint(alphabet))
