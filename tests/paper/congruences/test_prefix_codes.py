from itertools import accumulate, product

import pytest
from helpers import algebra
from sage.all import GF, QQ, ZZ, BinaryTrees, DyckWords, FreeMonoid, OrderedSetPartition, Word, catalan_number

from sage_ideals import (
    PrefixCode,
    PrefixCodes,
    RegularRightCongruences,
    RightCongruences,
    RightIdeals,
    dictionary_key,
    hook_statistic,
    number_of_right_ideals,
    reduced_permutation,
    twist,
    twisted_key,
)

q = ZZ["q"].gen()
SIZES = [*range(1, 7), 70]


def codes(n, alphabet="ab"):
    S = PrefixCodes(n, alphabet)
    return S if n < 7 else [S.random_element() for _ in range(5)]


@pytest.mark.parametrize("n", range(7))
def test_codes_are_sages_trees_and_dyck_words(n):
    S = PrefixCodes(n)
    assert S.cardinality() == len(S.list()) == catalan_number(n)
    assert {C.to_binary_tree() for C in S} == set(BinaryTrees(n))
    assert [C.to_dyck_word() for C in S] == DyckWords(n).list()
    for C in S:
        assert PrefixCode.from_binary_tree(C.to_binary_tree()) == PrefixCode.from_dyck_word(C.to_dyck_word()) == C
        assert C.to_binary_tree().to_dyck_word() == C.to_dyck_word()


@pytest.mark.parametrize("alphabet", ["a", "ab", "ba", "xyz", "01", "x1,x2,x10"])
@pytest.mark.parametrize("n", [0, 1, 4, 40])
def test_words_prefixes_and_lemma_2(n, alphabet):
    for C in codes(n, alphabet):
        words, prefixes = C.words(), C.prefixes()
        assert len(prefixes) == n and len(words) == n * (len(C.alphabet()) - 1) + 1
        assert list(words) == sorted(words, key=lambda word: dictionary_key(word, alphabet))
        assert PrefixCode(words[::-1], alphabet) == PrefixCode.from_prefixes(prefixes, alphabet) == C
        assert PrefixCode.from_ranks_and_lengths(C.branch_ranks(), C.branch_lengths(), alphabet) == C


def test_lemma_2_refuses_just_the_numbers_of_no_tree():
    real = {(C.branch_ranks(), C.branch_lengths()) for n in range(3, 7) for C in PrefixCodes(n)}
    for ranks, lengths in product(product(range(1, 7), repeat=3), product((1, 2), repeat=3)):
        if (ranks, lengths) in real:
            assert PrefixCode.from_ranks_and_lengths(ranks, lengths).branch_ranks() == ranks
        else:
            with pytest.raises(ValueError, match="no tree"):
                PrefixCode.from_ranks_and_lengths(ranks, lengths)


def test_lemmas_1_4_and_5_on_all_short_words():
    words = sorted("".join(word) for length in range(7) for word in product("ab", repeat=length))
    assert sorted(words, key=dictionary_key) == words
    classes = {}
    for word in words:
        classes.setdefault(word.rstrip("a"), []).append(word)
    assert [word for block in classes.values() for word in block] == words  # Lemma 4: the classes are intervals
    assert twist(classes.values()) == sorted(words, key=twisted_key)
    for u, v in product(words, repeat=2):
        if u < v:
            assert (twisted_key(u) < twisted_key(v)) == (u.rstrip("a") != v.rstrip("a"))  # Lemma 5
        if u <= v:
            assert dictionary_key(u + "aaaaaaa") < dictionary_key(v + "b")  # Lemma 1


def test_twisting_sages_ordered_partitions():
    assert twist(OrderedSetPartition([[9, 1], [4, 2, 3]])) == [9, 1, 4, 3, 2]


@pytest.mark.parametrize("n", SIZES)
def test_mu_and_lemma_6(n):
    for C in codes(n):
        assert sorted(map(C.mu, C.words("a"))) == list(C.prefixes("b"))
        assert sorted(map(C.mu, C.words("b"))) == list(C.prefixes("a"))
        highest = twisted_key("a" * (n + 1))
        for c in C.words():
            highest = max(highest, twisted_key(C.mu(c)))
            assert highest <= twisted_key(C.mu(max(word for word in C.words("a") if word <= c)))


@pytest.mark.parametrize("n", SIZES)
def test_lemma_3_and_its_bijection(n):
    for C in codes(n):
        count, words, in_a, in_b = C.tree_count(), C.words(), C.words("a"), C.words("b")
        pairs = {(p, c) for p in C.prefixes("b") for c in in_b if p and p < c}
        k = len(in_a)
        assert (count.k, count.M, set(count.pairs())) == (k, len(pairs), pairs)
        assert count.M + sum(C.branch_ranks()) == (n + 1) * (k - 1) + k - k * (k - 1) // 2
        assert count.shape == tuple(sum(p < c for p in C.prefixes("a")) for c in in_b)
        parts = [(1, (c, d)) for c in words for d in in_a if c <= d] + [(2, pair) for pair in pairs]
        parts += [(3, c) for c in in_b] + [(4, (c, d)) for c in in_a for d in in_a if c < d]
        phi = count.bijection()
        assert set(phi) == set(product(words, in_a)) and len(phi) == len(parts) and set(phi.values()) == set(parts)


@pytest.mark.parametrize("n", range(1, 9))
def test_the_trees_add_up_to_theorem_1(n):
    A = algebra(QQ)
    polynomials = [C.tree_count().polynomial() for C in PrefixCodes(n)]
    assert sum(polynomials) == number_of_right_ideals(n)
    assert polynomials[:50] == [C.ideals(A).counting_polynomial() for C in PrefixCodes(n)[:50]]


@pytest.mark.parametrize("n", SIZES)
def test_hooks_of_a_congruence_on_its_tree(n):
    for C in codes(n):
        S, count = C.congruences(regular=True), C.tree_count()
        for R in S if n < 7 else [S.random_element()]:
            theta, k = R.to_permutation(), count.k
            sigma = reduced_permutation(theta)
            assert all(column <= length for column, length in zip(sigma, count.shape))
            rest = (n + 1) * k - k * (k - 1) // 2 - sum(C.branch_ranks()) + sum(accumulate(C.branch_lengths()))
            assert hook_statistic(theta) == hook_statistic(sigma) + rest


def test_sets_on_a_tree_are_the_filtered_sets():
    for C in PrefixCodes(3):
        assert C.congruences().list() == [R for R in RightCongruences(3) if R.code() == C]
        assert C.congruences(regular=True).list() == [R for R in RegularRightCongruences(3) if R.code() == C]
        for A in (algebra(GF(2)), algebra(GF(2), invertible=False)):
            assert C.ideals(A).list() == [I for I in RightIdeals(A, 3) if I.code() == C]


def test_forms_of_a_code():
    x, y = FreeMonoid(2, "a,b").gens()
    forms = ["a, ba, b^2", ["a", "b*a", "b²"], [x, y * x, y**2], [Word("a"), Word("ba"), Word("bb")], {"a", "bb", "ba"}]
    assert all(PrefixCode(form) == PrefixCodes(2)[0] for form in forms)
