"""Whether two presented groups are isomorphic. As in Holt and Rees's program, a proof is sought each way, in turns."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import combinations
from typing import Any

from sage.libs.gap.libgap import libgap
from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.presentations.presentation import Presentation, presentation_of
from ...core.presentations.reading import presented_group
from ...core.presentations.tietze import TietzeForm
from ...core.presentations.tietze_moves import Walk
from ...core.words.free_groups import word_from_gap
from ...core.words.free_words import Word, exponent_sums, require_spellable
from ...groups.finite.finite_groups import faithful_action_within, is_known_infinite
from ...groups.finite_quotients.targets import gap_permutation
from ...groups.word_problem.semidecisions import without_consequences
from ...groups.word_problem.trivial_words import is_known_abelian, is_trivial
from ...support.aliases import GapObject, GroupLike, IntegerLike, SageMatrix
from ...support.arguments import read_limit
from ...support.errors import UndecidedError
from ...support.gap import gap_generators_restored
from ...support.interrupts import guarded
from ...support.strategies import Strategy, finished, take_turns
from .invariants import Difference, abelian_difference, by_alexander_polynomial, by_covers, by_simple_quotients

__all__ = ["is_isomorphic_group"]

Maps = Callable[[], tuple[Sequence[Word], Sequence[Word]]]  # the images of the letters of each group, made on request
Verdict = Maps | Difference

_LIMIT = 10**10  # steps: about twenty seconds
_TURN = 10**6
_STEPS_FOR_A_COSET, _STEPS_FOR_A_COMMUTATOR = 1000, 10**8
_LARGEST_PRIME_POWER = 2000  # a judgement: past this, GAP may take hours on a group of prime power order


def _through(first: TietzeForm, second: TietzeForm) -> tuple[list[Word], list[Word]]:
    """The two forms have the same relators."""
    return list(map(second.spelled_back, first.letters)), list(map(first.spelled_back, second.letters))


def _by_moves(first: Presentation, second: Presentation) -> Strategy[Verdict]:
    """Tietze's moves lead from each group to one presentation, and they are the proof."""
    starts = [each.smallest_form for each in (first, second)]
    walks = [Walk(each.g, each.relators) for each in starts]
    met: list[dict[bytes, tuple[TietzeForm, Walk]]] = [{}, {}]
    runs = [[(start, walk)] for start, walk in zip(starts, walks)]
    for turn in range(2**62):
        for side in (0, 1):
            if turn == 10 and (pruned := without_consequences(starts[side])) != starts[side]:
                runs[side].append((pruned, Walk(pruned.g, pruned.relators)))
            start, walk = runs[side][-1 if turn % 4 else 0]
            before = walk.steps
            met[side] |= dict.fromkeys(names := walk.run(_TURN // 4), (start, walk))
            for name in filter(met[1 - side].__contains__, names):
                forms = [origin.then(TietzeForm(*each.form(name))) for origin, each in (met[0][name], met[1][name])]
                return partial(_through, *forms)
            yield 3 * (walk.steps - before)
    return None


def _as_abelian_groups(first: Presentation, second: Presentation, limit: int) -> Strategy[Verdict]:
    """The abelianisations agree. So if one group is abelian, all turns on whether the other is."""
    yield _TURN
    known = [is_known_abelian(each) for each in (first, second)]
    if not any(known):
        return None
    if not all(known):
        other = (first, second)[known.index(False)]
        form = other.smallest_form
        for x, y in combinations(range(0, 2 * form.g, 2), 2):
            yield (steps := min(limit // 10, _STEPS_FOR_A_COMMUTATOR))
            try:
                if not is_trivial(other, form.spelled_back((x, y, x + 1, y + 1)), max(1, steps)):
                    return "being abelian", known[0], known[1]
            except UndecidedError:
                return None
    return lambda: (_between_abelian(first, second), _between_abelian(second, first))


def _between_abelian(source: Presentation, target: Presentation) -> list[Word]:
    """Match the cyclic factors of the two Smith forms, and return the image of each letter."""

    def factors(presentation: Presentation) -> tuple[list[int], SageMatrix, SageMatrix]:
        g = presentation.g
        sums = [exponent_sums(g, word) for word in presentation.relators]
        diagonal, _, change = matrix(ZZ, sums + [[0] * g] * g).smith_form()
        kept = [x for x in range(g) if diagonal[x, x] != 1]
        back = change.inverse_of_unit().matrix_from_rows(kept)
        return [diagonal[x, x] for x in kept], change.matrix_from_columns(kept), back

    (orders, onto, _), (_, _, back) = factors(source), factors(target)
    shortest = matrix(ZZ, source.g, len(orders), [x % d if d else x for row in onto for x, d in zip(row, orders)])
    images = shortest * back
    require_spellable(int(sum(map(abs, images.list()))), "ask for no certificate")
    return [tuple(2 * x + (k < 0) for x, k in enumerate(row) for _ in range(abs(k))) for row in images]


def _words(source: GapObject, target: GapObject, isomorphism: GapObject) -> list[Word]:
    spelling = target.EpimorphismFromFreeGroup()
    images = (spelling.PreImagesRepresentative(isomorphism.Image(x)) for x in source.GeneratorsOfGroup())
    return [word_from_gap(each, len(target.GeneratorsOfGroup())) for each in images]


def _statistics(group: GapObject) -> list[tuple[int, int]]:
    return sorted((int(each.Representative().Order()), int(each.Size())) for each in group.ConjugacyClasses())


def _in_gap(first: GapObject, second: GapObject) -> Verdict | None:
    order = Integer(first.Size())
    if order != second.Size():
        return "the order", order, Integer(second.Size())
    if (
        libgap.IdGroupsAvailable(order)
        and (numbers := [each.IdGroup().sage() for each in (first, second)])[0] != numbers[1]
    ):
        return "the number in GAP's library of small groups", tuple(numbers[0]), tuple(numbers[1])
    if order > _LARGEST_PRIME_POWER and order.is_prime_power() and not (first.IsAbelian() and second.IsAbelian()):
        values = [_statistics(each.IsomorphismPcGroup().Image()) for each in (first, second)]
        return (
            None if values[0] == values[1] else ("the orders and sizes of the conjugacy classes", values[0], values[1])
        )
    if (found := first.IsomorphismGroups(second)).is_bool():
        return "the finite group, which GAP's IsomorphismGroups tells apart", first, second
    return lambda: (_words(first, second, found), _words(second, first, found.InverseGeneralMapping()))


def _as_finite_groups(first: Presentation, second: Presentation, limit: int) -> Strategy[Verdict]:
    actions: list[Any] = [Infinity if is_known_infinite(each) else None for each in (first, second)]
    cosets = 10**4
    while None in actions and (actions.count(Infinity) < 2) and cosets * _STEPS_FOR_A_COSET <= limit:
        yield cosets * _STEPS_FOR_A_COSET // 4 * (cosets > 10**4)
        actions = [
            faithful_action_within(each, cosets) if known is None else known
            for each, known in zip((first, second), actions)
        ]
        cosets *= 10
    if None in actions or actions.count(Infinity) == 2:
        return None
    with gap_generators_restored():
        groups = [
            None if each is Infinity else libgap.GroupWithGenerators(list(map(gap_permutation, each.lists())))
            for each in actions
        ]
        if None in groups:
            orders = [Infinity if each is None else Integer(each.Size()) for each in groups]
            return "the order", orders[0], orders[1]
        return _in_gap(*groups)


@guarded
def is_isomorphic_group(
    G: GroupLike, H: GroupLike, certificate: bool = False, limit: IntegerLike = None
) -> bool | tuple[bool, tuple[Any, ...]]:
    r"""
    Return whether two groups are isomorphic. Either answer is proved; equal invariants never give ``True``.

    No method can always tell. After ``limit`` steps this raises :class:`UndecidedError`.

    INPUT:

    - ``G``, ``H`` -- free groups, or any :func:`presented_group`
    - ``certificate`` -- (default: ``False``) boolean; whether to return a pair. After ``True`` come the images of the letters
      of ``G``, and those of the letters of ``H`` under the inverse. After ``False`` come an invariant's name and its two values
    - ``limit`` -- (default: `10^{10}`, about twenty seconds) positive integer

    ALGORITHM:

    Random walks by Tietze's moves from both ends, in turns with the homology of covers, the Alexander polynomial and the numbers
    of maps onto simple groups [HR2]_.
    Abelian groups are compared by their invariants. Two finite groups go to GAP as permutations, and the limit does not bound that call.

    .. SEEALSO:: :func:`simplification`, :func:`simple_quotients`, :func:`group_order`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: is_isomorphic_group('<x, y | xyx = yxy>', '<a, b | a^2 = b^3>', certificate=True)
        (True, ([...], [...]))
        sage: is_isomorphic_group(Knots().from_table(3, 1), Knots().from_table(4, 1), certificate=True)
        (False, ('the homology of the classes of subgroups of index 2', [(3, 0)], [(5, 0)]))
    """
    first, second = (presentation_of(presented_group(each)) for each in (G, H))
    limit, covers, quotients = read_limit(limit) or _LIMIT, list[str](), list[str]()
    strategies: list[Strategy[Any]] = [
        _by_moves(first, second),
        by_covers(first, second, covers),
        by_simple_quotients(first, second, quotients),
        _as_finite_groups(first, second, limit),
        _as_abelian_groups(first, second, limit),
        by_alexander_polynomial(first, second),
    ]
    verdict = abelian_difference(first, second) or finished(
        take_turns(strategies, limit), lambda steps: f"comparing the groups: {steps:,} steps of {limit:,}"
    )
    if verdict is None:
        alike = "; ".join(["the abelianisation", *(f"all up to {each}" for each in covers + quotients)])
        raise UndecidedError(
            f"{limit:,} steps found no isomorphism, and no difference in these: {alike}. Pass a larger limit="
        )
    if not certificate or not callable(verdict):
        return (False, verdict) if certificate else callable(verdict)
    with gap_generators_restored():
        there, back = verdict()
    return True, (
        [second.element(word) for word in there[: len(first.generators)]],
        [first.element(word) for word in back[: len(second.generators)]],
    )
