"""
Where the states of a graph stand.

Distances on the page are made to follow those in the graph, so cycles come out round. Sage's circular
and planar layouts are the starts, and a planar graph that is small enough never gets a crossing.
"""

from collections.abc import Iterable, Mapping, Sequence

import numpy

from ...support import limits
from ...support.aliases import NumPyArray, SageGraph
from ...support.arguments import brief

_EDGE, _CLOSEST = 1.9, 1.25  # in centimetres
_CAREFUL = 60  # states, to which crossings are counted
_POLYHEDRON = 200  # states, to which a planar graph is tried on a sphere
_NAMES = ("circular", "planar", "spring", "tree")


def _points(positions: Mapping[int, Sequence[float]]) -> NumPyArray:
    return numpy.array([complex(*map(float, positions[state])) for state in range(len(positions))])


def _pull(points: NumPyArray, distances: NumPyArray) -> NumPyArray:
    """Return where each point would best stand if the others stayed: one step of stress majorisation."""
    apart = points[:, None] - points
    weights = 1 / numpy.where(distances, distances, numpy.inf) ** 2
    return (weights * (points + distances * apart / (abs(apart) + 1e-9))).sum(1) / weights.sum(1)


def _relaxed(points: NumPyArray, distances: NumPyArray) -> NumPyArray:
    for _ in range(300 if len(points) <= _CAREFUL else 40):
        points = 0.1 * points + 0.9 * _pull(points, distances)
    return points


def _faults(points: NumPyArray, edges: NumPyArray, room: float = 0.2) -> int:
    """Count the crossings, and the states that are within ``room`` of an edge of others."""
    starts, chords = points[edges[:, 0], None], (points[edges[:, 1]] - points[edges[:, 0]])[:, None]
    seen = (points - starts) / chords  # each point, from each edge
    separates = seen.imag[:, edges[:, 0]] * seen.imag[:, edges[:, 1]] < -1e-12
    near = abs((seen - seen.real.clip(0, 1)) * chords) < room
    return int((separates & separates.T).sum() // 2 + near.sum() - 2 * len(edges))


def _untangled(points: NumPyArray, distances: NumPyArray, edges: NumPyArray) -> NumPyArray:
    """Relax a drawing one state at a time, as far as it gains no crossing."""
    for _ in range(40):
        for state, wish in enumerate(_pull(points, distances)):
            before = _faults(points, edges, 0.3), _faults(points, edges, 1e-6)
            for share in (1, 0.3):
                moved = points.copy()
                moved[state] += share * (wish - points[state])
                if _faults(moved, edges, 1e-6) <= before[1] and _faults(moved, edges, 0.3) <= before[0]:
                    points = moved
                    break
    return points


def _seen_through_a_face(graph: SageGraph, solid: NumPyArray, edges: NumPyArray) -> NumPyArray | None:
    """Return a polyhedron's graph as seen through a largest face, if that has no fault. It keeps the symmetry."""
    sphere = solid / (numpy.linalg.norm(solid, axis=1)[:, None] + 1e-9)
    pole = sphere[[state for state, _ in max(graph.faces(), key=len)]].mean(0)
    pole, *across = numpy.linalg.svd(pole[None])[2] * numpy.sign(numpy.linalg.svd(pole[None])[2][0] @ pole)
    turns, angles = (
        numpy.angle(sphere @ across[0] + 1j * (sphere @ across[1])),
        numpy.arccos((-sphere @ pole).clip(-1, 1)),
    )
    # The flatter the projection, the smaller the picture; the steeper, the fewer the crossings.
    for steepness in (0.01, 0.15, 0.25, 0.33, 0.4, 0.45, 0.49):
        points = numpy.tan(steepness * angles) * numpy.exp(1j * turns)
        closest = (abs(points[:, None] - points) + numpy.diag([numpy.inf] * len(points))).min()
        if closest > 1e-3 * abs(points).max() and not _faults(points := points * _CLOSEST / _EDGE / closest, edges):
            return points if abs(points).max() < 1.5 * len(points) ** 0.5 else None
    return None


def _chosen(graph: SageGraph) -> NumPyArray:
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import shortest_path

    n, edges = graph.order(), numpy.array(graph.edges(sort=True, labels=False))
    distances = shortest_path(coo_array((numpy.ones(len(edges)), edges.T), (n, n)).toarray(), directed=False)
    squares = distances**2 - (distances**2).mean(0)
    values, axes = numpy.linalg.eigh(squares.mean(1)[:, None] - squares)
    random = numpy.random.default_rng(0)
    noise = random.normal(size=(12, n)) + 1j * random.normal(size=(12, n))
    scaled = (axes[:, -2:] * (values[-2:].clip(0) / 2) ** 0.5) @ [1j, 1] + 0.05 * noise[0]
    if 12 <= n <= _POLYHEDRON and min(graph.degree()) > 2 and graph.is_planar():
        seen = _seen_through_a_face(graph, axes[:, -3:] * values[-3:].clip(0) ** 0.5, edges)
        if seen is not None:
            return seen
    if n > _CAREFUL:
        return _relaxed(scaled, distances)
    starts = [scaled, _points(graph.layout("circular")), *noise]
    best = min((_relaxed(start, distances) for start in starts), key=lambda points: _faults(points, edges))
    if _faults(best, edges) and graph.is_planar():
        return _untangled(_points(graph.layout("planar")), distances, edges)
    return best


def _spread(points: NumPyArray) -> NumPyArray:
    """Push apart the states whose circles would touch."""
    for _ in range(50):
        apart = points[:, None] - points
        lack = (_CLOSEST - abs(apart)).clip(0) * (1 - numpy.eye(len(points)))
        if lack.max() < 0.05:
            break
        points = points + (0.4 * lack * apart / (abs(apart) + 1e-9)).sum(1)
    return points


def places_of(
    n: int, edges: Iterable[tuple[int, int]], layout: str | None, pos: Mapping[int, Sequence[float]] | None
) -> list[complex]:
    """Return the place of each state, in centimetres. The keys of ``pos`` count from 1."""
    from sage.graphs.graph import Graph

    graph = Graph(
        [range(n), sorted({(min(edge), max(edge)) for edge in edges if edge[0] != edge[1]})],
        format="vertices_and_edges",
    )
    if pos is not None:
        if layout is not None or not isinstance(pos, Mapping) or set(pos) != set(range(1, n + 1)):
            raise ValueError(f"pos must be a dict with a point for each of the vertices 1..{n}, and takes no layout")
        points = _points({int(state) - 1: point for state, point in pos.items()})
    elif layout is not None:
        if layout not in _NAMES:
            raise ValueError(f"unknown layout {brief(layout)}: choose among {', '.join(_NAMES)}")
        points = _points(graph.layout(layout))
    elif n > 1:
        points = _chosen(graph)
        base = points[0] - points.mean()
        points = points * _EDGE * (-abs(base) / base if abs(base) > 0.5 else 1)  # the base goes on the left
        return list(map(complex, _spread(points) if n <= limits.LABELLED else points))
    if n == 1:
        return [0j]
    closest = (abs(points[:, None] - points) + numpy.diag([numpy.inf] * n)).min()
    if not closest:
        raise ValueError("two vertices have the same position")
    return list(map(complex, points * _EDGE / closest))
