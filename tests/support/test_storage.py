import copy
import json
import os
import pickle
import pickletools
import subprocess
import sys
from importlib.metadata import distributions
from pathlib import Path

import pytest
import stored_algebras
import stored_objects
from helpers import algebra, run_python
from sage.all import GF, QQ, QQbar, dumps, latex, load, loads, save

import sage_ideals
from sage_ideals import RightIdeal
from sage_ideals.support.storage import FORMAT, _kinds

HERE = Path(__file__).parent.parent
WHICH_SAGE = "passagemath" if any(distributions(name="passagemath-objects")) else "sagemath"
OBJECTS = stored_objects.objects()
KEPT = {
    name: (path.with_name(f"{name}.sobj"), answers)
    for path in sorted(HERE.glob("stored/*/answers.json"))
    for name, answers in json.loads(path.read_text()).items()
}


@pytest.mark.parametrize("name", KEPT)
def test_the_kept_file_answers_as_it_did_when_it_was_saved(name):
    path, answers = KEPT[name]
    loaded = load(str(path))
    stored_objects.check(loaded, answers)
    assert loaded == OBJECTS[name] and hash(loaded) == hash(OBJECTS[name]) and type(loaded) is type(OBJECTS[name])


def test_every_kind_has_a_kept_file():
    assert {OBJECTS[name]._kind for name in KEPT} == set(_kinds) and set(KEPT) == set(OBJECTS)


def test_what_the_second_release_saved_opens():
    for name, loaded in load(str(HERE / "stored/format_2/objects.sobj")).items():
        stored_objects.check(loaded, KEPT[name][1])
        assert loaded == OBJECTS[name]


@pytest.mark.parametrize("folder", ["format_1", "format_2", "format_1_release_1_1"])
def test_pickled_functions_classes_and_pictures_open(folder):
    """A pickle of a function or a class is the name of its module and its own, as that release had them."""
    for public, (module, name, *_) in json.loads((HERE / "stored" / folder / "names.json").read_text()).items():
        if name.endswith("isomorphism_class_representatives"):  # the changelog has its successor
            continue
        loaded = pickle.loads(b"\x80\x04c%s\n%s\n." % (module.encode(), name.encode()))
        assert callable(loaded)
        owner, _, method = public.partition(".")
        if owner in sage_ideals.__all__:
            current = getattr(sage_ideals, owner)
            assert loaded is (getattr(current, method) if method else current) or method in ("plot", "tikz"), public
    assert latex(load(str(HERE / "stored/format_1/tikz_picture.sobj"))).count(r"\node") == 7


@pytest.mark.parametrize("name", OBJECTS)
def test_the_stored_form_is_plain_data(name):
    steps = pickletools.genops(pickle.dumps(OBJECTS[name], protocol=3))
    assert {argument for opcode, argument, _ in steps if opcode.name == "GLOBAL"} == {"sage_ideals _restore"}
    for duplicate in (copy.deepcopy(OBJECTS[name]), copy.copy(OBJECTS[name])):
        stored_objects.check(duplicate, KEPT[name][1])


def test_saved_objects_open_in_a_new_process(tmp_path):
    """The continuous integration names the other Sage here, so that each opens the files of the other."""
    python, path = os.environ.get("OTHER_SAGE_PYTHON", sys.executable), tmp_path / "all.sobj"
    save({name: (OBJECTS[name], answers) for name, (_, answers) in KEPT.items()}, str(path))
    modules = {name: stored_algebras.module_of(make()) for name, make in stored_algebras.ALGEBRAS.items()}
    save(modules, str(path.with_name("modules.sobj")))
    program = """
import sys
from sage.all import load
loaded, modules = load(sys.argv[1]), load(sys.argv[1].replace("all.sobj", "modules.sobj"))
import stored_algebras
for name, make in stored_algebras.ALGEBRAS.items():
    fresh = stored_algebras.module_of(make())
    assert modules[name] == fresh and modules[name].algebra() == fresh.algebra(), name
import stored_objects
for name, expected in stored_objects.objects().items():
    stored_objects.check(*loaded[name])
    assert loaded[name][0] == expected
print(len(loaded))
"""
    done = subprocess.run([python, "-c", program, path], cwd=HERE, capture_output=True, text=True, check=False)
    assert done.stdout == f"{len(OBJECTS)}\n", done.stderr


@pytest.mark.parametrize("name", stored_algebras.ALGEBRAS)
def test_an_algebra_is_stored_as_plain_data(name):
    M = stored_algebras.module_of(stored_algebras.ALGEBRAS[name]())
    steps = pickletools.genops(data := pickle.dumps(M, protocol=3))
    assert {argument for opcode, argument, _ in steps if opcode.name == "GLOBAL"} == {"sage_ideals _restore"}
    assert (b"pickled by Sage" in data) == (name == "with a basis")


def test_modules_that_sage_pickled_still_open():
    """Release 1.1 left these algebras to the pickles of the Sage that it ran in."""
    for name, data in load(str(HERE / f"stored/format_1_sage_algebras/{WHICH_SAGE}.sobj")).items():
        assert loads(data) == stored_algebras.module_of(stored_algebras.ALGEBRAS[name]()), name


def test_ideals_over_a_local_order_open_in_the_ring_that_they_were_found_in():
    """Release 1.1 ignored the order. It gave these codimensions, which are not those of the local rings."""
    loaded = load(str(HERE / f"stored/format_3_changed_objects/local_order_{WHICH_SAGE}.sobj"))
    R = GF(3)["x,y"]
    assert loaded["ring"] == RightIdeal(R, "x^2 - x, y - 1")
    assert loaded["quotient"] == RightIdeal(R.quotient(["x^2 - x^3", "y^2"], names="u,v"), ["v"])
    assert [each.codimension() for each in loaded.values()] == [2, 3]


@pytest.mark.parametrize("K", [QQbar, QQ["t"].fraction_field(), GF(5)["t"].fraction_field()], ids=str)
def test_other_fields_are_left_to_sage(K):
    A = algebra(K)
    finite, infinite = (loads(dumps(RightIdeal(A, gens))) for gens in ("a^2 - 2, b - 1, ab + a", "ab - 3"))
    assert [each.list() for each in finite.matrices()] == [[0, 1, 2, 0], [1, 0, 0, -1]] and finite.ring() is A
    assert "aba - 3a" in infinite and "ba - 3" not in infinite and infinite.rank() == 1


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
