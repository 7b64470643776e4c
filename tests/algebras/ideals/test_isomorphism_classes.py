"""Ideals up to isomorphism, against the MeatAxe, orbits of matrices and the counting formulas."""

import operator
from collections import Counter
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import algebra
from sage.all import GF, GL, QQ, dumps, libgap, loads, matrix, random_vector

from sage_ideals import (
    RightIdeal,
    RightIdeals,
    number_of_absolutely_simple_modules,
    number_of_maximal_right_ideals,
    number_of_right_ideals,
)


def annihilators(I):
    """Return those of the generating vectors, which are the ideals with an isomorphic quotient."""
    found = set()
    for v in I.ring().base_ring() ** I.codimension():
        try:
            found.add(RightIdeal.from_matrices(I.ring(), I.matrices(), v))
        except ValueError:
            continue
    return found


@pytest.mark.parametrize(("q", "n", "count"), [(2, 3, 192), (3, 2, 132), (5, 2, 2320), (4, 2, None), (7, 1, 36)])
def test_the_classes_add_up_to_the_count_of_the_paper(q, n, count):
    S = RightIdeals(algebra(GF(q)), n)
    classes = S.isomorphism_classes().list()
    sizes = Counter(I.isomorphism_representative() for I in S)
    assert set(sizes) == set(classes) and count in (None, len(classes))
    for I in classes if q < 4 else classes[::100]:
        others = annihilators(I)
        assert len(others) == sizes[I] and {J.isomorphism_representative() for J in others} == {I}
    assert sum(sizes[I] for I in classes) == number_of_right_ideals(n, q)
    assert sum(I.is_absolutely_simple() for I in classes) == number_of_absolutely_simple_modules(n, q)


@pytest.mark.slow
@pytest.mark.parametrize(("q", "n"), [(2, 4), pytest.param(3, 3, marks=pytest.mark.long)])
def test_the_larger_cases_by_the_formulas(q, n):
    """A simple module whose endomorphisms are a field of degree d has (q^n - 1)/(q^d - 1) annihilators."""
    classes = RightIdeals(algebra(GF(q)), n).maximal_ideals().isomorphism_classes().list()
    others = [I for I in classes if not I.is_absolutely_simple()]
    absolutely = len(classes) - len(others)
    assert absolutely == number_of_absolutely_simple_modules(n, q)
    total = absolutely * (q**n - 1) // (q - 1) + sum(len(annihilators(I)) for I in others)
    assert total == number_of_maximal_right_ideals(n, q)


SETS = [
    RightIdeals(algebra(GF(2), invertible=False), 2),
    RightIdeals(algebra(GF(2), 3), 2),
    RightIdeals(algebra(GF(3)), 2).maximal_ideals(),
    RightIdeals(algebra(GF(2)), 4, relations="aba = bab"),
    RightIdeals(algebra(GF(3)), 3, relations="a^2, b^3").maximal_ideals(),
    RightIdeals(algebra(GF(257), 1), 1, relations="a^4"),
    RightIdeals(algebra(GF(2)), 0),
]


@pytest.mark.parametrize("S", SETS, ids=str)
def test_there_is_one_ideal_of_each_class(S, tmp_path):
    firsts, seen = [], set()
    for I in S:
        if I not in seen:
            firsts.append(I)
            seen |= annihilators(I) if I.codimension() else set()
    classes = S.isomorphism_classes()
    members = classes.list()
    assert Counter(members) == Counter(I.isomorphism_representative() for I in firsts)
    assert members == [I for I in S if I in classes] == loads(dumps(classes)).list()
    for _ in range(2):
        assert classes.map_reduce(lambda I: [I], operator.add, [], checkpoint=tmp_path / "job") == members


@pytest.mark.slow
def test_workers_give_the_same_order():
    with ThreadPoolExecutor(2) as pool:
        for classes in (S.isomorphism_classes() for S in SETS):
            assert classes.map_reduce(lambda I: [I], operator.add, [], executor=pool) == classes.list()


def test_two_matrices_up_to_conjugacy():
    Q = libgap.GL(2, 3)
    orbits = Q.OrbitsDomain(libgap.Tuples(Q.AsList(), 2), libgap.OnTuples)
    # Of dimension 2, only a pair of scalar matrices has no generating vector.
    assert RightIdeals(algebra(GF(3)), 2).isomorphism_classes().cardinality() == len(orbits) - 4


@pytest.mark.parametrize(("q", "n"), [(2, 12), (2, 40), (3, 25), (101, 6), (2**31 - 1, 4), (4, 15)])
def test_large_quotients(q, n):
    K, forms = GF(q), set()
    for _ in range(3):
        I = RightIdeals(algebra(K), n).maximal_ideals().random_element()
        form = I.isomorphism_representative()
        for _ in range(3):
            while not (v := random_vector(K, n)):
                pass
            assert RightIdeal.from_matrices(I.ring(), I.matrices(), v).isomorphism_representative() == form
        assert form.has_isomorphic_quotient(I)
        forms.add(form)
    assert len(forms) == 3


def test_a_large_quotient_that_is_simple_but_not_absolutely_simple():
    entries = [GL(8, 8).random_element().matrix() for _ in "ab"]
    matrices = [matrix(GF(2), 24, lambda i, j, x=x: x[i // 3, j // 3].matrix()[i % 3, j % 3]) for x in entries]
    I = RightIdeal.from_matrices(algebra(GF(2)), matrices)
    J = RightIdeal.from_matrices(I.ring(), I.matrices(), I.vector("ab + b^2 + 1"))
    assert I != J and not I.is_absolutely_simple() and I.isomorphism_representative() == J.isomorphism_representative()


def test_what_has_no_canonical_form():
    with pytest.raises(ValueError, match="finite field"):
        RightIdeal(algebra(QQ), "a - 1, b - 1").isomorphism_representative()
    with pytest.raises(ValueError, match="finite codimension"):
        RightIdeal(algebra(GF(2)), "a - 1").isomorphism_representative()
