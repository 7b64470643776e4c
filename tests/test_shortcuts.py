"""Each shortcut that recognises a group or an algebra, against an enumeration that takes none, on small random presentations."""

from itertools import islice, product
from random import Random

import pytest
from sage.all import GF, QQ, FreeAlgebra, Infinity, libgap

import sage_ideals as si
from sage_ideals.algebras.formulas.free_products import Relations
from sage_ideals.algebras.formulas.kinds import kind_of
from sage_ideals.algebras.modules.generating import enumerated, has_infinite_commutative_image
from sage_ideals.algebras.presented.dimension import _has_few_relations
from sage_ideals.core.graphs.conjugacy import whole_group
from sage_ideals.core.presentations.presentation import presentation_of
from sage_ideals.core.presentations.reading import group_on
from sage_ideals.core.words.free_words import inverse, reduced
from sage_ideals.groups.finite.finite_groups import is_known_infinite
from sage_ideals.groups.finite.torsion import finite_subgroups
from sage_ideals.groups.low_index.low_index import LowIndexSearch
from sage_ideals.groups.todd_coxeter.enumeration import table_within
from sage_ideals.groups.todd_coxeter.infinite_groups import derived_series_tried
from sage_ideals.groups.word_problem.surfaces import surface_of
from sage_ideals.groups.word_problem.trivial_words import _coxeter_matrix, is_known_abelian


def drawn(seed):
    """Draw near the kinds that are recognised, with exponents of 1, and relators that are trivial, repeated or conjugated."""
    random = Random(seed)
    g, kind = (
        random.choice([1, 2, 2, 2, 3, 3, 4]),
        random.choice(["orbifold", "reflections", "rotations", "any", "any"]),
    )

    def word(length):
        return tuple(random.randrange(2 * g) for _ in range(length))

    def power(root):
        return root * random.choice([1, 1, 2, 2, 2, 3, 3, 4, 5, 6])

    letters = [2 * x + random.randrange(2) for x in range(g)]
    if kind == "orbifold":
        cones = random.sample(letters, random.randint(g - 1, g) if random.random() < 0.7 else random.randint(0, g))
        long = letters + [x ^ random.randrange(2) for x in letters if x not in cones and random.random() < 0.7]
        relators = [*(power((x,)) for x in cones), power(tuple(random.sample(long, len(long))))]
    elif kind == "reflections":
        relators = [(x, x) for x in letters] + [power((x, y)) for x in letters for y in letters if x < y]
    elif kind == "rotations":
        relators = [power(tuple(letters[i : j + 1])) for i in range(g) for j in range(i, g)]
    else:
        relators = [power(word(random.randint(1, 4))) for _ in range(random.randint(g - 1, g + 1))]
    for _ in range(min(len(relators), random.choice([0, 0, 1, 2]))):
        i, by = random.randrange(len(relators)), word(2)
        relators[i : i + 1] = random.choice(
            [
                [],
                [(), relators[i]],
                [relators[i], inverse(relators[i]) * 2],
                [by + relators[i] + inverse(by)],
                [relators[i], power(word(1))],
            ]
        )
    return presentation_of(group_on("abcd"[:g], map(reduced, relators)))


def regular_group(table):
    return libgap.GroupWithGenerators([libgap.PermList([p + 1 for p in row]) for row in table.lists()])


