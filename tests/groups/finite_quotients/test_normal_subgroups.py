"""Normal subgroups of large index, against GAP and the published lists."""

from collections import Counter

import pytest
from helpers import F
from sage.all import PermutationGroup, dumps, libgap, loads

from sage_ideals import Subgroup, Subgroups, permutation_group
from sage_ideals.groups.finite_quotients.simple_groups import chief_factors

HURWITZ = "<a, b | a^2, b^3, (ab)^7>"
WREATH = "<a, b, t | a^2, b^3, (ab)^5, t^2, [a,a^t], [a,b^t], [b,b^t]>"


def normal(G, n):
    return Subgroups(G, max_index=n).normal_subgroups()


def test_the_simple_groups_are_those_of_gap():
    simple = [each for each in chief_factors() if each.copies == 1]
    expected = libgap.AllSmallNonabelianSimpleGroups(libgap.eval("[1 .. 100000]"))
    assert sorted(each.order for each in simple) == sorted(T.Size().sage() for T in expected)
    assert [each.order for each in chief_factors() if each.copies > 1] == [60**2, 168**2]


@pytest.mark.slow
def test_each_simple_group_comes_with_all_its_automorphisms():
    names = set()
    for factor in chief_factors():
        group = PermutationGroup([[p + 1 for p in row] for row in factor.automorphisms()]).gap()
        socle = group.Socle()
        assert socle.Size() == factor.order and group.Centralizer(socle).IsTrivial()
        if factor.copies == 1:
            assert group.Size() == socle.AutomorphismGroup().Size()
            names.add(str(socle.IsomorphismTypeInfoFiniteSimpleGroup()["name"]))
        else:
            assert group.Size() == 2 * (4 * factor.order)
    assert len(names) == len(chief_factors()) - 2


@pytest.mark.parametrize(
    ("text", "order"),
    [
        (WREATH, 7200),
        ("<a,b | a^2, b^3, (ab)^7, [a,b]^8>", 10_752),
        ("<a,b | a^120, b^4, ab = b^3 a^41, a^2 b = b a^82>", 480),
        ("<a,b | a^4, b^4, (ab)^4, (aB)^4, [a,b]^2, [a^2,b^2], [a^2, [a,b]], [b^2, [a,b]]>", 128),
        ("<a,b,c | a^2, b^3, (ab)^5, c^6, [a,c], [b,c]>", 360),
    ],
)
def test_those_of_a_finite_group_are_those_of_gap(text, order):
    P = permutation_group(text).gap()
    assert [N.index() for N in normal(text, order)] == sorted(P.Index(N).sage() for N in P.NormalSubgroups())


def test_the_hurwitz_groups_to_20000():
    found = normal(HURWITZ, 20_000).list()
    assert Counter(N.index() for N in found) == {1: 1, 168: 1, 504: 1, 1092: 3, 1344: 2, 9828: 1, 10752: 3, 12180: 3}
    for N in found[-4:]:
        Q = N.quotient_group()
        assert Q.order() == N.index() and Q.degree() < 1000 and Subgroup.kernel(HURWITZ, Q.gens()) == N
        assert hash(Subgroup.kernel(HURWITZ, Q.gens())) == hash(N) and loads(dumps(N)) == N


@pytest.mark.slow
def test_known_counts():
    fibonacci = "<a,b,c,d,e,f,g,h | ab=c, bc=d, cd=e, de=f, ef=g, fg=h, gh=a, ha=b>"
    for G, n, count in (
        ("<a,b | a^2, b^3, (ab)^8>", 10_000, 49),
        ("<a,b | a^2, b^4, (ab)^5>", 10_000, 34),
        (F, 50, 3058),
        (fibonacci, 200, 24),
    ):
        assert normal(G, n).cardinality() == count


@pytest.mark.slow
def test_two_simple_groups_of_one_order_are_both_found():
    S = Subgroups("<a,b | a^2, b^7, (ab)^7>", index=20_160).normal_subgroups()
    quotients = [Q.gap() for N in S if (Q := N.quotient_group()).is_simple()]
    assert Counter(Q.NrConjugacyClasses().sage() for Q in quotients) == {14: 3, 10: 2}


def test_the_refusal_advises_what_a_user_can_do():
    with pytest.raises(OverflowError, match="Homomorphisms"):
        normal(HURWITZ, 100_001).cardinality()
