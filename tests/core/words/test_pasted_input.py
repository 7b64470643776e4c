"""Lists, graphs, maps and algebras as people bring them. Each form gives what clean input gives."""

import numpy
import pytest
from helpers import F, a, algebra, b
from sage.all import (
    AA,
    GF,
    GL,
    QQ,
    SL2Z,
    ZZ,
    AbelianGroup,
    CoxeterGroup,
    CyclotomicField,
    DiGraph,
    FreeAlgebra,
    FreeGroup,
    FunctionField,
    Gamma,
    Gamma0,
    Gamma1,
    Graph,
    PermutationGroup,
    QQbar,
    QuadraticField,
    SymmetricGroup,
    WeylGroup,
    Word,
    Zmod,
    libgap,
    matrix,
    vector,
)

from sage_ideals import PrefixCode, RightIdeal, RightIdeals, Subgroup, Subgroups, UndecidedError

A = algebra(QQ)
EVEN = Subgroup(F, [a**2, b**2, a * b])
LISTS = [
    *[
        "a^2\nb^2\nab",
        "\n a^2\r\n\r\nb^2 \n ab\n\n",
        "a^2\rb^2\rab",
        "a^2; b^2; ab;",
        "a^2,\nb^2,\nab,\n",
        "a^2\n, b^2\nab",
    ],
    *[
        "[ a^2, b^2, a*b ]",
        "Group([ a^2, b^2, a*b ]);;",
        "Group( a^2, b^2, a*b )",
        "(a^2, b^2, a*b)",
        "<a^2,\n b^2, ab,>",
    ],
    *[
        "a*\na\nb\n^2\na\n*b",
        "(a\na)\nb^{\n2}\nab",
        "[ <identity ...>, a^\\\n2, b^2, a*b ]",
        "[[1, 1], [2, 2], [1, 2]]",
    ],
    *["\ufeffa²\nb²\na·b", str(EVEN.to_sage_subgroup().gap()), str(EVEN.gens()), libgap("a^2, b^2, ab")],
    libgap([w.gap() for w in EVEN.gens()]),
    libgap([[1, 1], [2, 2], [1, 2]]),
    [Word("aa"), Word("bb"), Word([1, 2])],
    EVEN.coset_graph(),
    DiGraph([("p", "q", "a"), ("q", "p", "ab^2"), ("p", "p", b**2), ("q", "p", "b")], loops=True, multiedges=True),
]


@pytest.mark.parametrize("form", LISTS, ids=repr)
def test_forms_of_several_words(form):
    assert Subgroup(F, form) == EVEN and EVEN.index() == 2


@pytest.mark.parametrize(
    "form", ["a-1\nb-1", "a - 1;\nb - 1;", "[a - 1, b - 1]", "a -\n1\nb -\n1", "a\n-1,\nb\n- 1", "-1 + a,\n-1 + b"]
)
def test_forms_of_several_elements(form):
    assert RightIdeal(A, form).given_gens() == (A(a) - 1, A(b) - 1)


def test_words_of_a_code_one_to_a_line():
    assert PrefixCode("a\nba\nbb\n").words() == PrefixCode("[a, ba, bb]").words() == ("a", "ba", "bb")


@pytest.mark.parametrize(
    ("text", "theirs"),
    [
        ("[a,b]", lambda x, y: x.Comm(y)),
        ("Comm(a^2, b)*a", lambda x, y: (x**2).Comm(y) * x),
        ("a^b b", lambda x, y: x**y * y),
        ("b*a^(b*a)", lambda x, y: y * x ** (y * x)),
        ("(a^{ba})^-2", lambda x, y: (x ** (y * x)) ** -2),
        ("a[a,b,B]^2", lambda x, y: x * x.Comm(y).Comm(y**-1) ** 2),
        ("a/b^a", lambda x, y: x / y**x),
        ("a^[b,a]", lambda x, y: x ** y.Comm(x)),
    ],
)
def test_commutators_and_conjugates_mean_what_they_do_in_gap(text, theirs):
    assert Subgroup(F, [text]).given_gens()[0].gap() == theirs(a.gap(), b.gap())


