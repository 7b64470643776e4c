"""
A presented group whose elements can be compared, since each is its least word.

EXAMPLES::

    sage: from sage_ideals import *
    sage: W = AutomaticGroup('<a, b | a^2, b^3, (ab)^7>')
    sage: W('(ab)^4') == W('(Ba)^3'), W.sphere(12).cardinality()
    (True, 62)
    sage: a, b = W.algebra(GF(2)).gens()
    sage: (a + 1)^2
    0
"""

from collections.abc import Iterator
from functools import cached_property
from itertools import chain, count
from typing import Any, cast

from sage.categories.groups import Groups
from sage.categories.semigroups import Semigroups
from sage.groups.generic import order_from_multiple
from sage.groups.group import Group
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.sets.family import Family
from sage.structure.element import MultiplicativeGroupElement
from sage.structure.richcmp import richcmp
from sage.structure.unique_representation import UniqueRepresentation

from ...core.presentations.presentation import Presentation, presentation_of
from ...core.presentations.reading import OwnElement, OwnGroup, presented_group
from ...core.words.free_groups import numbered_letters
from ...core.words.free_words import Word, inverse, require_spellable, root_of, shortlex
from ...core.words.printing import format_word
from ...support import limits
from ...support.aliases import (
    GapObject,
    GeneratorsLike,
    GroupLike,
    IntegerLike,
    ListLike,
    PlainData,
    SageCombinatorialObject,
    SageFreeGroup,
    SageGraph,
    SageGroup,
    SageGroupElement,
    SageInteger,
    SageRingElement,
    WordLike,
)
from ...support.arguments import read_position, read_size
from ...support.defaults import WithoutScalars, refusal
from ...support.errors import UndecidedError, unless_outside
from ...support.interrupts import guarded
from ...support.storage import Stored
from ...support.strategies import Strategy, finished, take_turns
from ..automatic.growth import Language
from ..automatic.structure import DEFAULT_LIMIT, ByCayleyGraph, Search, Structure, revived_structure
from ..finite.finite_groups import is_known_infinite, regular_table_within
from ..todd_coxeter.infinite_index import is_infinite_in_a_cover
from .conjugacy import ClassOfElement, are_conjugate
from .spheres import ElementsOfLengths

__all__ = ["AutomaticGroup", "AutomaticGroupElement"]

# Rewriting is slow for a large finite group. After so many steps, an enumeration of so many cosets gets a try.
_ENUMERATIONS = ((2 * 10**7, 10**5), (10**9, 2 * 10**6))
_POWERS = 1000  # that are tried for the order of an element


def _found(presentation: Presentation, limit: int) -> Structure:
    limits.require(
        presentation.g, limits.AUTOMATIC_LETTERS, "letters for an automatic structure", "try is_trivial_word"
    )
    search = Search(presentation, presentation.as_given, limit)

    def by_enumeration() -> Strategy[Structure]:
        # Rewriting takes the square of a relator's length before its first turn ends.
        waited = presentation.as_given.length**2 if presentation.as_given.length**2 > _ENUMERATIONS[0][0] else 0
        for due, cosets in _ENUMERATIONS if not is_known_infinite(presentation) else ():
            if due > max(limit, waited):
                break
            if due > waited:
                yield due - waited
            if (regular := regular_table_within(presentation, cosets)) is not None:
                return ByCayleyGraph(search.columns, min(due, limit), regular)
            waited = max(due, waited)
        return None

    strategies = by_enumeration(), cast(Strategy[Structure], search.steps())
    if (structure := finished(take_turns(strategies), lambda _: f"automatic structure: {search.progress()}")) is None:
        raise UndecidedError(
            f"no shortlex automatic structure was proved within {limit:,} steps and their memory: Knuth and Bendix gave"
            f" {search.progress()}. There may be none on these letters; try others, is_trivial_word, or a larger limit="
        )
    return structure


