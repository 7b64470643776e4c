"""
A digest of a job that is the same in every process.

A pickle will not do: it holds the file and line of a function, which change
whenever it is typed again, and the caches of Sage's objects. So those objects
count by how they print. That may be a mere summary, such as "Finite poset
containing 4 elements", so a checkpoint also keeps them, to compare.
"""

import dis
import hashlib
import sys
from collections.abc import Iterator
from enum import EnumMeta
from functools import cached_property
from pathlib import Path
from types import BuiltinFunctionType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any

from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.misc.cachefunc import CachedFunction
from sage.misc.lazy_import import LazyImport
from sage.structure.dynamic_class import DynamicMetaclass
from sage.structure.element import Element, Matrix, RingElement
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

from ...support.former_names import name_before_format_3, name_in_format_3, public_name
from ...support.storage import Stored


def _is_library(module: str) -> bool:
    """Return whether a module is installed, and not the user's own. A prompt is the user's, whatever started it."""
    if module == "__main__":
        return False
    if module.partition(".")[0] in ("sage", "sage_ideals", *sys.stdlib_module_names):
        return True
    return "site-packages" in Path(getattr(sys.modules.get(module), "__file__", None) or "").parts


def is_installed(value: Any) -> bool:
    """Return whether the name of a function or class is enough to tell it."""
    return _is_library(value.__module__ or "__main__") and "<" not in value.__qualname__


def _global_names(code: CodeType) -> Iterator[str]:
    yield from (step.argval for step in dis.get_instructions(code) if step.opname in ("LOAD_GLOBAL", "LOAD_NAME"))
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _global_names(constant)


def _parts_of_function(function: FunctionType) -> list[Any]:
    names = dict.fromkeys(_global_names(function.__code__))
    used = [function.__globals__.get(name, name) for name in names]
    closure = [cell.cell_contents for cell in function.__closure__ or ()]
    return [function.__code__, function.__defaults__, function.__kwdefaults__, closure, used]


def _parts(value: Any, version: int) -> tuple[str, list[Any]]:
    """Return a label, and the values that complete the description."""
    if type(value) is LazyImport:
        return _parts(value._get_object(), version)
    if value is None or isinstance(value, str | bytes | float | complex | bool):
        return repr(value), []
    if isinstance(value, int):
        return hex(value), []
    if isinstance(value, list | tuple):
        return f"{type(value).__name__} of {len(value)}", list(value)
    if isinstance(value, dict):
        return "dict", [list(value.items())]
    if isinstance(value, set | frozenset):
        return "set", sorted(value, key=lambda member: fingerprint(member, version)[0])
    if isinstance(value, CodeType):
        # Local and global names are left out: a script numbers its constants, and callees count by their content.
        steps = [step for step in dis.get_instructions(value) if step.opname != "LOAD_GLOBAL"]
        return "code", [value.co_code, value.co_consts, [step.argval for step in steps if step.opcode in dis.hasname]]
    if isinstance(value, ModuleType):
        source = None if _is_library(value.__name__) else getattr(value, "__file__", None)
        return value.__name__, [Path(source).read_bytes()] if source else []
    if isinstance(value, CachedFunction):
        return "cached", [value.f, getattr(value, "_instance", None)]
    if isinstance(value, MethodType):
        if version < 4 and isinstance(owner := value.__self__, Stored) and owner._in_release_1() is not owner:
            value = getattr(owner._in_release_1(), value.__name__, value)
        return "method", [value.__func__, value.__self__]
    if isinstance(value, BuiltinFunctionType):
        return value.__qualname__, [value.__self__]
    if isinstance(value, FunctionType) and not is_installed(value):
        return "function", _parts_of_function(value)
    if isinstance(value, type) and not is_installed(value):
        members = [item for name, item in vars(value).items() if isinstance(item, FunctionType) or name[0] != "_"]
        return "class", [value.__bases__, members]
    if isinstance(value, Stored):
        return "stored", [(value if version > 3 else value._in_release_1())._stored_form(facts=False)[1:]]
    if isinstance(value, GapElement):
        return str(value), []  # its repr is a summary, which changes as GAP learns more
    if value is libgap or isinstance(value, Element | Parent):
        parent = [value.parent()] if isinstance(value, Element) else []
        users_class = [] if is_installed(type(value)) else [type(value)]
        return repr(value.list() if isinstance(value, Matrix) else value), parent + users_class
    if isinstance(value, FunctionType) and value.__module__.startswith("sage_ideals."):
        name = public_name if version > 3 else name_in_format_3 if version == 3 else name_before_format_3
        return f"sage_ideals {name(value)}", [None]
    if hasattr(value, "__qualname__"):
        wrapped = [value.__wrapped__] if hasattr(value, "__wrapped__") else []
        library = str(getattr(value, "__module__", "")).partition(".")[0]  # libraries move things between modules
        return f"{library} {value.__qualname__}", [*wrapped, getattr(value, "__self__", None)]
    try:
        recipe = value.__reduce_ex__(4)
    except TypeError:  # an open file or a lock has no content to compare
        return type(value).__qualname__, []
    if isinstance(recipe, str):
        return recipe, []
    return "object", [list(part) if isinstance(part, Iterator) else part for part in recipe]


