"""Ideals with relations and submodules, against all tuples of matrices, GAP and published dimensions."""

import operator
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, permutations, product
from random import Random

import brute_force
import pytest
from helpers import F, algebra, random_letters
from sage.all import (
    GF,
    QQ,
    ZZ,
    FreeAlgebra,
    Infinity,
    MatrixSpace,
    QuadraticField,
    dumps,
    factorial,
    libgap,
    loads,
    matrix,
)

import sage_ideals as si
from sage_ideals import (
    RightIdeal,
    RightIdeals,
    RightSubmodule,
    RightSubmodules,
    Subgroups,
    UndecidedError,
    two_sided_ideal,
)
from sage_ideals.algebras.modules.generating import enumerated, quotient_by
from sage_ideals.algebras.modules.quotients import fold_linearly, quotient_of_graph
from sage_ideals.algebras.rings.algebra import Algebra

TORUS, TREFOIL = si.presented_group("<a, b | abAB>"), si.presented_group("<a, b | abaBAB>")
RELATIONS = {
    "aba = bab": lambda x, y: [x * y * x - y * x * y],
    "a^2 = b^3 = 1": lambda x, y: [x**2 - 1, y**3 - 1],
    "ab - ba = 1": lambda x, y: [x * y - y * x - 1],
    "a^2 + a + 1; ab + ba + b^2": lambda x, y: [x**2 + x + 1, x * y + y * x + y**2],
    "ab = 0": lambda x, y: [x * y],
    "1 = 0": lambda x, y: [x**0],
}


@pytest.mark.parametrize(
    ("q", "n", "invertible"), [(2, 2, False), (2, 3, True), (3, 2, False), (3, 2, True), (4, 2, True)]
)
def test_the_sets_are_those_of_all_pairs_of_matrices(q, n, invertible):
    pool = [each for each in MatrixSpace(GF(q), n) if not invertible or each.is_invertible()]
    for text, defects in list(RELATIONS.items())[: 1 if q == 4 else None]:
        pairs = (pair for pair in product(pool, repeat=2) if not any(defects(*pair)))
        expected, S = (
            {brute_force.annihilator(pair) for pair in pairs} - {None},
            RightIdeals(algebra(GF(q), 2, invertible), n, relations=text),
        )
        listed = [brute_force.annihilator(I.matrices()) for I in S]
        assert set(listed) == expected and len(listed) == len(expected) == S.cardinality(), text
        assert all(I == RightIdeal.from_matrices(I.ring(), I.matrices()) and I in S for I in S[:20])


@pytest.mark.parametrize(
    ("relators", "counts"),
    [
        ("abAB", {2: [1, 7, 27, 127, 455, 2079], 3: [4, 52, 448], 5: [16, 496]}),
        ("aa, bbb", {2: [1, 5, 38, 172, 1016], 3: [2, 17, 326], 5: [2, 33]}),
        ("abaBAB", {2: [1, 5, 41, 206, 1220], 3: [2, 28, 356], 5: [4, 116]}),
        ("aa, bbb, (ab)^7", {2: [1, 0, 14, 58, 14, 408], 3: [1, 0, 0], 5: [1, 0]}),
    ],
)
def test_known_counts(relators, counts):
    for q, row in counts.items():
        found = [
            RightIdeals(algebra(GF(q)), n, relations=f"<a, b | {relators}>").cardinality() for n in range(len(row) + 1)
        ]
        assert found == [1, *row]
        assert relators != "abAB" or row == [si.number_of_commutative_ideals(n, q) for n in range(1, len(row) + 1)]


