"""Finding a proper submodule, or proving that there is none."""

from collections.abc import Iterator, Sequence
from random import Random
from typing import Any

from sage.libs.gap.libgap import libgap
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer

from ..core._fields import Scalars
from ._modules import spin


def gap_module(scalars: Scalars, matrices: Sequence[Any]) -> Any:
    """
    Return the module for GAP's MeatAxe, written over the prime field.

    With the field's generator as one more matrix it has the same submodules and
    maps, and Sage and GAP need not agree on how to write a larger field.
    """
    K = scalars.field
    p, degree = K.characteristic(), Integer(scalars.q).exact_log(K.characteristic())
    if degree == 1:
        tables = [[list(map(int, row)) for row in each] for each in matrices]
    else:
        if not hasattr(K.one(), "to_integer"):
            raise NotImplementedError(f"the MeatAxe needs a field made by GF, not {K}")
        basis = [scalars.element(p**i) for i in range(degree)]
        tables = [
            [
                [int(digit) for x in row for digit in Integer(scalars.code(z * x)).digits(p, padto=degree)]
                for row in each
                for z in basis
            ]
            for each in (*matrices, matrices[0].parent()(basis[1]))
        ]
    field = libgap.GF(p)
    return libgap.GModuleByMats([libgap.ImmutableMatrix(field, libgap(each) * field.One()) for each in tables], field)


def meataxe(name: str) -> Any:
    return libgap.get_global("MTX")[name]


def finite_submodule(scalars: Scalars, matrices: Sequence[Any]) -> Any:
    """Return a vector that generates a proper nonzero submodule, or ``None``."""
    module = gap_module(scalars, matrices)
    if meataxe("IsIrreducible")(module):
        return None
    digits = [Integer(x) for x in libgap.List(meataxe("Subbasis")(module)[0], libgap.Int)]
    degree, p = len(digits) // matrices[0].nrows(), scalars.field.characteristic()
    codes = (Integer(digits[i : i + degree], p) for i in range(0, len(digits), degree))
    return vector(scalars.field, [scalars.element(code) for code in codes])


def _elements(matrices: Sequence[Any]) -> Iterator[Any]:
    """Yield elements of the algebra that the matrices generate; the same ones each time."""
    random, words = Random(0), list(matrices)
    for _ in range(12):
        yield sum(random.randint(-2, 2) * word for word in words)
        words.append(random.choice(words) * random.choice(matrices))
    yield from matrices


def norton_submodule(matrices: Sequence[Any], endomorphisms: Sequence[Any]) -> Any:
    """The same over an infinite field, by Norton's test, which is never wrong but may not decide."""
    n, transposes = matrices[0].nrows(), [each.transpose() for each in matrices]
    for endomorphism in endomorphisms:
        singular = endomorphism.charpoly().factor()[0][0](endomorphism)
        if singular:
            return next(row for row in singular if row)
    for element in _elements(matrices):
        for factor, _ in element.charpoly().factor():
            singular = factor(element)
            kernel = singular.left_kernel().basis()
            if spin(matrices, kernel[0]).nrows() < n:
                return kernel[0]
            dual = spin(transposes, singular.right_kernel().basis()[0])
            if dual.nrows() < n:
                return dual.right_kernel().basis()[0]
            if len(kernel) == factor.degree():
                return None
    raise NotImplementedError(
        "simplicity could not be decided: this quotient has endomorphisms that do not commute or hide a submodule,"
        " and a sure answer needs a finite field; is_absolutely_simple() always answers"
    )
