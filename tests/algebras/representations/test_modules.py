"""One module: each answer against brute force, against the other engine, or against theory."""

from itertools import product

import pytest
from sage.all import (
    GF,
    PSL,
    QQ,
    ZZ,
    AlternatingGroup,
    DiGraph,
    FreeAlgebra,
    FreeGroup,
    QuadraticField,
    QuaternionAlgebra,
    SymmetricGroup,
    choice,
    matrix,
    polygen,
    prod,
    random_matrix,
    set_random_seed,
)

from sage_ideals import (
    AutomaticGroup,
    Representation,
    Representations,
    RightIdeal,
    Subgroups,
    presented_group,
)

KRONECKER = DiGraph({1: {2: ["a", "b"]}}).path_semigroup()
MODULAR, KLEIN, S3 = "<a, b | a^2, b^3>", "<a, b | a^2, b^2, abab>", "<a, b | a^2, b^3, abab>"


def shuffled(M):
    K, n = M.base_ring(), M.dimension()
    while not (P := random_matrix(K, n) if K.is_finite() else random_matrix(ZZ, n, x=-1, y=2).change_ring(K)).det():
        pass
    return Representation(M.algebra(), [~P * x * P for x in M.matrices()])


def dimensions(modules):
    return [M.dimension() for M in modules]


def regular(G, K):
    return RightIdeal(G.algebra(K), []).representation()


def is_map(f, M, N):
    return all(x * f == f * y for x, y in zip(M.matrices(), N.matrices()))


def check_summands(M):
    parts = M.indecomposable_summands()
    assert all(is_map(N.inclusion(), N, M) and N.is_indecomposable() for N in parts)
    assert matrix([row for N in parts for row in N.inclusion()]).is_invertible()
    return dimensions(parts)


SMALL = [
    (AutomaticGroup(MODULAR).algebra(GF(2)), 4),
    (AutomaticGroup(KLEIN).algebra(GF(4)), 3),
    (AutomaticGroup("<a, b | aba = bab>").algebra(GF(3)), 3),
    (KRONECKER.algebra(GF(3)), 4),
    (FreeAlgebra(GF(2), 2, "x,y"), 2),
    (GF(5)["x"], 2),
]