@pytest.mark.parametrize(
    ("cause", "call"),
    [
        *[
            (r"write \[\[1, 1, 1\]\] for the word.*\['1', '1', '1'\]", lambda form=form: Subgroup(F, form))
            for form in ((a**3).Tietze(), [1, 1, 1], numpy.array([1, 1, 1]), libgap([1, 1, 1]))
        ],
        ("one word or a list", lambda: Subgroup(F, a.Tietze())),
        ("one word or a list", lambda: RightIdeal(algebra(QQ, invertible=False), (1, 2))),
        ("one word or a list", lambda: RightIdeal(algebra(GF(2)), (b**2).Tietze())),
        ("new line", lambda: Subgroup(F, ["a^2\nb"])),
        ("new line", lambda: "a\nb" in EVEN),
        ("new item or go on", lambda: RightIdeal(A, "-1 + a\n-1 + b")),
        ("new item or go on", lambda: RightIdeal(A, "a\n-1\nb-1")),
        ("new item or go on", lambda: RightIdeal(A, "<a*b\n  − b*a>")),
        ("a list or a commutator", lambda: RightIdeal(A, [], relations="[a,b,b]")),
        ("nothing before it", lambda: Subgroup(F, "a,,b")),
        ("empty text", lambda: RightIdeal(A, "[ ]")),
        ("one letter or all", lambda: Subgroup(F, "a^ba")),
        ("tower", lambda: Subgroup(F, "a^b^2")),
        ("word to conjugate by", lambda: RightIdeal(algebra(GF(2)), "a^(1+2)")),
        ("a\\*b - b\\*a or Comm", lambda: RightIdeal(A, ["[a, b] - 1"])),
        ("two words", lambda: Subgroup(F, ["a[b]"])),
        ("expected a list", lambda: RightIdeal(A, EVEN.coset_graph())),
        ("DiGraph", lambda: Subgroup(F, Graph([(1, 2, "a")]))),
        ("label each edge", lambda: Subgroup(F, DiGraph([(1, 2, 1), (2, 1, 1)]))),
        ("connected", lambda: Subgroup(F, DiGraph([(1, 2, "a"), (3, 4, "b")]))),
        ("not finitely generated", lambda: Subgroup(F, F.gap().DerivedSubgroup())),
        ("two images", lambda: EVEN.image("a->b, a->a")),
        ("the keys must be", lambda: EVEN.image({"c": "a"})),
        ("add or multiply", lambda: Subgroup.kernel(F, [GF(5)(2), GF(5)(3)])),
        ("from 0, and the subgroup from 1", lambda: Subgroup.from_preimage(F, [[1, 0], [0, 1]], SymmetricGroup(2))),
        ("infinite index", lambda: Subgroup.from_preimage(F, [a, b], F.subgroup([a]))),
        ("needs finite codimension", lambda: RightIdeal(A, "a-1").vector("b")),
        *[
            ("infinite group", lambda images=images: Subgroup.kernel(F, images))
            for images in (
                [1, 2],
                [a, b],
                SL2Z.gens(),
                CoxeterGroup(["A", 1, 1]).gens(),
                [matrix([[FunctionField(QQ, "t").gen()]])] * 2,
                [matrix(QQbar, [[2]])] * 2,
            )
        ],
    ],
)
def test_input_with_two_readings_or_none_is_refused(cause, call):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()


def test_short_lists_of_identities_keep_their_meaning():
    assert Subgroup(F, [1]).rank() == 0 and Subgroup(F, [a, 1]) == Subgroup(F, "[1]") == Subgroup(F, [a])
    assert RightIdeal(A, [1, 2]).codimension() == 0 and EVEN.image([1, 1]).rank() == 0


def test_every_folded_graph_reads_back():
    for H in [*Subgroups(F, 3), Subgroup(F, "baB, abbA"), Subgroup(F, []), Subgroup(F, F)]:
        assert Subgroup(F, H.coset_graph()) == H


def test_subgroups_that_gap_knows_without_generators():
    found = {Subgroup(F, H) for H in F.gap().LowIndexSubgroupsFpGroup(3)}
    assert len(found) == 11 and Subgroup(F, F) != F.gap().DerivedSubgroup()


def test_forms_of_a_map():
    H, images = Subgroup(F, [a**2, b]), [a * b, b]
    in_gap = libgap.GroupHomomorphismByImages(F.gap(), F.gap(), [a.gap(), b.gap()], [w.gap() for w in images])
    for phi in (images, {a: a * b}, {"a": "ab"}, "a->ab", "a ↦ ab\nb ↦ b", "ab; b", F.hom(images), in_gap):
        assert H.image(phi) == Subgroup(F, "abab, b") and EVEN.preimage(phi) == Subgroup(F, "a, b^2, bab")


def test_names_in_function_fields():
    K = FunctionField(GF(4), "t")
    y = K["y"].gen()
    L = K.extension(y**2 + y + K.gen(), "y")
    assert RightIdeal(algebra(L), "a - z2*t*y, b - 1/t").action("ab")[0, 0] == GF(4).gen() * L.gen()
    B = FreeAlgebra(FunctionField(QQ, "t"), 2, "x,y")
    assert RightIdeal(B, "x + t y, x + y") == RightIdeal(B, "x, y")


@pytest.mark.parametrize("degrees", [None, [1, 1], [2, 2]])
def test_a_letterplace_algebra_is_read_like_the_plain_one(degrees):
    L, B = FreeAlgebra(QQ, 2, "x,y", implementation="letterplace", degrees=degrees), FreeAlgebra(QQ, 2, "x,y")
    x, y = L.gens()
    f, expected = x * y * x + y * y * x - y * x * x - y * x * y, RightIdeal(B, "xyx + yyx - yxx - yxy")
    for I in (RightIdeal(L, [f]), RightIdeal(B, f), RightIdeal(L, L.ideal([f], side="right"))):
        assert I == expected == L.ideal([f], side="right") and f in I and f * y * x in I and x * f not in I
    assert RightIdeals(L, 2) is RightIdeals(B, 2)