@pytest.mark.parametrize(
    ("relators", "q"), [("aa, bbb, (ab)^5", 2), ("aa, bbb, (ab)^4", 3), ("aaaa, aaBB, abaB", 3), ("aaaaa, bb, abab", 4)]
)
def test_irreducible_representations_are_gaps(relators, q):
    G = si.presented_group(f"<a, b | {relators}>")
    modules = libgap.IrreducibleModules(G.gap().IsomorphismPermGroup().Image(), libgap.GF(q), 0)[1]
    expected = sorted(int(module["dimension"]) for module in modules)
    sets = (RightIdeals(G.algebra(GF(q)), n).maximal_ideals() for n in range(1, expected[-1] + 1))
    assert [I.codimension() for S in sets for I in S.isomorphism_classes()] == expected


def test_a_field_too_large_for_the_compiled_search():
    S = RightIdeals(algebra(GF(257), 1), 1, relations="a^8 = 1")
    assert (
        sorted(I.matrices()[0][0, 0] for I in S) == sorted(GF(257)(1).nth_root(8, all=True))
        and len(S.maximal_ideals()) == 8
    )


def test_the_set_runs_on_workers():
    S = RightIdeals(TREFOIL.algebra(GF(2)), 5)
    with ThreadPoolExecutor(2) as pool:
        assert S.map_reduce(lambda I: [I], operator.add, [], pool) == list(iter(S))
    assert S.rank(S[1100]) == 1100 and S.tables(1100, 1101).tobytes() == S[1100]._table
    assert S[7].lift().matrices() == S[7].matrices() and loads(dumps(S[7])) == S[7]


def hecke(K, n):
    names = [f"t{i}" for i in range(n - 1)]
    pairs = [
        f"{s} {t} {s} = {t} {s} {t}" if j == i + 1 else f"{s} {t} = {t} {s}"
        for (i, s), (j, t) in combinations(enumerate(names), 2)
    ]
    return FreeAlgebra(K, n - 1, names), [f"({t} - 2)({t} + 1)" for t in names] + pairs


def fomin_kirillov(K, n):
    def x(i, j):
        return f"x{i}{j}" if i < j else f"(-x{j}{i})"

    edges = list(combinations(range(n), 2))
    relations = [f"{x(*edge)}^2" for edge in edges]
    relations += [
        f"{x(i, j)}*{x(j, k)} + {x(j, k)}*{x(k, i)} + {x(k, i)}*{x(i, j)}" for i, j, k in permutations(range(n), 3)
    ]
    relations += [f"{x(*e)}*{x(*f)} = {x(*f)}*{x(*e)}" for e, f in combinations(edges, 2) if not {*e} & {*f}]
    return FreeAlgebra(K, len(edges), [x(*edge) for edge in edges]), relations


@pytest.mark.parametrize("K", [QQ, GF(101), GF(4), GF(1000003)], ids=str)
def test_published_dimensions(K):
    assert [two_sided_ideal(*hecke(K, n)).codimension() for n in range(2, 7)] == [factorial(n) for n in range(2, 7)]
    assert [two_sided_ideal(*fomin_kirillov(K, n)).codimension() for n in (3, 4)] == [12, 576]


@pytest.mark.parametrize("K", [QQ, GF(5)], ids=str)
def test_completion_and_vector_enumeration_agree(K):
    for A, relations in (
        hecke(K, 4),
        fomin_kirillov(K, 3),
        (algebra(K), "a^2 = b^3 = (ab)^3 = 1"),
        (algebra(K), "a = 2, a = 3"),
    ):
        ours, I = Algebra(A), two_sided_ideal(A, relations).to_right_ideal()
        polynomials = ours.read_relations(relations)
        assert enumerated(ours, 1, [], polynomials, 10**4) == I._quotient
        assert I.is_two_sided() and I == RightIdeal.from_matrices(A, I.matrices()) == loads(dumps(I))
        assert (
            hash(I) == hash(RightIdeal.from_matrices(A, I.matrices()))
            and I.quotient_algebra().dimension() == I.codimension()
        )


