"""An interrupted call stops, leaves nothing wrong behind, and leaves Sage alive."""

import pytest
from helpers import run_python

pytestmark = pytest.mark.slow

START = """
import os, signal, threading, time
import psutil
from sage.all import *
from sage_ideals import *
F = FreeGroup("a,b")
def stopped(call, seconds):
    try:
        alarm(seconds)
        call()
        cancel_alarm()
    except KeyboardInterrupt:
        return True
    return False
"""


def test_an_interrupted_product_is_never_returned():
    program = """
set_random_seed(0)
I = RightIdeals(F.algebra(GF(3)), 60).random_element()
word = [choice([1, 2, -2, 1]) for _ in range(200000)]
print(sum(stopped(lambda: I.action(word), 0.1 + 0.05 * random()) for _ in range(30)))
x, y = I.matrices()
for _ in range(200):
    J = RightIdeal.from_matrices(I.ring(), [x, y]) if not _ % 50 else I.parent()._element(I._table)
    stopped(lambda: [J.action("AB") for _ in range(10**6)], 0.002 * random() + 1e-5)
    assert J.action("AB") * y * x == 1
"""
    assert run_python(START + program) == "30\n"


@pytest.mark.parametrize(
    "call",
    [
        "q_rook_number(range(1, 120), 60)",
        "haglund_polynomial(range(1, 120), rank=60)",
        "RightIdeal.from_matrices(A, matrices)",
        "S[10**5000]",
        "thetas.inversion_polynomial()",
    ],
)
def test_hundreds_of_interrupts_inside_libraries(call):
    program = f"""
S, matrices = Subgroups(F, 3000), [random_matrix(QQ, 45, num_bound=99, den_bound=99) for _ in "ab"]
# Sage drops an interrupt that comes while it builds a category, so the parents are made first.
A, thetas = F.algebra(QQ), IndecomposablePermutations(200)
RightIdeal.from_matrices(A, [matrix([[2]])] * 2), q_rook_number([1], 1)
print(sum(stopped(lambda: {call}, 0.002 + 0.01 * random()) for _ in range(300)))
assert not psutil.Process().children()
print(IndecomposablePermutations(4).inversion_polynomial(), q_rook_number([2, 3, 3], 3))
"""
    assert run_python(START + program) == "300\nq^6 + 3*q^5 + 5*q^4 + 4*q^3 q^2 + 2*q + 1\n"


def test_a_long_library_call_is_killed_with_its_process():
    program = """
threading.Timer(0.5, os.kill, [os.getpid(), signal.SIGINT]).start()
try:
    Subgroups(F, 16000).cardinality()
except KeyboardInterrupt as error:
    print(type(error).__name__)
try:
    os.wait()
except ChildProcessError:
    print("no child")
"""
    assert run_python(START + program) == "KeyboardInterrupt\nno child\n"


def test_a_child_process_returns_results_and_errors():
    program = """
from sage_ideals.support.interrupts import interruptibly
K = GF(9, "w", modulus=[1, 0, 1])
pid, x = interruptibly(10, lambda: (os.getpid(), matrix([[K.gen()]])), K)
print(pid != os.getpid(), x.base_ring() is K, x)
for work in (lambda: 1 // 0, lambda: os.kill(os.getpid(), signal.SIGKILL)):
    try:
        interruptibly(10, work)
    except (ZeroDivisionError, RuntimeError) as error:
        print(type(error).__name__)
"""
    assert run_python(START + program) == "True True [w]\nZeroDivisionError\nRuntimeError\n"


def test_the_users_own_handlers_are_kept():
    program = """
rung = []
signal.signal(signal.SIGALRM, lambda *details: rung.append(1))
signal.setitimer(signal.ITIMER_REAL, 0.01)
print(q_rook_number(range(1, 60), 30)(1) == stirling_number2(60, 30), rung)
signal.raise_signal(signal.SIGALRM)
print(rung)
"""
    assert run_python(START + program) == "True [1]\n[1, 1]\n"


def test_an_alarm_stops_the_searches():
    program = """
ideals = RightIdeals(F.algebra(GF(2)), 9)
Subgroups(F, 16).normal_subgroups().cardinality()
for call in (
    Subgroups(F, 1024).normal_subgroups().cardinality,
    lambda: Subgroups(F, 20).conjugacy_class_representatives()[10**17],
    lambda: sum(1 for I in ideals),
):
    print(stopped(call, 0.3), Subgroups(F, 4).normal_subgroups().cardinality(), end=" ")
"""
    assert run_python(START + program) == "True 7 " * 3


def test_a_child_answers_where_the_system_reaps_it():
    program = """
from sage_ideals.support.interrupts import interruptibly
signal.signal(signal.SIGCHLD, signal.SIG_IGN)
print([interruptibly(10, lambda: 7) for _ in range(20)] == [7] * 20, stopped(lambda: interruptibly(10, lambda: sleep(9)), 0.1))
"""
    assert run_python(START + program) == "True True\n"


