"""The parents that own elements, and elements that are nothing but a canonical table."""

from collections.abc import Iterable, Iterator
from typing import Any, Self

from sage.categories.sets_cat import Sets
from sage.structure.element import Element
from sage.structure.parent import Parent
from sage.structure.unique_representation import UniqueRepresentation

from ...support.aliases import Member, PlainData
from ...support.constructors import ElementMetaclass
from ...support.defaults import WithoutGenerators, WithoutScalars
from ...support.errors import unless_outside
from ...support.storage import Stored
from .instances import Instances


class Collection(Stored, WithoutGenerators, UniqueRepresentation, Parent):
    """A parent whose calls and membership tests both go through ``_member``."""

    def _member(self, x: Member) -> Member:
        """Return ``x`` as an element, or raise an error that says why; mark it ``outside`` if it proves that."""
        raise NotImplementedError

    def __call__(self, x: Member) -> Member:
        return self._member(x)

    def _element_constructor_(self, x: Member) -> Member:
        return self._member(x)

    def __contains__(self, x: object) -> bool:
        return unless_outside(lambda: self._member(x) is not None)


class Family(Collection):
    """All objects of one kind. The finite sets are facades over it, so equality needs no coercion."""

    def __init__(self) -> None:
        Parent.__init__(self, category=Sets())

    def _elements(self, tables: Iterable[Any]) -> Iterator[Member]:
        return Instances(self.element_class, Element._set_parent, self, tables)

    def _element(self, table: PlainData) -> Member:
        return next(self._elements([table]))


class TableElement(Stored, WithoutScalars, Element, metaclass=ElementMetaclass):
    """An immutable element, equal to those of its parent that have its table."""

    __slots__ = ("_table",)  # listing then makes no dict for an element
    _table: Any

    def __eq__(self, other: object) -> bool:
        return isinstance(other, TableElement) and self.parent() is other.parent() and self._table == other._table

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._table)

    def __copy__(self) -> "TableElement":
        return self

    def __bool__(self) -> bool:
        return True

    def subs(self, *arguments: Any, **keywords: Any) -> Any:
        """
        Refuse to substitute. Sage's default would return the object unchanged.

        INPUT:

        - ``arguments``, ``keywords`` -- ignored

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: Subgroup(F, [a]).subs(a=b)
            Traceback (most recent call last):
            ...
            TypeError: cannot substitute in a subgroup; make one from the new words
        """
        raise TypeError(f"cannot substitute in a {self._kind}; make one from the new words")

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.parent(), memoryview(self._table)


class OrderedByInclusion:
    """All four comparisons, from ``_is_inside`` and from ``_peer``, which checks the other operand."""

    def _peer(self, other: Any) -> Self:
        raise NotImplementedError

    def _is_inside(self, other: Self) -> bool:
        raise NotImplementedError

    def __le__(self, other: Any) -> bool:
        return self._is_inside(self._peer(other))

    def __ge__(self, other: Any) -> bool:
        return self._peer(other)._is_inside(self)

    def __lt__(self, other: Any) -> bool:
        peer = self._peer(other)
        return self != peer and self._is_inside(peer)

    def __gt__(self, other: Any) -> bool:
        return self._peer(other) < self
