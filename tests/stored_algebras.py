"""One algebra of each kind that is stored as plain data, and a module of each."""

from sage.all import (
    GF,
    QQ,
    SL,
    ZZ,
    AbelianGroup,
    CoxeterGroup,
    DiGraph,
    DihedralGroup,
    FreeAlgebra,
    IwahoriHeckeAlgebra,
    KleinFourGroup,
    LaurentPolynomialRing,
    MatrixGroup,
    MatrixSpace,
    NilCoxeterAlgebra,
    NumberField,
    NumberFields,
    PermutationGroup,
    QuadraticField,
    QuaternionAlgebra,
    SymmetricGroup,
    SymmetricGroupAlgebra,
    WeylGroup,
    matrix,
    polygen,
)

import sage_ideals as si

K = GF(3)
ALGEBRAS = {
    "polynomials": lambda: K["x,y"],
    "one variable": lambda: GF(9)["x"],
    "Laurent": lambda: LaurentPolynomialRing(K, 2, "x,y"),
    "Laurent in one variable": lambda: LaurentPolynomialRing(K, "x"),
    "quotient": lambda: K["x,y"].quotient(["x^2", "y^2 - x"]),
    "quotient in one variable": lambda: K["t"].quotient(polygen(K, "t") ** 3),
    "path": lambda: DiGraph({1: {2: ["a", "b"]}, 2: {3: ["c"]}}).path_semigroup().algebra(K),
    "Hecke": lambda: IwahoriHeckeAlgebra("A2", K(2)).T(),
    "Hecke with a parameter": lambda: IwahoriHeckeAlgebra("B2", QQ["q"].fraction_field().gen()).T(),
    "two parameters": lambda: FreeAlgebra(ZZ["p,q"].fraction_field(), 1, "x"),
    "symmetric": lambda: SymmetricGroup(3).algebra(K),
    "symmetric, on lists": lambda: SymmetricGroupAlgebra(K, 3),
    "dihedral": lambda: DihedralGroup(4).algebra(K),
    "Klein": lambda: KleinFourGroup().algebra(GF(2)),
    "on letters": lambda: PermutationGroup([[("a", "b")], [("b", "c")]]).algebra(K),
    "linear": lambda: SL(2, 3).algebra(K),
    "matrices": lambda: MatrixGroup([matrix(K, [[1, 1], [0, 1]])]).algebra(K),
    "abelian": lambda: AbelianGroup([2, 3]).algebra(K),
    "Weyl": lambda: WeylGroup("B2").algebra(K),
    "Coxeter": lambda: CoxeterGroup(["I", 5]).algebra(K),
    "nil-Coxeter": lambda: NilCoxeterAlgebra(WeylGroup(["A", 2]), K),
    "quaternions": lambda: QuaternionAlgebra(K, 1, 2, names="u,v,w"),
    "weighted letters": lambda: FreeAlgebra(K, 2, "x,y", degrees=(1, 2)),
    "another variable": lambda: FreeAlgebra(NumberField(polygen(QQ, "X") ** 3 - 2, "w"), 1, "x"),
    "relative field": lambda: FreeAlgebra(
        (L := QuadraticField(2, "r")).extension(polygen(L, "Y") ** 2 - 3, "s"), 1, "x"
    ),
    "with a basis": lambda: MatrixSpace(K, 2),
}


def module_of(A):
    if A.base_ring().is_finite():
        return si.Representations(A, 2).last()
    if A.base_ring() in NumberFields():
        return si.Representation(A, [matrix([[A.base_ring().gen() + 1]])])
    return si.RightIdeal(A, ["x^2 - p/q*x - 1"] if A.base_ring().ngens() > 1 else []).representation()