class AutomaticGroupElement(Stored, OwnElement, WithoutScalars, MultiplicativeGroupElement):
    """
    An element of an :class:`AutomaticGroup`. It prints as its normal form, and ``<`` is the shortlex order of those.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: W = AutomaticGroup('<a, b | aba = bab>')
        sage: W('bab'), W('bab')^-1 * W('a')
        (a*b*a, a^-1*b^-1)
    """

    _kind = "element of an automatic group"

    def __init__(self, parent: "AutomaticGroup", normal_form: Word) -> None:
        MultiplicativeGroupElement.__init__(self, parent)
        self._word = normal_form

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.parent(), self._word

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return arguments[0]._element(arguments[1])

    subs = refusal("cannot substitute in a normal form, which stands for many words; substitute in a free group's word")

    def __copy__(self) -> "AutomaticGroupElement":
        return self

    def __hash__(self) -> int:
        return hash(self._word)

    def _richcmp_(self, other: "AutomaticGroupElement", op: int) -> bool:
        return richcmp(shortlex(self._word), shortlex(other._word), op)

    def _repr_(self) -> str:
        return format_word(self._word, self.parent()._presentation.generators)

    def _latex_(self) -> str:
        return format_word(self._word, self.parent()._presentation.generators, tex=True)

    def _mul_(self, other: "AutomaticGroupElement") -> "AutomaticGroupElement":
        require_spellable(len(self._word) + len(other._word), "take a smaller power")
        return self.parent()._element(self._word + other._word)

    def __invert__(self) -> "AutomaticGroupElement":
        return self.parent()._element(inverse(self._word))

    def Tietze(self) -> tuple[SageInteger, ...]:
        """
        Return the normal form as Sage lists a word: the letters from 1, with inverses negative.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | a^2, b^3>')('Ab^2').Tietze()
            (1, -2)
        """
        return tuple(map(Integer, numbered_letters(self._word)))

    def length(self) -> SageInteger:
        """
        Return the distance from the identity in the Cayley graph.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>')('a^3 b A').length()
            3
        """
        return Integer(len(self._word))

    def multiplicative_order(self) -> SageInteger:
        """
        Return the order; ``order()`` does the same. In an infinite group it may raise :class:`UndecidedError`.

        It is infinite if all powers of some conjugate of a power are normal forms as they stand, or if a power has
        infinite order in the homology of a small cover.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: W = AutomaticGroup('<a, b | a^2, b^3, (ab)^7>')
            sage: W('Ba').order(), W('[a,b]').order()
            (7, +Infinity)
        """
        W, power = self.parent(), self
        if not W.is_finite() and self._word:
            if W._has_normal_powers(self._word) or is_infinite_in_a_cover(W._presentation, self._word, 1):
                return Infinity
            for exponent in sorted({root_of(word)[1] for word in W._presentation.relators}):
                if (
                    exponent * len(self._word) <= limits.SEARCHED_LETTERS * 10
                    and not W._element(self._word * exponent)._word
                ):
                    return order_from_multiple(self, Integer(exponent), operation="*")
        for order in count(1) if W.is_finite() else range(1, _POWERS):
            if not power._word:
                return Integer(order)
            if order & (order - 1) == 0 and not W.is_finite() and W._has_normal_powers(power._word):
                return Infinity
            power *= self
        if is_infinite_in_a_cover(W._presentation, self._word):
            return Infinity
        raise UndecidedError(
            f"none of the first {_POWERS:,} powers is trivial, and none shows the order to be infinite"
        )

    def is_conjugate(self, other: WordLike, certificate: bool = False, limit: IntegerLike = None) -> Any:
        """
        Return whether this element is conjugate to another; see :func:`are_conjugate`.

        INPUT:

        - ``other`` -- an element, or a word in any form
        - ``certificate``, ``limit`` -- as for :func:`are_conjugate`

        EXAMPLES::

            sage: from sage_ideals import *
            sage: a, b = AutomaticGroup('<a, b | aba = bab>').gens()
            sage: answer, w = a.is_conjugate(b, certificate=True)
            sage: answer, w^-1 * a * w, a.is_conjugate(a^-1)
            (True, b, False)
        """
        return are_conjugate(self.parent(), self, other, certificate, limit)

    def _libgap_(self) -> GapObject:
        return self.parent()._presentation.element(self._word).gap()


