"""The direction of imports, and the public surface."""

import ast
import importlib
import inspect
import pkgutil
import re
from graphlib import TopologicalSorter

import pytest
from helpers import ROOT, run_python

import sage_ideals
from sage_ideals.support import limits

WINGS = {
    "support": [""],
    "core": ["words", "linear", "graphs", "presentations", "drawing", "jobs", "sets"],
    "paper": ["walk", "cells", "permutations", "congruences"],
    "groups": [
        "homology",
        "low_index",
        "formulas",
        "automatic",
        "todd_coxeter",
        "finite",
        "finite_quotients",
        "word_problem",
        "subgroups",
    ],
    "algebras": [
        "rings",
        "folding",
        "groebner",
        "modules",
        "meataxe",
        "fox",
        "resolutions",
        "presented",
        "formulas",
        "sampling",
        "search",
        "submodules",
        "ideals",
        "representations",
    ],
    "maps": ["homomorphisms", "free", "isomorphisms"],
}
LAYERS = [f"{wing}/{room}".rstrip("/") for wing, rooms in WINGS.items() for room in rooms]
# The only methods that may import from a later layer: they turn an object into one of that layer.
POINTERS = re.compile(r"to_\w+|ideal|ideals|congruences|(regular_)?representation|(_)?auslander_reiten_quiver")
PACKAGE = ROOT / "sage_ideals"


def test_the_folders_are_the_layers():
    folders = {str(path.parent.relative_to(PACKAGE)) for path in PACKAGE.glob("*/**/__init__.py")}
    assert folders == {*LAYERS, *WINGS}
    page = (ROOT / "docs/layers.rst").read_text()
    assert [layer for layer in LAYERS if f"``{layer.split('/')[-1]}/``" not in page] == []


def test_the_files_that_the_manual_names_exist():
    pages = "".join((ROOT / "docs" / name).read_text() for name in ("algorithms.rst", "layers.rst"))
    named = re.findall(rf"``((?:{'|'.join(WINGS)})/[\w/]+\.\w+)``", pages)
    assert len(named) > 30 and [name for name in named if not (PACKAGE / name).exists()] == []


def imports(path):
    """Yield each module of ours that a file imports as it runs, with the function that does so, if any."""
    pending = [(ast.parse(path.read_text()), None)]
    while pending:
        node, function = pending.pop()
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            continue
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert "sage_ideals" not in ast.unparse(node), f"{path}: imports of ours are relative"
        if isinstance(node, ast.ImportFrom) and node.level:
            source = path.parents[node.level - 1].joinpath(*(node.module or "").split("."))
            for name in node.names:
                assert not name.name.startswith("_"), f"{path} imports the private {name.name}"
                yield (source / name.name if source.is_dir() else source).relative_to(PACKAGE), function
        inside = node if isinstance(node, ast.FunctionDef) and function is None else function
        pending += [(child, inside) for child in ast.iter_child_nodes(node)]


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_above_it(layer):
    for path in (PACKAGE / layer).glob("*.py"):
        for module, function in imports(path):
            if LAYERS.index(str(module.parent)) > LAYERS.index(layer):
                assert function is not None and POINTERS.fullmatch(function.name), f"{path}: {module}"
                assert len(function.body) <= 4, f"{path}: {function.name} does more than point"


def test_no_files_import_each_other_in_a_circle():
    needs = {
        path.relative_to(PACKAGE).with_suffix(""): {
            module for module, function in imports(path) if function is None or not POINTERS.fullmatch(function.name)
        }
        for path in PACKAGE.glob("*/**/*.py")
    }
    assert len(list(TopologicalSorter(needs).static_order())) > 200


def test_no_method_hides_its_class_from_mypy():
    assert not [path for path in PACKAGE.rglob("*.py") if "self: Any" in path.read_text()]


def test_importing_loads_no_plotting_and_no_workers():
    program = "import sys, sage.all; known = set(sys.modules); import sage_ideals; print(*set(sys.modules) - known)"
    loaded = run_python(program).split()
    assert "sage_ideals.algebras.ideals.ideal" in loaded
    assert not [
        name
        for name in loaded
        if name.startswith(("sage_ideals.core.jobs.running", "matplotlib", "tqdm", "distributed"))
    ]


def test_no_name_of_sage_is_hidden():
    import sage.all_cmdline

    assert not set(sage_ideals.__all__) & {*dir(sage.all), *dir(sage.all_cmdline)}


def public_names():
    modules = [
        importlib.import_module(each.name) for each in pkgutil.walk_packages(sage_ideals.__path__, "sage_ideals.")
    ]
    named = [getattr(module, name) for module in modules for name in getattr(module, "__all__", ())]
    classes = list(filter(inspect.isclass, named))
    public = {name: getattr(sage_ideals, name) for name in sage_ideals.__all__} | {cls.__name__: cls for cls in classes}
    for base in {base for cls in classes for base in cls.__mro__ if base.__module__.startswith("sage_ideals")}:
        public |= {f"{base.__name__}.{name}": getattr(base, name) for name in vars(base) if not name.startswith("_")}
    assert len(public) > 150
    return public


def test_every_public_name_has_an_example():
    assert [name for name, value in public_names().items() if "sage: " not in (value.__doc__ or "")] == []


def takes_input(name, value):
    if inspect.isclass(value):  # users call only the classes that they import
        return name in sage_ideals.__all__ and not issubclass(value, BaseException)
    is_offered = inspect.isfunction(value) and value.__name__ != "refuse"
    return is_offered and bool(set(inspect.signature(value).parameters) - {"self", "cls"})


def test_every_public_name_says_what_it_takes():
    taking = {name: value for name, value in public_names().items() if takes_input(name, value)}
    assert len(taking) > 100
    assert [name for name, value in taking.items() if "INPUT:" not in value.__doc__] == []


def test_no_text_is_run_as_code():
    for path in PACKAGE.rglob("*.py"):
        calls = [ast.unparse(node.func) for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call)]
        assert not [name for name in calls if name.split(".")[-1] in ("eval", "exec", "sage_eval")], path


def test_no_cluster_claims_a_fixed_port():
    """Even with ``dashboard_address=None`` dask binds port 8787, and warns if another run has it."""
    paths = [ROOT / "README.md", *(ROOT / "docs").glob("*.rst")]
    paths += [path for folder in ("sage_ideals", "tests", "benchmarks") for path in (ROOT / folder).rglob("*.py")]
    calls = [
        call for path in paths for call in re.findall(r"(?:Client|Cluster)\([^)]*\bn_workers=.*", path.read_text())
    ]
    assert len(calls) >= 5
    assert [call for call in calls if not re.search(r"dashboard_address=.127\.0\.0\.1:0", call)] == []


def test_the_manual_has_each_limit():
    stated = re.findall(r"(?m)^([A-Z_]+) = .*  # (.*)$", (PACKAGE / "support/limits.py").read_text())
    listed = re.findall(r"(?m)^([\d,]+) +(.*)$", (ROOT / "docs/limits.rst").read_text().split("= ====")[2])
    assert [name for name, _ in stated] == [name for name in vars(limits) if name.isupper()]
    assert listed == [(f"{getattr(limits, name):,}", what) for name, what in stated]
