"""The order of a presented group, and a finite one as permutations."""

from collections.abc import Sequence
from itertools import accumulate
from math import prod
from typing import Any, cast

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...core.graphs.conjugacy import whole_group
from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation, kept, presentation_of
from ...core.presentations.reading import presented_group
from ...core.words.free_words import Word
from ...support.aliases import GroupLike, IntegerLike, SageGroup, SageInteger
from ...support.arguments import brief, read_limit
from ...support.errors import UndecidedError
from ...support.gap import gap_function, gap_generators_restored, seed_gap
from ...support.interrupts import guarded
from ..homology.invariants import abelianisation
from ..low_index.covers import classes_of_index, largest_index
from ..todd_coxeter.enumeration import coset_enumeration, default_limit, order_of_group, order_with_reason
from ..todd_coxeter.infinite_groups import theorem_on_relators
from ..todd_coxeter.reasons import InfiniteIndex, Reason
from .finite_images import in_permutation_group
from .small_actions import small_faithful_action
from .torsion import is_plainly_infinite

__all__ = ["group_order", "permutation_group"]

_SMALLER = """function(rows, order)
    local letters, group, map;
    letters := List(rows, row -> PermList(row + 1));
    group := Group(letters);
    SetSize(group, order);
    map := SmallerDegreePermutationRepresentation(group);
    letters := List(letters, x -> ImageElm(map, x));
    return List(letters, x -> ListPerm(x, Maximum(1, LargestMovedPoint(letters))) - 1);
end"""
_CLOSURE = """function(letters, members)
    local group, closure;
    group := Group(List(letters, row -> PermList(row + 1)));
    closure := NormalClosure(group, SubgroupNC(group, List(members, row -> PermList(row + 1))));
    return List(GeneratorsOfGroup(closure), x -> ListPerm(x, Length(letters[1])) - 1);
end"""
_ORDER = "rows -> Size(Group(List(rows, row -> PermList(row + 1))))"
_SHRUNK_IN_GAP = 20_000  # points. A judgement: on more, GAP takes longer to lower the degree than that saves
_DESCRIBED_POINTS = 300  # a judgement: GAP finds the order of a group of this degree at once
_LARGEST_REGULAR = 4 * 10**6  # above the order of Coxeter's E7, the largest in benchmarks/groups/cosets.py


def sage_group(action: Table, generators: int) -> SageGroup:
    """Return the permutation group on the first letters of an action, in their order."""
    from sage.groups.perm_gps.permgroup import PermutationGroup

    rows = [[p + 1 for p in action.row(x)] for x in range(generators)]
    return PermutationGroup(rows, canonicalize=False, domain=range(1, action.n + 1))


@guarded
def order_in_gap(rows: list[list[int]]) -> SageInteger:
    return gap_function(_ORDER)(rows).sage()


def regular_table(presentation: Presentation, limit: int | None = None) -> Table:
    try:
        return coset_enumeration(presentation, [], limit)
    except InfiniteIndex:
        raise ValueError("the group is infinite; Homomorphisms finds its finite quotients") from None


@kept
def is_known_infinite(presentation: Presentation) -> bool:
    """Return ``True`` where a glance at the relators proves it."""
    form = presentation.smallest_form
    if len(form.relators) < form.g or any(map(presentation.recognised, (is_plainly_infinite, theorem_on_relators))):
        return True
    return presentation.free_product is not None and sum(order != 1 for order in presentation.free_product[1]) > 1


def regular_table_within(presentation: Presentation, limit: int) -> Table | None:
    """Return the regular action, if ``limit`` cosets show the group to be finite, and it is not too large."""
    try:
        order = order_of_group(presentation, limit, tries_automata=False)
    except UndecidedError:
        return None
    is_small = order is not None and order <= min(_LARGEST_REGULAR, default_limit(presentation.g))
    return regular_table(presentation) if is_small else None


def given_action(presentation: Presentation) -> Table | None:
    """Return the permutations that the group was made from, if any."""
    rows = presentation.facts.faithful_rows
    return Table([p for row in rows for p in row], presentation.g) if rows else None


@guarded
def cosets_in_action(action: Table, words: Sequence[Word], is_normal: bool = False) -> Table:
    """Return the table of a subgroup, or of its normal closure. Relators that GAP has found make an enumeration slow."""
    letters, members = action.lists(), [list(action.action(word)) for word in words]
    return in_permutation_group(letters, gap_function(_CLOSURE)(letters, members).sage() if is_normal else members)


def faithful_action_within(presentation: Presentation, limit: int) -> Table | None:
    if (action := given_action(presentation)) is not None:
        return action
    return None if (regular := regular_table_within(presentation, limit)) is None else _smaller_action(regular)


