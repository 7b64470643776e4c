"""The package as strangers get it, the demo, the manual and the notebook."""

import json
import os
import re
import shutil
import subprocess
import sys
import textwrap
from pathlib import Path

import nbformat
import pytest
from cysignals.signals import init_cysignals
from helpers import ROOT, run_python
from nbclient import NotebookClient

pytestmark = pytest.mark.slow

# The installs test packaging and not speed.
ENVIRONMENT = {**os.environ, "CFLAGS": "-O0 -g0"}

COMPILER = re.compile(r"(^|-)(cc|gcc|[cg]\+\+|clang|cython)")


def run(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    """Return the sdist, the wheel and a git URL, all made from a clean copy."""
    folder = tmp_path_factory.mktemp("a copy")
    shutil.copytree(ROOT / "sage_ideals", folder / "sage_ideals", ignore=shutil.ignore_patterns("*.so", "__pycache__"))
    for name in ("setup.py", "setup.cfg", "pyproject.toml", "MANIFEST.in", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, folder)
    run("git", "init", "--quiet", cwd=folder)
    run("git", "add", ".", cwd=folder)
    run("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "--quiet", "-m", "Copy", cwd=folder)
    run(sys.executable, "-m", "build", folder, env=ENVIRONMENT, cwd=folder.parent)
    return {
        "sdist": next(folder.glob("dist/*.tar.gz")),
        "wheel": next(folder.glob("dist/*.whl")),
        "git": f"git+{folder.as_uri()}",
    }


# The wheel is built from the sdist, and each of the others compiles all over again.
@pytest.mark.parametrize("kind", ["wheel", *(pytest.param(kind, marks=pytest.mark.long) for kind in ("sdist", "git"))])
def test_an_install_runs_the_main_job_elsewhere(sources, kind, tmp_path):
    target = tmp_path / "site packages"
    # A wheel must need no compiler, so it gets a PATH with nothing on it.
    environment = ENVIRONMENT | ({"PATH": str(tmp_path / "nothing")} if kind == "wheel" else {})
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--target",
        target,
        sources[kind],
        env=environment,
        cwd=tmp_path,
    )
    # Sage needs its own programs, which may stand beside its compilers.
    (programs := tmp_path / "programs").mkdir()
    for path in (path for folder in os.get_exec_path() if os.path.isdir(folder) for path in Path(folder).iterdir()):
        if not COMPILER.search(path.name) and not os.path.lexists(programs / path.name):
            (programs / path.name).symlink_to(path)
    assert not any(shutil.which(name, path=programs) for name in ("cc", "gcc", "g++", "clang", "cython"))
    options = {"cwd": tmp_path, "env": {**os.environ, "PYTHONPATH": str(target), "PATH": str(programs)}}
    assert run_python("import sage_ideals.paper.walk.cursor as c; print(c.__file__)", **options).startswith(str(target))
    output = run(sys.executable, ROOT / "scripts/demo.py", "--size", 3, **options)
    assert ["3", "1088", "1088", "13", "13", "13", "13"] in [line.split() for line in output.splitlines()]
    assert "(0, 11, 11)" in output
    examples = "".join(re.findall(r"```sage\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL))
    (tmp_path / "readme.rst").write_text("Examples::\n\n" + textwrap.indent(examples, "    "))
    report = run(sys.executable, "-m", "sage.doctest", "--long", "readme.rst", **options)
    assert f"[{examples.count('sage: ')} tests" in report


def test_without_sage_the_import_says_what_to_install():
    done = subprocess.run(
        [sys.executable, "-S", "-c", "import sage_ideals"], cwd=ROOT, capture_output=True, text=True, check=False
    )
    assert "ImportError: sage_ideals needs Sage" in done.stderr and "passagemath" in done.stderr


def test_the_demo_takes_options_and_fails_on_a_mismatch():
    demo = ROOT / "scripts/demo.py"
    output = run(sys.executable, demo, "--size", 2, "--field", 3, "--rank", 3)
    assert ["2", "18144", "18144", "7", "-", "7", "7"] in [line.split() for line in output.splitlines()]
    program = """
import runpy, sys, sage_ideals
formula = sage_ideals.number_of_right_ideals
sage_ideals.number_of_right_ideals = lambda n, rank: 2 * formula(n, rank=rank)
sys.argv = [sys.argv[1], "--size", "1"]
runpy.run_path(sys.argv[0], run_name="__main__")
"""
    with pytest.raises(AssertionError, match="MISMATCH"):
        run_python(program, demo)


def test_the_manual_builds_without_a_warning(tmp_path):
    shutil.copytree(ROOT / "docs", tmp_path / "docs", ignore=shutil.ignore_patterns("_build", "_pictures"))
    shutil.copytree(ROOT / "doctests", tmp_path / "doctests")
    run(sys.executable, "-m", "sphinx", "-W", "--keep-going", "-q", tmp_path / "docs", tmp_path / "html")
    assert "express_in_given_gens" in (tmp_path / "html/reference/ideals.html").read_text()


def test_the_notebook_shows_latex_pictures_and_a_bar(tmp_path, monkeypatch, request):
    # nbclient leaves Python's default handler of Ctrl-C in place of Sage's, which alarm() needs in later tests.
    request.addfinalizer(init_cysignals)
    kernel = tmp_path / "kernels/sage-under-test"
    kernel.mkdir(parents=True)
    command = [sys.executable, "-m", "sage.repl.ipython_kernel", "-f", "{connection_file}"]
    (kernel / "kernel.json").write_text(json.dumps({"argv": command, "display_name": "Sage", "language": "sage"}))
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path))
    notebook = nbformat.read(ROOT / "docs/tour.ipynb", as_version=4)
    notebook.cells.append(
        nbformat.v4.new_code_cell(
            f"IndecomposablePermutations(6).distribution(lambda p: sleep({0.005 * os.cpu_count()}r))"
        )
    )
    NotebookClient(notebook, kernel_name="sage-under-test", timeout=200).execute()
    shown = [output.get("data", {}) for cell in notebook.cells for output in cell.get("outputs", [])]
    formulas = "".join(data.get("text/html", "") for data in shown)
    assert all(piece in formulas for piece in (r"\langle a^{2}", r"\equiv", r"\begin{array}", "[F(a, b)]"))
    assert "tikzpicture" not in formulas and sum("image/png" in data for data in shown) >= 2
    assert "%|" in str(notebook.cells[-1].outputs)
