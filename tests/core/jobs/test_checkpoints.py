"""A stopped job resumes, and no other job takes its checkpoint."""

import json
import operator
import os
import re
import signal
import subprocess
import sys
from collections import Counter
from pathlib import Path

import pytest
import stored_jobs
from helpers import F, algebra, at_the_prompt, is_running, run_python, wait_until
from sage.all import GF, Polyhedron, Poset, SageObject, libgap

import sage_ideals
from sage_ideals import IndecomposablePermutations
from sage_ideals.core.jobs.job import Distribution
from sage_ideals.core.jobs.release_1 import changed_method
from sage_ideals.support.former_names import name_before_format_3, public_name

THETAS = IndecomposablePermutations(6)
STORED, JOBS = Path(__file__).parents[2] / "stored", stored_jobs.jobs()
LATER_JOBS = {"format_2": stored_jobs.later_jobs(), "format_3": stored_jobs.jobs_of_format_3()}
LATER_JOBS["format_3_given_letters"] = stored_jobs.jobs_on_given_letters()
LATER_JOBS["format_4"] = stored_jobs.jobs_of_format_3() | stored_jobs.jobs_on_given_letters()
HOLDING = stored_jobs.jobs_that_hold_changed_objects()
LATER_JOBS["format_3_changed_objects"] = {name: job for name, job in HOLDING.items() if not name.startswith("changed")}


RESUMABLE = """
import os, signal, sys, time
from sage.all import *
from sage_ideals import *
S, segment = IndecomposablePermutations(6), Polyhedron([[0], [int(sys.argv[2])]])
def statistic(theta):
    time.sleep(0.002)
    with open(sys.argv[1] + ".log", "a") as log:
        print(os.getpid(), file=log)
    if os.environ.get("DIE") and S.rank(theta) == 400:
        os.kill(int(os.environ["PARENT"]), signal.SIGKILL)
    return [segment.volume() * S.rank(theta)]
os.environ["PARENT"] = str(os.getpid())
print(S.map_reduce(statistic, operator.add, [], checkpoint=sys.argv[1]) == [segment.volume() * i for i in range(461)])
"""


@pytest.mark.slow
def test_a_killed_run_resumes_and_another_job_is_refused(tmp_path):
    path, log = tmp_path / "job", tmp_path / "job.log"
    killed = subprocess.run([sys.executable, "-c", RESUMABLE, path, "1"], env={**os.environ, "DIE": "1"}, check=False)
    assert killed.returncode == -signal.SIGKILL
    wait_until(lambda: not any(is_running(int(pid)) for pid in set(log.read_text().split())))
    done, kept = int(json.loads(path.read_bytes().partition(b"\n")[0])["done"], 16), path.read_bytes()
    assert 0 < done <= 400
    log.unlink()
    with pytest.raises(AssertionError, match="checkpoint of another job"):
        run_python(RESUMABLE, path, 2)
    assert path.read_bytes() == kept
    assert run_python("\n\n" + RESUMABLE, path, 1) == "True\n"  # the function has moved, as when it is typed again
    assert len(log.read_text().split()) == 461 - done


def test_what_makes_a_job_another(tmp_path):
    path = tmp_path / "job"

    def job(S=THETAS, function=lambda theta: theta[0], initial=0, combine=operator.add):
        return S.map_reduce(function, combine, initial, checkpoint=path)

    def entry(i):
        return lambda theta: theta[i]

    assert job() == job(function=lambda p: p[0]) == sum(theta[0] for theta in THETAS)
    changes = [
        {"S": IndecomposablePermutations(5)},
        {"function": lambda theta: theta[1]},
        {"initial": 1},
        {"combine": max},
    ]
    for change in changes:
        with pytest.raises(ValueError, match="another job"):
            job(**change)
    pairs = [(entry(0), entry(1)), (lambda p: p.length(), lambda p: p.rank()), (lambda p: min(p), lambda p: max(p))]
    for first, second in [*pairs, (operator.itemgetter(0), operator.itemgetter(1))]:
        path.unlink()
        job(function=first)
        with pytest.raises(ValueError, match="another job"):
            job(function=second)


def poset(*relations):
    return Poset(([1, 2, 3], relations))


def cyclic_group(order):
    return libgap.Group([libgap.PermList([*range(2, order + 1), 1])] * 50)


