"""Maps to finite groups, against brute force, GAP's GQuotients and the formulas of Frobenius."""

import operator
from collections import Counter
from itertools import product

import pytest
from helpers import F, random_group
from sage.all import (
    GF,
    GL,
    PSL,
    QQ,
    SL,
    AlternatingGroup,
    CyclicPermutationGroup,
    DihedralGroup,
    MathieuGroup,
    MatrixGroup,
    QuaternionGroup,
    SymmetricGroup,
    dumps,
    libgap,
    loads,
    matrix,
)
from scipy.stats import chisquare

from sage_ideals import Homomorphisms, RightIdeal, Subgroup, presented_group

KNOT = presented_group("<a, b | aBAbaBabAB>")
SURFACE = presented_group("<a, b, c, d | [a,b][c,d]>")
SMALL = [SymmetricGroup(3), QuaternionGroup(), AlternatingGroup(4), CyclicPermutationGroup(6), SL(2, 2)]
LARGER = [SymmetricGroup(4), DihedralGroup(6), AlternatingGroup(5), SL(2, 3), GL(2, 3), PSL(2, 7), SymmetricGroup(5)]


def kernels(G, Q):
    return Homomorphisms(G, Q).epimorphisms().kernels()


@pytest.mark.parametrize("seed", range(30))
def test_all_maps_and_their_classes_by_brute_force(seed):
    G, Q = random_group(seed)[0], SMALL[seed % len(SMALL)]
    elements = Q.list()
    table = [[elements.index(x * y) for y in elements] for x in elements]
    inverse, one = [elements.index(~x) for x in elements], elements.index(Q.one())

    def holds(word, images):
        value = one
        for x in word:
            value = table[value][images[x - 1] if x > 0 else inverse[images[-x - 1]]]
        return value == one

    def numbers(maps):
        return sorted(tuple(map(elements.index, rho.images())) for rho in maps)

    def least_conjugate(images):
        return min(tuple(table[table[inverse[y]][x]][y] for x in images) for y in range(len(elements)))

    words, S = [word.Tietze() for word in G.relations()], Homomorphisms(G, Q)
    every = [each for each in product(range(len(elements)), repeat=G.ngens()) if all(holds(w, each) for w in words)]
    assert S.cardinality() == len(every) and numbers(S) == every
    assert sorted(map(least_conjugate, numbers(S.conjugacy_class_representatives()))) == sorted(
        set(map(least_conjugate, every))
    )
    distinct = {Subgroup.kernel(G, rho.images()) for rho in S.conjugacy_class_representatives()}
    assert Counter(S.kernels()) == Counter(distinct)
    assert list(S.epimorphisms()) == [rho for rho in S if rho.kernel().index() == Q.order()]


@pytest.mark.parametrize("seed", range(100, 142))
def test_kernels_are_those_of_gquotients(seed):
    G, Q = random_group(seed)[0], LARGER[seed % len(LARGER)]
    Q = Q if G.ngens() < 3 else LARGER[seed % 2]
    target = libgap(Q).IsomorphismPermGroup().Image()
    expected = [
        Subgroup.kernel(G, [phi.Image(x) for x in G.gap().GeneratorsOfGroup()]) for phi in G.gap().GQuotients(target)
    ]
    assert Counter(kernels(G, Q)) == Counter(expected)
    automorphisms = target.AutomorphismGroup().Size().sage()
    assert Homomorphisms(G, Q).epimorphisms().cardinality() == automorphisms * len(expected)


@pytest.mark.parametrize("Q", [*SMALL, *LARGER[:5]], ids=str)
def test_the_formulas_of_frobenius(Q):
    degrees, order = [chi[0].sage() for chi in libgap(Q).Irr()], Q.order()
    assert Homomorphisms(SURFACE, Q).cardinality() == order * sum((order / degree) ** 2 for degree in degrees)
    assert Homomorphisms("<a,b | abAB>", Q).cardinality() == order * len(degrees)
    assert sum(1 for _ in Homomorphisms(F, Q)) == order**2


@pytest.mark.parametrize(
    ("G", "Q", "count"),
    [
        *((KNOT, PSL(2, q), count) for q, count in ((7, 4), (13, 6), (31, 16), (61, 28))),
        (KNOT, AlternatingGroup(9), 2),
        (F, AlternatingGroup(5), 19),
        (F, libgap.PSL(2, 7), 57),
        (SURFACE, SymmetricGroup(4), 900),
        (SURFACE, AlternatingGroup(5), 2016),
        ("<a,b | a^2, b^3, (ab)^23>", MathieuGroup(24), 4),
        ("<a,b | a^2, b^7, (ab)^7>", AlternatingGroup(8), 3),
        ("<a,b | a^2, b^7, (ab)^7>", PSL(3, 4), 2),
    ],
)
def test_known_numbers_of_kernels(G, Q, count):
    assert kernels(G, Q).cardinality() == count


@pytest.mark.parametrize(("p", "count"), [(5, 2), (7, 10), (13, 14), (31, 36)])
def test_representations_up_to_isomorphism(p, count):
    """An absolutely irreducible pair in SL(2) is known by three traces."""
    S = Homomorphisms(KNOT, SL(2, p)).conjugacy_class_representatives()
    simple = [rho for rho in S if rho.is_absolutely_irreducible()]
    assert simple == [rho for rho in S if rho("abAB").matrix().trace() != 2]
    assert len({tuple(rho(w).matrix().trace() for w in ("a", "b", "ab")) for rho in simple}) == count
    assert len({rho.ideal([1, 0]).isomorphism_representative() for rho in simple}) == count
    matrices = [x.matrix() for x in simple[0].images()]
    assert simple[0].ideal([1, 2]) == RightIdeal.from_matrices(F.algebra(GF(p)), matrices, [1, 2])


def test_the_set_is_like_the_others(tmp_path):
    S = Homomorphisms("<a,b | aba = bab>", SymmetricGroup(4))
    for each in (S, S.epimorphisms(), S.conjugacy_class_representatives(), S.kernels()):
        members = each.list()
        assert loads(dumps(each)) == each and loads(dumps(each)).list() == members == loads(dumps(members))
        assert all(x in each for x in members) and each.random_element() in members
        path = tmp_path / str(hash(each))
        assert each.distribution(hash, checkpoint=path) == each.distribution(hash, checkpoint=path)
    assert ["(1,2)", "(2,3)"] in S and ["(1,2)", "(3,4)"] not in S and ["(1,2)", "(2,3)"] not in S.epimorphisms()
    counts = Counter(S.random_element() for _ in range(20 * len(S)))
    assert len(counts) == len(S) and chisquare(list(counts.values())).pvalue > 1e-4


@pytest.mark.slow
def test_dask_gives_the_same_order():
    from dask.distributed import Client

    maps = Homomorphisms(KNOT, SL(2, 7))
    with Client(n_workers=2, threads_per_worker=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as client:
        for S in (maps.epimorphisms(), maps.conjugacy_class_representatives(), maps.kernels()):
            assert S.map_reduce(lambda x: [x], operator.add, [], executor=client) == S.list()


def test_targets_that_are_refused():
    for Q in (SL(2, QQ), MatrixGroup([matrix(QQ, [[1, 1], [0, 1]])]), libgap.FreeGroup(2)):
        with pytest.raises((ValueError, TypeError), match="finite"):
            Homomorphisms(F, Q)
    for Q in (SymmetricGroup(13), SL(2, 1009), GL(20, 2)):
        with pytest.raises(OverflowError, match="the limit is"):
            Homomorphisms(F, Q)
