"""
Linear folding: the quotient by a finitely generated right ideal, in polynomial time.

It is Stallings folding with vectors for vertices. Each coordinate stands for an
element of the algebra, and coordinate 0 for 1. ``zeros`` spans the vectors that
lie in the ideal, and each letter acts on a subspace. Where a letter does not
act, the quotient goes on as a free tree.

The proof of a row ``d -> r`` of the letter ``x`` is ``d x - r``, written in the
generators. That of a row of ``zeros`` is the vector itself.
"""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate, count
from typing import Any, NamedTuple

from sage.data_structures.blas_dict import iaxpy, negate

from . import _limits as limits
from ._echelon import Echelon, Proof, Terms, Vector, combine, combined
from ._free_words import Polynomial, Word, size

# What to do with the part of a vector on which a letter does not act: it is
# given that part, the letter and the letters that follow, and returns the image.
Overhang = Callable[[Vector, int, Callable[[], Word]], Vector]


class _Suffix:
    """A node in the tree of the suffixes of a polynomial's words."""

    __slots__ = ("code", "longer", "shorter", "terms", "vector")

    def __init__(self, shorter: "_Suffix | None", code: int) -> None:
        self.shorter, self.code = shorter, code
        self.longer: dict[int, _Suffix] = {}
        self.vector: Vector = {}
        self.terms: Terms = []

    def word(self) -> Word:
        codes, node = [], self
        while node.shorter is not None:
            codes.append(node.code)
            node = node.shorter
        return tuple(codes)


def _require_foldable(suffixes: int) -> None:
    limits.require(suffixes, limits.FOLDED, "letters to fold", "name a long word as a generator of a smaller algebra")


def _suffixes(polynomial: Polynomial) -> list[_Suffix]:
    """Return the nodes, each after the shorter one; a word's coefficient is put at its node."""
    _require_foldable(max(map(len, polynomial), default=0))
    nodes = [_Suffix(None, -1)]
    for word, coefficient in polynomial.items():
        node = nodes[0]
        for code in reversed(word):
            if code not in node.longer:
                node.longer[code] = _Suffix(node, code)
                nodes.append(node.longer[code])
                if len(nodes) > limits.FOLDED:
                    _require_foldable(len(nodes))
            node = node.longer[code]
        node.vector[0] = coefficient
    return nodes


