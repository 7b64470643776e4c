"""An interrupt at any moment spoils nothing that an object keeps: asked again, it gives the values of an object that had none."""

import sys
from functools import partial
from itertools import count
from random import Random

import pytest
from helpers import run_python
from sage.all import GF, QQ, SL, DiGraph, FreeGroup

import sage_ideals as si

FRESH = count()
# Python drops an interrupt that comes while it closes a generator.
pytestmark = pytest.mark.filterwarnings("ignore::pytest.PytestUnraisableExceptionWarning")


def letters(text, number=None):
    """Each object gets letters of its own, so that no cache has met it."""
    number = next(FRESH) if number is None else number
    return text.replace("a", f" p{number} ").replace("b", f" r{number} ")


def ring(K, text, **options):
    return si.PresentedAlgebra(K, letters(text), **options)


def with_text(K, text):
    number = next(FRESH)
    return FreeGroup([f"p{number}", f"r{number}"]).algebra(K), letters(text, number)


def group_algebra(K, relations):
    return si.PresentedAlgebra(*with_text(K, relations))


def trivial(K, relations):
    return si.Representation(group_algebra(K, relations), [[[1]], [[1]]])


def square(K):
    a, b = letters("a b").split()
    paths = DiGraph({1: {2: [a], 3: ["c"]}, 2: {4: [b]}, 3: {4: ["d"]}}).path_semigroup()
    return si.PresentedAlgebra(paths.algebra(K), f"{a}*{b} = c*d")


def resolution(M):
    R = M.projective_resolution(5)
    return [M.ext_dimension(M, n) for n in range(2, 7)], R.betti_numbers(), R.differential(3).rank()


def numbers(x):
    return sorted(x.monomial_coefficients().values())


def ideal(K, text):
    return si.RightIdeal(*with_text(K, text))


def about_an_ideal(I):
    x, y = I.ring().gens()
    f = I.given_gens()[0] * x * y + I.given_gens()[1]
    return I.rank(), f in I, x in I, len(I.gens()), numbers(I.reduce(x * y * x)), [len(each) for each in I.express(f)]


def searched(S):
    return S.cardinality(), S.rank(S[-1]), len(S.list()), S.random_element() in S


def by_a_formula(S):
    return S.cardinality(), S.random_element() in S


DIHEDRAL, S3 = "a^4, b^2, (ab)^2", "a^3, b^2, (ab)^2"
# For each kind: how to make one, and what to ask.
KEEPERS = {
    "a resolution over GF(2)": (lambda: trivial(GF(2), DIHEDRAL), resolution),
    "a resolution over GF(4)": (lambda: trivial(GF(4), DIHEDRAL), resolution),
    "a resolution with idempotents": (lambda: trivial(GF(3), S3), resolution),
    "a resolution over QQ": (
        lambda: si.Representation(ring(QQ, "<a, b | a^2, b^2, ab + ba>"), [[[0]], [[0]]]),
        resolution,
    ),
    "knitting": (
        lambda: square(GF(3)),
        lambda B: sorted(M.dimension_vector() for M in si.Representations(B).indecomposables()),
    ),
    "a graded basis": (
        lambda: ring(GF(7), "<a, b | aba = bab>", degrees=[2, 2]),
        lambda B: (
            B.hilbert_series(16),
            len(B.groebner_basis(14)),
            B.basis(8).rank(B.basis(8)[7]),
            B.betti_numbers(3, 8),
        ),
    ),
    "a basis without a grading": (
        lambda: ring(QQ, "<a, b | (a - 2)(a + 1), (b - 2)(b + 1), aba = bab>"),
        lambda B: (B.dimension(), numbers(B.an_element() ** 5), numbers(~B.gen()), B.cartan_invariants_matrix()),
    ),
    "proofs of membership": (
        lambda: _two_sided(),
        lambda I: [(len(u), i) for u, i, _ in I.express(I.gens()[0] * I.ring().gen(0) - I.ring().gen(0) * I.gens()[0])],
    ),
    "a folded ideal over QQ": (lambda: ideal(QQ, "ab - ba, a^2 + b - 1"), about_an_ideal),
    "a folded ideal over GF(3)": (lambda: ideal(GF(3), "ab - ba, a^2 + b - 1"), about_an_ideal),
    "classes of subgroups": (
        lambda: si.Subgroups(letters("<a, b | aba = bab>"), max_index=7).conjugacy_class_representatives(),
        searched,
    ),
    "normal subgroups": (lambda: si.Subgroups(letters("<a, b | a^2, b^3>"), max_index=24).normal_subgroups(), searched),
    "sampled subgroups": (lambda: si.Subgroups(letters("<a, b | a^2, b^3>"), 30), by_a_formula),
    "ranked subgroups": (lambda: si.Subgroups(FreeGroup(letters("a,b").replace(" ", "")), 4), searched),
    "ideals with relations": (lambda: si.RightIdeals(group_algebra(GF(2), "aba = bab"), 2), searched),
    "sampled ideals": (lambda: si.RightIdeals(group_algebra(GF(7), "a^2, b^3"), 5), by_a_formula),
    "a list of modules": (lambda: si.Representations(group_algebra(GF(2), "a^2, b^2, (ab)^2"), 3), searched),
    "maps to matrices": (
        lambda: si.Homomorphisms(letters("<a, b | aba = bab>"), SL(2, 3)),
        lambda S: (searched(S), S.kernels().cardinality()),
    ),
    "an automatic group": (
        lambda: letters("<a, b | a^2, b^3, (ab)^7>"),
        lambda G: (
            si.AutomaticGroup(G).ball(9).cardinality(),
            si.AutomaticGroup(G).growth_series(),
            si.Subgroup(G, [[1, 2]]).order(),
        ),
    ),
    "invariants of a group": (
        lambda: letters("<a, b | aba = bab>"),
        lambda G: si.is_isomorphic_group(G, "<x, y | x^3 = y^4>", certificate=True),
    ),
}


