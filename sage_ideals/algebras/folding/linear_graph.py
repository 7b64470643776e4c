"""
Linear folding: the quotient by a finitely generated submodule of ``A^m``, in polynomial time.

It is Stallings folding with vectors for vertices. Each coordinate stands for an
element of ``A^m``, and the first ``m`` for its basis. ``zeros`` spans the vectors that
lie in the submodule, and each letter acts on a subspace. Where a letter does not
act, the quotient goes on as a free tree.

The proof of a row ``d -> r`` of the letter ``x`` is ``d x - r``, written in the
generators. That of a row of ``zeros`` is the vector itself.
"""

from collections.abc import Callable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import accumulate, count

from sage.data_structures.blas_dict import iaxpy, negate

from ...core.words.free_words import ModuleElement, Word, size
from ...support import limits
from ...support.aliases import SageField
from ..linear_algebra.echelon import Echelon, Proof, Terms, Vector, combined

# What to do with the part of a vector on which a letter does not act: it is
# given that part, the letter and the letters that follow, and returns the image.
OnLeaving = Callable[[Vector, int, Callable[[], Word]], Vector]


NO_LETTER = -1


class _Suffix:
    """A node in the tree of the suffixes of a polynomial's words."""

    __slots__ = ("longer", "shorter", "signed", "terms", "vector")

    def __init__(self, shorter: "_Suffix | None", signed: int) -> None:
        self.shorter, self.signed = shorter, signed
        self.longer: dict[int, _Suffix] = {}
        self.vector: Vector = {}
        self.terms: Terms = []

    def word(self) -> Word:
        letters, node = [], self
        while node.shorter is not None:
            letters.append(node.signed)
            node = node.shorter
        return tuple(letters)


def require_foldable(suffixes: int) -> None:
    limits.require(suffixes, limits.FOLDED, "letters to fold", "name a long word as a generator of a smaller algebra")


def _suffixes(element: ModuleElement, shift: int = 0) -> list[_Suffix]:
    """Return the nodes, each after the shorter one; a word's coefficient is put at its node."""
    terms = [
        (word, base, scalar) for base, polynomial in enumerate(element, shift) for word, scalar in polynomial.items()
    ]
    require_foldable(max((len(word) for word, _, _ in terms), default=0))
    nodes = [_Suffix(None, -1)]
    for word, base, coefficient in terms:
        node = nodes[0]
        for signed in reversed(word):
            if signed not in node.longer:
                node.longer[signed] = _Suffix(node, signed)
                nodes.append(node.longer[signed])
                if len(nodes) > limits.FOLDED:
                    require_foldable(len(nodes))
            node = node.longer[signed]
        node.vector[base] = coefficient
    return nodes


def _shortest_first(elements: Sequence[ModuleElement]) -> list[int]:
    """Return the order in which to fold: what the short generators identify, the long ones need not build."""
    sizes = [sum(map(size, element)) for element in elements]
    if sum(sizes) > limits.FOLDED:
        for suffixes in accumulate(len(_suffixes(element)) for element in elements):
            require_foldable(suffixes)
    return sorted(range(len(elements)), key=sizes.__getitem__)


