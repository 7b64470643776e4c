"""Whether two words are conjugate, in any presented group."""

from collections.abc import Sequence
from operator import methodcaller
from typing import Any

from sage.groups.conjugacy_classes import ConjugacyClass
from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation, kept, presentation_of
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_groups import numbered_letters, word_from_gap
from ...core.words.free_words import Word, exponent_sums, inverse, reduced
from ...core.words.printing import format_word
from ...support.aliases import GroupLike, IntegerLike, SageMatrix, WordLike
from ...support.arguments import brief, read_limit
from ...support.errors import UndecidedError
from ...support.gap import gap_function, gap_generators_restored, seed_gap
from ...support.interrupts import guarded, interruptibly
from ...support.strategies import Strategy, finished, take_turns
from ..automatic.structure import DEFAULT_LIMIT, automatic_forms
from ..finite.finite_groups import faithful_action_within, given_action, is_known_infinite
from ..todd_coxeter.reasons import Reason
from .conjugacy_searches import Verdict, by_covers, by_short_conjugates
from .surfaces import surface_of
from .trivial_words import is_braid_group, is_known_abelian

__all__ = ["are_conjugate"]

Syllables = list[tuple[int, int]]  # letters with their exponents
_STEPS_FOR_A_COSET = 250
_CONJUGATOR = """function(rows, pair)
    local group, found;
    group := GroupWithGenerators(List(rows, row -> PermList(row + 1)));
    found := RepresentativeAction(group, PermList(pair[1] + 1), PermList(pair[2] + 1));
    if found = fail then return fail; fi;
    return PreImagesRepresentative(EpimorphismFromFreeGroup(group), found);
end"""


@kept
def _abelian_coordinates(presentation: Presentation) -> tuple[list[int], SageMatrix]:
    """Return the orders of the cyclic factors of the abelianisation, and each letter of the smallest form in those."""
    g, relators = presentation.smallest_form.g, presentation.smallest_form.relators
    sums = matrix(ZZ, [exponent_sums(g, word) for word in relators] + [[0] * g] * g).echelon_form()[:g]
    diagonal, _, change = sums.smith_form()
    factors = [x for x in range(g) if diagonal[x, x] != 1]
    return [diagonal[x, x] for x in factors], change.matrix_from_columns(factors)


def _in_homology(presentation: Presentation, u: Word, v: Word) -> Reason | None:
    form, (orders, letters) = presentation.smallest_form, _abelian_coordinates(presentation)
    images = matrix(ZZ, [exponent_sums(form.g, form.rewritten(word)) for word in (u, v)]) * letters
    values = tuple(tuple(x % order if order else x for x, order in zip(row, orders)) for row in images)
    figures = {"orders of the factors": tuple(orders), "values": values}
    return None if values[0] == values[1] else Reason("the classes in the abelianisation", figures)


