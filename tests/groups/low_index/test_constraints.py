"""Searches under constraints, against filtering the plain search, and against published counts."""

import operator
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, product
from math import factorial, prod
from random import Random

import pytest
from helpers import F, a, b, free_group, random_group, random_letters
from sage.all import (
    SL2Z,
    CoxeterMatrix,
    FreeGroup,
    Gamma,
    Gamma0,
    Knots,
    Partition,
    Partitions,
    SymmetricGroup,
    dumps,
    latex,
    libgap,
    loads,
)
from scipy.stats import chisquare

from sage_ideals import Subgroup, Subgroups, UndecidedError, braid_automorphisms, presented_group
from sage_ideals.groups.finite.torsion import finite_subgroups
from sage_ideals.groups.low_index.low_index import LowIndexSearch

MODULAR = presented_group("<a, b | a^2, b^3>")
M23 = {a: "2^8 1^7", b: "4^4 2^2 1^3", a * b: [23]}


def classes(*arguments, **constraints):
    return Subgroups(*arguments, **constraints).conjugacy_class_representatives()


def lengths(H, word):
    """Use Sage's permutations, and none of the product's tests of a constraint."""
    letters = H.permutations()
    images = list(range(1, H.index() + 1))
    for x in word:
        images = [(letters[x - 1] if x > 0 else letters[-x - 1].inverse())[p - 1] for p in images]
    return SymmetricGroup(H.index())(images).cycle_type(), images[0] == 1


def genus(H):
    g = len(H.permutations())
    cycles = sum(len(lengths(H, word)[0]) for word in [*([x] for x in range(1, g + 1)), range(1, g + 1)])
    return (2 + (g - 1) * H.index() - cycles) // 2


def meets(H, cycle_types=(), avoiding=(), containing=(), **more):
    def moved(parts):
        return [part for part in parts if part > 1]

    return (
        all(moved(lengths(H, word)[0]) == moved(parts) for word, parts in cycle_types)
        and all(1 not in lengths(H, word)[0] for word in avoiding)
        and all(lengths(H, word)[1] for word in containing)
        and ("genus" not in more or genus(H) == more["genus"])
    )


@pytest.mark.parametrize("seed", range(240))
def test_random_mixtures_are_the_filtered_search(seed):
    random = Random(seed)
    G, n = random_group(seed) if seed % 3 else (random.choice([F, MODULAR, F / [a**2], F / [a**3, b**3]]), 5)
    n, g = 9 if G is MODULAR else min(n, 5 if G.ngens() == 2 else 3 if G.ngens() == 3 else n), G.ngens()
    family = Subgroups(G)
    search = LowIndexSearch(g, family._presentation.relators, 1, n, True, vectors=seed % 2)
    everything = list(family._elements(search.tables(10**6)))
    model, asked = random.choice(everything), {}

    def word():
        return random.choice(
            [[random.randint(1, g)], list(range(1, g + 1)), random_letters(random, random.randint(1, 5), g)]
        )

    for kind in random.sample(["cycle_types", "cycle_types", "genus", "avoiding", "containing"], random.randint(1, 3)):
        words = [word() for _ in range(random.randint(1, 3 if kind == "cycle_types" else 2))]
        asked[kind] = {
            "cycle_types": [(w, [part for part in lengths(model, w)[0] if part > 1]) for w in words],
            "genus": genus(model),
            "avoiding": [w * random.randint(1, 2) for w in words[:1]],
            "containing": [w * random.randint(1, 3) for w in words],
        }[kind]
    bound = {"max_index": n} if seed % 4 == 0 else {"index": model.index()}
    S = Subgroups(G, **bound, **asked)
    expected = {H for H in everything if bound.get("index", H.index()) == H.index() and meets(H, **asked)}
    assert Counter(iter(S)) == Counter(expected) and S.cardinality() == len(expected) == S._count_by_search()
    assert {H for H in everything if H in S} == expected and S.is_empty() == (not expected)
    walk = Subgroups(free_group(g), model.index())
    found = S.conjugacy_class_representatives().list()
    assert Counter(L for H in found for L in H.conjugates() if L in expected) == Counter(expected)
    for H in [H for H in found if H.index() == model.index()][:5]:
        assert H == min(
            (L for L in H.conjugates() if L in expected), key=lambda L: walk.rank(walk._family._element(L._table))
        )
    assert set(S.normal_subgroups()) == {H for H in expected if H.is_normal()}
    assert [H for piece in S._pieces(S._cutting(), 0) for H in S._elements_of(piece.part)] == list(S)


