"""The radical and socle series of a module, and its layers as the books draw them."""

from collections import Counter
from collections.abc import Iterator, Sequence
from string import ascii_lowercase

from sage.rings.integer import Integer

from ...core.linear.dense import DenseMatrix
from ...support.aliases import PlainData
from ...support.listing import Listing
from ...support.storage import Stored
from ..meataxe.compiled import MeatAxe
from ..meataxe.infinite_fields import free_meataxe
from ..meataxe.layers import maps_from, radical_rows, transposed
from ..modules.module import Letters, Part
from ..resolutions.finite_algebra import FiniteAlgebra


def radical_series(meataxe: MeatAxe, letters: Letters) -> Iterator[Part]:
    """Yield the module, its radical, and so on to zero, each with its inclusion in the first."""
    simples = meataxe.composition_factors(letters, True) if meataxe.arithmetic.scalars.q else None
    inclusion = letters[0] ** 0
    yield letters, inclusion
    while inclusion.nrows:
        letters, rows = (
            meataxe.radical(letters)
            if simples is None
            else meataxe.submodule(letters, radical_rows(simples, letters), True)
        )
        yield letters, (inclusion := rows * inclusion)


def socle_series(meataxe: MeatAxe, letters: Letters) -> Iterator[Part]:
    """Its terms, from zero up, are orthogonal to those of the radical series of the transposed module."""
    for _, rows in radical_series(free_meataxe(letters), transposed(letters)):
        yield meataxe.submodule(letters, rows.transposed().left_kernel(), True)


def multiplicities_in_socle(structure: FiniteAlgebra, maps: Sequence[Sequence[DenseMatrix]]) -> tuple[Integer, ...]:
    return tuple(Integer(len(each) // size) for each, size in zip(maps, structure.end_dimensions))


def layers_of(structure: FiniteAlgebra, letters: Letters) -> Iterator[tuple[Integer, ...]]:
    simples = list(map(transposed, structure.simples))
    while n := letters[0].nrows:
        dual = transposed(letters)
        maps = [maps_from(each, dual) for each in simples]
        yield multiplicities_in_socle(structure, maps)
        radical = structure.arithmetic.stacked((f for each in maps for f in each), n).transposed().left_kernel()
        letters = structure.meataxe.submodule(letters, radical, True)[0]


def names_by_dimension(simples: Sequence[Letters]) -> list[str]:
    """Those of one dimension are told apart by letters, as in 1, 5a, 5b."""
    sizes, seen, names = Counter(each[0].nrows for each in simples), Counter[int](), []
    for n in (each[0].nrows for each in simples):
        turns, letter = divmod(seen[n], len(ascii_lowercase))
        names.append(f"{n}{ascii_lowercase[letter] * (turns + 1) * (sizes[n] > 1)}")
        seen[n] += 1
    return names


class LoewyLayers(Stored, Listing[tuple[Integer, ...]]):
    """Multiplicities that print one row of names for each layer."""

    _kind = "Loewy layers"

    def __init__(self, layers: Sequence[Sequence[int]], names: Sequence[str]) -> None:
        super().__init__(tuple(map(Integer, each)) for each in layers)
        self._names = tuple(names)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return tuple(tuple(map(int, each)) for each in self), self._names

    def _rows(self, power: str) -> list[list[str]]:
        """A name is repeated up to so often, and else gets an exponent."""
        most = 4
        return [
            [
                shown
                for name, count in zip(self._names, layer)
                for shown in ([name] * count if count <= most else [power % (name, count)])
            ]
            for layer in self
        ]

    def __repr__(self) -> str:
        rows = [" ".join(row) for row in self._rows("%s^%s")]
        return "\n".join(row.center(max(map(len, rows))).rstrip() for row in rows) or "0"

    def _latex_(self) -> str:
        rows = (r"\;".join(rf"\mathrm{{{name}}}" for name in row) for row in self._rows("%s^{%s}"))
        return r"\begin{array}{c} " + r" \\ ".join(rows) + r" \end{array}" if self else "0"

    def _in_one_line(self) -> str:
        rows = self._rows("%s^%s")
        joint = "," * any(len(name) > 1 for row in rows for name in row)
        return "/".join(map(joint.join, rows))
