"""``are_conjugate`` against GAP, matrices, and a search by normal forms. Each word that conjugates is checked."""

from itertools import combinations, product
from random import Random

import pytest
from sage.all import BraidGroup, FreeGroup, MathieuGroup, SymmetricGroup, dumps, libgap, loads

from sage_ideals import (
    AutomaticGroup,
    Subgroup,
    UndecidedError,
    are_conjugate,
    is_trivial_word,
    permutation_group,
    presented_group,
)

SURFACES = [
    "<a, b, c, d | [a,b][c,d]>",
    "<a, b, c, d | abcdABCD>",
    "<a, b, c | aabbcc>",
    "<a, b, c | abcaBC>",
    "<a, b, c, d | aabb[c,d]>",
    "<a, b, c, d, e | e = [a,b], e[c,d]>",
    "<a, b | abAB>",
    *(f"<a, b | {word}>" for word in ("abAb", "aBab", "baBa", "aabb", "aaBB")),
]
PRODUCTS = ["<a, b | >", "<a, b | a^2, b^3>", "<a, b, c | a^4, b^5>", "<a, b, c | c = ab, a^2, c^6>"]


def drawn_word(random, g, length):
    return [random.choice([-1, 1]) * random.randint(1, g) for _ in range(length)]


def back(word):
    return [-x for x in reversed(word)]


def disguised(random, G, word):
    """Return a conjugate, with some relators put in."""
    by, relators = drawn_word(random, G.ngens(), random.randint(0, 8)), [list(each.Tietze()) for each in G.relations()]
    word = back(by) + word + by
    for relator in random.choices(relators, k=3) if relators else ():
        place, turn = random.randint(0, len(word)), random.randrange(len(relator))
        word[place:place] = relator[turn:] + relator[:turn]
    return word


def checked(G, u, v, is_trivial):
    answer, why = are_conjugate(G, u, v, certificate=True)
    assert is_trivial(back(why.Tietze()) + u + list(why.Tietze()) + back(v)) if answer else why["reason"], (u, v)
    return answer


@pytest.mark.parametrize("text", SURFACES + PRODUCTS)
def test_short_words_against_a_search_by_normal_forms(text):
    W, random = AutomaticGroup(text), Random(0)
    G, letters = presented_group(text), [x**k for x in W.gens() for k in (1, -1)]
    radius, classes = 4 if G.ngens() < 4 else 3, {}
    for start in W.ball(radius):
        for x in (found := [] if start in classes else [start]):
            classes[x] = start
            near = {~y * x * y for y in letters}
            found += [each for each in near if each.length() <= radius + 2 and each not in found]
    for _ in range(300):
        u = list((x := W.ball(radius).unrank(random.randrange(W.ball(radius).cardinality()))).Tietze())
        y = W(random.sample(u, len(u)))
        assert checked(G, u, list(y.Tietze()), lambda word: W(word).is_one()) == (classes[x] == classes[y]), (x, y)


