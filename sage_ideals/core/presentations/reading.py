"""Finitely presented groups, and every form in which one may come. Sage's ``==`` on their elements may never end."""

import re
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import lru_cache
from itertools import combinations, count

from sage.categories.commutative_additive_groups import CommutativeAdditiveGroups
from sage.categories.coxeter_groups import CoxeterGroups
from sage.categories.groups import Groups
from sage.categories.rings import Rings
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.free_group import FreeGroup, FreeGroup_class
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.rings.abc import IntegerModRing
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.parent import Parent

from ...support.aliases import GapObject, GroupLike, ListLike, SageGroup, SageGroupElement, Unread
from ...support.arguments import brief, kinds_of
from ...support.facts import Facts, with_facts
from ...support.gap import gap_generators_restored, seed_gap
from ...support.interrupts import guarded
from ...support.plain_parents import plain_label
from ..words.expansion import require_readable
from ..words.free_groups import Names, group_element, read_letters, reader_of, word_from_gap
from ..words.free_words import Word, cyclic_name, inverse, shortlex, times, value_at
from ..words.lists import is_list_in_text
from .kinds import SL2Z_RELATORS
from .own_elements import PresentedPermutationGroup
from .peripheral import Diagram, cusps_of, diagram_of, filling_relators, is_link, is_manifold, link_of
from .texts import looks_like_presentation, read_names, split_presentation
from .tietze import TietzeForm, shortest_form

__all__ = ["peripheral_words", "presented_group", "simplification"]


class OwnGroup:
    """A group of this package on the letters and relators of ``_presented``. Words become its elements."""

    _presented: SageGroup

    def _element(self, word: Word) -> SageGroupElement:
        raise NotImplementedError


class OwnElement:
    _word: Word


def read_relations(names: Names, relations: ListLike) -> list[Word]:
    """Return the relators of words, equations and chains of equations."""
    relators: list[Word] = []
    for relation in relations:
        if not isinstance(relation, str) or is_list_in_text(relation):
            relators.append(read_letters(names, relation))
            continue
        sides = re.split("==?", relation)
        if not all(side.strip() for side in sides):
            raise ValueError(f"an equals sign in {brief(relation.strip())} needs a word on each side")
        *firsts, last = (next(iter(reader_of(names, True).read(side, round_commutators=True))) for side in sides)
        relators += [times(first, inverse(last)) for first in firsts] or [last]
    require_readable(sum(map(len, relators)))
    return relators


def group_on(names: Sequence[str], relators: Iterable[Word]) -> SageGroup:
    free = FreeGroup(tuple(names)) if names else FreeGroup(0)
    return FinitelyPresentedGroup(free, tuple(group_element(free, word) for word in relators))


def _from_text(text: str) -> SageGroup:
    names, relations = split_presentation(text)
    return group_on(names, read_relations(names, relations))


def group_from_gap(group: GapObject) -> SageGroup:
    if not (group.IsGroup() and group.IsFpGroup()):
        raise TypeError(f"{brief(group)} is not a finitely presented group; GAP's IsomorphismFpGroup gives one")
    names = read_names(re.sub(r"\.(?=[0-9]+$)", "", str(letter)) for letter in group.FreeGeneratorsOfFpGroup())
    return group_on(names, [word_from_gap(word, len(names)) for word in group.RelatorsOfFpGroup()])


def _from_coxeter_matrix(matrix: Unread) -> SageGroup:
    nodes = matrix.index_set()
    is_numbered = all(str(node).isdigit() for node in nodes)
    pairs = ((i, j, matrix[u, v]) for (i, u), (j, v) in combinations(enumerate(nodes), 2))
    relators = [*((2 * i, 2 * i) for i in range(len(nodes))), *((2 * i, 2 * j) * int(m) for i, j, m in pairs if m > 0)]
    return group_on([f"s{node if is_numbered else i}" for i, node in enumerate(nodes, 1)], relators)


@lru_cache(maxsize=64)
def _on_points(points: tuple[Hashable, ...], rows: tuple[tuple[int, ...], ...]) -> SageGroup:
    g, letters = len(rows), [libgap.PermList([p + 1 for p in row]) for row in rows]
    relators: list[Word] = [(2 * x,) for x in range(g)]
    if not all(each.IsOne() for each in letters):
        with gap_generators_restored():
            seed_gap(1)  # the same group must get the same relators
            found = libgap.Group(letters).IsomorphismFpGroupByGenerators(letters).Range()
        relators = [word_from_gap(word, g) for word in found.RelatorsOfFpGroup()]
    return PresentedPermutationGroup(group_on([f"x{i}" for i in range(g)], relators), points, rows)


def _from_permutation_group(group: Unread) -> SageGroup:
    letters, degree = [each.gap() for each in group.gens()], len(group.domain())
    rows = tuple(tuple(int(p) - 1 for p in each.ListPerm(max(1, degree)).sage()) for each in letters)
    return _on_points(tuple(map(plain_label, group.domain())) or (1,), rows)


