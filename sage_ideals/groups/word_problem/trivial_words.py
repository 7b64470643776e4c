"""Whether a word is the identity, in any presented group."""

from itertools import combinations

from ...core.graphs.stallings import acts_trivially
from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation, kept, presentation_of
from ...core.words.free_groups import numbered_letters
from ...core.words.free_words import Word, root_of
from ...core.words.printing import format_word
from ...support.aliases import GroupLike, IntegerLike, WordLike
from ...support.arguments import brief, read_size
from ...support.interrupts import interruptibly
from ...support.strategies import Strategy
from ..automatic.structure import DEFAULT_LIMIT, Search, automatic_forms
from ..todd_coxeter.enumeration import are_shown_trivial
from .semidecisions import (
    by_cosets,
    by_covers,
    by_recursive_orders,
    by_structure,
    cyclically,
    exponent_lattice,
    first_verdict,
    same_relators,
)

__all__ = ["is_trivial_word"]

_COSETS_FOR_COMMUTATORS = 10**4  # a few milliseconds


@kept
def is_braid_group(presentation: Presentation) -> bool:
    pairs = combinations(range(0, 2 * presentation.g, 2), 2)
    relators = [(x, y, x, y + 1, x + 1, y + 1) if y == x + 2 else (x, y, x + 1, y + 1) for x, y in pairs]
    return same_relators(presentation.relators, relators) if len(relators) == len(presentation.relators) else False


def _is_trivial_braid(strands: int, word: Word) -> bool:
    from sage.groups.braid import BraidGroup

    seconds = (len(word) * strands) ** 2 * 1e-7
    return interruptibly(seconds, lambda: bool(BraidGroup(strands)(numbered_letters(word)).is_one()))


def _coxeter_matrix(presentation: Presentation) -> list[list[int]] | None:
    entries = [[-1] * presentation.g for _ in range(presentation.g)]
    for root, exponent in (root_of(tuple(x // 2 for x in word)) for word in presentation.relators):
        if len(root) > 2 or entries[root[0]][root[-1]] > 0 or (exponent != 2 if len(root) == 1 else exponent == 1):
            return None
        entries[root[0]][root[-1]] = entries[root[-1]][root[0]] = 1 if len(root) == 1 else exponent
    return entries if all(row[x] == 1 for x, row in enumerate(entries)) else None


def _by_reflections(entries: list[list[int]], word: Word) -> Strategy[bool]:
    """Tits's representation is faithful. It costs more to set up than most words need."""
    from sage.combinat.root_system.coxeter_group import CoxeterGroup

    yield 2 * 10**7
    group = CoxeterGroup(entries)
    value, reflections = group.one(), list(group.simple_reflections())
    for signed in word:
        value *= reflections[signed // 2]
        yield 10**4 * len(entries)
    return bool(value.is_one())


def is_trivial(presentation: Presentation, word: Word, limit: int = DEFAULT_LIMIT) -> bool:
    if rows := presentation.facts.faithful_rows:
        return acts_trivially(Table([p for row in rows for p in row], len(rows)), word)
    form = (forms := automatic_forms(presentation))[0]
    if not (short := cyclically(form.rewritten(word))) or not form.relators:
        return not short
    for each in forms:
        if (known := Search.proved(presentation, each)) is not None:
            return not known.normal_form(each.rewritten(word))
    if exponent_lattice(form.g, form.relators) != exponent_lattice(form.g, [*form.relators, short]):
        return False
    if is_braid_group(presentation):
        return _is_trivial_braid(presentation.g + 1, word)
    strategies = {
        "an automatic structure": by_structure(presentation, forms[-1], forms[-1].rewritten(word), limit),
        "finite quotients and their homology": by_covers(form, [], short),
        "rewriting in recursive orders": by_recursive_orders(form, short, limit),
        "coset enumeration": by_cosets(form, [], short, limit),
    }
    if len(forms) > 1:
        strategies["one on fewer letters"] = by_structure(presentation, form, short, limit)
    if entries := _coxeter_matrix(presentation):
        strategies["reflections"] = _by_reflections(entries, word)
    return first_verdict(strategies, limit, f"whether {brief(format_word(word, presentation.names))} is trivial")


@kept
def is_known_abelian(presentation: Presentation) -> bool:
    """Return ``True`` if a short search shows that the letters commute."""
    form = presentation.smallest_form
    if form.g * (form.g - 1) // 2 > len(form.relators) or presentation.is_locally_quasiconvex:
        return form.g <= 1
    commutators = [(x, y, x + 1, y + 1) for x, y in combinations(range(0, 2 * form.g, 2), 2)]
    return are_shown_trivial(form.g, form.relators, commutators, _COSETS_FOR_COMMUTATORS)


def is_trivial_word(G: GroupLike, w: WordLike, limit: IntegerLike = None) -> bool:
    r"""
    Return whether a word is the identity in any :func:`presented_group`. Either answer is proved.

    No method can always tell. After ``limit`` steps, by default `10^{10}` or about a minute, this raises :class:`UndecidedError`.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`
    - ``w`` -- a word, in any form
    - ``limit`` -- (optional) positive integer; the most steps of the search

    ALGORITHM:

    These take turns: the search for an automatic structure, rewriting in recursive path orders, coset enumeration,
    and the actions and homology of subgroups of small index. Braids and Coxeter groups have Sage's normal forms too.

    .. SEEALSO:: :class:`AutomaticGroup`, :func:`are_conjugate`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: trefoil = '<a, b | aba = bab>'
        sage: is_trivial_word(trefoil, '[a,b]'), is_trivial_word(trefoil, '[(ab)^3,a]')
        (False, True)
        sage: is_trivial_word('<a, b | abA = b^2>', '[b,Aba]')   # this group is not automatic
        True
    """
    presentation = presentation_of(G)
    return is_trivial(
        presentation, presentation.read(w), DEFAULT_LIMIT if limit is None else read_size(limit, "limit", 1)
    )