class LinearGraph:
    """A space on which ``g`` letters act in part, and their inverses too if ``invertible``. It has ``m`` base vectors."""

    def __init__(self, K: SageField, g: int, invertible: bool, m: int) -> None:
        self.field, self.one, self.g, self.invertible = K, K.one(), g, invertible
        self.m = self.coordinates = m
        self.zeros = Echelon()
        self.action = {signed: Echelon(self.zeros) for signed in range(0, 2 * g, 1 if invertible else 2)}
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
        return domains - self.dimension() + self.m

    def new_vector(self) -> Vector:
        self.coordinates += 1
        return {self.coordinates - 1: self.one}

    def bases(self) -> list[Vector]:
        vectors = [{base: self.one} for base in range(self.m)]
        for vector in vectors:
            self.zeros.reduce(vector, {}, [])
        return vectors

    def act(self, vector: Vector, signed: int, terms: Terms) -> tuple[Vector, Vector]:
        """Return ``rest`` and ``image`` with ``vector x + terms = rest x + image``; ``terms`` starts empty."""
        rest: Vector = dict(vector)
        image: Vector = {}
        self.action[signed].reduce(rest, image, terms)
        return rest, negate(image)

    def connect(self, source: Vector, signed: int, target: Vector, proof: Proof | None = None) -> None:
        """Let the letter ``signed`` take ``source`` to ``target``, and its inverse take it back."""
        terms: Terms = [] if proof is None else [(self.one, proof)]
        self._insert(dict(source), signed, dict(target), list(terms))
        if self.invertible:
            back = combined(terms, signed ^ 1)
            self._insert(dict(target), signed ^ 1, dict(source), [] if back is None else [(-self.one, back)])

    def _insert(self, source: Vector, signed: int, target: Vector, terms: Terms) -> None:
        self.action[signed].reduce(source, target, terms)
        if source:
            self.action[signed].append(source, target, terms)
        elif target:
            self._defer(negate(target), terms)

    def _defer(self, vector: Vector, terms: Terms) -> None:
        # Low coordinates first: they stand for short words, and their collapse simplifies the rest.
        heappush(self._pending, (max(vector), next(self._ticket), vector, terms))

    def kill(self, vector: Vector, terms: Terms) -> None:
        """Put ``vector`` in the submodule, and fold."""
        if vector:
            self._defer(vector, terms)
        while self._pending:
            _, _, vector, terms = heappop(self._pending)
            self.zeros.reduce(vector, {}, terms)
            if vector:
                self.zeros.append(vector, {}, terms)
                for signed in self.action:
                    moved = combined(terms, signed)
                    self._insert(dict(vector), signed, {}, [] if moved is None else [(self.one, moved)])

    def evaluate(self, element: ModuleElement, on_leaving: OnLeaving, shift: int = 0) -> tuple[Vector, Terms]:
        """
        Return the vector of ``element``, and ``terms`` with ``element + terms = vector``.

        Horner's scheme adds words before it moves them, so a member of the submodule never leaves the graph.
        With a ``shift``, later coordinates stand in for the base vectors.
        """
        nodes = _suffixes(element, shift)
        while True:
            node = nodes.pop()
            node.longer.clear()
            self.zeros.reduce(node.vector, {}, node.terms)
            if node.shorter is None:
                return node.vector, node.terms
            carried = combined(node.terms, node.signed)
            terms: Terms = []
            rest, image = self.act(node.vector, node.signed, terms)
            if rest:
                iaxpy(1, on_leaving(rest, node.signed, node.shorter.word), image)
            iaxpy(1, image, node.shorter.vector)
            node.shorter.terms += terms if carried is None else [*terms, (self.one, carried)]

    def grow(self, rest: Vector, signed: int, suffix: object = None) -> Vector:
        """Let the letter take ``rest`` to a new coordinate."""
        new = self.new_vector()
        self.connect(rest, signed, new)
        return new

    def add_generators(self, elements: Sequence[ModuleElement]) -> None:
        for number in _shortest_first(elements):
            vector, terms = self.evaluate(elements[number], self.grow)
            self.kill(vector, [*terms, (self.one, Proof((), number=number))])

    def certificate(self, element: ModuleElement) -> Terms | None:
        """Return a combination of proofs that equals ``element``, or ``None`` if it is not in the submodule."""
        leaves = False

        def note(rest: Vector, signed: int, suffix: object) -> Vector:
            nonlocal leaves
            leaves = True
            return {}

        vector, terms = self.evaluate(element, note)
        return None if vector or leaves else [(-factor, proof) for factor, proof in terms]

    def edges(self) -> Iterator[tuple[Vector, int, Vector]]:
        """Yield a source and a target for each row of each letter, inverses aside."""
        for signed in range(0, 2 * self.g, 2):
            for pivot, row in self.action[signed].rows.items():
                yield {**row.tail, pivot: self.one}, signed, row.image

    def direct_sum(self, other: "LinearGraph") -> tuple["LinearGraph", list[tuple[Vector, Vector]]]:
        """Return the direct sum, with the base vectors of this graph, and in it each pair of base vectors."""
        total = LinearGraph(self.field, self.g, self.invertible, self.m)
        total.coordinates = self.coordinates + other.coordinates

        def moved(vector: Vector, shift: int) -> Vector:
            return {i + shift: value for i, value in vector.items()}

        for graph, shift in ((self, 0), (other, self.coordinates)):
            for source, signed, target in graph.edges():
                total.connect(moved(source, shift), signed, moved(target, shift))
            for pivot, row in graph.zeros.rows.items():
                total.kill(moved({**row.tail, pivot: self.one}, shift), [])
        return total, [(ours, moved(theirs, self.coordinates)) for ours, theirs in zip(self.bases(), other.bases())]
