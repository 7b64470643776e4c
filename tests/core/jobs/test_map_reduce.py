"""Jobs on this machine's cores, on executors and on a real dask cluster, with their faults."""

import enum
import multiprocessing
import operator
import os
import pty
import random
import select
import signal
import subprocess
import sys
import termios
import threading
import time
from concurrent.futures import BrokenExecutor, ProcessPoolExecutor, ThreadPoolExecutor
from dataclasses import dataclass

import numpy
import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from distributed import Client, LocalCluster
from helpers import F, algebra, at_the_prompt, is_running, run_python, wait_until
from sage.all import GF, GL, ZZ, Polyhedron, Set, Word, libgap, pari, set_random_seed

from sage_ideals import IndecomposablePermutations, RightIdeals, Subgroups

pytestmark = pytest.mark.slow

THETAS = IndecomposablePermutations(6)


def new_cluster():
    return LocalCluster(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0")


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


def test_sages_subgroups_keep_their_ambient_group(executor):
    S = Subgroups(F, index=3)
    K, linear = S[4].to_sage_subgroup(), GL(2, 3).subgroup([GL(2, 3).gen(0)])
    word = K.gen(0)
    assert S.distribution(lambda H: (H == K, linear.ambient().order()), executor) == {(False, 48): 12, (True, 48): 1}
    assert S.map_reduce(lambda H: word in H, operator.add, 0, executor) == sum(word in H for H in S)
    returned = S.map_reduce(lambda H: [H.to_sage_subgroup()], operator.add, [], executor)
    assert S.list() == returned and all(each.ambient() is F for each in returned)


def test_what_gap_cannot_read_back_is_refused(client):
    for value in (F.gap(), libgap([F.gen(0).gap()]), libgap.SmallGroup(6, 1)):
        with pytest.raises(TypeError, match="GAP cannot read its own"):
            THETAS.distribution(lambda theta, value=value: str(value), client)


def test_random_numbers_neither_repeat_nor_depend_on_the_workers(executor):
    def draws(theta):
        top = 2**50
        ours = [ZZ.random_element(top), libgap.Random(1, top), pari.random(top), numpy.random.randint(top)]
        return [*map(int, ours), random.randrange(top)]

    def run(*arguments):
        set_random_seed(7)
        return IndecomposablePermutations(5).map_reduce(*arguments), ZZ.random_element(2**50)

    numbers, following = run(draws, operator.add, [])
    assert len(set(numbers)) == 5 * 71
    assert run(lambda theta: time.sleep(0.01) or draws(theta), operator.add, [], executor) == (numbers, following)
    assert IndecomposablePermutations(5).map_reduce(draws, operator.add, []) != numbers
    set_random_seed(7)
    assert ZZ.random_element(2**50) == following


def test_an_alarm_in_the_users_function_comes_back(executor):
    def statistic(theta):
        if theta == THETAS[100]:
            alarm(0.01)
            time.sleep(60)

    with pytest.raises(AlarmInterrupt) as caught:
        THETAS.distribution(slow(statistic), executor)
    assert caught.value.element == THETAS[100] and THETAS.distribution(len, executor) == {6: 461}


def test_a_killed_sage_process_is_retried(client, tmp_path):
    def listed(theta):
        if theta == THETAS[100] and not (tmp_path / "killed").exists():
            (tmp_path / "killed").touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return [theta]

    assert THETAS.map_reduce(listed, operator.add, [], client) == THETAS.list() and (tmp_path / "killed").exists()


def test_sages_settings_for_cores_are_obeyed():
    program = """
import os, threading, time
from sage.all import *
from sage_ideals import *
def processes(x=None): return len(IndecomposablePermutations(6).distribution(lambda p: time.sleep(0.002) or os.getpid()))
os.environ["SAGE_NUM_THREADS"] = "2"
print(processes(), [count for _, count in parallel(2)(processes)([1])])
os.environ["SAGE_NUM_THREADS"] = "1"
print(processes(), [thread.name for thread in threading.enumerate()])
"""
    assert run_python(program) == "3 [1]\n1 ['MainThread']\n"


def test_searched_sets_do_the_same_work_on_four_workers(tmp_path):
    """Each test of maximality leaves a byte in a file, in whichever process it runs."""
    program = """
import multiprocessing, sys
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from sage.all import *
from sage_ideals import *
log, is_maximal = Path(sys.argv[1]), RightIdeal.is_maximal
def counted(ideal):
    with log.open("a") as file:
        file.write("x")
    return is_maximal(ideal)
RightIdeal.is_maximal = counted
S = RightIdeals(FreeGroup(2).algebra(GF(2)), 3).maximal_ideals()
with ProcessPoolExecutor(4, multiprocessing.get_context("fork")) as pool:
    for executor in (pool, None):
        log.write_text("")
        print(S.distribution(bool, executor), len(log.read_text()))
"""
    assert run_python(program, tmp_path / "log") == "{True: 926} 1088\n" * 2


def test_searched_sets_keep_their_order_on_workers(executor):
    S = Subgroups(F, index=6)
    for each in (
        S.conjugacy_class_representatives(),
        S.normal_subgroups(),
        RightIdeals(algebra(GF(3)), 2).maximal_ideals(),
    ):
        assert each.map_reduce(lambda x: [x], operator.add, [], executor) == list(each)


def test_values_that_cannot_be_counted_across_processes_are_refused(client, tmp_path):
    missing, old, new = object(), enum.Enum("Kind", "A"), enum.Enum("Kind", "A")
    for options in ({"executor": client}, {"checkpoint": tmp_path / "job"}):
        with pytest.raises(TypeError, match="unequal to its own copy"):
            THETAS.distribution(lambda theta: missing if theta[0] == 3 else 0, **options)
    with pytest.raises(TypeError, match="two classes called"):
        THETAS.distribution(lambda theta: old.A if theta[0] == 3 else new.A, client)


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
    executor = Client(n_workers=1, threads_per_worker=2, processes=False, protocol="tcp", host="127.0.0.1", dashboard_address="127.0.0.1:0")
try:
    IndecomposablePermutations(6).distribution(stuck, executor)
except KeyboardInterrupt:
    print(IndecomposablePermutations(6).distribution(len), flush=True)
    input()
"""


@pytest.mark.parametrize("kind", ["local", "threads", "dask"])
def test_ctrl_c_stops_the_workers(kind, tmp_path):
    command = [sys.executable, "-c", INTERRUPTED, tmp_path, kind]
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True
    ) as process:
        try:
            wait_until(lambda: len(list(tmp_path.iterdir())) >= 2)
            process.send_signal(signal.SIGINT)
            assert process.stdout.readline() == "{6: 461}\n"
            wait_until(lambda: not any(is_running(int(path.name)) for path in tmp_path.iterdir()))
        finally:
            process.kill()
        assert "Traceback" not in process.stderr.read()


@pytest.mark.parametrize(
    ("call", "sign"),
    [
        ("IndecomposablePermutations(6).distribution(lambda p: time.sleep(0.005 * os.cpu_count()))", b"%|"),
        ("Subgroup('<a,b | a^2, b^3, (ab)^7, [a,b]^23>', [], limit=10**9)", b"coset enumeration: "),
        ("Subgroups('<a,b | a^2, b^3>', max_index=10**5).normal_subgroups().cardinality()", b"%|"),
    ],
)
def test_progress_shows_in_a_terminal_and_not_in_a_script(call, sign):
    program = f"""
import contextlib, os, time
from sage_ideals import *
from cysignals.alarm import alarm, cancel_alarm
with contextlib.suppress(KeyboardInterrupt):
    alarm(5)
    {call}
    cancel_alarm()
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
    assert process.returncode == 0 and sign in shown
