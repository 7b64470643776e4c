"""
The stored form of every parent and element: plain data with a format version.

An object is pickled as ``sage_ideals._restore(version, kind, arguments)``. No
class or module of the package is named, so files can move. Each argument is a
pair of a tag and plain data. Format 2 has more tags, and the relations that an ideal remembers.
Format 3 has more tags again, and the degrees of a two-sided ideal.
"""

from array import array
from collections.abc import Sequence
from typing import Any, ClassVar

from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.structure.parent import Parent

from .aliases import PlainData
from .facts import Facts, facts_of, with_facts
from .group_algebras import group_algebra, group_of
from .plain_parents import describe, describe_or_pickle, rebuild, with_global_order

FORMAT = 3
_LONGEST_TUPLE = 10**6  # a judgement: a tuple of so many integers takes some 40 MB

_kinds: dict[str, Any] = {}


class Stored:
    """A class that is stored under the name ``_kind``, as the arguments that rebuild it."""

    _kind: ClassVar[str]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if "_kind" in vars(cls):
            _kinds.setdefault(cls._kind, cls)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        """Return parents, other stored objects, plain data, and the ``memoryview`` of a table."""
        raise NotImplementedError

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return cls(*arguments)

    def _stored_form(self, facts: bool) -> tuple[int, str, PlainData]:
        """Without ``facts``, it does not depend on where its groups came from, and stays as in format 1: checkpoints hash it."""
        return FORMAT if facts else 1, self._kind, tuple(_describe(each, facts) for each in self._stored_arguments())

    def _in_release_1(self) -> "Stored":
        """Return the object that stood in this one's place. Its ``_stored_arguments`` may ask for the :func:`former_spelling`."""
        return self

    def _changed_since_release_1(self) -> set[str]:
        """Return the methods that now answer otherwise. A parent speaks for its elements."""
        return set()

    def __reduce__(self) -> tuple[Any, tuple[Any, ...]]:
        return _restore, self._stored_form(facts=True)


def check_format(version: int, what: str, newest: int = FORMAT) -> None:
    if version > newest:
        raise ValueError(
            f"this {what} has format {version}, but this release of sage_ideals reads formats up to {newest};"
            " upgrade sage_ideals to open it"
        )


def stored_kind(kind: str) -> type[Stored]:
    if kind not in _kinds:
        raise ValueError(f"this release of sage_ideals has no {kind!r}; upgrade sage_ideals to open it")
    return _kinds[kind]


def _restore(version: int, kind: str, arguments: Sequence[tuple[str, Any]]) -> Any:
    check_format(version, "stored object")
    return stored_kind(kind)._from_stored(*(_rebuild(*argument) for argument in arguments))


_restore.__module__ = "sage_ideals"


def _little_endian(integers: bytes) -> bytes:
    """Convert 32-bit integers between this machine's order of bytes and the stored one, either way."""
    import numpy

    return numpy.frombuffer(integers, "=i4").astype("<i4", copy=False).tobytes()


def _describe(argument: Any, facts: bool = False) -> tuple[str, PlainData]:
    if not facts and isinstance(argument, FinitelyPresentedGroup):
        return describe(getattr(argument, "_plain", argument), is_whole=False)
    if isinstance(argument, Stored):
        return "stored", argument._stored_form(facts)
    if isinstance(group := group_of(argument), Stored) and (facts or not isinstance(group, FinitelyPresentedGroup)):
        return "algebra of a stored group", (_describe(argument.base_ring(), facts), _describe(group, facts))
    if facts and isinstance(argument, FinitelyPresentedGroup) and any(known := facts_of(argument)):
        return "group with facts", (_describe(argument), tuple(known))
    if isinstance(argument, memoryview):  # a table; a long tuple would take ten times its memory
        return (
            ("integers", _little_endian(argument.tobytes()))
            if len(argument) > _LONGEST_TUPLE
            else ("data", tuple(argument))
        )
    if not isinstance(argument, Parent):
        return "data", argument
    return describe_or_pickle(argument) if facts else describe(argument, is_whole=False)


def _rebuild(tag: str, data: Any) -> Any:
    if tag == "integers":
        return array("i", _little_endian(data))
    if tag == "stored":
        return _restore(*data)
    if tag == "algebra of a stored group":
        return group_algebra(_rebuild(*data[1]), _rebuild(*data[0]))
    if tag == "group with facts":
        return with_facts(_rebuild(*data[0]), Facts(*data[1]))
    return with_global_order(data) if tag == "data" else rebuild(tag, data)
