r"""
Maximal prefix codes.

A finite maximal prefix code `C` is the set of leaves of a tree in which each
inner node has a child for each letter. The inner nodes are the proper prefixes
`P`. Words are strings, and the empty word is ``''``::

    sage: from sage_ideals import *
    sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3'); C
    Prefix code {a^2, ab, ba^2, bab, b^2a, b^3}
    sage: C.prefixes()
    ('', 'a', 'b', 'ba', 'bb')
"""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer import Integer

from ...core.drawing.diagram import Diagram
from ...core.drawing.trees import TreeDiagram
from ...core.words.alphabets import Alphabet, pretty, read_alphabet, read_monoid_word, read_monoid_words, spell
from ...core.words.free_words import Word, require_spellable
from ...core.words.printing import counted, format_letters, joined
from ...support.aliases import (
    AlphabetLike,
    CodeLike,
    GeneratorsLike,
    SageAlgebra,
    SageCombinatorialObject,
    SageInteger,
    WordLike,
)
from ...support.arguments import brief, read_size
from .alphabet_family import AlphabetFamily, OnAlphabet
from .shapes import table_of_code, table_of_shape
from .tree_count import TreeCount

if TYPE_CHECKING:
    from ...algebras.ideals.ideal_sets import RightIdeals
    from .congruence_sets import RegularRightCongruences, RightCongruences


__all__ = ["PrefixCode"]

_WAY_ROUND = "size(), rank() and tables() work without the words"