class AutomaticGroup(Stored, OwnGroup, UniqueRepresentation, Group):
    r"""
    Any :func:`presented_group` ``G``, with each element as its least word in shortlex order, for `a < a^{-1} < b < \ldots`.

    It is a group of Sage's on the same letters, whose ``==``, ``hash`` and ``algebra(K)`` work. It is made from a word
    in any form, and coerces from ``G`` and its free group. Whatever takes ``G`` takes it, and then gives its elements.

    Not every group has such a structure, and one is returned only after it is proved. After ``limit`` steps, by default
    `10^{10}` or about a minute, this raises :class:`UndecidedError`. No table may have more than ``limit / 40`` integers.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`
    - ``limit`` -- (optional) positive integer; the most steps of the search

    ALGORITHM:

    Knuth and Bendix's completion gives word differences, and those give a word acceptor and multipliers, whose axioms
    are then checked [EHR]_. A complete system or a finite coset table is a proof by itself.

    .. SEEALSO:: :func:`is_trivial_word`, :func:`are_conjugate`, :class:`PresentedAlgebra`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: W = AutomaticGroup('<a, b | a^2, b^3, abab>'); W
        Automatic group < a, b | a^2, b^3, (a*b)^2 >
        sage: W.list()
        [1, a, b, b^-1, a*b, a*b^-1]
        sage: W.cayley_graph().order()
        6
        sage: AutomaticGroup('<a, b | abA = b^2>', limit=10^7)
        Traceback (most recent call last):
        ...
        UndecidedError: no shortlex automatic structure was proved within 10,000,000 steps ...

    TESTS::

        sage: TestSuite(W).run()
        sage: TestSuite(AutomaticGroup('<a, b | aba = bab>')).run()
    """

    _kind = "automatic group"
    Element = AutomaticGroupElement

    @staticmethod
    def __classcall_private__(cls: Any, G: GroupLike, limit: IntegerLike = None) -> "AutomaticGroup":
        presentation = presentation_of(presented_group(G))
        limit = DEFAULT_LIMIT if limit is None else read_size(limit, "limit", 1)
        known = cast(Structure | None, presentation.findings.get(AutomaticGroup))
        if known is None or (known.steps > limit != DEFAULT_LIMIT):
            presentation.findings[AutomaticGroup] = _found(presentation, limit)
        return cls.__classcall__(cls, presentation)

    def __init__(self, presentation: Presentation) -> None:
        self._presentation, self._presented = presentation, presentation.group
        self._structure = cast(Structure, presentation.findings[AutomaticGroup])
        self._language = Language.of(self._structure.acceptor(), self._structure.columns.k)
        groups = Groups().FinitelyGenerated()
        Group.__init__(self, category=groups.Infinite() if self._language.cycles else groups.Finite())
        self._assign_names(presentation.generators)

    @cached_property
    def _plain_structure(self) -> PlainData:
        return self._structure.plain()

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._presented,)

    def _stored_form(self, facts: bool) -> tuple[int, str, PlainData]:
        version, kind, arguments = super()._stored_form(facts)
        return version, kind, (*arguments, *[("data", self._plain_structure)] * facts)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        G, plain = arguments
        presentation = presentation_of(G)
        if AutomaticGroup not in presentation.findings:
            presentation.findings[AutomaticGroup] = revived_structure(presentation.as_given, plain)
        return cls(G)

    def _repr_(self) -> str:
        return (
            f"Automatic group < {', '.join(self._presentation.generators)} | {', '.join(map(str, self.relations()))} >"
        )

    def _latex_(self) -> str:
        return str(self._presented._latex_())

    def _libgap_(self) -> GapObject:
        return self._presented.gap()

    # ---- Elements ----

    def _element(self, word: Word) -> AutomaticGroupElement:
        return self.element_class(self, self._structure.normal_form(word))

    def _element_constructor_(self, word: WordLike = ()) -> AutomaticGroupElement:
        return self._element(self._presentation.read(word))

    def _coerce_map_from_(self, other: object) -> bool:
        return other is self._presented or other is self._presentation.free_group

    def __contains__(self, word: WordLike) -> bool:
        return unless_outside(lambda: self._presentation.read(word) is not None)

    def __iter__(self) -> Iterator[AutomaticGroupElement]:
        lengths = range(int(self._language.longest) + 1) if self.is_finite() else count()
        return chain.from_iterable(map(self.sphere, lengths))

    cayley_graph_disabled = refusal("use cayley_graph()")
    gens_dict_recursive = refusal("a group has no base ring; use gens_dict()")

    def next(self, x: WordLike) -> AutomaticGroupElement | None:
        """
        Return the element after ``x`` in shortlex order, or ``None`` after the last.

        INPUT:

        - ``x`` -- an element, or a word in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>').next('B')
            a^2
        """
        return self.ball((element := self._element_constructor_(x)).length() + 1).next(element)

    def rank(self, x: WordLike) -> SageInteger:
        """
        Return how many elements come before ``x`` in shortlex order.

        INPUT:

        - ``x`` -- an element, or a word in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>').rank('ba')
            6
        """
        return self.ball((element := self._element_constructor_(x)).length()).rank(element)

    def cayley_graph(
        self, side: str = "right", simple: bool = False, elements: ListLike = None, **options: Any
    ) -> SageGraph:
        """
        Return Sage's Cayley graph. An infinite group needs ``elements``, such as a :meth:`ball`.

        INPUT:

        - ``side`` -- (default: ``'right'``) ``'right'``, ``'left'`` or ``'twosided'``
        - ``simple`` -- (default: ``False``) boolean; whether to leave out loops, labels and repeated edges
        - ``elements`` -- the vertices; by default the whole of a finite group
        - ``**options`` -- as for Sage's ``cayley_graph``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: W = AutomaticGroup('<a, b | abAB>')
            sage: W.cayley_graph(elements=W.ball(2)).size()
            32
        """
        if elements is None and not self.is_finite():
            raise ValueError("the group is infinite; pass elements=W.ball(n)")
        return Semigroups.ParentMethods.cayley_graph(self, side, simple, elements, **options)

    def _an_element_(self) -> AutomaticGroupElement:
        return self._element(tuple(range(0, 2 * self.ngens(), 2)))

    def _has_normal_powers(self, word: Word) -> bool:
        """Return whether the word acceptor goes round a cycle along the normal form of some rotation of a word."""
        targets, columns = self._language.targets, self._structure.columns.of_letter
        for turn in range(0, len(word), 1 + len(word) // 20):
            normal, state, seen = self._structure.normal_form(word[turn:] + word[:turn]), 0, set()
            while state >= 0 and state not in seen:
                seen.add(state)
                for signed in normal:
                    state = targets[state, columns[signed]]
            if state >= 0:
                return True
        return False

    def one(self) -> AutomaticGroupElement:
        """
        Return the identity.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a | a^5>').one()
            1
        """
        return self.element_class(self, ())

    def gens(self) -> tuple[AutomaticGroupElement, ...]:
        """
        Return the element of each letter. It may print as an earlier word.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b, c | a^3, ab>').gens()
            (a, a^-1, c)
        """
        return tuple(self._element((2 * x,)) for x in range(self.ngens()))

    def ngens(self) -> SageInteger:
        """
        Return the number of letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup(SL2Z).ngens()
            2
        """
        return Integer(len(self._presentation.generators))

    def gen(self, i: IntegerLike = 0) -> AutomaticGroupElement:
        """
        Return one of :meth:`gens`, counted from 0.

        INPUT:

        - ``i`` -- (default: ``0``) integer, counted from 0

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup(SL2Z).gen(1)
            t
        """
        return self._element((2 * read_position(i, self.ngens()),))

    def group_generators(self) -> SageCombinatorialObject:
        """
        Return :meth:`gens` as a family, by the names of the letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>').group_generators()['b']
            b
        """
        return Family(self._presentation.generators, dict(zip(self._presentation.generators, self.gens())).__getitem__)

    def random_element(self, length: IntegerLike = None) -> AutomaticGroupElement:
        """
        Return a uniform element of at most this length: by default of a whole finite group, and else of length at most 10.

        INPUT:

        - ``length`` -- (optional) nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>').random_element(3).length() <= 3
            True
        """
        return self.ball(
            (int(self._language.longest) if self.is_finite() else 10) if length is None else length
        ).random_element()

    # ---- The presentation ----

    def free_group(self) -> SageFreeGroup:
        """
        Return the free group on the letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>').free_group()
            Free Group on generators {a, b}
        """
        return self._presentation.free_group

    def relations(self) -> tuple[SageGroupElement, ...]:
        """
        Return the relators, in the free group. ``presented_group(W)`` is Sage's group with them.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | ab = ba>').relations()
            (a*b*a^-1*b^-1,)
        """
        return self._presented.relations()

    def quotient(self, relators: GeneratorsLike) -> SageGroup:
        """
        Return Sage's presented group with more relators. It need not be automatic.

        INPUT:

        - ``relators`` -- words, as a list or a text

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | a^2, b^3>').quotient('abab')
            Finitely presented group < a, b | a^2, b^3, (a*b)^2 >
        """
        presentation = self._presentation
        return presentation.with_relators(presentation.read_all(relators)).group

    def conjugacy_class(self, x: WordLike) -> SageCombinatorialObject:
        """
        Return Sage's conjugacy class, in which ``in`` and ``==`` ask :func:`are_conjugate`.

        INPUT:

        - ``x`` -- an element, or a word in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: a, b = AutomaticGroup('<a, b | aba = bab>').gens()
            sage: b in a.conjugacy_class(), (a * b).conjugacy_class() == (a * a).conjugacy_class()
            (True, False)
        """
        return ClassOfElement(self, self._element_constructor_(x))

    def is_abelian(self) -> bool:
        """
        Return whether the letters commute.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>').is_abelian(), AutomaticGroup('<a, b | abAb>').is_abelian()
            (True, False)
        """
        return all(x * y == y * x for x in self.gens() for y in self.gens())

    # ---- Growth ----

    def cardinality(self) -> SageInteger:
        """
        Return the number of elements, or ``Infinity``; ``order()`` does the same.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | a^2, b^3, (ab)^5>').cardinality(), AutomaticGroup('<a, b | a^2, b^3, (ab)^6>').order()
            (60, +Infinity)
        """
        return self._language.cardinality()

    order = cardinality

    def is_finite(self) -> bool:
        """
        Return whether the group is finite: whether its word acceptor has no cycle.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | a^2, b^3, (ab)^7>').is_finite()
            False
        """
        return not self._language.cycles

    @guarded
    def growth_series(self) -> SageRingElement:
        """
        Return the rational function of ``t`` whose coefficients count the elements of each length.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: AutomaticGroup('<a, b | abAB>').growth_series()
            (t^2 + 2*t + 1)/(t^2 - 2*t + 1)
        """
        return self._language.series()

    def sphere(self, n: IntegerLike) -> ElementsOfLengths:
        """
        Return the ranked set of the elements of length ``n``, in shortlex order.

        INPUT:

        - ``n`` -- nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: W = AutomaticGroup('<a, b, c, d | abABcdCD>')
            sage: W.sphere(6).cardinality(), W.sphere(1000).random_element().length()
            (133288, 1000)
        """
        return ElementsOfLengths(self, (n := read_size(n, "length")), n)

    def ball(self, n: IntegerLike) -> ElementsOfLengths:
        """
        Return the ranked set of the elements of length at most ``n``, in shortlex order.

        INPUT:

        - ``n`` -- nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: W = AutomaticGroup('<a, b | a^2, b^3>')
            sage: W.ball(2).list()
            [1, a, b, b^-1, a*b, a*b^-1, b*a, b^-1*a]
            sage: W.cayley_graph(elements=W.ball(3))
            Digraph on 14 vertices
        """
        return ElementsOfLengths(self, 0, read_size(n, "length"))

    def word_acceptor(self) -> SageCombinatorialObject:
        """
        Return Sage's ``Automaton`` of the normal forms. It reads them as ``Tietze()`` lists them.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = AutomaticGroup('<a, b | abAB>').word_acceptor(); A
            Automaton with 5 states
            sage: A([1, 1, -2]), A([2, 1])
            (True, False)
        """
        from sage.combinat.finite_state_machine import Automaton

        limits.require(
            self._language.size, limits.VECTORS, "states in one of Sage's automata", "use sphere() and ball()"
        )
        letters, states = (
            list(map(Integer, numbered_letters(self._structure.columns.letters))),
            range(self._language.size),
        )
        rows = self._language.targets[:-1].tolist()
        edges = {
            state: [(end, letter) for end, letter in zip(row, letters) if end >= 0] for state, row in enumerate(rows)
        }
        return Automaton(edges, initial_states=[0], final_states=states, input_alphabet=sorted(letters))
