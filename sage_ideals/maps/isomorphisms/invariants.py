"""What tells two groups apart. A presentation keeps each invariant, so that a pile of groups costs one run for each."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable
from functools import partial
from itertools import accumulate
from math import comb, factorial
from typing import Any, cast

from sage.arith.misc import gcd
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...core.graphs.conjugacy import whole_group
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import exponent_sums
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
_TURN, _BEFORE_POLYNOMIALS, _LARGEST_DEGREE = 10**6, 50, 2000  # judgements


def _homology(table: Any, relators: Any) -> tuple[int, ...]:
    group = abelianisation(table, relators)
    return *map(int, group.invariant_factors()), *[0] * group.rank


def abelian_difference(first: Presentation, second: Presentation) -> Difference | None:
    values = [_homology(whole_group(each.smallest_form.g), each.smallest_form.relators) for each in (first, second)]
    return None if values[0] == values[1] else ("the invariant factors of the abelianisation", values[0], values[1])


def _alexander_polynomial(form: TietzeForm) -> SageRingElement:
    """The homology has rank 1. Return the monic one over the rationals, the lesser for the two directions of ``t``."""
    sums = [exponent_sums(form.g, word) for word in form.relators]
    (degrees,), R = matrix(ZZ, len(sums), form.g, sums).right_kernel().basis(), QQ["t"]
    rows = []
    for word in form.relators:
        heights = list(accumulate(((-1) ** x * degrees[x // 2] for x in word), initial=0))
        terms, lowest = [Counter[int]() for _ in degrees], min(heights)
        if max(heights) - lowest > _LARGEST_DEGREE:
            return None
        for place, x in enumerate(word):
            terms[x // 2][heights[place + x % 2] - lowest] += (-1) ** x
        rows.append([R(dict(each)) for each in terms])
    f = R(gcd(matrix(R, len(rows), form.g, rows).minors(form.g - 1))) if form.g > 1 else R.one()
    return min(f.reverse().monic(), f.reverse().reverse().monic())


def by_alexander_polynomial(first: Presentation, second: Presentation) -> Strategy[Difference]:
    """The abelianisations agree. This comes late, for the groups that no small cover tells apart."""
    forms = [each.smallest_form for each in (first, second)]
    if _homology(whole_group(forms[0].g), forms[0].relators).count(0) != 1:
        return None
    # The minors are paid for beforehand and in small turns, so that dear ones never use up the limit of the others.
    minors = sum(each.g * factorial(each.g) * comb(len(each.relators), each.g - 1) for each in forms)
    for _ in range(_BEFORE_POLYNOMIALS + minors // 10):
        yield _TURN
    ours, theirs = map(_alexander_polynomial, forms)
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
