"""The Auslander-Reiten quiver as a graph, drawn as the books draw it: each orbit of the translate in a row."""

from __future__ import annotations

from collections import Counter
from typing import Any

from sage.graphs.digraph import DiGraph
from sage.graphs.graph import Graph

from ...support.aliases import SageGraphics
from .knitting import Knitting

Point = tuple[float, float]


def _orbits(knitting: Knitting) -> list[list[int]]:
    """Return each from left to right. One that is a cycle is cut open."""
    later = {left: right for right, left in knitting.translates.items()}
    orbits: list[list[int]] = []
    seen: set[int] = set()
    for start in sorted(
        range(len(knitting.modules)), key=lambda i: (i in knitting.translates, sum(knitting.vectors[i]))
    ):
        orbits.append([])
        member: int | None = start
        while member is not None and member not in seen:
            seen.add(member)
            orbits[-1].append(member)
            member = later.get(member)
    return list(filter(None, orbits))


def _positions(knitting: Knitting) -> dict[int, Point]:
    """An arrow goes one step to the right. A longest path of orbits gives the rows, and the others fit in between."""
    orbits = _orbits(knitting)
    orbit_of = {i: k for k, orbit in enumerate(orbits) for i in orbit}
    pairs = {(orbit_of[i], orbit_of[j]) for i, j in knitting.arrows if orbit_of[i] != orbit_of[j]}
    graph, places, floor = Graph([range(len(orbits)), pairs], format="vertices_and_edges"), dict[int, Point](), 0.0
    for block in graph.connected_components_subgraphs():
        paths = (path for each in block for path in block.shortest_paths(each).values())
        spine = max(paths, key=lambda path: (len(path), sum(len(orbits[k]) for k in path), path))
        own = {i: (2.0 * step, 0.0) for step, i in enumerate(orbits[spine[0]])}
        for k in dict.fromkeys([*spine[1:], *block.breadth_first_search(spine)]):
            if orbits[k][0] in own:
                continue
            arrows = [(j, i, 1) for i, j in knitting.arrows] + [(i, j, -1) for i, j in knitting.arrows]
            links = [(new, own[old], step) for new, old, step in arrows if orbit_of[new] == k and old in own]
            turns = range(len(orbits[k]) if orbits[k][0] in knitting.translates else 1)
            options = Counter(
                (turn, x + step - 2 * ((orbits[k].index(new) - turn) % len(orbits[k])))
                for new, (x, _), step in links
                for turn in turns
            )
            turn, left = max(options, key=lambda option: (options[option], -abs(option[1])))
            row, y = orbits[k][turn:] + orbits[k][:turn], links[0][1][1]
            heights = [float(spine.index(k))] if k in spine else [y + shift / 4 for shift in (0, 2, -2, *range(3, 999))]
            taken = set(own.values())
            height = next(
                h for h in heights if k in spine or not any((left + 2 * s, h) in taken for s in range(len(row)))
            )
            own |= {i: (left + 2 * step, height) for step, i in enumerate(row)}
        least = min(x for x, _ in own.values()), min(y for _, y in own.values())
        places |= {i: (x - least[0], y - least[1] + floor) for i, (x, y) in own.items()}
        floor = max(y for _, y in places.values()) + 1
    return places


class AuslanderReitenQuiver(DiGraph):
    """A ``DiGraph`` that draws its meshes. ``translates`` takes a vertex to that of its translate."""

    translates: dict[str, str] = {}  # noqa: RUF012  (a copy of the graph has none)

    def plot(self, **options: Any) -> SageGraphics:
        from sage.plot.all import Graphics, arrow2d, line2d, text

        places, picture = self.get_pos(), Graphics()
        if not places or set(options) - {"figsize", "title"}:
            return super().plot(**options)
        widths = {vertex: max(map(len, vertex.split("/"))) for vertex in places}  # a layer has a line
        longest, lines = max(widths.values()), 1 + max(vertex.count("/") for vertex in places)
        rise = 0.57 + 0.13 * lines  # inches from one row to the next
        unit, shown = 0.3 + 0.085 * longest, {place: vertex for vertex, place in places.items()}
        gap = {vertex: (0.05 + 0.044 * widths[vertex]) / unit for vertex in places}
        for source, target, label in self.edges(sort=False):
            (x, y), (u, v) = places[source], places[target]
            if (
                u != x + 1 and shown.setdefault((x + 1, v), target) == target
            ):  # where a cycle was cut, a module comes again
                u = x + 1
            elif u != x + 1 and shown.setdefault((u - 1, y), source) == source:
                x = u - 1
            insets = [
                (gap[each] if y == v else min(0.38, (0.14 + 0.05 * each.count("/")) / rise / abs(v - y)))
                / max(1, abs(u - x))
                for each in (source, target)
            ]
            tail, head = ((x + t * (u - x), y + t * (v - y)) for t in (insets[0], 1 - insets[1]))
            picture += arrow2d(tail, head, color="black", width=0.8, arrowsize=1.6, arrowshorten=0)
            picture += (
                text(label, ((x + u) / 2, (y + v) / 2 + 0.15), color="black", fontsize=8) if label else Graphics()
            )
        for right, left in self.translates.items():
            (x, y), (u, _) = places[left], places[right]
            if u == x + 2 and (x + 1, y) not in shown:
                picture += line2d([(x + gap[left], y), (u - gap[right], y)], color="gray", linestyle=":")
        for place, vertex in shown.items():
            color = "black" if places[vertex] == place else "gray"
            picture += text(vertex.replace("/", "\n"), place, color=color, fontsize=7 if "/" in vertex else 9)
        width, height = (max(each) + 1 for each in zip(*places.values()))
        picture.set_axes_range(min(shown)[0] - 0.6, width + 0.6, -0.4, height - 0.6)
        picture._set_extra_kwds(
            {
                "axes": False,
                "figsize": ((width + 1.2) * unit, 0.2 + rise * height),
                "aspect_ratio": "automatic",
                **options,
            }
        )
        picture.set_aspect_ratio("automatic")
        return picture


def quiver_of(knitting: Knitting) -> AuslanderReitenQuiver:
    joint, sharing = "," * (max(map(max, knitting.vectors), default=0) > 9), Counter(knitting.vectors)
    seen, names = Counter[str](), []
    for vector, module in zip(knitting.vectors, knitting.modules):
        name = joint.join(map(str, vector)) if sharing[vector] == 1 else module.loewy_layers()._in_one_line()
        names.append(name + f"#{seen[name] + 1}" * bool(seen[name]))
        seen[name] += 1
    edges = [(names[i], names[j], count if count > 1 else None) for (i, j), count in knitting.arrows.items()]
    quiver = AuslanderReitenQuiver([names, edges], format="vertices_and_edges", name="Auslander-Reiten quiver")
    quiver.set_vertices(dict(zip(names, knitting.modules)))
    quiver.set_pos({names[i]: place for i, place in _positions(knitting).items()})
    quiver.translates = {names[i]: names[j] for i, j in knitting.translates.items()}
    return quiver
