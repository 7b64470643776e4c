"""Automatic groups, against kbmag's counts, faithful matrices and coset enumeration."""

from itertools import combinations, pairwise
from random import Random

import pytest
from helpers import F, random_letters, run_python
from kbmag import Kbmag
from sage.all import (
    GF,
    QQ,
    BraidGroup,
    CoxeterGroup,
    CoxeterMatrix,
    CyclotomicField,
    FreeGroup,
    Infinity,
    TestSuite,
    dumps,
    loads,
    matrix,
    prod,
)
from scipy.stats import chisquare
from word_problems import HEINEKEN, SPHERES

import sage_ideals as si
from sage_ideals import AutomaticGroup, RightIdeal, RightIdeals, Subgroup, UndecidedError, is_trivial_word

MODULAR, TREFOIL, HURWITZ = "<a, b | a^2, b^3>", "<a, b | aba = bab>", "<a, b | a^2, b^3, (ab)^7>"
SOLITAR, HEISENBERG = "<a, b | abA = b^2>", "<a, b | [a,[a,b]], [b,[a,b]]>"


@pytest.mark.parametrize("name", SPHERES)
def test_the_spheres_are_kbmags(name):
    G, sizes = SPHERES[name]
    W = AutomaticGroup(G)
    assert [W.sphere(n).cardinality() for n in range(len(sizes))] == sizes and W.cardinality() is Infinity
    series = QQ[["t"]](W.growth_series().numerator()) / QQ[["t"]](W.growth_series().denominator()).add_bigoh(41)
    assert series[40] == W.sphere(40).cardinality() and series.list()[: len(sizes)] == sizes


def faithful_cases():
    reflections = list(CoxeterGroup([[1, 2, 7], [2, 1, 3], [7, 3, 1]]).simple_reflections())
    yield HURWITZ, [(x * y).matrix() for x, y in pairwise(reflections)]
    for entries in ([[1, 5, 2, 2], [5, 1, 3, 2], [2, 3, 1, 5], [2, 2, 5, 1]], [[1, 3, 3], [3, 1, 3], [3, 3, 1]]):
        yield CoxeterMatrix(entries), [x.matrix() for x in CoxeterGroup(entries).simple_reflections()]
    K = CyclotomicField(6)
    yield "<a, b | aBAbaBabAB>", [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [K.gen(), 1]])]


@pytest.mark.parametrize("case", range(4))
def test_normal_forms_against_faithful_matrices(case):
    G, letters = list(faithful_cases())[case]
    W, random = AutomaticGroup(G), Random(case)
    images = {sign * x: each**sign for x, each in enumerate(letters, 1) for sign in (1, -1)}

    def value(word):
        return matrix(prod((images[x] for x in word), images[1] ** 0), immutable=True)

    # Breadth first, the first word to reach a matrix is the least.
    least, words = {value(()): ()}, [()]
    for word in words:
        for x in images if len(word) < 5 else ():
            if least.setdefault(value(longer := (*word, x)), longer) is longer:
                words.append(longer)
    assert [x.Tietze() for x in W.ball(5)] == words
    acceptor = W.word_acceptor()
    for _ in range(15):
        word = random_letters(random, 60, len(letters))
        assert value(W(word).Tietze()) == value(word) and acceptor(W(word).Tietze()) and (W(word) * ~W(word)).is_one()


@pytest.mark.parametrize(
    "G",
    [
        "<a, b | a^2, b^3, (ab)^5>",
        "<a, b | a^2, b^3, (ab)^7, [a,b]^8>",
        "<a, b | a^2, b^100, abab^49>",
        "<a, b | a^2, (ab)^3, ab^2aB>",
        "<a, b, c | ab, c, a^7>",
        "<a, b | a^2, b^3, (ab)^7, [a,b]^10, [a,Babab]^6>",
        "< | >",
    ],
)
def test_finite_groups_against_coset_enumeration(G):
    W, cosets, random = AutomaticGroup(G), Subgroup(G, []), Random(0)
    assert W.cardinality() == cosets.index() == W.growth_series()(1)
    for word in (random_letters(random, 40, W.ngens()) for _ in range(20 * bool(W.ngens()))):
        assert [*word, *(~W(word)).Tietze()] in cosets and W(word) == W.ball(200)[W.ball(200).rank(W(word))]
    assert loads(dumps(W.an_element())) == W.an_element()


