"""The lists of modules, against published counts, Burnside's lemma, the mass formula and Gabriel's theorem."""

import operator
from itertools import combinations, product

import pytest
from sage.all import GF, GL, CartanType, DiGraph, FreeAlgebra, FreeGroup, MatrixSpace

from sage_ideals import AutomaticGroup, Representations, RightIdeals, number_of_representations


def group(text, q):
    return AutomaticGroup(text).algebra(GF(q))


def paths(edges, q):
    return DiGraph(edges, loops=True, multiedges=True).path_semigroup().algebra(GF(q))


def listed(S):
    return sum(1 for _ in S)


MODULAR, TREFOIL, KLEIN = "<a, b | a^2, b^3>", "<a, b | aba = bab>", "<a, b | a^2, b^2, abab>"
COUNTS = [
    (FreeGroup("a,b").algebra(GF(2)), [1, 11, 197, 20747], [1, 10, 186, 20495]),
    (FreeAlgebra(GF(2), 2, "x,y"), [4, 56, 1744], [4, 46, 1540]),
    (FreeAlgebra(GF(3), 2, "x,y"), [9, 351], [9, 306]),
    (group(MODULAR, 2), [1, 4, 10, 41], [1, 3, 6, 25]),
    (group(MODULAR, 3), [2, 9, 52], [2, 6, 36]),
    (group(TREFOIL, 2), [1, 4, 13, 54], [1, 3, 9, 35]),
    (group(TREFOIL, 3), [2, 14, 70], [2, 11, 44]),
    (group(KLEIN, 2), [1, 4, 6, 17], [1, 3, 2, 5, 2, 5, 2, 7]),
]


@pytest.mark.parametrize(("A", "every", "indecomposable"), COUNTS, ids=range(len(COUNTS)))
def test_counts_from_orbits_in_gap(A, every, indecomposable):
    for n, count in enumerate(every, 1):
        S = Representations(A, n)
        assert S.cardinality() == listed(S) == len(S.tables()) == count
    for n, count in enumerate(indecomposable, 1):
        S = Representations(A, n).indecomposables()
        assert S.cardinality() == listed(S) == count


def test_the_polynomial_against_the_list():
    for q, rank, n in [(2, 3, 2), (4, 2, 2), (5, 2, 2), (3, 1, 4), (9, 1, 2)]:
        S = Representations(FreeGroup(rank).algebra(GF(q)), n)
        assert number_of_representations(n, rank=rank)(q) == number_of_representations(n, q, rank) == listed(S)
        assert number_of_representations(n, rank=rank, indecomposable=True)(q) == listed(S.indecomposables())
        assert S.simples().cardinality() == listed(S.simples()) == sum(M.is_simple() for M in S)


def automorphisms(M):
    ends = M.homomorphisms(M)
    weights = product(M.base_ring(), repeat=len(ends))
    return sum(sum(c * f for c, f in zip(each, ends)).is_invertible() for each in weights)


@pytest.mark.parametrize(
    ("A", "n", "relations", "holds"),
    [
        (GF(3)["x,y"], 2, None, lambda x, y: x * y == y * x),
        (FreeAlgebra(GF(2), 2, "x,y"), 2, "xy - yx = 1", lambda x, y: x * y - y * x == 1),
        (FreeAlgebra(GF(3), 2, "x,y"), 2, ["x^2", "yxy"], lambda x, y: not x * x and not y * x * y),
        (FreeAlgebra(GF(4), 1, "x"), 2, "x^4 + x^2", lambda x: x**4 == x**2),
    ],
    ids=range(4),
)
def test_the_mass_formula(A, n, relations, holds):
    K = A.base_ring()
    tuples = sum(holds(*each) for each in product(MatrixSpace(K, n), repeat=A.ngens()))
    assert sum(GL(n, K).order() / automorphisms(M) for M in Representations(A, n, relations)) == tuples


@pytest.mark.parametrize("name", ["A3", "D4", "D5", "E6"])
def test_gabriels_theorem(name):
    kind = CartanType(name)
    edges = [
        (u, v, f"a{u}{v}") if (u + v) % 3 else (v, u, f"a{u}{v}") for u, v, _ in kind.dynkin_diagram().edges() if u < v
    ]
    roots = [tuple(root.to_vector()) for root in kind.root_system().root_lattice().positive_roots()]
    sets = [Representations(paths(edges, 2), n).indecomposables() for n in range(1, max(map(sum, roots)) + 2)]
    assert sorted(M.dimension_vector() for S in sets for M in S) == sorted(roots)
    assert [S.cardinality() for S in sets[:5]] == list(map(listed, sets[:5]))


@pytest.mark.parametrize(
    "edges", [[(1, 2, "a"), (1, 2, "b")], [(1, 2, "a"), (2, 1, "b")], [(1, 1, "a"), (2, 1, "b")]], ids=str
)
def test_dimension_vectors_by_huas_formula(edges):
    for vector in [(0, 0), (1, 0), (1, 1), (2, 1), (2, 2), (1, 3)]:
        S = Representations(paths(edges, 3), vector)
        assert S.cardinality() == listed(S)
        assert S.indecomposables().cardinality() == listed(S.indecomposables())
        assert {M.dimension_vector() for M in S} == {vector}


@pytest.mark.parametrize(("A", "n"), [(group(MODULAR, 2), 5), (group(TREFOIL, 3), 3), (GF(2)["x,y"], 3)], ids=range(3))
def test_the_cyclic_ones_are_the_classes_of_ideals(A, n):
    S, vectors = Representations(A, n), A.base_ring() ** n
    cyclic = {M for M in S if any(M.submodule([v]).dimension() == n for v in vectors)}
    classes = [S(I.representation()) for I in RightIdeals(A, n).isomorphism_classes()]
    assert (set(classes), len(classes)) == (cyclic, len(cyclic))
    assert not any(M.is_isomorphic(N) for M, N in combinations(S[:60], 2))


def test_a_job_has_every_module_once(tmp_path):
    S = Representations(group(MODULAR, 2), 6)
    found = S.map_reduce(lambda M: [M], operator.add, [], checkpoint=tmp_path / "job")
    assert found == S.list()


def test_a_hopeless_list_is_refused():
    with pytest.raises(OverflowError, match="smaller modules"):
        Representations(FreeGroup(2).algebra(GF(2)), 7).first()
