"""Theorem 3 of arXiv:1511.00426, on tables with two letters, in linear time."""

from collections.abc import Sequence

from ...core.graphs.table import Table
from ...core.graphs.trees import DepthFirstTree


def theta_of(table: Table) -> list[int]:
    """Return the place of each leaf's target in the twisted order, where a^-1 follows the first left branch."""
    tree = DepthFirstTree(table)
    first_branch = len(tree.branches[0])
    places = [tree.twisted[tree.target(*leaf)] for leaf in tree.leaves]
    theta = [place + 1 + (place >= first_branch) for place in places]
    theta[0] = first_branch + 1
    return theta


def table_of(theta: Sequence[int]) -> Table:
    """
    Invert :func:`theta_of`.

    A left-to-right maximum ``j`` ends a left branch, with ``j - 1`` states
    made. Any other value is the target of the b-edge that has waited least.
    """
    n, first_branch = len(theta) - 1, theta[0] - 1
    a, b = [0] * n, [0] * n
    twisted: list[int] = []
    waiting: list[int] = []
    for value in theta:
        top = len(twisted)
        if value - 1 > top:
            if top:
                b[waiting.pop()] = top
            branch = range(top, value - 1)
            a[top : value - 1] = [*branch[1:], top]
            twisted += reversed(branch)
            waiting += branch
        else:
            b[waiting.pop()] = twisted[value - 1 - (value > first_branch)]
    return Table(a + b, 2)


def split_points(values: Sequence[int]) -> list[int]:
    """Return each ``i`` for which the first ``i`` values are 1 to ``i``."""
    points, largest = [], 0
    for i, value in enumerate(values, 1):
        largest = max(largest, value)
        if largest == i:
            points.append(i)
    return points