def random_presentation(seed):
    random = Random(seed)
    free = FreeGroup(g := random.choice([2, 2, 3]), "x")
    words = [random_letters(random, random.randint(1, 6), g) for _ in range(random.randint(1, g + 1))]
    return free / [free(word) ** random.choice([1, 2, 3, 4]) for word in words if free(word).Tietze()]


@pytest.mark.long
@pytest.mark.parametrize("first", range(0, 120, 20))
def test_random_groups_against_kbmag(first, tmp_path):
    compared = 0
    for seed in range(first, first + 20):
        peer = Kbmag(G := random_presentation(seed), tmp_path)
        if peer.autgroup(seconds=2):
            W, words = AutomaticGroup(G), [random_letters(Random(i), 50, G.ngens()) for i in range(3)]
            series = QQ[["t"]](W.growth_series().numerator()) / QQ[["t"]](W.growth_series().denominator()).add_bigoh(60)
            assert series.padded_list(60) == peer.spheres(60), G
            assert [peer.written(W(word).Tietze()) for word in words] == peer.reduced(words), G
            compared += 1
    assert compared > 10


def test_it_is_a_group_of_sages():
    G = si.presented_group(HURWITZ)
    W, (a, b) = AutomaticGroup(G), G.gens()
    for each in (W, W.sphere(5), AutomaticGroup("<a, b | a^2, b^3, abab>"), W.algebra(GF(3))):
        TestSuite(each).run(raise_on_failure=True)
    assert W("(ab)^4") == W("(Ba)^3") == W((a * b) ** 4) == W(G.free_group()([-2, 1] * 3)) == W("ab") ** 3 * a * b
    assert len({W("a"), W("A"), W([1]), W(a.gap())}) == 1 and W("b^2").length() == 1 and W is AutomaticGroup(W)
    assert FreeGroup("s,t").gen(0) not in W and si.presented_group(W) is G
    assert (
        W.cayley_graph(elements=W.ball(3)).order() == 14
        and AutomaticGroup("<a, b | a^2, b^3, abab>").cayley_graph().order() == 6
    )
    assert [W(word).order() for word in ("1", "a", "Bab", "baba", "[a,b]")] == [1, 2, 2, 7, Infinity]
    H = Subgroup(W, "a, babaBaB, b")
    assert H.ambient() is W and H == Subgroup(G, "a, b") and H.gens()[0].parent() is W and W("ab") in Subgroup(G, "ab")


def test_it_is_saved_with_its_automata(tmp_path):
    W = AutomaticGroup(SPHERES["figure-eight"][0])
    W("(ab)^5 B a^4").save(str(tmp_path / "element"))
    program = """
import sys
from sage.all import load
from sage_ideals.groups.automatic.structure import Search
x = load(sys.argv[1])
print(x * x, Search.proved(x.parent()._presentation, x.parent()._presentation.as_given))
"""
    assert run_python(program, tmp_path / "element.sobj") == f"{W('((ab)^5 B a^4)^2')} None\n"


def test_spheres_are_ranked_and_sampled():
    W = AutomaticGroup(TREFOIL)
    S = W.ball(3)
    assert S.list() == sorted(S) == [S[i] for i in range(47)] and [S.rank(x) for x in S] == list(range(47))
    draws = [S.rank(S.random_element()) for _ in range(1500)]
    assert chisquare([draws.count(i) for i in range(47)]).pvalue > 1e-4 and "a^4" not in S and "bab" in S
    x = W.sphere(1000).random_element()
    assert x.length() == 1000 and W(list(x.Tietze())) == x == W.sphere(1000)[W.sphere(1000).rank(x)]
    assert S.distribution(lambda x: x.length()) == {0: 1, 1: 4, 2: 12, 3: 30}


