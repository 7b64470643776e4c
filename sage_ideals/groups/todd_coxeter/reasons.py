"""What an answer about a group rests on."""

from typing import Any, NamedTuple

from sage.groups.free_group import FreeGroup
from sage.rings.integer import Integer

from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm, in_given_letters
from ...core.words.free_groups import group_element


class Reason(NamedTuple):
    """
    A theorem or an invariant, with the figures for it, and the subgroup that they are about.

    The table of that is on the letters of ``form``. A reason that shows a group to be finite has its ``order``.
    """

    name: str
    figures: dict[str, Any] | None = None
    cover: Table | None = None
    form: TietzeForm | None = None
    order: int | None = None

    def to_subgroup(self, presentation: Presentation, table: Table) -> Any:
        from ..subgroups.subgroup import all_subgroups

        return all_subgroups(presentation.group)._element(in_given_letters(table, self.form or presentation.as_given))

    def certificate(self, presentation: Presentation) -> dict[str, Any]:
        """Return it for a user, with elements for the words among the figures."""
        shown, form = {"reason": self.name, **(self.figures or {})}, self.form or presentation.as_given
        if "generator" in shown:
            shown["generator"] = presentation.element(form.spelled_back(shown["generator"]))
        if self.cover is not None:
            shown["subgroup"] = self.to_subgroup(presentation, self.cover)
        if "relators" in shown:
            shown["letters"] = [presentation.element(word) for word in form.words]
            free = FreeGroup(form.g, "x") if form.renames else presentation.free_group
            shown["relators"] = [group_element(free, word) for word in shown["relators"]]
        return {key: Integer(value) if type(value) is int else value for key, value in shown.items()}


class Proved(Exception):
    """A proof has ended the enumeration that it took turns with."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(reason.name)
        self.reason = reason


class InfiniteIndex(Proved):
    """The index is proved infinite."""
