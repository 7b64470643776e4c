"""The set of maximal prefix codes of one size."""

from typing import Any

from ...core.words.alphabets import Alphabet, read_alphabet
from ...core.words.printing import format_letters
from ...support.aliases import AlphabetLike, IntegerLike, PlainData, SageInteger
from ...support.arguments import read_size
from ..walk.formulas import prefix_code_count
from ..walk.rules import CODES
from ..walk.walk import Walk
from ..walk.walk_set import WalkSet
from .prefix_code import AllPrefixCodes

__all__ = ["PrefixCodes"]


class PrefixCodes(WalkSet):
    """
    The maximal prefix codes with ``n`` proper prefixes.

    Of two codes, the first is the one that has as a word the least node at which they differ.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``alphabet`` -- (default: ``'ab'``) the letters in order, as a string or a list

    EXAMPLES::

        sage: from sage_ideals import *
        sage: PrefixCodes(2).list()
        [Prefix code {a, ba, b^2}, Prefix code {a^2, ab, b}]
        sage: [PrefixCodes(n, 'xyz').cardinality() for n in range(6)]
        [1, 1, 3, 12, 55, 273]


    TESTS::

        sage: for n in (0, 4): TestSuite(PrefixCodes(n)).run()
    """

    _kind = "prefix codes"

    @staticmethod
    def __classcall_private__(cls: Any, n: IntegerLike, alphabet: AlphabetLike = "ab") -> "PrefixCodes":
        return cls.__classcall__(cls, read_size(n, "size"), read_alphabet(alphabet))

    def __init__(self, n: int, alphabet: Alphabet = ("a", "b")) -> None:
        super().__init__(AllPrefixCodes(alphabet), Walk(CODES, n, len(alphabet)))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._walk.n, self._family._alphabet

    def _repr_(self) -> str:
        return f"Maximal prefix codes of size {self._walk.n} on {{{format_letters(self._family._alphabet)}}}"

    def _count(self) -> SageInteger:
        return prefix_code_count(self._walk.n, self._walk.g)

    def _is_empty(self) -> bool:
        return False