def value(group, word):
    letters, result = group.GeneratorsOfGroup(), group.One()
    for x in word:
        result *= letters[x // 2] ** (-1) ** x
    return result


def check_finite(presentation, table):
    assert not is_known_infinite(presentation) and surface_of(presentation) is None
    assert not any(islice(derived_series_tried(whole_group(presentation.g), presentation.relators), 100))
    assert si.group_order(presentation.group, 10**4) == table.n
    assert not presentation.surface_genus and not presentation.modular
    if presentation.free_product:
        assert sorted(presentation.free_product[1])[-1:] in ([table.n], [])
    else:
        assert not presentation.is_locally_quasiconvex
    group = regular_group(table)
    assert group.IsAbelian() or not is_known_abelian(presentation)
    if entries := _coxeter_matrix(presentation):
        pairs = product(range(presentation.g), repeat=2)
        assert all(value(group, (2 * x, 2 * y)).Order() == entries[x][y] for x, y in pairs)
    subgroups = [group.Subgroup([value(group, word) for word in each.words]) for each in finite_subgroups(presentation)]
    assert [each.Size() for each in subgroups] == [each.order for each in finite_subgroups(presentation)]
    for each in group.ConjugacyClasses():
        assert each.Representative().IsOne() or any(x in H for H in subgroups for x in each.AsList())


@pytest.mark.parametrize("batch", [*range(6), *(pytest.param(k, marks=pytest.mark.long) for k in range(6, 60))])
def test_groups(batch):
    finite = 0
    for presentation in map(drawn, range(500 * batch, 500 * batch + 500)):
        if (table := table_within(presentation.g, presentation.relators, [], 1500)) is not None:
            finite += 1
            try:
                check_finite(presentation, table)
            except AssertionError as error:
                raise AssertionError(presentation.group) from error
    assert 150 < finite < 450


@pytest.mark.parametrize("batch", range(2))
def test_counts_of_subgroups_and_ideals(batch):
    """Where a formula is recognised, a search on the given letters agrees with it."""
    formulas = 0
    for presentation in map(drawn, range(10**6 + 200 * batch, 10**6 + 200 * batch + 200)):
        g, G = presentation.g, presentation.group
        assert si.Subgroups(G, index=3).cardinality() == LowIndexSearch(g, presentation.relators, 3, 3, True).skip(
            10**9
        ), G
        ideals = si.RightIdeals(presentation.free_group.algebra(GF(7)), 1 + (g < 3), relations=G)
        if presentation.relators and (count := ideals._formula()) is not None:
            formulas += 1
            assert count == ideals._count_by_search(), G
    assert formulas > 50


def drawn_algebra(seed):
    random = Random(seed)
    g, K = random.choice([1, 2, 2, 3]), random.choice([GF(2), GF(3), QQ])
    A, is_graded = FreeAlgebra(K, g, list("xyz"[:g])), random.random() < 0.6

    def relation():
        degree = random.choice([0, 1, 1, 2, 2, 2, 2, 2, 3])
        lengths = [degree if is_graded else random.randint(0, degree) for _ in range(random.randint(1, 3))]
        return sum(random.choice([1, -1]) * A.prod(random.choices(A.gens(), k=k)) for k in lengths)

    return si.PresentedAlgebra(A, [relation() for _ in range(random.randint(1, g * g + 1))], limit=10**6)


@pytest.mark.parametrize("batch", range(4))
def test_algebras(batch):
    finite = 0
    for seed in range(500 * batch, 500 * batch + 500):
        B = drawn_algebra(seed)
        algebra, relations = B._algebra, B._rewriting.relations
        if (module := enumerated(algebra, 1, [], relations, 150)) is None:
            continue
        finite += 1
        assert not _has_few_relations(B._rewriting), B
        assert seed % 25 or not has_infinite_commutative_image(algebra, relations), B
        assert B.dimension() == module.n < Infinity, B
        assert B.is_zero() == (module.n == 0), B
        assert B.hilbert_series()(1) == module.n, B
        if algebra.scalars.q and seed % 5 == 0:
            ideals = si.RightIdeals(B, 2)
            assert kind_of(Relations(algebra, relations)).submodules(1, 2, algebra.scalars.q) in (
                None,
                ideals._count_by_search(),
            )
        if algebra.scalars.q and 0 < module.n < 8:  # the shortcut for a graded algebra, against the MeatAxe
            factors = B.regular_representation().composition_factors()
            assert {M.dimension() for M in si.Representations(B).simples()} == {M.dimension() for M in factors}, B
    assert finite > 200


def test_the_reported_cases():
    assert si.is_isomorphic_group("<a,b | a=b, a^3>", "<a | a^3>")
    assert si.Subgroups("<a,b | a=b, a^2000>", index=2000).cardinality() == 1
    assert si.PresentedAlgebra(QQ, "<x,y,z | 1>", limit=1).dimension() == 0