def _from_gap(group: GapObject) -> SageGroup:
    if not group.IsGroup() or group.IsFpGroup():
        return group_from_gap(group)
    if not group.IsPermGroup():
        return to_presented_group(group)
    degree = max(1, int(group.LargestMovedPoint()))
    letters = list(group.GeneratorsOfGroup()) or [group.One()]
    return _on_points(
        tuple(range(1, degree + 1)), tuple(tuple(int(p) - 1 for p in x.ListPerm(degree)) for x in letters)
    )


def to_presented_group(group: SageGroup) -> SageGroup:
    """Any other finite group must first be made to act."""
    from ...groups.finite.concrete_groups import presented_finite_group

    return presented_finite_group(group)


def _is_concrete(data: Unread) -> bool:
    """Of the rings, only the integers modulo n are taken for a group."""
    if not isinstance(data, Parent) or isinstance(data, FinitelyPresentedGroup | FreeGroup_class):
        return False
    if data in Rings():
        return isinstance(data, IntegerModRing) and not isinstance(data, FiniteField)
    return data in Groups() or (data in CommutativeAdditiveGroups() and hasattr(data, "gens"))


@lru_cache(maxsize=64)
def _group_of_link(diagram: Diagram) -> SageGroup:
    # Sage gives the diagram with no crossing no arc, and so no generator.
    if not diagram:
        return group_on(["x0"], [])
    return with_facts(link_of(diagram).fundamental_group(), Facts(has_no_torsion=True))


def _kind_of(data: Unread) -> Callable[[Unread], SageGroup] | None:
    """Return the reader of an object that names a group."""
    if isinstance(data, OwnGroup):
        return lambda group: group._presented
    if is_manifold(data):
        return lambda manifold: presented_group(manifold.fundamental_group())
    kinds = kinds_of(data)
    if "PermutationGroup_generic" in kinds:
        return _from_permutation_group
    if "CoxeterMatrix" in kinds:
        return _from_coxeter_matrix
    if isinstance(data, Parent) and data in CoxeterGroups():
        return lambda group: _from_coxeter_matrix(group.coxeter_matrix())
    if "SL2Z_class" in kinds:
        return lambda _: group_on(["s", "t"], SL2Z_RELATORS)
    if is_link(data):
        return lambda link: _group_of_link(diagram_of(link))
    return to_presented_group if _is_concrete(data) else None


def presented_group(data: GroupLike, filling: ListLike = None, simplified: bool = False) -> SageGroup:
    """
    Return Sage's finitely presented group for a presentation in any form. Whatever takes such a group takes these too.

    ``data`` is a text as below, with ``<>`` or ``⟨⟩``, in LaTeX, or as Magma or SnapPy print
    it; a group of GAP's; SnapPy's ``M.fundamental_group()``; Sage's own group; or an :class:`AutomaticGroup`.
    It may also be a Coxeter matrix or group, on its reflections ``s1, s2, ...``; any finite group of Sage's or
    GAP's, whose generators become ``x0, x1, ...``; a knot or link of Sage's or SnapPy's; SnapPy's manifold; or ``SL2Z``, whose generators become ``s, t``.
    The elements and subgroups of such a group are then read as its words and subgroups.
    A relation is a word, an equation or a chain of them. As in GAP, ``[a, b]`` is
    `a^{-1} b^{-1} a b` and ``a^b`` is `b^{-1} a b`.

    ``filling`` has a slope `(p, q)` or ``None`` for each cusp of :func:`peripheral_words`, and adds the relator `m^p l^q`.

    INPUT:

    - ``data`` -- a text, a group, a Coxeter matrix, a knot, a link or a manifold
    - ``filling`` -- (optional) a slope ``(p, q)`` or ``None`` for each cusp
    - ``simplified`` -- (default: ``False``) boolean; whether to return the group of :func:`simplification`

    .. SEEALSO:: :func:`simplification`, :func:`group_order`, :class:`AutomaticGroup`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: presented_group('<a, b | a^2 = b^3 = 1, [a, b]^4>')
        Finitely presented group < a, b | a^2, b^3, (a^-1*b^-1*a*b)^4 >
        sage: presented_group('Group<x,y | x^y = x^2>')
        Finitely presented group < x, y | y^-1*x*y*x^-2 >
        sage: presented_group(CoxeterMatrix([[1, 5], [5, 1]]))
        Finitely presented group < s1, s2 | s1^2, s2^2, (s1*s2)^5 >
        sage: group_order(presented_group(Knot(BraidGroup(2)([1, 1, 1])), filling=(1, 1)))
        120
    """
    if simplified:
        return simplification(presented_group(data, filling))[0]
    if filling is not None:
        relators, group = filling_relators(data, filling), presented_group(data)
        names = group.free_group().variable_names()
        return group_on(names, [*(read_letters(names, word) for word in group.relations()), *relators])
    if isinstance(data, FinitelyPresentedGroup):
        return data
    if isinstance(data, FreeGroup_class):
        return FinitelyPresentedGroup(data, ())
    if isinstance(data, str):
        return _from_text(data)
    if isinstance(data, GapElement):
        return _from_gap(data)
    if hasattr(data, "num_relators") and hasattr(data, "generators"):
        names = read_names(data.generators())
        return group_on(names, read_relations(names, data.relators(as_int_list=True)))
    if (read := _kind_of(data)) is not None:
        return read(data)
    hint = "; try its fundamental_group()" if hasattr(data, "fundamental_group") else ""
    hint = "; try its as_finitely_presented_group()" if hasattr(data, "as_finitely_presented_group") else hint
    raise TypeError(f"expected a free group or a finitely presented one, not {brief(data)}{hint}")