def test_an_alarm_during_a_fork_stops_the_job():
    program = """
os.environ["SAGE_NUM_THREADS"] = "2"
def ring():
    signal.raise_signal(signal.SIGALRM)
    sum(range(10**5))
os.register_at_fork(after_in_parent=ring)
print(stopped(lambda: Subgroups(F, 6).distribution(lambda H: time.sleep(0.002)), 1000))
"""
    assert run_python(START + program) == "True\n"


@pytest.mark.parametrize(
    ("accident", "error"),
    [
        ("os.kill(os.getpid(), signal.SIGKILL)", "BrokenProcessPool"),
        ("os.kill(parent, signal.SIGINT), os.kill(os.getpid(), signal.SIGSTOP)", "KeyboardInterrupt"),
    ],
)
def test_a_worker_that_ends_in_the_middle_of_its_answer_leaves_nothing_waiting(accident, error):
    program = f"""
import faulthandler, sys
faulthandler.dump_traceback_later(60, exit=True)
os.environ["SAGE_NUM_THREADS"] = "2"
parent, S = os.getpid(), Subgroups(F, 5)
def cut_off():
    while (frame := sys._current_frames()[threading.main_thread().ident]).f_code.co_name != "_send" or (
        len(frame.f_locals["buf"]) < 10**7
    ):
        time.sleep(1e-4)
    {accident}
def large(H):
    time.sleep(0.01)
    if H == S[200]:
        threading.Thread(target=cut_off).start()
        return bytes(2 * 10**8)
try:
    S.distribution(large)
except BaseException as error:
    print(type(error).__name__, threading.active_count(), len(psutil.Process().children()))
"""
    assert run_python(START + program) == f"{error} 1 0\n"


def test_an_alarm_during_the_last_statement_of_gaps_is_not_put_off():
    program = """
from sage_ideals.support.gap import gap_function
is_odd = gap_function("n -> 3^n mod 2")
print(is_odd(2), stopped(lambda: is_odd(10**8), 0.02), is_odd(2))
"""
    assert run_python(START + program) == "1 True 1\n"


def test_an_alarm_is_not_lost_while_the_first_job_loads_numpy():
    program = """
import abc, sys
def register(cls, subclass, usual=abc.ABCMeta.register):
    if subclass.__module__.startswith("numpy.random") and subclass.__name__ == "_memoryviewslice":
        abc.ABCMeta.register = usual
        signal.raise_signal(signal.SIGALRM)
        sum(range(10**5))
    return usual(cls, subclass)
abc.ABCMeta.register = register
print(stopped(lambda: Subgroups(F, 3).distribution(bool), 1000))
"""
    assert run_python(START + program) == "True\n"


def test_an_alarm_stops_a_search_with_a_long_relation():
    program = """
S = RightIdeals(F.algebra(GF(3)), 4, relations="a^100000 - 1")
print(stopped(lambda: sum(1 for I in S), 0.2))
"""
    assert (
        run_python("import resource; resource.setrlimit(resource.RLIMIT_CPU, (20, 20))" + START + program) == "True\n"
    )


def test_an_alarm_stops_the_work_at_large_indices():
    """Each call needs far more time than the cap allows, so one that misses its alarm is killed."""
    program = """
knot, K = presented_group("<a, b | aBAbaBabAB>"), GF(30013)
cover = Subgroup.from_preimage(knot, [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [K.zeta(6), 1]])], span([[0, 1]], K))
for call in (
    lambda: Subgroup("<a,b | a^2, b^3, (ab)^7, [a,b]^23>", [], limit=10**9),
    lambda: Subgroups(F, 40, genus=3, avoiding="ab").cardinality(),
    cover.homology,
    Homomorphisms("<a,b,c,d | [a,b][c,d]^2>", PSL(2, 23)).epimorphisms().cardinality,
    Subgroups("<a,b | a^2, b^3>", max_index=10**5).normal_subgroups().cardinality,
    lambda: sum(1 for I in RightIdeals(F.algebra(GF(2)), 7).isomorphism_classes()),
    lambda: AutomaticGroup("<a,b | abA = b^2>", limit=10**13),
    lambda: Representations(F.algebra(GF(2)), 12, relations="a^2, b^3").cardinality(),
    lambda: number_of_right_ideals(70, 7, group="<a,b | a^2, b^3>"),
):
    print(stopped(call, 1), group_order("<a,b | a^2, b^3, (ab)^5>"), end=" ")
assert not psutil.Process().children()
"""
    capped = "import resource; resource.setrlimit(resource.RLIMIT_CPU, (40, 40))"
    assert run_python(capped + START + program) == "True 60 " * 9
