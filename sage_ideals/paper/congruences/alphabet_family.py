"""What prefix codes and congruences share: an alphabet, and one parent for each."""

from functools import cached_property

from ...core.drawing.drawable import DrawnAsPicture
from ...core.graphs.conjugacy import whole_group
from ...core.graphs.table import Table
from ...core.graphs.trees import DepthFirstTree
from ...core.sets.families import Family, TableElement
from ...core.words.alphabets import Alphabet
from ...core.words.printing import format_letters
from ...support.aliases import Member, PlainData
from ...support.arguments import brief
from ...support.errors import outside, refusal_means_outside


class OnAlphabet(DrawnAsPicture, TableElement):
    @cached_property
    def _tree(self) -> DepthFirstTree:
        return DepthFirstTree(self._table)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Member:
        family, entries = arguments
        return family._element(Table(entries, len(family._alphabet)))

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

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._alphabet,)

    def _repr_(self) -> str:
        return f"{self._plural} on {{{format_letters(self._alphabet)}}}"

    def _member(self, x: Member) -> OnAlphabet:
        is_written = isinstance(x, list | tuple | set | frozenset | dict) or (isinstance(x, str) and bool(x.strip()))
        with refusal_means_outside():
            member = self.Element(x, self._alphabet) if is_written else x
        if not isinstance(member, OnAlphabet) or member.parent() is not self:
            raise outside(TypeError(f"{brief(x)} is not in {self}"))
        return member

    def _an_element_(self) -> Member:
        return self._element(whole_group(len(self._alphabet)))

    def _require_binary(self, what: str) -> None:
        if len(self._alphabet) != 2:
            raise ValueError(f"{what} exists for two letters only, not for {len(self._alphabet)}")
