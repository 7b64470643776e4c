"""Sage's group algebras and free algebras behind one interface, and every form in which an element may come."""

import re
import sys
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from copy import copy
from functools import cached_property, lru_cache
from itertools import groupby
from math import isqrt
from typing import cast

from sage.algebras.free_algebra import FreeAlgebra, FreeAlgebra_generic
from sage.categories.commutative_rings import CommutativeRings
from sage.combinat.words.finite_word import FiniteWord_class
from sage.data_structures.blas_dict import add as blas_add
from sage.data_structures.blas_dict import negate
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.free_group import FreeGroup, FreeGroup_class
from sage.groups.libgap_wrapper import ElementLibGAP
from sage.libs.gap.element import GapElement
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.latex import latex
from sage.monoids.free_monoid_element import FreeMonoidElement
from sage.rings.ideal import Ideal_generic
from sage.structure.element import Element, MultiplicativeGroupElement, parent

from ...core.linear.dense import Arithmetic, arithmetic_of
from ...core.linear.sage_matrices import matrix_in
from ...core.presentations.presentation import Presentation, presentation_of
from ...core.presentations.reading import OwnElement, OwnGroup, is_presentation, presented_group
from ...core.words.expansion import require_readable
from ...core.words.free_groups import Names, group_element, read_letters, refuse_other_names
from ...core.words.free_words import Polynomial, Word, add_term, as_relator, inverse, size
from ...core.words.lists import bracketed_parts, is_list_in_text, is_sum, refuse_lone_word, split_list
from ...core.words.parser import Reader
from ...core.words.printing import format_letters, format_word
from ...support.aliases import (
    ElementLike,
    GeneratorsLike,
    SageAlgebra,
    SageAlgebraElement,
    SageField,
    SageGroupElement,
    SageMatrix,
    SageMatrixSpace,
    SageScalar,
    Unread,
    WordLike,
)
from ...support.arguments import brief, is_array, is_integer, kinds_of
from ...support.errors import ambiguous
from ...support.fields import Entries, check_field, scalars_of
from ...support.group_algebras import group_algebra, group_of
from ...support.plain_parents import weights_of
from .comparable import sage_can_compare
from .sage_algebras import is_polynomial_quotient, presentation_of_algebra

_POWER = re.compile(r" *(\w+|\([^()]+\)) *\^ *([1-9][0-9]{0,99}) *")
_WORDS = (str, list, tuple, OwnElement, ElementLibGAP, GapElement, FreeMonoidElement, FiniteWord_class)


def _is_letterplace(A: object) -> bool:
    module = sys.modules.get("sage.algebras.letterplace.free_algebra_letterplace")
    return module is not None and isinstance(A, module.FreeAlgebra_letterplace)


def _letters_of(A: SageAlgebra) -> Names | None:
    if isinstance(group_of(A), FreeGroup_class):
        return A.group().variable_names()
    if isinstance(group_of(A), FinitelyPresentedGroup | OwnGroup):
        return A.group().free_group().variable_names() if A.group().ngens() else ()
    return A.variable_names() if isinstance(A, FreeAlgebra_generic) or _is_letterplace(A) else None


def plain_algebra(A: SageAlgebra) -> SageAlgebra:
    """Return the plain free algebra for a letterplace one, which has homogeneous elements only; else ``A``."""
    return FreeAlgebra(A.base_ring(), A.ngens(), A.variable_names()) if _is_letterplace(A) else A


def _letterplace_terms(x: SageAlgebraElement) -> Iterator[tuple[list[int], SageScalar]]:
    """Yield each word, as the numbers of its letters, with its scalar. A place of a monomial holds one variable."""
    g, width = x.parent().ngens(), x.parent().commutative_ring().ngens()  # one more variable pads heavy letters
    for exponents, scalar in x:
        yield [i % width + 1 for i, exponent in enumerate(exponents) if exponent and i % width < g], scalar


def _degrees_of(A: SageAlgebra) -> tuple[int, ...]:
    """Return the weights that the letters were given, if any."""
    if _is_letterplace(A) or "MPolynomialRing_base" in kinds_of(A):
        return tuple(int(x.degree()) for x in A.gens())
    if is_polynomial_quotient(A):
        return _degrees_of(A.cover_ring())
    return weights_of(A) if isinstance(A, FreeAlgebra_generic) else ()


