"""
The two routes to the subgroups of small index in a presented group, and the choice between them.

One is Sims's low-index search, on the presentation that Tietze's moves make quickest. The other serves a finite group:
coset enumeration gives a faithful action, from which GAP descends through maximal subgroups. Finding that action may
take for ever, so it gets only a share of the work that the search is estimated to need.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cache, cached_property
from itertools import accumulate
from math import isqrt
from typing import NamedTuple

from ...core.graphs.conjugacy import conjugates
from ...core.graphs.table import Table
from ...core.jobs.pieces import Piece, slices
from ...core.presentations.tietze import TietzeForm
from ...core.sets.sources import Joined, Listed, Source, in_batches
from ...support import limits
from ...support.aliases import PlainData
from ..finite.finite_groups import faithful_action_within, given_action, is_known_infinite, order_in_gap
from ..finite.finite_subgroups import classes_in_finite_group
from ..low_index.cycle_rules import is_ruled_out
from ..low_index.query import Problem, Query
from ..low_index.searching import best_form, cost_of_node, search_for
from ..low_index.subtrees import cut_into_subtrees, estimated_nodes

# In steps of the search, of a few nanoseconds each.
_START_OF_GAP, _STEPS_FOR_A_COSET = 10**7, 2000  # by trial on benchmarks/groups/presentations.py
# A judgement: fewer seldom prove a group finite, and more take over a second.
_FEWEST_COSETS, _MOST_COSETS = 1000, 10**6
_FEW_POINTS = 16  # a judgement: the natural degree of most small groups that users present
_CHEAP_ORDER = 1000  # on up to so many points, GAP finds the order of a group at once
_HELD_ENTRIES = 10**5  # in the tables of a search that was begun


class BySearch:
    """The low-index search on one presentation. A piece of it is that presentation and the paths to some subtrees."""

    def __init__(self, query: Query, form: TietzeForm, begun: Source | None = None, is_short: bool = False) -> None:
        self._query, self._problem, self._begun, self.is_short = query, query.on(form), begun, is_short

    def all_tables(self, lists_conjugates: bool) -> Source:
        """Return the whole search. The first call goes on with the one that was begun to choose the route."""
        begun, self._begun = self._begun, None
        return begun or tables_in(self._query, (self._problem.form, ((),)), lists_conjugates)

    @cached_property
    def cutting(self) -> PlainData:
        """The form, and each piece as its paths and their estimated size."""
        problem = self._problem
        return tuple(problem.form), [] if is_ruled_out(problem) else cut_into_subtrees(
            search_for(problem, False), self._query.n
        )

    def hashed(self) -> PlainData:
        paths, form = [paths for paths, _ in self.cutting[1]], self._problem.form
        return paths if form == self._query.presentation.as_given else (tuple(form), paths)


class InFiniteGroup:
    """The conjugacy classes that GAP finds in a faithful action. A piece is a list of them."""

    def __init__(self, query: Query, action: Table) -> None:
        self._query, self._classes = query, classes_in_finite_group(action, query.indices)

    def all_tables(self, lists_conjugates: bool) -> Source:
        return tables_in(self._query, self._classes, lists_conjugates)

    @cached_property
    def cutting(self) -> PlainData:
        """No form, and the classes."""
        return None, list(map(tuple, self._classes))

    def hashed(self) -> PlainData:
        return "classes of a finite group"


def pieces_of(g: int, cutting: PlainData, position: int) -> Iterator[Piece]:
    """Yield those of either route."""
    form, items = cutting
    if form is None:
        for piece in slices(position, len(items)):
            yield piece._replace(part=[Table(entries, g) for entries in items[slice(*piece.part)]])
        return
    done = list(accumulate(work for _, work in items))
    for i in range(position, len(done)):
        yield Piece((TietzeForm(*form), items[i][0]), i + 1, done[i] / done[-1])


def _steps_for_a_node(problem: Problem) -> int:
    """At a high index a node costs more, since the table is compared with its conjugate at each point."""
    return cost_of_node(problem.form) * (1 + problem.indices[-1] // 25)


def _promised_work(problem: Problem) -> int:
    """Estimate the steps of a search: by Knuth's random probes, and, as those miss rare deep branches, by a whole search to a smaller index."""
    cost = _steps_for_a_node(problem)
    probed = estimated_nodes(search_for(problem, False), (), 12) * cost
    if problem.constraints is not None:
        return probed
    smaller = problem._replace(indices=range(1, 2 + 2 * problem.indices[-1] // 3))
    steps = cost * search_for(smaller, False).nodes(_START_OF_GAP // cost)
    return max(probed, steps * isqrt(steps // 1000))  # half as much growth again


def _ends_within(problem: Problem, steps: int) -> bool:
    nodes = steps // _steps_for_a_node(problem)
    return search_for(problem, False).nodes(nodes) < nodes


def _action_worth_finding(query: Query, problem: Problem, is_long: bool) -> Table | None:
    """Return a faithful action, if a coset enumeration finds one in a small share of the estimated time of the search."""
    if is_known_infinite(query.presentation) or is_ruled_out(problem):
        return None
    if query.n > limits.SEARCHED_INDEX:
        return faithful_action_within(query.presentation, _MOST_COSETS)
    cosets = min(_promised_work(problem) // _STEPS_FOR_A_COSET, _MOST_COSETS)
    if cosets <= _FEWEST_COSETS or (not is_long and _ends_within(problem, _START_OF_GAP // 30)):
        return None
    action = faithful_action_within(query.presentation, cosets)
    return None if action is None or (not is_long and _ends_within(problem, _START_OF_GAP)) else action


def _on_fewer_points(action: Table, form: TietzeForm) -> Table:
    """Return a faithful action on a few points, if a short low-index search finds one. GAP is far quicker there."""
    if not _FEW_POINTS < action.n <= _CHEAP_ORDER:
        return action
    problem = Problem(form, range(2, _FEW_POINTS + 1), None, False)
    try:
        found, _ = search_for(problem, False).tables_within(_FEW_POINTS, _START_OF_GAP // 5 // cost_of_node(form))
    except OverflowError:
        return action
    order = cache(lambda table: order_in_gap(table.lists()))
    return next((table for table in sorted(found, key=len) if order(table) == order(action)), action)


class _HeadStart(NamedTuple):
    """What a short start showed of a search: that it ends soon, that it does not, or neither if its tables filled the room first."""

    begun: Source | None = None
    is_short: bool = False
    is_long: bool = False


def _head_start(query: Query, lists_conjugates: bool) -> _HeadStart:
    """
    Begin the search on the given letters, unless one is plainly redundant.

    Most searches end sooner than another route could be chosen, and the others lose nothing if they go on as they began.
    """
    presentation, given = query.presentation, query.presentation.as_given
    is_redundant = any(1 in Counter(signed // 2 for signed in word).values() for word in given.relators)
    if is_redundant or query.constraints is not None or not query.indices:
        return _HeadStart()
    try:
        search = search_for(problem := query.on(given), lists_conjugates)
    except OverflowError:
        return _HeadStart()
    most = 1 + _HELD_ENTRIES // max(1, query.n * given.g)
    found, is_long = search.tables_within(most, _START_OF_GAP // _steps_for_a_node(problem))
    # A list of subgroups may fill the room where that of their classes ends. Both must choose alike, to keep one order.
    is_short = not is_long and (
        len(found) < most or (bool(presentation.shorter_forms) and _ends_within(problem, _START_OF_GAP))
    )
    return _HeadStart(Joined(Listed(found), search), is_short, is_long)


def _route_with_action(query: Query, action: Table) -> BySearch | InFiniteGroup:
    """Choose for a group that came with its permutations: the search if it is short, and else GAP."""
    problem = query.on(query.presentation.smallest_form)
    is_quick = is_ruled_out(problem) or (query.n <= limits.SEARCHED_INDEX and _ends_within(problem, _START_OF_GAP))
    return BySearch(query, best_form(query)) if is_quick else InFiniteGroup(query, action)


def best_route(query: Query, lists_conjugates: bool) -> BySearch | InFiniteGroup:
    presentation = query.presentation
    if (action := given_action(presentation)) is not None:
        return _route_with_action(query, action)
    if (start := _head_start(query, lists_conjugates)).is_short:
        return BySearch(query, presentation.as_given, start.begun, is_short=True)
    form = best_form(query)
    start = start if form == presentation.as_given else _HeadStart()
    action = _action_worth_finding(query, query.on(form), start.is_long)
    return (
        BySearch(query, form, start.begun) if action is None else InFiniteGroup(query, _on_fewer_points(action, form))
    )


def _members(query: Query, first: Table, lists_conjugates: bool) -> list[Table]:
    needs_all = lists_conjugates or (query.constraints is not None and query.constraints.containing)
    found = [table for table in (conjugates(first) if needs_all else [first]) if query.admits(table)]
    return found if lists_conjugates else list(map(query.first_in_class, found[:1]))


def tables_in(query: Query, part: PlainData, lists_conjugates: bool) -> Source:
    """Return the tables in a part of any route."""
    if isinstance(part, list):
        return Listed(table for first in part for table in _members(query, first, lists_conjugates))
    form, paths = part
    if is_ruled_out(problem := query.on(form)):
        return Listed(())
    search = search_for(problem, lists_conjugates, paths)
    return Listed(query.sift(problem, in_batches(search, query.n * form.g))) if problem.is_loose else search
