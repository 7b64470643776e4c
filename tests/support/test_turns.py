"""However short its turns, each strategy gives the same answer, in at most twice the steps."""

import pytest
from sage.all import GF, QQ, CyclotomicField, FreeAlgebra

import sage_ideals as si
from sage_ideals.algebras.groebner.completion import Completion
from sage_ideals.core.presentations.presentation import presentation_of
from sage_ideals.core.presentations.tietze_moves import Walk
from sage_ideals.groups.low_index.low_index import LowIndexSearch
from sage_ideals.groups.todd_coxeter.strategies import Enumeration

P = 2**31 - 1
SKLYANIN = "<x, y, z | yz + 2zy + 3xx, zx + 2xz + 3yy, xy + 2yx + 3zz>"
SERRE = "<a, b | [a,[a,[a,[a,b]]]], [b,[b,[b,[b,a]]]]>"
DENSE = "<x, y, z | yxy-zyz, xyx-zxy, zxz-yzx, x^3-2y^3+3z^3-4xyz+5xz^2-6xy^2+7x^2z-8x^2y>"
COMPLETIONS = {
    "a table modulo a prime": (GF(P), SKLYANIN, 9),
    "a matrix": (GF(P), SERRE, 15),
    "long rows": (GF(P), DENSE, 8),
    "the rationals": (QQ, SKLYANIN, 7),
    "a number field": (
        CyclotomicField(5, "w"),
        "<x, y | xxy - (w + 1/w)xyx + yxx, yyx - (w + 1/w)yxy + xyy, x^5, y^5>",
        12,
    ),
    "parameters": (
        QQ["q"].fraction_field(),
        "<s, t, u | (s-q)(s+1), (t-q)(t+1), (u-q)(u+1), sts=tst, tut=utu, su=us>",
        None,
    ),
    "a collapse": (GF(3), "<a, b | a^8 = 1, b^7 = 1, (ab)^2 = 1, (a^7 b)^3 = 1, a^4 b = b a^4>", None),
    "a long relation": (GF(2), "<x, y | x^300 y = y, y^2 = x, x^302 = 1>", None),
}


def completed(name, turn):
    K, text, degree = COMPLETIONS[name]
    rewriting = si.PresentedAlgebra(K, text)._rewriting
    run, turns = Completion(rewriting.algebra, rewriting.relations, rewriting.degrees, rewriting.letters), 0
    most = 10**9 if turn > 10**9 else 3 * completed(name, 10**10)[1]
    while not run.advance(turn, degree):
        turns += 1
        assert run.steps < most, "it goes round"
    steps = run.steps
    return [run.element(lead) for lead in sorted(run.leading_words())], steps, turns


@pytest.mark.parametrize("turn", [0, 300, 20_000])
@pytest.mark.parametrize("name", COMPLETIONS)
def test_the_completion(name, turn):
    basis, steps, _ = completed(name, 10**10)
    again, more, turns = completed(name, turn)
    assert again == basis
    assert more <= 2 * steps
    assert turn or turns > len(basis)


def test_a_question_between_two_turns_loses_nothing():
    rewriting = si.PresentedAlgebra(GF(P), SERRE)._rewriting
    run = Completion(rewriting.algebra, rewriting.relations, rewriting.degrees, rewriting.letters)
    while not run.advance(100, 15):
        run.reduce({(2, 0): 1})
    assert [run.element(lead) for lead in sorted(run.leading_words())] == completed("a matrix", 10**10)[0]


def test_serres_relations_of_a_hyperbolic_matrix():
    """The denominator formula of Weyl and Kac has a term for each element of the infinite dihedral group."""
    series = si.PresentedAlgebra(FreeAlgebra(GF(P), 2, "a,b"), SERRE[8:-1]).hilbert_series(prec=20)
    t = series.parent().gen()
    assert series * (1 - 2 * t + 2 * t**5 - 2 * t**16) == 1 + 0 * t.O(20)


@pytest.mark.parametrize("is_felsch", [True, False])
@pytest.mark.parametrize("order", [None, 2])
@pytest.mark.parametrize("text", ["<a, b | a^2, b^3, (ab)^7, [a,b]^4>", "<a, b | a^2, b^20, abab^9>"])
def test_the_coset_enumeration(text, order, is_felsch):
    def run(turn):
        table = Enumeration(2, presentation_of(text).relators, [(0,)], 10**5, is_felsch, order)
        while table.status == "running":
            table.run(turn)
        return table

    whole, short = run(10**12), run(1)
    assert (short.status, short.index) == ("complete", whole.index)
    assert short.steps <= 2 * whole.steps


def test_the_low_index_search():
    relators = presentation_of("<a, b | aaabABBAb>").relators
    whole, short, found, is_long = (
        LowIndexSearch(2, relators, 1, 9, False),
        LowIndexSearch(2, relators, 1, 9, False),
        [],
        True,
    )
    while is_long:
        tables, is_long = short.tables_within(10**6, short.visited + 1)
        found += tables
    assert found == whole.tables(10**6)
    assert short.visited <= 2 * whole.visited


def test_the_walk_of_tietze():
    relators = presentation_of("<a, b, c | aaCac, acbbACb, ABabccc>").relators
    whole, short, names = Walk(3, relators), Walk(3, relators), set()
    wanted = set(whole.run(10**6))
    while short.steps <= 2 * whole.steps and not names >= wanted:
        names.update(short.run(1))
    assert len(wanted) > 3
    assert names >= wanted


@pytest.mark.parametrize(
    ("call", "answer"),
    [
        (lambda: si.group_order("<u, v | u^2, v^3, (uv)^7, [u,v]^4>"), 168),
        (lambda: si.is_trivial_word("<u, v | uvU = v^2>", "[v,Uvu]"), True),
        (lambda: si.is_trivial_word("<u, v | [u,[u,v]], [v,[u,v]]>", "[u^2,v^2] [v,u]^4"), True),
        (lambda: si.is_isomorphic_group("<u, v | uvu = vuv>", "<u, v | u^2 = v^3>"), True),
        (lambda: si.PresentedAlgebra(GF(5), "<u, v | u^2 = v^3 = (uv)^5 = 1>").dimension(), 60),
    ],
)
def test_the_public_calls(call, answer, monkeypatch):
    for name in (
        "groups.todd_coxeter.enumeration.TURN",
        "groups.word_problem.semidecisions.TURN",
        "maps.isomorphisms.comparing._TURN",
        "algebras.groebner.completion._FIRST_TURN",
        "algebras.groebner.completion._LONGEST_TURN",
    ):
        monkeypatch.setattr("sage_ideals." + name, 8)
    assert call() == answer
