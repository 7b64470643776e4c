"""Sage's own algebras: elements go in and come out as they are, and the relations give the right algebra."""

import pytest
from sage.algebras.finite_dimensional_algebras.finite_dimensional_algebra import FiniteDimensionalAlgebra
from sage.all import (
    GF,
    GL,
    QQ,
    SL,
    AbelianGroup,
    AlternatingGroup,
    DiGraph,
    ExteriorAlgebra,
    IwahoriHeckeAlgebra,
    LaurentPolynomialRing,
    MatrixSpace,
    QuaternionAlgebra,
    SymmetricGroup,
    SymmetricGroupAlgebra,
    TemperleyLiebAlgebra,
    WeylGroup,
    choice,
    dumps,
    loads,
    matrix,
    randint,
    set_random_seed,
)

from sage_ideals import (
    PresentedAlgebra,
    Representations,
    RightIdeal,
    RightIdeals,
    number_of_commutative_ideals,
    two_sided_ideal,
)

K = GF(3)
R, U, L = K["x,y"], K["t"], LaurentPolynomialRing(K, "x,y")
HECKE = IwahoriHeckeAlgebra("B2", K(2))
ALGEBRAS = {
    "quiver": (DiGraph({1: {2: ["a", "b"]}, 2: {3: ["c"]}}).path_semigroup().algebra(K), 8),
    "permutations": (AlternatingGroup(4).algebra(K), 12),
    "matrices": (SL(2, 3).algebra(K), 24),
    "abelian": (AbelianGroup([2, 3]).algebra(K), 6),
    "weyl": (WeylGroup("B2").algebra(K), 8),
    "symmetric": (SymmetricGroupAlgebra(K, 4), 24),
    "symmetric group": (SymmetricGroup(3).algebra(K), 6),
    "hecke": (HECKE.T(), 8),
    "quotient": (R.quotient([R("x^2 - y"), R("y^3")]), 6),
    "one variable": (U.quotient(U("t^3 + t")), 3),
    "laurent": (L.quotient([L("x^2 - 1"), L("y^2 + y + 2")]), 4),
    "table": (FiniteDimensionalAlgebra(K, [matrix(K, [[1, 0], [0, 1]]), matrix(K, [[0, 1], [0, 0]])]), 2),
    "matrix space": (MatrixSpace(K, 2), 4),
    "exterior": (ExteriorAlgebra(K, ["x", "y"]), 4),
    "quaternions": (QuaternionAlgebra(QQ, -1, -1), 4),
    "temperley-lieb": (TemperleyLiebAlgebra(3, K(1), K), 5),
}


def some_elements(A):
    letters = list(A.basis()) if hasattr(A, "basis") else list(A.gens())
    return [sum(randint(1, 2) * choice(letters) * choice([*letters, A.one()]) for _ in range(3)) for _ in range(4)]


@pytest.mark.parametrize("name", ALGEBRAS)
def test_the_regular_module_is_the_algebra(name):
    set_random_seed(0)
    A, dimension = ALGEBRAS[name]
    zero = RightIdeal(A, [])
    M, (x, y, *others) = zero.representation(), some_elements(A)
    assert (zero.codimension(), zero.gens(), bool(zero)) == (dimension, (), False)
    assert M.action(x * y) == M.action(x) * M.action(y)
    assert [zero.reduce(each) for each in (x, y, x * y)] == [x, y, x * y] or name == "laurent"  # Sage cannot compare
    I = RightIdeal(A, [x * y])
    assert all(g.parent() is A and g in I for g in I.gens())
    assert all(x * y * z in I for z in others)
    assert RightIdeal(A, I.gens()) == I == loads(dumps(I))
    assert loads(dumps(M)).is_isomorphic(M)
    assert all(z * x in two_sided_ideal(A, [x]) for z in others)


@pytest.mark.parametrize("name", ["permutations", "quiver", "hecke", "one variable", "exterior", "laurent"])
def test_ideals_are_the_annihilators_of_cyclic_vectors(name):
    A, _ = ALGEBRAS[name]
    found = {M.annihilator(v) for M in Representations(A, 2) for v in K**2}
    assert {I for I in found if I.codimension() == 2} == set(RightIdeals(A, 2))


def test_polynomial_rings_against_singular():
    gens = [R("x^2*y - 1"), R("y^3 + x*y + 2")]
    I = RightIdeal(R, R.ideal(gens))
    assert I.codimension() == R.ideal(gens).vector_space_dimension()
    assert R.ideal(I.gens()) == R.ideal(gens)
    assert RightIdeals(U, 3).cardinality() == 27
    assert len(list(RightIdeals(L, 2))) == number_of_commutative_ideals(2, 3)


def test_the_hecke_algebra_itself_has_the_basis_t():
    T = HECKE.T()
    assert RightIdeal(HECKE, [T[1] + 1]) == RightIdeal(T, ["T1 + 1"])


@pytest.mark.parametrize("G", [SL(2, 3), GL(2, 3), GL(3, 2), AbelianGroup([2, 6])], ids=str)
def test_each_element_of_a_group_is_read_as_itself(G):
    A = G.algebra(GF(5))
    B = PresentedAlgebra(A)
    assert all(B(A(x)).lift() == A(x) for x in G)