GF9 = GF(9, "w", modulus=[1, 0, 1])
DIHEDRAL = Subgroup.from_permutations(F, ["(1,2,3,4)(5,6,7,8)", "(1,5)(2,8)(3,7)(4,6)"])
S3 = Subgroup.from_permutations(F, ["(1,2)(3,4)(5,6)", "(2,3)(4,5)(6,1)"])
CYCLIC = Subgroup.from_permutations(F, ["(1,2,3)", "(1,3,2)"])
T = FunctionField(QQ, "t").gen()


def dihedral(i):
    return [matrix([[i, 0], [0, -i]]), matrix(i.parent(), [[0, 1], [1, 0]])]


KERNELS = {
    "Zmod": ([Zmod(3)(1), Zmod(3)(2)], CYCLIC),
    "vectors": ([vector(GF(3), [1, 1]), vector(GF(3), [2, 2])], CYCLIC),
    "roots of unity": ([CyclotomicField(3).gen(), CyclotomicField(3).gen() ** 2], CYCLIC),
    "quadratic": (dihedral(QuadraticField(-1).gen()), DIHEDRAL),
    "QQbar": (dihedral(QQbar.gen()), DIHEDRAL),
    "AA": ([matrix(AA, [[0, -AA(2).sqrt()], [1 / AA(2).sqrt(), 0]]), matrix(AA, [[1, 0], [0, -1]])], DIHEDRAL),
    "GF(9)": (dihedral(GF9.gen()), DIHEDRAL),
    "GL(2, 5)": (list(map(GL(2, 5), dihedral(GF(5)(2)))), DIHEDRAL),
    "function field": ([matrix([[0, -T], [1 / T, 0]]), matrix([[1, 0], [0, -1]])], DIHEDRAL),
    "rows": ([[[0, -1], [1, 0]], numpy.array([[1, 0], [0, -1]])], DIHEDRAL),
    "Coxeter": (CoxeterGroup(["A", 2]).gens(), S3),
    "dihedral Coxeter": (CoxeterGroup(["I", 3]).gens(), S3),
    "Weyl": (WeylGroup(["A", 2]).gens(), S3),
    "NumPy": (numpy.array([[1, 0, 2], [0, 2, 1]]), S3),
    "from 0": ([[1, 0, 2], "(1,2)"], S3),
    "GAP lists": (libgap([[2, 1, 3], [1, 3, 2]]), S3),
    "text": ("(1,2), (2,3)", S3),
    "GAP map": (
        libgap.GroupHomomorphismByImages(
            F.gap(), libgap.SymmetricGroup(3), [a.gap(), b.gap()], [libgap.PermList(p) for p in ([2, 1], [1, 3, 2])]
        ),
        S3,
    ),
}


@pytest.mark.parametrize("name", KERNELS)
def test_images_for_a_kernel(name):
    images, expected = KERNELS[name]
    assert Subgroup.kernel(F, images) == expected


@pytest.mark.parametrize("group", [Gamma0(11), Gamma1(5), Gamma(3), SL2Z], ids=str)
def test_preimages_of_arithmetic_subgroups(group):
    H = Subgroup.from_preimage(F, SL2Z.gens(), group)
    assert H.index() == group.index() and all(w(SL2Z.gens()) in group for w in H.gens())


def test_preimages_of_finite_index_in_other_groups():
    Z, big = AbelianGroup([6]), FreeGroup("x,y,z")
    x, y, z = big.gens()
    assert Subgroup.from_preimage(F, [1, 2], ZZ.ideal(3)) == CYCLIC
    assert Subgroup.from_preimage(F, [Z.gen(), Z.gen() ** 2], Z.subgroup([Z.gen() ** 3])) == CYCLIC
    assert Subgroup.from_preimage(F, [vector([1, 1]), vector([2, 0])], (ZZ**2).span([[3, 0], [0, 1]])) == CYCLIC
    assert Subgroup.from_preimage(F, [y * x / y, y * x**2 / y], big.subgroup([y * x**3 / y, z])) == CYCLIC
    with pytest.raises(UndecidedError, match="limit="):
        Subgroup.from_preimage(F, [1, 2], ZZ.ideal(0), limit=1000)


def test_a_subgroup_on_other_points_than_the_first():
    H = Subgroup.from_preimage(F, ["(2,3)", "(3,4)"], PermutationGroup([[(3, 4)]], domain=[2, 3, 4]))
    assert H == Subgroup.from_permutations(F, ["(1,2)", "(2,3)"])
