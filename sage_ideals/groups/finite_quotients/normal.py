"""
Normal subgroups, built up one chief factor at a time, as Firth and Holt do.

A normal subgroup ``N`` lies just below another, ``M``. Either ``M/N`` is elementary abelian (``abelian_factors.py``). Or it
is a power of a simple group: then ``N`` is the intersection of ``M`` with the kernel of a map into its automorphisms.
The index at least doubles, so all subgroups from some index to just short of twice that are found in one round, on all cores.
"""

from collections import defaultdict
from collections.abc import Container, Iterator, Sequence
from functools import cache, partial
from hashlib import sha256

from sage.arith.misc import divisors, prime_powers
from sage.rings.integer import Integer

from ...core.graphs.folding import canonical
from ...core.graphs.product import product_entries
from ...core.graphs.table import Table
from ...core.graphs.tree_growth import Growth
from ...core.jobs.pieces import Stages
from ...core.presentations.presentation import Presentation
from ...core.words.free_words import Word
from ...support import limits
from ...support.interrupts import guarded
from ..finite.small_actions import small_faithful_action
from ..homology.invariants import abelianisation
from .abelian_factors import TOO_MANY, Characters, may_be_simple
from .maps import PermutationTarget
from .plans import Part, SearchPlan, best_plan
from .regular import RegularAction
from .simple_groups import ChiefFactor, chief_factors

Normal = Table | RegularAction
Found = dict[tuple[int, bytes], Normal]  # by the index, and a digest of the table
# A normal subgroup, the orders of the abelian factors to try below it, and the kernels for each other factor
_Task = tuple[Normal, Sequence[tuple[int, int]], Sequence[tuple[int, Sequence[RegularAction]]]]
_LIGHT_SEARCH = 10**7  # candidates for the images of a map. A judgement: to here, workers cost more than they give
_HELD_WHOLE = 1000  # entries. A judgement: a smaller action would save little on such a table
_LIGHT_ROUND = 2 * 10**4  # cosets in the tasks of a round, to which workers and a bar cost more than they give
_PIECES = 32  # a judgement: a few for each core of a large machine
# Indices to try below one subgroup. A judgement: from here, one Smith form is cheaper than all their ranks.
_MANY_PRIMES = 30


def table_of(normal: Normal) -> Table:
    return normal if isinstance(normal, Table) else normal.table()


def _entries(normal: Normal) -> int:
    return 50 + len(normal if isinstance(normal, Table) else normal.small)  # the objects round it take memory too


def _require_room(entries: int) -> None:
    limits.require(entries, limits.NORMAL_ENTRIES, "entries in normal subgroups", TOO_MANY)


@cache
def _automorphisms(factor: ChiefFactor) -> PermutationTarget:
    return PermutationTarget(factor.automorphisms())


def _kernels_in(
    plan: SearchPlan, factor: ChiefFactor, words: Sequence[Word], wanted: Container[int], parts: Sequence[Part]
) -> list[RegularAction]:
    """Return the kernels whose quotient may have this socle. Any others among them are normal too, and do no harm."""
    target, kernels = _automorphisms(factor), []
    search = plan.search(target, False, False, parts, words)
    while batch := search.tables(1000):
        for images in batch:
            order = target.numbered.order_generated_by(images)
            if order % (factor.order * factor.copies) == 0 and order in wanted:
                kernels.append(target.regular_action(images, order))
        _require_room(sum(map(_entries, kernels[-1:])) * len(kernels))
    return kernels


def _below(relators: Sequence[Word], task: _Task) -> Iterator[Table]:
    normal, powers, factors = task
    table = table_of(normal)
    if len(powers) > _MANY_PRIMES and not (group := abelianisation(table, relators)).rank:
        powers = [(p, k) for p, k in powers if sum(order % p == 0 for order in group.orders) >= k]
    for p, k in powers:
        yield from Characters(table, relators, p).kernels(k)
    for order, kernels in factors:
        n = table.n * order
        for kernel in (each for each in kernels if n % each.order == 0):
            if (meet := product_entries(table, kernel.table(), n)) is not None and len(meet) == table.g * n:
                yield canonical(meet, table.g)


