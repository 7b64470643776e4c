"""
The quotient of ``A^m`` by a finitely generated submodule, which it names.

A *finite* quotient is its matrices in normal form. A *folded* one has infinite
dimension, and is its Groebner basis. Two are equal when their submodules are.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Iterable, Sequence
from copy import copy
from functools import cached_property, reduce
from typing import NoReturn

from sage.data_structures.blas_dict import negate
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ...core.graphs.trees import Edge
from ...core.linear.dense import DenseMatrix
from ...core.linear.sage_matrices import compiled_rows, for_sage
from ...core.linear.spin import spin
from ...core.linear.vectors import Vector
from ...core.linear.words import act
from ...core.words.free_words import ModuleElement, Polynomial, Word
from ...support import limits
from ...support.aliases import SageInteger, SageScalar, SageVector
from ...support.fields import Entries
from ..folding.linear_graph import NO_LETTER, LinearGraph
from ..folding.module_presentation import ModulePresentation
from ..folding.prefix_basis import GroebnerBasis
from ..rings.algebra import Algebra
from .module import Letters, Module

_WAY_ROUND = "membership, codimension() and matrices() work without the words"
Leading = tuple[int, Word]  # a base vector and a word


class Quotient(ABC):
    def __init__(self, algebra: Algebra, m: int) -> None:
        self.algebra, self.m = algebra, m

    @property
    @abstractmethod
    def dimension(self) -> SageInteger: ...

    @property
    @abstractmethod
    def rank(self) -> int:
        """The rank of the submodule, which is free."""

    @abstractmethod
    def presentation(self) -> ModulePresentation: ...

    @abstractmethod
    def finite(self, task: str) -> "FiniteQuotient":
        """Return this quotient, or refuse the ``task`` if its dimension is infinite."""

    @abstractmethod
    def kills(self, element: ModuleElement) -> bool: ...

    @abstractmethod
    def reduce(self, element: ModuleElement) -> ModuleElement: ...

    @abstractmethod
    def basis(self) -> list[tuple[Leading, ModuleElement]]:
        """Return each member of the submodule's free basis, after its leading term."""

    @abstractmethod
    def is_long(self) -> bool:
        """Return whether the basis may be too long to print, without multiplying it out."""

    def new_graph(self) -> LinearGraph:
        return self.presentation().graph(self.algebra)

    @cached_property
    def graph(self) -> LinearGraph:
        """The action, with proofs in the free basis. It must not grow."""
        return self.new_graph()

    def is_inside(self, other: "Quotient") -> bool:
        """Return whether this submodule lies in the other."""
        return self.presentation().vanishes_in(other.new_graph())

    def generated(self, elements: Sequence[ModuleElement]) -> "Quotient":
        """Return the submodule that the classes of ``elements`` generate, as the quotient by their relations."""
        graph = self.new_graph()
        return generated_in(self.algebra, graph, [graph.evaluate(element, grows=True)[0] for element in elements])

    def sum(self, other: "Quotient") -> "Quotient":
        graph, pairs = self.graph.direct_sum(other.graph)
        for ours, theirs in pairs:
            graph.kill({**negate(ours), **theirs})
        return quotient_of_graph(self.algebra, graph)

    def intersection(self, other: "Quotient") -> "Quotient":
        graph, pairs = self.graph.direct_sum(other.graph)
        return FoldedQuotient(self.algebra, graph, [{**ours, **theirs} for ours, theirs in pairs])


