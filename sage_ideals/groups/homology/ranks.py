"""Characters of an abelian group, modulo a prime or into the rationals, and so its Betti numbers."""

from collections.abc import Iterator

from sage.arith.misc import previous_prime
from sage.rings.integer import Integer

from ...support.aliases import NumPyArray
from ...support.interrupts import interruptibly
from .dense import LARGEST_PRIME, as_array, dense_array, modulo
from .relation_matrix import RelationMatrix

LARGEST_ENTRY = 2**20  # in the elimination over the integers; the dense core then suits floating point


def _seconds(relations: RelationMatrix) -> float:
    return relations.height**3 * 1e-10


def primes_down(first: int = LARGEST_PRIME) -> Iterator[int]:
    p = first + 1
    while p > 3:
        yield (p := int(previous_prime(p)))


def nullity_modulo(relations: RelationMatrix, p: int) -> int:
    """Return the dimension of the characters modulo a prime below ``2^31``. This uses the matrix up."""
    free = relations.width - len(relations.eliminate_modulo(p, p <= LARGEST_PRIME))
    if not relations.height:
        return free
    return free - interruptibly(
        _seconds(relations), lambda: int(modulo(dense_array(relations, relations.used_columns()), p).rank())
    )


def characters_modulo(relations: RelationMatrix, p: int) -> tuple[NumPyArray, list[int]]:
    """
    Return the values of a basis of the characters on each column, and the columns on which they are the unit vectors.

    This uses the matrix up.
    """
    import numpy

    solved, used = relations.eliminate_modulo(p, p <= LARGEST_PRIME), relations.used_columns()

    def of_core() -> tuple[list[int], NumPyArray]:
        echelon = modulo(dense_array(relations, used), p)
        echelon.echelonize()
        others = list(echelon.nonpivots())
        return others, as_array(echelon.matrix_from_rows_and_columns(range(len(used) - len(others)), others))

    others, tails = interruptibly(_seconds(relations), of_core) if used else ([], None)
    loose = [used[j] for j in others]
    free = loose + sorted(set(range(relations.width)).difference(solved, used))
    values = numpy.zeros((relations.width, len(free)), "int32")
    values[free, range(len(free))] = 1
    if loose:
        values[sorted(set(used).difference(loose)), : len(loose)] = -tails % p  # type: ignore[operator]
    relations.substitute_back(p, values)
    return values, free


def _lifted(residues: NumPyArray, modulus: int) -> NumPyArray | None:
    """Return a small multiple of a vector of residues, if it looks like one of small fractions."""
    scale = 1
    for residue in residues:
        try:
            scale *= int(Integer(residue * scale).rational_reconstruction(Integer(modulus)).denominator())
        except (ArithmeticError, ValueError):
            return None
        if scale > modulus:
            return None
    return (residues * scale + modulus // 2) % modulus - modulus // 2


def _rational_nullity(relations: RelationMatrix) -> int:
    """The nullity modulo a prime is never too small. It is right once so many characters lift to the integers."""
    import numpy

    best, modulus, residues = None, 1, None
    for p in primes_down():
        values, free = characters_modulo(relations.copy(), p)
        if len(free) == max(0, relations.width - relations.height):
            return len(free)
        # The echelon form is the same modulo all good primes, and a bad one has more rows or later pivots.
        echelon = modulo(values.T, p).echelon_form()
        look = len(free), echelon.pivots()
        if best is None or look < best:
            best, modulus, residues = look, 1, numpy.zeros(echelon.dimensions(), object)
        if look == best and residues is not None:
            residues += modulus * ((as_array(echelon) - residues) * pow(modulus, -1, p) % p)
            modulus *= p
            if all((lifted := _lifted(row, modulus)) is not None and relations.kills(list(lifted)) for row in residues):
                return len(free)
    raise ArithmeticError("no prime is left")


def rational_nullity(relations: RelationMatrix) -> int:
    """Return the rank of the group that the relations present. This uses the matrix up."""
    relations.eliminate(LARGEST_ENTRY, until_dense=True)
    free = relations.drop_unused_columns()
    return free + (_rational_nullity(relations) if relations.height else 0)


def has_infinite_quotient(relations: RelationMatrix) -> bool:
    return relations.height < relations.width or rational_nullity(relations) > 0
