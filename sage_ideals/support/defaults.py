"""Methods that Sage gives every parent, element or map, and that would fail on ours without saying why."""

from collections.abc import Callable
from typing import Any, NoReturn


def refusal(why: str) -> Callable[..., NoReturn]:
    def refuse(self: object, *arguments: Any, **keywords: Any) -> NoReturn:
        """
        Refuse what Sage offers on all its objects, and has no meaning for this one.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PrefixCodes(2).gens_dict()
            Traceback (most recent call last):
            ...
            TypeError: a set has no generators; iterate over it
        """
        raise TypeError(why)

    return refuse


class WithoutScalars:
    n = numerical_approx = refusal("this is no number")
    base_extend = refusal("this has no scalars to extend; an ideal has change_ring()")


class WithoutGenerators:
    gens_dict = gens_dict_recursive = inject_variables = objgen = objgens = refusal(
        "a set has no generators; iterate over it"
    )


class MapOfGroups(WithoutScalars):
    subs = refusal("cannot substitute in a map; compose it with another")
    section = refusal("a map of groups need have no section; an automorphism has an inverse")
    pushforward = refusal("call the map on a word, or take its image()")
    register_as_coercion = register_as_conversion = refusal("this map is not canonical, so call it by name")