TORSION = {
    "<a,b | a^4, b^6>": ("aa, bb, bbb", 12),
    "<a,b | a^2, b^3, (ab)^6>": ("a, b, (ab)^2, (ab)^3", 24),
    "<a,b,c | a^2, b^4, c^4, abc>": ("a, bb, cc", 8),
    "<a,b | [a,b]^2>": ("Comm(a,b)", 4),
    "<a,b,c | c^2, [a,b]c>": ("c", 4),
    "<a,b,c | aabbc, c^3>": ("c", 3),
    "<a,b | a^2, b^3, (ab)^4>": ("a, b, (ab)^2", 24),
    "<a,b,c | aa, bb, cc, aba = bab, (bc)^3, (ac)^3>": ("a, b, c, ab, bc, ac", 18),
    "<a,b,c | aa, bb, cc, (ab)^4, (bc)^4, (ac)^2>": ("a, b, c, abab, bcbc, ac", 16),
    "<a,b,c | a^4, b^3, c^4, (ab)^2, (bc)^2, (abc)^2>": ("aa, b, cc, ab, bc, abc", 24),
    "<a,b,c | a^3, b^3, c^2, (Ab)^2, (Ac)^3, (Bc)^3>": ("a, b, c, Ab, Ac, Bc", 12),
    "<s,t | s^4, (st)^3 = s^2>": ("ss, (st)^2", 12),
}


@pytest.mark.parametrize("text", TORSION)
def test_torsion_is_avoided_as_the_textbook_lists_it(text):
    words, n = TORSION[text]
    found = set(classes(text, max_index=n, torsion_free=True))
    assert found == set(classes(text, max_index=n, avoiding=words)) and found
    for H in classes(text, max_index=min(n, 6 if text == "<a,b | a^4, b^6>" else 12)):
        assert H.is_torsion_free() == (H in found) == all(1 not in H.cycle_type(w) for w in words.split(", "))


@pytest.mark.parametrize("labels", [*product((2, 3, 4, 5), repeat=3), (3, 3, 6)])
def test_finite_parabolic_subgroups_are_those_of_sage(labels):
    for pairs in ([(0, 1), (1, 2), (2, 3)], [(0, 1), (0, 2), (0, 3)]):
        bonds = dict(zip(pairs, labels))
        matrix = CoxeterMatrix(
            [[1 if i == j else bonds.get((min(i, j), max(i, j)), 2) for j in range(4)] for i in range(4)]
        )
        found = finite_subgroups(Subgroups(matrix)._presentation)
        assert (len(found) == 1) == matrix.is_finite()
        if len(found) == 1:
            assert found[0].order == presented_group(matrix).order()


def test_unknown_torsion_is_not_guessed():
    for text in ("<a,b | a^2, b^3, (ab)^7, [a,b]^11>", "<a,b | a^4, a^2 = b^3, (abb)^9>"):
        for call in (lambda text=text: Subgroups(text, 2, torsion_free=True), Subgroups(text, 1)[0].is_torsion_free):
            with pytest.raises(UndecidedError, match="avoiding="):
                call()


