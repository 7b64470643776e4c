"""Presentations as people bring them, and single subgroups of presented groups."""

from itertools import product

import pytest
from helpers import F, a, b, run_python
from sage.all import QQ, BraidGroup, dumps, latex, libgap, loads

from sage_ideals import Subgroup, Subgroups, UndecidedError, presented_group

G = F / [a**2, b**3]
H = Subgroup(G, "b, aba")
METACYCLIC = "<a, b | a¹²⁰, b⁴, ab = b³a⁴¹, a²b = ba⁸²>"


@pytest.mark.parametrize(
    "form",
    [
        *["<a, b | a^2, b^3>", " ⟨a,b|aa; bbb⟩\n", "Group<a,b | a^2, b^3>", "G<a,b> := Group<a,b | a^2, b^3>;"],
        *[
            "<a b | a^2 = b^3 = 1>",
            "<a, b |\n a^2,\n b^2 = B,\n>",
            "Generators:\n   a,b\nRelators:\n   aa\n   bbb",
            repr(G),
        ],
        G,
        G.gap(),
    ],
    ids=repr,
)
def test_forms_of_a_presentation(form):
    assert presented_group(form) is G and Subgroup(form, "b, aba") == H and H in Subgroups(form, index=2)


def test_relations_mean_what_they_do_in_gap():
    x, y = F.gap().GeneratorsOfGroup()
    relations = presented_group("<a, b | [a,b], (a,b)^2, a^b = a^2, a*b*a = b*a*b>").relations()
    assert [word.gap() for word in relations] == [x.Comm(y), x.Comm(y) ** 2, x**y / x**2, x * y * x / (y * x * y)]


@pytest.mark.parametrize("text", ["<a, b | a², (ab)³, ab²ab⁻¹>", "< | >", "<a | a, 1, aA, a>", "<a,b | baB, b>"])
def test_trivial_groups_have_one_subgroup(text):
    (only,) = Subgroups(text, max_index=5)
    assert only == Subgroup(text, []) == loads(dumps(only)) == Subgroup.from_permutations(text, only.permutations())
    assert (only.index(), only.abelian_invariants(), Subgroups(text, 2).cardinality()) == (1, (), 0)
    assert Subgroups(text, max_index=5).normal_subgroups().list() == [only] and 1 in only and "index 1" in repr(only)


def test_known_answers():
    assert Subgroups("<a, b | a², (ab)³, ab²ab⁻¹>", max_index=6).cardinality() == 1
    assert Subgroups("<a, b | >", 4).cardinality() == 71 and Subgroup("<a, b>", "a, b^2, baB").index() == 2
    assert Subgroups(BraidGroup(3), 6).cardinality() == 22 and Subgroup(METACYCLIC, "a").index() == 4


def test_a_finite_group_whose_plain_enumeration_overflows():
    trivial = Subgroup(METACYCLIC, [], limit=20_000)
    assert (
        trivial.index()
        == 480
        == Subgroup.from_permutations(METACYCLIC, trivial.permutations()).monodromy_group().order()
    )
    assert Subgroup(METACYCLIC, "a^40", limit=20_000).index() == 160


def test_words_in_every_form():
    x, y = G.gens()
    for form in (x * y * x, a * b * a, (x * y * x).gap(), "a b a^-1", [1, 2, 1], G.subgroup([x * y * x]).gen(0)):
        assert form in H and Subgroup(G, [form, "b"]) == H
    assert x not in H and (F / [a**2]).gen(1) not in H and H == G.subgroup([y, x * y * x]) and H != H.lift()
    s, t = BraidGroup(3).gens()
    pure = Subgroup.kernel(BraidGroup(3), ["(1,2)", "(2,3)"])
    assert s**2 in pure and s * t not in pure and pure.abelian_invariants() == (0, 0, 0)
    assert Subgroup(BraidGroup(3), pure.gens()) == pure == Subgroup.from_preimage(BraidGroup(3), [s, t], pure)


