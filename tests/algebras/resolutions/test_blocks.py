"""Blocks, layers, basic algebras and cohomology rings, against GAP's Brauer tables, HAP and theory."""

import sys
from itertools import pairwise, product
from random import Random

import pytest
from helpers import ROOT
from sage.all import (
    GF,
    QQ,
    AlternatingGroup,
    DiGraph,
    MathieuGroup,
    PermutationGroup,
    SymmetricGroup,
    dumps,
    latex,
    libgap,
    loads,
    matrix,
    prod,
)

from sage_ideals import PresentedAlgebra, Representation, Representations, RightIdeal

sys.path.append(str(ROOT / "benchmarks"))
from cases import load_gap_package


def drawn_group(seed):
    """Return a subgroup of S_7 that is no p-group, with a prime that divides its order."""
    random = Random(seed)
    while True:
        G = PermutationGroup([random.sample(range(1, n + 1), n) for n in random.choices([4, 5, 6, 7], k=2)])
        if 6 <= G.order() <= 400 and len(primes := G.order().prime_divisors()) > 1:
            return G, random.choice(primes[:2])


def drawn_quiver(seed):
    random, K = Random(seed), [GF(2), GF(3), QQ][seed % 3]
    edges = [(*random.choices(range(1, 4), k=2), name) for name in "abcd"]
    paths = [p for n in (2, 3) for p in product(edges, repeat=n) if all(x[1] == y[0] for x, y in pairwise(p))]
    words = ["".join(each[2] for each in p) for p in paths if len(p) == 3 or random.random() < 0.4]
    return PresentedAlgebra(DiGraph(edges, loops=True, multiedges=True).path_semigroup().algebra(K), words)


def algebras():
    for seed in range(6):
        G, p = drawn_group(seed)
        yield pytest.param(lambda G=G, p=p: PresentedAlgebra(G.algebra(GF(p))), id=f"group {seed}")
        yield pytest.param(lambda seed=seed: drawn_quiver(seed), id=f"quiver {seed}")
    for text in (
        "<x | (x^2 + 1)^2 (x - 1)>",
        "<s, t | (s + 1)^2, (t + 1)^2, sts = tst>",
        "<s, t | ss = tt = (st)^3 = 1>",
    ):
        yield pytest.param(lambda text=text: PresentedAlgebra(QQ, text), id=text)


@pytest.mark.parametrize(
    ("name", "G", "q"),
    [
        ("A7", AlternatingGroup(7), 2),
        ("M11", MathieuGroup(11), 3),
        ("M11", MathieuGroup(11), 4),
        ("A6", AlternatingGroup(6), 9),
        ("A5.2", SymmetricGroup(5), 5),
    ],
)
def test_cartan_matrices_and_blocks_are_those_of_the_brauer_table(name, G, q):
    load_gap_package("ctbllib")
    table = libgap.CharacterTable(name) % GF(q).characteristic()
    D, degrees = matrix(table.DecompositionMatrix().sage()), [int(each[0]) for each in table.Irr()]
    blocks = [sorted(degrees[i - 1] for i in each["modchars"].sage()) for each in table.BlocksInfo()]
    modules = Representations(G.algebra(GF(q)))
    ours, C = [S.dimension() for S in modules.simples()], PresentedAlgebra(G.algebra(GF(q))).cartan_invariants_matrix()
    assert sorted(sorted(zip(ours, row)) for row in C) == sorted(sorted(zip(degrees, row)) for row in D.T * D)
    assert sorted([ours[i] for i in each] for each in modules.blocks()) == sorted(blocks)
    assert sum(n * P.dimension() for n, P in zip(ours, modules.projectives())) == G.order()


@pytest.mark.parametrize("make", list(algebras()))
def test_the_structure_fits_together(make):
    B = make()
    modules, C = Representations(B), B.cartan_invariants_matrix()
    simples, idempotents = modules.simples(), B.central_orthogonal_idempotents()
    assert sum(idempotents) == 1 and all(e * x == x * e for e in idempotents for x in B.gens())
    for e, block in zip(idempotents, modules.blocks()):
        assert e * e == e and [i for i, S in enumerate(simples) if S.action(e) == 1] == block
    for t, (S, P, I) in enumerate(zip(simples, modules.projectives(), modules.injectives())):
        layers, radicals, socles = P.loewy_layers(), P.radical_series(), P.socle_series()
        assert list(map(sum, zip(*layers))) == list(C[t]) and loads(dumps(layers)) == layers and latex(layers)
        assert len(radicals) == len(socles) == len(layers) + 1 and socles[1].is_isomorphic(P.socle())
        for upper, lower in pairwise(radicals):
            assert (upper.radical().inclusion() * upper.inclusion()).row_space() == lower.inclusion().row_space()
        assert P.is_projective() and I.is_injective()
        assert S.is_projective() == (S.dimension() == P.dimension()) == (not S.syzygy().dimension())
        ends, E = P.homomorphisms(P), P.endomorphism_algebra()
        letters = [ends[int(name[1:])] for name in E.variable_names()]
        assert E.dimension() == len(ends) and not any(f(*letters) for f in E.relations())
        if not S.is_projective():
            f, g = sequence = S.almost_split_sequence()
            X, Y, _ = sequence.modules
            assert f.rank() == X.dimension() and f.row_space() == g.left_kernel() and g.rank() == S.dimension()
            assert all(x * f == f * y and y * g == g * z for x, y, z in zip(X.matrices(), Y.matrices(), S.matrices()))
            # Just the identity fails to lift, and so the sequence is almost split.
            for M in (*simples, P):
                lifted = matrix([(h * g).list() for h in M.homomorphisms(Y)]).rank()
                assert lifted == len(M.homomorphisms(S)) * (M is not S)
    assert B.hochschild_dimension(0) == len(B.center_basis())
    if all(S.is_absolutely_simple() for S in simples):
        assert B.basic_algebra().cartan_invariants_matrix() == C
        assert sum(B.basic_algebra(i).dimension() for i in range(len(idempotents))) == sum(C.list())
    else:
        with pytest.raises(ValueError, match=r"does not split the algebra.*take it over"):
            B.basic_algebra()


