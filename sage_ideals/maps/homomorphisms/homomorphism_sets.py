"""The sets of homomorphisms to one finite group, and of their kernels."""

from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache, partial
from itertools import chain
from math import prod
from random import Random
from typing import Any, cast

from sage.categories.map import Map
from sage.rings.finite_rings.finite_field_base import FiniteField

from ...algebras.formulas.free_products import free_factors_of
from ...core.jobs.pieces import Piece, Stages
from ...core.presentations.maps import starts_from
from ...core.presentations.presentation import Presentation
from ...core.presentations.tietze import TietzeForm
from ...core.sets.searched import SearchedSet
from ...core.sets.sources import Listed, Source, in_batches, integer_type
from ...core.words.lists import in_order_of_letters
from ...groups.finite_quotients.frobenius import number_of_maps
from ...groups.finite_quotients.map_search import HomomorphismSearch
from ...groups.finite_quotients.maps import Images
from ...groups.finite_quotients.matrix_targets import OfMatrices
from ...groups.finite_quotients.normal import Normal, on_local_cores
from ...groups.finite_quotients.plans import SearchPlan, best_plan, first_plan
from ...groups.finite_quotients.reading import read_target, revived_target
from ...groups.finite_quotients.targets import OfPermutations, Target
from ...groups.subgroups.normal_sets import HeldNormals
from ...groups.subgroups.passports import WithPassports
from ...groups.subgroups.subgroup import Subgroup, all_subgroups
from ...support import limits
from ...support.aliases import GroupLike, Member, NumPyArray, PlainData, SageGroup, SageInteger, SubgroupLike
from ...support.arguments import brief
from ...support.errors import outside, refusal_means_outside
from ...support.fields import scalars_of
from .homomorphism import Homomorphism, maps_into
from .linear_maps import CountedMaps, count_of_linear_maps, is_counted

__all__ = ["Homomorphisms", "Kernels"]

_QUICK = 10**6  # tuples of images for the letters after the first, to which workers would cost more than they give


class _ByStoredForm(SearchedSet):
    """A set that is loaded has a group of its own, on the same generators."""

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _ByStoredForm) and (self._kind, self._stored_arguments()) == (
            other._kind,
            other._stored_arguments(),
        )

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash((self._kind, self._stored_arguments()))


