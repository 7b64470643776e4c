"""The ideals of a set, up to isomorphism of their quotients."""

from ...core.sets.derived import DerivedSet
from ...core.sets.sources import Listed, Source
from ...support.aliases import Member, PlainData
from ...support.arguments import brief
from ...support.errors import outside
from .codimension_sets import OfGivenCodimension

__all__ = ["IsomorphismClasses"]


class IsomorphismClasses(DerivedSet):
    """
    One ideal for each isomorphism class of quotients, in the order of the set that they come from.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: S = RightIdeals(F.algebra(GF(2)), codimension=3).isomorphism_classes()
        sage: sorted(S.distribution(lambda I: I.is_absolutely_simple()).items())
        [(False, 62), (True, 130)]
        sage: number_of_absolutely_simple_modules(3, 2)
        130

    TESTS::

        sage: TestSuite(RightIdeals(F.algebra(GF(2)), codimension=2).isomorphism_classes()).run()
    """

    _kind = "isomorphism classes"

    def __init__(self, ideals: OfGivenCodimension) -> None:
        ideals._algebra.scalars.finite_order("a set of isomorphism classes")
        if getattr(ideals, "_code", None) is not None:
            raise ValueError("a class has ideals on several trees; use isomorphism_class_representatives()")
        self._ideals = self._origin = ideals
        super().__init__(ideals._family)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._ideals,)

    def _repr_(self) -> str:
        whole = str(self._ideals)
        return f"Isomorphism classes of the {whole[0].lower()}{whole[1:]}"

    def _member(self, x: Member) -> Member:
        ideal = self._ideals._member(x)
        if ideal.isomorphism_representative() != ideal:
            raise outside(ValueError(f"{brief(ideal)} does not represent its class; see isomorphism_representative()"))
        return ideal

    @property
    def _entries(self) -> int:
        return self._ideals._entries

    def _search(self, part: PlainData) -> Source:
        return Listed(self._ideals._representatives(part))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return self._ideals._layout()
