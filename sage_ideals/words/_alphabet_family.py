"""What prefix codes and congruences share: an alphabet, and one parent for each."""

from functools import cached_property
from typing import Any

from ..core._limits import brief
from ..core._tree import DepthFirstTree
from ..enumeration._families import Family, TableElement
from ._alphabets import Alphabet
from ._drawable import DrawnAsPicture
from ._printing import format_letters


class OnAlphabet(DrawnAsPicture, TableElement):
    @cached_property
    def _tree(self) -> DepthFirstTree:
        return DepthFirstTree(self._table, len(self.alphabet()))

    def alphabet(self) -> Alphabet:
        """
        Return the letters, in order.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.alphabet()
            ('a', 'b')
        """
        return self.parent()._alphabet


class AlphabetFamily(Family):
    """All objects of one kind on an alphabet."""

    _plural: str

    def __init__(self, alphabet: Alphabet) -> None:
        self._alphabet = alphabet
        super().__init__()

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._alphabet,)

    def _repr_(self) -> str:
        return f"{self._plural} on {{{format_letters(self._alphabet)}}}"

    def _member(self, x: Any) -> Any:
        member = self.Element(x, self._alphabet) if isinstance(x, list | tuple | set | frozenset | dict) else x
        if not isinstance(member, TableElement) or member.parent() is not self:
            raise TypeError(f"{brief(x)} is not in {self}")
        return member

    def _an_element_(self) -> Any:
        return self._element((0,) * len(self._alphabet))

    def _require_binary(self, what: str) -> None:
        if len(self._alphabet) != 2:
            raise ValueError(f"{what} exists for two letters only, not for {len(self._alphabet)}")
