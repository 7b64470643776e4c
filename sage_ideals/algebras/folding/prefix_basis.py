"""
The reduced prefix Groebner basis in shortlex order, read off a linear graph.

A breadth-first search finds the *normal* elements: combinations of irreducible
words that stay inside the graph. Each is a combination of earlier ones times a
letter. A candidate whose vector depends on the earlier ones gives a member of
the basis. None is multiplied out, since then they can have
exponentially many terms; the search itself takes polynomial time.
"""

from collections.abc import Hashable, Sequence
from typing import Any

from sage.data_structures.blas_dict import iaxpy, negate

from ...core.linear.sparse import Span
from ...core.linear.vectors import Vector, combine
from ...core.words.free_words import ModuleElement, Polynomial, Word, require_spellable, size, times
from ...support.ordering import dependencies_first
from ..rings.algebra import Algebra
from .linear_graph import NO_LETTER, LinearGraph
from .module_presentation import ModulePresentation

_WAY_ROUND = "membership, rank, sums and comparisons work without spelling it out"


class GroebnerBasis:
    """
    The basis of the relations among ``bases``, which are vectors of ``source``.

    ``normal_elements`` and ``members`` are as the ``elements`` and the ``basis`` of a
    :class:`ModulePresentation`. The members that do not end in an inverse are a free basis.
    """

    def __init__(self, algebra: Algebra, source: LinearGraph, bases: Sequence[Vector]) -> None:
        self._one = one = source.one
        self._m = len(bases)
        self.normal_elements: list[tuple[Vector, int]] = [({}, NO_LETTER) for _ in bases]
        self.members: list[tuple[Vector, int, Vector]] = []
        vectors, span = list(bases), Span(source.arithmetic)
        for number, base in enumerate(bases):
            if dependence := span.dependence(base, number):
                self.members.append(({number: dependence.pop(number)}, NO_LETTER, negate(dependence)))
                vectors[number] = {}
        leaving = {signed: Span(source.arithmetic) for signed in source.letters}
        for number, vector in enumerate(vectors):
            if not vector:
                continue
            for signed, earlier in leaving.items():
                if signed ^ 1 == self.normal_elements[number][1]:
                    continue
                rest, image = source.act(vector, signed)
                if not (combination := earlier.dependence(rest, number) if rest else {number: one}):
                    continue
                if rest:
                    image = source.act(combine(combination, vectors), signed)[1]
                if dependence := span.dependence(image, len(vectors)):
                    del dependence[len(vectors)]
                    self.members.append((combination, signed, negate(dependence)))
                else:
                    self.normal_elements.append((combination, signed))
                    vectors.append(image)
        free = [member for member in self.members if member[1] == NO_LETTER or member[1] % 2 == 0]
        self.presentation = ModulePresentation(self.normal_elements, free)
        self.graph = self.presentation.graph(algebra)

    def invariants(self) -> tuple[Hashable, ...]:
        """Return what depends on the submodule alone: each member's leading word, hashed, and its coefficient sum."""
        leads, sums = list(range(self._m)), [self._one] * self._m

        def total(combination: Vector) -> Any:
            return sum((value * sums[i] for i, value in combination.items()), self._one - self._one)

        for combination, signed in self.normal_elements[self._m :]:
            leads.append(hash((leads[max(combination)], signed)))
            sums.append(total(combination))
        return tuple((leads[max(left)], signed, total(left) - total(right)) for left, signed, right in self.members)

    def is_long(self) -> bool:
        """Return whether the free basis may be too long to print, without multiplying it out."""
        terms = [1] * self._m
        for combination, _ in self.normal_elements[self._m :]:
            terms.append(min(10**6, sum(terms[i] for i in combination)))
        return len(terms) > 2000 or sum(terms[i] for left, _, right in self.members for i in (*left, *right)) > 2000

    def spell(self, products: list[list[tuple[Vector, Word]]]) -> list[ModuleElement]:
        """Multiply out each sum of combinations of normal elements times words."""
        wanted = (i for terms in products for combination, _ in terms for i in combination)
        needed = sorted(dependencies_first(wanted, lambda i: self.normal_elements[i][0]))
        last_use = {i: number for number in needed for i in self.normal_elements[number][0]}
        last_use.update((i, -1) for terms in products for combination, _ in terms for i in combination)
        # A word starts with the number of its base vector, made negative so that no letter cancels it.
        spelled: dict[int, Polynomial] = {}
        held = 0

        def spell_product(combination: Vector, word: Word) -> Polynomial:
            nonlocal held
            polynomial = combine(combination, spelled)
            require_spellable(held + size(polynomial) + len(word) * len(polynomial), _WAY_ROUND)
            product = {times(start, word): value for start, value in polynomial.items()}
            held += size(product)
            return product

        for number in needed:
            combination, signed = self.normal_elements[number]
            spelled[number] = spell_product(combination, (signed,)) if number >= self._m else {(~number,): self._one}
            held -= sum(size(spelled.pop(i)) for i in combination if last_use[i] == number)
        elements: list[ModuleElement] = []
        for terms in products:
            total: Polynomial = {}
            for combination, word in terms:
                iaxpy(1, spell_product(combination, word), total)
            elements.append([{} for _ in range(self._m)])
            for word, value in total.items():
                elements[-1][~word[0]][word[1:]] = value
        return elements

    def generators(self) -> list[ModuleElement]:
        basis = self.presentation.basis
        return self.spell([[(left, () if x == NO_LETTER else (x,)), (negate(right), ())] for left, x, right in basis])

    def normal_form(self, element: ModuleElement) -> ModuleElement:
        inside, beyond = self.graph.evaluate(element)
        return self.spell([[*beyond, (inside, ())]])[0]
