"""Arithmetic subgroups, against Sage's own; passports, against a listing; constraints inside a subgroup."""

from collections import Counter

import pytest
from sage.all import (
    SL2Z,
    CongruenceSubgroup,
    FreeGroup,
    Gamma,
    Gamma0,
    Gamma1,
    GammaH,
    dumps,
    loads,
    matrix,
    prod,
    randint,
)

from sage_ideals import Subgroup, Subgroups

MODULAR = "<a, b | a^2, b^3>"
ARITHMETIC = [
    SL2Z,
    Gamma0(1),
    Gamma0(11),
    Gamma0(12),
    Gamma1(4),
    Gamma1(7),
    Gamma(2),
    Gamma(3),
    GammaH(13, [3]),
    Gamma0(6).as_permutation_group(),
    CongruenceSubgroup(5, [[1, 1, 0, 1], [2, 0, 0, 3]]),
]


@pytest.mark.parametrize("G", ARITHMETIC, ids=lambda G: str(G)[:40])
def test_sages_arithmetic_subgroups_come_in(G):
    H = Subgroup(SL2Z, G)
    assert (H.index(), H.genus(), len(H.cusps()), H.is_congruence()) == (G.index(), G.genus(), G.ncusps(), True)
    assert H == Subgroup(SL2Z, list(G.gens())) == Subgroup(SL2Z, H.to_arithmetic_subgroup())
    assert all(word in H for cusp in H.cusps() for word in cusp)
    assert H.level() == next(N for N in range(1, 14) if Subgroup(SL2Z, Gamma(N)) <= H)
    for x in (prod(SL2Z([randint(-(10**9), 10**9), -1, 1, 0]) for _ in range(4)) for _ in range(40)):
        assert (x in H) == (x.matrix() in H) == (x in (Gamma0(6) if hasattr(G, "S2") else G))
    for text in (MODULAR, "<u, v, w | u^3, v^2, w = uv>"):
        image = Subgroup(text, G)
        assert image.index() == G.projective_index()
        assert image == Subgroup(text, [x.matrix() for x in G.gens()])
        assert len(image.cusps()) == G.ncusps()


def test_matrices_outside_are_refused():
    H = Subgroup(SL2Z, Gamma0(2))
    assert matrix([[2, 0], [0, 1]]) not in H
    with pytest.raises(ValueError, match="determinant 1"):
        Subgroup(SL2Z, [matrix([[1, 1], [1, 1]])])
    with pytest.raises(TypeError, match="needs the modular group"):
        Subgroups(FreeGroup(2), index=2, congruence=True)


@pytest.mark.parametrize(("G", "top"), [(SL2Z, 16), (MODULAR, 14)], ids=str)
def test_congruence_agrees_with_sage(G, top):
    classes = Subgroups(G, max_index=top).conjugacy_class_representatives()
    theirs = [H for H in classes if H.to_arithmetic_subgroup().is_congruence()]
    assert [H for H in classes if H.is_congruence()] == theirs
    S = Subgroups(G, max_index=top, congruence=True)
    assert set(S.conjugacy_class_representatives()) == set(theirs)
    assert S.cardinality() == sum(len(H.conjugates()) for H in theirs)
    assert all(H.is_congruence() for H in [*S.normal_subgroups(), S.random_element(), loads(dumps(S)).last()])
    with pytest.raises(ValueError, match="no level"):
        next(H for H in classes if H not in theirs).level()


def test_the_congruence_subgroups_of_genus_zero():
    """Cummins and Pauli list them. Those of level at most 4 have index at most 24."""
    levels = Subgroups(MODULAR, max_index=24, genus=0, congruence=True).conjugacy_class_representatives()
    counts = levels.distribution(lambda H: H.level())
    assert [counts[level] for level in range(1, 5)] == [1, 3, 4, 7]


@pytest.mark.parametrize(
    ("G", "options"),
    [
        (FreeGroup(2), {"index": 5}),
        (FreeGroup(3), {"max_index": 3}),
        (FreeGroup("a,b"), {"index": 5, "genus": 1, "cycle_types": {"ab": [5]}}),
        (FreeGroup("a,b"), {"max_index": 4, "avoiding": ["a"], "cycle_types": {"b": [2]}}),
        (MODULAR, {"index": 12, "torsion_free": True}),
        (MODULAR, {"max_index": 9, "genus": 0}),
        ("<a, b | a^4>", {"index": 5}),
    ],
    ids=str,
)
def test_passports_by_characters(G, options):
    S = Subgroups(G, **options)
    letters = S.first().ambient().gens()
    assert S._passports_by_formula() is not None
    assert S.passports() == Counter(tuple(map(H.cycle_type, [*letters, prod(letters)])) for H in S)
    classes = S.conjugacy_class_representatives()
    assert (set(classes.passports()), sum(classes.passports().values())) == (set(S.passports()), classes.cardinality())


@pytest.mark.parametrize(
    "options",
    [
        {"torsion_free": True},
        {"genus": 1},
        {"congruence": True},
        {"avoiding": ["a"]},
        {"containing": ["(ab)^2"]},
        {"containing": ["ab"]},
        {"cycle_types": {"ab": [6, 3, 3]}},
    ],
    ids=str,
)
def test_constraints_inside_a_subgroup_speak_of_the_whole_group(options):
    H = Subgroup(MODULAR, Gamma0(2)).conjugate("b")
    S, whole = Subgroups(H, index=4, **options), Subgroups(MODULAR, index=12, **options)
    assert sorted(map(str, S)) == sorted(str(each) for each in whole if each <= H)
    assert S.cardinality() == loads(dumps(S)).cardinality() == sum(each in S for each in Subgroups(H, index=4))
    normal = {each for each in S if all(each.conjugate(x) == each for x in H.gens())}
    assert set(S.normal_subgroups()) == normal
    assert normal <= set(S.conjugacy_class_representatives()) <= set(S)