def _is_setting(name: str) -> bool:
    return not (name.startswith("__") and name.endswith("__")) and not name.startswith(("_abc_", "_cached", "_cache__"))


def _attributes(value: Any) -> list[Any]:
    """Return what the user may have set on a class, a function or an object, and format 1 overlooks."""
    if isinstance(value, property):
        return [value.fget]
    if isinstance(value, cached_property):
        return [value.func]
    if isinstance(value, ModuleType):
        plain = int | float | str | tuple | list | dict | RingElement
        names = {} if _is_library(value.__name__) else vars(value)
        return [[name, item] for name, item in names.items() if _is_setting(name) and isinstance(item, plain)]
    owner = value if isinstance(value, type | FunctionType) else type(value)
    is_copied = not isinstance(value, type | SageObject) and not hasattr(value, "__qualname__")
    if is_copied or isinstance(value, EnumMeta | DynamicMetaclass) or not _is_users(owner):
        return []
    settings = [[name, item] for name, item in getattr(value, "__dict__", {}).items() if _is_setting(name)]
    return settings if owner is value else [owner, *settings]


def _is_users(owner: type | FunctionType) -> bool:
    """Sage gives an object a class of its own making, whose first base is the one that was written."""
    return not is_installed(owner.__bases__[0] if isinstance(owner, DynamicMetaclass) else owner)


def _may_be_summarised(value: Any) -> bool:
    return isinstance(value, Element | Parent) and not isinstance(value, Stored | RingElement)


def contents(value: Any, version: int = 4) -> Iterator[tuple[Any, str]]:
    """Yield ``value`` and all that it is made of or uses, each with its description."""
    seen: dict[int, tuple[int, Any]] = {}
    stack = [value]
    parts: list[Any]
    while stack:
        value = stack.pop()
        if id(value) in seen:
            label, parts = f"again {seen[id(value)][0]}", []
        else:
            label, parts = _parts(value, version)
            parts += _attributes(value) if version > 1 else []
            # Only what can contain itself is numbered: whether equal constants are one object is an accident.
            if parts and not isinstance(value, tuple | CodeType | SageObject | frozenset):
                seen[id(value)] = len(seen), value
        yield value, f"{len(label)} {len(parts)} {label}"
        stack += parts


def fingerprint(value: Any, version: int) -> tuple[str, list[Any]]:
    """Return the digest, and in order the values of which it may have seen only a summary."""
    digest, summarised = hashlib.sha256(), []
    for part, description in contents(value, version):
        digest.update(description.encode(errors="backslashreplace"))
        if _may_be_summarised(part):
            summarised.append(part)
    return digest.hexdigest(), summarised
