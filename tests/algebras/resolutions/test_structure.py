"""The structure of algebras of finite dimension, against QPA, HAP, GAP's decomposition matrices and theory."""

import sys
from itertools import pairwise
from random import Random

import pytest
from helpers import ROOT
from sage.all import (
    GF,
    QQ,
    ZZ,
    AlternatingGroup,
    CyclicPermutationGroup,
    DiGraph,
    FreeAlgebra,
    FunctionField,
    Infinity,
    IwahoriHeckeAlgebra,
    MathieuGroup,
    PermutationGroup,
    QuaternionGroup,
    SymmetricGroup,
    WeylGroup,
    dumps,
    libgap,
    loads,
    matrix,
)

from sage_ideals import PresentedAlgebra, Representations, UndecidedError

sys.path.append(str(ROOT / "benchmarks/algebras"))
import relations as named


def quiver(arrows, relations=None, K=QQ):
    edges = [(int(source), int(target), name) for name, source, target in arrows.split()]
    return PresentedAlgebra(DiGraph(edges, loops=True, multiedges=True).path_semigroup().algebra(K), relations)


def small_group(order, number):
    return PermutationGroup(gap_group=libgap.SmallGroup(order, number).IsomorphismPermGroup().Image())


ALGEBRAS = {
    "square": lambda: quiver("a12 b24 c13 d34", "ab = cd"),
    "cycle": lambda: quiver("a12 b23 c31", "abc, bcab", GF(4)),
    "preprojective": lambda: quiver("a12 b21 c23 d32", "ab, ba = cd, dc", GF(3)),
    "not admissible": lambda: quiver("a12 b21 c22", "ab = e_1, cc, ac, cb", GF(5)),
    "not graded": lambda: quiver("a12 b23 c13 d34", "abd = cd", GF(2)),
    "a vertex is zero": lambda: quiver("a12 b23 c31", "e_3", GF(2)),
    "S_4": lambda: PresentedAlgebra(SymmetricGroup(4).algebra(GF(2))),
    "A_4, not split": lambda: PresentedAlgebra(AlternatingGroup(4).algebra(GF(2))),
    "A_5": lambda: PresentedAlgebra(AlternatingGroup(5).algebra(GF(5))),
    "C_12, not split": lambda: PresentedAlgebra(CyclicPermutationGroup(12).algebra(GF(3))),
    "C_7": lambda: PresentedAlgebra(CyclicPermutationGroup(7).algebra(GF(7))),
    "Q_8 over GF(4)": lambda: PresentedAlgebra(QuaternionGroup().algebra(GF(4))),
    "Hecke": lambda: PresentedAlgebra(IwahoriHeckeAlgebra("A2", QQ(-1)).T()),
    "not split over Q": lambda: PresentedAlgebra(QQ, "<x | (x^2 + 1)^2 (x - 1)>"),
    "species": lambda: quiver("i11 a12", "ii = -e_1", GF(3)),
}


def is_map(f, source, target):
    return all(x * f == f * y for x, y in zip(source.matrices(), target.matrices()))