class PrefixCode(OnAlphabet):
    """
    The maximal prefix code with these words.

    INPUT:

    - ``words`` -- a list of words, or one string with commas
    - ``alphabet`` -- the letters in order; by default those of the words, sorted

    EXAMPLES::

        sage: from sage_ideals import *
        sage: PrefixCode(['0', '10', '11']).prefixes()
        ('', '1')
        sage: PrefixCode(['a', 'ba'])
        Traceback (most recent call last):
        ...
        ValueError: the prefix code is not maximal: the word 'b^2' could be added
    """

    _kind = "prefix code"

    @staticmethod
    def __classcall_private__(cls: type, words: GeneratorsLike, alphabet: AlphabetLike = None) -> PrefixCode:
        if isinstance(words, PrefixCode):
            return words if alphabet is None else PrefixCode(words.words(), alphabet)
        letters, codes = read_monoid_words(words, alphabet)
        return AllPrefixCodes(letters)._element(table_of_code(letters, codes))

    @staticmethod
    def from_prefixes(prefixes: GeneratorsLike, alphabet: AlphabetLike = "ab") -> PrefixCode:
        """
        Return the code whose proper prefixes are the given prefix-closed set.

        INPUT:

        - ``prefixes`` -- words, as a list or a text
        - ``alphabet`` -- (default: ``'ab'``) the letters in order, as a string or a list

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode.from_prefixes(['', 'b'])
            Prefix code {a, ba, b^2}
            sage: PrefixCode.from_prefixes([])
            Prefix code {1}
        """
        letters, words = read_monoid_words(prefixes, alphabet)
        inner = set(words)
        for word in words:
            if word[:-1] not in inner:
                missing, longer = (brief(pretty(letters, each)) for each in (word[:-1], word))
                raise ValueError(f"the words are not prefix-closed: {longer} lacks its prefix {missing}")
        leaves = {(*word, 2 * x) for word in inner for x in range(len(letters))} - inner
        return AllPrefixCodes(letters)._element(table_of_code(letters, list(leaves) or [()]))

    @staticmethod
    def from_ranks_and_lengths(
        ranks: Sequence[Any], lengths: Sequence[Any], alphabet: AlphabetLike = "ab"
    ) -> PrefixCode:
        """
        Return the code with these :meth:`branch_ranks` and :meth:`branch_lengths` (Lemma 2).

        INPUT:

        - ``ranks`` -- a list of integers, as :meth:`branch_ranks` gives it
        - ``lengths`` -- a list of integers, as :meth:`branch_lengths` gives it
        - ``alphabet`` -- (default: ``'ab'``) the letters in order, as a string or a list

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode.from_ranks_and_lengths([1, 3, 5], [2, 2, 1])
            Prefix code {a^2, ab, ba^2, bab, b^2a, b^3}
        """
        letters = read_alphabet(alphabet)
        ranks, lengths = [read_size(i, "rank", 1) for i in ranks], [read_size(i, "length", 1) for i in lengths]
        if len(ranks) != len(lengths):
            raise ValueError(f"there are {counted(len(ranks), 'rank')} but {counted(len(lengths), 'length')}")
        n, g = sum(lengths), len(letters)
        require_spellable(n * g, "take a smaller tree")
        opens: list[int] = []
        states = leaves = 0
        for rank, length in zip(ranks, lengths):
            if not leaves < rank <= max(1, states * (g - 1) + 1) or (states and g == 1):
                raise ValueError(f"no tree has these ranks and lengths: a left branch cannot end at the rank {rank}")
            opens += [0] * (rank - 1 - leaves) + [1] * length + [0]
            states, leaves = states + length, rank
        opens += [0] * (n * g + 1 - len(opens))
        return AllPrefixCodes(letters)._element(table_of_shape(opens[1:], n, g))

    @staticmethod
    def from_dyck_word(word: WordLike, alphabet: AlphabetLike = "ab") -> PrefixCode:
        """
        Invert :meth:`to_dyck_word`.

        INPUT:

        - ``word`` -- a ``DyckWord``, or a list of ones and zeros
        - ``alphabet`` -- (default: ``'ab'``) the letters in order, as a string or a list

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode.from_dyck_word([1, 0, 1, 0])
            Prefix code {a, ba, b^2}
        """
        from sage.combinat.dyck_word import DyckWord

        steps, family = DyckWord(word), AllPrefixCodes(read_alphabet(alphabet))
        family._require_binary("a Dyck word")
        if not steps.is_complete():
            raise ValueError(f"the Dyck word {brief(steps)} is not complete")
        return family._element(table_of_shape([*steps, 0][1:], len(steps) // 2, 2))

    @staticmethod
    def from_binary_tree(tree: SageCombinatorialObject, alphabet: AlphabetLike = "ab") -> PrefixCode:
        """
        Invert :meth:`to_binary_tree`.

        INPUT:

        - ``tree`` -- a ``BinaryTree``
        - ``alphabet`` -- (default: ``'ab'``) the letters in order, as a string or a list

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode.from_binary_tree(BinaryTree([None, []]))
            Prefix code {a, ba, b^2}
        """
        from sage.combinat.binary_tree import BinaryTree

        steps, stack = [], [tree if isinstance(tree, BinaryTree) else BinaryTree(tree)]
        while stack:
            node = stack.pop()
            steps.append(int(not node.is_empty()))
            stack += reversed(list(node))
        return PrefixCode.from_dyck_word(steps[:-1], alphabet)

    def _leaves(self) -> list[Word]:
        tree = self._tree
        require_spellable(sum(tree.depth[state] + 1 for state, _ in tree.leaves), _WAY_ROUND)
        return [tree.leaf_word(leaf) for leaf in tree.leaves] or [()]

    def _listed(self, tex: bool) -> str | None:
        if self.size() > 80:
            return None
        return joined((pretty(self.alphabet(), word, tex) for word in self._leaves()), 400 if tex else 160)

    def _repr_(self) -> str:
        words = self._listed(tex=False)
        if words is None:
            return f"Prefix code with {self.size()} prefixes on {{{format_letters(self.alphabet())}}}"
        return f"Prefix code {{{words}}}"

    def _formula(self) -> str:
        return r"\{" + (self._listed(tex=True) or rf"\ldots\ {self.size()} \mbox{{ prefixes}}\ \ldots") + r"\}"

    def _diagram(self) -> Diagram:
        return TreeDiagram(self._tree, self.alphabet(), arrows=False)

    def size(self) -> SageInteger:
        """
        Return the number `n` of proper prefixes.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.size()
            5
        """
        return Integer(len(self._table) // len(self.alphabet()))

    def _ending_in(self, words: list[Word], letter: WordLike, empty: bool) -> tuple[str, ...]:
        if letter is not None:
            last = read_monoid_word(self.alphabet(), letter)
            if len(last) != 1:
                raise ValueError(f"expected a single letter, not {brief(letter)}")
            words = [word for word in words if word[-1:] == last or (empty and not word)]
        return tuple(spell(self.alphabet(), word) for word in words)

    def words(self, letter: WordLike = None) -> tuple[str, ...]:
        """
        Return `C` in dictionary order, or `C_x`: its words that end in ``letter``.

        INPUT:

        - ``letter`` -- (optional) a letter of the alphabet

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.words()
            ('aa', 'ab', 'baa', 'bab', 'bba', 'bbb')
            sage: C.words('a')
            ('aa', 'baa', 'bba')
        """
        return self._ending_in(self._leaves(), letter, empty=False)

    def prefixes(self, letter: WordLike = None) -> tuple[str, ...]:
        """
        Return `P` in dictionary order, or `P_x`: the empty word and the prefixes that end in ``letter``.

        INPUT:

        - ``letter`` -- (optional) a letter of the alphabet

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.prefixes('a'), C.prefixes('b')
            (('', 'a', 'ba'), ('', 'b', 'bb'))
        """
        return self._ending_in(self._tree.words(_WAY_ROUND), letter, empty=True)

    def mu(self, word: WordLike) -> str:
        r"""
        Return `\mu(c)`: a word of the code less the final run of its last letter.

        INPUT:

        - ``word`` -- a word of the code

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: [C.mu(c) for c in C.words()]
            ['', 'a', 'b', 'ba', 'bb', '']
        """
        codes, state = read_monoid_word(self.alphabet(), word), 0
        states = [state := self._tree.target(state, code // 2) for code in codes] if self._table else []
        if not states or 0 in states[:-1] or states[-1]:
            raise ValueError(f"{brief(word)} is not a nonempty word of the code")
        end = len(codes)
        while end and codes[end - 1] == codes[-1]:
            end -= 1
        return spell(self.alphabet(), codes[:end])

    def left_branches(self) -> tuple[tuple[str, ...], ...]:
        """
        Return the left branches of `P`: its words that differ only by a final run of the first letter.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.left_branches()
            (('', 'a'), ('b', 'ba'), ('bb',))
        """
        prefixes = self.prefixes()
        return tuple(prefixes[branch.start : branch.stop] for branch in self._tree.branches)

    def branch_lengths(self) -> tuple[SageInteger, ...]:
        r"""
        Return the lengths `l_1, \ldots, l_k` of the left branches.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.branch_lengths()
            (2, 2, 1)
        """
        return tuple(Integer(len(branch)) for branch in self._tree.branches)

    def branch_ranks(self) -> tuple[SageInteger, ...]:
        r"""
        Return the ranks `i_1, \ldots, i_k` in `C`, from 1, of the words that end the left branches.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.branch_ranks()
            (1, 3, 5)
        """
        return tuple(Integer(rank) for rank, (_, letter) in enumerate(self._tree.leaves, 1) if letter == 0)

    @combinatorial_map(name="to Dyck word")
    def to_dyck_word(self) -> SageCombinatorialObject:
        """
        Return the nodes in dictionary order, as 1 for a prefix and 0 for a word, less the last.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.to_dyck_word()
            [1, 1, 0, 0, 1, 1, 0, 0, 1, 0]
            sage: C.to_dyck_word() == C.to_binary_tree().to_dyck_word()
            True
        """
        from sage.combinat.dyck_word import DyckWord

        self.parent()._require_binary("a Dyck word")
        return DyckWord([1, *self._tree.opens][:-1])

    @combinatorial_map(name="to binary tree")
    def to_binary_tree(self) -> SageCombinatorialObject:
        """
        Return Sage's binary tree with a node for each prefix; the first letter goes left.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCode('a, ba, bb').to_binary_tree()
            [., [., .]]
        """
        from sage.combinat.binary_tree import BinaryTree

        self.parent()._require_binary("a binary tree")
        subtrees = {0: BinaryTree()}  # a leaf leads to state 0, which is built last
        for state in reversed(range(self._tree.n)):
            subtrees[state] = BinaryTree([subtrees[self._tree.target(state, x)] for x in (0, 1)], check=False)
        return subtrees[0]

    def tree_count(self) -> TreeCount:
        """
        Return the numbers with which the paper counts the ideals on this tree, for two letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.tree_count()
            Count on a tree: k = 3, N = 8, M = 3, shape (2, 3, 3)
        """
        self.parent()._require_binary("the paper's count on a tree")
        return TreeCount(self)

    def congruences(self, regular: bool = False) -> RightCongruences | RegularRightCongruences:
        """
        Return the set of right congruences with this code, or of the regular ones.

        INPUT:

        - ``regular`` -- (default: ``False``) boolean; whether to keep only the regular congruences

        EXAMPLES::

            sage: from sage_ideals import *
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.congruences().cardinality(), C.congruences(regular=True).cardinality()
            (1600, 4)
        """
        from .congruence_sets import RegularRightCongruences, RightCongruences

        return (RegularRightCongruences if regular else RightCongruences)(self.size(), self.alphabet(), code=self)

    def ideals(self, A: SageAlgebra) -> RightIdeals:
        """
        Return the set of right ideals of ``A`` with this code.

        INPUT:

        - ``A`` -- ``F.algebra(K)`` for a free group, or a ``FreeAlgebra``, on as many letters as the code

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(GF(2))
            sage: C = PrefixCode('a^2, ab, ba^2, bab, b^2a, b^3')
            sage: C.ideals(A).cardinality()
            147456
        """
        from ...algebras.ideals.ideal_sets import RightIdeals

        return RightIdeals(A, self.size(), code=self)


class AllPrefixCodes(AlphabetFamily):
    _kind, _plural = "all prefix codes", "Maximal prefix codes"
    Element = PrefixCode


def read_code(code: CodeLike, alphabet: Alphabet, n: int) -> PrefixCode:
    """Return a code of size ``n`` on ``alphabet``; one on other letters is matched to them in order."""
    if not isinstance(code, PrefixCode) or (code.alphabet() != alphabet and set(code.alphabet()) == set(alphabet)):
        code = PrefixCode(code, alphabet)
    if (len(code.alphabet()), code.size()) != (len(alphabet), n):
        raise ValueError(f"this needs a code of size {n} on {counted(len(alphabet), 'letter')}, not {brief(code)}")
    return AllPrefixCodes(alphabet)._element(code._table)
