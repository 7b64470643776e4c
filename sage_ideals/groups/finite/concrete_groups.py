"""Any finite group of Sage's or GAP's as permutations, and so as a presented group that reads its elements."""

from collections.abc import Sequence
from functools import cached_property, lru_cache
from hashlib import sha256
from itertools import accumulate
from typing import Any

from sage.categories.groups import Groups
from sage.combinat.permutation import Permutation
from sage.groups.libgap_wrapper import ElementLibGAP, ParentLibGAP
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.groups.perm_gps.permgroup import PermutationGroup
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.sets.recursively_enumerated_set import RecursivelyEnumeratedSet
from sage.structure.element import Element, Matrix, parent

from ...core.presentations.own_elements import PresentedPermutationGroup
from ...core.presentations.reading import presented_group
from ...core.words.free_words import Word
from ...support import limits
from ...support.aliases import SageGroup, SageGroupElement, WordLike
from ...support.arguments import brief, kinds_of
from ...support.gap import gap_generators_restored, seed_gap
from .finite_images import on_vectors, over_residues, reduced_faithfully
from .group_elements import additive_generators, matrix_of, over_rationals

_WAY_ROUND = "take a permutation group"


def _generators(G: SageGroup) -> list[SageGroupElement]:
    """Where Sage knows none, take each element that the earlier ones do not generate."""
    if G not in Groups():
        return additive_generators(G) or list(G.gens())
    if hasattr(G, "gens"):
        return list(G.gens())
    if hasattr(G, "cartesian_factors"):
        factors = G.cartesian_factors()
        ones = [each.one() for each in factors]
        return [G((*ones[:i], x, *ones[i + 1 :])) for i, each in enumerate(factors) for x in _generators(each)]
    limits.require(G.cardinality(), limits.VECTORS, "elements to search for generators", _WAY_ROUND)
    found: list[SageGroupElement] = []
    reached = {G.one()}
    for x in G:
        if x not in reached:
            found.append(x)
            reached = set(RecursivelyEnumeratedSet(reached, lambda y: [y * z for z in found]))
    return found


def _in_numbering(rows: Sequence[Sequence[int]], longer: Sequence[Sequence[int]]) -> list[int]:
    """Return the last of ``longer``. With one more member, each orbit begins at the same point but is met in another order."""
    ours: dict[int, int] = {}
    for start in range(1, len(rows[0]) + 1):
        waiting = [] if start in ours else [ours.setdefault(start, start)]
        for point in waiting:
            for row, other in zip(rows, longer):
                waiting += [] if other[point - 1] in ours else [other[point - 1]]
                ours[other[point - 1]] = row[ours[point] - 1]
    return [ours[longer[-1][point - 1]] for point in sorted(ours, key=ours.__getitem__)]


def identity_of(G: SageGroup) -> SageGroupElement:
    """A subgroup of an ``AbelianGroup`` fails to give its own."""
    G = G.ambient_group() if "AbelianGroup_subgroup" in kinds_of(G) else G
    return G.one() if G in Groups() else G.zero()