def _smaller_action(regular: Table) -> Table:
    action = small_faithful_action(regular)
    if not 1 < action.n <= _SHRUNK_IN_GAP:
        return action
    with gap_generators_restored():
        seed_gap(1)
        rows = gap_function(_SMALLER)(action.lists(), regular.n).sage()
    return min(action, Table([int(p) for row in rows for p in row], action.g), key=len)


def _what_is_known(presentation: Presentation, cosets: int) -> str:
    """Search the subgroups of one index after another, for a small part of the time that so many cosets have taken."""
    form, steps, covers, reached = presentation.smallest_form, 10**7 + 50 * cosets, list[Table](), 1
    factors = abelianisation(whole_group(form.g), form.relators).invariant_factors()
    for n in range(2, largest_index(form) + 1):
        found = []
        for spent, cover in classes_of_index(form, n):
            found += [cover] * (cover is not None)
            if (steps := steps - spent) < 0 or n * len(found) > _DESCRIBED_POINTS:
                break
        if steps < 0 or sum(each.n for each in covers) + n * len(found) > _DESCRIBED_POINTS:
            break
        covers, reached = covers + cast(list[Table], found), n
    starts = list(accumulate((each.n for each in covers), initial=0))
    rows = [[start + point for start, each in zip(starts, covers) for point in each.row(x)] for x in range(form.g)]
    order = max(order_in_gap(rows) if covers else 1, prod(factors))
    indices = brief(sorted(each.n for each in covers), 100)
    subgroups = (
        f"its classes of proper subgroups have the indices {indices}, and there is no other"
        if covers
        else "it has no proper subgroup"
    )
    return (
        f"The abelianisation is {' x '.join(f'C{each}' for each in factors) or 'trivial'}; the largest finite quotient found"
        f" has order {order:,}; and up to index {reached}, {subgroups}"
    )


def group_order(G: GroupLike, limit: IntegerLike = None, certificate: bool = False) -> Any:
    """
    Return the order of any :func:`presented_group`, or ``Infinity`` where that is proved.

    Past ``limit`` cosets this raises :class:`UndecidedError`. They are those of a cyclic subgroup, so the order may be larger.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`
    - ``limit`` -- (optional) positive integer; the most cosets that are held at once
    - ``certificate`` -- (default: ``False``) boolean; whether to return a pair: the order, and a dict with the ``'reason'`` and
      what that rests on. Any ``'relators'`` there present the group on its ``'letters'``

    ALGORITHM:

    Todd and Coxeter's enumeration of the cosets of a cyclic subgroup, with the exponents kept [Sims]_.
    Proofs of infinity take turns with it: generalised triangle groups [BMS]_, small cancellation [LS]_, the homology of small covers,
    of their cores and down their derived series, the inequality of Golod and Shafarevich there [Newman]_, and an automatic structure.

    .. SEEALSO:: :func:`permutation_group`, :func:`is_trivial_word`, :func:`is_isomorphic_group`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: group_order('<a, b | a^2, b^3, (ab)^7, [a,b]^10, [a,Babab]^6>')
        175560
        sage: group_order('<a, b | a^101, b^103, (ab)^107>')
        +Infinity
        sage: _, why = group_order('<a, b | a^2, b^3, (ab)^6>', certificate=True); why['reason']
        'a generalised triangle group (Baumslag, Morgan and Shalen)'
        sage: group_order('<a, b | a^2, b^3, (ab)^5>', certificate=True)[1]
        {'generator': a*b, 'index': 12, 'order of the generator': 5, 'reason': 'the cosets of a cyclic subgroup'}
    """
    presentation, limit = presentation_of(presented_group(G)), read_limit(limit)
    rows = presentation.facts.faithful_rows
    try:
        if rows:
            reason = Reason("a faithful action", {"degree": len(rows[0])}, order=order_in_gap(list(map(list, rows))))
        else:
            reason = order_with_reason(presentation, limit)
    except UndecidedError as error:
        raise UndecidedError(
            f"{error}. {_what_is_known(presentation, limit or default_limit(presentation.g))}"
        ) from None
    order = Infinity if reason.order is None else Integer(reason.order)
    return (order, reason.certificate(presentation)) if certificate else order


@guarded
def permutation_group(G: GroupLike, limit: IntegerLike = None) -> SageGroup:
    """
    Return a finite :func:`presented_group` as a permutation group of small degree, whose generators are the images of the letters.

    The degree need not be the least. The order must be at most ``limit``, as for :class:`Subgroup`.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`
    - ``limit`` -- (optional) positive integer; the most cosets that are held at once

    .. SEEALSO:: :func:`group_order`, :func:`simple_quotients`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: P = permutation_group('<a, b | a^2, b^3, (ab)^7, [a,b]^4>')
        sage: P.order(), P.degree() <= 8, [x.order() for x in P.gens()]
        (168, True, [2, 3])
    """
    presentation = presentation_of(presented_group(G))
    return sage_group(_smaller_action(regular_table(presentation, read_limit(limit))), len(presentation.generators))
