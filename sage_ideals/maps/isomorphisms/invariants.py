"""What tells two groups apart. A presentation keeps each invariant, so that a pile of groups costs one run for each."""

from collections.abc import Callable, Hashable, Iterable
from functools import partial
from typing import Any, cast

from ...core.graphs.conjugacy import whole_group
from ...core.presentations.presentation import Presentation
from ...groups.finite_quotients.plans import best_plan
from ...groups.finite_quotients.reading import read_target
from ...groups.homology.invariants import abelianisation
from ...groups.low_index.covers import classes_of_index, largest_index
from ...support.aliases import SageGroup
from ...support.strategies import Strategy
from ..homomorphisms.homomorphism_sets import maps_onto
from .simple_quotients import simple_groups

Difference = tuple[str, Any, Any]  # the name of an invariant, and its two values
Invariant = Callable[[Presentation], Strategy[Any]]

_LARGEST_SIMPLE = 10**4


def _homology(table: Any, relators: Any) -> tuple[int, ...]:
    group = abelianisation(table, relators)
    return *map(int, group.invariant_factors()), *[0] * group.rank


def abelian_difference(first: Presentation, second: Presentation) -> Difference | None:
    values = [_homology(whole_group(each.smallest_form.g), each.smallest_form.relators) for each in (first, second)]
    return None if values[0] == values[1] else ("the invariant factors of the abelianisation", values[0], values[1])


def _homology_of_covers(n: int, presentation: Presentation) -> Strategy[list[tuple[int, ...]]]:
    form, found = presentation.smallest_form, []
    for steps, cover in classes_of_index(form, n):
        if cover is not None:
            found.append(_homology(cover, form.relators))
        yield steps + (cover is not None) * (50_000 + 200 * n * form.length + 20 * (n * (form.g - 1)) ** 3)
    return sorted(found)


def _maps_onto(Q: SageGroup, presentation: Presentation) -> Strategy[int]:
    target = read_target(Q)
    yield 2 * 10**7 + 5 * presentation.smallest_form.length * int(best_plan(presentation, target).candidates(target))
    return int(maps_onto(presentation, Q).cardinality())


def _first_difference(
    invariants: Iterable[tuple[str, Invariant]], first: Presentation, second: Presentation, tried: list[str]
) -> Strategy[Difference]:
    """An invariant counts only once its search has ended on both sides. One that was kept is charged again."""

    def kept(name: Hashable, invariant: Invariant, presentation: Presentation) -> Strategy[Any]:
        if name in presentation.findings:
            value, total = cast(tuple[Any, int], presentation.findings[name])
            yield total
            return value
        total, running = 0, invariant(presentation)
        try:
            while True:
                total += (steps := next(running))
                yield steps
        except StopIteration as stop:
            presentation.findings[name] = stop.value, total
            return stop.value

    for name, invariant in invariants:
        ours = yield from kept(name, invariant, first)
        theirs = yield from kept(name, invariant, second)
        if ours != theirs:
            return name, ours, theirs
        tried[:] = [name]
    return None


def by_covers(first: Presentation, second: Presentation, tried: list[str]) -> Strategy[Difference]:
    indices = range(2, 1 + min(largest_index(each.smallest_form) for each in (first, second)))
    names = (
        (f"the homology of the classes of subgroups of index {n}", partial(_homology_of_covers, n)) for n in indices
    )
    return _first_difference(names, first, second, tried)


def by_simple_quotients(first: Presentation, second: Presentation, tried: list[str]) -> Strategy[Difference]:
    yield 10**8  # GAP must first make the groups, and the covers have mostly told by then
    names = ((f"the number of maps onto {Q}", partial(_maps_onto, Q)) for Q in simple_groups(_LARGEST_SIMPLE))
    return (yield from _first_difference(names, first, second, tried))
