"""The overlaps that a prime lets us skip, and the rows that the last degree forgets, against the plain completion."""

import sys
from itertools import product
from random import Random

import pytest
from helpers import ROOT
from sage.all import GF, QQ, CyclotomicField, FreeAlgebra, binomial

from sage_ideals import PresentedAlgebra
from sage_ideals.algebras.resolutions.flatness import basis_by_flatness, counts_by_flatness
from sage_ideals.support.strategies import finished

sys.path.append(str(ROOT / "benchmarks/algebras"))
import quantum
from relations import nilpotent

SKLYANIN = "<x, y, z | yz + {0} zy + {1} xx, zx + {0} xz + {1} yy, xy + {0} yx + {1} zz>"


def prime_of(K):
    return next(PresentedAlgebra(K, "<x | >")._rewriting.specialised()).algebra.field.characteristic()


def check(B, degree):
    """Return whether the prime was followed."""
    rewriting = B._rewriting
    basis, counts = (finished(each(rewriting, degree)) for each in (basis_by_flatness, counts_by_flatness))
    plain = rewriting.complete("", degree)
    assert counts is None or counts.normal_words().counts(degree + 1) == plain.normal_words().counts(degree + 1)
    if basis is not None:
        for more in (degree, degree + 1):  # it goes on by itself
            basis.advance(10**12, more)
            leads = rewriting.basis(more)
            assert sorted(basis.leading_words(), key=rewriting.key) == leads
            assert list(map(basis.element, leads)) == list(map(plain.element, leads))
    return basis is not None


@pytest.mark.parametrize("K", [QQ["q"].fraction_field(), GF(3)["q"].fraction_field(), CyclotomicField(5, "q")], ids=str)
@pytest.mark.parametrize("seed", range(6))
def test_drawn_relations(K, seed):
    random = Random(seed)

    def relation(degree):
        words = random.sample(list(product("xyz", repeat=degree)), 3)
        return " + ".join(f"{random.choice(['1', '2', 'q'])} {''.join(word)}" for word in words)

    assert check(PresentedAlgebra(K, f"<x, y, z | {', '.join(map(relation, (2, 2, 3)))}>"), 5)


def test_an_unlucky_prime_proves_nothing():
    p = prime_of(QQ)
    # Modulo p these are polynomial rings, where the overlap zyx gives nothing; or a relation is lost.
    for relations in (f"yx = xy + {p} xx, zx = xz, zy = yz + {p} yy", f"yx = xy, zx = xz, zy = yz, {p} xxxx"):
        assert not check(B := PresentedAlgebra(QQ, f"<x, y, z | {relations}>"), 5)
        assert B.hilbert_series(6)[5] < binomial(7, 2)


def test_sklyanins_series_is_proved_far_past_its_exact_basis():
    K = QQ["a,b"].fraction_field()
    assert list(PresentedAlgebra(K, SKLYANIN.format("a", "b")).hilbert_series(20)) == [
        binomial(n + 2, 2) for n in range(20)
    ]
    _, letters, relations, _ = quantum.WITH_PARAMETERS["Sklyanin's algebra of dimension 4"]
    B = PresentedAlgebra(FreeAlgebra(K, 4, list(letters)), relations)
    assert list(B.hilbert_series(10)) == [binomial(n + 3, 3) for n in range(10)]


@pytest.mark.slow
def test_the_last_degree_in_blocks_has_the_series_of_poincare_birkhoff_and_witt():
    names, relations = nilpotent("abcde", 5)
    series = PresentedAlgebra(FreeAlgebra(GF(32003), 5, names), relations).hilbert_series(10)
    t = series.parent().gen().add_bigoh(10)
    assert series == 1 / ((1 - t) ** 5 * (1 - t**2) ** 10 * (1 - t**3) ** 40 * (1 - t**4) ** 150)
