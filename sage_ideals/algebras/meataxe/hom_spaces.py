"""Hom and Ext of modules that are lists of Sage's matrices, over any field."""

from collections.abc import Sequence

from sage.matrix.constructor import matrix
from sage.matrix.special import block_matrix

from ...core.words.free_words import Polynomial
from ...support import limits
from ...support.aliases import SageMatrix
from ..linear_algebra.matrices import generating_vectors, spun_edges
from ..modules.module import Module

Matrices = Sequence[SageMatrix]


def homomorphisms(source: Matrices, target: Matrices) -> list[SageMatrix]:
    """Return a basis of the maps. Generating vectors may go anywhere, and each edge that closes the spinning is a condition."""
    if not source[0].nrows() or not (n := target[0].nrows()):
        return []
    bases = generating_vectors(source)
    basis, opening = spun_edges(source, bases)
    back, unknowns = ~basis, matrix.identity(basis.base_ring(), len(bases) * n)
    images: list[SageMatrix] = []
    for state, letter in opening:
        images.append(unknowns[:, letter * n : (letter + 1) * n] if state < 0 else images[state] * target[letter])
    for letter, each in enumerate(source):
        for state, row in enumerate(basis * each * back):
            if (state, letter) not in opening and (
                defect := images[state] * target[letter] - sum(x * images[i] for i, x in row.dict().items())
            ):
                kernel = defect.left_kernel().basis_matrix()
                images = [kernel * image for image in images]
    return [back * matrix([image[i] for image in images]) for i in range(images[0].nrows())]


def cocycles(above: Module, below: Module, relations: Sequence[Polynomial]) -> list[list[SageMatrix]]:
    """Return a basis of the cocycles modulo the coboundaries, each as its values at the letters."""
    K, g, size = above.algebra.field, above.algebra.g, above.n * below.n
    entries = g * size * size * max(g, len(relations))
    limits.require(entries, limits.TABLE_ENTRIES, "entries in the equations of Ext", "take a finite field")
    ones = above.matrices()[0].parent().one(), below.matrices()[0].parent().one()
    equations = [[matrix(K, size, size) for _ in relations] for _ in range(g)]
    for j, relation in enumerate(relations):
        for word, scalar in relation.items():
            prefixes, suffix = [ones[0]], ones[1]
            for signed in word:
                prefixes.append(prefixes[-1] * above.letter(signed))
            for place, signed in reversed(list(enumerate(word))):
                longer = below.letter(signed) * suffix
                left, right = (-prefixes[place + 1], longer) if signed & 1 else (prefixes[place], suffix)
                equations[signed // 2][j] += scalar * left.transpose().tensor_product(right, subdivide=False)
                suffix = longer
    keep = block_matrix(equations, subdivide=False) if relations else matrix(K, g * size, 0)
    coboundaries = [
        ones[0].tensor_product(y, subdivide=False) - x.transpose().tensor_product(ones[1], subdivide=False)
        for x, y in zip(above.matrices(), below.matrices())
    ]
    # Each class has one member that vanishes at the pivots of the coboundaries.
    free = block_matrix([coboundaries], subdivide=False).nonpivots()
    found = []
    for solution in keep.matrix_from_rows(free).left_kernel().basis():
        flat = dict(zip(free, solution))
        found.append([matrix(K, above.n, [flat.get(x * size + i, 0) for i in range(size)]) for x in range(g)])
    return found