@pytest.mark.parametrize(
    ("make", "measure", "first", "second"),
    [
        (lambda top: poset((1, top)), lambda P: P.is_less_than(1, 2), 2, 3),
        (lambda top: {poset((1, top))}, lambda posets: all(P.is_less_than(1, 2) for P in posets), 2, 3),
        (lambda end: Polyhedron([[0], [end]]), lambda P: P.volume(), 1, 2),
        (lambda modulus: GF(9, "z", modulus=modulus), lambda K: K.gen().multiplicative_order(), [1, 0, 1], [2, 1, 1]),
        (cyclic_group, lambda G: int(G.Size()), 40, 41),
    ],
    ids=["poset", "set of posets", "polyhedron", "field", "GAP group"],
)
def test_objects_that_print_alike_are_told_apart(make, measure, first, second, tmp_path):
    def job(value):
        return THETAS.distribution(lambda theta: measure(value), checkpoint=tmp_path / "job")

    assert repr(make(first)) == repr(make(second))
    used = make(first)
    assert job(used) == job(used) == job(make(first)) == {measure(used): 461}  # use fills an object's caches
    with pytest.raises(ValueError, match="another job"):
        job(make(second))


@pytest.mark.slow
def test_jobs_typed_at_the_prompt_are_told_apart(tmp_path):
    """Sage's prompt is a library's program, but what is typed at it is the user's."""
    lines = [
        "from sage_ideals import *",
        f"def job(f): return IndecomposablePermutations(4).distribution(f, checkpoint={str(tmp_path / 'job')!r})",
        "weight = cached_function(lambda n: n^2); G = Graph([(1, 2), (2, 3)])",
        "print('first', job(lambda p: weight(p[0]) + G.degree(1)))",
        "print('again', job(lambda p: weight(p[0]) + G.degree(1)))",
        "job(lambda p: weight(p[1]) + G.degree(1))",
        "G = Graph([(1, 2), (1, 3)]); job(lambda p: weight(p[0]) + G.degree(1))",
        "G = Graph([(1, 2), (2, 3)]); weight = cached_function(lambda n: n^3); job(lambda p: weight(p[0]) + G.degree(1))",
    ]
    output = at_the_prompt(*lines)
    assert "first {5: 3, 10: 4, 17: 6}" in output and "again {5: 3, 10: 4, 17: 6}" in output
    assert len(re.findall(r"ValueError.*job is the checkpoint of another job", output)) == 3


def test_a_file_that_is_no_checkpoint_is_left_alone(tmp_path):
    path = tmp_path / "thesis.tex"
    path.write_text("years of work")
    with pytest.raises(ValueError, match="not a checkpoint"):
        THETAS.distribution(len, checkpoint=path)
    assert path.read_text() == "years of work"
    path.write_text('{"file": "sage_ideals checkpoint", "format": 99}\n')
    with pytest.raises(ValueError, match="upgrade"):
        THETAS.distribution(len, checkpoint=path)


@pytest.mark.parametrize("name", JOBS)
def test_a_half_done_checkpoint_of_format_1_resumes(name, tmp_path):
    """The value so far was marked before it was written, so a run that started again would lack the mark."""
    (S, method, arguments), path = JOBS[name], tmp_path / "job"
    path.write_bytes((STORED / f"format_1/{name}.checkpoint").read_bytes())
    values = list(map(arguments[0], S))
    expected = sum(values) + 10**9 if method == "map_reduce" else {**Counter(values), "resumed": 1}
    for _ in range(2):
        assert getattr(S, method)(*arguments, checkpoint=path) == expected


def test_a_finished_checkpoint_of_format_1_is_not_run_again(tmp_path):
    path, kept = tmp_path / "job", (STORED / "format_1/checkpoint").read_bytes()
    path.write_bytes(kept)
    assert THETAS.distribution(max, checkpoint=path) == {6: 461} and path.read_bytes() == kept


