from random import Random

import pytest
from helpers import F, a, b, free_group, random_letters
from sage.all import Infinity, libgap

from sage_ideals import Subgroup, Subgroups


def random_gens(random, group):
    return [group(random_letters(random, random.randint(0, 7), group.ngens())) for _ in range(random.randint(1, 4))]


def random_member(random, gens):
    word = gens[0].parent().one()
    for _ in range(random.randint(0, 6)):
        word *= random.choice(gens) ** random.choice([1, -1])
    return word


def in_gap(group, gens):
    return libgap.Subgroup(group.gap(), [w.gap() for w in gens])


@pytest.mark.parametrize("seed", range(120))
def test_agrees_with_gaps_fga(seed):
    random = Random(seed)
    group = free_group([2, 2, 3, 1][seed % 4])
    gens, others = random_gens(random, group), random_gens(random, group)
    H, L, theirs = Subgroup(group, gens), Subgroup(group, others), in_gap(group, gens)
    assert H.rank() == theirs.RankOfFreeGroup() == len(H.gens())
    assert H.index() == libgap.Index(group.gap(), theirs).sage()
    assert in_gap(group, H.gens()) == theirs
    for word in [*others, random_member(random, gens), *(x * y for x in gens for y in others)]:
        assert (word in H) == (word.gap() in theirs)
        assert word / H.coset_representative(word) in H
        assert H.coset_representative(gens[0] * word) == H.coset_representative(word)
    meet = H.intersection(L)
    assert meet == Subgroup(group, libgap.Intersection(theirs, in_gap(group, others)))
    assert H.join(L) == Subgroup(group, gens + others) and hash(H.join(L)) == hash(L.join(H))
    assert (H <= L) == all(w in L for w in gens) == (L >= H) and meet <= H and (meet < H) == (meet != H)
    if meet.rank():
        assert meet.index(H) == libgap.Index(theirs, in_gap(group, meet.gens())).sage()


@pytest.mark.parametrize("seed", range(120))
def test_certificates_conjugates_and_completions(seed):
    random = Random(seed)
    gens = random_gens(random, F)
    H, member, word = Subgroup(F, gens), random_member(random, gens), F(random_letters(random, 5))
    assert H.given_gens() == tuple(gens) and H.express_in_given_gens(member)(gens) == member
    assert not H.rank() or H.express(member)(H.gens()) == member
    L = H.conjugate(word)
    assert L == Subgroup(F, [~word * w * word for w in gens])
    assert H.conjugate(H.is_conjugate(L, certificate=True)[1]) == L
    assert (word in H.normalizer()) == (L == H) and all(H.conjugate(w) == H for w in H.normalizer().gens())
    assert H.is_normal() == (H.conjugate(a) == H == H.conjugate(b))
    other = random_gens(random, F)
    if H.rank() and Subgroup(F, other).rank():
        assert H.is_conjugate(Subgroup(F, other)) == bool(
            libgap.IsConjugate(F.gap(), in_gap(F, gens), in_gap(F, other))
        )
    outside = [word] if word not in H else []
    M = H.hall_completion(avoiding=outside)
    assert M.index() < Infinity and H <= M and not any(w in M for w in outside)
    if H.rank():
        # A free factor's basis is part of a basis of the abelianisation.
        rows = [
            [w.count(i) - w.count(-i) for i in range(1, M.rank() + 1)]
            for w in (M.express(h).Tietze() for h in H.gens())
        ]
        assert all(sum(map(abs, row)) == 1 for row in libgap.SmithNormalFormIntegerMat(rows).sage())


def test_normaliser_of_a_power():
    H = Subgroup(F, [b * (a * b**2) ** 12 / b])
    assert H.normalizer() == Subgroup(F, [b * a * b]) and H.core() == Subgroup(F, [])


