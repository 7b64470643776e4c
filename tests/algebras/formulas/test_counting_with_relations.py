"""Each formula and each sampler against the search."""

from collections import Counter

import pytest
from sage.all import GF, PSL, SL, SL2Z, ZZ, CyclicPermutationGroup, DiGraph, FreeAlgebra, FreeGroup, polygen
from scipy.stats import chisquare

from sage_ideals import Homomorphisms, RightIdeals, RightSubmodules, Subgroups, number_of_right_ideals, presented_group

MODULAR, DIHEDRAL = "<a, b | a^2, b^3>", "<a, b | a^2, b^2>"
S3_C2 = "<a, b, c | a^2, b^3, abab, c^2>"


def ideals(text, q, n, m=None):
    """A text is a group, or else relations in the free algebra on x and y."""
    if isinstance(text, DiGraph):
        A, relations = text.path_semigroup().algebra(GF(q)), None
    elif isinstance(text, str) and not text.startswith("<"):
        A, relations = FreeAlgebra(GF(q), 2, "x,y"), text
    else:
        relations = presented_group(text)
        A = relations.free_group().algebra(GF(q))
    return RightIdeals(A, n, relations=relations) if m is None else RightSubmodules(A, m, n, relations=relations)


def searched(S):
    return S._search(None).skip(2**62)


def quiver(*edges):
    return DiGraph(list(edges), loops=True, multiedges=True)


CASES = [
    (MODULAR, 7, 3), (MODULAR, 5, 3), (MODULAR, 25, 2), ("<s, t | s^2, (st)^3>", 5, 3), (SL2Z, 5, 3), (SL2Z, 7, 2),
    ("<a, b | a^4, a^2 = b^3>", 13, 2), ("<a, b | aba = bab, (ab)^6>", 11, 2), (DIHEDRAL, 3, 5), ("<a, b | a^2>", 3, 3),
    ("<a, b | a^3, b^3>", 2, 5), ("<a, b | a^5, b^7>", 2, 4), ("<a, b | a^3, b^3>", 4, 3), (S3_C2, 5, 2),
    ("<a, b, c | a^7, b^3, Bab = a^2, c^3>", 2, 4), ("<a, b | a^4, a^2 = b^2, Bab = A>", 3, 5), ("<a, b | a, b>", 2, 2),
    ("x^2 = x, y^2 = y", 3, 4), ("x^3 + x + 1", 2, 3), ("x^2 + 1, y^3 = y", 3, 4), ("x^4 = 1, x^6 = 1, y = 2", 5, 3),
    ("x = 1, x = 2", 3, 1), ("<a, b | ab = ba>", 3, 3), ("xy = yx", 3, 3),
    (quiver((1, 2, "a"), (1, 2, "b")), 3, 5), (quiver((1, 2, "a"), (2, 1, "b")), 2, 4),
    (quiver((1, 1, "a"), (2, 1, "b"), (2, 3, "c")), 2, 3),
]  # fmt: skip


@pytest.mark.parametrize(("text", "q", "top"), CASES, ids=str)
def test_the_formula_counts_what_the_search_finds(text, q, top):
    for n in range(1, top + 1):
        assert ideals(text, q, n)._formula() == searched(ideals(text, q, n))
    if q < 8 and text not in ("xy = yx", "<a, b | ab = ba>"):
        assert ideals(text, q, 2, m=2)._formula() == searched(ideals(text, q, 2, m=2))


@pytest.mark.parametrize(("text", "q"), [(SL2Z, 3), (S3_C2, 3)], ids=str)
def test_no_formula_is_used_where_a_larger_factor_is_not_semisimple(text, q):
    assert ideals(text, q, 2)._formula() is None


def test_the_polynomials():
    q = polygen(ZZ, "q")
    assert (
        number_of_right_ideals(4, group=MODULAR, residue=1)
        == 3 * q**6 + 12 * q**5 + 39 * q**4 + 60 * q**3 + 48 * q**2 + 12 * q
    )
    assert number_of_right_ideals(3, group=MODULAR, residue=-1) == 2 * q**4 + 4 * q**3 + 6 * q**2 + 2
    assert number_of_right_ideals(10, 7, group=MODULAR) == 60383538091370903170272
    for G, p in [(SL2Z, 5), (SL2Z, 7), (S3_C2, 5), ("<a, b | a^3>", 2), ("<a, b | ab = ba>", 2)]:
        assert number_of_right_ideals(2, group=G, residue=p)(p) == searched(ideals(G, p, 2))


