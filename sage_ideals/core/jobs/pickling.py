"""
Pickles of what a job uses, and of what it finds.

cloudpickle sends a class that the user wrote as a copy. That suits the way out.
On the way back, instances of a copy would be unequal to those of the original,
so there such a class goes by name, and the receiver looks for it in the job.
"""

import io
import operator
import pickle
from collections.abc import Callable
from functools import cache
from pkgutil import resolve_name
from types import FunctionType, MethodType, ModuleType
from typing import Any

import cloudpickle
import sage.all
from sage.groups.libgap_wrapper import ElementLibGAP, ParentLibGAP
from sage.libs.gap.element import GapElement, GapElement_String
from sage.libs.gap.libgap import libgap
from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass

from ...support.aliases import GapObject, SageGroup, SageGroupElement
from ...support.arguments import brief
from .fingerprint import is_installed


@cache
def _names_in_sage() -> dict[int, str]:
    names = {id(libgap): "sage.libs.gap.libgap:libgap"}
    for name, value in vars(sage.all).items():
        if type(value) is LazyImport or not (
            name.startswith("_") or isinstance(value, type | FunctionType | ModuleType)
        ):
            names[id(value)] = f"sage.all:{name}"
    return names


def _subgroup(ambient: SageGroup, generators: list[SageGroupElement]) -> SageGroup:
    return ambient.subgroup(generators)


def _in_subgroup(subgroup: SageGroup, element: SageGroupElement) -> SageGroupElement:
    return subgroup.element_class(subgroup, element.gap())


def _names_letters(value: GapObject) -> bool:
    """Return whether GAP writes ``value`` with the names of generators, which mean nothing in another process."""
    pending = [value]
    while pending:
        part = pending.pop()
        if part.IsList():
            pending += [] if part.IsString() or part.IsRange() else list(part)
        elif part.IsGroup():
            pending.append(part.One())
        elif (
            part.IsAssocWord()
            or part.IsElementOfFpGroup()
            or part.IsMultiplicativeElementWithInverseByPolycyclicCollector()
        ):
            return True
    return False


class _Pickler(cloudpickle.Pickler):
    """Sends by name what Sage's prompt provides, such as ``libgap``, and by value what was typed there."""

    def reducer_override(self, value: Any) -> Any:
        if id(value) in _names_in_sage():
            return resolve_name, (_names_in_sage()[id(value)],)
        if type(value) is LazyImport:
            return operator.getitem, ([value._get_object()], 0)
        if type(value) is CachedFunction and value.f.__module__ == "__main__":
            return CachedFunction, (value.f,)
        if type(value) is MethodType and not isinstance(value.__func__, FunctionType):
            return value.__reduce__()  # by name: cloudpickle would send the function, and cannot if it is Cython's
        if isinstance(value, DynamicMetaclass):
            return NotImplemented  # Sage knows how to make its classes again, and cloudpickle would copy them
        if isinstance(value, GapElement_String):
            return libgap, (value.sage(),)  # Sage would run the text in GAP
        if isinstance(value, GapElement) and _names_letters(value):
            raise TypeError(f"GAP cannot read its own {brief(value)} back; use Sage's group or element in its place")
        # Sage's own pickles forget the ambient group.
        if isinstance(value, ParentLibGAP) and value.is_subgroup():
            return _subgroup, (value.ambient(), [value.ambient()(x.gap()) for x in value.gens()])
        if (
            isinstance(value, ElementLibGAP)
            and isinstance(group := value.parent(), ParentLibGAP)
            and group.is_subgroup()
        ):
            return _in_subgroup, (group, group.ambient()(value.gap()))
        return super().reducer_override(value)


def dumps(value: Any) -> bytes:
    """Return a pickle that any process with Sage can load."""
    stream = io.BytesIO()
    _Pickler(stream).dump(value)
    return stream.getvalue()


def is_users_class(value: Any) -> bool:
    return isinstance(value, type) and not isinstance(value, DynamicMetaclass) and not is_installed(value)


def name_of(cls: type) -> str:
    return f"{cls.__module__}.{cls.__qualname__}"


class _ResultPickler(_Pickler):
    def __init__(self, stream: io.BytesIO) -> None:
        super().__init__(stream)
        self._references: dict[type, tuple[str, bytes | None]] = {}

    def persistent_id(self, value: Any) -> Any:
        if not is_users_class(value):
            return None
        if value not in self._references:
            self._references[value] = name_of(value), try_dumps(dumps, value)
        return self._references[value]


def dumps_result(value: Any) -> bytes:
    """Return a pickle for :func:`load_result`."""
    stream = io.BytesIO()
    _ResultPickler(stream).dump(value)
    return stream.getvalue()


def load_result(stream: io.BufferedIOBase, original: Callable[[str], type | None]) -> Any:
    """Read a result. ``original`` finds a user's class by its name; one that it does not find comes as a copy."""

    class Unpickler(pickle.Unpickler):
        def persistent_load(self, reference: tuple[str, bytes | None]) -> Any:
            name, copy = reference
            if found := original(name):
                return found
            if copy is None:
                raise TypeError(f"the class {name} cannot be sent from a worker")
            return pickle.loads(copy)

    return Unpickler(stream).load()


def try_dumps(dump: Callable[[Any], bytes], value: Any) -> bytes | None:
    try:
        return dump(value)
    except Exception:  # a job on this machine's cores may use what cannot be pickled
        return None