class LinearGraph:
    """A space on which ``g`` letters act in part, and their inverses too if ``invertible``."""

    def __init__(self, field: Any, g: int, invertible: bool, coordinates: int = 1) -> None:
        self.field, self.one, self.g, self.invertible = field, field.one(), g, invertible
        self.coordinates = coordinates
        self.zeros = Echelon()
        self.action = {code: Echelon(self.zeros) for code in range(0, 2 * g, 1 if invertible else 2)}
        self._pending: list[tuple[int, int, Vector, Terms]] = []
        self._ticket = count()

    def dimension(self) -> int:
        return self.coordinates - len(self.zeros.rows)

    def basis(self) -> list[int]:
        return [i for i in range(self.coordinates) if i not in self.zeros.rows]

    def is_finite(self) -> bool:
        return all(len(letter.rows) == self.coordinates for letter in self.action.values())

    def rank(self) -> int:
        domains = sum(len(self.action[2 * x].rows) - len(self.zeros.rows) for x in range(self.g))
        return domains - self.dimension() + 1

    def new_vector(self) -> Vector:
        self.coordinates += 1
        return {self.coordinates - 1: self.one}

    def base(self) -> Vector:
        vector = {0: self.one}
        self.zeros.reduce(vector, {}, [])
        return vector

    def act(self, vector: Vector, code: int, terms: Terms) -> tuple[Vector, Vector]:
        """Return ``rest`` and ``image`` with ``vector x + terms = rest x + image``; ``terms`` starts empty."""
        rest: Vector = dict(vector)
        image: Vector = {}
        self.action[code].reduce(rest, image, terms)
        return rest, negate(image)

    def connect(self, source: Vector, code: int, target: Vector, proof: Proof | None = None) -> None:
        """Let the letter ``code`` take ``source`` to ``target``, and its inverse take it back."""
        terms: Terms = [] if proof is None else [(self.one, proof)]
        self._insert(dict(source), code, dict(target), list(terms))
        if self.invertible:
            back = combined(terms, code ^ 1)
            self._insert(dict(target), code ^ 1, dict(source), [] if back is None else [(-self.one, back)])

    def _insert(self, source: Vector, code: int, target: Vector, terms: Terms) -> None:
        self.action[code].reduce(source, target, terms)
        if source:
            self.action[code].append(source, target, terms)
        elif target:
            self._defer(negate(target), terms)

    def _defer(self, vector: Vector, terms: Terms) -> None:
        # Low coordinates first: they stand for short words, and their collapse simplifies the rest.
        heappush(self._pending, (max(vector), next(self._ticket), vector, terms))

    def kill(self, vector: Vector, terms: Terms) -> None:
        """Put ``vector`` in the ideal, and fold."""
        if vector:
            self._defer(vector, terms)
        while self._pending:
            _, _, vector, terms = heappop(self._pending)
            self.zeros.reduce(vector, {}, terms)
            if vector:
                self.zeros.append(vector, {}, terms)
                for code in self.action:
                    moved = combined(terms, code)
                    self._insert(dict(vector), code, {}, [] if moved is None else [(self.one, moved)])

    def evaluate(self, polynomial: Polynomial, overhang: Overhang) -> tuple[Vector, Terms]:
        """
        Return the vector of ``polynomial``, and ``terms`` with ``polynomial + terms = vector``.

        Horner's scheme adds words before it moves them, so a member of the ideal never overhangs.
        """
        nodes = _suffixes(polynomial)
        while True:
            node = nodes.pop()
            node.longer.clear()
            self.zeros.reduce(node.vector, {}, node.terms)
            if node.shorter is None:
                return node.vector, node.terms
            carried = combined(node.terms, node.code)
            terms: Terms = []
            rest, image = self.act(node.vector, node.code, terms)
            if rest:
                iaxpy(1, overhang(rest, node.code, node.shorter.word), image)
            iaxpy(1, image, node.shorter.vector)
            node.shorter.terms += terms if carried is None else [*terms, (self.one, carried)]

    def grow(self, rest: Vector, code: int, suffix: Any = None) -> Vector:
        """The overhang that makes a new coordinate."""
        new = self.new_vector()
        self.connect(rest, code, new)
        return new

    def add_generators(self, polynomials: Sequence[Polynomial]) -> None:
        if sum(map(size, polynomials)) > limits.FOLDED:
            for suffixes in accumulate(len(_suffixes(polynomial)) for polynomial in polynomials):
                _require_foldable(suffixes)
        # What the short generators identify, the long ones need not build.
        for number, polynomial in sorted(enumerate(polynomials), key=lambda pair: size(pair[1])):
            vector, terms = self.evaluate(polynomial, self.grow)
            self.kill(vector, [*terms, (self.one, Proof((), number=number))])

    def certificate(self, polynomial: Polynomial) -> Terms | None:
        """Return a combination of proofs that equals ``polynomial``, or ``None`` if it is not in the ideal."""
        overhangs = False

        def note(rest: Vector, code: int, suffix: Any) -> Vector:
            nonlocal overhangs
            overhangs = True
            return {}

        vector, terms = self.evaluate(polynomial, note)
        return None if vector or overhangs else [(-factor, proof) for factor, proof in terms]

    def edges(self) -> Iterator[tuple[Vector, int, Vector]]:
        """Yield a source and a target for each row of each letter, inverses aside."""
        for code in range(0, 2 * self.g, 2):
            for pivot, row in self.action[code].rows.items():
                yield {**row.tail, pivot: self.one}, code, row.image

    def direct_sum(self, other: "LinearGraph") -> tuple["LinearGraph", Vector]:
        """Return the direct sum of two graphs that have no ``zeros``, and the base of the second in it."""
        total = LinearGraph(self.field, self.g, self.invertible, self.coordinates + other.coordinates)
        for graph, shift in ((self, 0), (other, self.coordinates)):
            for source, code, target in graph.edges():
                moved = [{i + shift: value for i, value in vector.items()} for vector in (source, target)]
                total.connect(moved[0], code, moved[1])
        return total, {self.coordinates: self.one}


class Presentation(NamedTuple):
    """
    A proper ideal as recipes. Each element after the first, which is 1, is a
    combination of earlier ones times a letter. Each member of the free ``basis``
    is a combination times a letter, less another combination.
    """

    elements: list[tuple[Vector, int]]
    basis: list[tuple[Vector, int, Vector]]

    def graph(self, field: Any, g: int, invertible: bool) -> LinearGraph:
        """Return the action on the elements, with proofs in the basis."""
        graph = LinearGraph(field, g, invertible)
        for combination, code in self.elements[1:]:
            graph.grow(combination, code)
        for number, (left, code, right) in enumerate(self.basis):
            graph.connect(left, code, right, Proof((), number=number))
        return graph

    def vanishes_in(self, graph: LinearGraph) -> bool:
        """Return whether the ideal lies in that of ``graph``, which this makes grow."""
        vectors = [graph.base()]

        def times(combination: Vector, code: int) -> Vector:
            rest, image = graph.act(combine(combination, vectors), code, [])
            return {**image, **graph.grow(rest, code)} if rest else image

        for combination, code in self.elements[1:]:
            vectors.append(times(combination, code))
        return all(times(left, code) == combine(right, vectors) for left, code, right in self.basis)