def test_a_two_sided_ideal_of_infinite_codimension():
    I = two_sided_ideal(algebra(QQ), "ab = 2ba")
    assert I.codimension() == Infinity and "a^3 B^2 - 1/64*B^2 a^3" in I and "ab - ba" not in I
    assert I == two_sided_ideal(algebra(QQ), "Ab = 1/2*bA") != two_sided_ideal(algebra(QQ), "ab = ba")
    with pytest.raises(ValueError, match="codimension is infinite"):
        RightIdeal(algebra(QQ), [], relations="ab = 2ba")


@pytest.mark.parametrize("K", [GF(2), GF(9), QuadraticField(2)], ids=str)
def test_the_ideal_of_a_subgroup_has_its_index(K):
    A = TREFOIL.algebra(K)
    for H in Subgroups(TREFOIL, max_index=6).conjugacy_class_representatives():
        I = RightIdeal(A, [{tuple(w.Tietze()): 1, (): -1} for w in H.lift().gens()])
        assert I == H.ideal(K) and I.codimension() == H.index() and I.lift() == H.lift().ideal(K)


@pytest.mark.parametrize("seed", range(60))
def test_compiled_folding_agrees_with_the_general_one(seed):
    random, K, invertible, m = (
        Random(seed),
        [GF(2), GF(3), GF(4), GF(101), GF(1000003)][seed % 5],
        seed % 4 > 0,
        1 + seed % 3 // 2,
    )
    ours = Algebra(algebra(K, 2, invertible))

    def element():
        words = (
            [tuple(random_letters(random, random.randint(0, 3), 2, invertible)) for _ in range(random.randint(1, 3))]
            for _ in range(m)
        )
        return [ours.read({word: K.random_element() for word in each}) for each in words]

    gens = [element() for _ in range(random.randint(1, 4 + m))]
    compiled, general = quotient_by(ours, m, gens), quotient_of_graph(ours, fold_linearly(ours, m, gens))
    assert (compiled.dimension, compiled.rank) == (general.dimension, general.rank) and compiled == general
    assert all(compiled.kills(each) == general.kills(each) for each in (*gens, *(element() for _ in range(10))))


@pytest.mark.parametrize("K", [GF(3), QQ], ids=str)
def test_operations_by_their_definitions(K):
    A = algebra(K)
    x, y = map(A, F.gens())
    top, line, plane = (RightIdeal(A, gens) for gens in ("a - 1, b - 1", "a^2 - 1", "a^2 + 1, b - 1, ab + a"))
    for factor in (x + y, F.gen(0), "b - 2", 2):
        assert (factor * line).colon(factor) == line and (factor * plane).colon(factor) == plane
    assert (x + y) * line == RightIdeal(A, [(x + y) * (x**2 - 1)]) and line.colon(x**2 - 1).codimension() == 0
    assert (top * top).codimension() == 3 and (top * top).codimension(top) == 2 and line * plane == line
    assert (line * top).codimension(line) == 1 and line.codimension(RightIdeal(A, "a - 1")) == Infinity
    other = RightIdeal.from_matrices(A, plane.matrices(), [1, 1])
    _, T = plane.has_isomorphic_quotient(other, certificate=True)
    assert T.is_invertible() and all(p * T == T * r for p, r in zip(plane.matrices(), other.matrices()))
    assert (
        plane.has_isomorphic_quotient(top, certificate=True) == (False, None)
        and plane.quotient_homomorphisms(top) == []
    )
    assert len(plane.largest_two_sided_ideal().quotient_homomorphisms(plane)) == 2
    assert plane.change_ring(GF(9)) == RightIdeal(algebra(GF(9)), "a^2 + 1, b - 1, ab + a")


