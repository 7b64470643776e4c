"""The way between our matrices and Sage's ``QuiverRep``."""

from itertools import accumulate
from typing import Any

from sage.matrix.constructor import matrix

from ...support.aliases import SageAlgebra, SageMatrix
from ...support.arguments import kinds_of
from ..rings.algebra import Algebra


def is_quiver_rep(x: object) -> bool:
    return "QuiverRep_generic" in kinds_of(x)


def path_algebra_of(algebra: Algebra) -> SageAlgebra:
    return algebra.ring.ambient() if "PresentedAlgebra" in kinds_of(algebra.ring) else algebra.ring


def _labels(algebra: Algebra) -> tuple[list[Any], list[tuple[Any, Any, str]]]:
    paths = path_algebra_of(algebra).semigroup()
    return [path.initial_vertex() for path in paths.idempotents()], [next(iter(path)) for path in paths.arrows()]


def matrices_of(algebra: Algebra, module: Any) -> list[SageMatrix]:
    """The basis takes the vertices in order."""
    K, (vertices, arrows) = algebra.field, _labels(algebra)
    *starts, n = accumulate(map(module.dimension, vertices), initial=0)
    start = dict(zip(vertices, starts))
    blocks = [(v, v, matrix.identity(K, module.dimension(v))) for v in vertices]
    blocks += [(arrow[0], arrow[1], module.get_map(arrow).matrix()) for arrow in arrows]
    squares = [matrix(K, n, n) for _ in blocks]
    for square, (source, target, block) in zip(squares, blocks):
        square.set_block(start[source], start[target], block)
    return squares


def as_quiver_rep(algebra: Algebra, matrices: tuple[SageMatrix, ...]) -> Any:
    K, (vertices, arrows) = algebra.field, _labels(algebra)
    bases = {v: each.row_space().basis_matrix() for v, each in zip(vertices, matrices)}
    maps = {
        arrow: (bases[arrow[0]] * each).matrix_from_columns(bases[arrow[1]].pivots())
        for arrow, each in zip(arrows, matrices[len(vertices) :])
    }
    return (
        path_algebra_of(algebra)
        .semigroup()
        .representation(K, {v: K ** basis.nrows() for v, basis in bases.items()}, maps)
    )
