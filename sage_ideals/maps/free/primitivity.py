"""The primitivity rank of a word, in its group and over a finite field. Neither is computed from the other."""

from sage.arith.misc import divisors, sigma
from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...algebras.ideals.ideal import RightIdeal, all_right_ideals
from ...core.graphs.folding import canonical
from ...core.graphs.path_question import PathQuestion, listed_by
from ...core.graphs.quotient_walk import walk_through_graphs
from ...core.graphs.whitehead import move_at_cut_vertex, shorten
from ...core.words.free_groups import numbered_letters
from ...core.words.free_words import Word, inverse, require_spellable, root_of, split_conjugate, times
from ...groups.subgroups.subgroup import Subgroup, all_subgroups
from ...support import limits
from ...support.aliases import SageField, SageFreeGroup, SageInteger, WordLike
from ...support.fields import scalars_of
from ...support.interrupts import guarded
from .fixed_points import linear_walk
from .word_orbits import word_in_group

__all__ = ["critical_extensions", "primitivity_rank"]


def _critical_subgroups(F: SageFreeGroup, word: Word) -> list[Subgroup]:
    family, g, (stalk, cycle) = all_subgroups(F), F.ngens(), split_conjugate(word)

    def is_primitive(letters: Word, rank: int) -> bool:
        return shorten(letters, rank, move_at_cut_vertex)[0].size() == 1

    if not cycle:
        return [family._generated([])]
    root, exponent = root_of(cycle)
    if exponent > 1:  # the cyclic subgroups that hold a power are known, so its length does not matter
        require_spellable(len(root) * sigma(exponent), "primitivity_rank needs no list")
        powers = sorted((family._generated([root * d]) for d in divisors(exponent)[:-1]), key=lambda H: tuple(H._table))
        return [H.conjugate(numbered_letters(inverse(stalk))) for H in powers]
    for rank in () if is_primitive(cycle, g) else range(1, g + 1):
        tables = listed_by(walk_through_graphs, PathQuestion((cycle,), g, most_rank=rank, only_critical=True))
        subgroups = family._elements(sorted((canonical(table, g) for table in tables), key=tuple))
        if found := [H for H in subgroups if not is_primitive(H._tree.in_basis(cycle), rank)]:
            return [H.conjugate(numbered_letters(inverse(stalk))) for H in found]
    return []


def _critical_ideals(F: SageFreeGroup, word: Word, K: SageField) -> list[RightIdeal]:
    scalars, g, (stalk, cycle) = scalars_of(K), F.ngens(), split_conjugate(word)
    scalars.finite_order("the primitivity rank over a field")
    family, one = all_right_ideals(F.algebra(K)), K.one()
    if not cycle:
        return [family._generated([])]

    def ideal_of(ordinals: list[int]) -> RightIdeal:
        """Return the ideal of the linear relations among the prefixes."""
        trail = matrix(K, len(cycle) + 1, list(map(scalars.element, ordinals)))
        return family._generated(
            [{times(stalk, cycle[:i]): x for i, x in enumerate(row) if x} for row in trail.left_kernel_matrix()]
        )

    for rank in range(1, g + 1):
        if len(cycle) > limits.WALKED_LINEARLY and rank == 1:
            augmentation = family._generated([{(2 * x,): one, (): -one} for x in range(g)])
            if family._generated([{cycle: one, (): -one}]).is_free_factor(augmentation):
                break
        if found := listed_by(linear_walk(K, cycle), PathQuestion((cycle,), g, most_rank=rank, only_critical=True)):
            return list(map(ideal_of, found))
    return []


@guarded
def critical_extensions(w: WordLike, field: SageField = None) -> list[Subgroup] | list[RightIdeal]:
    r"""
    Return the subgroups of least rank in which a word lies and is not primitive [PP]_.

    With a finite ``field``, return the proper right ideals of least rank in which `w - 1` lies and is not primitive [EPS2]_.

    INPUT:

    - ``w`` -- a word, in any form
    - ``field`` -- (optional) a finite field, for ideals in place of subgroups

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: critical_extensions(a^4)
        [Subgroup <a> of infinite index, Subgroup <a^2> of infinite index]
        sage: len(critical_extensions(a^4, GF(3)))
        6
    """
    F, word = word_in_group(w)
    return _critical_subgroups(F, word) if field is None else _critical_ideals(F, word, field)


def primitivity_rank(w: WordLike, field: SageField = None) -> SageInteger:
    r"""
    Return the rank of the :func:`critical_extensions`: infinity for a primitive word, and 0 for the identity.

    INPUT:

    - ``w`` -- a word, in any form
    - ``field`` -- (optional) a finite field, for ideals in place of subgroups

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: primitivity_rank(a^2*b^3), primitivity_rank(a^2*b^3, GF(2)), primitivity_rank(a^2*b)
        (2, 2, +Infinity)
    """
    if field is None and root_of(split_conjugate(word_in_group(w)[1])[1])[1] > 1:
        return Integer(1)
    critical = critical_extensions(w, field)
    return critical[0].rank() if critical else Infinity