def hom_and_ext(M, N):
    """Return their dimensions from Sage's ranks: of the coboundary, and of the relations on the block matrices."""
    K, m, n = M.base_ring(), M.dimension(), N.dimension()
    pairs, units = list(zip(M.matrices(), N.matrices())), list(matrix(K, m, n).parent().basis())
    coboundaries = matrix([[c for x, y in pairs for c in (x * e - e * y).list()] for e in units]).rank()

    def defects(letter, e):
        blocks = [
            matrix.block([[x, e * (i == letter)], [0 * e.T, y]], subdivide=False) for i, (x, y) in enumerate(pairs)
        ]
        values = (
            sum(c * prod((blocks[x // 2] ** (-1) ** x for x in word), blocks[0] ** 0) for word, c in relation.items())
            for relation in M.parent()._relations
        )
        return [K(0), *(c for each in values for c in each.list())]

    cocycles = matrix([defects(letter, e) for letter in range(len(pairs)) for e in units]).left_nullity()
    return m * n - coboundaries, cocycles - coboundaries


@pytest.mark.parametrize(("A", "top"), SMALL, ids=range(len(SMALL)))
def test_the_meataxe_agrees_with_sages_linear_algebra(A, top):
    set_random_seed(0)
    modules = [M for n in range(1, top + 1) for M in Representations(A, n)]
    simples = [M for n in range(1, top + 1) for M in Representations(A, n).simples()]
    for _ in range(12):
        first, second = choice(modules), choice(modules)
        M, N = shuffled(first), shuffled(second)
        maps, V = M.homomorphisms(N), M.base_ring() ** M.dimension()
        assert len(maps) == matrix([f.list() for f in maps]).rank() and all(is_map(f, M, N) for f in maps)
        assert (len(maps), M.ext_dimension(N)) == hom_and_ext(M, N) == (len(maps), len(M.extensions(N)))
        for E in M.extensions(N):
            assert not Representation(A, E.matrices()).is_isomorphic(M.direct_sum(N))
            assert [each[-N.dimension() :, -N.dimension() :] for each in E.matrices()] == list(N.matrices())
        assert M.is_isomorphic(N) == (first == second) and M.is_isomorphic(first)
        socle = V.span([row for S in simples for f in S.homomorphisms(M) for row in f])
        radical = V.span([row for S in simples for f in M.homomorphisms(S) for row in f.T]).matrix().right_kernel()
        for ours, space in ((M.socle(), socle), (M.radical(), radical)):
            assert ours.inclusion().row_space() == space and is_map(ours.inclusion(), ours, M)
            assert is_map((Q := M.quotient(ours)).projection(), M, Q) and Q.projection().left_kernel() == space
        assert check_summands(shuffled(M.direct_sum(N, M))) == sorted(2 * check_summands(M) + check_summands(N))
        if len(ends := M.homomorphisms(M)) < 5:
            every = (sum(x * f for x, f in zip(weights, ends)) for weights in M.base_ring() ** len(ends))
            assert M.is_indecomposable() == (sum(f * f == f for f in every) == 2)


def test_indecomposable_means_no_idempotent():
    for M in Representations(AutomaticGroup(MODULAR).algebra(GF(2)), 4):
        ends = M.homomorphisms(M)
        if len(ends) < 9:
            every = (sum(c * f for c, f in zip(weights, ends)) for weights in product(range(2), repeat=len(ends)))
            assert (sum(f * f == f for f in every) == 2) == M.is_indecomposable()


@pytest.mark.parametrize(
    ("G", "p", "summands", "socle"),
    [
        (AlternatingGroup(5), 2, [4, 4, 4, 4, 12, 16, 16], 25),
        (SymmetricGroup(5), 2, [8] * 4 + [16] * 4 + [24], 33),
        (PSL(2, 7), 2, [8] * 9 + [16] * 6, 83),
        pytest.param(AlternatingGroup(6), 3, [9] * 9 + [27] + [36] * 7, 116, marks=pytest.mark.long),
    ],
    ids=str,
)
def test_regular_modules(G, p, summands, socle):
    set_random_seed(0)
    M = shuffled(regular(G, GF(p)))
    assert (dimensions(M.indecomposable_summands()), M.socle().dimension()) == (summands, socle)


@pytest.mark.parametrize("K", [QQ, GF(257), GF(3**7), QuadraticField(-3)], ids=str)
def test_other_fields(K):
    set_random_seed(0)
    M = shuffled(regular(SymmetricGroup(3), K))
    assert check_summands(M) == ([3, 3] if K.characteristic() == 3 else [1, 1, 2, 2])
    P = Representation(KRONECKER.P(K, 1))
    assert check_summands(shuffled(P.direct_sum(P, P.radical()))) == [1, 1, 3, 3]
    assert P.quotient(P.radical()).ext_dimension(P.socle()) == 4
    assert not P.is_isomorphic(P.quotient(P.radical()).direct_sum(P.radical()))


def test_the_quaternions_are_never_split_over_the_rationals():
    M = RightIdeal(QuaternionAlgebra(QQ, -1, -1), []).representation()
    assert M.is_indecomposable() and M.is_simple()


@pytest.mark.parametrize("p", [7, 13, 31])
def test_deformations_of_the_figure_eight(p):
    K = GF(p)
    z = (polygen(K) ** 2 + polygen(K) + 1).any_root()
    matrices = [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [-z, 1]])]
    G = presented_group("<a, b | AbaB a = b AbaB>")
    V, trivial = Representation(G, matrices), Representation(G, [matrix(K, [[1]])] * 2)
    free = Representation(G.free_group(), matrices)
    assert (V.ext_dimension(V), trivial.ext_dimension(V), free.ext_dimension(free)) == (2, 0, 5)
    assert free.annihilator([1, 0]).representation(relations=G).is_isomorphic(V)
    with pytest.raises(TypeError, match="two algebras"):
        V.homomorphisms(free)


@pytest.mark.parametrize("G", [MODULAR, FreeGroup("a,b"), "<a, b | aba = bab>", S3], ids=str)
def test_induction_by_frobenius_and_shapiro(G):
    K = GF(3)
    for H in Subgroups(G, index=3):
        cosets = H.representation(K)
        trivial = Representation(H, [matrix(K, [[1]])] * H.ngens())
        assert trivial.induction().matrices() == cosets.matrices()
        assert cosets.homology_dimension() == trivial.ext_dimension(trivial) == H.betti_number(3)
        for M in Representations(cosets.algebra(), 2)[:4]:
            down = M.restriction(H)
            up = Representation(cosets.algebra(), down.induction().matrices())
            assert up.is_isomorphic(M.tensor(cosets))
            assert len(up.homomorphisms(M.dual())) == len(down.homomorphisms(down.dual()))


def test_quiver_reps_go_both_ways():
    Q = DiGraph({3: {1: ["a"], 2: ["b", "c"]}, 1: {2: ["d"]}}).path_semigroup()
    modules = [make(GF(5), v) for make in (Q.P, Q.I, Q.S) for v in (1, 2, 3)]
    for M, N in product(modules, modules):
        assert len(Representation(M).homomorphisms(N)) == M.Hom(N).dimension()
    for M in modules:
        assert Representation(M).dimension_vector() == M.dimension_vector()
        assert Representation(shuffled(Representation(M)).to_quiver_rep()).is_isomorphic(M)


def test_a_broken_relation_is_named():
    x = matrix(GF(2), [[0, 1], [0, 0]])
    with pytest.raises(ValueError, match=r"break the relation '.*x\*y.*' = 0"):
        Representation(GF(2)["x,y"], [x, x.T])
    with pytest.raises(ValueError, match=r"break the relation 'x' = 0"):
        Representation(FreeAlgebra(GF(2), 1, "x"), [x], relations="x")
