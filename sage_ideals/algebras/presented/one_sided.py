"""Sage's left and right ideals of a presented algebra. Sage's own class compares them by their generators."""

from functools import cached_property

from sage.rings.noncommutative_ideals import Ideal_nc

from ...support.aliases import ElementLike, IdealLike, SageAlgebraElement
from ...support.arguments import kinds_of
from ...support.defaults import refusal
from ...support.errors import UndecidedError, unless_outside
from ...support.interrupts import guarded
from ..modules.generating import quotient_of
from ..modules.quotients import Quotient
from ..rings.algebra import Algebra


class OneSidedIdeal(Ideal_nc):
    """What ``B * [x]`` and ``[x] * B`` give. Membership needs finite codimension."""

    def _on_the_right(self, x: SageAlgebraElement) -> dict[tuple[int, ...], object]:
        """A left ideal is a right ideal of the opposite algebra."""
        if self.side() == "right":
            return x._terms
        ours, theirs = self.ring().variable_names(), self.ring().opposite().variable_names()
        places = [2 * theirs.index(name) for name in ours]
        return {tuple(places[y // 2] + y % 2 for y in reversed(word)): scalar for word, scalar in x._terms.items()}

    @cached_property
    def _quotient(self) -> Quotient:
        algebra = Algebra(self.ring() if self.side() == "right" else self.ring().opposite())
        try:
            return quotient_of(algebra, 1, [[self._on_the_right(x)] for x in self.gens()], [], None)
        except (ValueError, UndecidedError):
            raise UndecidedError(
                "membership in a one-sided ideal needs finite codimension, and none was found; B.ideal(gens) is two-sided"
            ) from None

    @guarded
    def __contains__(self, x: ElementLike) -> bool:
        def test() -> bool:
            element = self.ring()(x)
            if not element or any(element == each for each in self.gens()):
                return True
            return any(self.gens()) and self._quotient.kills([self._on_the_right(element)])

        return unless_outside(test)

    def _is_closed_on(self, side: str) -> bool:
        pairs = ((x, y) for x in self.gens() for y in self.ring().algebra_generators())
        return side == self.side() or all((x * y if self.side() == "left" else y * x) in self for x, y in pairs)

    def __le__(self, other: "OneSidedIdeal") -> bool:
        if not isinstance(other, OneSidedIdeal) or (other.ring(), other.side()) != (self.ring(), self.side()):
            raise TypeError(f"expected a {self.side()} ideal of {self.ring()}")
        return all(x in other for x in self.gens())

    def __ge__(self, other: "OneSidedIdeal") -> bool:
        return OneSidedIdeal.__le__(other, self) if isinstance(other, OneSidedIdeal) else self <= other

    def __lt__(self, other: "OneSidedIdeal") -> bool:
        return self <= other and not self >= other

    def __gt__(self, other: "OneSidedIdeal") -> bool:
        return self >= other and not self <= other

    def __eq__(self, other: IdealLike) -> bool:
        if "RightIdeal" in kinds_of(other):
            return bool(other == self)
        if not kinds_of(other) & {"Ideal_nc", "TwoSidedIdeal"} or other.ring() is not self.ring():
            return False
        if not all(x in other for x in self.gens()) or not all(x in self for x in other.gens()):
            return False
        is_one_sided = isinstance(other, OneSidedIdeal)
        return self._is_closed_on(other.side() if is_one_sided else "both") and (
            not is_one_sided or other._is_closed_on(self.side())
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self.ring().variable_names())

    def __add__(self, other: "OneSidedIdeal") -> "OneSidedIdeal":
        if not isinstance(other, OneSidedIdeal) or other.side() != self.side():
            raise TypeError(f"expected a {self.side()} ideal of {self.ring()}")
        return self.ring().ideal([*self.gens(), *other.gens()], side=self.side())

    def is_trivial(self) -> bool:
        """Return whether it is zero or the whole algebra."""
        return not any(self.gens()) or 1 in self

    reduce = is_maximal = is_prime = is_primary = is_principal = norm = free_resolution = graded_free_resolution = (
        refusal("Sage has this for commutative rings; RightIdeal(B, gens) has the methods of a right ideal")
    )
