"""The parent of all prefix codes, or of all congruences, on one alphabet."""

from typing import Any

from ..core._limits import brief
from ..enumeration._families import Family, TableElement
from ._alphabets import Alphabet
from ._printing import format_letters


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