@pytest.mark.slow
def test_a_resumed_run_counts_with_the_classes_of_the_new_process(tmp_path):
    program = """
import enum, os, sys
from sage.all import Parent
from sage_ideals import *
Parity = enum.Enum("Parity", {"EVEN": 0, "ODD": 1})
class Modulus(Parent):
    def _repr_(self): return "a modulus"
    def __eq__(self, other): return type(other) is Modulus
    def reduce(self, n): return n % 2
two = Modulus()
def statistic(theta):
    if os.environ.get("FAIL") and theta[0] == 4:
        raise RuntimeError
    return Parity(two.reduce(theta[0]))
counts = IndecomposablePermutations(4).distribution(statistic, checkpoint=sys.argv[1])
print([counts[parity] for parity in Parity])
"""
    with pytest.raises(AssertionError, match="RuntimeError"):
        run_python(program, tmp_path / "job", env={**os.environ, "FAIL": "1"})
    assert run_python(program, tmp_path / "job") == "[9, 4]\n"


def test_no_flipped_bit_goes_unnoticed(tmp_path):
    path, S = tmp_path / "job", IndecomposablePermutations(4)
    S.map_reduce(len, operator.add, 0, checkpoint=path)
    good = path.read_bytes()
    flipped = [good[:i] + bytes([good[i] ^ 1 << bit]) + good[i + 1 :] for i in range(len(good)) for bit in range(8)]
    for bad in (*flipped, *(good[:i] for i in range(1, len(good)))):
        path.write_bytes(bad)
        with pytest.raises(ValueError, match=r"damaged|upgrade"):
            S.map_reduce(len, operator.add, 0, checkpoint=path)
        assert path.read_bytes() == bad


def weighted_by_class(weight):
    class Weighted:
        _weight = weight

        def __call__(self, theta):
            return self._weight

    return Weighted()


def weighted_by_property(weight):
    class Weighted:
        @property
        def value(self):
            return weight

        def __call__(self, theta):
            return self.value

    return Weighted()


def weighted_by_attribute(weight):
    def statistic(theta):
        return statistic.weight

    statistic.weight = weight
    return statistic


def weighted_by_names(weight):
    Weights = type("Weights", (), {"xy"[weight - 1]: 1, "yx"[weight - 1]: 2})
    return lambda theta: Weights.x


def weighted_by_sage_object(weight):
    class Weighted(SageObject):
        def __call__(self, theta):
            return self.weight

    statistic = Weighted()
    statistic.weight = weight
    return statistic


@pytest.mark.parametrize(
    "make", [weighted_by_class, weighted_by_property, weighted_by_attribute, weighted_by_names, weighted_by_sage_object]
)
def test_a_changed_attribute_makes_another_job(make, tmp_path):
    path, statistic = tmp_path / "job", make(1)
    for same in (statistic, statistic, make(1)):
        assert THETAS.distribution(same, checkpoint=path) == {1: 461}
    with pytest.raises(ValueError, match="another job"):
        THETAS.distribution(make(2), checkpoint=path)


def test_a_key_names_the_job_and_resuming_says_so(tmp_path, capsys):
    path = tmp_path / "job"

    def fails_late(theta):
        return 1 // (theta[0] < 3)

    with pytest.raises(ZeroDivisionError):
        THETAS.distribution(fails_late, checkpoint=path, key="ones")
    assert capsys.readouterr().err == ""
    counts = THETAS.distribution(lambda theta: 2, checkpoint=path, key="ones")
    assert counts[1] > 0 and counts[1] + counts[2] == 461
    assert re.fullmatch(
        f"Resuming the job 'ones' from {path}, saved .*: the first {counts[1]} .*\n", capsys.readouterr().err
    )
    for S, key in ((THETAS, "twos"), (THETAS, None), (IndecomposablePermutations(5), "ones")):
        with pytest.raises(ValueError, match="another job"):
            S.distribution(fails_late, checkpoint=path, key=key)