class Homomorphisms(_ByStoredForm):
    """
    The homomorphisms from ``G``, a free group or any :func:`presented_group`, to ``Q``.

    ``Q`` is any finite group of Sage's or GAP's, within the :doc:`limits </conventions>`, and the images are its elements.
    GAP's permutations and matrices come back as Sage's.
    For ``SL(n, q)`` or ``GL(n, q)`` these are the representations. ``S(images)`` is the map with given images.

    INPUT:

    - ``G`` -- a free group, or any :func:`presented_group`
    - ``Q`` -- a finite group of Sage's or GAP's

    ALGORITHM:

    The presentation is simplified. The first letter goes to a representative of each class, and each later one to a
    representative of each orbit of the centraliser so far. A class of maps is counted without listing it.

    .. SEEALSO:: :func:`simple_quotients`, :class:`Subgroups`, :class:`Representations`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: knot = presented_group('<a, b | aBAbaBabAB>')
        sage: Homomorphisms(knot, PSL(2, 61)).epimorphisms().kernels().cardinality()
        28
        sage: Homomorphisms(FreeGroup(2), SL(2, 5)).cardinality() == 120^2
        True

    TESTS::

        sage: TestSuite(Homomorphisms(knot, SymmetricGroup(3))).run()
    """

    _kind = "homomorphisms"

    @staticmethod
    def __classcall_private__(cls: Any, G: GroupLike, Q: GroupLike) -> "Homomorphisms | CountedMaps":
        family = all_subgroups(G)
        is_surface = is_counted(family._presentation, Q)
        if not (is_surface and cast(SageGroup, Q).order() > limits.TARGET_ORDER):
            try:
                return cls.__classcall__(cls, family._group, read_target(Q), False, False)
            except OverflowError:
                if not is_surface:
                    raise
        return CountedMaps(family._group, Q)

    def __init__(self, G: SageGroup, target: Target, only_onto: bool, only_classes: bool) -> None:
        self._presentation, self._target, self._only_onto, self._only_classes = (
            all_subgroups(G)._presentation,
            target,
            only_onto,
            only_classes,
        )
        super().__init__(cast(Any, True))  # each element's parent is Sage's set of all morphisms

    def _with(self, only_onto: bool, only_classes: bool) -> "Homomorphisms":
        return Homomorphisms.__classcall__(
            Homomorphisms, self._presentation.group, self._target, only_onto, only_classes
        )

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._presentation.group, *self._target.description, self._only_onto, self._only_classes

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        G, *description, only_onto, only_classes = arguments
        return cls.__classcall__(cls, G, revived_target(*description), only_onto, only_classes)

    def _repr_(self) -> str:
        kind = "Conjugacy class representatives of " * self._only_classes + (
            "epimorphisms" if self._only_onto else "homomorphisms"
        )
        return f"{kind[0].upper()}{kind[1:]} from {self._presentation.group} to {self._target.group}"

    @cached_property
    def _plan(self) -> SearchPlan:
        return best_plan(self._presentation, self._target)

    def _compiled_search(self, part: PlainData) -> HomomorphismSearch:
        plan, parts = (self._plan, None) if part is None else (part[0], part[1:])
        return plan.search(self._target, self._only_onto, not self._only_classes, parts)

    def _search(self, part: PlainData) -> Source:
        search, first = self._compiled_search(part), first_plan(self._presentation)
        if not self._only_classes or (self._plan if part is None else part[0]).form == first.form:
            return cast(Source, search)
        return Listed(first.representatives(self._target, in_batches(cast(Source, search), self._entries)))

    def _cutting_by(self, plan: SearchPlan) -> PlainData:
        """Return the parts, the order in each class that they number, and the form unless it is the first."""
        is_first = plan is first_plan(self._presentation)
        return plan.parts(self._target), self._target.class_orders, *[tuple(plan.form)] * (not is_first)

    def _cutting(self) -> PlainData:
        return self._cutting_by(self._plan)

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        """A part has the plan too, so that a worker need not choose again."""
        parts, class_orders, *form = cutting
        if class_orders != self._target.class_orders:
            raise ValueError(
                "the checkpoint numbers the classes of the finite group otherwise; delete it to start again"
            )
        plan = SearchPlan(self._presentation, TietzeForm(*form[0])) if form else first_plan(self._presentation)
        return (Piece((plan, parts[i]), i + 1, (i + 1) / len(parts)) for i in range(position, len(parts)))

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        return ((cutting, cutting) for cutting in map(self._cutting_by, (self._plan, first_plan(self._presentation))))

    def _elements(self, tables: Iterable[Images]) -> Iterator[Homomorphism]:
        return maps_into(self._presentation.group, self._target, tables)

    @property
    def _entries(self) -> int:
        # A larger share of the room for kept elements would list what need only be counted.
        return 64 * self._presentation.g

    def _layout(self) -> tuple[tuple[int, ...], str]:
        g, group = len(self._presentation.generators), self._target.group
        if isinstance(self._target, OfPermutations):
            return (g, len(group.domain())), integer_type(self._target.degree)
        if (
            isinstance(self._target, OfMatrices)
            and isinstance(K := group.base_ring(), FiniteField)
            and K.order() <= 256
        ):
            return (g, group.degree(), group.degree()), "uint8"
        raise ValueError(
            "tables() needs permutations, or matrices over a field of at most 256 elements; iterate, and take images()"
        )

    def _fill(self, rows: NumPyArray, start: SageInteger) -> None:
        target = self._target

        def entries(number: int) -> PlainData:
            if isinstance(target, OfMatrices):
                return list(scalars_of(target.group.base_ring()).pack(target.matrix(number).list()))
            return target.plain(number)

        entries_of = lru_cache(maxsize=2**16)(entries)
        for row, images in zip(rows, chain.from_iterable(self._batches(int(start)))):
            row[:] = [entry for number in images for entry in entries_of(number)]

    def _formula(self) -> SageInteger | None:
        if self._only_onto or self._only_classes:
            return None
        if is_counted(self._presentation, self._target.group):
            return count_of_linear_maps(self._presentation, self._target.group)
        if (count := number_of_maps(self._presentation, self._target)) is not None:
            return count
        factors = max((free_factors_of(form) for form in self._presentation.forms()), key=len)
        if len(factors) == 1:
            return None
        return prod(
            Homomorphisms.__classcall__(Homomorphisms, each.group, self._target, False, False)._count()
            for each in factors
        )

    def _sample(self, random: Random) -> Homomorphism:
        if self._only_classes:
            return super()._sample(random)
        group, order = self._target.numbered, self._target.order
        if not (self._presentation.relators or self._only_onto):
            return next(self._elements([tuple(random.randrange(order) for _ in self._presentation.names)]))
        images, by = self._compiled_search(None).class_at(random.randrange(self._count())), random.randrange(order)
        return next(self._elements([tuple(group.value((3, 0, 2), (image, by)) for image in images)]))

    def _numbers(self, x: Member) -> Images:
        if (
            isinstance(x, Homomorphism)
            and x.domain() is self._presentation.group
            and x._target.description == self._target.description
        ):
            return x._table
        with refusal_means_outside():
            if isinstance(x, Map) and not starts_from(x, self._presentation.group):
                raise TypeError(f"the map starts from {x.domain()}, not from {self._presentation.group}")
            given = (
                map(x, x.domain().gens())
                if isinstance(x, Map)
                else in_order_of_letters(self._presentation.generators, x, "image")
            )
            return tuple(map(self._target.number, given)) or (0,)

    def _member(self, x: Member) -> Homomorphism:
        (rho,) = self._elements([numbers := self._numbers(x)])
        if broken := self._presentation.broken_relator(lambda word: not self._target.numbered.value(word, numbers)):
            raise outside(ValueError(f"the images break {broken}"))
        if self._only_onto and not rho.is_surjective():
            raise outside(ValueError("the map is not onto"))
        if self._only_classes and numbers not in first_plan(self._presentation).representatives(
            self._target, [numbers]
        ):
            raise outside(ValueError("the map is not the representative of its class"))
        return rho

    def is_parent_of(self, x: object) -> bool:
        r"""
        Return whether ``x`` is one of these maps.

        INPUT:

        - ``x`` -- any object

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Homomorphisms(FreeGroup(2), AlternatingGroup(5))
            sage: S.is_parent_of(S[0])
            True
        """
        return isinstance(x, Homomorphism) and x in self

    def epimorphisms(self) -> "Homomorphisms":
        r"""
        Return the set of those that are onto.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Homomorphisms(FreeGroup(2), AlternatingGroup(5))
            sage: S.epimorphisms().cardinality()
            2280
        """
        return self._with(True, self._only_classes)

    def conjugacy_class_representatives(self) -> "Homomorphisms":
        r"""
        Return the set of one map from each class under conjugation by ``Q``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Homomorphisms(FreeGroup(2), AlternatingGroup(5))
            sage: S.epimorphisms().conjugacy_class_representatives().cardinality()
            38
        """
        return self._with(self._only_onto, True)

    def kernels(self) -> "Kernels":
        r"""
        Return the set of the distinct kernels. For the maps onto ``Q``, they are the orbits of its automorphisms.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Homomorphisms(FreeGroup(2), AlternatingGroup(5))
            sage: S.epimorphisms().kernels().cardinality()
            19
        """
        return Kernels(self.conjugacy_class_representatives())


