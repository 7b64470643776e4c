"""A sequence that cannot change, and that equals a list or a tuple with its members."""

from collections.abc import Iterable, Iterator
from typing import Any, Generic, TypeVar

Member = TypeVar("Member")


class Listing(Generic[Member]):
    def __init__(self, members: Iterable[Member]) -> None:
        self._members = list(members)

    def __len__(self) -> int:
        return len(self._members)

    def __iter__(self) -> Iterator[Member]:
        return iter(self._members)

    def __getitem__(self, index: Any) -> Any:
        return self._members[index]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Listing | list | tuple) and self._members == list(other)

    def __hash__(self) -> int:
        return hash(tuple(self._members))

    def __repr__(self) -> str:
        return repr(self._members)