def _cyclic_syllables(word: Word, orders: Sequence[int]) -> tuple[Syllables, Syllables]:
    """Return ``s`` and a ``t`` whose neighbours, also round the end, are different letters, with ``word = s t s^-1``."""

    def least(x: int, k: int) -> int:
        return (k + (orders[x] - 1) // 2) % orders[x] - (orders[x] - 1) // 2 if orders[x] else k

    found: Syllables = []
    for signed in word:
        x = signed // 2
        k = least(x, (-1) ** signed + (found.pop()[1] if found and found[-1][0] == x else 0))
        found += [(x, k)] * bool(k)
    start = 0
    while len(found) - start > 1 and (x := found[start][0]) == found[-1][0]:
        k, start = least(x, found.pop()[1] + found[start][1]), start + 1
        found += [(x, k)] * bool(k)
    return found[:start], found[start:]


def _spelled(syllables: Syllables) -> Word:
    return tuple(2 * x + (k < 0) for x, k in syllables for _ in range(abs(k)))


def _in_free_product(presentation: Presentation, form: TietzeForm, orders: Sequence[int], u: Word, v: Word) -> Verdict:
    (s, first), (t, second) = (_cyclic_syllables(form.rewritten(word), orders) for word in (u, v))
    ours, theirs = ("".join(f"({x} {k})" for x, k in each) for each in (first, second))
    if len(first) != len(second) or (place := (2 * ours).find(theirs)) < 0:
        values = tuple(presentation.element(form.spelled_back(_spelled(each))) for each in (first, second))
        return Reason("the cyclically reduced words, up to rotation", {"values": values})
    return form.spelled_back(reduced(_spelled(s + first[: ours.count("(", 0, place)]) + inverse(_spelled(t))))


def _among_braids(strands: int, u: Word, v: Word) -> Verdict:
    from sage.groups.braid import BraidGroup

    def work() -> list[int] | None:
        first, second = (BraidGroup(strands)(numbered_letters(word)) for word in (u, v))
        found = first.conjugating_braid(second)
        return None if found is None else list(map(int, found.Tietze()))

    if (letters := interruptibly((len(u + v) * strands) ** 2 * 1e-6, work)) is None:
        return Reason("the sets of sliding circuits, after Garside")
    return tuple(2 * (abs(x) - 1) + (x < 0) for x in letters)


def _in_permutations(action: Table, u: Word, v: Word) -> Verdict:
    with gap_generators_restored():
        seed_gap(1)
        found = gap_function(_CONJUGATOR)(action.lists(), [list(action.action(word)) for word in (u, v)])
    if found.is_bool():
        return Reason("the classes in a faithful action, which GAP tells apart", {"degree": action.n})
    return word_from_gap(found, action.g)


def _as_finite_group(presentation: Presentation, u: Word, v: Word, limit: int) -> Strategy[Verdict]:
    action, cosets = presentation.findings.get(_as_finite_group), 10**4
    while action is None and not is_known_infinite(presentation) and cosets * _STEPS_FOR_A_COSET <= limit:
        yield cosets * _STEPS_FOR_A_COSET * 4
        presentation.findings[_as_finite_group] = action = faithful_action_within(presentation, cosets)
        cosets *= 10
    return _in_permutations(action, u, v) if isinstance(action, Table) else None


def _verdict(presentation: Presentation, u: Word, v: Word, limit: int) -> Verdict | None:
    if u == v:
        return ()
    if (action := given_action(presentation)) is not None:
        return _in_permutations(action, u, v)
    if presentation.free_product is not None:
        return _in_free_product(presentation, *presentation.free_product, u, v)
    if (reason := _in_homology(presentation, u, v)) is not None:
        return reason
    if (surface := surface_of(presentation)) is not None:
        if (word := surface.conjugator(*map(surface.form.rewritten, (u, v)))) is None:
            return Reason("the shortest closed curves on the surface, after Dehn")
        return surface.form.spelled_back(word)
    if is_braid_group(presentation):
        return _among_braids(presentation.g + 1, u, v)
    if is_known_abelian(presentation):
        return ()
    strategies = [by_short_conjugates(presentation, form, u, v, limit) for form in automatic_forms(presentation)]
    strategies += [by_covers(presentation, u, v), _as_finite_group(presentation, u, v, limit)]
    return finished(take_turns(strategies, limit), lambda steps: f"seeking a proof: {steps:,} steps of {limit:,}")


class ClassOfElement(ConjugacyClass):
    """Sage's own lists the members to answer these, which an infinite group does not allow."""

    def __contains__(self, x: WordLike) -> bool:
        return x in self._parent and bool(are_conjugate(self._parent, self.representative(), x))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, ConjugacyClass) and other._parent is self._parent and other.representative() in self

    def __hash__(self) -> int:
        return hash(self._parent)

    def __reduce__(self) -> tuple[Any, ...]:
        return methodcaller("conjugacy_class"), (self.representative(),)


@guarded
def are_conjugate(G: GroupLike, u: WordLike, v: WordLike, certificate: bool = False, limit: IntegerLike = None) -> Any:
    r"""
    Return whether two words are conjugate in any :func:`presented_group`. Either answer is proved.

    It always decides in free groups, free products of cyclic groups, surface groups, braid groups, permutation groups, and finite groups
    whose cosets can be listed. No method can always tell; after ``limit`` steps this raises :class:`UndecidedError`.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`
    - ``u``, ``v`` -- words, in any form
    - ``certificate`` -- (default: ``False``) boolean; whether to return a pair. After ``True`` comes a `w` with `w^{-1} u w = v`.
      After ``False`` comes a dict with the ``'reason'``, and any ``'values'`` that differ and ``'subgroup'`` that shows them
    - ``limit`` -- (default: `10^{10}`, about a minute) positive integer; the most steps of the search

    ALGORITHM:

    Cyclic reduction; Dehn's algorithm [LS]_; Sage's for braids; GAP's for permutations. Otherwise a search from both ends among
    the shortest conjugates takes turns with one for a cover in which the closed lifts differ, in length or in homology.

    .. SEEALSO:: :func:`is_trivial_word`, :func:`is_isomorphic_group`, :meth:`Subgroup.is_conjugate`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: are_conjugate('<a, b, c, d | [a,b][c,d]>', 'abc', 'cab')
        True
        sage: are_conjugate('<a, b | a^2, b^3>', 'abaB', 'aBab', certificate=True)
        (True, a*b)
        sage: answer, why = are_conjugate('<a, b | a^2, b^3, (ab)^7>', 'ab', 'abab', certificate=True)
        sage: answer, why['subgroup'].index()
        (False, 9)
    """
    presentation, limit = presentation_of(G), read_limit(limit) or DEFAULT_LIMIT
    words = presentation.read(u), presentation.read(v)
    if (verdict := _verdict(presentation, *words, limit)) is None:
        first, second = (brief(format_word(word, presentation.names)) for word in words)
        raise UndecidedError(
            f"{limit:,} steps found no word that conjugates {first} to {second}, and no finite quotient that tells"
            " them apart; pass a larger limit="
        )
    if isinstance(verdict, Reason):
        return (False, verdict.certificate(presentation)) if certificate else False
    return (True, presentation.element(verdict)) if certificate else True