@guarded
def _found_by(relators: Sequence[Word], held: int, tasks: Sequence[_Task]) -> Found:
    found: Found = {}
    for table in (table for task in tasks for table in _below(relators, task)):
        if (key := (table.n, sha256(table).digest())) not in found:
            found[key] = table if len(table) <= _HELD_WHOLE else RegularAction(small_faithful_action(table), table.n)
            _require_room(held := held + _entries(found[key]))
    return found


def on_local_cores() -> Stages:
    from ...core.jobs.running import StagesOn

    return StagesOn()


class NormalLattice:
    """The normal subgroups of a finitely presented group whose index divides ``n``, or with ``up_to`` is at most that."""

    def __init__(self, presentation: Presentation, n: int, up_to: bool) -> None:
        limits.require(n, limits.NORMAL_INDEX, "cosets of a normal subgroup to search for", TOO_MANY)
        form = min(presentation.on_fewer_letters, presentation.smallest_form, key=lambda form: (form.g, form.length))
        self._presentation, self._form, self._letters = presentation, form, form.letters
        self._n, self._wanted = n, range(1, n + 1) if up_to else set(map(int, divisors(n)))
        self._name = presentation.relators, tuple(form), n, up_to
        self._found: dict[int, list[Normal]] = {1: [Table([0] * form.g, form.g)]}
        self._known_below, self._held = 2, 0
        self._kernels: dict[ChiefFactor, list[RegularAction]] = {}

    def _kernels_into(self, factor: ChiefFactor, stages: Stages | None) -> list[RegularAction]:
        if factor not in self._kernels:
            plan = best_plan(self._presentation, target := _automorphisms(factor))
            work, parts = partial(_kernels_in, plan, factor, self._form.words, self._wanted), plan.parts(target)
            if plan.candidates(target) <= _LIGHT_SEARCH:
                kernels = work(parts)
            else:
                name = f"maps to {factor.name}", (self._name, tuple(plan.form), parts)
                kernels = (stages or on_local_cores()).run(name, work, [[part] for part in parts], [])
            _require_room(sum(map(_entries, kernels)))
            self._kernels[factor] = kernels
        return self._kernels[factor]

    def _next_round(self, stages: Stages | None) -> None:
        first, stop = self._known_below, min(2 * self._known_below, self._n + 1)
        tasks, cosets = list[_Task](), 0
        for m, normals in self._found.items():
            ratios = range(-(-first // m), -(-stop // m))
            powers = [
                Integer(q).perfect_power()
                for q in prime_powers(ratios.start, ratios.stop)
                if m * int(q) in self._wanted
            ]
            abelian = [(int(p), int(k)) for p, k in powers if may_be_simple(m, int(p), int(k))]
            factors = (each for each in chief_factors() if each.order in ratios and m * each.order in self._wanted)
            others = [(each.order, kernels) for each in factors if (kernels := self._kernels_into(each, stages))]
            if abelian or others:
                tasks += [(normal, abelian, others) for normal in normals]
                cosets += len(normals) * m * (len(abelian) + len(others))
        work = partial(_found_by, self._form.relators, self._held)
        if cosets <= _LIGHT_ROUND or len(tasks) < 2:
            found = work(tasks)
        else:
            # The order of the tasks is part of the name, so that the shares of another run are never taken for these.
            order = [sha256(each if isinstance(each, Table) else each.small).digest() for each, _, _ in tasks]
            shares = [tasks[start::_PIECES] for start in range(min(_PIECES, len(tasks)))]
            name = f"normal subgroups of index below {stop}", (self._name, order)
            found = (stages or on_local_cores()).run(name, work, shares, {})
        held, by_index = self._held + sum(map(_entries, found.values())), defaultdict(list)
        _require_room(held)
        for (index, _), normal in found.items():
            by_index[index].append(normal)
        self._found, self._held, self._known_below = {**self._found, **by_index}, held, stop

    def find_up_to(self, n: int, stages: Stages | None = None) -> None:
        while n >= self._known_below:
            self._next_round(stages)

    def of_index(self, n: int) -> list[Normal]:
        """Return those of one index, on the letters as they were given, in the order of the walk."""
        self.find_up_to(n)
        normals: list[Normal] = [
            canonical(each.of_words(self._letters), len(self._letters))
            if isinstance(each, Table)
            else each._replace(small=each.small.of_words(self._letters))
            for each in self._found.get(n, ())
        ]
        return (
            sorted(normals, key=lambda each: Growth(table := table_of(each), True).walk_key(table))
            if len(normals) > 1
            else normals
        )
