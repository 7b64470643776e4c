"""The normal subgroups just below one, ``M``, with an abelian quotient: they are dual to the minimal submodules of ``Hom(M, F_p)``."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from math import gcd, prod

from sage.arith.misc import primitive_root

from ...core.graphs.table import Table, cycle_lengths
from ...core.words.free_words import Word
from ...support import limits
from ...support.aliases import NumPyArray
from ...support.gap import gap_function
from ..homology.ranks import characters_modulo
from ..homology.relation_matrix import RelationMatrix
from .characters import conjugation, eigenvectors, extension

_MINIMAL_SUBMODULES = """function(matrices, p, dimension)
    local module, factors;
    module := GModuleByMats(List(matrices, each -> ImmutableMatrix(GF(p), each * Z(p)^0)), GF(p));
    factors := Filtered(List(MTX.CollectedFactors(module), pair -> pair[1]), each -> MTX.Dimension(each) = dimension);
    return Concatenation(List(factors,
        each -> List(MTX.MinimalSubGModules(each, module), basis -> List(basis, IntVecFFE))));
end"""
TOO_MANY = "take a smaller index, or find the kernels onto one group with Homomorphisms(G, Q).kernels()"


@cache
def _roots_of_unity(count: int, p: int) -> list[int]:
    return [pow(int(primitive_root(p)), (p - 1) // count * i, p) for i in range(count)]


class Characters:
    """The homomorphisms from a normal subgroup to the integers modulo ``p``, on which the letters act."""

    def __init__(self, table: Table, relators: Sequence[Word], p: int) -> None:
        import numpy

        relations = RelationMatrix(table, relators)
        self._table, self._p, self._columns = table, p, relations.columns_of_edges()
        fewest = relations.width - relations.height
        limits.require(
            relations.width * fewest,
            4 * limits.NORMAL_ENTRIES,
            "entries in the homology of a normal subgroup",
            TOO_MANY,
        )
        self._values, free = characters_modulo(relations, p)
        self._dimension = len(free)
        self._matrices = numpy.empty((table.g, len(free), len(free)), "int32")
        for x in range(table.g if free else 0):
            conjugation(table, self._columns, self._values, free, x, p, self._matrices[x])

    def _lines(self) -> Iterator[NumPyArray]:
        """Yield the submodules of dimension 1: the lines in the spaces of common eigenvectors."""
        import numpy

        p, spaces = self._p, [numpy.eye(self._dimension, dtype="int32")]
        for x, matrix in enumerate(self._matrices):
            spaces, earlier = [], spaces
            for space, value in product(earlier, _roots_of_unity(gcd(cycle_lengths(self._table.row(x))[0], p - 1), p)):
                if count := eigenvectors(space, matrix, value, p, found := numpy.empty_like(space)):
                    spaces.append(found[:count])
        for space in spaces:
            for first in range(len(space)):
                for weights in product(range(p), repeat=len(space) - first - 1):
                    yield (numpy.array([(1, *weights)]) @ space[first:] % p).astype("int32")

    def kernels(self, k: int) -> Iterator[Table]:
        """Yield the normal subgroups just below this one, with the quotient of order ``p^k``."""
        import numpy

        if k <= self._dimension:
            bases = (
                self._lines()
                if k == 1
                else (
                    numpy.array(rows, "int32")
                    for rows in gap_function(_MINIMAL_SUBMODULES)(self._matrices.tolist(), self._p, k).sage()
                )
            )
            yield from (extension(self._table, self._columns, self._values, basis, self._p) for basis in bases)


def may_be_simple(order: int, p: int, k: int) -> bool:
    """Return ``False`` if a group of this order has no simple module of dimension ``k``: its image in ``GL_k(p)`` would be a p-group, or too small."""
    return k == 1 or (order > k and gcd(order, prod(p**i - 1 for i in range(1, k + 1))) > 1)