@pytest.mark.parametrize("name", ALGEBRAS)
def test_the_regular_module_is_made_of_the_projectives(name):
    B = ALGEBRAS[name]()
    modules, regular = Representations(B), B.regular_representation()
    simples, projectives = modules.simples(), modules.projectives()
    for S, P, I, row in zip(simples, projectives, modules.injectives(), B.cartan_invariants_matrix(), strict=True):
        assert S.is_simple() and P.top().is_isomorphic(S) and I.socle().is_isomorphic(S)
        assert not any(P.ext_dimension(T) or T.ext_dimension(I) for T in simples)
        assert list(row) == [sum(map(T.is_isomorphic, P.composition_factors())) for T in simples]
    assert (
        sum(P.dimension() * S.dimension() // len(S.homomorphisms(S)) for S, P in zip(simples, projectives))
        == B.dimension()
    )
    radical = matrix(B.base_ring(), len(B.radical_basis()), B.dimension(), [x.to_vector() for x in B.radical_basis()])
    assert radical.row_space() == regular.radical().inclusion().row_space()
    expected = [[S.ext_dimension(T) // len(T.homomorphisms(T)) for T in simples] for S in simples]
    assert B.ext_quiver().adjacency_matrix() == matrix(expected)


@pytest.mark.parametrize("name", ALGEBRAS)
def test_resolutions_are_exact_and_minimal(name):
    modules = Representations(ALGEBRAS[name]())
    others = [*modules.simples(), *(P.quotient(P.socle()) for P in modules.projectives())]
    for M in [*others, others[0].direct_sum(modules.injectives()[-1])]:
        R = M.projective_resolution(3)
        terms, maps = [M, *R], [R.differential(i) for i in range(4)]
        assert maps[0].rank() == M.dimension() and loads(dumps(R)) == R
        for i, f in enumerate(maps):
            assert is_map(f, terms[i + 1], terms[i])
            if i:
                assert f.row_space() == maps[i - 1].left_kernel() <= terms[i].radical().inclusion().row_space()
                assert M.syzygy(i).dimension() == f.rank()
        for N in others:
            assert M._resolution.ext_dimension(N._letters, 1) == len(M.extensions(N))
            assert M.ext_dimension(N, 3) == len(M.syzygy(2).extensions(N))
            assert M.ext_dimension(N, 2) == N.linear_dual().ext_dimension(M.linear_dual(), 2)


@pytest.mark.parametrize("name", ALGEBRAS)
def test_the_formula_of_auslander_and_reiten(name):
    """Ext(M, N) is dual to the maps from N to the translate, modulo those that pass through an injective module."""
    modules = Representations(ALGEBRAS[name]())
    some = [*modules.simples(), *(P.radical() for P in modules.projectives())]
    for M in some:
        translate = M.AR_translate()
        assert M.linear_dual().linear_dual() == M
        for N in some:
            through = [
                (f * g).list()
                for I in modules.injectives()
                for f in N.homomorphisms(I)
                for g in I.homomorphisms(translate)
            ]
            assert M.ext_dimension(N) == len(N.homomorphisms(translate)) - matrix(M.base_ring(), through).rank()


def load(name):
    assert libgap.LoadPackage(name, False) == libgap(True)


@pytest.mark.long
@pytest.mark.parametrize("seed", range(12))
def test_random_quivers_against_qpa(seed):
    load("qpa")
    random, K = Random(seed), [GF(2), GF(3), QQ][seed % 3]
    arrows = [(1, 2, "a"), (2, 3, "b"), *((random.randint(1, 3), random.randint(1, 3), x) for x in "cd")]
    two = [(x, y) for x in arrows for y in arrows if x[1] == y[0]]
    three = [(*path, z) for path in two for z in arrows if path[-1][1] == z[0]]
    relations = [[(*path, z)] for path in three for z in arrows if path[-1][1] == z[0]]
    for path in random.sample(two, len(two) * 2 // 3):
        parallel = [
            other for other in two + three if other != path and (other[0][0], other[-1][1]) == (path[0][0], path[-1][1])
        ]
        relations.append([path, *random.sample(parallel, min(1, len(parallel)))])
    paths = libgap.PathAlgebra(libgap(K), libgap.Quiver(3, list(map(list, arrows))))
    letters = dict(zip(arrows, list(paths.GeneratorsOfAlgebra())[3:]))
    A = (
        paths / libgap([libgap.Sum([libgap.Product([letters[x] for x in path]) for path in f]) for f in relations])
        if relations
        else paths
    )
    texts = ["+".join("".join(x[2] for x in path) for path in f) for f in relations]
    B = quiver(" ".join(f"{x}{s}{t}" for s, t, x in arrows), texts, K)
    assert B.cartan_invariants_matrix() == matrix(A.CartanMatrix().sage())
    for ours, theirs in zip(Representations(B).simples(), A.SimpleModules()):
        assert list(ours.AR_translate().dimension_vector()) == theirs.DTr().DimensionVector().sage()
        second = theirs.ProjectiveCover().Kernel().ProjectiveCover().Kernel()
        assert list(ours.syzygy(2).dimension_vector()) == second.DimensionVector().sage()
        assert (ours.is_projective(), ours.is_injective()) == (
            theirs.IsProjectiveModule().sage(),
            theirs.IsInjectiveModule().sage(),
        )
        if not ours.is_projective():
            middle = theirs.AlmostSplitSequence()[0].Range()
            assert list(ours.almost_split_sequence().modules[1].dimension_vector()) == middle.DimensionVector().sage()
    for ours, theirs in zip(Representations(B).projectives(), A.IndecProjectiveModules()):
        layers = [upper.dimension() - lower.dimension() for upper, lower in pairwise(ours.radical_series())]
        assert layers == list(map(sum, theirs.RadicalSeries().sage()))
        assert ours.endomorphism_algebra().dimension() == len(theirs.HomOverAlgebra(theirs))


@pytest.mark.long
@pytest.mark.parametrize(
    ("order", "number", "p"), [(16, 3, 2), (16, 9, 2), (32, 6, 2), (27, 3, 3), (27, 4, 3), (25, 2, 5), (49, 2, 7)]
)
def test_cohomology_against_hap(order, number, p):
    load("hap")
    R, G = libgap.SmallGroup(order, number).ResolutionPrimePowerGroup(5), small_group(order, number)
    for K in (GF(p), GF(p * p)):
        (trivial,) = Representations(G.algebra(K)).simples()
        assert [trivial.ext_dimension(trivial, i) for i in range(2, 6)] == [R.Dimension()(i) for i in range(2, 6)]


@pytest.mark.parametrize(
    ("G", "q"), [(SymmetricGroup(5), 2), (SymmetricGroup(5), 3), (AlternatingGroup(5), 4), (SymmetricGroup(4), 3)]
)
def test_cartan_matrices_against_gaps_decomposition_matrices(G, q):
    load("ctbllib")
    table = libgap.CharacterTable(f"{'A' if G.order() == 60 else 'S'}{G.degree()}").BrauerTable(ZZ(q).radical())
    D, B = matrix(table.DecompositionMatrix().sage()), PresentedAlgebra(G.algebra(GF(q)))
    ours = zip((S.dimension() for S in Representations(B).simples()), map(sorted, B.cartan_invariants_matrix()))
    assert sorted(ours) == sorted(zip((each[0].sage() for each in table.Irr()), map(sorted, D.T * D)))


def test_published_cohomology():
    for G, p, expected in (
        (SymmetricGroup(4), 2, [1, 1, 2, 3, 3, 4, 5]),
        (small_group(32, 49), 2, [1, 4, 9, 15, 22, 31, 42, 54, 67]),
        (small_group(81, 7), 3, [1, 2, 3, 5, 7, 9, 12]),
    ):
        K = Representations(G.algebra(GF(p))).simples()[0]
        assert [each[0] for each in K.projective_resolution(len(expected) - 1).betti_numbers()] == expected
    assert Representations(MathieuGroup(11).algebra(GF(3)), 5).simples().cardinality() == 2


@pytest.mark.parametrize(
    ("name", "count"),
    [("square", 11), ("cycle", 11), ("preprojective", 12), ("A_5", 11), ("C_12, not split", 9), ("species", 4)],
)
def test_the_indecomposables_and_their_meshes(name, count):
    B = ALGEBRAS[name]()
    found, graph = Representations(B).indecomposables(), B.auslander_reiten_quiver()
    assert len(found) == graph.order() == len(set(map(tuple, graph.get_pos().values()))) == count and graph.plot()
    for n in (1, 2, 3) if B.base_ring().is_finite() else ():
        assert sum(M.dimension() == n for M in found) == Representations(B, n).indecomposables().cardinality()
    for right, left in graph.translates.items():
        middle = sum((label or 1) * graph.get_vertex(v).dimension() for v, _, label in graph.incoming_edges(right))
        assert middle == graph.get_vertex(left).dimension() + graph.get_vertex(right).dimension()
        assert set(graph.neighbors_in(right)) == set(graph.neighbors_out(left))


def test_gabriels_theorem():
    assert len(Representations(quiver("a12 b32 c34 d45 e65 f67 g38")).indecomposables()) == 120
    for arrows in ("a12 b12", "a12 b23 c13", "a12 b23 c42 d25"):
        with pytest.raises(ValueError, match="infinitely many"):
            Representations(quiver(arrows)).indecomposables()
    with pytest.raises(UndecidedError, match="larger limit="):
        Representations(quiver("a12 b23 c42 d25 e56", "de", GF(2))).indecomposables(limit=2000)


def test_homological_dimensions():
    assert [ALGEBRAS[name]().global_dimension() for name in ("square", "cycle", "preprojective", "species")] == [
        2,
        4,
        Infinity,
        1,
    ]
    assert quiver("a11", "aa = a").global_dimension() == 0
    # The simple modules of the first three vertices follow each other round the cycle.
    B = quiver("a12 b23 c31 d41 e45", "ab, bc, ca, da", GF(2))
    assert [S.projective_dimension() for S in Representations(B).simples()] == [Infinity] * 4 + [0]
    assert [S.injective_dimension() for S in Representations(B).simples()] == [Infinity] * 3 + [0, 1]


def test_radicals_in_characteristic_zero_are_always_decided():
    B = PresentedAlgebra(FunctionField(QQ, "u"), "<i, j, x | ii = jj = -1, ij = -ji, xi = ix, xj = jx, xx>")
    assert len(B.radical_basis()) == 4
    names, relations = named.fomin_kirillov(4)
    assert PresentedAlgebra(FreeAlgebra(QQ, 6, names), relations).regular_representation().radical().dimension() == 575


def test_graded_betti_numbers():
    sklyanin = PresentedAlgebra(QQ, "<x, y, z | yz + 2zy + 3xx, zx + 2xz + 3yy, xy + 2yx + 3zz>")
    assert sklyanin.betti_numbers(5, 7) == {(0, 0): 1, (1, 1): 3, (2, 2): 3, (3, 3): 1}
    assert sklyanin.quadratic_dual().hilbert_series() == (1 + ZZ["t"].gen()) ** 3
    names, relations = named.serre("abc", named.simply_laced("abc", ["ab", "bc"]))
    numbers = PresentedAlgebra(FreeAlgebra(QQ, 3, names), relations).betti_numbers(7, 10)
    lengths = [w.length() for w in WeylGroup("A3")]  # Kostant's theorem
    assert [sum(x for (i, _), x in numbers.items() if i == n) for n in range(8)] == list(map(lengths.count, range(8)))
    B, t = PresentedAlgebra(GF(3), "<x, y, z | xxy = zx, yy = xz, zz>", [1, 2, 3]), ZZ[["t"]].gen()
    assert sum((-1) ** i * x * t**j for (i, j), x in B.betti_numbers(12, 12).items()) * B.hilbert_series(13) == 1
    with pytest.raises(ValueError, match="finite dimension"):
        Representations(PresentedAlgebra(GF(2), "<x, y | xy>"), 1).first().projective_resolution(2)