def test_operations_agree_with_gap():
    group = presented_group("<a, b | a^2, b^3, (ab)^4>")
    whole, subgroups = group.gap(), Subgroups(group, max_index=24).list()
    assert len(subgroups) == 30
    for K in subgroups:
        assert K.normalizer() == whole.Normalizer(K.gap()) and K.core() == whole.Core(K.gap())
        assert K.as_finitely_presented_group().order() * K.index() == 24 and K.is_normal() == bool(
            whole.IsNormal(libgap(K))
        )
        assert K.as_finitely_presented_group(reduced=True).order() * K.index() == 24
    for K, L in list(product(subgroups, repeat=2))[::23]:
        assert K.intersection(L) == K.gap().Intersection2(L.gap()) and K.join(L) == Subgroup(group, K.gens() + L.gens())
        assert (
            K.is_conjugate(L) == (K.conjugacy_representative() == L.conjugacy_representative()) == (L in K.conjugates())
        )
        assert (K <= L) == bool(L.gap().IsSubgroup(K.gap())) and K.intersection(L).index(
            K
        ) * K.index() == K.intersection(L).index()
    assert len(subgroups[5].plot()) > 3 and "langle" in latex(subgroups[5]) + latex(Subgroups(group, 2))


@pytest.mark.parametrize(
    ("cause", "call"),
    [
        (r"breaks relator 2, 'b\^3'", lambda: Subgroup.from_permutations(G, ["(1,2)", "(2,3)"])),
        (r"breaks relator 1, 'a\^2'", lambda: Subgroup.kernel(G, ["(1,2,3)", "(1,2,3)"])),
        ("infinite index", lambda: Subgroup("<a, b | abAB>", "a").permutations()),
        ("infinite index", lambda: Subgroup("<a, b | >", "a^2, b^2").homology()),
        *[(r"lift\(\)", call) for call in (H.rank, H.hall_completion, lambda: H.image("b, a"))],
        ("two different groups", lambda: H.join(H.lift())),
        ("not both", lambda: Subgroups(G, index=2, max_index=3)),
        ("write a presentation as", lambda: presented_group("a, b | a^2")),
        ("unknown letter 'c'", lambda: presented_group("<a, b | c>")),
        ("repeat a name", lambda: presented_group("<a, a | >")),
        ("cannot name", lambda: presented_group("<a^2, b>")),
        ("each side", lambda: presented_group("<a | a^2 = >")),
        ("IsomorphismFpGroup", lambda: Subgroups(libgap.Group([[[1, 1], [0, 1]]]), 2)),
        ("finitely presented", lambda: presented_group(QQ)),
    ],
)
def test_the_error_names_the_cause(cause, call):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()


def test_limits_of_the_search():
    S = Subgroups("<a, b | aaabABBAb>", index=100_001)
    for call in (S.first, S.normal_subgroups().first, Subgroups("<a, b | [a,b]^100000>", 3).first):
        with pytest.raises(OverflowError, match="the limit is"):
            call()


def test_an_enumeration_that_reaches_its_limit_does_not_guess():
    for group, gens, limit in (
        ("<a, b | a^2, b^3, (ab)^7, [a,b]^9>", ["ab"], 5000),
        ("<a, b | a^2, b^3, (ab)^7, [a,b]^8>", [], 2000),
    ):
        with pytest.raises(UndecidedError, match=f"limit of {limit:,} cosets.*limit="):
            Subgroup(group, gens, limit=limit)


def test_an_interrupt_stops_each_search():
    program = """
from sage.all import *
from sage_ideals import *
knot = presented_group("<a, b | aaabABBAb>")
for call in (Subgroups("<a, b, c | abcABC>", 15).cardinality, Subgroups(knot, 200).cardinality,
             Subgroups("<a, b, c, d | a^60>", 60).normal_subgroups().cardinality):
    try:
        alarm(0.5)
        call()
    except KeyboardInterrupt:
        print(len(libgap.OptionsStack), Subgroup(knot, "a, b^2, baB").index(), end=" ")
"""
    assert run_python(program) == "0 2 " * 3


@pytest.mark.parametrize("above", [H, H.lift(), Subgroups("<a, b | aba = bab>", 3)[1]], ids=str)
def test_the_subgroups_of_a_subgroup(above):
    for n in (1, 2, 3):
        S, everything = Subgroups(above, index=n), Subgroups(above.ambient(), index=n * above.index())
        expected = {K for K in everything if K <= above}
        assert set(S) == expected == {K for K in everything if K in S} and S.cardinality() == len(expected)
        assert set(S.normal_subgroups()) == {K for K in expected if K.is_normal(above)}
        classes = S.conjugacy_class_representatives()
        assert sum((K.normalizer() & above).index(above) for K in classes) == len(expected)
        if expected:
            assert S.rank(S[-1]) == len(S) - 1 and S.random_element() in S and loads(dumps(S)) is S
            assert S.tables()[-1].tolist() == S[-1].to_snappy() and S.distribution(Subgroup.index) == {
                n * above.index(): len(S)
            }
