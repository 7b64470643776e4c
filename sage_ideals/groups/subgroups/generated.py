"""Subgroups of infinite index in a presented group. They are known by their generators, and each answer needs a proof."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any

from sage.matrix.constructor import matrix
from sage.modules.free_module import FreeModule_generic
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.graphs.stallings import fold, intersect
from ...core.graphs.table import Table
from ...core.graphs.trees import spanning_tree
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import Form
from ...core.words.free_words import Word, inverse, times
from ...core.words.printing import format_word
from ...support import limits
from ...support.aliases import GapObject, IntegerLike, PlainData, SageGroupElement, SageInteger, SubgroupLike, WordLike
from ...support.arguments import brief, read_position
from ...support.errors import UndecidedError, outside
from ...support.strategies import Strategy, finished
from ..automatic.structure import DEFAULT_LIMIT
from ..automatic.subgroup_graphs import SubgroupGraph, subgroup_graph
from ..finite.coset_actions import orbit_table
from ..todd_coxeter.infinite_index import is_infinite_in_a_cover
from ..word_problem.semidecisions import by_cosets, by_covers, exponent_lattice, first_verdict, lattice_words
from ..word_problem.trivial_words import is_known_abelian, is_trivial
from .back_ends import BackEnd
from .subgroup import Subgroup, all_subgroups

_STEPS_FOR_A_GRAPH = 2 * 10**9
_MOST_COSETS = 1000  # of one such subgroup in another


class Generators(BackEnd):
    def __init__(self, presentation: Presentation, words: Sequence[Word]) -> None:
        self.presentation, self.words = presentation, tuple(dict.fromkeys(filter(None, words)))
        self._graphs: list[SubgroupGraph] = []

    def table(self) -> Table:
        raise outside(ValueError("with relators this needs finite index, and the subgroup has infinite index"))

    def ngens(self) -> int:
        return len(self.words)

    def entries(self) -> int:
        return sum(map(len, self.words))

    @cached_property
    def lattice(self) -> tuple[int, ...]:
        """The image in the abelianisation."""
        return tuple(exponent_lattice(self.presentation.g, [*self.presentation.relators, *self.words]).list())

    @cached_property
    def span(self) -> FreeModule_generic:
        """The same, as one of Sage's modules."""
        return matrix(ZZ, len(self.lattice) // self.presentation.g, self.presentation.g, self.lattice).row_module()

    def embeds_in_homology(self) -> bool:
        """Return ``True`` in an abelian group, and for a cyclic subgroup with an infinite image."""
        is_infinite = self.span.rank() > Generators(self.presentation, []).span.rank()
        return (len(self.words) == 1 and is_infinite) or is_known_abelian(self.presentation)

    @cached_property
    def folded(self) -> Table:
        """The graph in the free group. Its loops are members, but not all of them."""
        return fold(self.presentation.g, self.words).table()

    def _search(self, usual_limit: int, form: Form | None = None) -> Strategy[SubgroupGraph]:
        limit = 2**62 if self.presentation.is_locally_quasiconvex else usual_limit
        if (graph := (yield from subgroup_graph(self.presentation, self.words, limit, form))) is not None:
            self._graphs.append(graph)
        return graph

    def _by_graph(self, word: Word) -> Strategy[bool]:
        return None if (graph := (yield from self._search(DEFAULT_LIMIT))) is None else graph.contains(word)

    def graph_on(self, form: Form | None = None) -> SubgroupGraph:
        g = (form or self.presentation.smallest_form).g
        limits.require(g, limits.AUTOMATIC_LETTERS, "letters for a Stallings graph", "take a group on fewer")
        known = next((graph for graph in self._graphs if form in (None, graph.form)), None)
        if (graph := known or finished(self._search(_STEPS_FOR_A_GRAPH, form))) is None:
            raise UndecidedError(
                f"{_STEPS_FOR_A_GRAPH:,} steps found no Stallings graph: the group may have no automatic structure,"
                " or the subgroup may not be quasiconvex"
            )
        return graph

    def graph(self) -> Table:
        return self.graph_on(self.presentation.as_given).in_cosets()

    def contains(self, word: Word) -> bool:
        if not self.words:
            return is_trivial(self.presentation, word)
        if self._graphs or self.presentation.is_locally_quasiconvex:
            return self.graph_on().contains(word)
        if self.folded.trace(word) == 0:
            return True
        if Generators(self.presentation, [*self.words, word]).lattice != self.lattice:
            return False
        if is_known_abelian(self.presentation):
            return True
        form = self.presentation.smallest_form
        generators, short = list(map(form.rewritten, self.words)), form.rewritten(word)
        strategies = {
            "the Stallings graph": self._by_graph(word),
            "finite quotients": by_covers(form, generators, short),
            "coset enumeration": by_cosets(form, generators, short, DEFAULT_LIMIT),
        }
        question = f"whether {brief(format_word(word, self.presentation.names))} is in the subgroup"
        return first_verdict(strategies, DEFAULT_LIMIT, question, way_on="")

    def is_normal(self) -> bool:
        letters = range(2 * self.presentation.g)
        return all(self.contains(times(times((x ^ 1,), word), (x,))) for word in self.words for x in letters)


class OfInfiniteIndex(Subgroup):
    """What it does not answer here needs a table, and is refused."""

    _kind = "subgroup of infinite index"
    _back_end: Generators = None  # type: ignore[assignment]
    _has_table = False

    @property
    def _table(self) -> Table:  # type: ignore[override]
        return self._back_end.table()

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.ambient(), self._given

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return of_infinite_index(all_subgroups(arguments[0]), arguments[1])

    def _basis(self) -> list[Word]:
        return list(self._back_end.words)

    def __hash__(self) -> int:
        return hash(self._back_end.lattice)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Subgroup):
            return super().__eq__(other)
        if not isinstance(other, OfInfiniteIndex) or not self._family._is_like(other._family):
            return False
        return self._back_end.lattice == other._back_end.lattice and self._is_inside(other) and other._is_inside(self)

    def _is_inside(self, other: Subgroup) -> bool:
        return all(map(other._back_end.contains, self._basis()))

    def index(self, within: SubgroupLike = None) -> SageInteger:
        if within is None:
            return Infinity
        if not self._is_inside(larger := self._peer(within)):
            raise ValueError(f"there is no index: {brief(self)} is not contained in {brief(larger)}")
        if not isinstance(larger, OfInfiniteIndex):
            return Infinity
        ours, theirs, g = self._back_end, larger._back_end, self._g
        if len(ours.lattice) // g < len(theirs.lattice) // g:
            return Infinity
        if theirs.embeds_in_homology():
            return Integer(ours.span.index_in(theirs.span))
        if larger._is_inside(self):
            return Integer(1)
        if (graph := ours.graph_on()).members.grows_slower_than(theirs.graph_on(graph.form).members):
            return Infinity
        cosets: list[Word] = [()]

        def coset_of(word: Word) -> Word:
            known = next((each for each in cosets if ours.contains(times(word, inverse(each)))), None)
            cosets.extend([word] * (known is None))
            return word if known is None else known

        moves = [lambda coset, word=word: coset_of(times(coset, word)) for word in theirs.words]
        if (table := orbit_table((), moves, _MOST_COSETS)) is None:
            raise UndecidedError(f"the index is over {_MOST_COSETS:,}, and may be infinite")
        return Integer(table.n)

    def order(self, limit: IntegerLike = None) -> SageInteger:
        back_end = self._back_end
        if back_end.span.rank() > (trivial := Generators(back_end.presentation, [])).span.rank():
            return Infinity
        if is_known_abelian(back_end.presentation):
            return Integer(trivial.span.index_in(back_end.span))
        if not back_end.presentation.is_locally_quasiconvex and any(
            is_infinite_in_a_cover(back_end.presentation, word) for word in back_end.words
        ):
            return Infinity
        return back_end.graph_on().members.cardinality() if back_end.words else Integer(1)

    def is_trivial(self) -> bool:
        return all(is_trivial(self._family._presentation, word) for word in self._basis())

    def gen(self, i: IntegerLike = 0) -> SageGroupElement:
        return self._family._presentation.element(self._basis()[read_position(i, self.ngens())])

    def intersection(self, other: SubgroupLike, *others: SubgroupLike) -> Subgroup:
        ours, peer = self._back_end, self._peer(other)
        if not isinstance(peer, OfInfiniteIndex):
            words = spanning_tree(intersect(ours.folded, peer._table)).basis("take shorter generators")
        elif not ours.words or not peer._back_end.words:
            words = []
        elif is_known_abelian(ours.presentation):
            words = lattice_words(ours.span.intersection(peer._back_end.span).basis())
        elif ours.span.intersection(peer._back_end.span).rank() == Generators(
            ours.presentation, []
        ).span.rank() and any(each.embeds_in_homology() for each in (ours, peer._back_end)):
            words = []
        else:
            words = (graph := ours.graph_on()).meet(peer._back_end.graph_on(graph.form))
        meet = of_infinite_index(self._family, words)
        return meet.intersection(*others) if others else meet

    def conjugate(self, word: WordLike) -> Subgroup:
        by = self._read(word)
        return of_infinite_index(self._family, [times(times(inverse(by), each), by) for each in self._basis()])

    def is_normal(self, L: SubgroupLike = None) -> bool:
        if L is None:
            return self._back_end.is_normal()
        words = (each for word in self._peer(L)._basis() for each in (word, inverse(word)))
        return self <= L and all(self.conjugate(self._family._presentation.element(word)) <= self for word in words)

    def gap(self) -> GapObject:
        return self._family._presentation.plain_group.gap().SubgroupNC(list(self.gens()))


def of_infinite_index(family: Any, words: Sequence[Word]) -> Subgroup:
    subgroup = family._held(OfInfiniteIndex, Generators(family._presentation, words))
    subgroup._given = tuple(words)
    return subgroup
