"""Homomorphisms between free groups."""

from collections.abc import Iterable
from typing import Self

from sage.categories.homset import Hom
from sage.categories.map import Map
from sage.categories.morphism import Morphism
from sage.groups.free_group import FreeGroup_class

from ...algebras.ideals.ideal import RightIdeal
from ...core.graphs.stallings import write_in_loops
from ...core.presentations.maps import codomain_of, images_of
from ...core.words.free_groups import group_element, numbered_letters, read_each
from ...core.words.free_words import Word, value_at
from ...core.words.printing import format_word
from ...groups.subgroups.reading import is_group
from ...groups.subgroups.subgroup import AllSubgroups, Subgroup, all_subgroups
from ...support.aliases import (
    HomomorphismLike,
    IntegerLike,
    Member,
    PlainData,
    SageFreeGroup,
    SageGroupElement,
    WordLike,
)
from ...support.arguments import brief, read_integer
from ...support.defaults import MapOfGroups
from ...support.storage import Stored

__all__ = ["FreeGroupMorphism", "braid_automorphisms"]


def free_family(F: SageFreeGroup) -> AllSubgroups:
    if not isinstance(F, FreeGroup_class):
        raise TypeError(f"expected a free group, as made by FreeGroup, not {brief(F)}")
    return all_subgroups(F)


class FreeGroupMorphism(Stored, MapOfGroups, Morphism):
    """
    The homomorphism from ``F`` to ``codomain``, by default ``F``, with these images of the letters.

    ``images`` is a list, a dict in which a letter left out stays, a text with arrows, or a homomorphism of Sage's or
    GAP's. It applies to words, subgroups and right ideals. ``phi * psi`` is ``psi`` first, as in Sage, and ``phi^n`` a power.

    INPUT:

    - ``F`` -- a free group
    - ``images`` -- a list, a dict by letter, a text with arrows, or a homomorphism
    - ``codomain`` -- a free group; by default ``F``

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: phi = FreeGroupMorphism(F, 'a->ab, b->a'); phi
        Free group endomorphism of Free Group on generators {a, b}
          Defn: a |--> a*b
                b |--> a
        sage: (phi^3)(a), (phi^-1)('a'), phi(Subgroup(F, [b^2]))
        (a*b*a^2*b, b, Subgroup <a^2> of infinite index)
    """

    _kind = "free group morphism"

    def __init__(self, F: SageFreeGroup, images: HomomorphismLike, codomain: SageFreeGroup = None) -> None:
        self._source = free_family(F)
        self._target = free_family(codomain_of(images, F) if codomain is None else codomain)
        self._images = read_each(self._target._read, images_of(F, images, others_stay=self._source is self._target))
        Morphism.__init__(self, Hom(F, self._target._group))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.domain(), tuple(tuple(numbered_letters(word)) for word in self._images), self.codomain()

    def __copy__(self) -> Self:
        return self

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Map) or (other.domain(), other.codomain()) != (self.domain(), self.codomain()):
            return False
        return self._images == FreeGroupMorphism(self.domain(), other)._images

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __hash__(self) -> int:
        return hash(self._images)

    def _repr_type(self) -> str:
        return "Free group"

    def _repr_defn(self) -> str:
        names = self._target._names
        return "\n".join(
            f"{x} |--> {format_word(word[:200], names)}{'*...' * (len(word) > 200)}"
            for x, word in zip(self._source._names, self._images)
        )

    def _call_(self, x: WordLike) -> SageGroupElement:
        return group_element(self.codomain(), value_at(self._source._read(x), self._images))

    def __call__(self, x: Member) -> Member:
        if is_group(x):
            x = Subgroup(self.domain(), x)
        return x.image(self) if isinstance(x, Subgroup | RightIdeal) else self._call_(x)

    def __mul__(self, other: HomomorphismLike) -> "FreeGroupMorphism":
        if not isinstance(other, Map) or other.codomain() != self.domain():
            raise TypeError(f"{brief(other)} is no map into {self.domain()}")
        first = other if isinstance(other, FreeGroupMorphism) else FreeGroupMorphism(other.domain(), other)
        return morphism_of(other.domain(), (value_at(word, self._images) for word in first._images), self.codomain())

    def __pow__(self, exponent: IntegerLike, modulus: None = None) -> "FreeGroupMorphism":
        n = read_integer(exponent, "exponent")
        if n not in (1, -1) and self._source is not self._target:
            raise TypeError("only a map from a group to itself has powers")
        if n == 0:
            return FreeGroupMorphism(self.domain(), {})
        base = power = self if n > 0 else self.inverse()
        for bit in bin(abs(n))[3:]:
            power = power * power * base if bit == "1" else power * power
        return power

    def __invert__(self) -> "FreeGroupMorphism":
        return self.inverse()

    def image(self) -> Subgroup:
        r"""
        Return the image of the whole group.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: FreeGroupMorphism(F, [a^2, a^3]).image()
            Subgroup <a> of infinite index
        """
        return self._target._generated(self._images)

    def is_injective(self) -> bool:
        r"""
        Return whether the images of the letters are a free basis of the image.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: FreeGroupMorphism(F, [a^2, b]).is_injective()
            True
        """
        return self.image()._table.loops == len(self._images)

    def is_surjective(self) -> bool:
        r"""
        Return whether the image is the whole codomain.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: FreeGroupMorphism(F, [a^2, b]).is_surjective()
            False
        """
        return bool(self.image().index() == 1)

    def is_automorphism(self) -> bool:
        r"""
        Return whether this is a bijection from a group to itself.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: phi = FreeGroupMorphism(F, 'a->ab, b->a')
            sage: phi.is_automorphism()
            True
        """
        return self._source is self._target and self.is_surjective()

    def inverse(self) -> "FreeGroupMorphism":
        r"""
        Return the inverse of a bijection, by folding the images.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: phi = FreeGroupMorphism(F, 'a->ab, b->a')
            sage: phi.inverse()(b)
            b^-1*a
        """
        image = self.image()
        if image._table.loops < len(self._images):
            raise ValueError(f"the map has no inverse: it is not injective, as its image has rank {image._table.loops}")
        if image.index() != 1:
            raise ValueError(f"the map has no inverse: it is not surjective, as its image is {brief(image)}")
        return morphism_of(
            self.codomain(), (write_in_loops(image._given_graph, (2 * x,)) for x in range(image._g)), self.domain()
        )


def morphism_of(F: SageFreeGroup, images: Iterable[Word], codomain: SageFreeGroup) -> FreeGroupMorphism:
    return FreeGroupMorphism(F, list(map(numbered_letters, images)), codomain)


def braid_automorphisms(F: SageFreeGroup) -> list[FreeGroupMorphism]:
    r"""
    Return Artin's moves `x_i \mapsto x_i x_{i+1} x_i^{-1}`, `x_{i+1} \mapsto x_i`. They keep the product of the letters.

    INPUT:

    - ``F`` -- a free group

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<x,y,z> = FreeGroup()
        sage: [(phi(y), phi(x*y*z)) for phi in braid_automorphisms(F)]
        [(x, x*y*z), (y*z*y^-1, x*y*z)]
    """
    names = free_family(F)._names
    return [FreeGroupMorphism(F, {names[i - 1]: [i, i + 1, -i], names[i]: [i]}) for i in range(1, len(names))]
