"""Sage's group algebras and free algebras behind one interface, and every form in which an element may come."""

import sys
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import groupby

from sage.algebras.free_algebra import FreeAlgebra, FreeAlgebra_generic
from sage.algebras.group_algebra import GroupAlgebra_class
from sage.combinat.words.finite_word import FiniteWord_class
from sage.groups.free_group import FreeGroup_class
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.libs.gap.element import GapElement
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.latex import latex
from sage.monoids.free_monoid_element import FreeMonoidElement
from sage.structure.element import parent

from ..support.aliases import (
    ElementLike,
    GeneratorsLike,
    SageAlgebra,
    SageAlgebraElement,
    SageGroupElement,
    SageMatrixSpace,
    SageScalar,
    WordLike,
)
from ..support.arguments import brief, is_array, is_integer
from ..support.errors import ambiguous
from ..support.fields import scalars_of
from ..words.expansion import require_readable
from ..words.free_words import Polynomial, Word, add_term, inverse, size
from ..words.groups import Names, group_element, read_letters, refuse_other_names
from ..words.lists import is_list_in_text, refuse_spelling, split_list
from ..words.parser import Reader
from ..words.printing import format_letters

_WORDS = (str, list, tuple, ElementLibGAP, GapElement, FreeMonoidElement, FiniteWord_class)


def _is_letterplace(A: object) -> bool:
    module = sys.modules.get("sage.algebras.letterplace.free_algebra_letterplace")
    return module is not None and isinstance(A, module.FreeAlgebra_letterplace)


def _letters_of(A: SageAlgebra) -> Names | None:
    if isinstance(A, GroupAlgebra_class) and isinstance(A.group(), FreeGroup_class):
        return A.group().variable_names()
    return A.variable_names() if isinstance(A, FreeAlgebra_generic) or _is_letterplace(A) else None


def plain_algebra(A: SageAlgebra) -> SageAlgebra:
    """Return the plain free algebra for a letterplace one, which has homogeneous elements only; else ``A``."""
    return FreeAlgebra(A.base_ring(), A.ngens(), A.variable_names()) if _is_letterplace(A) else A


def _letterplace_terms(x: SageAlgebraElement) -> Iterator[tuple[list[int], SageScalar]]:
    """Yield each word, as the numbers of its letters, with its scalar. A place of a monomial holds one variable."""
    g, width = x.parent().ngens(), x.parent().commutative_ring().ngens()  # one more variable pads heavy letters
    for exponents, scalar in x:
        yield [i % width + 1 for i, exponent in enumerate(exponents) if exponent and i % width < g], scalar


class Algebra:
    """The algebra ``A`` of a free group (then ``invertible``) or of a free monoid, over an exact field."""

    def __init__(self, A: SageAlgebra) -> None:
        names = _letters_of(A)
        if names is None:
            raise TypeError(f"expected F.algebra(K) for a free group F, or FreeAlgebra(K, n, names), not {brief(A)}")
        if not names:
            raise ValueError("the algebra needs at least one generator")
        self.ring, self.names, self.g = plain_algebra(A), names, len(names)
        self.invertible = isinstance(A, GroupAlgebra_class)
        self.field = A.base_ring()
        self.scalars = scalars_of(self.field)
        self._spaces: dict[int, SageMatrixSpace] = {}

    def matrix_space(self, n: int) -> SageMatrixSpace:
        if n not in self._spaces:
            self._spaces[n] = MatrixSpace(self.field, n)
        return self._spaces[n]

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.names, self.invertible, self.field)

    def read(self, x: ElementLike) -> Polynomial:
        if isinstance(x, str) and not is_list_in_text(x):
            return self._reader.read(x)
        if isinstance(x, _WORDS) or is_array(x):
            return {read_letters(self.names, x, self.invertible): self.field.one()}
        polynomial: Polynomial = {}
        for word, scalar in self._terms(x):
            add_term(polynomial, read_letters(self.names, word, self.invertible), self.scalars.read(scalar))
        return polynomial

    def read_all(self, gens: GeneratorsLike) -> list[Polynomial]:
        if isinstance(gens, str) and not gens.strip().strip("[]").strip():
            raise ambiguous(ValueError("an empty text may mean 1 or no generator at all: write the list [1] or []"))
        items, polynomials, letters = split_list(gens, "generators"), [], 0
        # A word of a group generates the whole algebra, and so does a scalar unless it is zero.
        if not self.invertible or all(is_integer(item) and not self.field(int(item)) for item in items):
            refuse_spelling(gens, items, self.g)
        for item in items:
            polynomials.append(self.read(item))
            letters += size(polynomials[-1])
            require_readable(letters)
        return polynomials

    def mirrored(self, polynomial: Polynomial) -> Polynomial:
        """Return the image under the map that reverses products: it inverts each word, or else reverses it."""
        return {inverse(word) if self.invertible else word[::-1]: scalar for word, scalar in polynomial.items()}

    def _terms(self, x: ElementLike) -> Iterable[tuple[WordLike, ElementLike]]:
        if isinstance(x, Mapping):
            return x.items()
        ring = parent(x)
        if (names := _letters_of(ring)) is not None:
            if names != self.names:
                refuse_other_names(x, names, self.names, f"algebra: {ring}")
            return _letterplace_terms(x) if _is_letterplace(ring) else x.monomial_coefficients().items()
        if ring is not self.field and hasattr(x, "variables") and set(map(str, x.variables())) & set(self.names):
            raise TypeError(f"in {brief(x)} the letters commute, so their order is lost; pass it as text")
        return [((), x)]

    def _monomial(self, word: Word) -> SageGroupElement:
        if self.invertible:
            return group_element(self.ring.group(), word)
        return self.ring.monoid()([(signed // 2, len(list(run))) for signed, run in groupby(word)])

    def elements(self, polynomials: list[Polynomial]) -> tuple[SageAlgebraElement, ...]:
        """Return elements of ``A``. Sage's words are dear, so each is made once."""
        monomials = {word: self._monomial(word) for word in set().union(*polynomials)}
        terms = [{monomials[word]: scalar for word, scalar in polynomial.items()} for polynomial in polynomials]
        return tuple(self.ring.sum_of_terms(each.items(), distinct=True) for each in terms)

    def latex(self) -> str:
        names = format_letters(self.names, tex=True)
        return latex(self.field) + (rf"[F({names})]" if self.invertible else rf"\langle {names} \rangle")