@guarded
def simplification(G: GroupLike) -> tuple[SageGroup, list[SageGroupElement], list[SageGroupElement]]:
    """
    Return a short presentation of a group, the images in it of the group's letters, and its own letters in the group.

    It has as few letters as are found, and then the shortest relators. Letters that are kept keep their names.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`

    ALGORITHM:

    Tietze's moves, with changes of basis and a short random walk.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: simplification('<a, b, c | c = ab, c^3, a^2>')
        (Finitely presented group < a, c | a^2, c^3 >, [a, a^-1*c, c], [a, c])
    """
    group = presented_group(G)
    names = group.free_group().variable_names() if group.ngens() else ()
    if not names:
        return group, [], []
    form = shortest_form(len(names), [read_letters(names, word) for word in group.relations()])
    if form.g == 1 and min(map(len, form.relators), default=0) == 1:
        return (trivial := group_on([], [])), [trivial.one()] * len(names), []
    # Put the letters in their given order and direction, where they are given ones.
    order = sorted(range(form.g), key=lambda x: shortlex(form.words[x]))
    flips = [len(word) == 1 and word[0] % 2 for word in form.words]
    renamed = tuple((2 * order.index(x) + flips[x],) for x in range(form.g))
    relators = sorted((cyclic_name(value_at(word, renamed)) for word in form.relators), key=shortlex)
    form = form.then(TietzeForm(tuple(relators), renamed, tuple((2 * x + flips[x],) for x in order)))
    fresh = (name for i in count() if (name := f"x{i}") not in names)
    short = group_on([names[word[0] // 2] if len(word) == 1 else next(fresh) for word in form.words], form.relators)
    return (
        short,
        [group_element(short, word) for word in form.letters],
        [group_element(group, word) for word in form.words],
    )


def peripheral_words(data: GroupLike) -> list[tuple[SageGroupElement, SageGroupElement]]:
    """
    Return a meridian and a longitude for each cusp, in the free group on the letters of ``presented_group(data)``.

    ``data`` is a knot or link of Sage's, or a manifold or fundamental group of SnapPy's, which has its own curves.
    The components of a link come in the order of their least edges in ``pd_code()``. A longitude has linking number 0
    with its component. The orientation is SnapPy's: the slope `(1, 1)` on the right-handed trefoil gives Poincaré's sphere.
    On a Klein bottle, SnapPy's two curves generate only half of the cusp's group; give :meth:`Subgroup.cusps` the manifold.

    INPUT:

    - ``data`` -- a knot or link, or a manifold or group of SnapPy's

    EXAMPLES::

        sage: from sage_ideals import *
        sage: peripheral_words(Knot(BraidGroup(2)([1, 1, 1])))
        [(x0, x2*x0*x1*x0^-3)]
    """
    cusps, free = cusps_of(data), presented_group(data).free_group()
    return [(group_element(free, meridian), group_element(free, longitude)) for meridian, longitude in cusps]


def is_presentation(data: object) -> bool:
    """Return whether ``data`` is a whole presented group, and not one of its words or a list of them."""
    if isinstance(data, GapElement):
        return bool(data.IsGroup())
    if isinstance(data, str):
        return looks_like_presentation(data)
    return (
        hasattr(data, "num_relators")
        or isinstance(data, FinitelyPresentedGroup | FreeGroup_class)
        or _kind_of(data) is not None
    )


def read_group(data: GroupLike) -> SageGroup:
    """Return a free group or an automatic one as it is, and anything else as a finitely presented one."""
    if isinstance(data, GapElement) and data.IsGroup() and data.IsFpGroup() and data.One().IsAssocWord():
        data = group_from_gap(data).free_group()
    if not isinstance(data, FreeGroup_class):
        return data if isinstance(data, OwnGroup) else presented_group(data)
    if not data.ngens():
        raise ValueError("the free group needs at least one generator")
    return data
