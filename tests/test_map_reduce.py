"""Jobs on this machine's cores, on executors and on a real dask cluster, with their faults."""

import enum
import json
import multiprocessing
import operator
import os
import pty
import re
import select
import signal
import subprocess
import sys
import termios
import threading
import time
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import pytest
from distributed import Client, LocalCluster
from helpers import F, algebra, is_running, run_python
from sage.all import GF, Polyhedron, Poset, Set, Word, libgap

from sage_ideals import IndecomposablePermutations, RightIdeals, Subgroups

THETAS = IndecomposablePermutations(6)


def new_cluster():
    return LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address=None)


@pytest.fixture(scope="module")
def client():
    with new_cluster() as cluster, Client(cluster) as client:
        yield client


@pytest.fixture(scope="module", params=["none", "threads", "spawn", "fork", "client", "client's executor"])
def executor(request):
    if request.param == "none":
        yield None
    elif "client" in request.param:
        client = request.getfixturevalue("client")
        yield client if request.param == "client" else client.get_executor()
    elif request.param == "threads":
        with ThreadPoolExecutor(2) as pool:
            yield pool
    else:
        with ProcessPoolExecutor(2, multiprocessing.get_context(request.param)) as pool:
            yield pool


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "what the test waits for never came"
        time.sleep(0.05)


def test_slices_combine_in_order_and_alike(executor):
    assert THETAS.map_reduce(lambda theta: [theta], operator.add, ["first"], executor) == ["first", *THETAS]

    def rounded(theta):
        return 0.1 ** theta[0] / theta[1]

    assert THETAS.map_reduce(rounded, operator.add, 0.0, executor) == THETAS.map_reduce(rounded, operator.add, 0.0)


def test_gf9_and_gap_work_inside(executor):
    S = RightIdeals(algebra(GF(9)), 1)

    def statistic(I):
        return (I.matrices()[0][0, 0] * GF(9).gen()) ** 4, int(libgap.SymmetricGroup(3).Size()), GF(3**20).degree()

    assert S.distribution(statistic, executor) == {(GF(9)(1), 6, 20): 32, (GF(9)(2), 6, 20): 32}
    classes = Subgroups(F, index=5).conjugacy_class_representatives()
    assert classes.map_reduce(lambda H: len(H.conjugates()), operator.add, 0, executor) == 461


@pytest.mark.parametrize(
    "statistic",
    [
        lambda theta: theta.inverse(),
        lambda theta: Word(theta),
        lambda theta: Set(theta.descents()),
        lambda theta: Polyhedron([[theta[0]], [theta[1]]]),
        lambda theta: theta.to_subgroup().monodromy_group(),
        lambda theta: theta.to_subgroup().monodromy_group().gap().StructureDescription(),
    ],
    ids=["permutation", "word", "set", "polyhedron", "group", "GAP string"],
)
def test_values_of_sage_travel_both_ways(statistic, client):
    S = IndecomposablePermutations(4)
    values = [statistic(theta) for theta in S]

    def compared(theta):
        return [(statistic(theta), statistic(theta) == values[S.rank(theta)])]

    assert S.map_reduce(compared, operator.add, [], client) == [(value, True) for value in values]


def slow(statistic):
    """Return the statistic, made slow enough to move to the local cores."""
    return lambda theta: time.sleep(0.002) or statistic(theta)


def test_the_users_own_classes_come_back_as_themselves(executor):
    Parity = enum.Enum("Parity", {"EVEN": 0, "ODD": 1})

    @dataclass(frozen=True)
    class Start:
        parity: Parity

    class Counterexample(Exception):
        pass

    def check(theta):
        if theta[0] == 6:
            raise Counterexample

    odd = sum(theta[0] % 2 for theta in THETAS)
    counts = THETAS.distribution(slow(lambda theta: Start(Parity(theta[0] % 2))), executor)
    assert counts == {Start(Parity.EVEN): 461 - odd, Start(Parity.ODD): odd}
    with pytest.raises(Counterexample):
        THETAS.distribution(slow(check), executor)


def test_values_that_cannot_be_counted_across_processes_are_refused(client, tmp_path):
    missing, old, new = object(), enum.Enum("Kind", "A"), enum.Enum("Kind", "A")
    for options in ({"executor": client}, {"checkpoint": tmp_path / "job"}):
        with pytest.raises(TypeError, match="unequal to its own copy"):
            THETAS.distribution(lambda theta: missing if theta[0] == 3 else 0, **options)
    with pytest.raises(TypeError, match="two classes called"):
        THETAS.distribution(lambda theta: old.A if theta[0] == 3 else new.A, client)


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


def at_the_prompt(*lines):
    command = [sys.executable, "-m", "sage.cli"]
    return subprocess.run(command, input="\n\n".join(lines) + "\n\n", capture_output=True, text=True, check=True).stdout


def test_functions_typed_at_the_prompt_reach_a_cluster(client):
    output = at_the_prompt(
        "from sage_ideals import *; from dask.distributed import Client",
        f"client = Client({client.scheduler.address!r})",
        "F.<a,b> = FreeGroup(); A = F.algebra(GF(9)); f = A(a*b) - 1; G = libgap.SymmetricGroup(4)",
        "fib = cached_function(lambda n: n if n < 2 else fib(n - 1) + fib(n - 2))",
        "def statistic(I): return f in I, I.is_maximal(), int(libgap.Size(G)), fib(60)",
        "print(sorted(RightIdeals(A, 1).distribution(statistic, executor=client).items()))",
    )
    assert "[((False, True, 24, 1548008755920), 56), ((True, True, 24, 1548008755920), 8)]" in output


