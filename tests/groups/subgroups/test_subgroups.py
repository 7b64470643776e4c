"""The sets of subgroups and their structure, against GAP, Sage's constellations and published tables."""

from functools import cache
from itertools import combinations

import brute_force
import low_index
import pytest
from helpers import F, a, b, free_group
from sage.all import (
    GL,
    AbelianGroup,
    AdditiveAbelianGroup,
    AlternatingGroup,
    Constellations,
    FreeGroup,
    SymmetricGroup,
    factorial,
    libgap,
)

from sage_ideals import IndecomposablePermutations, RootedHypermap, Subgroup, Subgroups, left_to_right_maxima


@cache
def gap_classes(g, largest):
    """Return GAP's classes by index, each as the set of its pointed actions."""
    group, classes = free_group(g).gap(), {n: [] for n in range(1, largest + 1)}
    for subgroup in libgap.LowIndexSubgroupsFpGroup(group, largest):
        rows = [[int(point) - 1 for point in row] for row in libgap.CosetTable(group, subgroup).sage()[::2]]
        classes[len(rows[0])].append({brute_force.pointed_action(rows, base) for base in range(len(rows[0]))})
    return classes


def action(H):
    return brute_force.pointed_action([[point - 1 for point in p] for p in H.permutations()])


@pytest.mark.parametrize(("g", "largest"), [(1, 5), (2, 6), (3, 4)])
def test_the_sets_are_gaps(g, largest):
    for n, classes in gap_classes(g, largest).items():
        S = Subgroups(free_group(g), index=n)
        listed = [action(H) for H in S]
        assert len(listed) == len(set(listed)) == S.cardinality() and set(listed) == set().union(*classes)
        position = {each: place for place, each in enumerate(listed)}
        firsts = sorted(min(map(position.get, members)) for members in classes)
        representatives = S.conjugacy_class_representatives()
        assert [position[action(H)] for H in representatives] == firsts and representatives.cardinality() == len(firsts)
        assert [place for place, H in enumerate(S) if H in representatives] == firsts
        normal = sorted(position[next(iter(members))] for members in classes if len(members) == 1)
        assert [position[action(H)] for H in S.normal_subgroups()] == normal


@pytest.mark.parametrize(("g", "n"), [(1, 4), (2, 2), (2, 3), (2, 4), (2, 5), (3, 3)])
def test_counts_are_those_of_constellations(g, n):
    assert Subgroups(free_group(g), index=n).cardinality() * factorial(n - 1) == Constellations(g + 1, n).cardinality()


def test_published_counts():
    def classes(g, n):
        return Subgroups(free_group(g), index=n).conjugacy_class_representatives()

    assert [len(classes(2, n).list()) for n in range(1, 9)] == [1, 3, 7, 26, 97, 624, 4163, 34470]  # OEIS A057005
    assert [len(classes(3, n).list()) for n in range(1, 6)] == [1, 7, 41, 604, 13753]  # OEIS A057006
    assert all(Subgroups(free_group(g), index=1).list() == [Subgroup(free_group(g), free_group(g))] for g in (1, 2, 3))


@pytest.mark.parametrize("n", [12, 16, 18])
def test_normal_subgroups_are_the_epimorphisms_to_small_groups(n):
    expected = sum(len(libgap.GQuotients(F.gap(), group)) for group in libgap.AllSmallGroups(n))
    listed = Subgroups(F, index=n).normal_subgroups().list()
    assert len(set(listed)) == expected and all(N.monodromy_group().order() == n for N in listed)


