"""Transition tables and Sage's automata, read into canonical tables."""

from collections.abc import Mapping

from ...core.graphs.table import Table
from ...core.graphs.trees import accessible_table
from ...core.words.alphabets import Alphabet, in_natural_order, read_alphabet
from ...core.words.lists import in_order_of_letters
from ...support.aliases import AlphabetLike, IntegerLike, PlainData, SageCombinatorialObject
from ...support.arguments import brief, read_integer, read_list


def read_transitions(table: PlainData, alphabet: AlphabetLike, base: IntegerLike) -> tuple[Alphabet, Table]:
    if alphabet is None:
        table = table if isinstance(table, Mapping) else read_list(table, "rows")
        alphabet = (
            in_natural_order(map(str, table))
            if isinstance(table, Mapping)
            else "abcdefghijklmnopqrstuvwxyz"[: len(table)]
        )
    letters = read_alphabet(alphabet)
    rows = [
        [read_integer(state, "state") for state in read_list(row, "states")]
        for row in in_order_of_letters(letters, table, "row")
    ]
    n = len(rows[0])
    if n == 0 or any(len(row) != n for row in rows):
        raise ValueError(f"each letter needs a target for each state, but the rows have {brief(list(map(len, rows)))}")
    named = {state for row in rows for state in row} | ({read_integer(base, "base")} if base is not None else set())
    # Counted from 1, the last state must be named, or nothing would reach it.
    first = int(n in named and 0 not in named)
    for state in named:
        if not first <= state < first + n:
            raise ValueError(f"the state {brief(state)} is not among {first}..{first + n - 1}")
    result = accessible_table(
        [[state - first for state in row] for row in rows], 0 if base is None else int(base) - first
    )
    if len(result) < n * len(letters):
        raise ValueError(
            f"the table is not accessible: the base reaches {len(result) // len(letters)} of the {n} states"
        )
    return letters, result


def read_automaton(automaton: SageCombinatorialObject, alphabet: AlphabetLike) -> tuple[Alphabet, Table]:
    from sage.combinat.finite_state_machine import FiniteStateMachine

    if not isinstance(automaton, FiniteStateMachine):
        raise TypeError(f"expected an Automaton, not {brief(automaton)}")
    if len(automaton.initial_states()) != 1:
        raise ValueError(f"the automaton needs one initial state, but has {len(automaton.initial_states())}")
    # An automaton that found its own alphabet has it in the order of a set, which changes from run to run.
    by_name = {str(label): label for label in automaton.input_alphabet or ()}
    letters = read_alphabet(in_natural_order(by_name) if alphabet is None else alphabet)
    labels = in_order_of_letters(letters, by_name, "letter")
    states = automaton.initial_states()
    number = {states[0]: 0}
    rows: list[list[int]] = [[] for _ in labels]
    for state in states:
        if any(len(transition.word_in) != 1 for transition in state.transitions):
            raise ValueError(f"a transition from the state {brief(state)} does not read exactly one letter")
        for label, row in zip(labels, rows):
            targets = {transition.to_state for transition in state.transitions if transition.word_in == [label]}
            if len(targets) != 1:
                fault = "deterministic" if targets else "complete"
                raise ValueError(f"the automaton is not {fault}: see the state {brief(state)} and the letter {label}")
            target = targets.pop()
            if target not in number:
                number[target] = len(states)
                states.append(target)
            row.append(number[target])
    return letters, accessible_table(rows, 0)
