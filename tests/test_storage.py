import copy
import os
import pickle
import pickletools
import subprocess
import sys
from pathlib import Path

import pytest
import stored_objects
from helpers import algebra, run_python
from sage.all import GF, QQ, QQbar, dumps, load, loads, save

import sage_ideals
from sage_ideals import RightIdeal
from sage_ideals.core._storage import FORMAT, _kinds

HERE = Path(__file__).parent
OBJECTS = stored_objects.objects()


@pytest.mark.parametrize("name", OBJECTS)
def test_the_kept_file_opens(name):
    stored_objects.check(load(str(HERE / "stored/format_1" / f"{name}.sobj")), OBJECTS[name])


def test_every_kind_has_a_kept_file():
    assert {each._kind for each in OBJECTS.values()} == set(_kinds)


@pytest.mark.parametrize("name", OBJECTS)
def test_the_stored_form_is_plain_data(name):
    steps = pickletools.genops(pickle.dumps(OBJECTS[name], protocol=3))
    assert {argument for opcode, argument, _ in steps if opcode.name == "GLOBAL"} == {"sage_ideals _restore"}
    stored_objects.check(copy.deepcopy(OBJECTS[name]), OBJECTS[name])
    stored_objects.check(copy.copy(OBJECTS[name]), OBJECTS[name])


def test_saved_objects_open_in_a_new_process(tmp_path):
    """The continuous integration names the other Sage here, so that each opens the files of the other."""
    python, path = os.environ.get("OTHER_SAGE_PYTHON", sys.executable), tmp_path / "all.sobj"
    save(OBJECTS, str(path))
    program = """
import sys
from sage.all import load
loaded = load(sys.argv[1])
import stored_objects
for name, expected in stored_objects.objects().items():
    stored_objects.check(loaded[name], expected)
print(len(loaded))
"""
    done = subprocess.run([python, "-c", program, path], cwd=HERE, capture_output=True, text=True, check=False)
    assert done.stdout == f"{len(OBJECTS)}\n", done.stderr


@pytest.mark.parametrize("K", [QQbar, QQ["t"].fraction_field(), GF(5)["t"].fraction_field()], ids=str)
def test_other_fields_are_left_to_sage(K):
    A = algebra(K)
    for gens in ("a^2 - 2, b - 1, ab + a", "ab - 3"):
        I = RightIdeal(A, gens)
        stored_objects.check(loads(dumps(I)), I)


def test_integers_modulo_a_prime():
    """Algebras over Zmod(p) upset Sage's caches of categories, so they get a process of their own."""
    program = """
from sage.all import *
from sage_ideals import *
S = RightIdeals(FreeGroup(2).algebra(Zmod(3)), 2)
print(len(set(S)), loads(dumps(S[7])) == S[7])
"""
    assert run_python(program) == "360 True\n"


def test_a_newer_format_is_refused():
    with pytest.raises(ValueError, match=f"format {FORMAT + 1}.*upgrade sage_ideals"):
        sage_ideals._restore(FORMAT + 1, "subgroup", ())
