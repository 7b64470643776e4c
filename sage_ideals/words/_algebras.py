"""Sage's group algebras and free algebras behind one interface, and every form in which an element may come."""

from collections.abc import Mapping
from functools import cached_property
from itertools import groupby
from typing import Any

from sage.algebras.free_algebra import FreeAlgebra_generic
from sage.algebras.group_algebra import GroupAlgebra_class
from sage.groups.free_group import FreeGroup_class
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.libs.gap.element import GapElement
from sage.misc.latex import latex
from sage.monoids.free_monoid_element import FreeMonoidElement
from sage.structure.element import parent

from ..core._fields import scalars_of
from ..core._free_words import Polynomial, Word, add_term
from ..core._limits import brief
from ._groups import group_element, is_array, is_list_in_text, read_letters
from ._parser import Reader
from ._printing import format_letters


def _letters_of(A: Any) -> tuple[str, ...] | None:
    if isinstance(A, GroupAlgebra_class) and isinstance(A.group(), FreeGroup_class):
        return A.group().variable_names()
    return A.variable_names() if isinstance(A, FreeAlgebra_generic) else None


class Algebra:
    """The algebra ``A`` of a free group (then ``invertible``) or of a free monoid, over an exact field."""

    def __init__(self, A: Any) -> None:
        names = _letters_of(A)
        if names is None:
            raise TypeError(f"expected F.algebra(K) for a free group F, or FreeAlgebra(K, n, names), not {brief(A)}")
        if not names:
            raise ValueError("the algebra needs at least one generator")
        self.ring, self.names, self.g = A, names, len(names)
        self.invertible = isinstance(A, GroupAlgebra_class)
        self.field = A.base_ring()
        self.scalars = scalars_of(self.field)

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.names, self.invertible, self.field)

    def _read_word(self, word: Any) -> Word:
        if isinstance(word, FreeMonoidElement):
            if word.parent().variable_names() != self.names:
                raise TypeError(f"{brief(word)} belongs to another monoid: {word.parent()}")
            return tuple(2 * self.names.index(str(letter)) for letter, power in word for _ in range(power))
        return read_letters(self.names, word, self.invertible)

    def read(self, x: Any) -> Polynomial:
        if isinstance(x, str) and not is_list_in_text(x):
            return self._reader.read(x)
        names = _letters_of(parent(x))
        if names is not None:
            if names != self.names:
                raise TypeError(f"{brief(x)} belongs to another algebra: {x.parent()}")
            x = x.monomial_coefficients()
        elif isinstance(x, str | list | tuple | ElementLibGAP | GapElement | FreeMonoidElement) or is_array(x):
            return {self._read_word(x): self.field.one()}
        polynomial: Polynomial = {}
        for word, scalar in x.items() if isinstance(x, Mapping) else [((), x)]:
            add_term(polynomial, self._read_word(word), self.scalars.read(scalar))
        return polynomial

    def _monomial(self, word: Word) -> Any:
        if self.invertible:
            return group_element(self.ring.group(), word)
        return self.ring.monoid()([(code // 2, len(list(run))) for code, run in groupby(word)])

    def elements(self, polynomials: list[Polynomial]) -> tuple[Any, ...]:
        """Return elements of ``A``. Sage's words are dear, so each is made once."""
        monomials = {word: self._monomial(word) for word in set().union(*polynomials)}
        terms = [{monomials[word]: scalar for word, scalar in polynomial.items()} for polynomial in polynomials]
        return tuple(self.ring._from_dict(each, remove_zeros=False) for each in terms)

    def latex(self) -> str:
        names = format_letters(self.names, tex=True)
        return latex(self.field) + (rf"[F({names})]" if self.invertible else rf"\langle {names} \rangle")
