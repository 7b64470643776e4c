"""The meridians and longitudes of knots, links and SnapPy's manifolds, as words in the letters of their groups."""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import Any

from ...support.aliases import GroupLike, ListLike, NumPyArray, SageLink, Unread
from ...support.arguments import brief, is_integer, kinds_of, read_list
from ...support.errors import UndecidedError
from ..words.expansion import require_readable
from ..words.free_words import Word, inverse, reduced, shortlex, times, value_at

_TIGHT, _LOOSE = 1e-7, 1e-5  # SnapPy solves in double precision; between these, a number is neither zero nor not

Cusp = tuple[Word, Word]
Diagram = tuple[tuple[int, ...], ...]  # a PD code. Sage's hash of a link computes a braid, which may never end


def is_manifold(data: object) -> bool:
    return hasattr(data, "num_cusps") and hasattr(data, "fundamental_group")


def is_link(data: object) -> bool:
    return "Link" in kinds_of(data)


def diagram_of(link: Unread) -> Diagram:
    if hasattr(link, "pd_code"):
        return tuple(tuple(map(int, crossing)) for crossing in link.pd_code())
    if link.unlinked_unknot_components > (not link.crossings):
        raise ValueError(f"a component of {brief(link)} has no crossing, so that its diagram does not show it")
    return tuple(map(tuple, link.PD_code(min_strand_index=1)))


def link_of(diagram: Diagram) -> SageLink:
    from sage.knots.link import Link

    return Link(list(map(list, diagram)))


def _power(word: Word, exponent: int) -> Word:
    require_readable(len(word) * abs(exponent))
    return (word if exponent > 0 else inverse(word)) * abs(exponent)


