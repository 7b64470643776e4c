"""The opposite algebra and the quadratic dual, each as an algebra to start from and relations."""

from collections.abc import Sequence

from sage.matrix.constructor import matrix

from ...core.words.free_words import Polynomial
from ..groebner.rewriting import Rewriting
from ..rings.algebra import Algebra


def opposite_of(rewriting: Rewriting) -> tuple[Algebra, list[Polynomial], Sequence[int]]:
    """The letters keep their names. Those of a reversed quiver may come in another order."""
    algebra = rewriting.algebra
    if algebra.quiver:
        other = Algebra(algebra.ring.semigroup().reverse().algebra(algebra.field))
    else:
        other = Algebra(algebra.free_cover(), may_lack_letters=True)
    places = [other.names.index(name) for name in algebra.names]
    relations = [
        {tuple(2 * places[x // 2] + x % 2 for x in reversed(word)): scalar for word, scalar in each.items()}
        for each in (rewriting.added if algebra.quiver else rewriting.relations)
    ]
    return other, relations, [rewriting.degrees[algebra.names.index(name)] for name in other.names]


def quadratic_dual_of(rewriting: Rewriting) -> tuple[Algebra, list[Polynomial]]:
    algebra, quiver = rewriting.algebra, rewriting.algebra.quiver
    relations = rewriting.added if quiver else rewriting.relations
    if not rewriting.is_graded or max(rewriting.degrees, default=1) > 1:
        raise ValueError("the quadratic dual needs letters of degree 1, and homogeneous relations of degree 2")
    quadratic = [each for each in relations if rewriting.highest(each) == 2]
    part = Rewriting(algebra if quiver else Algebra(algebra.free_cover(), may_lack_letters=True), quadratic)
    if not all(map(part.vanishes, relations)):
        raise ValueError("the quadratic dual needs relations of degree 2, and these do not follow from those")
    ends = (
        [(2 * x, source, target) for x, source, target in quiver.arrows]
        if quiver
        else [(x, 0, 0) for x in part.letters]
    )
    words = [(x, y) for x, _, target in ends for y, source, _ in ends if source == target]
    # A relation of the dual is a linear form that kills the relations: the coefficient of one normal word.
    forms = [part.normal_form({word: algebra.field.one()}) for word in words]
    normal = sorted(set().union(*forms))
    rows = matrix(algebra.field, len(normal), len(words), lambda i, j: forms[j].get(normal[i], 0))
    return part.algebra, [{words[j]: x for j, x in row.dict().items()} for row in rows]
