"""
What a prime proves about a graded algebra over an infinite field.

In each degree the dimension over the field is at most that modulo a prime, or at values of the parameters. Let the two agree
below a degree that no relation has, and in which ``Tor_3(k, k)`` vanishes modulo the prime. Then each syzygy of the relations
in that degree comes from lower ones, and those lift. So the dimensions agree there too. This is the argument of Drinfeld's
Koszul deformation principle [PoPo], one degree at a time. It spares the overlaps that give nothing, where the scalars are largest.
"""

from math import inf

from ...core.linear.rational_functions import has_flint_polynomials
from ...support.strategies import Strategy
from ..groebner.completion import Completion
from ..groebner.rewriting import Rewriting
from .graded import graded_betti_numbers

# By trial on benchmarks/algebras/fields.py. The prime starts late and gets a small share, since it helps only with large scalars.
_HEAD_START, _WITHOUT_PARAMETERS, _SHARE, _STEPS_FOR_A_PRODUCT = 5 * 10**5, 400, 16, 4000
_MOST_PRODUCTS, _LARGEST_DEGREE = 3 * 10**6, 1000  # judgements: the resolution holds a row for each word and letter


def _guide(rewriting: Rewriting, degree: int) -> Strategy[tuple[Completion, set[int]]]:
    """Return a basis modulo a prime, and the degrees of which it proves nothing."""
    stated = set(map(rewriting.highest, rewriting.relations))
    if rewriting.algebra.scalars.q or rewriting.algebra.quiver or 0 in stated or degree > _LARGEST_DEGREE:
        return None
    yield from [_HEAD_START] * (1 if has_flint_polynomials(rewriting.algebra.field) else _WITHOUT_PARAMETERS)
    if (small := next(rewriting.specialised(), None)) is None:
        return None
    yield from (_SHARE * steps for steps in small.stated.as_guide().turns(inf, degree))
    if (
        products := rewriting.algebra.g * sum(small.stated.normal_words().counts(degree + 1).values())
    ) > _MOST_PRODUCTS:
        return None
    yield _STEPS_FOR_A_PRODUCT * products
    obstructed = stated | {j for i, j in graded_betti_numbers(small, 3, degree) if i == 3}
    return small.stated, {j for j in obstructed if j <= degree}


def _followed(rewriting: Rewriting, guide: Completion, obstructed: set[int], degree: int) -> Strategy[Completion]:
    """The prime was unlucky if the leading words differ."""
    run = Completion(rewriting.algebra, rewriting.relations, rewriting.degrees, rewriting.letters)
    yield from (steps // _SHARE for steps in run.following(guide, degree, obstructed).turns(inf, degree))
    return (
        run if set(run.leading_words()) == {x for x in guide.leading_words() if rewriting.degree(x) <= degree} else None
    )


def basis_by_flatness(rewriting: Rewriting, degree: int) -> Strategy[Completion]:
    """Return a proved basis up to a degree."""
    found = yield from _guide(rewriting, degree)
    return found and (yield from _followed(rewriting, *found, degree))


def counts_by_flatness(rewriting: Rewriting, degree: int) -> Strategy[Completion]:
    """Return a basis modulo a prime, if it is proved to leave as many normal words in each degree up to one."""
    if (found := (yield from _guide(rewriting, degree))) is None:
        return None
    guide, obstructed = found
    return (yield from _followed(rewriting, guide, obstructed, max(obstructed, default=0))) and guide
