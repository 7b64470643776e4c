"""The one object that knows how a group is written, and how else it can be."""

import operator
from collections.abc import Callable, Iterable, Iterator
from fractions import Fraction
from functools import cached_property, wraps
from typing import TypeVar

from sage.categories.coxeter_groups import CoxeterGroups
from sage.groups.finitely_presented import FinitelyPresentedGroupElement
from sage.groups.free_group import FreeGroup_class, FreeGroupElement
from sage.groups.libgap_wrapper import ElementLibGAP, ParentLibGAP
from sage.libs.gap.element import GapElement
from sage.misc.cachefunc import weak_cached_function
from sage.structure.element import Element, parent

from ...support.aliases import GeneratorsLike, GroupLike, SageGroup, SageGroupElement, WordLike
from ...support.arguments import brief, kinds_of
from ...support.errors import outside
from ...support.facts import Facts, facts_of
from ...support.gap import gap_function
from ..words.free_groups import Names, group_element, read_letters, read_words, word_from_gap
from ..words.free_words import Word, reduced, split_conjugate, value_at
from ..words.printing import format_word
from .kinds import SL2Z_RELATORS, cyclic_orders, orbifold_signature
from .modular import ModularLetters, is_matrix
from .own_elements import CYCLES, PresentedPermutationGroup, is_permutation, reduced_words
from .reading import OwnElement, OwnGroup, group_from_gap, group_on, presented_group, read_group
from .tietze import TietzeForm, on_fewer_letters, shorter_forms, single_letters

Finding = TypeVar("Finding")
_OWN_GROUP = "x -> CollectionsFamily(FamilyObj(x))!.wholeGroup"  # GAP documents no way from an element to its group


