"""The mean number of fixed points or vectors of a word in random permutations or matrices."""

from collections import Counter
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from math import prod

from sage.misc.misc_c import prod as balanced_product
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...algebras.folding.ideal_walk import walk_through_ideals
from ...algebras.search.module_search import largest_codimension
from ...core.graphs.path_question import PathQuestion, estimated_steps
from ...core.graphs.quotient_walk import walk_through_graphs
from ...core.words.free_words import Word, split_conjugate
from ...support import limits
from ...support.aliases import IntegerLike, PlainData, SageField, SageInteger, SageRingElement, WordLike
from ...support.arguments import brief, is_integer, read_size
from ...support.fields import scalars_of
from ...support.interrupts import guarded
from .word_orbits import word_in_group

__all__ = ["expected_fixed_points", "expected_fixed_vectors"]

Shapes = Mapping[tuple[int, ...], int]  # by the number of states, and of edges of each letter
# A judgement: a piece of a tenth of a second outweighs the cost of sending it.
_STEPS_IN_A_PIECE, _MOST_PIECES = 10**7, 4096


def _shapes(walk: Callable[[PathQuestion], PlainData], question: PathQuestion) -> Shapes:
    pieces = min(
        _MOST_PIECES, estimated_steps(walk, question, limits.WALK_STEPS, ", or give a small N") // _STEPS_IN_A_PIECE
    )
    if pieces < 2:
        return walk(question)
    from ...core.jobs.running import StagesOn

    shares = [question._replace(piece=piece, pieces=max(64, pieces)) for piece in range(max(64, pieces))]
    return StagesOn().run(("shapes", ()), lambda share: Counter(walk(share)), shares, Counter())


def _factors(x: SageRingElement, roots: Sequence[SageInteger]) -> Callable[[int, int], SageRingElement]:
    """Return the product of ``x - root`` over a slice of the roots, as a function that keeps its values."""
    return cache(lambda start, stop: balanced_product([x - root for root in roots[start:stop]], x**0))


@guarded
def _mean(
    shapes: Shapes, point: Callable[[int], SageInteger], N: int | None, name: str, with_threshold: bool
) -> SageRingElement:
    """Sum over the shapes, where ``point(k)`` is the size of a set with k states: k, or q^k. A variable has ``name``."""
    points = list(map(point, range(max((shape[0] for shape in shapes), default=0))))

    # The letter with the most edges cancels most of the numerator, so no long product is formed in vain.
    ordered: Counter[tuple[int, ...]] = Counter()
    for (states, *edges), count in shapes.items():
        ordered[states, *sorted(edges, reverse=True)] += count

    def at_size(size: int) -> SageRingElement:
        factors = _factors(point(size), points)
        return QQ.sum(
            count * factors(first, states) / prod(factors(0, e) for e in others)
            for (states, first, *others), count in ordered.items()
            if states <= size
        )

    if N is not None:
        return at_size(N)
    factors, most = _factors(ZZ[name].gen(), points), list(map(max, zip(*ordered)))
    # Over the common denominator, another letter with e edges leaves the factors from e on.
    total = sum(
        count * factors(first, states) * prod(map(factors, others, most[2:]))
        for (states, first, *others), count in ordered.items()
    )
    ring = QQ[name]
    function = ring(total) / ring(prod(factors(0, edges) for edges in most[2:]))
    if not with_threshold:
        return function
    least = max(1, *most[1:])
    while least > 1 and function.denominator()(points[least - 1]) and function(points[least - 1]) == at_size(least - 1):
        least -= 1
    return function, Integer(least)


def _question(w: WordLike, N: IntegerLike, with_threshold: bool) -> tuple[PathQuestion, int | None]:
    F, word = word_in_group(w)
    size = None if N is None else read_size(N, "size N", 1)
    if size is not None and with_threshold:
        raise ValueError("only the rational function has a threshold; leave N out")
    cycle = split_conjugate(word)[1]
    return PathQuestion((cycle,), F.ngens(), min(size or len(cycle), len(cycle))), size


def linear_walk(K: SageField, word: Word) -> Callable[[PathQuestion], PlainData]:
    scalars = scalars_of(K)
    limits.require(scalars.finite_order("a walk through ideals"), 256, "elements in the field", "take a smaller field")
    most = min(limits.WALKED_LINEARLY, largest_codimension(scalars.q))
    limits.require(len(word), most, "letters to walk along over this field", "shorten the word with whitehead_minimize")
    return partial(walk_through_ideals, scalars)


def expected_fixed_points(w: WordLike, N: IntegerLike = None, with_threshold: bool = False) -> SageRingElement:
    r"""
    Return the mean number of fixed points of a word in independent uniform elements of `S_N`.

    Without ``N``, return the rational function of `N` that holds for large `N`; ``with_threshold``
    adds the least `N` from which on it holds. A long call shows progress and uses all cores.

    INPUT:

    - ``w`` -- a word, in any form
    - ``N`` -- positive integer; without it, the result is a rational function
    - ``with_threshold`` -- (default: ``False``) boolean; whether to return also the least `N` from which the function
      holds

    ALGORITHM:

    A sum over the fringe of the word [PP]_, which is exponentially large.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: expected_fixed_points(a*b/a/b), expected_fixed_points(a^4, 3)
        (N/(N - 1), 2)
        sage: expected_fixed_points(a^4, with_threshold=True)
        (3, 4)
    """
    question, size = _question(w, N, with_threshold)
    return _mean(_shapes(walk_through_graphs, question), Integer, size, "N", with_threshold)


def expected_fixed_vectors(
    w: WordLike, q: IntegerLike, N: IntegerLike = None, with_threshold: bool = False
) -> SageRingElement:
    r"""
    Return the mean number of fixed vectors of a word in independent uniform elements of `GL_N(q)` [EPS2]_.

    ``q`` is a prime power or a finite field. Without ``N``, return the rational
    function of `X = q^N`. The rest is as for :func:`expected_fixed_points`.

    INPUT:

    - ``w`` -- a word, in any form
    - ``q`` -- a prime power, or a finite field
    - ``N`` -- positive integer; without it, the result is a rational function
    - ``with_threshold`` -- (default: ``False``) boolean; whether to return also the least `N` from which the function
      holds

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: expected_fixed_vectors(a*b/a/b, 2), expected_fixed_vectors(a*b/a/b, 2, 3)
        ((2*X - 3)/(X - 2), 13/6)
    """
    question, size = _question(w, N, with_threshold)
    if is_integer(q) and not Integer(q).is_prime_power():
        raise ValueError(f"q must be a prime power, not {brief(q)}")
    K: SageField = GF(q) if is_integer(q) else q
    walk, order = linear_walk(K, question.loops[0]), Integer(K.cardinality())
    # The zero vector is always fixed: it counts as a shape with no state.
    shapes = {**_shapes(walk, question), (0,) * (question.g + 1): 1}
    return _mean(shapes, lambda k: order**k, size, "X", with_threshold)
