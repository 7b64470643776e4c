"""The normal subgroups just below one, ``M``, with an abelian quotient: they are dual to the minimal submodules of ``Hom(M, F_p)``."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import product
from math import gcd, prod

from sage.arith.misc import primitive_root
from sage.rings.finite_rings.finite_field_constructor import GF

from ...core.graphs.table import Table, cycle_lengths
from ...core.linear.dense import arithmetic_of
from ...core.words.free_words import Word
from ...support import limits
from ...support.aliases import NumPyArray
from ...support.gap import gap_function
from ..homology.characters import conjugation, extension
from ..homology.ranks import characters_modulo
from ..homology.relation_matrix import RelationMatrix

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

        p, field = self._p, arithmetic_of(GF(self._p))
        spaces = [field.identity(self._dimension)]
        for x, matrix in enumerate(self._matrices if self._dimension else ()):
            letter, values = (
                field.of_ordinals(matrix.view("u4")),
                _roots_of_unity(gcd(cycle_lengths(self._table.row(x))[0], p - 1), p),
            )
            pairs = product([(space, space * letter) for space in spaces], values)
            spaces = [
                kernel * space for (space, image), value in pairs if (kernel := image.plus(-value, space).left_kernel())
            ]
        for basis in spaces:
            basis.write_ordinals(space := numpy.empty((basis.nrows, basis.ncols), "u4"))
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