def _distinct_kernels(classes: Homomorphisms, part: PlainData) -> list[tuple[Images, int]]:
    maps, target = chain.from_iterable(classes._batches_of(classes._search(part))), classes._target
    return list(target.with_distinct_kernels((images, target.order if classes._only_onto else 0) for images in maps))


class Kernels(_ByStoredForm, HeldNormals, WithPassports):
    """
    The distinct kernels of a set of homomorphisms, in the order of their first maps. Each is held by its map's images.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = Homomorphisms('<a, b | a^2, b^3>', SymmetricGroup(4)).kernels()
        sage: sorted(N.index() for N in S)
        [1, 2, 3, 6, 12, 24]

    TESTS::

        sage: TestSuite(S).run()
    """

    _kind = "kernels"
    _found: list[tuple[Images, int]] | None = None  # the first map with each kernel, and the index

    def __init__(self, classes: Homomorphisms) -> None:
        self._classes, self._target = classes, classes._target
        super().__init__(all_subgroups(classes._presentation.group))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._classes,)

    def _repr_(self) -> str:
        return "Kernels of " + str(self._classes).removeprefix("Conjugacy class representatives of ")

    def _prepare(self, stages: Stages | None) -> None:
        classes, target = self._classes, self._target
        if self._found is None and target.order ** (classes._plan.form.g - 1) <= _QUICK:
            self._found = _distinct_kernels(classes, None)
        elif self._found is None:
            name, parts = (
                ("kernels", (classes._stored_form(facts=False), classes._cutting())),
                [piece.part for piece in classes._pieces(classes._cutting(), 0)],
            )
            maps = (stages or on_local_cores()).run(name, partial(_distinct_kernels, classes), parts, [])
            self._found = list(target.with_distinct_kernels(maps))

    @property
    def _first_maps(self) -> list[tuple[Images, int]]:
        self._prepare(None)
        return self._found or []

    def _normals(self) -> Iterator[Normal]:
        return (self._target.regular_action(*pair) for pair in self._first_maps)

    def _formula(self) -> SageInteger:
        return len(self._first_maps)

    @property
    def _entries(self) -> int:
        return self._target.degree

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return (self._classes._presentation.g, self._target.order), integer_type(self._target.order)

    def _member(self, x: SubgroupLike) -> Subgroup:
        member = self._family._member(x)
        if not any(each == member for each in self):
            raise outside(ValueError(f"{brief(x)} is not in {self}"))
        return member


def maps_onto(presentation: Presentation, Q: SageGroup) -> Homomorphisms:
    return Homomorphisms.__classcall__(Homomorphisms, presentation.group, read_target(Q), True, False)
