"""Finite groups as Sage and GAP give them. Their own conversions and generators are not trusted."""

from itertools import product

import numpy
import pytest
from helpers import F
from pairings import MODULAR, OTHER_MODULUS, TARGETS
from sage.all import (
    GF,
    GO,
    PSL,
    QQ,
    SL,
    SO,
    ZZ,
    AbelianGroup,
    FreeGroup,
    SymmetricGroup,
    WeylGroup,
    Zmod,
    dumps,
    identity_matrix,
    libgap,
    loads,
    matrix,
    mod,
    vector,
)

from sage_ideals import Homomorphisms, Subgroup, presented_group
from sage_ideals.groups.finite_quotients.map_search import NumberedGroup
from sage_ideals.groups.homology import dense
from sage_ideals.support.gap import require_package

Z, L = FreeGroup("a"), OTHER_MODULUS
# The order, and the number of solutions of x^2 = 1.
SIZES = [
    (6, 4),
    (1, 1),
    (8, 6),
    (6, 4),
    (720, 2),
    (48, 8),
    (6, 4),
    (10, 6),
    (12, 2),
    (4, 2),
    (24, 4),
    (6, 2),
    (6, 4),
    (6, 4),
    (6, 4),
]


@pytest.mark.parametrize(("kind", "sizes"), list(zip(TARGETS, SIZES, strict=True)))
def test_every_kind_of_target(kind, sizes):
    Q = TARGETS[kind]()
    maps, involutions = Homomorphisms(Z, Q), Homomorphisms("<a | a^2>", Q)
    assert (maps.cardinality(), involutions.cardinality()) == sizes
    for rho in maps[:: 1 + sizes[0] // 12]:
        (x,) = rho.images()
        assert maps([x]) == rho == loads(dumps(rho)) and len(loads(dumps(rho)).images()) == 1
        assert maps([x + x if kind == "additive" else x * x]) == maps([rho("a^2")])
        assert kind in ("matrices with another modulus", "GAP's cyclotomic") or x in Q


def test_a_matrix_outside_the_group_is_no_member():
    with pytest.raises(ValueError, match="is not in Special Orthogonal"):
        Homomorphisms(Z, SO(3, 3))([-identity_matrix(GF(3), 3)])
    maps = Homomorphisms(Z, WeylGroup(["A", 2]))
    for outsider in (-identity_matrix(QQ, 3), 2 * identity_matrix(QQ, 3), matrix(QQ, 3), matrix(QQ, 3, range(9))):
        assert [outsider] not in maps
    assert sum([x] in Homomorphisms(Z, SL(2, 5)) for x in matrix(GF(5), 2).parent()) == 120 and len(maps.list()) == 6


def test_the_compiled_group_checks_its_points():
    group = NumberedGroup([[1, 2, 0]], [0], 3)
    assert [group.number(row) for row in ([7, 1, 2], [-1, 1, 2], [1, 1, 1], [0, 1], [0, 1, 2])] == [None] * 4 + [0]
    for call in (lambda: group.permutation(3), lambda: group.value((2,), (1,)), lambda: group.order_generated_by([-1])):
        with pytest.raises(IndexError):
            call()


def test_a_modulus_that_is_not_conways():
    assert [Homomorphisms(Z, make(2, L, e=-1)).cardinality() for make in (SO, GO)] == [10, 20]
    assert {rho.images()[0].matrix().det() for rho in Homomorphisms(Z, SL(2, L))} == {1}
    rotations = [
        Subgroup.from_preimage(Z, rho.images(), SO(2, L, e=-1)).index() for rho in Homomorphisms(Z, GO(2, L, e=-1))
    ]
    assert sorted(rotations) == [1] * 10 + [2] * 10


def test_a_basis_or_a_generator_does_not_generate_a_group():
    K, R = GF(4, "z"), ZZ["x"]
    z, V = K.gen(), K**2
    for image, subgroup, index in [
        ((K**1)([z]), K**1, 1),
        (V([z, z]), V.span([[1, 1]]), 1),
        (V([z, 1]), V.span([[1, 1]]), 2),
        (vector(QQ, [QQ(1) / 2, 0]), (QQ**2).span([[1, 0]]), 1),
        (vector(ZZ, [1, 0]), (ZZ**2).span([[3, 0]]), 3),
        (mod(2, 12), Zmod(12).ideal(3), 3),
        (GF(3)["x"].gen() ** 2, GF(3)["x"].ideal(R.gen()), 1),
    ]:
        assert Subgroup.from_preimage(Z, [image], subgroup).index() == index


def test_gaps_permutations_move_the_points_that_they_name():
    swap, Q = libgap.eval("(2,3)"), SymmetricGroup([2, 3])
    assert (
        Subgroup.from_preimage(Z, [swap], Q).index() == 1
        and Subgroup.from_preimage(Z, [libgap.eval("(1,2)")], Q).index() == 2
    )
    assert Homomorphisms(Z, Q)([swap]).images() == (Q((2, 3)),) and [libgap.eval("(1,2)")] not in Homomorphisms(Z, Q)


@pytest.mark.parametrize("wrap", [lambda x: x, lambda x: vector([x]), lambda x: matrix([[1, x], [0, 1]])])
def test_residues_of_two_moduli_lie_in_no_one_group(wrap):
    for moduli in ((4, 6), (4, 2)):
        with pytest.raises(TypeError, match="do not lie in one group"):
            Subgroup.kernel(F, [wrap(mod(1, n)) for n in moduli])


@pytest.mark.parametrize("Q", [SymmetricGroup(4), SymmetricGroup(1), SL(2, 4)], ids=str)
def test_tables_are_the_images(Q):
    S = Homomorphisms(MODULAR, Q)
    for each in (S, S.epimorphisms(), S.conjugacy_class_representatives()):
        if hasattr(Q, "domain"):
            expected = [[[p - 1 for p in x.domain()] for x in rho.images()] for rho in each]
        else:
            expected = [[[[y.to_integer() for y in row] for row in x.matrix()] for x in rho.images()] for rho in each]
        assert each.tables().tolist() == expected and each.tables(1, 3).tolist() == expected[1:3]
    assert not hasattr(Homomorphisms(MODULAR, AbelianGroup([6])), "tables")


def test_gaps_matrices_over_a_large_field():
    Q = libgap.eval("Group([[Z(2)^0, Z(2,17)], [0*Z(2), Z(2)^0]], [[Z(2)^0, Z(2,17)^5], [0*Z(2), Z(2)^0]])")
    z = GF(2**17, "a").gen()
    assert {rho.images()[0].matrix()[0, 1] for rho in Homomorphisms(Z, Q)} == {0 * z, z, z**5, z + z**5}


def test_injectivity():
    for relators, expected in (("", False), (", [a,b]^4", True), (", [a,b]^8", False)):
        rho = Homomorphisms(f"<a, b | a^2, b^3, (ab)^7{relators}>", PSL(2, 7)).epimorphisms()[0]
        assert rho.is_injective() == expected
    finite = presented_group("<a, b | a^2, b^3, abab>")
    assert sum(rho.is_injective() for rho in Homomorphisms(finite, SymmetricGroup(4))) == 24
    assert not any(rho.is_injective() for rho in Homomorphisms(F, SymmetricGroup(2)))


@pytest.mark.parametrize("K", [QQ, GF(7), GF(4)], ids=str)
def test_an_alexander_polynomial_is_within_reach(K):
    rho = Homomorphisms("<a, b | aba = bab>", SymmetricGroup(3))(["(1,2)", "(2,3)"])
    f, t = rho.twisted_alexander_polynomial(field=K), K["t"].gen()
    # The permutations are the trivial module and one of dimension 2.
    assert f == (t**2 - t + 1) / (t - 1) * (t**2 - 1) == rho.twisted_alexander_polynomial(None, K) == loads(dumps(f))
    assert (f.degree(), sorted(f.roots()), f.factor().value()) == (3, sorted((t**3 + 1).roots()), f)
    assert f.parent() is (1 / t).parent() and f.denominator() == 1 and (f / (t + 1) + f * f).numerator().degree() == 6
    with pytest.raises(TypeError, match="pass field="):
        rho.twisted_alexander_polynomial()


def test_a_missing_package_of_gaps_is_named():
    require_package("primgrp", "this")
    with pytest.raises(ImportError, match="this needs GAP's package nonesuch"):
        require_package("nonesuch", "this")


@pytest.mark.parametrize("p", [3, 257, dense.LARGEST_PRIME])
def test_both_routes_to_sages_matrices_agree(p):
    array = numpy.array(list(product([-5, 1000], [0, 7, 10**6])))
    assert dense.knows_layout() and dense.modulo(array, p) == dense._by_constructor(array, p)
    assert (dense._by_list(dense.modulo(array, p)) == array % p).all()
