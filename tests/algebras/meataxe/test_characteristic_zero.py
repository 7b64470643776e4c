"""Modules over roots of unity and parameters, against the literature."""

import sys

import pytest
from helpers import ROOT
from sage.all import GF, QQ, SymmetricGroup

from sage_ideals import PresentedAlgebra, Representations

sys.path.append(str(ROOT / "benchmarks/algebras"))
import quantum


@pytest.mark.parametrize("name", quantum.SIMPLE_MODULES)
def test_the_simple_modules(name):
    K, text, dimensions = quantum.SIMPLE_MODULES[name]
    assert [M.dimension() for M in Representations(PresentedAlgebra(K, text)).simples()] == dimensions


@pytest.mark.parametrize(
    ("K", "text", "covers"),
    [
        (*quantum.small_quantum_group(3), [6, 6, 3]),
        (*quantum.hecke(4, QQ["q"].fraction_field()), [1, 1, 2, 3, 3]),
        (*quantum.hecke(3, GF(2)["q"].fraction_field()), [1, 1, 2]),
        (GF(3)["t"].fraction_field(), "<x | (x^3 - t)^2>", [6]),
    ],
)
def test_the_algebra_is_the_sum_of_its_projective_modules(K, text, covers):
    B = PresentedAlgebra(K, text)
    projectives, summands = Representations(B).projectives(), B.regular_representation().indecomposable_summands()
    assert [P.dimension() for P in projectives] == covers
    assert all(sum(map(M.is_isomorphic, projectives)) == 1 for M in summands)


def test_both_ways_to_the_first_ext_agree():
    assert len(Representations(SymmetricGroup(5).algebra(QQ)).projectives()) == 7
    k = Representations(PresentedAlgebra(QQ, "<a, b, c | aa, bb, cc, ab + bc + ca, ba + cb + ac>")).simples()[0]
    M = k.syzygy(1)
    assert M.ext_dimension(M) == len(M.extensions(M)) == k.ext_dimension(k, 1)
