"""
The reduced prefix Groebner basis in shortlex order, read off a linear graph.

A breadth-first search finds the *standard* elements: combinations of irreducible
words that stay inside the graph. Each is a combination of earlier ones times a
letter. A candidate whose vector depends on the earlier ones gives a member of
the basis. All are kept as such recipes, since multiplied out they can have
exponentially many terms; the search itself takes polynomial time.
"""

from typing import Any

from sage.data_structures.blas_dict import iaxpy, negate

from ._echelon import Echelon, Vector, combine
from ._free_words import Polynomial, Word, dependencies_first, require_spellable, size, times
from ._linear_graph import LinearGraph, Presentation

_WAY_ROUND = "membership, rank, sums and comparisons work without spelling it out"


class GroebnerBasis:
    """
    The basis of the annihilator of ``base``, a nonzero vector of ``source``.

    ``standards[i]`` is a combination and a code, and ``members`` are triples: a
    combination, a code and the combination that their product equals. The
    members whose code is a letter and not an inverse are a free basis.
    """

    def __init__(self, source: LinearGraph, base: Vector) -> None:
        self._one = one = source.one
        self.standards: list[tuple[Vector, int]] = [({}, -1)]
        self.members: list[tuple[Vector, int, Vector]] = []
        vectors, span = [base], Echelon()
        span.append(dict(base), {0: one}, [])
        overhangs = {code: Echelon() for code in source.action}
        for number, vector in enumerate(vectors):
            for code, earlier in overhangs.items():
                if code ^ 1 == self.standards[number][1]:
                    continue
                rest, combination = source.act(vector, code, [])[0], {number: one}
                earlier.reduce(rest, combination, [])
                if rest:
                    earlier.append(rest, combination, [])
                    continue
                image = source.act(combine(combination, vectors), code, [])[1]
                new, dependency = dict(image), {len(vectors): one}
                span.reduce(new, dependency, [])
                if new:
                    span.append(new, dependency, [])
                    self.standards.append((combination, code))
                    vectors.append(image)
                else:
                    del dependency[len(vectors)]
                    self.members.append((combination, code, negate(dependency)))
        self.presentation = Presentation(self.standards, [member for member in self.members if not member[1] & 1])
        self.graph = self.presentation.graph(source.field, source.g, source.invertible)

    def invariants(self) -> tuple[Any, ...]:
        """Return what depends on the ideal alone: each member's leading word, hashed, and its coefficient sum."""
        leads, sums = [0], [self._one]

        def total(combination: Vector) -> Any:
            return sum((value * sums[i] for i, value in combination.items()), self._one - self._one)

        for combination, code in self.standards[1:]:
            leads.append(hash((leads[max(combination)], code)))
            sums.append(total(combination))
        return tuple((leads[max(left)], code, total(left) - total(right)) for left, code, right in self.members)

    def is_long(self) -> bool:
        """Return whether the free basis may be too long to print, without multiplying it out."""
        terms = [1]
        for combination, _ in self.standards[1:]:
            terms.append(min(10**6, sum(terms[i] for i in combination)))
        return len(terms) > 2000 or sum(terms[i] for left, _, right in self.members for i in (*left, *right)) > 2000

    def spell(self, products: list[list[tuple[Vector, Word]]]) -> list[Polynomial]:
        """Multiply out each sum of combinations of standard elements times words."""
        wanted = (i for terms in products for combination, _ in terms for i in combination)
        needed = sorted(dependencies_first(wanted, lambda i: self.standards[i][0]))
        last_use = {i: number for number in needed for i in self.standards[number][0]}
        last_use.update((i, -1) for terms in products for combination, _ in terms for i in combination)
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
            combination, code = self.standards[number]
            spelled[number] = spell_product(combination, (code,)) if number else {(): self._one}
            held -= sum(size(spelled.pop(i)) for i in combination if last_use[i] == number)
        sums: list[Polynomial] = [{} for _ in products]
        for total, terms in zip(sums, products):
            for combination, word in terms:
                iaxpy(1, spell_product(combination, word), total)
        return sums

    def generators(self) -> list[Polynomial]:
        return self.spell([[(left, (code,)), (negate(right), ())] for left, code, right in self.presentation.basis])

    def normal_form(self, polynomial: Polynomial) -> Polynomial:
        outside: list[tuple[Vector, Word]] = []

        def keep(rest: Vector, code: int, suffix: Any) -> Vector:
            outside.append((rest, (code, *suffix())))
            return {}

        inside, _ = self.graph.evaluate(polynomial, keep)
        return self.spell([[*outside, (inside, ())]])[0]