@pytest.mark.parametrize("name", ["classes", "normal_subgroups", "maximal_ideals"])
def test_a_searched_set_resumes(name, tmp_path):
    S = JOBS[name][0]
    culprit = S[S.cardinality() * 3 // 4]
    with pytest.raises(ZeroDivisionError):
        S.map_reduce(lambda x: [x] * (1 // (x != culprit)), operator.add, [], checkpoint=tmp_path / "job", key="list")
    assert S.map_reduce(lambda x: [x], operator.add, [], checkpoint=tmp_path / "job", key="list") == S.list()


@pytest.mark.parametrize("folder", ["format_1", "format_2"])
def test_methods_have_the_names_that_were_hashed(folder):
    for public, (*_, hashed) in json.loads((STORED / folder / "names.json").read_text()).items():
        owner, _, method = public.partition(".")
        if owner in sage_ideals.__all__ and method not in ("", "isomorphism_class_representatives"):
            function = getattr(getattr(sage_ideals, owner), method)
            assert name_before_format_3(function) == hashed and public_name(function) in (public, method)
    assert public_name(sage_ideals.Subgroup.is_maximal) != public_name(sage_ideals.RightIdeal.is_maximal)


@pytest.mark.parametrize(("folder", "name"), [(folder, name) for folder, jobs in LATER_JOBS.items() for name in jobs])
def test_a_half_done_checkpoint_of_a_later_format_resumes(folder, name, tmp_path, capsys):
    (S, method, arguments), path = LATER_JOBS[folder][name], tmp_path / "job"
    path.write_bytes((STORED / folder / f"{name}.checkpoint").read_bytes())
    values = list(map(arguments[0], S))
    for state in ("the first", "all"):
        assert getattr(S, method)(*arguments, checkpoint=path) == (Counter, sum)[method == "map_reduce"](values)
        assert re.search(f": {state} [1-9]", capsys.readouterr().err)


@pytest.mark.parametrize(
    ("name", "method"), [("homology", "homology_dimension"), ("product", "__mul__"), ("reduce", "reduce")]
)
def test_a_checkpoint_whose_answers_have_changed_says_so(name, method, tmp_path):
    (S, run, arguments), path = HOLDING[f"changed_{name}"], tmp_path / "job"
    path.write_bytes(kept := (STORED / f"format_3_changed_objects/changed_{name}.checkpoint").read_bytes())
    with pytest.raises(ValueError, match=f"from release 1, and the answers of {method} have changed"):
        getattr(S, run)(*arguments, checkpoint=path)
    assert path.read_bytes() == kept


def test_a_sum_of_numbers_is_not_taken_for_one_of_ideals():
    S = HOLDING["related_ideal"][0]
    assert changed_method(Distribution(S, lambda I: 2 * I.codimension() + 1)) is None
    assert changed_method(Distribution(S, lambda I: (I * I).codimension())) == "__mul__"


RETUNED = {
    "search": ("groups.low_index.subtrees._FEWEST", 7, lambda: stored_jobs.later_jobs()["indices"][0]),
    "ideals": ("algebras.search.related._SUBTREES", 20, lambda: stored_jobs.later_jobs()["with_relations"][0]),
    "maps": (
        "groups.finite_quotients.plans._CANDIDATES_IN_A_PIECE",
        3,
        lambda: LATER_JOBS["format_3"]["homomorphisms"][0],
    ),
    "normal": (
        "groups.subgroups.normal_sets._WALKED_INDEX",
        1,
        lambda: sage_ideals.Subgroups(F, 12).normal_subgroups(),
    ),
    "modules": (
        "algebras.representations.representation_sets._PIECES",
        2,
        lambda: sage_ideals.Representations(algebra(GF(2)), 3),
    ),
}


@pytest.mark.parametrize("name", RETUNED)
def test_a_checkpoint_outlives_the_tuning_that_cut_it(name, tmp_path):
    """Another process, in which the set is cut otherwise, gets as far as a culprit."""
    path, S = tmp_path / "job", RETUNED[name][2]()
    program = f"""
import sys, operator, importlib
sys.path[:0] = {[str(Path(__file__).parent), str(STORED.parent)]}
import sage_ideals
module, _, constant = "sage_ideals.{RETUNED[name][0]}".rpartition(".")
setattr(importlib.import_module(module), constant, {RETUNED[name][1]})
importlib.import_module("sage_ideals.core.jobs.checkpoint").Checkpoint.is_due = lambda self: True
from test_checkpoints import RETUNED
S = RETUNED["{name}"][2]()
print(repr(S._cutting()))
culprit = S[S.cardinality() * 3 // 4]
try:
    S.map_reduce(lambda x: [x] * (1 // (x != culprit)), operator.add, [], checkpoint=sys.argv[1], key="list")
except ZeroDivisionError:
    pass
"""
    assert run_python(program, path).strip() != repr(S._cutting())
    assert 0 < int(json.loads(path.read_bytes().partition(b"\n")[0])["done"], 16) < len(S)
    assert Counter(S.map_reduce(lambda x: [x], operator.add, [], checkpoint=path, key="list")) == Counter(S)
