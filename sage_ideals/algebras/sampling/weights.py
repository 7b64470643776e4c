"""The weights of random choices."""

from collections.abc import Iterable
from itertools import accumulate
from operator import mul
from random import Random
from typing import TypeVar

from sage.rings.real_mpfr import RealField

from ...support.aliases import SageRingElement

Option = TypeVar("Option")
# Exact weights would have n^2 digits. Rounded so, they leave each probability right to forty places.
REALS = RealField(192)


def choose(options: Iterable[tuple[Option, SageRingElement]], random: Random) -> Option:
    values, weights = zip(*options)
    point = sum(weights) * (random.getrandbits(160) + 1) / 2**160 * (1 - REALS(2) ** -170)
    return next(value for value, total in zip(values, accumulate(weights)) if point <= total)


def invertible_shares(order: SageRingElement, most: int) -> list[SageRingElement]:
    """Return the share of the square matrices of each size that are invertible, over a field of that ``order``."""
    return list(accumulate((1 - order**-i for i in range(1, most + 1)), mul, initial=REALS(1)))
