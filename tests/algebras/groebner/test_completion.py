"""The completion, against Singular, brute force and published values."""

import subprocess
import sys
import time
from itertools import product
from random import Random

import pytest
from cysignals.alarm import AlarmInterrupt
from helpers import ROOT, run_python
from sage.all import (
    GF,
    QQ,
    ZZ,
    FreeAlgebra,
    Infinity,
    QuadraticField,
    alarm,
    matrix,
    prod,
)
from sage.features.singular import Singular

from sage_ideals import PresentedAlgebra, UndecidedError

sys.path.append(str(ROOT / "benchmarks/algebras"))
import relations as named

RATIONAL_FUNCTIONS = QQ["q"].fraction_field()
SKLYANIN = "<x, y, z | yz + 2zy + 3xx, zx + 2xz + 3yy, xy + 2yx + 3zz>"
# Singular's name for each field, and scalars that both read.
FIELDS = {
    "2": (GF(2), ["1"]),
    "2147483647": (GF(2**31 - 1), ["1", "-1", "2", "1000000007"]),
    "0": (QQ, ["1", "-1", "2", "-3/2", "2147483647", "4611686018427387904"]),
    "(0, q)": (RATIONAL_FUNCTIONS, ["1", "-1", "q", "q+1/2"]),
    "(3, q)": (GF(3)["q"].fraction_field(), ["1", "-1", "q"]),
    "(0, q); minpoly = q^2 + 1": (QuadraticField(-1, "q"), ["1", "-1", "q", "2*q+1"]),
    "(2, q); minpoly = q^2 + q + 1": (GF(4, "q"), ["1", "q"]),
}


def made(K, presentation, **options):
    names, relations = presentation
    return PresentedAlgebra(FreeAlgebra(K, len(names), names[::-1]), relations, **options)


def random_relations(random, scalars, lengths, count, terms):
    def relation():
        choice = random.choice(lengths)
        words = ("*".join(random.choices("xyz", k=random.choice(choice))) or "1" for _ in range(terms))
        return "+".join(f"({random.choice(scalars)})*{word}" for word in words)

    return [relation() for _ in range(count)]


def singulars_bases(field, cases):
    characteristic, _, modulus = field.partition(";")
    script = (
        f'LIB "freealgebra.so"; ring r = {characteristic}, (z, y, x), Dp; {modulus}; option(redSB); option(redTail);'
    )
    for i, (relations, degree) in enumerate(cases):
        script += f"""setring r; def R{i} = freeAlgebra(r, {degree}); setring R{i}; short = 0;
            ideal G = simplify(twostd(ideal({",".join(relations)})), 3); "BASIS", string(G);"""
    command = [Singular().absolute_filename(), "-q", "-t", "--no-rc"]
    done = subprocess.run(command, input=script + "quit;", text=True, capture_output=True, check=True, timeout=120)
    lines = [line.removeprefix("BASIS").split(",") for line in done.stdout.splitlines() if line.startswith("BASIS")]
    assert len(lines) == len(cases), done.stdout
    return lines


@pytest.mark.parametrize("field", FIELDS)
@pytest.mark.parametrize("graded", [True, False])
def test_the_reduced_basis_is_singulars(field, graded):
    (K, scalars), random, cases, ours = FIELDS[field], Random(field), [], []
    free = PresentedAlgebra(K, "<x, y, z | >")
    while len(cases) < 10:
        if graded:
            relations, degree = random_relations(random, scalars, [[2], [3]], 3, 3), 5
        else:
            relations, degree = random_relations(random, scalars, [[0, 1, 2, 2, 2]], 3, random.choice([2, 3])), None
        try:
            basis = PresentedAlgebra(FreeAlgebra(K, 3, "x,y,z"), relations, limit=10**6).groebner_basis(degree)
        except UndecidedError:
            continue
        ours.append(set(map(free, basis)))
        cases.append((relations, degree or 12))
    for basis, theirs in zip(ours, singulars_bases(field, cases)):
        assert basis == set(map(free, theirs)) - {0}
    assert max(map(len, ours)) > 3


@pytest.mark.parametrize("seed", range(12))
def test_weighted_dimensions_by_linear_algebra(seed):
    random, K, degrees = Random(seed), GF(5), {"x": 1, "y": 2, "z": 3}
    words = {
        d: ["".join(w) for n in range(d + 1) for w in product("xyz", repeat=n) if sum(map(degrees.get, w)) == d]
        for d in range(8)
    }
    relations = [
        (d, {w: random.randrange(1, 5) for w in random.sample(words[d], 2)}) for d in (random.choice([3, 4]), 4)
    ]
    B = PresentedAlgebra(FreeAlgebra(K, 3, "x,y,z"), [f for _, f in relations], degrees)
    for d, listed in words.items():
        multiples = [
            {u + w + v: x for w, x in f.items()}
            for e, f in relations
            for i in range(d - e + 1)
            for u in words[i]
            for v in words[d - e - i]
        ]
        columns = sorted(listed, reverse=True)
        rows = matrix(K, len(multiples), len(columns), [[f.get(w, 0) for w in columns] for f in multiples])
        normal, S = sorted(columns[j] for j in rows.nonpivots()), B.basis(d)
        assert S.list() == [B(w or 1) for w in normal] and B.hilbert_series(8)[d] == len(normal)
        assert [S.rank(x) for x in S] == list(range(len(S))) and [S[i] for i in range(len(S))] == S.list()


