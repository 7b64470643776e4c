"""Run Sage's doctester on the sources, these worked examples, the manual and the README."""

import re
import subprocess
import sys
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def prompts(path):
    return len(re.findall(r"^\s*sage: ", path.read_text(), re.MULTILINE))


def check(paths):
    paths = [path for path in paths if prompts(path)]
    command = [sys.executable, "-m", "sage.doctest", "--force-lib", "--long", "--random-seed=0", *map(str, paths)]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    # The doctester passes over an example whose needs are not met, and still succeeds.
    ran = sum(map(int, re.findall(r"\[(\d+) tests?, ", done.stdout)))
    assert ran == sum(map(prompts, paths)) > 0, done.stdout


@pytest.mark.parametrize("pattern", ["sage_ideals/**/*.py", "doctests/*.rst", "docs/*.rst"])
def test_examples(pattern):
    check(sorted(ROOT.glob(pattern)))


def test_readme(tmp_path):
    blocks = re.findall(r"```sage\n(.*?)```", (ROOT / "README.md").read_text(), re.DOTALL)
    page = tmp_path / "readme.rst"
    page.write_text(".. linkall\n\n" + "".join(f"Example::\n\n{textwrap.indent(block, '    ')}\n" for block in blocks))
    assert prompts(page) == prompts(ROOT / "README.md")
    check([page])
