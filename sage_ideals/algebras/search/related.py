"""The search through the quotients of ``A^m`` of one dimension that keep some relations."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from heapq import heappop, heappush
from random import Random
from typing import cast

from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer

from ...core.jobs.pieces import Piece
from ...core.presentations.tietze import TietzeForm
from ...core.sets.finite_set import FiniteSet
from ...core.sets.searched import SearchedSet
from ...core.sets.sources import Listed, Source
from ...groups.low_index.subtrees import Choices
from ...paper.walk.formulas import read_q
from ...support import limits
from ...support.aliases import Member, PlainData, SageAlgebra, SageInteger, SageRingElement
from ...support.arguments import brief
from ...support.errors import outside
from ...support.interrupts import guarded
from ...support.strategies import quickest
from ..formulas.free_products import Relations
from ..formulas.kinds import Kind, kind_of, refuse_polynomial
from ..modules.families import FamilyOverAlgebra
from ..modules.generating import small_regular_module
from ..modules.module import Module
from ..sampling.sampler import Sampler, lacking_factor, sampler_of
from .module_search import IdealSearch, largest_codimension

_SUBTREES, _PIECES = 4096, 512  # a judgement: several subtrees to a piece even out their sizes
_PASSED = 10**10  # a judgement: a search takes hours to pass so many
_ALWAYS_SEARCHED = 4  # up to this codimension a search may finish where the formula has too many types


@dataclass(frozen=True)
class _Subtrees:
    """A part of the search on a form, or on the given letters for ``None``."""

    form: TietzeForm | None
    paths: Sequence[Choices] = ((),)


class WithRelations(SearchedSet):
    """What the sets of ideals and of submodules with relations share."""

    def __init__(self, family: FamilyOverAlgebra, m: int, n: int) -> None:
        self._algebra = algebra = family._algebra
        self._m, self._n, self._plain, self._relations = m, n, family._plain, Relations(algebra, family._more)
        self._q = algebra.scalars.finite_order("a set of ideals with relations")
        self._is_compiled = algebra.scalars.has_ordinals and n > 0
        super().__init__(family)

    def _module_of(self, member: Member) -> Module:
        raise NotImplementedError

    def _all_in(self, A: SageAlgebra) -> FiniteSet:
        """Return the same set in a free algebra, without the relations."""
        raise NotImplementedError

    @cached_property
    def _kind_of_algebra(self) -> Kind:
        return kind_of(self._relations)

    def _formula(self) -> SageInteger | None:
        algebra, n, q = self._algebra, self._n, self._q
        try:
            return self._kind_of_algebra.submodules(self._m, n, q) if n else Integer(1)
        except OverflowError:
            is_finite = self._is_compiled and small_regular_module(algebra, self._relations.all) is not None
            if n > _ALWAYS_SEARCHED and not (is_finite and n <= largest_codimension(q)):
                raise
            return None

    @guarded
    def counting_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        """
        Return the number of these over a field of `q` elements, for the algebras in :doc:`/counting`.

        It holds for the fields that are like this one: those over which the factors of a free product split in the same way.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightIdeals(GF(2)['x,y'], 3).counting_polynomial()
            q^6 + q^5 + q^4
        """
        count = self._kind_of_algebra.submodules(self._m, self._n, q) if self._n else read_q(q) ** 0
        return refuse_polynomial(self._family._acting()) if count is None else count

    def _cell_of(self, member: Member) -> Member:
        return member.lift().cell()

    def cells(self) -> dict[Member, SageInteger]:
        """
        Return the cells of the free algebra or the free group's that hold a member, each with its number of them.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: counts = RightIdeals(FreeGroup('a,b').algebra(GF(3)), 2, relations='a^2, b^3').cells()
            sage: counts
            {Cell of [2, 3, 1] over Finite Field of size 3: 8,
             Cell of [3, 1, 2] over Finite Field of size 3: 3,
             Cell of [3, 2, 1] over Finite Field of size 3: 6}
        """
        cells = self._without_relations.cells()
        counts = self.distribution(self._cell_of) if cells else {}
        return {cell: Integer(counts[cell]) for cell in sorted(counts, key=cells.rank)}

    @cached_property
    def _sampler(self) -> Sampler | None:
        return sampler_of(self._relations, self._m, self._n)

    @cached_property
    def _has_sample(self) -> bool:
        return self._sampler is not None and not self._sampler.is_empty and self._sampler.draw(Random(0)) is not None

    def _is_empty(self) -> bool:
        if self._n > _ALWAYS_SEARCHED and self._sampler is not None and (self._sampler.is_empty or self._has_sample):
            return self._sampler.is_empty
        return super()._is_empty()

    def _require_sampler(self) -> None:
        if self._n > _ALWAYS_SEARCHED and self._sampler is None:
            count = self._formula()
            if self._n > largest_codimension(self._q) or (count is not None and count > _PASSED):
                raise NotImplementedError(
                    f"no sampler applies to {lacking_factor(self._relations, self._m, self._n)}, and the set is too large"
                    " to search for a random member; take a smaller codimension"
                )

    def _sample(self, random: Random) -> Member:
        if self._sampler is None or (module := self._sampler.draw(random)) is None:
            return super()._sample(random)
        return next(self._elements([module.entries]))

    def _holds(self, member: Member) -> bool:
        return all(map(self._module_of(member).keeps, self._relations.all))

    @guarded
    def _member(self, x: Member) -> Member:
        member = self._family._member(x)
        if member.codimension() != self._n:
            raise outside(ValueError(f"{brief(member)} is not in {self}"))
        return member

    @cached_property
    def _without_relations(self) -> FiniteSet:
        return self._all_in(self._algebra.free_cover())

    def _compiled_search(self, part: _Subtrees, n: int | None = None) -> IdealSearch:
        algebra, form, way_round = self._algebra, part.form, "use RightIdeal with generators"
        limits.require(self._n, largest_codimension(algebra.scalars.q), "dimensions to search through", way_round)
        relations = self._relations.all if form is None else self._relations.on(form)
        letters = sum(len(word) for relation in relations for word in relation)
        limits.require(letters, limits.SEARCHED_LETTERS, "letters in the relations", way_round)
        g, words = (algebra.g, ()) if form is None else (form.g, form.letters)
        return IdealSearch(algebra.scalars, g, algebra.invertible, n or self._n, relations, part.paths, self._m, words)

    @cached_property
    def _best_form(self) -> TietzeForm | None:
        if (presentation := self._relations.presentation) is None:
            return None

        def work(form: TietzeForm | None, n: int, most: int) -> int:
            known = form or presentation.as_given
            cost = 20 + known.length**2 // (10 * known.g)  # each rotation of each relator is followed at each node
            return self._compiled_search(_Subtrees(form), n).nodes(most // cost + 1) * cost

        others = presentation.shorter_forms
        return quickest(None, others, range(1, self._n + 1), work) if others else None

    def _search(self, part: PlainData) -> Source:
        if self._is_compiled and not isinstance(part, tuple):  # a tuple is a slice of the set without relations
            return self._compiled_search(part or _Subtrees(self._best_form))
        members = self._without_relations if part is None else self._without_relations._elements_of(part)
        return Listed(self._module_of(member).entries for member in members if self._holds(member))

    def _cutting_on(self, form: TietzeForm | None) -> PlainData:
        """Closing an edge divides the work by far more than opening a state does, so paths with few closings split first."""
        search, waiting = self._compiled_search(_Subtrees(form)), [(0, cast(Choices, ()))]
        final: list[Choices] = []
        while waiting and (waiting[0][0] == 0 or len(waiting) + len(final) < _SUBTREES):
            closings, path = heappop(waiting)
            children = search.children(path, 4 * _SUBTREES + 1)
            final += [] if children else [path]
            for choice, opens in children:
                heappush(waiting, (closings + (not opens), (*path, choice)))
        paths = sorted(final + [path for _, path in waiting])
        return paths if form is None else (tuple(form), paths)

    @cached_method
    def _cutting(self) -> PlainData:
        """Return the paths to the subtrees, after their form if it is not the given one; or ``None``, for slices."""
        return self._cutting_on(self._best_form) if self._is_compiled else None

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        yield from super()._hashed_cuttings()
        yield None, None
        if self._is_compiled:
            yield (on_given_letters := self._cutting_on(None)), on_given_letters

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        if cutting is None:
            yield from self._without_relations._pieces(None, position)
            return
        form, paths = (TietzeForm(*cutting[0]), cutting[1]) if isinstance(cutting, tuple) else (None, cutting)
        for i in range(position, len(paths), size := -(-len(paths) // _PIECES)):
            yield Piece(_Subtrees(form, paths[i : i + size]), i + size, min(1, (i + size) / len(paths)))