@pytest.mark.parametrize("n", range(1, 6))
def test_structure_agrees_with_gap(n):
    group = F.gap()
    class_of = {member: number for number, members in enumerate(gap_classes(2, 6)[n]) for member in members}
    representatives = Subgroups(F, index=n).conjugacy_class_representatives().list()
    for H in Subgroups(F, index=n):
        theirs = H.to_sage_subgroup().gap()
        assert Subgroup(F, theirs) == Subgroup(F, H.to_sage_subgroup()) == H == theirs
        assert libgap.Index(group, theirs) == n and H.is_normal() == bool(libgap.IsNormal(group, theirs))
        assert H.normalizer() == Subgroup(F, libgap.Normalizer(group, theirs))
        core, their_core = H.core(), libgap.Core(group, theirs)
        assert core.index() == libgap.Index(group, their_core) == H.monodromy_group().order()
        assert core.is_normal() and core <= H
        assert {action(L) for L in H.conjugates()} == gap_classes(2, 6)[n][class_of[action(H)]]
        assert len(H.conjugates()) == H.normalizer().index()
        for L in representatives[:: 1 + n // 5 * 6] + H.conjugates():
            conjugate, word = H.is_conjugate(L, certificate=True)
            assert conjugate == (class_of[action(H)] == class_of[action(L)])
            assert word is None if not conjugate else H.conjugate(word) == L


def test_cosets_and_graph():
    H = Subgroups(free_group(3), index=12).random_element()
    representatives = H.coset_representatives()
    assert not any(u / v in H for u, v in combinations(representatives, 2))
    for letter, p in zip(H.ambient().gens(), H.permutations()):
        assert [H.coset_representative(u * letter) for u in representatives] == [representatives[i - 1] for i in p]
        assert all((i, p(i), str(letter)) in H.coset_graph().edges() for i in range(1, 13))
    for base, word in enumerate(representatives, 1):
        assert Subgroup.from_permutations(H.ambient(), H.permutations(), base) == H.conjugate(word)


def test_forms_of_an_action():
    G = SymmetricGroup(3)
    forms = [
        [[1, 0, 2], [0, 2, 1]],
        [[2, 1, 3], [1, 3, 2]],
        {"b": "132", "a": "213"},
        {a: "(1,2)", b: "(2,3)"},
        ["(0 1)", "(1 2)"],
        [SymmetricGroup(2)("(1,2)"), G("(2,3)")],
    ]
    H = Subgroup.from_permutations(F, forms[0])
    assert (H.index(), H.rank(), b in H, a in H) == (3, 4, True, False)
    assert all(Subgroup.from_permutations(F, form) == H for form in forms)
    S = Subgroups(F, index=3)
    assert [Subgroup.from_permutations(F, table) for table in S.tables()] == S.list()


def test_the_lists_of_low_index_are_accepted():
    theirs = [Subgroup.from_permutations(F, lists) for lists in low_index.permutation_reps(2, [], [], 5, num_threads=1)]
    assert {L for H in theirs for L in H.conjugates()} == {H for n in range(1, 6) for H in Subgroups(F, index=n)}


def test_letters_match_by_name():
    R, swapped = Subgroup(F, [a, b**2, b * a * b]).to_congruence(), FreeGroup("b,a")
    assert "a" in R.to_subgroup(swapped) and "b" not in R.to_subgroup(swapped)
    assert "x" in R.to_subgroup(FreeGroup("x,y"))


def test_kernels_in_several_kinds_of_group():
    presented = F / [a**2, b**3, (a * b) ** 3]
    abelian, additive = AbelianGroup([2, 6]), AdditiveAbelianGroup([4, 3])
    for G in (SymmetricGroup(4), GL(2, 3), presented, abelian, additive):
        N = Subgroup.kernel(F, G.gens())
        assert N.is_normal() and N.index() == G.order()
    assert Subgroup.kernel(F, [each.matrix() for each in GL(2, 3).gens()]) == Subgroup.kernel(F, GL(2, 3).gens())
    G = SymmetricGroup(4)
    x, y = G.gens()
    assert all(w([x, y]).is_one() for w in Subgroup.kernel(F, F.hom([x, y])).gens())
    even = Subgroup.from_preimage(F, {"a": x, "b": y}, AlternatingGroup(4))
    assert even.index() == 2 and all(w([x, y]).sign() == 1 for w in even.gens())
    assert Subgroup.from_preimage(F, [x, x**2], AlternatingGroup(4)) == Subgroup(F, "a^2, b, a b A")


def test_images_and_preimages():
    images = [a * b**-1 * a, b * a * b]
    for H in Subgroups(F, index=4)[::5]:
        assert H.image(images) == H.image(F.hom(images)) == Subgroup(F, [w(images) for w in H.gens()])
        assert H.image([1, b]) == Subgroup(F, [w([F.one(), b]) for w in H.gens()])
        preimage = H.preimage(images)
        assert all(
            (w in preimage) == (w(images) in H) for w in (a**i * b**j * a for i in range(-3, 4) for j in range(4))
        )


@pytest.mark.parametrize("n", range(1, 8))
def test_hypermaps_go_round_with_both_statistics(n):
    subgroups, genera = set(), {}
    for theta in IndecomposablePermutations(n + 1):
        h = theta.to_hypermap()
        assert h.to_permutation() == theta == h.to_subgroup(F).to_hypermap().to_permutation()
        assert (len(h.vertices()), len(h.edges())) == (len(left_to_right_maxima(theta)), len(theta.cycle_tuples()))
        subgroups.add(h.to_subgroup(F))
        genera[h.genus()] = genera.get(h.genus(), 0) + 1
    assert subgroups == set(Subgroups(F, index=n))
    oeis_a321710 = [[1], [3], [12, 1], [56, 15], [288, 165, 8], [1584, 1611, 252], [9152, 14805, 4956, 180]]
    assert genera == dict(enumerate(oeis_a321710[n - 1]))


def test_hypermaps_agree_with_constellations():
    for theta in IndecomposablePermutations(5):
        h = theta.to_hypermap()
        constellation = h.to_constellation()
        assert constellation.genus() == h.genus() and len(constellation.profile()[2]) == len(h.faces())
        assert RootedHypermap(h.vertices(), h.edges(), h.root()) == h
