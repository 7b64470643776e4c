"""How many modules an algebra with no relation has, by Burnside's lemma. For a quiver this is Hua's formula."""

import operator
from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import product
from math import comb, gcd, prod

from sage.arith.misc import divisors, moebius
from sage.combinat.integer_vector import IntegerVectors
from sage.combinat.partition import Partitions, number_of_partitions
from sage.combinat.similarity_class_type import centralizer_group_cardinality
from sage.rings.rational_field import QQ

from ...paper.walk.walk import require_countable
from ...support import limits
from ...support.aliases import IntegerLike, ListLike, SageGraph, SageRingElement
from ...support.arguments import brief, is_integer, kinds_of, read_list, read_size
from ...support.errors import ambiguous
from ...support.interrupts import guarded
from ..rings.sage_algebras import Quiver
from .kinds import evaluated
from .theorem import linear_group_order

__all__ = ["kac_polynomial", "number_of_representations"]

Dimensions = tuple[int, ...]
Series = dict[Dimensions, SageRingElement]


def _below(top: Dimensions) -> Iterator[Dimensions]:
    return product(*(range(size + 1) for size in top))


def _rest(place: Dimensions, part: Dimensions) -> Dimensions:
    return tuple(x - y for x, y in zip(place, part))


def _logarithm(quiver: Quiver, invertible: bool, top: Dimensions, q: SageRingElement) -> Series:
    """
    Sum over the unipotent changes of basis the modules that each one fixes, over the group's order; return t d/dt log.

    The terms are kept times that order until the end, so that they are polynomials.
    """
    order, is_total, types = cache(lambda n: linear_group_order(n, q)), len(top) < quiver.vertices, 0
    exactly = operator.truediv if q.parent().is_field() else operator.floordiv
    between = cache(lambda n, k: exactly(order(n), order(k) * order(n - k)))

    @cache
    def classes(n: int) -> list[tuple[Dimensions, SageRingElement, SageRingElement]]:
        """Return the columns of each Jordan type, its centraliser and its size."""
        shapes = (
            (tuple(map(int, each)), q.parent()(centralizer_group_cardinality(each.conjugate(), q)))
            for each in Partitions(n)
        )
        return [(columns, centraliser, exactly(order(n), centraliser)) for columns, centraliser in shapes]

    places = [
        (u, tuple(map(int, v)))
        for u in _below(top)
        for v in (IntegerVectors(u[0], quiver.vertices) if is_total else [u])
    ]
    for _, sizes in places:
        types += prod(map(number_of_partitions, sizes))
        limits.require(types, limits.MODULE_TYPES, "types of matrices to sum over", "take a smaller dimension")
    series: Series = defaultdict(int)
    for place, sizes in places:
        total = 0
        for choice in product(*map(classes, sizes)):
            if invertible:
                fixed = choice[0][1] ** len(quiver.arrows)
            else:
                fixed = q ** sum(sum(map(operator.mul, choice[s][0], choice[t][0])) for _, s, t in quiver.arrows)
            total += fixed * prod(size for _, _, size in choice)
        series[place] += total * (exactly(order(place[0]), prod(map(order, sizes))) if is_total else 1)
    own: Series = {}
    for place in _below(top):
        smaller = (own[u] * series[_rest(place, u)] * prod(map(between, place, u)) for u in _below(place) if u != place)
        own[place] = sum(place) * series[place] - sum(smaller)
    return {place: x / prod(map(order, place)) for place, x in own.items()}


def _require_size(quiver: Quiver, top: Dimensions, q: SageRingElement) -> None:
    size = sum(top) ** 2 * (len(quiver.arrows) + 1)
    require_countable(size * sum(top) * (int(q).bit_length() if q in QQ else 100 * size))
    require_countable(300 * prod(comb(x + 2, 2) for x in top))


