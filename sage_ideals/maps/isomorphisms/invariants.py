"""What tells two groups apart. A presentation keeps each invariant, so that a pile of groups costs one run for each."""

from collections.abc import Callable, Hashable, Iterable
from functools import partial
from itertools import repeat
from typing import Any, cast

from sage.matrix.constructor import matrix
from sage.rings.rational_field import QQ

from ...algebras.representations.representation import Representation
from ...core.graphs.conjugacy import whole_group
from ...core.presentations.presentation import Presentation
from ...groups.finite_quotients.plans import best_plan
from ...groups.finite_quotients.reading import read_target
from ...groups.homology.invariants import abelianisation
from ...groups.low_index.covers import classes_of_index, largest_index
from ...support.aliases import SageGroup, SageRingElement
from ...support.strategies import Strategy
from ..homomorphisms.homomorphism_sets import maps_onto
from .simple_quotients import simple_groups

Difference = tuple[str, Any, Any]  # the name of an invariant, and its two values
Invariant = Callable[[Presentation], Strategy[Any]]

_LARGEST_SIMPLE = 10**4
_TURN, _BEFORE_POLYNOMIALS = 10**6, 50  # judgements


def _homology(table: Any, relators: Any) -> tuple[int, ...]:
    group = abelianisation(table, relators)
    return *map(int, group.invariant_factors()), *[0] * group.rank


def abelian_difference(first: Presentation, second: Presentation) -> Difference | None:
    values = [_homology(whole_group(each.smallest_form.g), each.smallest_form.relators) for each in (first, second)]
    return None if values[0] == values[1] else ("the invariant factors of the abelianisation", values[0], values[1])


def _alexander_polynomial(presentation: Presentation) -> SageRingElement | None:
    """The homology has rank 1. Return the monic one over the rationals, the lesser for the two directions of ``t``."""
    trivial = Representation(presentation.group, [matrix(QQ, [[1]])] * presentation.g)
    try:
        quotient = trivial.twisted_alexander_polynomial()
    except OverflowError:
        return None
    f = (quotient * (quotient.parent().gen() - 1)).numerator()
    return min(f.reverse().monic(), f.reverse().reverse().monic())


def by_alexander_polynomial(first: Presentation, second: Presentation) -> Strategy[Difference]:
    """The abelianisations agree. This comes late, for the groups that no small cover tells apart."""
    forms = [each.smallest_form for each in (first, second)]
    if _homology(whole_group(forms[0].g), forms[0].relators).count(0) != 1:
        return None
    # It is paid for beforehand and in small turns, so that a dear one never uses up the limit of the others.
    yield from repeat(_TURN, _BEFORE_POLYNOMIALS + sum(each.length**3 for each in forms) // _TURN // 10)
    ours, theirs = map(_alexander_polynomial, (first, second))
    return None if ours is None or theirs is None or ours == theirs else ("the Alexander polynomial", ours, theirs)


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
