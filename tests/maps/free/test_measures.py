"""Word measures, against the mean over whole groups."""

from itertools import product

import numpy
import pytest
from helpers import F, a, b, free_group
from sage.all import GF, GL, QQ, Infinity, Permutations, VectorSpace

import sage_ideals as si
from sage_ideals.core.graphs.path_question import PathQuestion
from sage_ideals.core.graphs.quotient_walk import walk_through_graphs
from sage_ideals.maps.free import fixed_points

WORDS = ["1", "a", "aaaa", "abAB", "aabbb", "baabABB", "abaB", "abABabAB"]


def mean(text, permutations):
    """Return the mean number of fixed points over all pairs from a group of permutations."""
    word, group = si.Subgroup(F, [text]).given_gens()[0].Tietze(), numpy.array(permutations)
    points, total = numpy.arange(group.shape[1]), 0
    for first in group:
        letters = {1: numpy.broadcast_to(first, group.shape), 2: group}
        letters |= {-x: numpy.argsort(each, axis=1) for x, each in letters.items()}
        images = numpy.broadcast_to(points, group.shape)
        for x in word:
            images = numpy.take_along_axis(letters[x], images, 1)
        total += int((images == points).sum())
    return QQ(total) / len(group) ** 2


@pytest.mark.parametrize("word", [*WORDS, "aabAbbaBBAb"])
def test_fixed_points(word):
    function, least = si.expected_fixed_points(word, with_threshold=True)
    for N in range(1, 6):
        expected = mean(word, [[x - 1 for x in p] for p in Permutations(N)])
        assert si.expected_fixed_points(word, N) == expected
        assert N < least - 1 or bool(function.denominator()(N) and function(N) == expected) == (N >= least)


@pytest.mark.parametrize(("q", "N"), [(2, 1), (2, 2), (2, 3), (3, 2), (4, 2)])
def test_fixed_vectors(q, N):
    vectors = list(VectorSpace(GL(N, q).base_ring(), N))
    group = [[vectors.index(v * x.matrix()) for v in vectors] for x in GL(N, q)]
    for word in WORDS:
        assert si.expected_fixed_vectors(word, q, N) == mean(word, group), word
    function, least = si.expected_fixed_vectors("aabbb", q, with_threshold=True)
    assert N < least or function(q**N) == mean("aabbb", group)


@pytest.mark.parametrize(
    ("word", "fringe", "rank", "critical"),
    [
        ("a", 1, Infinity, [0, 0, 0]),
        ("aaaa", 3, 1, [2, 3, 6]),
        ("abAB", 7, 2, [1, 1, 4]),
        ("aabbb", 10, 2, [1, 2, 4]),
        ("aabbcc", 57, 3, [1, 1, 8]),
    ],
)
def test_known_values(word, fringe, rank, critical):
    group = free_group(3)
    assert len(si.Subgroup(group, [word]).fringe()) == fringe
    for field, count in zip((None, GF(2), GF(3)), critical):
        assert (si.primitivity_rank(word, field), len(si.critical_extensions(word, field))) == (rank, count)


def test_critical_extensions_are_what_the_definition_says():
    w, A = b * a**2 * b**3 * a * b / a / b / b, F.algebra(GF(2))
    H, I = si.Subgroup(F, [w]), si.RightIdeal(A, [A(w) - 1])
    proper = [L for L in H.algebraic_extensions() if L != H]
    assert set(si.critical_extensions(w)) == {L for L in proper if L.rank() == min(M.rank() for M in proper)}
    ideals = si.critical_extensions(w, GF(2))
    assert len(set(ideals)) == len(ideals) > 0 and all(I.algebraic_closure(J) == J != I for J in ideals)
    assert (
        si.primitivity_rank(F.one()) == si.primitivity_rank("1", GF(2)) == 0
        and si.primitivity_rank(a**30 * b, GF(2)) == Infinity
    )


def test_the_leading_term_counts_the_critical_subgroups():
    """Puder and Parzanchevski's theorem ties two separate computations."""
    for word in {F(w) for w in product([1, -1, 2, -2], repeat=6) if w[0] == 1} - {F.one()}:
        excess, critical = si.expected_fixed_points(word) - 1, si.critical_extensions(word)
        top, bottom = excess.numerator(), excess.denominator()
        assert top.lc() / bottom.lc() == len(critical) and (
            not critical or bottom.degree() - top.degree() + 1 == critical[0].rank()
        )


def test_a_walk_in_pieces_counts_the_same(monkeypatch):
    word = "aabAbbaBBAbabAABab"
    whole = si.expected_fixed_points(word), si.expected_fixed_vectors("aabAbbaBBA", 2)
    monkeypatch.setattr(fixed_points, "_STEPS_IN_A_PIECE", 1000)
    assert (si.expected_fixed_points(word), si.expected_fixed_vectors("aabAbbaBBA", 2)) == whole
    assert sum(walk_through_graphs(PathQuestion(((0, 2, 1, 3),), 2)).values()) == 7