def module_count(
    quiver: Quiver, invertible: bool, top: Dimensions, q: SageRingElement, indecomposable: bool
) -> SageRingElement:
    """``top`` is a dimension vector, or else holds the whole dimension. The series below are ``t d/dt log``."""
    if not (n := sum(top)):
        return q.parent()(not indecomposable)
    _require_size(quiver, top, q)
    logarithm: Series = defaultdict(int)
    for d in range(1, max(top) + 1):  # the degree of an eigenvalue
        eigenvalues = sum(moebius(d // e) * (q**e - 1) for e in divisors(d))
        for place, x in _logarithm(quiver, invertible, tuple(x // d for x in top), q**d).items():
            logarithm[tuple(d * x for x in place)] += eigenvalues * x
    if indecomposable:
        return sum(moebius(k) * logarithm[tuple(x // k for x in top)] for k in divisors(gcd(*top))) / n
    counts: Series = {}
    for place in _below(top):
        terms = (counts[u] * logarithm[_rest(place, u)] for u in _below(place) if u != place)
        counts[place] = sum(terms) / sum(place) if any(place) else q**0
    return counts[top]


def _multiplicity(label: object) -> int:
    """A ``ClusterQuiver`` labels ``b`` arrows by the pair ``(b, -b)``."""
    if isinstance(label, tuple) and len(label) == 2 and all(map(is_integer, label)):
        if label[0] < 1 or sum(label):
            raise ValueError(f"the label {label} is that of a valued quiver; Kac's polynomial needs (b, -b)")
        limits.require(label[0], limits.ALGEBRA_LETTERS, "arrows", "take a smaller quiver")
        return int(label[0])
    if is_integer(label) and label != 1:
        raise ambiguous(
            ValueError(
                f"the label {label} may name an arrow or count them: write it as text, or as ({label}, -{label})"
            )
        )
    return 1


@guarded
def kac_polynomial(quiver: SageGraph, dimension_vector: ListLike, q: SageRingElement = None) -> SageRingElement:
    """
    Return the number of absolutely indecomposable modules of a quiver that have a dimension vector.

    INPUT:

    - ``quiver`` -- a ``DiGraph``, which may have loops and multiple edges
    - ``dimension_vector`` -- a list, in the sorted order of the vertices; or a dict from the vertices
    - ``q`` -- a number or an element of a ring; by default a variable

    ALGORITHM:

    Hua's formula [Hua]_.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: kac_polynomial(DiGraph([(1, 2)] * 3, multiedges=True), (2, 2))
        q^5 + q^4 + 3*q^3 + 3*q^2 + 3*q + 1
        sage: kac_polynomial(DiGraph([(1, 1)] * 2, loops=True, multiedges=True), [2])
        q^5 + q^3
    """
    quiver = quiver.digraph() if "ClusterQuiver" in kinds_of(quiver) else quiver
    if "DiGraph" not in kinds_of(quiver):
        raise TypeError(f"expected a DiGraph, not {brief(quiver)}")
    if isinstance(dimension_vector, Mapping):
        if unknown := [vertex for vertex in dimension_vector if not quiver.has_vertex(vertex)]:
            raise ValueError(f"{brief(unknown[0])} is not a vertex of the quiver")
        vertices = list(quiver)
        sizes = [dimension_vector.get(vertex, 0) for vertex in vertices]
    else:
        vertices, sizes = quiver.vertices(sort=True), read_list(dimension_vector, "dimensions")
    if len(top := tuple(read_size(each, "dimension") for each in sizes)) != len(vertices):
        raise ValueError(f"the quiver has {len(vertices)} vertices, but the dimension vector has {len(top)} entries")
    edges = ((vertices.index(s), vertices.index(t), _multiplicity(label)) for s, t, label in quiver.edge_iterator())
    shape = Quiver(len(top), tuple((0, s, t) for s, t, count in edges for _ in range(count)))

    def formula(x: SageRingElement) -> SageRingElement:
        _require_size(shape, top, x)
        parts = {k: tuple(size // k for size in top) for k in divisors(gcd(*top)) if moebius(k)}
        return (
            (x - 1)
            * sum(moebius(k) * _logarithm(shape, False, part, x**k)[part] for k, part in parts.items())
            / sum(top)
        )

    return evaluated(formula if any(top) else lambda x: 0, q)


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
    return evaluated(lambda x: module_count(quiver, True, top, x, indecomposable), q)