@pytest.mark.parametrize(
    ("n", "q", "m", "count"), [(1, 2, 2, 3), (2, 2, 2, 84), (2, 2, 3, 364), (2, 3, 2, 3744), (0, 2, 2, 1)]
)
def test_sets_of_submodules(n, q, m, count):
    S = RightSubmodules(algebra(GF(q)), m, codimension=n)
    assert (
        S.cardinality()
        == count
        == S.counting_polynomial()(q)
        == len(set(S))
        == sum(cell.cardinality() for cell in S.cells())
    )
    for T in (S, RightSubmodules(algebra(GF(q), invertible=False), m, codimension=n)):
        for i in range(0, T.cardinality(), T.cardinality() // 25 + 1):
            M = T[i]
            assert T.rank(RightSubmodule(M.ring(), m, M.gens()[::-1])) == i and M.rank() == n + m
            assert T.cell(M).point(*T.cell(M).coordinates(M)) == M and T.tables(i, i + 1).shape == (1, 2 * n + m, n)


def test_submodules_of_the_algebra_are_its_ideals_in_their_order():
    for A in (algebra(GF(3)), algebra(GF(2), invertible=False)):
        assert [M.matrices() for M in RightSubmodules(A, 1, 2)] == [I.matrices() for I in RightIdeals(A, 2)]
    q = ZZ["q"].gen()
    assert RightSubmodules(algebra(QQ, 1, invertible=False), 3, 2).counting_polynomial() == q**2 * (q**2 + 1) * (
        q**2 + q + 1
    )


@pytest.mark.parametrize("seed", range(12))
def test_syzygies(seed):
    random, A = Random(seed), algebra([GF(2), QQ][seed % 2])
    gens = [A(F(random_letters(random, 2))) - random.randint(0, 1) * A(F(random_letters(random, 1))) for _ in range(4)]
    relations = si.syzygies(A, gens)
    assert relations.rank() == 4 - RightIdeal(A, gens).rank() and not any(
        sum(map(operator.mul, gens, c)) for c in relations.gens()
    )
    assert si.syzygies(A, relations.gens()).rank() == 0


@pytest.mark.parametrize(
    ("cause", "call"),
    [
        ("has length 1, not 2", lambda: RightSubmodule(algebra(QQ), 2, [["a"]])),
        ("not a scalar", lambda: RightIdeals(algebra(GF(2)), 2, relations=[algebra(GF(3))(F.gen(0))])),
        ("another algebra", lambda: two_sided_ideal(algebra(QQ), [FreeAlgebra(QQ, 2, "x,y").gen(0)])),
        ("no elements of", lambda: RightIdeals(algebra(GF(2)), 2, relations="<x, y | xx>")),
        (
            "break relator 1",
            lambda: RightIdeal.from_matrices(TORUS.algebra(QQ), [matrix([[0, 1], [1, 0]]), matrix([[1, 1], [0, 1]])]),
        ),
        (r"lift\(\)", lambda: RightIdeal(TORUS.algebra(QQ), "a - 1, b - 1").rank()),
        ("two-sided", lambda: RightIdeal(algebra(QQ), "a^2 + 1, b - 1, ab + a").quotient_algebra()),
    ],
)
def test_the_error_names_the_cause(cause, call):
    with pytest.raises((ValueError, TypeError), match=cause):
        call()


@pytest.mark.parametrize("K", [GF(2), QQ], ids=str)
def test_an_enumeration_that_reaches_its_limit_does_not_guess(K):
    with pytest.raises(UndecidedError, match="limit of 2,000 vectors"):
        RightIdeal(algebra(K), "ab - 1", relations="a^2 = b^3 = (ab)^7 = 1", limit=2000)
    with pytest.raises(ValueError, match="codimension is infinite"):
        RightIdeal(TORUS.algebra(K), "a - 1", limit=2000)


def test_the_search_over_gf2_passes_codimension_16():
    """These ideals are those of GF(2)[t] that contain t^40 - 1."""
    t = GF(2)["t"].gen()
    for n in (17, 18, 20):
        expected = sum(
            f.degree() == n
            for f in ((t + 1) ** i * (t**4 + t**3 + t**2 + t + 1) ** j for i in range(9) for j in range(9))
        )
        assert RightIdeals(algebra(GF(2)), n, relations="a^40 = 1, b = a^3").cardinality() == expected > 0
