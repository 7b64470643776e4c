import brute_force
import pytest
from sage.all import Automaton

from sage_ideals import RegularRightCongruences, RightCongruence, RightCongruences


def test_counts_are_oeis_a006689():
    expected = [1, 12, 216, 5248, 160675]
    assert [RightCongruences(n).cardinality() for n in range(1, 6)] == expected
    assert [len(set(RightCongruences(n))) for n in range(1, 6)] == expected


@pytest.mark.parametrize(("n", "alphabet"), [(4, "a"), (3, "ab"), (4, "ab"), (2, "abc"), (3, "abc")])
def test_listing_matches_brute_force(n, alphabet):
    listed = [brute_force.pointed_action(R.transition_table()) for R in RightCongruences(n, alphabet)]
    assert len(listed) == len(set(listed)) and set(listed) == brute_force.right_congruences(n, len(alphabet))
    assert [R for R in RightCongruences(n, alphabet) if R.is_regular()] == RegularRightCongruences(n, alphabet).list()


@pytest.mark.parametrize("alphabet", ["ab", "ba", "01", "x0,x1,x2"])
def test_relations_tables_and_automata_go_round(alphabet):
    S = RightCongruences(12, alphabet)
    for R in (S.random_element() for _ in range(15)):
        assert (
            RightCongruence(R.relations(), alphabet) == R == RightCongruence.from_automaton(R.to_automaton(), alphabet)
        )
        table = R.transition_table()
        assert RightCongruence.from_table(table, alphabet) == R
        assert (
            RightCongruence.from_table([[12 - state for state in row[::-1]] for row in table], alphabet, base=12) == R
        )
        assert all(R.reduce(c) == p for c, p in R.relations().items())
        assert all(R.reduce(p) == p for p in R.code().prefixes())


def test_reduce_follows_sages_automaton():
    R = RightCongruences(9).random_element()
    machine, prefixes = R.to_automaton(), R.code().prefixes()
    for word in ("", "a", "abba", "bbbabaaabab" * 3):
        assert R.reduce(word) == prefixes[machine.process(word)[1].label()]


def test_letters_that_come_in_no_order_are_sorted():
    names = ["x10", "x2", "b", "x1", "a"]
    machine = Automaton([(0, 0, name) for name in names], initial_states=[0])
    made = [RightCongruence.from_automaton(machine), RightCongruence.from_table({name: [0] for name in names})]
    for R in (*made, RightCongruence(dict.fromkeys(names, ""))):
        assert R.alphabet() == ("a", "b", "x1", "x2", "x10")


def test_automata_that_are_no_congruence():
    with pytest.raises(ValueError, match="not complete"):
        RightCongruence.from_automaton(Automaton([(0, 1, "a"), (0, 0, "b")], initial_states=[0]))
    with pytest.raises(ValueError, match="not deterministic"):
        RightCongruence.from_automaton(Automaton([(0, 1, "a"), (0, 0, "a"), (1, 1, "a")], initial_states=[0]))
