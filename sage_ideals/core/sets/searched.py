"""Sets whose elements only a search finds."""

from bisect import bisect_right
from collections.abc import Generator, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice
from math import prod
from typing import ClassVar

from ...support.aliases import IntegerLike, Member, NumPyArray, PlainData, SageInteger
from ...support.arguments import is_integer
from ..jobs.pieces import Piece
from .families import Family
from .sources import Listed, Source, batches
from .tabulated_set import TabulatedSet

__all__ = ["SearchedSet"]

_ALL = 2**62  # more than any search gives out
_KEPT_ENTRIES = 2**21  # 8 MB for a set, at four bytes each
_NEAR = 1000  # so many elements are passed sooner than the search is cut into pieces


class SearchedSet(TabulatedSet):
    """
    A set that a search lists. A job takes it in subtrees of the search, so no worker repeats another's work.

    Where no formula counts it, ``cardinality()`` searches once and keeps the
    count, and the elements too if they are few. ``rank`` and ``unrank`` search,
    and pass over the subtrees whose sizes they have learnt.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = Subgroups(FreeGroup(2), index=6).conjugacy_class_representatives()
        sage: S.rank(S[500])
        500
    """

    def __init__(self, family: Family, finite: bool = True) -> None:
        self._family = family
        self._milestones = [(0, 0)]  # how many elements come before a position, and that position
        self._kept: list[PlainData] | None = None
        super().__init__(facade=family, finite=finite)

    def _search(self, part: PlainData) -> Source:
        """Return the search through one piece, or through the whole set for ``None``."""
        raise NotImplementedError

    def _elements(self, tables: Iterable[PlainData]) -> Iterator[Member]:
        return self._family._elements(tables)

    def _formula(self) -> SageInteger | None:
        """Return the count, if it is known without a search."""
        return None

    _largest_batch: ClassVar[int] = 128  # 1 where a table is so dear that none should be sought in advance

    @property
    def _entries(self) -> int:
        return prod(self._layout()[0])

    def _batches_of(self, source: Source) -> Iterator[list[PlainData]]:
        return batches(source, self._entries, self._largest_batch)

    def _elements_of(self, part: PlainData) -> Iterator[Member]:
        return self._elements(chain.from_iterable(self._batches_of(self._search(part))))

    @cached_property
    def _counted(self) -> SageInteger:
        count = self._formula()
        return self._count_by_search() if count is None else count

    def _count(self) -> SageInteger:
        return self._counted

    def _is_short(self) -> bool:
        """Return whether the search is known to end too soon for a bar."""
        return False

    def _count_by_search(self) -> int:
        from ...support.progress import Bar, has_audience

        count, room = 0, _KEPT_ENTRIES // max(1, self._entries)
        kept: list[PlainData] = []
        with Bar() as bar:
            for piece in (
                self._pieces(self._cutting(), 0) if has_audience() and not self._is_short() else [Piece(None, 0, 1.0)]
            ):
                source = self._search(piece.part)
                found = source.tables(room - len(kept))
                kept += found
                count += len(found) + source.skip(_ALL)
                bar.show(piece.share, count)
        self._kept = kept if count == len(kept) else None
        return count

    def _is_empty(self) -> bool:
        return not (self._counted if "_counted" in vars(self) else self._search(None).skip(1))

    def _may_reach(self, index: int) -> bool:
        count = vars(self).get("_counted", self._formula() if index > _NEAR else None)
        return count is None or index < count

    def _visit(self, index: int) -> Generator[Source, int, None]:
        """Yield sources of the tables from ``index`` on. The caller empties each one, and sends back how many it had."""
        if self._kept is not None:
            yield Listed(islice(self._kept, index, None))
        elif index <= _NEAR and len(self._milestones) == 1:
            source = self._search(None)
            source.skip(index)
            yield source
        else:
            before, position = self._milestones[bisect_right(self._milestones, index, key=lambda pair: pair[0]) - 1]
            for piece in self._pieces(self._cutting(), position):
                source = self._search(piece.part)
                before += source.skip(max(0, min(index - before, _ALL)))
                before += yield source
                if piece.stop > self._milestones[-1][1]:
                    self._milestones.append((before, piece.stop))

    def _batches(self, index: int) -> Iterator[list[PlainData]]:
        sources = self._visit(index)
        with suppress(StopIteration):
            source = next(sources)
            while True:
                count = 0
                for batch in self._batches_of(source):
                    count += len(batch)
                    yield batch
                source = sources.send(count)

    def _iterate_from(self, index: SageInteger) -> Iterator[Member]:
        return self._elements(chain.from_iterable(self._batches(int(index))))

    def __iter__(self) -> Iterator[Member]:
        # Nothing is searched before the first step: list() asks for the length in between, which may keep the elements.
        self._require_finite("listing")
        return self._iterate_from(0)

    def _span(self, start: IntegerLike, stop: IntegerLike, step: IntegerLike = None) -> range:
        """Return the indices of a slice. A short one may overshoot the end, which spares it the count."""
        if self._finite and step is None and is_integer(start) and is_integer(stop) and 0 <= start <= stop <= _NEAR:
            return range(start, stop)
        return super()._span(start, stop, step)

    def _fill(self, rows: NumPyArray, start: SageInteger) -> None:
        sources = self._visit(int(start))
        done = count = next(sources).fill(rows)
        while done < len(rows):
            count = sources.send(count).fill(rows[done:])
            done += count

    def _rank(self, member: Member) -> SageInteger:
        return next(place for place, each in enumerate(self) if each == member)