@lru_cache(maxsize=64)
def _of_link(diagram: Diagram) -> list[Cusp]:
    """Sage's relators say that an arc is the one before it, conjugated by the arc above to the sign of the crossing."""
    if not diagram:
        return [((0,), ())]
    link = link_of(diagram)
    arc_of = {edge: arc for arc, edges in enumerate(link.arcs(presentation="pd")) for edge in edges}
    ends = {
        arc_of[into]: (arc_of[out], 2 * arc_of[over] + (sign < 0))
        for (into, _, out, over), sign in zip(link.pd_code(), link.orientation())
    }
    cusps, seen = list[Cusp](), set[int]()
    for first in (arc_of[edge] for edge in sorted(arc_of) if arc_of[edge] not in seen):
        arc, own, above = first, {first}, list[int]()
        while arc in ends and (arc != first or not above):
            arc, letter = ends[arc]
            own.add(arc)
            above.append(letter)
        seen |= own
        writhe = sum(-1 if letter & 1 else 1 for letter in above if letter // 2 in own)
        cusps.append(((2 * first,), reduced([*above, *_power((2 * first,), -writhe)])))
    return cusps


def _spelled(numbers: Iterable[int]) -> Word:
    return reduced(2 * abs(x) - 2 + (x < 0) for x in numbers)


def cusps_of(data: Unread) -> list[Cusp]:
    group = data.fundamental_group() if is_manifold(data) else data
    if hasattr(group, "peripheral_curves"):
        curves = group.peripheral_curves(as_int_list=True)
        return [(_spelled(meridian), _spelled(longitude)) for meridian, longitude in curves]
    if not is_link(data):
        raise TypeError(f"cusps need a knot or link, or a manifold or group of SnapPy's, not {brief(data)}")
    return _of_link(diagram_of(data))


def _loops_on_cusp(manifold: Unread, cusp: int) -> list[Word]:
    """Return generators of a cusp's group, by a walk over the corners of the tetrahedra that make it up."""
    originals = list(map(_spelled, manifold.fundamental_group().original_generators(as_int_list=True)))
    manifold._choose_generators(False, False)
    tetrahedra, cusps = manifold._choose_generators_info(), manifold._get_cusp_indices_and_peripheral_curve_data()[0]
    corners = [next((t, v) for t, row in enumerate(cusps) for v in range(4) if row[v] == cusp)]
    paths, loops = {corners[0]: Word()}, set[Word]()
    for t, v in corners:
        for face in (face for face in range(4) if face != v):
            each = tetrahedra[t]
            there = each["neighbors"][face], each["gluings"][face][v]
            path = times(paths[t, v], value_at(_spelled(filter(None, [each["generators"][face]])), originals))
            if there not in paths:
                paths[there] = path
                corners.append(there)
            loops.add(min(loop := times(path, inverse(paths[there])), inverse(loop)))
    return sorted(loops - {()}, key=shortlex)


def _are_open(group: Unread) -> list[bool]:
    """SnapPy's group has the curves of filled cusps too. An open one has two independent parabolics in the holonomy."""
    import numpy

    def array(square: Any, n: int) -> NumPyArray:
        return numpy.array([[complex(square[i, j]) for j in range(n)] for i in range(n)])

    def off_one(word: str) -> NumPyArray:
        """Return the matrix of a word less the identity, up to its sign."""
        square = array(group.SL2C(word), 2) if word else numpy.eye(2)
        return square * (-1 if square.trace().real < 0 else 1) - numpy.eye(2)

    def is_open(meridian: str, longitude: str) -> bool | None:
        m, l = off_one(meridian), off_one(longitude)
        if max(abs(m.trace()), abs(l.trace())) > _LOOSE:
            return False
        is_parabolic = max(abs(m.trace()), abs(l.trace())) < _TIGHT and min(abs(m).max(), abs(l).max()) > _LOOSE
        return True if is_parabolic and abs((numpy.vdot(m, l) / numpy.vdot(m, m)).imag) > _LOOSE else None

    if hasattr(group, "O31") and not any(numpy.linalg.det(array(group.O31(x), 4)).real < 0 for x in group.generators()):
        found = [is_open(*pair) for pair in group.peripheral_curves()]
        if None not in found and all(abs(off_one(word)).max() < _LOOSE for word in group.relators()):
            return list(map(bool, found))
        if len(found) == 1 and (
            group.num_relators() or not group.num_generators()
        ):  # a closed manifold needs as many relators as letters
            return [group.num_relators() < group.num_generators()]
    raise UndecidedError(
        "this group does not show which of its cusps are filled, or are Klein bottles; pass the manifold"
    )


def open_cusps(data: Unread) -> Iterator[tuple[Sequence[Word], bool]]:
    """Yield generators for the group of each cusp that is not filled, and whether they are the two of a torus."""
    for number, (cusp, is_open) in enumerate(zip(cusps := cusps_of(data), _openness(data, len(cusps)))):
        if is_open:
            is_torus = not is_manifold(data) or "torus" in data.cusp_info("topology")[number]
            yield cusp if is_torus else _loops_on_cusp(data, number), is_torus


def _openness(data: Unread, count: int) -> Sequence[bool]:
    if is_link(data):
        return [True] * count
    return data.cusp_info("is_complete") if is_manifold(data) else _are_open(data)


def is_slope(x: object) -> bool:
    return isinstance(x, list | tuple) and len(x) == 2 and all(map(is_integer, x))


def filling_relators(data: GroupLike, filling: ListLike) -> list[Word]:
    cusps, slopes = cusps_of(data), read_list(filling, "slopes")
    slopes = [slopes] if is_slope(slopes) else slopes
    if len(slopes) != len(cusps):
        raise ValueError(f"the filling needs a slope (p, q) or None for each cusp: {len(cusps)}, not {len(slopes)}")
    relators = []
    for (meridian, longitude), slope in zip(cusps, slopes):
        pair = (0, 0) if slope is None else () if is_integer(slope) else read_list(slope, "integers")
        if len(pair) != 2 or not all(map(is_integer, pair)):
            raise TypeError(f"a slope is a pair of integers (p, q), or None, not {brief(slope)}")
        relators.append(reduced(_power(meridian, int(pair[0])) + _power(longitude, int(pair[1]))))
    return list(filter(None, relators))
