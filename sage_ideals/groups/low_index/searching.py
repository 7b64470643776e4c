"""From a query to the compiled search for it, on the form that promises the least work."""

from collections.abc import Sequence
from contextlib import suppress
from functools import lru_cache

from ...core.presentations.tietze import TietzeForm
from ...support import limits
from ...support.strategies import quickest
from .cycle_rules import is_ruled_out, possible_rules
from .low_index import LowIndexSearch
from .query import Problem, Query
from .subtrees import Choices, estimated_nodes

_PROBES = 40  # a judgement: enough to tell estimates that differ twofold


@lru_cache(maxsize=16)
def _constraints_at_each_index(problem: Problem) -> list[dict[str, object]]:
    each = list(possible_rules(problem))
    letters = max((sum(map(len, rules.rules)) for rules in each), default=0)
    letters += sum(map(len, problem.constraints.containing)) if problem.constraints else 0
    n = problem.indices[-1]
    limits.require(letters * n, limits.FOLLOWED, "letters times the index under constraints", "use shorter words")
    return [rules.for_search() for rules in each]


def search_for(problem: Problem, conjugates: bool, paths: Sequence[Choices] = ((),)) -> LowIndexSearch:
    """Return the search for all subgroups if ``conjugates``, and else for one in each class. It answers in the given letters."""
    form, n = problem.form, problem.indices[-1]
    limits.require(n, limits.SEARCHED_INDEX, "cosets to search through", "normal_subgroups() goes further")
    limits.require(form.length, limits.SEARCHED_LETTERS, "letters in the relators", "use shorter relators")
    limits.require(form.g * n**2, limits.TABLE_ENTRIES // 5, "entries in the search", "take a smaller index")
    each = None if problem.constraints is None else _constraints_at_each_index(problem)
    letters = form.letters if form.renames else ()
    return LowIndexSearch(
        form.g, form.relators, problem.indices[0], n, conjugates, paths, constraints=each, letters=letters
    )


def cost_of_node(form: TietzeForm) -> int:
    """A new edge starts a scan at each place of its letter in the relators, and each letter's rows are copied and searched."""
    return 6 + form.length // form.g + form.g**2


def _estimated_work(problem: Problem) -> float:
    with suppress(OverflowError):
        if is_ruled_out(problem):
            return 0
        return estimated_nodes(search_for(problem, False), (), _PROBES) * cost_of_node(problem.form)
    return float("inf")


def best_form(query: Query) -> TietzeForm:
    given, others = query.presentation.as_given, query.presentation.shorter_forms
    if not others or not query.indices or query.n > limits.SEARCHED_INDEX:
        return given
    if query.constraints is not None:  # they have no meaning at a smaller index, and favour the given letters
        return min((given, *others), key=lambda form: _estimated_work(query.on(form)) * (1 if form is given else 2))

    def work(form: TietzeForm, n: int, most: int) -> int:
        with suppress(OverflowError):
            search = search_for(Problem(form, range(1, n + 1), None, False), False)
            return search.nodes(most // cost_of_node(form) + 1) * cost_of_node(form)
        return most

    return quickest(given, others, sorted({min(query.n, int(2 * 1.2**k)) for k in range(36)}), work)