class FoldedQuotient(Quotient):
    """What ``bases`` generate in a graph, if that has infinite dimension."""

    def __init__(self, algebra: Algebra, graph: LinearGraph, bases: Sequence[Vector]) -> None:
        super().__init__(algebra, len(bases))
        self._groebner = GroebnerBasis(algebra, graph, bases)

    @cached_property
    def graph(self) -> LinearGraph:
        return self._groebner.graph

    @cached_property
    def _invariants(self) -> tuple[Hashable, ...]:
        return self._groebner.invariants()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, FoldedQuotient):
            return False
        return self is other or (self._invariants == other._invariants and self.is_inside(other))

    def __hash__(self) -> int:
        return hash(self._invariants)

    @property
    def dimension(self) -> SageInteger:
        return Infinity

    @property
    def rank(self) -> int:
        return len(self.presentation().basis)

    def presentation(self) -> ModulePresentation:
        return self._groebner.presentation

    def finite(self, task: str) -> NoReturn:
        raise ValueError(f"{task} needs finite codimension, and this has infinite codimension")

    def kills(self, element: ModuleElement) -> bool:
        return self.graph.contains(element)

    def reduce(self, element: ModuleElement) -> ModuleElement:
        return self._groebner.normal_form(element)

    def basis(self) -> list[tuple[Leading, ModuleElement]]:
        def leading(element: ModuleElement) -> Leading:
            return max((len(word), base, word) for base, polynomial in enumerate(element) for word in polynomial)[1:]

        return [(leading(element), element) for element in self._groebner.generators()]

    def is_long(self) -> bool:
        return self._groebner.is_long()


class FiniteQuotient(Module, Quotient):
    """A module in normal form. If there are several base vectors, their entries follow those of the matrices."""

    def __init__(self, algebra: Algebra, m: int, n: int, entries: Entries) -> None:
        self.algebra, self.m, self.n, self.entries = algebra, m, n, entries

    def __eq__(self, other: object) -> bool:
        if isinstance(other, bytes | tuple):  # the table of a listed ideal
            return self.entries == other
        return (
            isinstance(other, FiniteQuotient) and self.n == other.n and (self is other or self.entries == other.entries)
        )

    def __hash__(self) -> int:
        return hash(self.entries)

    @property
    def dimension(self) -> SageInteger:
        return Integer(self.n)

    @property
    def rank(self) -> int:
        return self.n * (self.algebra.g - 1) + self.m

    def finite(self, task: str) -> "FiniteQuotient":
        return self

    def is_long(self) -> bool:
        return self.n > 20

    def _row(self, state: int, letter: int) -> list[SageScalar]:
        """Return a row of a letter's matrix; for the state -1, the base vector number ``letter``."""
        n, K = self.n, self.algebra.field
        if state < 0 and self.m == 1:
            return [K(i == 0) for i in range(n)]
        start = (letter * n + state if state >= 0 else self.algebra.g * n + letter) * n
        return self.algebra.scalars.unpack(self.entries[start : start + n])

    @cached_property
    def bases(self) -> list[SageVector]:
        space = self.algebra.matrix_space(self.n).row_space()
        return [space(self._row(-1, base)) for base in range(self.m)]

    @cached_property
    def forest(self) -> tuple[list[Edge], list[Edge]]:
        """The edge that opens each state, and the leaves. Only a row that opens reaches past the states before it."""
        opening: list[Edge] = []
        leaves: list[Edge] = []
        n = self.n

        def opens(state: int, letter: int) -> bool:
            new = len(opening)
            is_new = new < n and (
                self.entries[(letter * n + state) * n + new] if state >= 0 else self._row(state, letter)[new]
            )
            (opening if is_new else leaves).append((state, letter))
            return bool(is_new)

        spin(self.m, self.algebra.g, opens)
        return opening, leaves

    def presentation(self) -> ModulePresentation:
        (opening, leaves), one = self.forest, self.algebra.field.one()
        elements: list[tuple[Vector, int]] = [({}, NO_LETTER) for _ in range(self.m)]
        numbers: list[int] = []
        for state, letter in opening:
            numbers.append(letter if state < 0 else len(elements))
            elements += [({numbers[state]: one}, 2 * letter)] if state >= 0 else []
        basis = []
        for state, letter in leaves:
            right = {numbers[j]: scalar for j, scalar in enumerate(self._row(state, letter)) if scalar}
            basis.append(({letter: one}, NO_LETTER, right) if state < 0 else ({numbers[state]: one}, 2 * letter, right))
        return ModulePresentation(elements, basis)

    def _name(self, state: int, letter: int) -> Leading:
        """Return the base vector and the word that an edge stands for."""
        letters = []
        while state >= 0:
            letters.append(2 * letter)
            state, letter = self.forest[0][state]
        return letter, tuple(reversed(letters))

    def _spelled(self, terms: Iterable[tuple[Leading, SageScalar]]) -> ModuleElement:
        element: list[Polynomial] = [{} for _ in range(self.m)]
        for (base, word), scalar in terms:
            element[base][word] = scalar
        return element

    def basis(self) -> list[tuple[Leading, ModuleElement]]:
        opening, leaves = self.forest
        limits.require(self.n * len(leaves), limits.LETTERS, "terms to spell out", _WAY_ROUND)
        names, one, basis = [self._name(*edge) for edge in opening], self.algebra.field.one(), []
        for leaf in leaves:
            lead, rest = self._name(*leaf), ((name, -x) for name, x in zip(names, self._row(*leaf)) if x)
            basis.append((lead, self._spelled([(lead, one), *rest])))
        return basis

    @cached_property
    def _base_rows(self) -> DenseMatrix:
        return compiled_rows(self.algebra.field, [self._row(-1, base) for base in range(self.m)], self.n)

    def _image(self, element: ModuleElement) -> DenseMatrix:
        images = (act(self._base_rows.in_rows([i]), each, self.letter) for i, each in enumerate(element))
        return reduce(DenseMatrix.__add__, images)

    def vector(self, element: ModuleElement) -> SageVector:
        return copy(for_sage(self._image(element)).row(0))

    def kills(self, element: ModuleElement) -> bool:
        return not self._image(element)

    def reduce(self, element: ModuleElement) -> ModuleElement:
        return self._spelled(
            (self._name(*self.forest[0][i]), x) for i, x in self._image(element).sparse_rows()[0].items()
        )

    def generated(self, elements: Sequence[ModuleElement]) -> Quotient:
        return generated_by(
            self.algebra, self.letters, self.algebra.arithmetic.stacked(map(self._image, elements), self.n)
        )

    def intersection(self, other: Quotient) -> Quotient:
        if not isinstance(other, FiniteQuotient):
            return super().intersection(other)
        arithmetic = self.algebra.arithmetic
        bases = arithmetic.of_blocks([(0, 0, self._base_rows), (0, self.n, other._base_rows)], self.m, self.n + other.n)
        return generated_by(self.algebra, list(map(arithmetic.block_diagonal, zip(self.letters, other.letters))), bases)