def test_the_papers_count_is_the_case_with_no_finite_factor():
    for n in range(1, 7):
        assert ideals("<a, b, c | c = 1>", 3, n)._formula() == RightIdeals(FreeGroup(2).algebra(GF(3)), n).cardinality()


def test_refusals():
    with pytest.raises(ValueError, match="free products of semisimple"):
        number_of_right_ideals(2, group="<a, b | aab = bba>")
    with pytest.raises(ValueError, match="prime to 6"):
        number_of_right_ideals(2, 6, group=MODULAR)
    with pytest.raises(OverflowError, match="the limit is"):
        ideals(MODULAR, 7, 200).cardinality()
    with pytest.raises(OverflowError, match="the limit is"):
        number_of_right_ideals(60, group=MODULAR, residue=1)


@pytest.mark.parametrize(
    ("text", "q", "n", "m"),
    [
        (MODULAR, 2, 3, None), (MODULAR, 3, 2, None), ("<s, t | s^2, (st)^3>", 5, 2, None), (DIHEDRAL, 2, 4, None),
        (DIHEDRAL, 3, 3, None), ("<a, b | a^4, b^2>", 2, 3, None), ("<a, b | a^6, b>", 3, 3, None), ("x^3, y^2 = y", 2, 2, None),
        ("<a, b | a^2, b^3, abab>", 5, 3, None), ("<a, b, c | a^7, b^3, Bab = a^2, c^3>", 2, 2, None), (DIHEDRAL, 2, 2, 2),
        ("<a, b | a^2>", 2, 2, None), (S3_C2, 2, 2, None), (S3_C2, 3, 2, None), (S3_C2, 3, 1, 2),
    ],
    ids=str,
)  # fmt: skip
def test_samples_are_uniform(text, q, n, m):
    S = ideals(text, q, n, m)
    every = list(S)
    assert S._sampler is not None
    counts = Counter(S.random_element() for _ in range(max(300, 8 * len(every))))
    assert set(counts) <= set(every)
    assert chisquare([counts[each] for each in every]).pvalue > 1e-3


@pytest.mark.parametrize(
    ("text", "q", "n"),
    [
        (MODULAR, 2, 200),
        (MODULAR, 7, 200),
        (DIHEDRAL, 2, 60),
        (DIHEDRAL, 3, 200),
        ("<a, b | a^60, b>", 7, 50),
        (S3_C2, 2, 200),
        (S3_C2, 3, 200),
        (S3_C2, 3**6, 12),
        ("<a, b, c | a^2, b^3, (ab)^5>", 5, 60),
    ],
    ids=str,
)
def test_large_samples(text, q, n):
    S = ideals(text, q, n)
    assert S.random_element() in S


@pytest.mark.parametrize(
    "G",
    [
        MODULAR,
        S3_C2,
        "<a, b | a^2, b^3, (ab)^7>",
        "<a, b, c | c^2, [a, b]c>",
        "<a, b | [a, b]^3>",
        "<a, b, c | aba = bab>",
    ],
)
@pytest.mark.parametrize("Q", [SL(2, 3), PSL(2, 7), CyclicPermutationGroup(6)], ids=str)
def test_maps_by_products_and_characters(G, Q):
    from sage_ideals.groups.finite_quotients.frobenius import _by_characters

    S = Homomorphisms(G, Q)
    assert S.cardinality() == searched(S)
    assert S.random_element() in S
    if S._presentation.orbifold:
        assert _by_characters(*S._presentation.orbifold, S._target) == searched(S)


def test_the_surface_of_genus_two_needs_no_search():
    assert Homomorphisms("<a, b, c, d | [a, b][c, d]>", SL(2, 7))._formula() == 56224896


def test_generating_polynomials():
    q, S = polygen(ZZ, "q"), Subgroups(FreeGroup(2), index=3)
    assert S.generating_polynomial(lambda H: H.is_normal()) == 9 + 4 * q
    assert S.generating_polynomial(lambda H: -H.index()) * q**3 == 13
    with pytest.raises(TypeError, match="must be integers"):
        S.generating_polynomial(str)