class Presentation:
    """
    A free or finitely presented group, as letters and relators. :func:`presentation_of` makes one for each group.

    ``given`` has the relators as they were written, and ``relators`` the nontrivial ones, cyclically reduced.
    A table needs a letter, so the group with no generator gets one that is trivial.
    """

    def __init__(self, group: SageGroup) -> None:
        self.group, self.is_free = group, isinstance(group, FreeGroup_class)
        self.plain_group = group._presented if isinstance(group, OwnGroup) else group  # one of Sage's own
        self.on_points = self.plain_group if isinstance(self.plain_group, PresentedPermutationGroup) else None
        self._bare_group = self.plain_group if self.on_points is None else self.on_points._plain
        self.free_group = group if self.is_free else group.free_group()
        self.generators: Names = self.free_group.variable_names() if group.ngens() else ()
        self.names = self.generators or ("1",)
        self.g = len(self.names)
        self.given = [] if self.is_free else [read_letters(self.generators, word) for word in group.relations()]
        self.given += [] if self.generators else [(0,)]
        self.relators = tuple(dict.fromkeys(split_conjugate(word)[1] for word in self.given if word))
        self.as_given = TietzeForm(self.relators, single_letters(self.g), single_letters(self.g))
        self.is_sl2z = (self.g, self.relators) == (2, SL2Z_RELATORS)
        # An automatic group shares what is found with the group that it was made from.
        self._plain = self if self.plain_group is group else presentation_of(self.plain_group)
        self.findings: dict[object, object] = {} if self._plain is self else self._plain.findings

    def has_other_points(self, other: "Presentation") -> bool:
        """Return whether both come from permutation groups, and from different ones."""
        return self.on_points is not None and other.on_points is not None and self.on_points is not other.on_points

    def is_like(self, other: "Presentation") -> bool:
        """An automatic group has the subgroups of the group that it was made from."""
        return self._bare_group is other._bare_group and not self.has_other_points(other)

    # ---- Words ----

    def _of_concrete_element(self, x: WordLike) -> Word | None:
        """Return the word of an element of the permutation group, Coxeter group or SL2Z that this group was read from."""
        if self.on_points is not None:
            return self.on_points._word_of(x)
        if not isinstance(x, Element) or isinstance(x, FinitelyPresentedGroupElement | FreeGroupElement):
            return None
        if self.modular and is_matrix(x):
            return self.modular.word_of(x)
        W = x.parent()
        while W not in CoxeterGroups() and getattr(W, "_ambient", None) is not None:
            W = W._ambient
        W = W.ambient() if isinstance(W, ParentLibGAP) else W
        if W in CoxeterGroups() and presented_group(W.coxeter_matrix()) is self.plain_group:
            return reduced_words(W, operator.mul)(x if x.parent() is W else W(x.matrix()))
        if self.facts.faithful_rows and is_permutation(x):
            raise TypeError("this group was stored without its points, so it reads no permutations; write a word")
        return None

    def _require_same(self, theirs: "Presentation", word: WordLike) -> None:
        if (theirs.names, theirs.given) != (self.names, self.given) or self.has_other_points(theirs):
            raise outside(TypeError(f"{brief(word)} belongs to another group than {self.group}"))

    def read(self, word: WordLike) -> Word:
        """Return a word in any form, or an element of the group."""
        if isinstance(word, OwnElement):
            self._require_same(presentation_of(parent(word)), word)
            return word._word
        if self.relators and (found := self._of_concrete_element(word)) is not None:
            return found
        if self.is_free or not isinstance(word, ElementLibGAP | GapElement) or parent(word) is self.free_group:
            return read_letters(self.generators, word)
        element = word if isinstance(word, GapElement) else word.gap()
        if not element.IsElementOfFpGroup():
            return read_letters(self.generators, word)
        if parent(word) is not self.plain_group:
            self._require_same(
                presentation_of(
                    owner
                    if isinstance(owner := parent(word), PresentedPermutationGroup)
                    else group_from_gap(gap_function(_OWN_GROUP)(element))
                ),
                word,
            )
        return word_from_gap(element.UnderlyingElement(), self.g)

    def read_all(self, words: GeneratorsLike) -> tuple[Word, ...]:
        """Return the words of a list in any form."""
        is_one_permutation = is_permutation(words) or (
            isinstance(words, str) and CYCLES.fullmatch(words.strip()) and "\n" not in words.strip()
        )
        return read_words(self.read, [words] if self.on_points is not None and is_one_permutation else words, self.g)

    def element(self, word: Word) -> SageGroupElement:
        if isinstance(self.group, OwnGroup):
            return self.group._element(word)
        if "RightAngledArtinGroup" in kinds_of(self.group):  # it reads syllables, and no list of letters
            vertices = self.group.graph().vertices(sort=True)
            return self.group([[vertices[signed // 2], -1 if signed & 1 else 1] for signed in word])
        return group_element(self.group, word) if self.generators else self.group.one()

    def broken_relator(self, holds: Callable[[Word], bool]) -> str | None:
        """Return the first relator that does not hold, with its number, as text."""
        for number, word in enumerate(self.given, 1):
            if not holds(word):
                return f"relator {number}, {brief(format_word(word, self.names))}"
        return None

    def with_relators(self, more: Iterable[Word]) -> "Presentation":
        words = [word for word in map(reduced, more) if word]
        return presentation_of(group_on(self.names, [*self.relators, *words])) if words and self.generators else self

    # ---- Other forms ----

    @cached_property
    def on_fewer_letters(self) -> TietzeForm:
        """A form whose letters are some of the given ones."""
        return on_fewer_letters(self.g, self.relators)

    @cached_property
    def shorter_forms(self) -> list[TietzeForm]:
        return shorter_forms(self.as_given)

    def forms(self) -> Iterator[TietzeForm]:
        yield self.as_given
        yield from self.shorter_forms

    @cached_property
    def smallest_form(self) -> TietzeForm:
        return min(self.forms(), key=lambda form: (form.g, form.length))

    # ---- Kinds ----

    def recognised(
        self, recognise: Callable[[int, tuple[Word, ...]], Finding | None]
    ) -> tuple[TietzeForm, Finding] | None:
        """Return the first form in which something is seen, with what that is."""
        return next(((form, seen) for form in self.forms() if (seen := recognise(form.g, form.relators))), None)

    @cached_property
    def free_product(self) -> tuple[TietzeForm, tuple[int, ...]] | None:
        """A form in which the group is a free product of cyclic groups, with their orders."""
        return self.recognised(cyclic_orders)

    @cached_property
    def orbifold(self) -> tuple[int, list[int]] | None:
        """The genus and the orders of the cone points, among which there may be a 1."""
        return None if (seen := self.recognised(orbifold_signature)) is None else seen[1]

    @cached_property
    def modular(self) -> ModularLetters | None:
        """In ``<a, b | a^2, b^3>``, ``a`` is ``S`` and ``ab`` is ``T``."""
        if self.is_sl2z:
            return ModularLetters((0,), (2,), single_letters(2))
        form = self.on_fewer_letters
        if (orders := cyclic_orders(form.g, form.relators)) not in ((2, 3), (3, 2)):
            return None
        two, three, in_matrices = (0, 2, [(0,), (1, 2)]) if orders == (2, 3) else (2, 0, [(1, 2), (0,)])
        letters = tuple(value_at(word, in_matrices) for word in form.letters)
        return ModularLetters(form.spelled_back((two,)), form.spelled_back((two, three)), letters)

    def modular_letters(self, what: str) -> ModularLetters:
        if self.modular is None:
            raise TypeError(f"{what} needs the modular group <a, b | a^2, b^3>, or presented_group(SL2Z)")
        return self.modular

    @property
    def surface_genus(self) -> int | None:
        return self.orbifold[0] if self.orbifold and self.orbifold[0] and max(self.orbifold[1]) == 1 else None

    @property
    def is_locally_quasiconvex(self) -> bool:
        """Whether the group is seen to be a free product of cyclic groups, or that of a hyperbolic orbifold."""
        genus, orders = self.orbifold or (1, [])
        return self.free_product is not None or 2 - 2 * genus - sum(1 - Fraction(1, order) for order in orders) < 0

    @property
    def facts(self) -> Facts:
        return facts_of(self.plain_group)


@weak_cached_function
def _presentation(group: SageGroup, identity: int) -> Presentation:
    return Presentation(group)


def presentation_of(data: GroupLike) -> Presentation:
    group = read_group(data)
    return _presentation(group, id(group))  # a braid group is equal to the plain group with its relators


def kept(find: Callable[[Presentation], Finding]) -> Callable[[Presentation], Finding]:
    """Let a presentation keep what a later layer finds out about it."""

    @wraps(find)
    def look_up(presentation: Presentation) -> Finding:
        if find not in presentation.findings:
            presentation.findings[find] = find(presentation)
        return presentation.findings[find]  # type: ignore[return-value]

    return look_up
