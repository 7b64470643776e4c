"""The spheres and balls of an automatic group. The word acceptor ranks them, as the paper's walk does its tables."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from sage.rings.integer import Integer

from ...core.sets.ranked import RankedSet
from ...support.aliases import IntegerLike, NumPyArray, PlainData, SageInteger, WordLike
from ...support.arguments import brief
from ...support.errors import outside

if TYPE_CHECKING:
    from .automatic_group import AutomaticGroup, AutomaticGroupElement

__all__ = ["ElementsOfLengths"]


class ElementsOfLengths(RankedSet):
    """
    A sphere or a ball of an :class:`AutomaticGroup`, in shortlex order.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = AutomaticGroup('<a, b | aba = bab>').sphere(100); S
        Elements of length 100 in Automatic group < a, b | a*b*a*b^-1*a^-1*b^-1 >
        sage: S.rank(S[10^20]) == 10^20
        True
    """

    _kind = "elements of some lengths"

    def __init__(self, W: "AutomaticGroup", least: int, most: int) -> None:
        self._group, self._least, self._most = W, least, most
        self._lengths = range(least, int(min(most, W._language.longest)) + 1)
        super().__init__(facade=W)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._group, self._least, self._most

    def _repr_(self) -> str:
        return f"Elements of length {'at most ' * (self._least < self._most)}{self._most} in {self._group}"

    @cached_property
    def _counts(self) -> list[NumPyArray]:
        return self._group._language.counts(self._lengths[-1])

    def _member(self, x: WordLike) -> "AutomaticGroupElement":
        if len((element := self._group._element_constructor_(x))._word) not in self._lengths:
            raise outside(ValueError(f"{brief(element)} has length {element.length()}, so it is not in {self}"))
        return element

    def _count(self) -> SageInteger:
        return Integer(sum(self._counts[length][0] for length in self._lengths))

    def _is_empty(self) -> bool:
        return not self._lengths

    def _rank(self, member: "AutomaticGroupElement") -> SageInteger:
        targets, columns = self._group._language.targets, self._group._structure.columns.of_letter
        rank, state = sum(self._counts[length][0] for length in range(self._least, len(member._word))), 0
        for done, signed in enumerate(member._word, 1):
            rank += self._counts[len(member._word) - done][targets[state, : columns[signed]]].sum()
            state = targets[state, columns[signed]]
        return Integer(rank)

    def _words(self, length: int, skipped: int) -> Iterator[tuple[int, ...]]:
        targets, letters = self._group._language.targets, self._group._structure.columns.letters
        word: list[int] = []
        pending = [(0, 0, 0)]  # how many letters lead to a state, the last of them, and the state
        while pending:
            done, signed, state = pending.pop()
            if (below := self._counts[length - done][state]) <= skipped:
                skipped -= below
                continue
            word[max(0, done - 1) :] = [signed][:done]
            if done == length:
                yield tuple(word)
            else:
                pending += [(done + 1, x, end) for x, end in zip(letters, targets[state].tolist()) if end >= 0][::-1]

    def _iterate_from(self, index: IntegerLike) -> Iterator["AutomaticGroupElement"]:
        W, skipped = self._group, int(index)
        for length in self._lengths:
            yield from (W.element_class(W, word) for word in self._words(length, skipped))
            skipped = max(0, skipped - self._counts[length][0])