def test_no_structure_is_an_error_that_says_what_was_tried():
    for G in (SOLITAR, HEISENBERG):
        with pytest.raises(UndecidedError, match=r"30,000,000 steps.* rules, .* word differences.*limit="):
            AutomaticGroup(G, limit=3 * 10**7)
    AutomaticGroup(HURWITZ)
    with pytest.raises(UndecidedError, match="within 100 steps"):
        AutomaticGroup(HURWITZ, limit=100)


def test_the_algebra_takes_the_place_of_relations():
    W = AutomaticGroup(MODULAR)
    A, free = W.algebra(GF(2)), F.algebra(GF(2))
    a, b = A.gens()
    assert (a + 1) ** 2 == 0 and b**2 * b == 1 and A(free(F([1, 1]))) == 1
    assert [I.lift() for I in RightIdeals(A, 3)] == list(RightIdeals(free, 3, relations=W))
    assert si.RightSubmodules(A, 2, 2).cardinality() == si.RightSubmodules(free, 2, 2, relations=MODULAR).cardinality()
    assert si.two_sided_ideal(A, [a * b * a * b + 1]).codimension() == 6
    for I in RightIdeals(A, 3)[::5]:
        assert all(x and x.parent() is A and x in I for x in I.gens()) and RightIdeal(A, I.gens()) == I
        x = (a + b) ** 5
        assert I.reduce(x).parent() is A and I.reduce(x) - x in I and len(I.gens()) == I.ngens()
        assert sum(f * c for f, c in zip(I.gens(), I.express(x - I.reduce(x)), strict=True)) == x - I.reduce(x)


@pytest.mark.parametrize(
    ("G", "word", "expected"),
    [
        (TREFOIL, "[a,b]", False),
        (TREFOIL, "[(ab)^3,a]", True),
        (SOLITAR, "[b,Aba]", True),
        (SOLITAR, "[b,A^10 b a^10]", True),
        (SOLITAR, "[a,b]", False),
        (SOLITAR, "b^720720", False),
        (HEISENBERG, "[a^5,b^5] [a,b]^-25", True),
        (HEISENBERG, "[a^30,b^30] [a,b]^-900", True),
        (HEISENBERG, "[a,b]^720", False),
        (BraidGroup(7), "[s0 s1 s0, s3 s4 s5]", True),
        (BraidGroup(7), "[s0^2, s1^2]", False),
        (CoxeterMatrix(["E", 8, 1]), "(s1 s2 s3 s4 s5 s6 s7 s8)^30", True),
        (CoxeterMatrix(["E", 8, 1]), "(s0 s1 s2 s3 s4 s5 s6 s7 s8)^30", False),
        (HEINEKEN, "[a,[a,b]] C", True),
        (HEINEKEN, "[a,b]", False),
        (F, "abBA", True),
        (F, "[a,b]", False),
    ],
    ids=lambda value: str(value)[:30],
)
def test_trivial_words(G, word, expected):
    assert is_trivial_word(G, word) is expected


def test_a_word_that_is_not_settled():
    higman = "<a, b, c, d | Aba = b^2, Bcb = c^2, Cdc = d^2, Dad = a^2>"
    with pytest.raises(UndecidedError, match=r"These were tried: an automatic structure.*limit="):
        is_trivial_word(higman, "a", limit=10**7)


@pytest.mark.parametrize("seed", range(10))
def test_trivial_words_in_random_groups(seed):
    G, random = random_presentation(seed), Random(seed)
    free = G.free_group()
    conjugates = [(by := free(random_letters(random, 4, G.ngens()))) * word * ~by for word in G.relations()]
    assert is_trivial_word(G, prod(conjugates, free.one()))
    for H in si.Subgroups(G, max_index=4).conjugacy_class_representatives()[:5]:
        assert all(not is_trivial_word(G, u * ~v) for u, v in combinations(H.coset_representatives(), 2))
