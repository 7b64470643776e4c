r"""
Right congruences of finite index, as triples `(C, P, f)`.

The prefixes `P` of a maximal prefix code `C` represent the classes, and each
word `c` of the code is congruent to a prefix `f(c)` that precedes it in
dictionary order::

    sage: from sage_ideals import *
    sage: R = RightCongruence({'a^2': '1', 'ab': '1', 'ba^2': 'b', 'bab': 'ba', 'b^2a': 'b^2', 'b^3': 'a'})
    sage: R.index(), R.is_regular(), R.to_permutation()
    (5, True, [3, 2, 5, 4, 6, 1])
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer import Integer

from ...core.drawing.diagram import Diagram
from ...core.drawing.trees import TreeDiagram
from ...core.graphs.table import Table
from ...core.graphs.trees import DepthFirstTree
from ...core.words.alphabets import Alphabet, pretty, read_monoid_word, read_monoid_words, spell
from ...core.words.free_words import Word, require_spellable
from ...core.words.printing import format_letters, joined
from ...support.aliases import (
    AlphabetLike,
    IntegerLike,
    ListLike,
    PlainData,
    SageCombinatorialObject,
    SageFreeGroup,
    SageInteger,
    WordLike,
)
from ...support.arguments import brief
from ..permutations.indecomposable import IndecomposablePermutation, permutation_of
from .alphabet_family import AlphabetFamily, OnAlphabet
from .prefix_code import AllPrefixCodes, PrefixCode
from .shapes import table_of_code
from .transitions import read_automaton, read_transitions

if TYPE_CHECKING:
    from ...groups.subgroups.subgroup import Subgroup


__all__ = ["RightCongruence"]


def _table_of_relations(alphabet: Alphabet, relations: list[tuple[Word, Word]]) -> Table:
    tree = DepthFirstTree(table_of_code(alphabet, [word for word, _ in relations]))
    table = list(tree.table)
    for (word, image), (state, letter) in zip(sorted(relations), tree.leaves or [(0, 0)]):
        fault = None if image < word else "does not come before it in dictionary order"
        target = 0
        for code in () if fault else image:
            target = tree.target(target, code // 2)
            if target == 0:
                fault = "is not a proper prefix of a word of the code"
        if fault:
            raise ValueError(
                f"{brief(pretty(alphabet, word))} is sent to {brief(pretty(alphabet, image))}, which {fault}"
            )
        table[letter * tree.n + state] = target
    return Table(table, tree.g)


class RightCongruence(OnAlphabet):
    """
    The right congruence with the given relations.

    INPUT:

    - ``relations`` -- a dict ``{c: f(c)}`` of words
    - ``alphabet`` -- the letters in order; by default those of the words, sorted

    EXAMPLES::

        sage: from sage_ideals import *
        sage: RightCongruence({'a': '', 'ba': 'b', 'bb': 'b'})
        Right congruence {a = 1, ba = b, b^2 = b}
        sage: RightCongruence({'a': 'b', 'ba': 'b', 'bb': 'b'})
        Traceback (most recent call last):
        ...
        ValueError: 'a' is sent to 'b', which does not come before it in dictionary order
    """

    _kind = "right congruence"

    @staticmethod
    def __classcall_private__(cls: type, relations: ListLike, alphabet: AlphabetLike = None) -> RightCongruence:
        if isinstance(relations, RightCongruence):
            return relations if alphabet is None else RightCongruence(relations.relations(), alphabet)
        if not isinstance(relations, Mapping):
            raise TypeError(f"the relations must be a dict {{c: f(c)}}, not {brief(relations)}")
        letters, words = read_monoid_words([word for pair in relations.items() for word in pair], alphabet)
        return AllRightCongruences(letters)._element(_table_of_relations(letters, list(zip(words[::2], words[1::2]))))

    @staticmethod
    def from_table(table: PlainData, alphabet: AlphabetLike = None, base: IntegerLike = None) -> RightCongruence:
        """
        Return the congruence of a transition table.

        INPUT:

        - ``table`` -- for each letter, the list of the targets of the states 0..n-1 or 1..n; a list or a dict by letter
        - ``alphabet`` -- by default the keys, or else `a`, `b` and so on
        - ``base`` -- the state of the empty word, by default the first; it must reach all others

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightCongruence.from_table({'a': [0, 1], 'b': [1, 1]})
            Right congruence {a = 1, ba = b, b^2 = b}
        """
        letters, canonical = read_transitions(table, alphabet, base)
        return AllRightCongruences(letters)._element(canonical)

    @staticmethod
    def from_automaton(automaton: SageCombinatorialObject, alphabet: AlphabetLike = None) -> RightCongruence:
        """
        Return the congruence of the words that lead a complete deterministic automaton to one state.

        ``alphabet`` gives the order of its letters; by default they are sorted.

        INPUT:

        - ``automaton`` -- a complete deterministic ``Automaton``
        - ``alphabet`` -- (optional) the letters in order, as a string or a list

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Automaton([(0, 0, 'a'), (0, 1, 'b'), (1, 1, 'a'), (1, 0, 'b')], initial_states=[0])
            sage: RightCongruence.from_automaton(M)
            Right congruence {a = 1, ba = b, b^2 = 1}
        """
        letters, table = read_automaton(automaton, alphabet)
        return AllRightCongruences(letters)._element(table)

    def _relations(self) -> list[tuple[Word, Word]]:
        tree = self._tree
        require_spellable(tree.relation_letters(), "transition_table() and reduce() work without the words")
        return [(tree.leaf_word(leaf), tree.word(tree.target(*leaf))) for leaf in tree.leaves]

    def _listed(self, tex: bool) -> str | None:
        if self.index() > 80:
            return None
        sign = r" \equiv " if tex else " = "
        relations = (sign.join(pretty(self.alphabet(), word, tex) for word in pair) for pair in self._relations())
        return joined(relations, 500 if tex else 160)

    def _repr_(self) -> str:
        relations = self._listed(tex=False)
        if relations is None:
            return f"Right congruence of index {self.index()} on {{{format_letters(self.alphabet())}}}"
        return f"Right congruence {{{relations}}}"

    def _formula(self) -> str:
        return r"\{" + (self._listed(tex=True) or rf"\ldots \mbox{{ index }} {self.index()}\ \ldots") + r"\}"

    def _diagram(self) -> Diagram:
        return TreeDiagram(self._tree, self.alphabet(), arrows=True)

    def index(self) -> SageInteger:
        """
        Return the number of classes.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: R.index()
            5
        """
        return Integer(len(self._table) // len(self.alphabet()))

    @combinatorial_map(name="to prefix code")
    def code(self) -> PrefixCode:
        """
        Return the prefix code `C`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: R.code()
            Prefix code {a^2, ab, ba^2, bab, b^2a, b^3}
        """
        return AllPrefixCodes(self.alphabet())._element(self._tree.code_table())

    def relations(self) -> dict[str, str]:
        """
        Return the dict ``{c: f(c)}``, in the dictionary order of `c`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: list(R.relations().items())
            [('aa', ''), ('ab', ''), ('baa', 'b'), ('bab', 'ba'), ('bba', 'bb'), ('bbb', 'a')]
        """
        return {spell(self.alphabet(), word): spell(self.alphabet(), image) for word, image in self._relations()}

    def transition_table(self) -> list[list[int]]:
        """
        Return the action of each letter on the prefixes, which are numbered from 0 in dictionary order.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: R.transition_table()
            [[1, 0, 3, 2, 4], [2, 0, 4, 3, 1]]
        """
        n = int(self.index())
        return [list(self._table[start : start + n]) for start in range(0, len(self._table), n)]

    def reduce(self, word: WordLike) -> str:
        """
        Return the prefix that is congruent to ``word``.

        INPUT:

        - ``word`` -- a word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: R.reduce('b^4 a^2 b a')
            'ba'
        """
        state = 0
        for code in read_monoid_word(self.alphabet(), word):
            state = self._tree.target(state, code // 2)
        return spell(self.alphabet(), self._tree.word(state))

    def is_regular(self) -> bool:
        """
        Return whether every letter permutes the classes.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: R.is_regular(), RightCongruence({'a': '', 'ba': 'b', 'bb': 'b'}).is_regular()
            (True, False)
        """
        return self._irregular_letter() is None

    def _irregular_letter(self) -> str | None:
        rows = zip(self.alphabet(), self.transition_table())
        return next((letter for letter, row in rows if len(set(row)) < len(row)), None)

    def _regular_table(self) -> Table:
        if not self.is_regular():
            raise ValueError(f"the congruence is not regular: {self._irregular_letter()} does not permute the classes")
        return self._table

    @combinatorial_map(name="to indecomposable permutation")
    def to_permutation(self) -> IndecomposablePermutation:
        """
        Return the indecomposable permutation of a regular congruence on two letters (Theorem 3).

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: R.to_permutation()
            [3, 2, 5, 4, 6, 1]
        """
        return permutation_of(self._regular_table(), len(self.alphabet()))

    def to_subgroup(self, F: SageFreeGroup = None) -> Subgroup:
        """
        Return the subgroup whose cosets are the classes of a regular congruence.

        ``F`` is by default the free group on the alphabet. Another one matches
        its generators to the letters by name if the names are the same, and else in order.

        INPUT:

        - ``F`` -- a group on as many letters; by default a free one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: R.to_subgroup(F)
            Subgroup <a^2, a*b, b*a^2*b^-1, b*a*b*a^-1*b^-1, b^2*a*b^-2, b^3*a^-1> of index 5
        """
        from ...groups.subgroups.subgroup import subgroup_on_letters

        return subgroup_on_letters(self._regular_table(), self.alphabet(), F, by_name=True)

    def to_automaton(self) -> SageCombinatorialObject:
        """
        Return Sage's automaton with the states of :meth:`transition_table`. It accepts the class of the empty word.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: R = IndecomposablePermutation('325461').to_congruence()
            sage: M = R.to_automaton(); M
            Automaton with 5 states
            sage: M('abaa'), M('ba')
            (True, False)
        """
        from sage.combinat.finite_state_machine import Automaton

        automaton = Automaton(input_alphabet=list(self.alphabet()))
        states = [automaton.add_state(state) for state in range(self.index())]
        states[0].is_initial = states[0].is_final = True
        for letter, row in zip(self.alphabet(), self.transition_table()):
            for state, target in enumerate(row):
                automaton.add_transition(state, target, letter)
        return automaton


class AllRightCongruences(AlphabetFamily):
    _kind, _plural = "all right congruences", "Right congruences of finite index"
    Element = RightCongruence
