"""The direction of imports, and the public surface."""

import ast
import importlib
import inspect
import pkgutil

import pytest
from helpers import ROOT, run_python

import sage_ideals

LAYERS = ["core", "enumeration", "words", "permutations", "congruences", "subgroups", "ideals", "drawing"]
PACKAGE = ROOT / "sage_ideals"


def test_the_folders_are_the_layers():
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_a_layer_imports_only_from_those_above_it(layer):
    """A method that points the other way imports inside its body."""
    for path in (PACKAGE / layer).glob("*.py"):
        for node in ast.parse(path.read_text()).body:
            if isinstance(node, ast.Import | ast.ImportFrom):
                assert "sage_ideals" not in ast.unparse(node), path
            if isinstance(node, ast.ImportFrom) and node.level == 2:
                assert node.module.split(".")[0] in LAYERS[: LAYERS.index(layer)], f"{path}: {node.module}"


def test_importing_loads_no_drawing_and_no_workers():
    program = "import sys, sage.all; known = set(sys.modules); import sage_ideals; print(*set(sys.modules) - known)"
    loaded = run_python(program).split()
    assert "sage_ideals.ideals.ideal" in loaded
    assert not [
        name for name in loaded if name.startswith(("sage_ideals.drawing", "matplotlib", "tqdm", "distributed"))
    ]


def test_no_name_of_sage_is_hidden():
    import sage.all_cmdline

    assert not set(sage_ideals.__all__) & {*dir(sage.all), *dir(sage.all_cmdline)}


def test_every_public_name_has_an_example():
    modules = [
        module.name for module in pkgutil.walk_packages(sage_ideals.__path__, "sage_ideals.") if "._" not in module.name
    ]
    classes = [
        value
        for module in map(importlib.import_module, modules)
        for name, value in vars(module).items()
        if inspect.isclass(value) and value.__module__ == module.__name__ and not name.startswith("_")
    ]
    public = {name: getattr(sage_ideals, name) for name in sage_ideals.__all__} | {cls.__name__: cls for cls in classes}
    for base in {base for cls in classes for base in cls.__mro__ if base.__module__.startswith("sage_ideals")}:
        public |= {f"{base.__name__}.{name}": getattr(base, name) for name in vars(base) if not name.startswith("_")}
    assert len(public) > 150
    assert [name for name, value in public.items() if "sage: " not in (value.__doc__ or "")] == []


def test_no_text_is_run_as_code():
    for path in PACKAGE.rglob("*.py"):
        calls = [ast.unparse(node.func) for node in ast.walk(ast.parse(path.read_text())) if isinstance(node, ast.Call)]
        assert not [name for name in calls if name.split(".")[-1] in ("eval", "exec", "sage_eval")], path
