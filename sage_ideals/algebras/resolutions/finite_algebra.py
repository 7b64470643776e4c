"""
An algebra of finite dimension, with its basic algebra.

There is a primitive idempotent e for each simple module, and so a projective module eA. The spaces Me of a module M, with
the action of some *arrows* between the idempotents, are a module of the basic algebra, which has the same homological algebra.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from typing import NamedTuple

from sage.sets.disjoint_set import DisjointSet

from ...core.linear.dense import Arithmetic, DenseMatrix
from ...core.linear.vectors import Vector
from ...core.words.free_words import Polynomial
from ..groebner.rewriting import Rewriting
from ..meataxe.meataxe import meataxe_of
from ..modules.module import Letters
from .simples import is_group_algebra
from .sparse import Arrows, SparseModule, Spun
from .syzygies import BasicModules

Tree = Sequence[
    tuple[int, int]
]  # for each basis vector but the first, an earlier one and the letter that leads from it


class Arrow(NamedTuple):
    """Those outside the radical span a simple module's endomorphisms, with 1."""

    source: int
    target: int
    is_radical: bool = True


class BasicForm:
    """All that a resolution needs of a basic algebra. That of a group ``is_dense``: its rows fill in."""

    def __init__(
        self, arithmetic: Arithmetic, arrows: Sequence[Arrow], projectives: Sequence[Spun], is_dense: bool
    ) -> None:
        self.arithmetic, self.arrows, self.projectives, self.is_dense = arithmetic, arrows, projectives, is_dense
        self.compiled = BasicModules(arithmetic, projectives)


class FiniteAlgebra(ABC):
    """The simple modules, the idempotents and the projective modules have the same numbers."""

    vertex_letters: Sequence[
        int
    ] = ()  # for a quiver whose arrows generate the radical, those of its vertices that are not zero

    def __init__(self, rewriting: Rewriting, dimension: int) -> None:
        self.rewriting, self.dimension, self.algebra = rewriting, dimension, rewriting.algebra
        self.meataxe, self.arithmetic = meataxe_of(self.algebra, rewriting.added), self.algebra.arithmetic
        self.is_group_algebra, self.one = is_group_algebra(rewriting), self.algebra.field.one()

    def product(self, left: Polynomial, right: Polynomial) -> Polynomial:
        return self.rewriting.complete("the structure").product(left, right)

    @property
    @abstractmethod
    def simples(self) -> list[Letters]: ...

    @property
    @abstractmethod
    def trees(self) -> list[Tree]:
        """How the basis of each projective module grows from its generator."""

    @abstractmethod
    def projective(self, t: int) -> Letters: ...

    @property
    @abstractmethod
    def arrows(self) -> Sequence[Arrow]: ...

    @property
    @abstractmethod
    def basic(self) -> list[Spun]:
        """The projective modules of the basic algebra. Their ``vectors`` lie in our own."""

    @abstractmethod
    def condensed(self, letters: Letters) -> Spun:
        """Return the module of the basic algebra. Its ``vectors`` lie in the given one."""

    @abstractmethod
    def radical_basis(self) -> list[Polynomial]: ...

    @abstractmethod
    def central_idempotent(self, block: Sequence[int]) -> Polynomial: ...

    # The next two hold as they stand for a symmetric algebra, such as that of a group.

    def injective(self, t: int) -> Letters:
        return self.projective(t)

    def translate(
        self, firsts: Sequence[int], seconds: Sequence[int], images: Sequence[dict[int, Vector]]
    ) -> Letters | None:
        """Return the translate of a module, given the start of its resolution; or ``None``, if it is the second syzygy."""
        return None

    def size(self, t: int) -> int:
        return len(self.trees[t]) + 1

    def images(self, t: int, rows: DenseMatrix, letters: Letters) -> list[DenseMatrix]:
        """Return those of the basis of a projective module, under the maps that take its generator to each of some rows."""
        found = [rows]
        for parent, x in self.trees[t]:
            found.append(found[parent] * letters[x])
        return found

    @cached_property
    def vertices(self) -> range:
        return range(len(self.trees))

    @cached_property
    def leaving(self) -> Arrows:
        return {s: [(a, each.target) for a, each in enumerate(self.arrows) if each.source == s] for s in self.vertices}

    @cached_property
    def end_dimensions(self) -> list[int]:
        """Those of the simple modules' endomorphisms."""
        return [1 + sum(not self.arrows[a].is_radical for a, _ in each) for each in self.leaving.values()]

    @cached_property
    def basic_form(self) -> BasicForm:
        return BasicForm(
            self.arithmetic, self.arrows, self.basic, self.is_group_algebra and self.algebra.scalars.is_small
        )

    def multiplicities(self, condensed: SparseModule) -> tuple[int, ...]:
        """Return how often each simple module is a composition factor."""
        return tuple(condensed.vertices.count(t) // size for t, size in enumerate(self.end_dimensions))

    def cartan_rows(self) -> list[tuple[int, ...]]:
        return list(map(self.multiplicities, self.basic))

    @cached_property
    def blocks(self) -> list[list[int]]:
        linked = DisjointSet(len(self.vertices))
        for s, row in enumerate(self.cartan_rows()):
            for t in compress(self.vertices, row):
                linked.union(s, t)
        return sorted(map(sorted, linked))
