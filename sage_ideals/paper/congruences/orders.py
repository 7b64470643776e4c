"""
The dictionary order, the twisted order, and twisting in general.

A word is a string, with ``''`` or ``'1'`` for the empty word. The two orders
are given as keys for ``sorted``::

    sage: from sage_ideals import *
    sage: P = ['', 'a', 'b', 'ba', 'bb']
    sage: sorted(P, key=twisted_key)
    ['a', '', 'ba', 'b', 'bb']
"""

from collections.abc import Iterable
from typing import Any

from ...core.words.alphabets import read_alphabet, read_monoid_word
from ...core.words.free_groups import read_letters
from ...core.words.free_words import Word
from ...support.aliases import AlphabetLike, WordLike
from ...support.arguments import brief

__all__ = ["dictionary_key", "twist", "twisted_key"]


def dictionary_key(word: WordLike, alphabet: AlphabetLike = "ab") -> Word:
    """
    Return a key that sorts words in dictionary order: a prefix comes first.

    INPUT:

    - ``word`` -- a word, in any form
    - ``alphabet`` -- (default: ``'ab'``) the letters in order, as a string or a list

    EXAMPLES::

        sage: from sage_ideals import *
        sage: sorted(['b', 'ab', 'a^2', 'a'], key=dictionary_key)
        ['a', 'a^2', 'ab', 'b']
        sage: dictionary_key('b', alphabet='ba') < dictionary_key('a', alphabet='ba')
        True
    """
    return read_monoid_word(read_alphabet(alphabet), word)


def twisted_key(word: WordLike, alphabet: AlphabetLike = "ab") -> tuple[Word, int]:
    """
    Return a key that sorts words in the twisted order.

    Words that differ only by a final run of the first letter form an interval
    of the dictionary order, which is reversed. As in Theorem 3, the inverse of
    the first letter is allowed, and follows that letter's powers.

    INPUT:

    - ``word`` -- a word, in any form
    - ``alphabet`` -- (default: ``'ab'``) the letters in order, as a string or a list

    EXAMPLES::

        sage: from sage_ideals import *
        sage: sorted(['1', 'a', 'a^-1', 'b', 'ba', 'b^2'], key=twisted_key)
        ['a', '1', 'a^-1', 'ba', 'b', 'b^2']
    """
    letters = read_alphabet(alphabet)
    try:
        signed_letters = read_monoid_word(letters, word)
    except ValueError:
        if read_letters(letters, word) != (1,):
            raise
        return (), 1
    end = len(signed_letters)
    while end and signed_letters[end - 1] == 0:
        end -= 1
    return signed_letters[:end], end - len(signed_letters)


def twist(blocks: Iterable[Iterable[Any]]) -> list[Any]:
    """
    Return the elements of an ordered partition in twisted order: the blocks in order, each one reversed.

    INPUT:

    - ``blocks`` -- a list of lists, or an ordered set partition

    EXAMPLES::

        sage: from sage_ideals import *
        sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
        sage: twist([[1, 2, 3], [4], [5, 6]])
        [3, 2, 1, 4, 6, 5]
        sage: twist(C.left_branches()) == sorted(C.prefixes(), key=twisted_key)
        True
    """
    order: dict[Any, None] = {}
    for block in blocks:
        # The blocks of Sage's ordered set partitions are sets, which have no order but that of their elements.
        unordered = isinstance(block, set | frozenset) or hasattr(block, "issubset")
        for element in reversed(sorted(block) if unordered else list(block)):
            if element in order:
                raise ValueError(f"the blocks are no partition: {brief(element)} occurs twice")
            order[element] = None
    return list(order)