def _two_sided():
    A = ring(QQ, "<a, b | >").ambient()
    return si.two_sided_ideal(A, [A.gen(0) ** 2 - A.gen(1)])


def moments(call, stop=None):
    """Count the calls and returns in the package, at which Python takes a signal. Interrupt at the one numbered ``stop``."""
    seen = 0

    def hook(frame, event, _):
        nonlocal seen
        name = frame.f_globals.get("__name__", "")
        if event != "c_call" and name.startswith("sage_ideals") and not name.endswith((".interrupts", ".gap")):
            if (seen := seen + 1) == stop:
                raise KeyboardInterrupt
            places.setdefault((frame.f_code, frame.f_lineno, event), []).append(seen)

    places = {}
    sys.setprofile(hook)
    try:
        call()
    except KeyboardInterrupt:
        pass
    finally:
        sys.setprofile(None)
    return places


def sweep(kind, most):
    make, ask = KEEPERS[kind]
    expected, x, random = ask(make()), make(), Random(0)
    # Work that is kept lives in methods, so those come first. Each line gets its share, however seldom it runs.
    places = moments(lambda: ask(x))
    changing = [times for (code, _, _), times in places.items() if "self" in code.co_varnames[:1] and len(times) > 1]
    for times in random.sample(changing, min(most, len(changing))):
        x = make()
        moments(lambda x=x: ask(x), stop := random.choice(times))
        assert ask(x) == expected, stop


@pytest.mark.slow
@pytest.mark.parametrize("kind", KEEPERS)
def test_some_moments(kind):
    sweep(kind, 25)


@pytest.mark.long
@pytest.mark.parametrize("kind", KEEPERS)
def test_each_line(kind):
    sweep(kind, 1000)


@pytest.mark.parametrize("kind", [kind for kind in KEEPERS if kind.startswith("a resolution over")])
def test_each_line_of_a_resolution(kind):
    make, ask = KEEPERS[kind]
    expected, M = ask(make()), make()
    M._resolution.tops(0)
    for (code, _, _), times in moments(partial(M._resolution.tops, 4)).items():
        if code.co_name in ("tops", "step"):
            M = M.parent()._element(M._table)
            M._resolution.tops(0)
            moments(partial(M._resolution.tops, 4), times[len(times) // 2])
            assert ask(M) == expected


@pytest.mark.slow
def test_real_alarms_in_the_compiled_engines():
    program = """
from sage.all import *
from sage_ideals import *
set_random_seed(0)
k = Representations(DihedralGroup(16).algebra(GF(2))).simples()[0]
serre = "<a, b | [a,[a,[a,[a,b]]]], [b,[b,[b,[b,a]]]]>"
jobs = [
    (lambda i: k.parent()._element(k._table), lambda M: M.ext_dimension(M, 60)),
    (lambda i: k.parent()._element(k._table), lambda M: M.ext_algebra(14)),
    (lambda i: PresentedAlgebra(MathieuGroup(9).algebra(GF(3)), limit=10**9 + i), lambda B: B.cartan_invariants_matrix()),
    (lambda i: PresentedAlgebra(QQ, "<x, y | x^4, y^3, xy + yx>", limit=10**9 + i), lambda B: B.hochschild_dimension(5)),
    (lambda i: PresentedAlgebra(GF(32003), serre, limit=10**9 + i), lambda B: B.hilbert_series(17)),
    (lambda i: PresentedAlgebra(QQ, serre, limit=10**9 + i), lambda B: B.hilbert_series(14)),
    (lambda i: Representations(FreeGroup(f"a{i},b").algebra(GF(2)), 6, relations=f"a{i}^2, b^3"), lambda S: len(S.list())),
]
for make, ask in jobs:
    ask(make(0))
    x, began = make(1), walltime()
    expected, seconds, stopped = ask(x), walltime(began), 0
    for i in range(2, 32):
        x = make(i)
        try:
            alarm(1e-5 + seconds * random())
            ask(x)
            cancel_alarm()
        except KeyboardInterrupt:
            stopped += 1
        assert ask(x) == expected
    print(stopped > 3, end=" ")
"""
    assert run_python(program) == "True " * 7