def test_known_answers():
    assert Subgroup(F, ["a^10"]).index(Subgroup(F, ["a^2"])) == 5
    assert Subgroup(F, ["(ab)^2"]).index(Subgroup(F, ["ab"])) == 2
    assert all(Subgroup(F, [word]).index() == Infinity for word in ("a^10", "a^2", "(ab)^2", "ab"))
    for k, index in ((1, 1), (-1, 1), (2, Infinity), (3, Infinity)):
        H = Subgroup(F, [a, (a * b) ** k])
        assert (H.rank(), H.index()) == (2, index)
    assert a in Subgroup(F, "ab, a") and b in Subgroup(F, "ab, a")
    assert Subgroup(F, ["b a b^-1", "b a^2 b^-1", "1"]).rank() == 1
    assert all(Subgroup(F, text) == F for text in ("<ab, a>", " ⟨a, b⟩ ", "(a)(b), b"))
    assert Subgroup(F, "a^2, a^3") == F.subgroup([a]) and Subgroup(F, "a^2") != F.subgroup([a])
    assert Subgroup(F, F) != free_group(3) and Subgroup(F, F) != libgap.SymmetricGroup(3)
    trivial = Subgroup(F, [])
    assert (trivial.rank(), trivial.gens(), trivial.index(trivial), trivial.express(1).Tietze()) == (0, (), 1, ())


def test_a_typed_subgroup_is_a_listed_one():
    S = Subgroups(F, index=4)
    for place, H in enumerate(S):
        typed = Subgroup(F, [str(w) for w in reversed(H.gens())])
        assert typed == H and hash(typed) == hash(H) and S.rank(typed) == S.rank(H.to_sage_subgroup()) == place


def test_long_generators_need_no_recursion():
    H = Subgroup(F, ["a^100000 b", "a^99999"])
    assert H.rank() == 2 and "ab" in H and H.express_in_given_gens("ab").Tietze() == (-2, 1)
    assert H.is_conjugate(H.conjugate("b^50000"))


def test_conjugacy_of_words_that_are_nearly_periodic():
    word = "(aab)^3000 aaab (aab)^3000"
    H, rotated = Subgroup(F, [word]), Subgroup(F, ["aaab (aab)^6000"])
    assert H.normalizer() == H == Subgroup(F, [f"({word})^3"]).normalizer()
    assert H.conjugate(H.is_conjugate(rotated, certificate=True)[1]) == rotated
    assert not Subgroup(F, [f"{word} aaab"]).is_conjugate(Subgroup(F, ["(aab)^2999 aaab (aab)^3001 aaab"]))


def test_an_intersection_past_the_limit_is_refused():
    with pytest.raises(OverflowError, match="states in the intersection"):
        Subgroup(F, "a^3163").intersection(Subgroup(F, "a^3167"))
    covers = [Subgroup.from_permutations(F, [[*range(1, n), 0]] * 2) for n in (3163, 3167)]
    with pytest.raises(OverflowError, match="states in the intersection"):
        covers[0].intersection(covers[1])


def test_the_habits_of_sage_and_gap():
    H, L, M = (Subgroup(F, gens) for gens in ("a^2, b", "a^3, b", "a^5"))
    assert H & L == Subgroup(F, "a^6, b") and H.intersection(L, M) == Subgroup(F, "a^30") and H.join(L, M) == F
    assert (
        H**b == H != H**a
        and libgap(H) == in_gap(F, H.gens())
        and [H.gen(i) for i in range(H.ngens())] == list(H.gens())
    )
    assert M.is_normal(Subgroup(F, "a")) and not M.is_normal(F) and not M.is_normal(H) and not H.is_maximal()
    for K in Subgroups(F, index=4)[::3]:
        above = (K.join(Subgroup(F, [w])) for w in K.coset_representatives()[1:])
        assert K.is_maximal() == all(each == F for each in above) and K.coset_action(b) == K.permutations()[1]
    with pytest.raises(TypeError, match="quotient_group"):
        F / H
