"""The dimension of a presented algebra, and what can be told where no finite Groebner basis turns up."""

from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from typing import Any, cast

from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...core.presentations.presentation import Presentation
from ...core.words.free_words import Polynomial, add_term, as_relator
from ...groups.todd_coxeter.enumeration import order_of_group
from ...groups.word_problem.automatic_group import AutomaticGroup
from ...support.aliases import SageInteger
from ...support.errors import UndecidedError
from ..groebner.rewriting import STEPS, Rewriting
from ..modules.generating import VECTORS, enumerated, has_infinite_commutative_image
from ..modules.quotients import FiniteQuotient

_FIRST_SHARE = 0.02  # a judgement: most bases end sooner than Singular would look at the commutative image


def _has_few_relations(rewriting: Rewriting) -> bool:
    """Golod and Shafarevich: a graded algebra is infinite if 1 - (letters) + (relations) has a zero between 0 and 1."""
    degrees = list(map(rewriting.highest, rewriting.relations))
    return (
        rewriting.is_graded
        and not rewriting.algebra.quiver
        and all(0 < d < 1000 for d in (*degrees, *rewriting.degrees))
        and any(
            1 - sum(t**d for d in rewriting.degrees) + sum(t**d for d in degrees) <= 0
            for t in (Fraction(k, 60) for k in range(1, 60))
        )
    )


def _group_of(rewriting: Rewriting) -> Presentation | None:
    is_group = rewriting.algebra.invertible and None not in map(as_relator, rewriting.relations)
    return rewriting.algebra.group_with(rewriting.added, "a group") if is_group else None


def _order_of_group(rewriting: Rewriting) -> SageInteger | None:
    with suppress(UndecidedError):
        if (group := _group_of(rewriting)) is not None:
            return Integer(order) if (order := order_of_group(group, max(1, rewriting.limit // 2000))) else Infinity
    return None


@lru_cache(maxsize=16)
def _automatic(rewriting: Rewriting) -> AutomaticGroup | None:
    """A group may have an automatic structure where it has no finite rewriting system."""
    with suppress(UndecidedError, OverflowError):
        if (group := _group_of(rewriting)) is not None and not rewriting.in_any_order(_FIRST_SHARE):
            return cast(Any, AutomaticGroup)(group.group, max(1, rewriting.limit // 4))
    return None


@lru_cache(maxsize=4)
def regular_module(rewriting: Rewriting) -> FiniteQuotient | None:
    """Vector enumeration may end where the completion does not. With a grading it has no such chance."""
    vectors = VECTORS * rewriting.limit // (4 * STEPS)
    return None if rewriting.is_graded else enumerated(rewriting.algebra, 1, [], rewriting.relations, vectors)


def dimension_of(rewriting: Rewriting) -> SageInteger:
    if (completion := rewriting.in_any_order(_FIRST_SHARE)) is None:
        if _has_few_relations(rewriting) or has_infinite_commutative_image(rewriting.algebra, rewriting.relations):
            return Infinity
        if (order := _order_of_group(rewriting)) is not None:
            return order
        completion = rewriting.in_any_order()
    if completion is not None:
        return completion.normal_words().cardinality()
    if (module := regular_module(rewriting)) is None:
        raise rewriting.undecided("the dimension")
    return module.dimension


def is_zero(rewriting: Rewriting, polynomial: Polynomial) -> bool:
    if (W := _automatic(rewriting)) is not None:
        collected: Polynomial = {}
        for word, scalar in polynomial.items():
            add_term(collected, W._element(word)._word, scalar)
        return not collected
    if (answer := rewriting.vanishes(polynomial)) is not None:
        return answer
    if (module := regular_module(rewriting)) is None:
        raise rewriting.undecided("equality")
    return module.kills([polynomial])
