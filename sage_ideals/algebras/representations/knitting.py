"""
All the indecomposable modules of an algebra of finite type, with the irreducible maps between them.

Start from the injective modules, and add the summands of the middle of each almost split sequence, or of the radical of
a projective module. If that ends, the list is whole: any other indecomposable module would map to an injective one through
ever longer chains of irreducible maps between those of the list, against the lemma of Harada and Sai.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from typing import TYPE_CHECKING

from sage.matrix.constructor import matrix
from sage.rings.integer_ring import ZZ

from ...core.linear.dense import DenseMatrix
from ...core.linear.sage_matrices import for_sage
from ...support.aliases import PlainData, SageMatrix
from ...support.fields import Entries
from ...support.listing import Listing
from ...support.storage import Stored
from ..meataxe.infinite_fields import free_meataxe
from ..modules.stored import plain_entries, revived_entries
from ..resolutions.dimensions import Allowance
from ..resolutions.finite_algebra import FiniteAlgebra
from ..resolutions.minimal_resolution import MinimalResolution

if TYPE_CHECKING:
    from .representation import Representation


@dataclass
class Knitting:
    """``arrows`` has how often a module is a summand before another. Both it and ``translates`` go by numbers."""

    modules: list[Representation] = field(default_factory=list)
    vectors: list[tuple[int, ...]] = field(default_factory=list)
    arrows: Counter[tuple[int, int]] = field(default_factory=Counter)
    translates: dict[int, int] = field(default_factory=dict)


def _refuse_infinite_type(structure: FiniteAlgebra) -> None:
    """
    A hereditary algebra has finite type just when its Tits form is positive (Gabriel; Dlab and Ringel). So has one whose
    radical has square zero, for the form of its separated quiver, and that is a quotient of ours.
    """
    resolutions, sizes = [MinimalResolution(structure, each) for each in structure.simples], structure.end_dimensions
    ext = matrix(ZZ, len(sizes), len(sizes), lambda s, t: resolutions[s].tops(1).count(t) * sizes[t])
    ends = 2 * matrix.diagonal(ZZ, sizes)
    forms = {"the separated quiver": matrix.block([[ends, -ext], [-ext.T, ends]])}
    if not any(each.tops(2) for each in resolutions):
        forms["the algebra is hereditary, and its quiver"] = ends - ext - ext.T
    for name, form in forms.items():
        if sizes and not form.is_positive_definite():
            raise ValueError(
                f"there are infinitely many indecomposable modules: {name} is no union of Dynkin diagrams;"
                " pass a dimension to Representations"
            )


class AlmostSplitSequence(Stored, Listing[SageMatrix]):
    """The two maps, with the three ``modules``."""

    _kind = "almost split sequence"

    def __init__(self, first: Representation, middle: Representation, last: Representation, *maps: Entries) -> None:
        self._modules, self._maps, arithmetic = (first, middle, last), maps, first._module.algebra.arithmetic
        shapes = pairwise(each._module.n for each in self.modules)
        super().__init__(
            for_sage(arithmetic.of_entries(each, *shape), is_immutable=True) for each, shape in zip(maps, shapes)
        )

    @property
    def modules(self) -> tuple[Representation, Representation, Representation]:
        """
        The translate, the middle term and the module itself.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representations(CyclicPermutationGroup(3).algebra(GF(3))).simples()[0]
            sage: [each.dimension() for each in M.almost_split_sequence().modules]
            [1, 2, 1]
        """
        return self._modules

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        K = self.modules[0].base_ring()
        return *self.modules, *(plain_entries(K, each) for each in self._maps)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> AlmostSplitSequence:
        first, middle, last, *maps = arguments
        return cls(first, middle, last, *(revived_entries(first.base_ring(), each) for each in maps))


def almost_split(module: Representation, translate: Representation) -> tuple[Representation, DenseMatrix, DenseMatrix]:
    """
    Return the middle of the sequence, whose class spans the socle of Ext(module, translate), and its two maps.

    It is a quotient of the sum of the translate and the projective cover.
    """
    resolution, family = module._resolution, module._family
    (syzygy, inclusion), cover, end = resolution.syzygy(1), resolution.term(0), translate._letters
    meataxe, arithmetic, m, n = family._meataxe, inclusion.arithmetic, inclusion.nrows, end[0].nrows
    maps = [inclusion * each for each in meataxe.homomorphisms(cover, end)]
    split, maps = len(maps), [*maps, *meataxe.homomorphisms(syzygy, end)]
    flat = arithmetic.stacked((each.flat() for each in maps), m * n)
    places = flat.pivot_rows()
    classes = [maps[i] for i in places if i >= split]
    chosen = classes[0]
    if len(classes) > 1 and len(ends := meataxe.homomorphisms(end, end)) > 1:
        columns = flat.echelon_form()[1]
        back = flat.in_rows(places).in_columns(columns).inverse().in_columns(range(len(places))[-len(classes) :])
        actions = [
            arithmetic.stacked(((f * x).flat() for f in classes), m * n).in_columns(columns) * back for x in ends
        ]
        weights = free_meataxe(actions).socle(actions)[1].in_rows([0])
        chosen = (weights * flat.in_rows(places[-len(classes) :])).reshaped(m, n)
    whole, width = list(map(arithmetic.block_diagonal, zip(end, cover))), n + inclusion.ncols
    middle, projection = meataxe.quotient(
        whole, arithmetic.of_blocks([(0, 0, chosen), (0, n, inclusion.times(-1))], m, width), True
    )
    onto = arithmetic.of_blocks([(n, 0, resolution.differential(0))], width, module._module.n)
    lifts = projection.pivot_rows()
    return (
        family._of_letters(middle),
        projection.in_rows(range(n)),
        projection.in_rows(lifts).inverse() * onto.in_rows(lifts),
    )


def knit(structure: FiniteAlgebra, injectives: Sequence[Representation], limit: int | None) -> Knitting:
    _refuse_infinite_type(structure)
    found, allowance = Knitting(), Allowance(structure, limit, "the list of indecomposable modules")

    def number(module: Representation) -> int:
        vector = structure.multiplicities(module._resolution.condensed)
        for i, each in enumerate(found.modules):
            if found.vectors[i] == vector and each.is_isomorphic(module):
                return i
        allowance.spend(module.dimension())
        found.modules.append(module._family._of_module(module._module))  # without its inclusion
        found.vectors.append(vector)
        return len(found.modules) - 1

    # What is known to come before each module without its sequence: injectives, and the translates of what comes after it.
    before: dict[int, set[int]] = defaultdict(set)
    for each in injectives:
        i = number(each)
        for j in map(number, each.quotient(each.socle()).indecomposable_summands()):
            before[j].add(i)
    translate, done = cache(lambda i: found.modules[i].AR_translate()), set[int]()

    def missing(i: int) -> int:
        whole = found.modules[i].dimension() + translate(i).dimension() if translate(i).dimension() else 0
        return int(whole and whole - sum(found.modules[j].dimension() for j in before[i]))

    while waiting := [i for i in range(len(found.modules)) if i not in done]:
        i = next((i for i in waiting if not missing(i)), waiting[0])
        module, is_projective = found.modules[i], not translate(i).dimension()
        if is_projective or missing(i):
            middle = module.radical() if is_projective else almost_split(module, translate(i))[0]
            summands = list(map(number, middle.indecomposable_summands()))
        else:
            summands = sorted(before[i])
        found.arrows.update((j, i) for j in summands)
        if not is_projective:
            found.translates[i] = number(translate(i))
            for j in summands:
                before[j].add(found.translates[i])
        done.add(i)
    return found