@pytest.mark.parametrize("seed", range(6))
def test_frobenius_reciprocity_and_hochschilds_cohomology_of_a_group(seed):
    G, p = drawn_group(seed)
    H, K = G.subgroup(G.gens()[:1]), GF(p)
    for S, T in product(Representations(H.algebra(K)).simples(), Representations(G.algebra(K)).projectives()[:2]):
        assert len(S.induction(G).homomorphisms(T)) == len(S.homomorphisms(T.restriction(H)))
    M = Representation(H, [matrix(K, [[1]])])
    assert M.induction().dimension() == G.order() / H.order()
    trivials = (
        Representations(G.centralizer(x).algebra(K)).simples()[0] for x in G.conjugacy_classes_representatives()
    )
    assert PresentedAlgebra(G.algebra(K)).hochschild_dimension(2) == sum(k.ext_dimension(k, 2) for k in trivials)


SMALL_GROUPS = [(8, 3), (8, 4), (16, 3), (16, 8), (16, 13), (27, 3), (9, 2)]


def trivial_module(order, number):
    G = PermutationGroup(gap_group=libgap.SmallGroup(order, number).IsomorphismPermGroup().Image())
    return Representations(G.algebra(GF(3 if order % 2 else 2))).simples()[0]


@pytest.mark.long  # SageMath from conda-forge lacks HAP
@pytest.mark.parametrize(("order", "number"), SMALL_GROUPS)
def test_cohomology_rings_are_haps(order, number):
    load_gap_package("hap")
    H, ring = trivial_module(order, number).ext_algebra(6), libgap.SmallGroup(order, number).ModPCohomologyRing(6)
    assert H.ngens() == len(ring.ModPRingGenerators()) - 1 and sum(H.hilbert_series(7).list()) == ring.Dimension()


@pytest.mark.parametrize(("order", "number"), SMALL_GROUPS)
def test_cohomology_rings_are_graded_commutative(order, number):
    """Were the products not associative, their relations would leave too few normal words."""
    H = (k := trivial_module(order, number)).ext_algebra(6)
    assert H.hilbert_series(7).padded_list() == [k.ext_dimension(k, n) for n in range(7)]
    for x, y in product(H.gens(), repeat=2):
        if x.degree() + y.degree() <= 6:
            assert x * y == (-1) ** (x.degree() * y.degree()) * y * x


@pytest.mark.parametrize("relations", ["xx, yy, xy + 2yx", "xx, yx, yy", "xx, yy, zz, xy + yz + zx, yx + zy + xz"])
def test_the_quadratic_part_of_yonedas_algebra_is_the_dual(relations):
    B = PresentedAlgebra(QQ, f"<x, y{', z' * ('z' in relations)} | {relations}>")
    E, dual = Representations(B).simples()[0].ext_algebra(3), B.quadratic_dual()
    assert E.hilbert_series(4) == dual.hilbert_series(4) and not any(f(*E.gens()) for f in dual.relations())


def test_yonedas_algebra_claims_nothing_past_its_degree():
    k = Representations(SymmetricGroup(4).algebra(GF(2))).simples()[0]
    H = k.ext_algebra(2)
    x = H.gens()[0]
    assert loads(dumps(H)) is H and "up to degree 2" in repr(H.opposite()) and x * x
    for call in (
        lambda: prod([x] * 3) == 0,
        lambda: H.hilbert_series(4),
        lambda: H.hilbert_series(4, proof=False),
        lambda: H.quotient([x]).dimension(),
        lambda: H.ideal(x).codimension(),
        lambda: Representations(H),
        lambda: RightIdeal(H, [x]),
        lambda: H.betti_numbers(2, 3),
        H.dimension,
        H.is_commutative,
        H.groebner_basis,
        H.quadratic_dual,
        H.gelfand_kirillov_dimension,
        k.ext_algebra(0).dimension,
    ):
        with pytest.raises(ValueError, match="known only up to degree"):
            call()


@pytest.mark.parametrize("seed", range(6))
def test_graded_betti_numbers_of_a_quiver_add_up_to_its_resolutions(seed):
    B = drawn_quiver(seed)
    numbers, resolutions = B.betti_numbers(3, 7), [S.projective_resolution(3) for S in Representations(B).simples()]
    for i in range(4):
        assert sum(count for (n, _), count in numbers.items() if n == i) == sum(
            sum(R.betti_numbers()[i]) for R in resolutions
        )