def test_published_counts():
    assert classes(F, 23, cycle_types=M23).distribution(Subgroup.monodromy_order) == {
        factorial(23) // 2: 60056,
        10200960: 4,
    }
    m24 = classes(F, 24, cycle_types={"a": "2¹²", "b": "3⁶1⁶", "ab": "23·1"})
    assert m24.distribution(Subgroup.monodromy_order) == {factorial(24) // 2: 40, 244823040: 2}
    assert [len(classes(F, n, cycle_types={"[a,b]": [3]})) for n in (10, 20, 40)] == [297, 2835, 24975]
    assert [len(Subgroups(F, n, cycle_types={"[a,b]": "2^2"})) for n in (12, 20)] == [28560, 451080]
    free = [Subgroups(MODULAR, n, torsion_free=True) for n in (6, 12, 18, 24, 30)]
    assert [len(S) for S in free] == [5, 60, 1105, 27120, 828250]
    assert [len(S.conjugacy_class_representatives()) for S in free] == [3, 11, 81, 1228, 28174]
    planar = [classes(MODULAR, n, torsion_free=True, genus=0) for n in (6, 12, 18, 24, 30)]
    assert list(map(len, planar)) == [2, 6, 26, 191, 1904]
    assert sum(H.to_arithmetic_subgroup().is_congruence() for H in planar[3]) == 9
    assert len(Subgroups(MODULAR, 42, torsion_free=True, genus=0)) == 11824384
    S = Subgroups(MODULAR, max_index=12, containing="(ab)^4")
    assert (len(S), len(S.conjugacy_class_representatives())) == (206, 97)
    assert (
        len(classes(CoxeterMatrix([[1, 5, 2, 2], [5, 1, 3, 2], [2, 3, 1, 5], [2, 2, 5, 1]]), 120, torsion_free=True))
        == 12
    )
    for (p, q), count in (((5, 3), 24), ((3, 5), 13)):
        assert len(classes(f"<a,b,c | a^{p}, b^{q}, c^{p}, (ab)^2, (bc)^2, (abc)^2>", 60, torsion_free=True)) == count


def test_characters_count_what_the_search_finds():
    for n, g in ((6, 2), (4, 3), (3, 1)):
        G = free_group(g)
        for types in product(Partitions(n), repeat=g + 1):
            S = Subgroups(G, n, cycle_types=list(zip([*G.gens(), prod(G.gens(), start=G.one())], types)))
            assert S._formula() == S._count_by_search()
    for d in (4, 5, 8, 12):
        G = FreeGroup(2 * d - 3)
        S = Subgroups(G, d, cycle_types={word: [2] for word in (*G.gens(), prod(G.gens(), start=G.one()))})
        assert S.cardinality() == factorial(2 * d - 2) * d ** (d - 3) // factorial(d - 1)


@pytest.mark.parametrize(
    "S",
    [
        Subgroups(F, 5, cycle_types={a: [4], b: [2, 2], a * b: [3, 2]}),
        Subgroups(F, 4, cycle_types={a: [2]}, genus=0),
        Subgroups(MODULAR, 12, torsion_free=True),
        classes(MODULAR, 7, containing="b"),
    ],
    ids=str,
)
def test_a_constrained_set_is_like_the_others(S, tmp_path):
    counts = Counter(S.random_element() for _ in range(15 * len(S)))
    assert set(counts) == set(S) and chisquare(list(counts.values())).pvalue > 1e-4
    assert loads(dumps(S)) is S and S.tables().tolist() == [H.to_snappy() for H in S] and S[S.rank(S[-1])] == S[-1]
    assert S.map_reduce(lambda H: [H], operator.add, [], checkpoint=tmp_path / "job") == S.list()
    with pytest.raises(ValueError, match="another job"):
        Subgroups(S[0].ambient(), S[0].index(), avoiding="ab").map_reduce(
            lambda H: [H], operator.add, [], checkpoint=tmp_path / "job"
        )
    assert any(word in repr(S) and word in latex(S) for word in ("type", "torsion", "containing"))


@pytest.mark.slow
def test_workers_and_dask_give_the_same_order():
    from dask.distributed import Client

    S = classes(MODULAR, max_index=24, torsion_free=True, genus=0)
    with (
        ThreadPoolExecutor(1) as pool,
        Client(n_workers=1, host="127.0.0.1", dashboard_address="127.0.0.1:0") as client,
    ):
        for executor in (pool, client):
            assert S.map_reduce(lambda H: [H], operator.add, [], executor=executor) == S.list()


def test_forms_of_a_type_and_their_errors():
    forms = ["2^2 1", "2,2", "[2, 2, 1]", "2²1", "2^{2}", [1, 2, 2], (2, 2), Partition([2, 2])]
    assert len({Subgroups(F, 5, cycle_types=types) for form in forms for types in ({a: form}, [("a", form)])}) == 1
    for cause, types in (
        ("needs 6 points", {a: "3^2"}),
        ("unknown letter 'c'", {"c": [2]}),
        ("write a cycle type", {a: "2^21^1"}),
        ("at least 1", {a: [0]}),
    ):
        with pytest.raises(ValueError, match=cause):
            Subgroups(F, 5, cycle_types=types)
    n = 10**9
    for S in (
        Subgroups(F, n, cycle_types={"[a,b]": [2]}),
        Subgroups(F, n, cycle_types={a: [2], b: [3], a * b: [4]}),
        Subgroups(MODULAR, n, torsion_free=True),
        Subgroups(MODULAR, 6 * n, torsion_free=True, genus=n),
    ):
        assert S.is_empty() and S.cardinality() == 0 and S.list() == [] == S.normal_subgroups().list()


def test_monodromy_orders_are_those_of_gap():
    for H in (
        *classes(MODULAR, 10),
        *(Subgroups(F, n).random_element() for n in range(1, 30)),
        Subgroups(F, 120).normal_subgroups()[0],
    ):
        assert H.monodromy_order() == H.monodromy_group().order()
        assert H.genus() == H.to_constellation().genus() == genus(H) and H.cycle_type("aB") == lengths(H, [1, -2])[0]


def test_arithmetic_subgroups_are_those_of_sage():
    S, T = SL2Z.gens()
    for congruence in (Gamma0(7), Gamma0(12), Gamma(3)):
        assert (
            Subgroup.from_preimage(SL2Z, [S, T], congruence).to_arithmetic_subgroup()
            == congruence.as_permutation_group()
        )
    for text, images in (("<a,b | a^2, b^3>", [S, ~S * T]), ("<a,b | a^3, b^2>", [~S * T, S])):
        ours = Subgroup.from_preimage(text, images, Gamma0(11)).to_arithmetic_subgroup()
        assert all(x in ours for x in Gamma0(11).gens()) and ours.index() == 12
    (level_5,) = Subgroups(MODULAR, 60, torsion_free=True, cycle_types={"ab": "5^12"})
    assert all(x in level_5.to_arithmetic_subgroup() for x in Gamma(5).gens())


def test_orbits_and_their_stabilisers():
    shears = ["a->ab", "b->ba"]
    for n, size in ((12, 360), (20, 1944)):
        orbits = classes(F, n, cycle_types={"[a,b]": [3]}).orbits(shears)
        assert [len(orbit) for orbit in orbits if orbit[0].monodromy_order() == factorial(n)] == [size]
    G = free_group(3)
    moves, S = braid_automorphisms(G), classes(G, 4, cycle_types={x: [2] for x in G.gens()})
    ((H, *others),) = S.orbits(moves)
    stabiliser = H.orbit_stabilizer(moves)
    assert set(H.orbit(moves)) == {H, *others} == set(S) and stabiliser.index() == len(S)
    for word in product((1, 2, -1, -2), repeat=3):
        phi = prod((moves[abs(x) - 1] ** (x // abs(x)) for x in word), start=moves[0] ** 0)
        assert phi(H).is_conjugate(H) == (list(word) in stabiliser)


def test_maps_of_a_presented_group_are_checked():
    S = classes(MODULAR, 7)
    assert sorted(map(len, S.orbits("b->B"))) == [1, 1, 2, 2]
    for group, phi, fault in (
        (F, "a->aa", "a->a\\^2.*not onto"),
        (MODULAR, "a->ab", "breaks relator 1"),
        (MODULAR, "b->1", "not onto"),
    ):
        with pytest.raises(ValueError, match=fault):
            Subgroups(group, 1)[0].orbit([phi])


def test_further_kinds_of_group():
    assert (
        len(Subgroups(SymmetricGroup(4), max_index=24)) == 30 == len(Subgroups(CoxeterMatrix(["A", 3]), max_index=24))
    )
    assert [len(classes(Knots().from_table(4, 1), n)) for n in range(1, 7)] == [1, 1, 1, 2, 4, 11]
    assert libgap.AbelianInvariants(presented_group(SL2Z).gap()) == [3, 4]
    infinite = presented_group(CoxeterMatrix([[1, -1], [-1, 1]]))
    assert len(infinite.relations()) == 2 and not any(
        u.is_conjugate(v) for u, v in combinations(classes(infinite, 4), 2)
    )
