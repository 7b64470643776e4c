"""The minimal projective resolution of a module, as far as it has been asked for, and what is read from it."""

from collections import defaultdict
from functools import cache, partial
from itertools import accumulate

from sage.matrix.constructor import matrix

from ...support import limits
from ...support.fields import Entries
from ...support.interrupts import interruptibly
from ..linear_algebra.echelon import Vector, combine
from .dense_syzygies import PRIMES_BELOW, DenseSyzygies
from .finite_algebra import FiniteAlgebra
from .sparse import move_in_sum, packed, quotient_of_sum
from .syzygies import Generator, Syzygies


class MinimalResolution:
    """It is held in the basic algebra. Terms and maps over the algebra itself are made on request."""

    def __init__(self, structure: FiniteAlgebra, entries: Entries) -> None:
        self.structure, self._entries, self.condensed = structure, entries, structure.condensed(entries)
        scalars = structure.algebra.scalars
        self._engine: DenseSyzygies | Syzygies
        if structure.is_group_algebra and scalars.is_prime and (p := int(scalars.q or 0)) < PRIMES_BELOW:
            self._engine = DenseSyzygies(p, structure.arrows, [*structure.basic, self.condensed])
            return
        radical = {
            s: [pair for pair in each if structure.arrows[pair[0]].is_radical] for s, each in structure.leaving.items()
        }
        self._engine = Syzygies(structure.basic, radical, structure.one)
        basis = [Generator(t, 0, {(0, i): structure.one}) for i, t in enumerate(self.condensed.vertices)]
        self._engine.begin([self.condensed], basis)

    def size(self, i: int) -> int:
        """Return the dimension of a term over the basic algebra."""
        return sum(len(self.structure.basic[t]) for t in self.tops(i))

    def tops(self, i: int) -> list[int]:
        """Return the numbers of the projectives in a term, in their order."""
        # Only the engine counts the terms, so that an interrupt cannot leave two counts that differ.
        engine = self._engine
        while (known := len(engine)) <= i:
            if known and not (size := self.size(known - 1)):
                return []
            most = limits.DENSE_TERM if isinstance(engine, DenseSyzygies) else limits.SPARSE_TERM
            limits.require(known and size, most, "dimensions in a term of a resolution", "take a smaller length")
            engine.step()
        return engine.tops(i)

    def images(self, i: int) -> list[Vector]:
        """Return those of the generators of a term. The module itself is the term before the first."""
        if not (count := len(self.tops(i))):
            return []
        if isinstance(self._engine, Syzygies):
            return [each.image for each in self._engine.terms[i]]
        scalars = self.structure.algebra.scalars.unpack
        flat = (self._engine.image(i, j) for j in range(count))
        return [dict(zip(zip(each[::3], each[1::3]), scalars(bytes(each[2::3])))) for each in flat]

    def term(self, i: int) -> Entries:
        return self.structure.entries([self.structure.projectives[t] for t in self.tops(i)])

    def differential(self, i: int) -> tuple[int, int, Entries]:
        """Return the numbers of rows and of columns, and the entries."""
        structure = self.structure
        summands = [structure.projectives[t] for t in self.tops(i - 1)] if i else [structure.sparse(self._entries)]
        condensed = [structure.basic[t] for t in self.tops(i - 1)] if i else [self.condensed]
        starts, rows = list(accumulate(map(len, summands), initial=0)), list[Vector]()
        height = sum(len(structure.projectives[t]) for t in self.tops(i))
        limits.require(height * starts[-1], limits.TABLE_ENTRIES, "entries in one matrix", "ask for the Betti numbers")
        for t, image in zip(self.tops(i), self.images(i)):
            lifted = {
                (j, k): x for j, part in _parts(image).items() for k, x in combine(part, condensed[j].vectors).items()
            }
            rows += structure.projectives[t].images(lifted, partial(move_in_sum, summands))
        nonzero = {r * starts[-1] + starts[j] + k: x for r, row in enumerate(rows) for (j, k), x in row.items()}
        return height, starts[-1], packed(structure.algebra, height * starts[-1], nonzero)

    def syzygy(self, i: int) -> tuple[Entries, Entries]:
        """Return the image of a differential past the first, with its inclusion."""
        if not self.tops(i):
            return (empty := self.structure.entries([])), empty
        return self.structure.meataxe.submodule(self.term(i - 1), self.differential(i)[2])

    def ext_dimension(self, other: Entries, degree: int) -> int:
        structure, N = self.structure, self.structure.condensed(other)
        at = [[i for i, vertex in enumerate(N.vertices) if vertex == t] for t in structure.leaving]
        size = sum(len(at[t]) for t in self.tops(degree))
        if not size or not any(any(N.action[a].values()) for a, each in enumerate(structure.arrows) if each.is_radical):
            return size  # the maps of a minimal resolution vanish on a semisimple module

        @cache
        def maps(t: int) -> list[list[Vector]]:
            return [structure.basic[t].images({i: structure.one}, N.move) for i in at[t]]

        def rank(i: int) -> int:
            """Return that of the map from Hom(R[i - 1], N) to Hom(R[i], N)."""
            before, places = self.tops(i - 1), {k: place for each in at for place, k in enumerate(each)}
            rows = list(accumulate((len(at[t]) for t in before), initial=0))
            columns = list(accumulate((len(at[t]) for t in self.tops(i)), initial=0))
            limits.require(
                rows[-1] * columns[-1], limits.TABLE_ENTRIES, "entries in one matrix", "take a smaller degree"
            )
            entries = {
                (row, column + places[k]): x
                for column, image in zip(columns, self.images(i))
                for j, part in _parts(image).items()
                for row, each in enumerate(maps(before[j]), rows[j])
                for k, x in combine(part, each).items()
            }
            K, seconds = structure.algebra.field, structure.algebra.scalars.product_seconds(rows[-1])
            return int(interruptibly(seconds, matrix(K, rows[-1], columns[-1], entries, sparse=False).rank))

        return size - rank(degree + 1) - (rank(degree) if degree else 0)

    def translate(self) -> Entries:
        """Return the dual of the transpose: of the cokernel of the first map, once it is dualised into the algebra."""
        structure, firsts = self.structure, self.tops(0)
        summands = [structure.left_projectives[t] for t in self.tops(1)]
        relations: list[Vector] = [{} for _ in firsts]
        for j, image in enumerate(self.images(1)):
            for i, part in _parts(image).items():
                coordinates = summands[j].coordinates(structure.vertex(firsts[i]), structure.element(firsts[i], part))
                relations[i] |= {(j, k): x for k, x in coordinates.items()}
        generators = zip(map(structure.vertex, firsts), relations)
        transpose = quotient_of_sum(summands, generators, structure.letters_at(on_the_left=True), structure.one)
        return structure.entries([transpose.transposed()])


def _parts(vector: Vector) -> dict[int, Vector]:
    """Return the part of a vector in each summand."""
    parts: dict[int, Vector] = defaultdict(dict)
    for (j, i), x in vector.items():
        parts[j][i] = x
    return parts