@pytest.mark.parametrize("text", SURFACES + PRODUCTS)
def test_a_conjugate_is_always_found(text):
    """The words are made of halves of relators, which is where shortest words are not unique."""
    W, G, random = AutomaticGroup(text), presented_group(text), Random(1)
    pieces = [[1], [2], [-1]] + [
        (list(each.Tietze()) * 2)[i : i + size]
        for each in G.relations()
        for i in range(len(each.Tietze()))
        for size in (len(each.Tietze()) // 2 - 1, len(each.Tietze()) // 2)
    ]
    for _ in range(300):
        u = [x for piece in random.choices(pieces, k=random.randint(0, 6)) for x in random.choice([piece, back(piece)])]
        v = list(W(disguised(random, G, u)).Tietze())
        assert checked(G, u, v, lambda word: W(word).is_one()), (u, v)


def test_long_words_in_a_surface():
    G, random = presented_group(SURFACES[0]), Random(0)
    u = drawn_word(random, 4, 20_000)
    assert are_conjugate(G, u, disguised(random, G, u[7000:] + u[:7000])) and not are_conjugate(G, u, u[::-1])


@pytest.mark.parametrize(
    "text", ["<a, b | a^2, b^3, (ab)^7, [a,b]^4>", "<a, b | a^4, a^2 = b^2, abaB>", "<a, b | a^9, b^3, Bab = a^4>"]
)
def test_finite_groups_against_gap(text):
    G, P, random = presented_group(text), permutation_group(text), Random(0)

    def value(word):
        return P.prod(P.gens()[abs(x) - 1] ** (x // abs(x)) for x in word)

    for u, v in combinations([drawn_word(random, 2, 9) for _ in range(14)], 2):
        assert checked(G, u, v, lambda word: value(word).is_one()) == libgap.IsConjugate(P, value(u), value(v))


def test_permutation_groups_take_their_own_elements():
    M = MathieuGroup(11)
    x = next(x for x in M.conjugacy_classes_representatives() if x.order() == 11)
    assert [are_conjugate(M, x, x**k) for k in (2, 3)] == [False, True]
    assert are_conjugate(SymmetricGroup(12), "(1,2,3)(4,5)", "(7,8)(9,10,12)", certificate=True)[0]


@pytest.mark.parametrize("strands", [3, 4, 6])
def test_braids(strands):
    B, random = BraidGroup(strands), Random(0)
    for _ in range(10):
        u = drawn_word(random, strands - 1, 12)
        assert checked(B, u, disguised(random, B, u), lambda word: B(word).is_one())
    assert not are_conjugate(B, [1, 1, 1, -2], [1, 2]) and checked(B, [1], [2], lambda word: B(word).is_one())


@pytest.mark.parametrize("text", ["<a, b | abABaBAbaB>", "<a, b | a^2, b^3, (ab)^7>", "<a, b | abA = b^2>"])
def test_other_groups_give_proofs_that_can_be_checked(text):
    G, random = presented_group(text), Random(0)
    for _ in range(6):
        u = drawn_word(random, 2, 10)
        assert checked(G, u, disguised(random, G, u), lambda word: is_trivial_word(G, word))
    answer, why = are_conjugate(G, "abAB", "abABabABabAB", certificate=True)
    H = why["subgroup"]
    assert not answer and why["values"][0] != why["values"][1] and H.ambient() is G
    assert "homology" in why["reason"] or why["values"] == (H.cycle_type("abAB"), H.cycle_type("[a,b]^3"))


def test_the_homology_of_a_cover_never_parts_conjugates():
    from sage_ideals.core.presentations.presentation import presentation_of
    from sage_ideals.groups.word_problem.conjugacy_searches import by_covers
    from sage_ideals.support.strategies import finished, take_turns

    for text, seed in product(["<a, b | abABaBAbaB>", "<a, b | a^4, b^6, (ab)^3>"], range(5)):
        P, u = presentation_of(text), drawn_word(random := Random(seed), 2, 12)
        assert finished(take_turns([by_covers(P, P.read(u), P.read(disguised(random, P.group, u)))], 10**7)) is None


def test_what_cannot_be_told_is_an_error():
    higman = "<a, b, c, d | Aba = b^2, Bcb = c^2, Cdc = d^2, Dad = a^2>"
    with pytest.raises(UndecidedError, match="larger limit"):
        are_conjugate(higman, "a", "c", limit=10**7)
    with pytest.raises(ValueError, match="x"):
        are_conjugate(FreeGroup("a, b"), "a", "x")
    a, b = AutomaticGroup("<a, b | aba = bab>").gens()
    assert a.is_conjugate("b") and not a.is_conjugate(
        a * b / a / b * a**2 / b * a / b * a / b * a / b**2 * a, limit=10**9
    )


@pytest.mark.parametrize("text", SURFACES)
def test_subgroups_of_a_surface(text):
    G, W, random, infinite = presented_group(text), AutomaticGroup(text), Random(2), 0
    for _ in range(25):
        count = 1 if G.ngens() == 2 else random.randint(1, 3)
        words = [drawn_word(random, G.ngens(), random.randint(1, 5)) for _ in range(count)]
        by, extra = drawn_word(random, G.ngens(), 6), words[0] + back(words[-1]) + words[0] + words[0]
        H = Subgroup(G, words)
        if H.index() in range(100):
            continue
        infinite += 1
        L = Subgroup(G, [list(W(back(by) + word + by).Tietze()) for word in [extra, *words]])
        answer, w = H.is_conjugate(L, certificate=True)
        assert answer and H**w == L and H.rank() == L.rank() <= count
        P = L.as_finitely_presented_group()
        assert P.abelian_invariants() == (0,) * H.rank() and L.as_finitely_presented_group(True).ngens() == H.rank()
        assert all(
            W.prod(W(L.gen(abs(x) - 1)) ** (x // abs(x)) for x in each.Tietze()).is_one() for each in P.relations()
        )
        if G.ngens() == 2:
            powers = {W(words[0]) ** k for k in range(-8, 9)}
            assert all((list(x.Tietze()) in H) == (x in powers) for x in W.ball(4))
        smaller = Subgroup(G, [words[0] * 2, *words[1:]])
        assert H.is_conjugate(smaller) == (H == smaller) or H.rank() < count
    assert infinite > 10


def test_ranks_of_subsurfaces():
    G = SURFACES[0]
    assert [Subgroup(G, each).rank() for each in ("a, b", "a, b, [c,d]", "a, b, c", "a, b, c, Dcd", "")] == [
        2,
        2,
        3,
        3,
        0,
    ]
    assert Subgroup(G, "ABab").is_conjugate(Subgroup(G, "cdCD")) and not Subgroup(G, "ABab").is_conjugate(
        Subgroup(G, "ACac")
    )
    assert Subgroup(G, "a, b, c, d").rank() == 4 and not Subgroup(G, "a, b, c, d").is_conjugate(Subgroup(G, "a"))
    with pytest.raises(NotImplementedError, match="surface groups"):
        Subgroup("<a, b | a^2, b^3, (ab)^7>", "ABab").rank()


def test_the_class_of_an_element():
    a, b = AutomaticGroup("<a, b | aba = bab>").gens()
    C = a.conjugacy_class()
    assert len({C, b.conjugacy_class(), (~a).conjugacy_class(), loads(dumps(C))}) == 2
    assert C != (~a).conjugacy_class() and not C != b.conjugacy_class() and 3.5 not in C  # noqa: SIM202


@pytest.mark.parametrize("text", SURFACES[:5])
def test_a_relation_through_several_cells_lowers_the_rank(text):
    """Two elements that do not commute are a free basis. The third is their product, on the far side of some cells."""
    G, W, random = presented_group(text), AutomaticGroup(text), Random(3)
    relator, g = list(G.relations()[0].Tietze()) * 2, G.ngens()
    pieces = [relator[i : i + size] for i in range(2 * g) for size in (g - 1, g)]
    for _ in range(60):
        u, v = (W([x for piece in random.choices(pieces, k=2) for x in piece]) for _ in range(2))
        H = Subgroup(G, [list(x.Tietze()) for x in (u, v, u * v * u * u * v)])
        assert u * v == v * u or H.rank() == 2, (u, v)