def test_an_exception_comes_back_with_its_element(executor):
    culprit = THETAS[400]

    def statistic(theta):
        time.sleep(0.002)  # long enough to move to the local cores
        return 1 // (theta != culprit)

    with pytest.raises(ZeroDivisionError) as caught:
        THETAS.distribution(statistic, executor)
    assert caught.value.element == culprit and repr(culprit) in caught.value.__notes__[0]


def test_an_exception_that_cannot_travel_is_described():
    def statistic(theta):
        raise KeyError(threading.Lock())

    with ThreadPoolExecutor(1) as pool, pytest.raises(RuntimeError, match="KeyError") as caught:
        THETAS.distribution(statistic, pool)
    assert caught.value.element == THETAS[0]


def test_a_long_job_moves_to_the_cores_and_a_short_one_stays():
    assert set(IndecomposablePermutations(4).distribution(lambda theta: os.getpid())) == {os.getpid()}
    pids = THETAS.distribution(lambda theta: time.sleep(0.003) or os.getpid())
    assert sum(pids.values()) == 461 and (len(pids) > 2 or len(os.sched_getaffinity(0)) == 1)
    assert not any(map(is_running, set(pids) - {os.getpid()}))


@pytest.mark.parametrize("threads", [False, True])
def test_a_broken_pool_raises(threads):
    parent = os.getpid()

    def statistic(theta):
        time.sleep(0.01)
        if os.getpid() != parent:
            os.kill(os.getpid(), signal.SIGKILL)

    with ThreadPoolExecutor(1) as pool, pytest.raises(BrokenExecutor):
        THETAS.distribution(statistic, pool if threads else None)


def test_a_killed_dask_worker_changes_no_result(client, tmp_path):
    victim, marker, trigger = next(iter(client.run(os.getpid).values())), tmp_path / "running", THETAS[100]

    def listed(theta):
        if theta == trigger:
            marker.touch()
        time.sleep(0.01)
        return [theta]

    killer = threading.Thread(target=lambda: (wait_until(marker.exists), os.kill(victim, signal.SIGKILL)))
    killer.start()
    assert THETAS.map_reduce(listed, operator.add, [], client) == THETAS.list()
    killer.join()
    assert not is_running(victim)


INTERRUPTED = """
import os, sys, time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from sage.all import *
from sage_ideals import *
folder, kind, parent = Path(sys.argv[1]), sys.argv[2], os.getpid()
def stuck(theta):
    time.sleep(0.01)
    if os.getpid() != parent:
        (folder / str(os.getpid())).touch()
        time.sleep(200)
executor = ThreadPoolExecutor(2) if kind == "threads" else None
if kind == "dask":
    from distributed import Client
    executor = Client(n_workers=1, threads_per_worker=2, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address=None)
try:
    IndecomposablePermutations(6).distribution(stuck, executor)
except KeyboardInterrupt:
    print(IndecomposablePermutations(6).distribution(len), flush=True)
    input()
"""


@pytest.mark.parametrize("kind", ["local", "threads", "dask"])
def test_ctrl_c_stops_the_workers(kind, tmp_path):
    command = [sys.executable, "-c", INTERRUPTED, tmp_path, kind]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as process:
        try:
            wait_until(lambda: len(list(tmp_path.iterdir())) >= 2)
            process.send_signal(signal.SIGINT)
            assert process.stdout.readline() == "{6: 461}\n"
            wait_until(lambda: not any(is_running(int(path.name)) for path in tmp_path.iterdir()))
        finally:
            process.kill()


def test_an_alarm_stops_the_compiled_loops():
    program = """
from sage.all import *
from sage_ideals import *
F = FreeGroup(2)
for call in (
    Subgroups(F, 200).normal_subgroups().cardinality,
    lambda: Subgroups(F, 20).conjugacy_class_representatives()[10**17],
    lambda: sum(1 for I in RightIdeals(F.algebra(GF(2)), 9)),
    lambda: Subgroups(F, 4000)[10**10000],
    IndecomposablePermutations(280).inversion_polynomial,
):
    try:
        alarm(0.3)
        call()
    except KeyboardInterrupt:
        print(Subgroups(F, 4).normal_subgroups().cardinality(), end=" ")
"""
    assert run_python(program) == "7 " * 5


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


def test_a_checkpoint_of_format_1_resumes(tmp_path):
    path = tmp_path / "job"
    path.write_bytes((Path(__file__).parent / "stored/format_1/checkpoint").read_bytes())
    assert THETAS.distribution(max, checkpoint=path) == {6: 461}


def test_a_bar_shows_in_a_terminal_and_not_in_a_script():
    program = """
import os, time
from sage_ideals import *
IndecomposablePermutations(6).distribution(lambda p: time.sleep(0.005 * os.cpu_count()))
"""
    assert subprocess.run([sys.executable, "-c", program], capture_output=True, check=True).stderr == b""
    ours, theirs = pty.openpty()
    termios.tcsetwinsize(theirs, (24, 100))
    shown = b""
    with subprocess.Popen([sys.executable, "-c", program], stderr=theirs) as process:
        while process.poll() is None:
            if select.select([ours], [], [], 0.1)[0]:
                shown += os.read(ours, 4096)
    os.close(ours)
    os.close(theirs)
    assert process.returncode == 0 and b"%|" in shown
