"""What names a set of subgroups."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import filterfalse
from typing import NamedTuple

from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation, kept
from ...core.presentations.tietze import TietzeForm
from ...support.aliases import PlainData, SageGroup
from .congruence import CongruenceTest
from .constraints import Constraints
from .genus import genus_of, keeps_genus
from .low_index import first_conjugate


@kept
def congruence_test(presentation: Presentation) -> CongruenceTest:
    letters = presentation.modular_letters("congruence")
    return CongruenceTest(letters.turn, letters.shift)


class Problem(NamedTuple):
    """A query in the letters of one form. If it ``is_loose``, it lacks a constraint, and its answers must be sifted."""

    form: TietzeForm
    indices: range
    constraints: Constraints | None
    is_loose: bool


@dataclass(frozen=True)
class Query:
    """
    The subgroups of ``group`` of index ``n``, or of index 1 to ``n`` if ``up_to``, that meet the ``constraints``.

    The search, the formulas, the samplers, membership, printing and the stored form all take it whole.
    """

    group: SageGroup
    n: int
    up_to: bool = False
    constraints: Constraints | None = None
    presentation: Presentation = field(compare=False, kw_only=True)

    @property
    def indices(self) -> range:
        return range(1 if self.up_to else max(1, self.n), self.n + 1)

    def on(self, form: TietzeForm) -> "Problem":
        if (asked := self.constraints) is None:
            return Problem(form, self.indices, None, False)
        genus = asked.genus if asked.genus is not None and keeps_genus(self.presentation, form) else None
        rest = asked.rewritten(form)._replace(genus=genus)
        is_plain = asked.are_sifted and rest == Constraints()
        return Problem(form, self.indices, None if is_plain else rest, genus != asked.genus or asked.are_sifted)

    def sift(self, problem: Problem, tables: Iterable[Table]) -> Iterable[Table]:
        """Return those answers to a loose problem that are members."""
        asked = self.constraints or Constraints()
        if asked.congruence is not None:
            tables = (filter if asked.congruence else filterfalse)(congruence_test(self.presentation), tables)
        is_done = asked.some_torsion is None and asked.genus == (problem.constraints or Constraints()).genus
        return tables if is_done else filter(self.admits, tables)

    def admits(self, table: Table) -> bool:
        if not (table.is_full and table.n in self.indices):
            return False
        return not (asked := self.constraints) or (
            (asked.congruence is None or asked.congruence == congruence_test(self.presentation)(table))
            and asked.are_met_by(table)
            and (asked.genus is None or asked.genus == genus_of(self.presentation, table))
        )

    def first_in_class(self, table: Table) -> Table:
        """Return the first conjugate of a member that is a member too."""
        bases: Sequence[int] = ()
        for word in self.constraints.containing if self.constraints else ():
            images = table.action(word)
            bases = [state for state in bases or range(table.n) if images[state] == state]
        return first_conjugate(table, bases)

    def stored(self) -> tuple[PlainData, ...]:
        if self.constraints is None:
            return self.group, self.n, *[True] * self.up_to
        return (
            self.group,
            self.n,
            self.up_to,
            tuple(self.constraints._replace(torsion=None))[: 5 + (self.constraints.congruence is not None)],
            self.constraints.torsion is not None,
            *[True] * (self.constraints.some_torsion is not None),
        )

    def phrases(self) -> list[str]:
        return self.constraints.phrases(self.presentation.names) if self.constraints else []

    def __str__(self) -> str:
        return ", ".join([f"of index {'at most ' * self.up_to}{self.n} in {self.group}", *self.phrases()])