class Algebra:
    """An algebra over an exact field, as letters and relations. In that of a group, the letters are ``invertible``."""

    def __init__(self, A: SageAlgebra, may_lack_letters: bool = False) -> None:
        names = _letters_of(A)
        self.source = source = presentation_of_algebra(A) if names is None else None
        if source:
            self.ring, names, group = source.ring, source.names, source.group
        else:
            self.ring, group = plain_algebra(A), group_of(A) if names else None
        if names is None:
            raise TypeError(
                "expected F.algebra(K) for a group F, FreeAlgebra(K, n, names), a path algebra, a Hecke algebra,"
                f" a polynomial ring or its quotient, or an algebra with a finite basis, not {brief(A)}"
            )
        if not names and not may_lack_letters:
            raise ValueError("the algebra needs at least one generator")
        if source and source.require_whole and not may_lack_letters:  # its ideals and modules are sought
            source.require_whole()
        self.names, self.g, self.invertible = names, len(names), group is not None
        self.field = A.base_ring()
        self.scalars = scalars_of(self.field)
        self.presentation = presentation_of(group) if self.invertible else None
        self.is_free = not source and (self.presentation is None or self.presentation.is_free)
        self.relations = self.less_one(self.presentation.relators if self.presentation else ())
        self.relations += source.relations if source else ()
        self.quiver = source.quiver if source else None
        self.is_path_algebra = self.quiver is not None and len(self.relations) == self.quiver.relations
        self.has_normal_forms = source is not None or isinstance(group, OwnGroup)
        self.degrees = _degrees_of(A)
        self._spaces: dict[int, SageMatrixSpace] = {}

    @property
    def _identity(self) -> tuple[Names, SageAlgebra, str | None]:
        """Sage's ``==`` ignores the names in a quotient ring and in a quaternion algebra."""
        return self.names, self.ring, self.source.convention if self.source else None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Algebra) and self._identity == other._identity

    def __hash__(self) -> int:
        return hash(self.ring)

    @cached_property
    def is_plainly_commutative(self) -> bool:
        """Sage's category cannot be trusted: it has quaternions among the fields."""
        return self.g <= 1 or (
            self.ring in CommutativeRings() and "QuaternionAlgebra_abstract" not in kinds_of(self.ring)
        )

    def require_free(self, what: str) -> None:
        if not self.is_free:
            fault = "algebra, and this one has relations" if self.source else "group, and this group has relators"
            raise TypeError(f"{what} needs a free {fault}; lift() is the preimage in its algebra")

    def free_cover(self) -> SageAlgebra:
        """Return the algebra on the same letters with no relation."""
        if self.is_free:
            return self.ring
        return (
            FreeGroup(self.names).algebra(self.field)
            if self.invertible
            else FreeAlgebra(self.field, self.g, self.names)
        )

    def bare(self, K: SageField) -> "Algebra":
        """Return one on the same letters over another field, with no relation but those of a quiver."""
        if self.quiver:
            paths = self.ring.ambient() if "PresentedAlgebra" in kinds_of(self.ring) else self.ring
            return Algebra(paths.semigroup().algebra(K))
        return Algebra(
            FreeGroup(self.names).algebra(K) if self.invertible else FreeAlgebra(K, self.g, self.names), True
        )

    def over(self, K: SageField) -> SageAlgebra:
        """Return the same algebra over another field."""
        check_field(K)
        if self.source is None:
            return group_algebra(self.ring.group(), K) if self.invertible else FreeAlgebra(K, self.g, self.names)
        if self.source.over is None:
            raise NotImplementedError(f"{brief(self.ring)} cannot be carried to another field; make it over {K}")
        return self.source.over(K)

    def less_one(self, words: Iterable[Word]) -> list[Polynomial]:
        return [{word: self.field.one(), (): -self.field.one()} for word in words if word]

    def group_with(self, more: Sequence[Polynomial], what: str) -> Presentation:
        """Return the group of which the algebra with more relations is the algebra."""
        if self.presentation is None or None in map(as_relator, (*self.relations, *more)):
            raise TypeError(f"{what} needs the algebra of a group, with no relations but equations of words")
        return self.presentation.with_relators(filter(None, map(as_relator, more)))

    def _read_word(self, word: WordLike) -> Word:
        return self.presentation.read(word) if self.presentation else read_letters(self.names, word, invertible=False)

    def _bare_word(self, x: ElementLike) -> Word | None:
        """Return ``x`` if it is written as a word of the group, with no scalar and no sum."""
        if (is_integer(x) and x == 1) or (isinstance(x, str) and x.strip() == "1"):
            raise ambiguous(
                ValueError("the relation 1 may be the empty word or a scalar: leave it out, or write '1 = 0'")
            )
        if self.source and self.invertible and isinstance(x, MultiplicativeGroupElement):
            return next(iter(self.read(x)))
        if not isinstance(x, str) or is_list_in_text(x):
            return self._read_word(x) if isinstance(x, _WORDS) or is_array(x) else None
        try:
            return None if self._reader.has_clash() else self._read_word(x)
        except ValueError:  # it is a sum, or else the reader of sums names its fault
            return None

    def _refuse_brackets(self, given: GeneratorsLike, words_are_one: bool) -> None:
        """Refuse a list in square brackets that is also one bracket of Lie's, or one relator."""
        if isinstance(given, str) and not self.is_plainly_commutative and (parts := bracketed_parts(given)):
            is_word = words_are_one and given.strip()[1] != " " and not any(map(is_sum, parts))  # GAP prints a space
            if is_word or not self.invertible:
                readings = "leave the brackets out for a list, or write Comm(u, v)"
                raise ambiguous(ValueError(f"{brief(given.strip())} may be a list or a commutator: {readings}"))

    def read_relations(self, relations: GeneratorsLike, words_are_one: bool = True) -> list[Polynomial]:
        """
        Return what is to vanish, given elements, chains of equations or a presented group.

        In a group algebra a bare word ``w`` stands for ``w - 1`` if ``words_are_one``, and is refused otherwise.
        """
        if is_presentation(relations):
            group = presentation_of(presented_group(relations))
            if not self.invertible or group.names != self.names:
                raise TypeError(f"the relators of {brief(group.group)} are no elements of {self.ring}")
            return self.less_one(group.relators)
        if isinstance(relations, Ideal_generic) or "TwoSidedIdeal" in kinds_of(relations):
            side = getattr(relations, "side", lambda: "twosided")()
            if words_are_one and side != "twosided" and not self.is_plainly_commutative:
                raise TypeError(f"relations generate a two-sided ideal, and this is a {side} ideal; pass its gens()")
            relations = list(cast(Ideal_generic, relations).gens())
        self._refuse_brackets(relations, words_are_one)
        items, polynomials = split_list(relations, "relations"), []
        refuse_lone_word(relations, items, self.g)
        for relation in items:
            sides = re.split("==?", relation) if isinstance(relation, str) else [relation]
            if any(isinstance(side, str) and not side.strip() for side in sides):
                raise ValueError(f"the relation {brief(relation)} lacks a side")
            is_one = str(relation).strip() == "1" if isinstance(relation, str) or is_integer(relation) else False
            may_be_word = self.invertible and len(sides) == 1 and (words_are_one or not is_one)
            if may_be_word and (word := self._bare_word(relation)) is not None:
                if not words_are_one:
                    w = format_word(word, self.names)
                    readings = f"write '{w} = 1' for the relation, or '{w} = 0' for the whole algebra"
                    raise ambiguous(ValueError(f"the word {brief(w)} may be a relator or a generator: {readings}"))
                polynomials += self.less_one([word])
                continue
            *firsts, last = map(self.read, sides)
            polynomials += [blas_add(first, negate(last)) for first in firsts] or [last]
        require_readable(sum(map(size, polynomials)))
        return [polynomial for polynomial in polynomials if polynomial]

    @cached_property
    def arithmetic(self) -> Arithmetic:
        return arithmetic_of(self.field)

    def matrix_space(self, n: int) -> SageMatrixSpace:
        if n not in self._spaces:
            self._spaces[n] = MatrixSpace(self.field, n)
        return self._spaces[n]

    def matrix(self, entries: Entries) -> SageMatrix:
        """Return the immutable square matrix with these entries."""
        result = matrix_in(self.matrix_space(isqrt(len(entries))), self.scalars, entries)
        result.set_immutable()
        return result

    @cached_property
    def shared_matrix(self) -> Callable[[bytes], SageMatrix]:
        """The same for a small matrix. A listing meets each one many times, so its ideals share them."""
        return lru_cache(maxsize=2**15)(self.matrix)

    def read_power(self, x: ElementLike) -> tuple[Polynomial, int]:
        """Return a base and an exponent. A text that is one power is not multiplied out, unless the scalars may grow."""
        power = _POWER.fullmatch(x) if isinstance(x, str) and self.scalars.q else None
        if power and (power[1] in self.names or power[1][0] == "("):
            return self.read(power[1]), int(power[2])
        return self.read(x), 1

    @cached_property
    def _reader(self) -> Reader:
        return Reader(self.names, self.invertible, self.field, self.source.inverse if self.source else None)

    def with_reader(self, reader: Reader) -> "Algebra":
        other = copy(self)
        other._reader = reader
        return other

    def read(self, x: ElementLike) -> Polynomial:
        if isinstance(x, str) and not is_list_in_text(x):
            return self._reader.read(x)
        if self.source and isinstance(x, Element) and self.ring.has_coerce_map_from(x.parent()):
            return self.source.polynomial(self.ring(x))
        if (
            isinstance(parent(x), FreeAlgebra_generic)
            and not self.invertible
            and self.ring.has_coerce_map_from(parent(x))
        ):
            x = self.ring(x)
        if hasattr(x, "_in_basis"):  # of a presented algebra, with relations that we lack
            raise TypeError(f"{brief(x)} is an element of another algebra; pass its lift()")
        if isinstance(x, _WORDS) or is_array(x):
            return {self._read_word(x): self.field.one()}
        polynomial: Polynomial = {}
        for word, scalar in self._terms(x):
            add_term(polynomial, self._read_word(word), self.scalars.read(scalar))
        return polynomial

    def read_all(self, gens: GeneratorsLike) -> list[Polynomial]:
        if isinstance(gens, str) and not gens.strip().strip("[]").strip():
            raise ambiguous(ValueError("an empty text may mean 1 or no generator at all: write the list [1] or []"))
        self._refuse_brackets(gens, False)
        items, polynomials, letters = split_list(gens, "generators"), [], 0
        # A word of a group generates the whole algebra, and so does a scalar unless it is zero.
        if not self.invertible or all(is_integer(item) and not self.field(int(item)) for item in items):
            refuse_lone_word(gens, items, self.g)
        for item in items:
            polynomials.append(self.read(item))
            letters += size(polynomials[-1]) if isinstance(item, str) else 0  # only text can grow as it is read
            require_readable(letters)
        return polynomials

    def mirrored(self, polynomial: Polynomial) -> Polynomial:
        """Return the image under the map that reverses products: it inverts each word, or else reverses it."""
        if self.source and group_of(self.ring) is None:
            raise TypeError(f"reversing the words need not keep the relations of {brief(self.ring)}")
        return {inverse(word) if self.invertible else word[::-1]: scalar for word, scalar in polynomial.items()}

    def _terms(self, x: Unread) -> Iterable[tuple[WordLike, ElementLike]]:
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

    @cached_property
    def _ring_of_elements(self) -> SageAlgebra:
        """``A``, or ``K[F]`` where Sage cannot hash or compare the elements of the group, and so cannot add them up."""
        if self.presentation is None or self.is_free or self.has_normal_forms or sage_can_compare(self.presentation):
            return self.ring
        return self.presentation.free_group.algebra(self.field)

    def in_normal_forms(self, polynomial: Polynomial) -> Polynomial:
        if self.source:
            return {} if self.source.vanishes(polynomial) else polynomial
        result: Polynomial = {} if self.has_normal_forms else polynomial
        for word, scalar in polynomial.items() if self.has_normal_forms else ():
            add_term(result, self._monomial(word)._word, scalar)
        return result

    def _monomial(self, word: Word) -> SageGroupElement:
        if self.has_normal_forms:
            return self.ring.group()._element(word)
        if self.invertible:
            return group_element(self._ring_of_elements.group(), word)
        return self.ring.monoid()([(signed // 2, len(list(run))) for signed, run in groupby(word)])

    def elements(self, polynomials: list[Polynomial]) -> tuple[SageAlgebraElement, ...]:
        """Return elements of ``A``. Sage's words are dear, so each is made once."""
        if self.source:
            return tuple(map(self.source.element, polynomials))
        monomials = {word: self._monomial(word) for word in set().union(*polynomials)}
        terms = [[(monomials[word], scalar) for word, scalar in polynomial.items()] for polynomial in polynomials]
        return tuple(self._ring_of_elements.sum_of_terms(each, distinct=self.is_free) for each in terms)

    def latex(self) -> str:
        if self.source:
            return str(latex(self.ring))
        if not self.is_free:
            return f"{latex(self.field)}[{latex(self.ring.group())}]"
        names = format_letters(self.names, tex=True)
        return latex(self.field) + (rf"[F({names})]" if self.invertible else rf"\langle {names} \rangle")
