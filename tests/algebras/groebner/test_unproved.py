"""``proof=False`` and the choice of an order, against the proved answers."""

import sys

import pytest
from helpers import ROOT
from sage.all import GF, QQ, CyclotomicField, DiGraph, FreeAlgebra, QQbar

from sage_ideals import PresentedAlgebra, UndecidedError, two_sided_ideal
from sage_ideals.algebras.groebner.lifting import lifted
from sage_ideals.support.strategies import finished

sys.path.append(str(ROOT / "benchmarks/algebras"))
import quantum

FIELDS = [QQ["q"].fraction_field(), GF(2)["q"].fraction_field(), CyclotomicField(5, "q"), GF(49, "q")]


@pytest.mark.parametrize("K", FIELDS, ids=str)
def test_it_agrees_with_the_proof_and_leaves_no_trace(K):
    B = PresentedAlgebra(K, "<x, y, z | yz + q zy + xx, zx + q xz + yy, xy + q yx + zz>")
    guesses = (
        B.hilbert_series(6, proof=False),
        B.betti_numbers(3, 4, proof=False),
        list(B.groebner_basis(5, proof=False)),
    )
    assert K.is_finite() or B._rewriting.stated.reached < 2
    assert guesses == (B.hilbert_series(6), B.betti_numbers(3, 4), list(B.groebner_basis(5)))
    assert PresentedAlgebra(*quantum.hecke(4, K)).dimension(proof=False) == 24
    loop = DiGraph({1: {1: ["a"], 2: ["b"]}}, loops=True).path_semigroup().algebra(K)
    assert PresentedAlgebra(loop, "aa = q a").dimension(proof=False) == 5


def test_a_field_with_no_prime_and_a_prime_that_is_unlucky():
    assert PresentedAlgebra(QQbar, "<x | x^3>").dimension(proof=False) == 3
    p = next(PresentedAlgebra(QQ, "<x | >")._rewriting.specialised()).algebra.field.characteristic()
    assert PresentedAlgebra(QQ, f"<x | x^3, {p} x^2>").dimension() == 2
    assert PresentedAlgebra(QQ, f"<x | x^3, x^2 / {p}>").dimension(proof=False) == 2


@pytest.mark.parametrize("K", [QQ, GF(101)])
def test_a_series_does_not_wait_on_the_order_of_the_letters(K):
    """Only the orders with z first or last give a finite basis."""
    series = [
        PresentedAlgebra(K, f"<{names} | xz = zz + zy, yz = zz + 2zx>", limit=10**9) for names in ("z, x, y", "x, z, y")
    ]
    assert series[0].hilbert_series() == series[1].hilbert_series()


def test_a_partial_basis_lies_in_the_ideal_and_the_error_offers_a_guess():
    B = PresentedAlgebra(QQ, "<a, b | aba = bab + 1>", limit=10**6)
    short, long = B.partial_groebner_basis(5), B.partial_groebner_basis(8)
    assert len(short) < len(long) and all(B(f) == 0 for f in long) and B.partial_groebner_basis(5) == short
    with pytest.raises(UndecidedError, match="proof=False"):
        B.hilbert_series()


def test_hartwigs_triple_reverse_order_law():
    """If PQ is idempotent and two pairs of ranges agree, the inverse of abc is the product of the inverses."""
    names = ["a", "b", "c", "ai", "bi", "ci", "m", "r", "s", "t", "u"]
    F = FreeAlgebra(QQ, 22, names + [x.upper() for x in names])
    a, b, c, ai, bi, ci, m, r, s, t, u = F.gens()[:11]

    def adjoint(f):
        return sum(k * F.prod(F(str(x).swapcase()) for x in reversed(word.to_list())) for word, k in f)

    P, Q = ai * a * b * c * ci, c * ci * bi * ai * a
    relations = [P * Q * P * Q - P * Q]
    for x, y in ((a, ai), (b, bi), (c, ci), (a * b * c, m)):
        relations += [x * y * x - x, y * x * y - y, adjoint(x * y) - x * y, adjoint(y * x) - y * x]
    for x, y, v, w in ((adjoint(a) * a * P, adjoint(Q), r, s), (c * adjoint(c) * adjoint(P), Q, t, u)):
        relations += [x - y * v, x * w - y]
    I, claim = two_sided_ideal(F, [*relations, *map(adjoint, relations)]), m - ci * bi * ai
    assert claim in I and sum(x * I.gens()[i] * y for x, i, y in I.express(claim)) == claim


@pytest.mark.parametrize("scale", [1, 3**200])
def test_the_lift_from_primes_is_the_exact_basis(scale):
    text = f"<z, y, x | yxy - zyz, xyx - zxy, zxz - yzx, {scale} x^3 - 2y^3 + 3z^3 - 4xyz + 5xz^2 - 6xy^2>"
    rewriting, degree = PresentedAlgebra(QQ, text)._rewriting, 8 if scale == 1 else 6
    guide = (small := next(rewriting.specialised())).stated.as_guide()
    element = finished(lifted(rewriting, guide, leads := small.basis(degree), degree))
    assert leads == rewriting.basis(degree)
    assert list(map(element, leads)) == list(map(rewriting.stated.element, leads))
