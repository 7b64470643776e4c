"""Subgroups of infinite index in a presented group. They are known by their generators, and each answer needs a proof."""

from collections.abc import Sequence
from functools import cached_property

from sage.matrix.constructor import matrix
from sage.modules.free_module import FreeModule_generic
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.graphs.stallings import fold, intersect
from ...core.graphs.table import Table
from ...core.graphs.trees import spanning_tree
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, inverse, times
from ...core.words.printing import format_word
from ...support import limits
from ...support.aliases import SageInteger
from ...support.arguments import brief
from ...support.errors import UndecidedError, outside
from ...support.strategies import Strategy, finished
from ..automatic.structure import DEFAULT_LIMIT
from ..automatic.subgroup_graphs import SubgroupGraph, subgroup_graph
from ..finite.coset_actions import orbit_table
from ..todd_coxeter.infinite_index import is_infinite_in_a_cover
from ..word_problem.semidecisions import by_cosets, by_covers, exponent_lattice, first_verdict, lattice_words
from ..word_problem.surfaces import FlatSurface, surface_of
from ..word_problem.trivial_words import is_known_abelian, is_trivial
from .back_ends import BackEnd
from .in_surfaces import SurfaceSubgroup

# A fifth of the default limit of an automatic structure, since these calls have no limit=.
_STEPS_FOR_A_GRAPH = 2 * 10**9
_MOST_COSETS = 1000  # of one such subgroup in another. A judgement: each pair of cosets needs a test of membership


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

    @cached_property
    def _relations(self) -> FreeModule_generic:
        return Generators(self.presentation, []).span

    def embeds_in_homology(self) -> bool:
        """Return ``True`` in an abelian group, and for a cyclic subgroup with an infinite image."""
        is_infinite = self.span.rank() > self._relations.rank()
        return (len(self.words) == 1 and is_infinite) or is_known_abelian(self.presentation)

    @cached_property
    def folded(self) -> Table:
        """The graph in the free group. Its loops are members, but not all of them."""
        return fold(self.presentation.g, self.words).table()

    def _search(self, usual_limit: int, form: TietzeForm | None = None) -> Strategy[SubgroupGraph]:
        limit = 2**62 if self.presentation.is_locally_quasiconvex else usual_limit
        if (graph := (yield from subgroup_graph(self.presentation, self.words, limit, form))) is not None:
            self._graphs.append(graph)
        return graph

    def _by_graph(self, word: Word) -> Strategy[bool]:
        return None if (graph := (yield from self._search(DEFAULT_LIMIT))) is None else graph.contains(word)

    def graph_on(self, form: TietzeForm | None = None) -> SubgroupGraph:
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
        if isinstance(surface := surface_of(self.presentation), FlatSurface):
            return self.as_free_group("membership").is_power(surface.form.rewritten(word))
        if self._graphs or self.presentation.is_locally_quasiconvex or surface is not None:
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

    @cached_property
    def _in_surface(self) -> SurfaceSubgroup | None:
        return None if (surface := surface_of(self.presentation)) is None else SurfaceSubgroup(surface, self.words)

    def as_free_group(self, what: str) -> SurfaceSubgroup:
        if self._in_surface is None:
            raise NotImplementedError(f"at infinite index, {what} is known only in free groups and surface groups")
        return self._in_surface

    def conjugator(self, other: "Generators") -> Word | None:
        if self.lattice != other.lattice:
            return None
        if self._in_surface is not None and other._in_surface is not None:
            return self._in_surface.conjugator(other._in_surface, self.contains, other.contains)
        if all(map(self.contains, other.words)) and all(map(other.contains, self.words)):
            return ()
        if not self.words or not other.words:
            return None
        raise UndecidedError(
            "at infinite index, the conjugacy of subgroups is decided only in free groups and surface groups"
        )

    def is_normal(self) -> bool:
        letters = range(2 * self.presentation.g)
        return all(self.contains(times(times((x ^ 1,), word), (x,))) for word in self.words for x in letters)

    def index_in(self, larger: "Generators") -> SageInteger:
        if self.span.rank() < larger.span.rank():
            return Infinity
        if larger.embeds_in_homology():
            return Integer(self.span.index_in(larger.span))
        if all(map(self.contains, larger.words)):
            return Integer(1)
        if (graph := self.graph_on()).members.grows_slower_than(larger.graph_on(graph.form).members):
            return Infinity
        cosets: list[Word] = [()]

        def coset_of(word: Word) -> Word:
            known = next((each for each in cosets if self.contains(times(word, inverse(each)))), None)
            cosets.extend([word] * (known is None))
            return word if known is None else known

        moves = [lambda coset, word=word: coset_of(times(coset, word)) for word in larger.words]
        if (table := orbit_table((), moves, _MOST_COSETS)) is None:
            raise UndecidedError(f"the index is over {_MOST_COSETS:,}, and may be infinite")
        return Integer(table.n)

    def order(self) -> SageInteger:
        presentation = self.presentation
        if self.span.rank() > self._relations.rank():
            return Infinity
        if is_known_abelian(presentation):
            return Integer(self._relations.index_in(self.span))
        if not presentation.is_locally_quasiconvex and any(
            is_infinite_in_a_cover(presentation, word) for word in self.words
        ):
            return Infinity
        return self.graph_on().members.cardinality() if self.words else Integer(1)

    def meet(self, other: BackEnd) -> list[Word]:
        """Return generators of the intersection."""
        if not isinstance(other, Generators):
            return spanning_tree(intersect(self.folded, other.table())).basis("take shorter generators")
        if not self.words or not other.words:
            return []
        common = self.span.intersection(other.span)
        if is_known_abelian(self.presentation):
            return lattice_words(common.basis())
        if common.rank() == self._relations.rank() and (self.embeds_in_homology() or other.embeds_in_homology()):
            return []
        return (graph := self.graph_on()).meet(other.graph_on(graph.form))
