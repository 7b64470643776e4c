"""How many modules an algebra with no relation has, by Burnside's lemma. For a quiver this is Hua's formula."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import product
from math import comb, gcd, prod

from sage.arith.misc import divisors, moebius
from sage.combinat.integer_vector import IntegerVectors
from sage.combinat.partition import Partition, Partitions, number_of_partitions
from sage.combinat.similarity_class_type import centralizer_group_cardinality
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...paper.walk.formulas import at, is_field_order, read_q
from ...paper.walk.walk import require_countable
from ...support import limits
from ...support.aliases import IntegerLike, SageRingElement
from ...support.arguments import read_size
from ...support.interrupts import guarded
from ..rings.sage_algebras import Quiver

__all__ = ["number_of_representations"]

Dimensions = tuple[int, ...]
Series = dict[Dimensions, SageRingElement]


def _below(top: Dimensions) -> Iterator[Dimensions]:
    return product(*(range(size + 1) for size in top))


def _product_at(first: Series, second: Series, place: Dimensions) -> SageRingElement:
    """Return a coefficient of the product. Terms that a series does not have yet count as zero."""
    return sum(first.get(u, 0) * second.get(tuple(x - y for x, y in zip(place, u)), 0) for u in _below(place))


def _fixed_modules(quiver: Quiver, invertible: bool, top: Dimensions, q: SageRingElement) -> Series:
    """Sum over the unipotent changes of basis: the modules that each one fixes, divided by its centraliser."""

    def commutant(first: Dimensions, second: Dimensions) -> int:
        return sum(x * y for x, y in zip(first, second))

    @cache
    def centraliser(columns: Dimensions) -> SageRingElement:
        return centralizer_group_cardinality(Partition(columns).conjugate(), q)

    series: Series = defaultdict(int)
    is_total, types = len(top) < quiver.vertices, 0
    places = [
        (u, tuple(map(int, v)))
        for u in _below(top)
        for v in (IntegerVectors(u[0], quiver.vertices) if is_total else [u])
    ]
    for _, sizes in places:
        types += prod(map(number_of_partitions, sizes))
        limits.require(types, limits.MODULE_TYPES, "types of matrices to sum over", "take a smaller dimension")
    for place, sizes in places:
        for shapes in product(*([tuple(map(int, shape)) for shape in Partitions(size)] for size in sizes)):
            if invertible:
                series[place] += centraliser(shapes[0]) ** (len(quiver.arrows) - 1)
            else:
                free = sum(commutant(shapes[source], shapes[target]) for _, source, target in quiver.arrows)
                series[place] += q**free / prod(map(centraliser, shapes))
    return series


def module_count(
    quiver: Quiver, invertible: bool, top: Dimensions, q: SageRingElement, indecomposable: bool
) -> SageRingElement:
    """``top`` is a dimension vector, or else holds the whole dimension. The series below are ``t d/dt log``."""
    if not (n := sum(top)):
        return q.parent()(not indecomposable)
    size = n**2 * (len(quiver.arrows) + 1)
    require_countable(size * n * (int(q).bit_length() if q in QQ else 100 * size))
    require_countable(300 * prod(comb(x + 2, 2) for x in top))
    logarithm: Series = defaultdict(int)
    for d in range(1, max(top) + 1):  # the degree of an eigenvalue
        part = tuple(x // d for x in top)
        series, own = _fixed_modules(quiver, invertible, part, q**d), dict[Dimensions, SageRingElement]()
        eigenvalues = sum(moebius(d // e) * (q**e - 1) for e in divisors(d))
        for place in _below(part):
            own[place] = sum(place) * series[place] - _product_at(own, series, place)
            logarithm[tuple(d * x for x in place)] += eigenvalues * own[place]
    if indecomposable:
        return sum(moebius(k) * logarithm[tuple(x // k for x in top)] for k in divisors(gcd(*top))) / n
    counts: Series = {}
    for place in _below(top):
        counts[place] = _product_at(counts, logarithm, place) / sum(place) if any(place) else q**0
    return counts[top]


def loops(g: int) -> Quiver:
    return Quiver(1, tuple((x, 0, 0) for x in range(g)))


@guarded
def number_of_representations(
    n: IntegerLike, q: SageRingElement = None, rank: IntegerLike = 2, indecomposable: bool = False
) -> SageRingElement:
    """
    Return the number of modules of dimension ``n`` over `K[F]`, up to isomorphism: a polynomial in `q`, or its value.

    Here `K` has `q` elements, and `F` is the free group of rank ``rank``.

    INPUT:

    - ``n`` -- nonnegative integer
    - ``q`` -- a number or an element of a ring; by default a variable
    - ``rank`` -- (default: ``2``) positive integer; the number of letters
    - ``indecomposable`` -- (default: ``False``) boolean; whether to count only the indecomposable modules

    ALGORITHM:

    Burnside's lemma, summed over the types of matrices as in Hua's formula [Hua]_.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: number_of_representations(2).factor()
        (q - 1)^2 * (q^3 + q^2 - q + 1)
        sage: [number_of_representations(n, 2, indecomposable=True) for n in range(1, 6)]
        [1, 10, 186, 20495, 10001470]
    """
    top, quiver = (read_size(n, "dimension"),), loops(read_size(rank, "rank", 1))
    if is_field_order(q):
        return ZZ(module_count(quiver, True, top, QQ(read_q(q)), indecomposable))
    polynomial = QQ["q"](module_count(quiver, True, top, QQ["q"].gen(), indecomposable))
    return at(polynomial.change_ring(ZZ) if polynomial.denominator() == 1 else polynomial, q)
