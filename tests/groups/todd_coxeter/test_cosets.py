"""Coset enumeration and kernels, against GAP and the classic test cases."""

from itertools import combinations
from random import Random

import pytest
from helpers import F, a, b, free_group, random_letters, run_python
from sage.all import (
    GF,
    PSL,
    QQ,
    SL,
    CoxeterGroup,
    CoxeterMatrix,
    DihedralGroup,
    FreeGroup,
    Infinity,
    SymmetricGroup,
    Zmod,
    libgap,
    matrix,
    span,
    vector,
)

from sage_ideals import Subgroup, UndecidedError, group_order, permutation_group, presented_group

FIBONACCI = "<a,b,c,d,e,f,g | ab = c, bc = d, cd = e, de = f, ef = g, fg = a, ga = b>"
REFLECTIONS = "<a,b,c,d | a^2, b^2, c^2, d^2, (ad)^2, (bd)^2, (ac)^2, (cd)^4, (ab)^4, (bc)^4, (abcb)^3, (bcdc)^3>"
CLASSICS = [
    ("<a,b,c | a^11, b^2, c^2, (ab)^3, (ac)^3, (bc)^10, cbcbabcbc a^-5>", [], 95_040),
    ("<a,b | a^2, b^3, (ab)^7, [a,b]^10, [a,Babab]^6>", [], 175_560),
    ("<a,b,c | aBCbac, bACbaacA, accAABab>", [], 131_072),
    ("<a,b,c | aBCbac, bACbaacA, accAABab>", ["bc"], 16_384),
    ("<a,b | aBABAB, BAAbaa, a b^4 a b^10 a b^4 a b^29 a^12>", ["b"], 180),
    (FIBONACCI, [], 29),
    ("<a,b | a^2, b^3, (ab)^7, [a,b]^8>", [], 10_752),
    ("<a,b | a^2, b^100, abab^49>", [], 200),
    ("<x,y | x^4, y^13, xyX y^-5>", [], 52),
    ("<a,b | a^120, b^4, ab = b^3 a^41, a^2 b = b a^82>", [], 480),
    (REFLECTIONS, [], 1440),
]


def satisfies_every_relator(H):
    rows = [[p - 1 for p in each] for each in H.permutations()]
    signed = dict(enumerate(rows, 1))
    signed |= {-x: sorted(range(len(row)), key=row.__getitem__) for x, row in enumerate(rows, 1)}
    for relator in H.ambient().relations():
        images = start = list(range(H.index()))
        for x in relator.Tietze():
            images = list(map(signed[x].__getitem__, images))
        if images != start:
            return False
    return True


@pytest.mark.parametrize(("text", "gens", "index"), CLASSICS)
def test_the_classic_cases(text, gens, index):
    H = Subgroup(text, gens)
    assert H.index() == index and all(word in H for word in gens)
    assert index > 20_000 or satisfies_every_relator(H)
    assert gens or group_order(text) == index


def index_in_gap(G, words):
    free = G.free_group()
    table = libgap.function_factory(
        "{gens, relators, words} -> CosetTableFromGensAndRels(gens, relators, words : max := 4000, silent)"
    )(*([each.gap() for each in part] for part in (free.gens(), G.relations(), map(free, words))))
    return len(table[0]) if table.IsList() else None


@pytest.mark.parametrize("seed", range(12))
def test_random_presentations_agree_with_gap(seed):
    random, compared = Random(seed), 0
    for _ in range(25):
        g = random.choice([2, 2, 3])
        relators = [[x] * random.randint(2, 6) for x in range(1, g + 1) if random.random() < 0.8]
        relators += [random_letters(random, random.randint(2, 7), g) * random.randint(1, 4) for _ in range(g)]
        G = free_group(g) / list(map(free_group(g), relators))
        words = [random_letters(random, random.randint(1, 5), g) for _ in range(random.choice([0, 0, 1, 2]))]
        expected = index_in_gap(G, words)
        try:
            H = Subgroup(G, list(map(free_group(g), words)), limit=50_000)
        except UndecidedError:
            H = None
        if H is None or H.index() == Infinity:
            assert expected is None
            continue
        assert satisfies_every_relator(H) and all(word in H for word in words) and expected in (None, H.index())
        assert words or group_order(G) == H.index()
        compared += expected is not None
    assert compared > 10


def test_infinite_orders_and_indices_are_proved():
    for text in ("<s,r | s^2, srsr>", "<a,b | a^2, b^3, (ab)^7>", "<a,b | a^3, b^3, (ab)^3>", "<a,b | abAB>"):
        assert group_order(text) == Infinity
    assert Subgroup("<s,r | s^2, srsr>", "s").index() == Infinity
    with pytest.raises(ValueError, match="the group is infinite"):
        permutation_group("<a,b | a^2, b^3>")
    assert Subgroup(REFLECTIONS, "a, b, c").order() == 72


def test_finite_triangle_and_coxeter_groups_are_never_called_infinite():
    for p, q, r in [(2, 2, 50), (2, 3, 3), (2, 3, 4), (2, 3, 5)]:
        assert group_order(f"<a,b | a^{p}, b^{q}, (ab)^{r}>") == 2 / (QQ((1, p)) + QQ((1, q)) + QQ((1, r)) - 1)
    for kind, order in (("H4", 14_400), ("F4", 1152), ("E6", 51_840), ("B5", 3840)):
        assert group_order(CoxeterMatrix([kind[0], int(kind[1])])) == order


