"""
Where public functions and classes stood in the first release.

A pickle of a function, a class or a picture names its module, and a checkpoint
of format 1 has hashed the qualified names of the methods that its job uses.
"""

import sys
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

_MODULES = {
    "drawing._diagram": "drawing.diagram",
    "enumeration._families": "enumeration.families",
    "enumeration.ranked_set": "enumeration.finite_set",
    "ideals._quotient": "ideals.quotient",
    "ideals._structure": "ideals.structure",
    "subgroups._conjugacy": "subgroups.conjugacy",
    "subgroups._conversions": "subgroups.conversions",
    "subgroups._homomorphisms": "subgroups.subgroup",
    "words._alphabet_family": "codes.alphabet_family",
    "words._drawable": "drawing.drawable",
    "words.prefix_code": "codes.prefix_code",
    "words.prefix_codes": "codes.prefix_codes",
    "words.tree_count": "codes.tree_count",
}
_CLASSES = {"_Picture": "Picture", "RankedSet": "FiniteSet", "HomomorphismMethods": "Subgroup"}
_FORMER_OWNERS = {"FiniteSet": "RankedSet", "SubgroupBase": "Subgroup"}
_FORMER_METHODS = {f"Subgroup.{name}": f"HomomorphismMethods.{name}" for name in ("kernel", "from_preimage")}
_FORMER_METHODS |= {f"Subgroup.{name}": f"Drawable.{name}" for name in ("plot", "tikz")}


def former_name(qualified_name: str) -> str:
    owner, dot, method = qualified_name.partition(".")
    return _FORMER_METHODS.get(qualified_name, _FORMER_OWNERS.get(owner, owner) + dot + method)


class _FormerModules(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object = None, target: object = None) -> ModuleSpec | None:
        package, _, module = name.partition(".")
        return ModuleSpec(name, self) if package == "sage_ideals" and module in _MODULES else None

    def exec_module(self, module: ModuleType) -> None:
        names = vars(import_module("sage_ideals." + _MODULES[module.__name__.partition(".")[2]]))
        vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})
        vars(module).update({old: names[new] for old, new in _CLASSES.items() if new in names})


def keep_former_modules() -> None:
    sys.meta_path.append(_FormerModules())