class ConcreteGroup:
    """One of Sage's groups. ``on_points`` is the presented group on its ``letters``."""

    def __init__(self, G: SageGroup) -> None:
        if not G.is_finite():
            raise TypeError(f"{brief(G)} is infinite; give a presentation of it")
        self._group, self._adds = G, G not in Groups()
        self._one = identity_of(G)
        self.letters = _generators(G) or [self._one]

    def _as_permutations(self, members: Sequence[SageGroupElement]) -> list[list[int]]:
        """Return the images of the points from 1 in a faithful action. The members generate the group."""
        G = self._group
        if hasattr(G, "gens_orders"):
            orders = members[0].parent().gens_orders()  # the generators of a subgroup lie in the whole group
            starts = list(accumulate(orders, initial=1))
            shifts = (zip(starts, x.exponents(), orders) for x in members)
            return [[at + (i + k) % n for at, k, n in each for i in range(n)] or [1] for each in shifts]
        if self._adds or not hasattr(self._one, "matrix"):
            limits.require(G.cardinality(), limits.VECTORS, "elements to permute", _WAY_ROUND)
            name = str if self._adds else lambda x: x  # vectors have no hash
            elements = list(G)
            numbers = {name(x): number for number, x in enumerate(elements, 1)}
            return [[numbers[name(y + x if self._adds else y * x)] for y in elements] for x in members]
        matrices = [matrix_of(x) for x in members]
        rows = on_vectors(
            over_residues(matrices) or reduced_faithfully(over_rationals(matrices) or matrices), 1, _WAY_ROUND
        )
        return [[point + 1 for point in row] for row in rows]

    @cached_property
    def _rows(self) -> list[list[int]]:
        return self._as_permutations(self.letters)

    @cached_property
    def on_points(self) -> SageGroup:
        is_own = isinstance(self._one, PermutationGroupElement)
        return presented_group(self._group if is_own else PermutationGroup(self._rows, canonicalize=False))

    def _permutation(self, x: SageGroupElement) -> Any:
        if isinstance(self._one, PermutationGroupElement):
            return x
        return Permutation(_in_numbering(self._rows, self._as_permutations([*self.letters, x])))

    def word_of(self, x: SageGroupElement) -> Word:
        return self.on_points._word_of(self._permutation(x))

    def _member(self, x: WordLike) -> SageGroupElement | None:
        G = self._group
        if not isinstance(x, Element) or isinstance(x, GapElement):
            return None
        if "AbelianGroup_subgroup" in kinds_of(parent(x)):  # its own elements are in a basis that Sage has forgotten
            return None
        if "AbelianGroup_subgroup" in kinds_of(G):
            return x if parent(x) is G.ambient_group() and x in G else None
        if isinstance(G, MatrixGroup_base) and isinstance(parent(x), MatrixGroup_base):
            x = matrix_of(x)
        is_alike = isinstance(x, Matrix) and isinstance(G, MatrixGroup_base) and x.dimensions() == (G.degree(),) * 2
        return G(x) if parent(x) is G or ((is_alike or G.has_coerce_map_from(parent(x))) and x in G) else None

    def read(self, x: WordLike) -> Word | None:
        """Return ``None`` for what is no element."""
        return None if (member := self._member(x)) is None else self.word_of(member)

    def _names(self) -> list[str]:
        return [str(matrix_of(x).list() if isinstance(self._group, MatrixGroup_base) else x) for x in self.letters]

    @cached_property
    def presented(self) -> SageGroup:
        """Its points are named after the letters, so that two groups that act alike are still told apart."""
        plain, mark = self.on_points, sha256(" ".join(self._names()).encode()).hexdigest()[:12]
        group = PresentedPermutationGroup(plain._plain, tuple((mark, p) for p in plain._points), plain._rows)
        group._readers.append(self.read)
        return group


class _OfGap(ConcreteGroup):
    def __init__(self, G: SageGroup) -> None:
        self._group = self._one = G = G if isinstance(G, GapElement) else G.gap()
        if G.IsSubgroupFpGroup() or not G.IsFinite():
            raise TypeError(f"{brief(G)} is not a finitely presented group; GAP's IsomorphismFpGroup gives one")
        self.letters = list(G.GeneratorsOfGroup()) or [G.One()]
        with gap_generators_restored():
            seed_gap(1)
            self._map = G.IsomorphismPermGroup()

    def _as_permutations(self, members: Sequence[SageGroupElement]) -> list[list[int]]:
        degree = max(1, int(self._map.Range().LargestMovedPoint()))
        return [self._map.ImageElm(x).ListPerm(degree).sage() for x in members]

    def _permutation(self, x: SageGroupElement) -> Any:
        return Permutation(self._as_permutations([x])[0])

    def _member(self, x: WordLike) -> SageGroupElement | None:
        x = x.gap() if isinstance(x, ElementLibGAP) else x
        is_alike = isinstance(x, GapElement) and libgap.IsIdenticalObj(x.FamilyObj(), self.letters[0].FamilyObj())
        return x if is_alike and x in self._group else None


@lru_cache(maxsize=64)
def _concrete(held: "_ByIdentity") -> ConcreteGroup:
    G = held.group
    is_gaps = isinstance(G, GapElement | ParentLibGAP) and not isinstance(G, MatrixGroup_base)
    return _OfGap(G) if is_gaps else ConcreteGroup(G)


class _ByIdentity:
    """Equal groups may have different generators, and GAP's have no hash."""

    def __init__(self, group: SageGroup) -> None:
        self.group = group

    def __hash__(self) -> int:
        return id(self.group)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ByIdentity) and self.group is other.group


def presented_finite_group(G: SageGroup) -> SageGroup:
    return _concrete(_ByIdentity(G)).presented