def require_room(algebra: Algebra, n: int) -> None:
    limits.require(algebra.g * n * n, limits.TABLE_ENTRIES, "entries in the matrices", "take a smaller codimension")


def generated_by(algebra: Algebra, letters: Letters, bases: DenseMatrix, copies: int = 1) -> FiniteQuotient:
    """Return the submodule that ``bases`` generate, as a quotient of ``A^m``. A base vector may be so many rows."""
    parts, m = bases.normal_form(letters, copies), bases.nrows // copies
    module = FiniteQuotient(algebra, m, parts[0].nrows, algebra.arithmetic.entries(parts if m > 1 else parts[:-1]))
    module.letters = parts[:-1]
    return module


def quotient_of_graph(algebra: Algebra, graph: LinearGraph) -> Quotient:
    """Its base vectors must generate it."""
    if not graph.is_finite():
        return FoldedQuotient(algebra, graph, graph.bases())
    require_room(algebra, graph.dimension())
    return FiniteQuotient(algebra, graph.m, graph.dimension(), graph.normal_form())


def generated_in(algebra: Algebra, graph: LinearGraph, bases: Sequence[Vector]) -> Quotient:
    folded = FoldedQuotient(algebra, graph, bases)
    return quotient_of_graph(algebra, folded.graph) if folded.graph.is_finite() else folded


def fold_linearly(
    algebra: Algebra, m: int, generators: Sequence[ModuleElement], with_proofs: bool = False
) -> LinearGraph:
    graph = LinearGraph(algebra.arithmetic, algebra.g, algebra.invertible, m)
    graph.add_generators(generators, with_proofs)
    return graph
