"""Uniform subgroups with a folded graph of a given size (Bassino, Nicaud and Weil)."""

from bisect import bisect_right
from itertools import accumulate
from math import isqrt
from random import Random

from sage.rings.real_mpfr import RealField

from .folding import canonical
from .table import Table

_BITS = 256  # of the weights; their rounding is then far below anything that a sample could show


def random_folded_graph(n: int, g: int, random: Random) -> Table:
    """Draw a partial injection for each letter until the graph is connected and no state but the base is a leaf."""
    if g == 1:
        return Table((*range(1, n), 0) if n > 1 else (random.choice([-1, 0]),), 1)
    # The weight of leaving j states without a target. Those past the bound are below 2^-256 of the whole.
    reals = RealField(_BITS)
    weights = accumulate(
        range(min(n, 4 * isqrt(n) + 100)), lambda weight, j: weight * (n - j) / (j + 1) ** 2, initial=reals.one()
    )
    totals = list(accumulate(weights))
    while True:
        table = []
        for _ in range(g):
            row, missing = (
                random.sample(range(n), n),
                bisect_right(totals, totals[-1] * (reals(random.getrandbits(_BITS)) >> _BITS)),
            )
            for state in random.sample(range(n), missing):
                row[state] = -1
            table += row
        if len(trimmed := canonical(table, g)) == g * n:
            return trimmed
