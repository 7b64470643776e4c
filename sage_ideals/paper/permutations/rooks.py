"""
Haglund's polynomials and the `q`-rook numbers of a Ferrers board.

A shape is the list of the lengths of the rows. As in the paper, the shortest
row is on top; a decreasing list or a ``Partition`` means the same board.
"""

from math import comb

from sage.misc.misc_c import prod

from ...support.aliases import IntegerLike, ListLike, SageRingElement
from ...support.arguments import brief, read_list, read_size
from ...support.interrupts import guarded
from ..walk.formulas import count_with, read_q
from ..walk.walk import require_countable

__all__ = ["haglund_polynomial", "q_rook_number"]

Shape = tuple[int, ...]


def read_shape(shape: ListLike) -> Shape:
    lengths = [read_size(length, "length of a row") for length in read_list(shape, "lengths of rows")]
    ordered = sorted(lengths)
    if lengths not in (ordered, ordered[::-1]):
        raise ValueError(f"the rows of a shape must increase or decrease, unlike {brief(lengths)}")
    require_countable(len(ordered) * sum(ordered) + 64 * sum(ordered[-1:]))
    return tuple(ordered)


def read_rank(shape: Shape, rank: IntegerLike) -> int:
    if rank is not None:
        return read_size(rank, "rank")
    if shape and shape[-1] > len(shape):
        raise ValueError(f"the shape {brief(shape)} is wider than tall, so no matrix on it is invertible; give a rank")
    return len(shape)


@guarded
def haglund_polynomial(shape: ListLike, q: SageRingElement = None, rank: IntegerLike = None) -> SageRingElement:
    r"""
    Return the number of matrices of the given rank whose nonzero entries lie in ``shape``.

    By default it counts the invertible ones (Theorem 2), by the product formula
    `H_\lambda(q) = q^{\binom{n}{2}} \prod_i (q^{\lambda_i + 1 - i} - 1)`.

    INPUT:

    - ``shape`` -- the lengths of the rows, as a list or a ``Partition``
    - ``q`` -- a number or an element of a ring; by default a variable
    - ``rank`` -- nonnegative integer; by default the number of rows

    ALGORITHM:

    Haglund's formula [Haglund]_, from the `q`-rook numbers of Garsia and Remmel [GR]_.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: haglund_polynomial([2, 3, 3]).factor()
        (q + 1)^2 * (q - 1)^3 * q^3
        sage: [haglund_polynomial([2, 3, 3], 2, rank=r) for r in range(4)]
        [1, 33, 150, 72]
    """
    shape, q = read_shape(shape), read_q(q)
    rank = read_rank(shape, rank)
    if rank > len(shape):
        return q.parent().zero()
    if rank == len(shape):
        factors = (q ** max(0, length - i) - 1 for i, length in enumerate(shape))
        return count_with(len(shape) * sum(shape), lambda: q ** comb(rank, 2) * prod(factors), q)
    counts = [q.parent().one()] + [q.parent().zero()] * rank
    for length in shape:
        # A new row lies in the span of those above it, or else raises the rank.
        for r in range(min(rank, length), 0, -1):
            counts[r] = q**r * counts[r] + (q**length - q ** (r - 1)) * counts[r - 1]
    return counts[rank]


@guarded
def q_rook_number(shape: ListLike, k: IntegerLike, q: SageRingElement = None) -> SageRingElement:
    r"""
    Return the `q`-rook number `R_k(q)` of Garsia and Remmel.

    It sums over the ways to place ``k`` rooks that do not attack each other. The
    exponent counts the empty cells that lie neither left of a rook nor below one.

    INPUT:

    - ``shape`` -- the lengths of the rows, as a list or a ``Partition``
    - ``k`` -- the number of rooks
    - ``q`` -- a number or an element of a ring; by default a variable

    EXAMPLES::

        sage: from sage_ideals import *
        sage: q_rook_number([2, 3, 3], 3)
        q^2 + 2*q + 1
        sage: [q_rook_number([1, 2, 3], k, 1) for k in range(4)]
        [1, 6, 7, 1]
    """
    from sage.combinat.q_analogues import q_int

    shape, k, q = read_shape(shape), read_size(k, "number of rooks"), read_q(q)
    if k > len(shape):
        return q.parent().zero()
    numbers = [q.parent().one()] + [q.parent().zero()] * k
    for length in shape:
        # With r rooks above it, a new row has length - r cells that are not below a rook.
        for r in range(min(k, length), -1, -1):
            numbers[r] = q ** (length - r) * numbers[r] + (q_int(length - r + 1, q) * numbers[r - 1] if r else 0)
    return numbers[k]
