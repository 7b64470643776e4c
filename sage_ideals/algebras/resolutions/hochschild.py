"""
Hochschild's cohomology, as Ext over the enveloping algebra.

It changes neither over a larger field nor with the basic algebra. So the projective bimodules are Ae x fA, for the
idempotents e and f of a quiver.
"""

from ...core.linear.vectors import Vector, combine
from .finite_algebra import Arrow, BasicForm, FiniteAlgebra
from .minimal_resolution import BasicResolution
from .sparse import Spun
from .splitting_fields import split_form


def bimodule_resolution(given: FiniteAlgebra) -> BasicResolution:
    """Return that of the algebra as a bimodule."""
    structure = split_form(given)
    basic, one, v = structure.basic, structure.one, len(structure.vertices)
    # A basis vector is the number of its projective module and its own. An arrow from s to t takes P_t into P_s.
    on_the_left = [
        basic[t].images(basic[s].move({0: one}, a), basic[s].move) for a, (s, t, _) in enumerate(structure.arrows)
    ]
    moves = [(a, is_left, u) for a in range(len(structure.arrows)) for is_left in (False, True) for u in range(v)]
    arrows = [
        Arrow(t * v + u, s * v + u) if is_left else Arrow(u * v + s, u * v + t)
        for a, is_left, u in moves
        for s, t, _ in [structure.arrows[a]]
    ]
    leaving: dict[int, list[tuple[int, int]]] = {vertex: [] for vertex in range(v * v)}
    for number, arrow in enumerate(arrows):
        leaving[arrow.source].append((number, arrow.target))

    def moved(key: tuple[int, int], number: int) -> Vector:
        (t, i), (a, is_left, _) = key, moves[number]
        s, row = (structure.arrows[a].source, on_the_left[a][i]) if is_left else (t, basic[t].action[a].get(i, {}))
        return {(s, j): x for j, x in row.items()}

    def move_in_algebra(vector: Vector, number: int) -> Vector:
        return combine(vector, {key: moved(key, number) for key in vector})

    def move_in_product(vector: Vector, number: int) -> Vector:
        if moves[number][1]:
            return combine(vector, {(p, q): {(r, q): x for r, x in moved(p, number).items()} for p, q in vector})
        return combine(vector, {(p, q): {(p, r): x for r, x in moved(q, number).items()} for p, q in vector})

    generators = ((s * v + t, {((s, 0), (t, 0)): one}) for s in range(v) for t in range(v))
    projectives = [Spun(structure.arithmetic, [each], leaving, move_in_product) for each in generators]
    algebra = Spun(structure.arithmetic, [(s * v + s, {(s, 0): one}) for s in range(v)], leaving, move_in_algebra)
    return BasicResolution(BasicForm(structure.arithmetic, arrows, projectives, structure.basic_form.is_dense), algebra)
