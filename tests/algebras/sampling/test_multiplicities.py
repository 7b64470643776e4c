"""Random modules of a finite group whose order the characteristic divides."""

from collections import Counter
from random import Random

import pytest
from sage.all import GF, GL, AlternatingGroup, DiCyclicGroup, DihedralGroup, KleinFourGroup, SymmetricGroup, libgap
from scipy.stats import chisquare

from sage_ideals import presented_group
from sage_ideals.algebras.sampling.finite_type import indecomposables
from sage_ideals.algebras.sampling.multiplicities import Multiplicities
from sage_ideals.core.presentations.presentation import presentation_of

S3, A4, D5 = SymmetricGroup(3), AlternatingGroup(4), DihedralGroup(5)


def kinds_of(G, q):
    return indecomposables(presentation_of(presented_group(G)), GF(q))


def leaves(node):
    """Yield them with their weights, and check each bound on the way."""
    if node.expand is None:
        yield from [(node.counts, node.bound)] * bool(node.bound)
        return
    children = list(node.expand())
    assert sum(each.bound for each in children) <= node.bound * (1 + node.bound.parent()(2) ** -170)
    for each in children:
        yield from leaves(each)


def weights_of(tree):
    return dict(leaves(tree._adding((0,) * tree._plain, 0)))


@pytest.mark.parametrize(
    ("G", "q", "n"),
    [(S3, 2, 4), (S3, 3, 3), (S3, 4, 2), (S3, 9, 2), (A4, 3, 3), (D5, 2, 4), (D5, 5, 2), (DiCyclicGroup(3), 2, 4)],
    ids=str,
)
def test_the_weights_add_up_to_gaps_count_of_representations(G, q, n):
    target = GL(n, q).gap().IsomorphismPermGroup().Image()
    maps = sum(target.Index(target.Centralizer(f.Image())).sage() for f in libgap.AllHomomorphismClasses(G, target))
    total = sum(weights_of(Multiplicities(kinds_of(G, q), q, n)).values()) * GL(n, q).order()
    assert abs(total / maps - 1) < 1e-50


@pytest.mark.parametrize(("G", "q", "n"), [(S3, 2, 25), (S3, 3, 10), (A4, 3, 14), (D5, 2, 21)], ids=str)
def test_draws_follow_the_weights(G, q, n):
    tree, random, draws = Multiplicities(kinds_of(G, q), q, n), Random(0), 400
    weights, counts = weights_of(tree), Counter(tree.draw(random) for _ in range(draws))
    assert set(counts) <= set(weights)
    expected = {key: float(draws * weight / sum(weights.values())) for key, weight in weights.items()}
    common = [key for key in weights if expected[key] > 8]
    seen, due = ([each[key] for key in common] for each in (counts, expected))
    assert len(common) > 1 and chisquare([*seen, draws - sum(seen)], [*due, draws - sum(due)]).pvalue > 1e-3


def test_a_draw_depends_on_the_seed_alone():
    tree = Multiplicities(kinds_of(S3, 3), 3, 60)
    first, again = ([tree.draw(Random(seed)) for seed in range(8)] for _ in range(2))
    assert first == again and len(set(first)) > 1


def test_groups_that_have_no_such_tree():
    assert kinds_of(KleinFourGroup(), 2) is None and kinds_of(DihedralGroup(13), 13) is None
    assert not Multiplicities(kinds_of("<a, b | a^5, b^4, Bab = a^2>", 5), 5, 10).has_bounds