def test_a_limit_is_honoured_however_small():
    for limit in (1, 2, 9, 71):
        try:
            assert Subgroup("<a,b | a^2, b^3, (ab)^7>", ["ab"], limit=limit).index() == Infinity
        except UndecidedError as error:
            assert f"limit of {limit} cosets" in str(error)
    for limit in range(1, 12):
        with pytest.raises(UndecidedError, match=f"limit of {limit} cosets"):
            Subgroup("<a,b | a^2, b^3, (ab)^5>", ["ab"], limit=limit)
    assert Subgroup("<a,b | a^12, b>", [], limit=12).index() == 12


def test_many_generators():
    free = FreeGroup(240)
    x = free.gens()
    G = free / [x[0] ** 6, *(x[i] * x[0] / x[i + 1] for i in range(239))]
    assert Subgroup(G, []).index() == group_order(G) == 6


@pytest.mark.parametrize(("text", "order"), [(each[0], each[2]) for each in CLASSICS[5:]] + [("< | >", 1)])
def test_a_permutation_group_is_faithful(text, order):
    G, P = presented_group(text), permutation_group(text)
    assert P.order() == order and (order < 100 or P.degree() < order)
    assert all(relator(*P.gens()).is_one() for relator in G.relations())


@pytest.mark.parametrize("Q", [SymmetricGroup(5), PSL(2, 11), SL(2, 7), SL(3, 2), SL(2, 4), DihedralGroup(12)], ids=str)
def test_kernels_have_the_members_that_sage_finds(Q):
    random = Random(0)
    for _ in range(5):
        images = [Q.random_element() for _ in "ab"]
        N = Subgroup.kernel(F, images)
        assert N.index() == Q.subgroup(images).order()
        for word in (F(random_letters(random, 8)) for _ in range(10)):
            order = word(*images).order()
            assert word**order in N and not any(word**k in N for k in range(1, order))


def test_kernels_grow_with_the_image_and_not_with_the_target():
    assert Subgroup.kernel(F, [Zmod(10**7)(5 * 10**6), Zmod(10**7)(0)]) == Subgroup(F, [a**2, b, a * b / a])
    N = Subgroup.kernel(F, [Zmod(10**4)(1), Zmod(10**4)(7)])
    assert N.index() == 10**4 and a**7 / b in N and a**5000 not in N


@pytest.mark.parametrize(("p", "index"), [(13, 2184), (19, 6840)])
def test_the_parabolic_representation(p, index):
    K, knot = GF(p), "<a,b | aBAbaBabAB>"
    images = [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [K.zeta(6), 1]])]
    N, H, U = (
        Subgroup.kernel(knot, images),
        Subgroup.from_preimage(knot, images, span([[0, 1]], K)),
        Subgroup.from_preimage(knot, images, vector(K, [0, 1])),
    )
    assert [each.index() for each in (N, U, H)] == [index, p * p - 1, p + 1]
    assert all(x <= y for x, y in combinations((N, U, H), 2)) and "a" in U and "b" not in H


@pytest.mark.slow
def test_a_million_cosets():
    K = GF(101)
    assert Subgroup.kernel(F, [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [1, 1]])]).index() == 1_030_200
    assert group_order("<a,b | a^2, b^3, (ab)^7, [a,b]^12, (ababaBabaBaBababaBaBabaB)^3>") == 604_800
    assert Subgroup("<a,b | a^2, b^4, (ab)^11, (abb)^5, [a,bab]^3, (ababaB)^5>", []).index() == 443_520
    assert Subgroup(CoxeterMatrix(["E", 7]), []).index() == 2_903_040


@pytest.mark.slow
def test_running_out_of_memory_leaves_sage_usable():
    # Higman's group is infinite, and has no subgroup of finite index to show it.
    program = """
import psutil, resource
from sage.all import *
from sage_ideals import *
G = presented_group("<a,b,c,d | Aba = b^2, Bcb = c^2, Cdc = d^2, Dad = a^2>")
group_order("<a | a^2>")
used = psutil.Process().memory_info().vms
resource.setrlimit(resource.RLIMIT_AS, (used + 2**28, used + 2**28))
try:
    Subgroup(G, "a", limit=10**9)
except MemoryError as error:
    print("ran out of memory" in str(error), group_order("<a,b | a^2, b^3, (ab)^7, [a,b]^8>"))
"""
    assert run_python(program) == "True 10752\n"


@pytest.mark.parametrize(
    "kind", [["A", 5], ["B", 5], ["D", 6], ["F", 4], ["H", 4], ["E", 6], ["A", 3, 1], ["D", 4, 1]], ids=str
)
def test_many_letters_go_through_their_product(kind):
    W = CoxeterGroup(kind)
    order, why = group_order(W.coxeter_matrix(), certificate=True)
    assert order == W.cardinality()
    assert not W.is_finite() or (
        why["order of the generator"] == max(W.degrees()) and Subgroup(W.coxeter_matrix(), []).index() == order
    )