@pytest.mark.parametrize(
    ("name", "size", "dimension"),
    list(
        zip(
            named.GRADED,
            (1787, 1433, 130, 814, 79, 112, 3280, 130, 293, 1664),
            (84131, 86963, 176550, 2**31 - 1, 896385, 43244, 45628, 325, 160857, 755777),
        )
    ),
)
def test_the_sizes_that_singular_finds(name, size, dimension):
    presentation, degree = named.GRADED[name]
    B = made(GF(2**31 - 1), presentation)
    assert (len(B.groebner_basis(degree)), B.basis(degree).cardinality()) == (size, dimension)


@pytest.mark.parametrize("p", [2, 251, 2**61 - 1])
@pytest.mark.parametrize("seed", [3, 7, 9])
@pytest.mark.parametrize("shift", ["x", "(x + 1)"])
def test_long_rows_through_the_matrix_agree_with_exact_arithmetic(p, seed, shift):
    """Only a prime field has the matrix. Moving a letter takes the grading away, and leaves the leading words."""
    (names, relations), _ = named.random_graded(seed)
    relations, degree = [each.replace("x", shift) for each in relations], 8 if shift == "x" else 7
    bases = []
    for K in (GF(p), GF(p * p, "w")):
        run = made(K, (names, relations))._rewriting.stated
        assert run.advance(10**11, degree)
        bases.append({lead: {word: str(x) for word, x in run.element(lead).items()} for lead in run.leading_words()})
    assert bases[0] == bases[1]


def test_published_dimensions():
    t = ZZ["t"].gen()
    assert made(QQ, named.fomin_kirillov(4)).hilbert_series() == prod((t**n - 1) / (t - 1) for n in (2, 3, 4)) ** 2
    assert made(QQ, named.hecke("abcdef", named.E6_EDGES)).dimension() == 51840
    assert [(made(QQ, named.wang(n)).is_commutative()) for n in (3, 4)] == [True, False]
    # The simple modules of sl_3 whose strings have at most three weights.
    assert made(QQ, named.truncated_sl3(3)).dimension() == 1 + 2 * 3**2 + 2 * 6**2 + 8**2
    loops = [f"{x}{x} = delta {x}" for x in "abcd"] + ["ac = ca, ad = da, bd = db"]
    loops += [f"{x}{y}{x} = {x}, {y}{x}{y} = {y}" for x, y in ("ab", "bc", "cd")]
    assert PresentedAlgebra(QQ["delta"].fraction_field(), f"<a, b, c, d | {', '.join(loops)}>").dimension() == 42
    quantum = "<E, F, K | KEK^-1 = q^2 E, KFK^{-1} = q^-2 F, [E, F] = (K - K^-1)/(q - q^-1)>"
    U = PresentedAlgebra(RATIONAL_FUNCTIONS, quantum)
    assert U.gelfand_kirillov_dimension() == 3 and len(U.center_basis(2)) == 2 and U("K^-2") * U("K") == ~U("K")
    assert PresentedAlgebra(QQ, "<x, y | xx>").gelfand_kirillov_dimension() is Infinity


def test_a_prime_that_would_be_unlucky():
    for p in (2, 2**31 - 1, 2**61 - 1):
        B = PresentedAlgebra(QQ, f"<x, y | xx, yy, xy + yx, xy + {p + 1} yx>")
        assert (B.dimension(), B.change_ring(GF(p)).dimension()) == (3, 4)


def test_long_words_and_many_letters():
    B = PresentedAlgebra(QQ, "<x, y | yx = 2xy>")
    assert B("y^2000 x") == 2**2000 * B("x y^2000")
    assert PresentedAlgebra(GF(3), "<x | x^5000 = 1, x^3001 = x>").dimension() == 1000
    A = FreeAlgebra(GF(3), 300, "x")
    assert (
        PresentedAlgebra(A, [f"x{i}*x{i + 1} = x{i + 1}*x{i}" for i in range(299)]).basis(2).cardinality()
        == 300**2 - 299
    )


def test_an_interrupt_loses_nothing():
    presentation, degree = named.GRADED["Fomin and Kirillov's E_6"]
    B, stops = made(GF(32003), presentation), 0
    for _ in range(3):
        began = time.monotonic()
        try:
            alarm(0.1)
            B.basis(30).cardinality()
        except AlarmInterrupt:
            stops += time.monotonic() - began < 20
    assert stops == 3 and B.basis(degree).cardinality() == 755777


def test_running_out_of_memory_is_an_error():
    program = f"""
from sage.all import *
from sage_ideals import PresentedAlgebra
from sage_ideals.algebras.groebner import completion
completion._room = lambda: 10**6
B = PresentedAlgebra(GF(32003), {SKLYANIN!r})
try:
    B.basis(60).cardinality()
except MemoryError as error:
    print(error)
print(B.basis(4).cardinality())
"""
    message, answer = run_python(program).splitlines()
    assert "ran out of memory" in message and answer == "15"
