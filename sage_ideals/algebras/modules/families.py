"""The parents of ideals, submodules and modules. Each knows an algebra, and the relations that were added to it."""

from collections.abc import Iterable
from typing import Self

from ...core.sets.families import Family
from ...core.words.free_words import Polynomial
from ...core.words.printing import counted, format_sum
from ...support.aliases import GeneratorsLike, Member, PlainData
from ...support.arguments import brief
from ...support.errors import outside
from ...support.plain_parents import former_spelling
from ..rings.algebra import Algebra
from .module import Module
from .quotients import FiniteQuotient, Quotient
from .stored import plain_terms, revived_terms


def plain_polynomials(algebra: Algebra, polynomials: Iterable[Polynomial]) -> PlainData:
    return tuple(plain_terms(algebra.field, dict(sorted(each.items()))) for each in polynomials)


def plain_relations(algebra: Algebra, relations: GeneratorsLike) -> PlainData:
    return () if relations is None else plain_polynomials(algebra, algebra.read_relations(relations))


class FamilyOverAlgebra(Family):
    """``_more`` has the added relations, ``_plain`` the same as plain data, and ``_relations`` the algebra's own too."""

    def __init__(self, algebra: Algebra, plain: PlainData, *others: object) -> None:
        self._algebra, self._plain, self._others = algebra, plain, others
        self._more = [revived_terms(algebra.field, each) for each in plain]
        self._relations = [*algebra.relations, *self._more]
        super().__init__()

    def _acting(self) -> str:
        return f"{self._algebra.ring}" + (f", with {counted(len(self._plain), 'relation')}" if self._plain else "")

    def _stored_relations(self) -> list[PlainData]:
        """Ideals and submodules did not remember them in release 1."""
        return [self._plain] * bool(self._plain and former_spelling.get() is None)

    def _changed_since_release_1(self) -> set[str]:
        remembering = {"representation", "homology_dimension", "twisted_alexander_polynomial", "__add__", "__mul__"}
        return remembering if self._plain and not self._kind.endswith("representations") else set()

    def _with(self, relations: Iterable[Polynomial]) -> Self:
        """Return the family that has these added relations in place of ours."""
        plain = tuple(dict.fromkeys(plain_polynomials(self._algebra, filter(None, relations))))
        # Sage has given the instance a class of its own, whose first base is ours.
        return self if plain == self._plain else type(self).__bases__[0](self._algebra, plain, *self._others)

    def _kept_by(self, quotient: Quotient, *sources: Member) -> Self:
        """Return the family of a result: it remembers each relation of its sources that holds in it."""
        if not isinstance(quotient, FiniteQuotient):
            return self._with([])
        relations = (each for source in sources for each in source._family._more)
        return self._with(
            each
            for each in relations
            if all(each in source._family._more for source in sources) or quotient.keeps(each)
        )

    def _require_relations(self, module: Module, known: int = 0) -> None:
        """The first ``known`` relations have been checked."""
        for relation in self._relations[known:]:
            if not module.keeps(relation):
                fault = f"the matrices break the relation {brief(format_sum(relation, self._algebra.names))} = 0"
                raise outside(ValueError(fault))

    def _require_quotient(self, quotient: Quotient) -> None:
        if self._plain and not isinstance(quotient, FiniteQuotient):
            raise outside(ValueError("with relations the codimension is finite, and this one is not"))
        if isinstance(quotient, FiniteQuotient):
            self._require_relations(quotient, len(self._algebra.relations))
