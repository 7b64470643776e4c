"""The sets of right congruences of one index."""

from typing import Any, ClassVar

from ...core.words.alphabets import Alphabet, read_alphabet
from ...core.words.printing import format_letters
from ...support.aliases import AlphabetLike, CodeLike, IntegerLike, Member, PlainData, SageInteger, Unread
from ...support.arguments import brief, read_size
from ..walk.formulas import subgroup_count
from ..walk.rules import CONGRUENCES, SUBGROUPS, Rule
from ..walk.walk import Walk
from ..walk.walk_set import WalkSet
from .congruence import AllRightCongruences
from .prefix_code import read_code

__all__ = ["RegularRightCongruences", "RightCongruences"]


class _Congruences(WalkSet):
    _rule: ClassVar[Rule]
    _plural: ClassVar[str]

    @staticmethod
    def __classcall__(cls: Any, n: IntegerLike, alphabet: AlphabetLike = "ab", code: CodeLike = None) -> Any:
        n, letters = read_size(n, "index"), read_alphabet(alphabet)
        return WalkSet.__classcall__(cls, n, letters, None if code is None else read_code(code, letters, n))

    def __init__(self, n: int, alphabet: Alphabet = ("a", "b"), code: Unread = None) -> None:
        self._code = code
        walk = Walk(self._rule, n, len(alphabet), None if code is None else code._table)
        super().__init__(AllRightCongruences(alphabet), walk)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._walk.n, self._family._alphabet, self._code

    def _repr_(self) -> str:
        where = f"{{{format_letters(self._family._alphabet)}}}" if self._code is None else brief(self._code)
        return f"{self._plural} of index {self._walk.n} on {where}"


class RightCongruences(_Congruences):
    """
    The right congruences with ``n`` classes, or those of them with the prefix code ``code``.

    The order is that of the walk: see :ref:`orders`.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``alphabet`` -- the letters in order, as a string or a list; by default ``'ab'``, or those of ``code``
    - ``code`` -- (optional) a :class:`PrefixCode`, or its words

    EXAMPLES::

        sage: from sage_ideals import *
        sage: [RightCongruences(n).cardinality() for n in range(1, 6)]
        [1, 12, 216, 5248, 160675]
        sage: RightCongruences(2)[3]
        Right congruence {a = 1, ba = b, b^2 = b}


    TESTS::

        sage: for n in (0, 2): TestSuite(RightCongruences(n)).run()
    """

    _kind, _rule, _plural = "right congruences", CONGRUENCES, "Right congruences"


class RegularRightCongruences(_Congruences):
    """
    The regular right congruences with ``n`` classes, or those of them with the prefix code ``code``.

    They come in the order of their subgroups, which on two letters is the lexicographic order of their permutations.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``alphabet`` -- the letters in order, as a string or a list; by default ``'ab'``, or those of ``code``
    - ``code`` -- (optional) a :class:`PrefixCode`, or its words

    EXAMPLES::

        sage: from sage_ideals import *
        sage: [R.to_permutation() for R in RegularRightCongruences(2)]
        [[2, 3, 1], [3, 1, 2], [3, 2, 1]]
        sage: RegularRightCongruences(3, 'xyz').cardinality()
        97


    TESTS::

        sage: TestSuite(RegularRightCongruences(3)).run()
    """

    _kind, _rule, _plural = "regular right congruences", SUBGROUPS, "Regular right congruences"

    def _admits(self, member: Member) -> bool:
        return member.is_regular() and super()._admits(member)

    def _count(self) -> SageInteger:
        return subgroup_count(self._walk.n, self._walk.g) if self._code is None else super()._count()
