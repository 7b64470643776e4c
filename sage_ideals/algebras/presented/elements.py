"""The elements of a presented algebra."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import chain
from math import prod
from typing import TYPE_CHECKING, NamedTuple

from sage.categories.number_fields import NumberFields
from sage.data_structures.blas_dict import axpy, scal
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.structure.element import AlgebraElement
from sage.structure.richcmp import op_EQ, op_NE

from ...core.words.free_words import Polynomial, Word
from ...core.words.parser import names_of_field
from ...core.words.printing import format_sum, format_word
from ...support.aliases import (
    ElementLike,
    PlainData,
    SageAlgebraElement,
    SageInteger,
    SageMatrix,
    SageRing,
    SageScalar,
    SageVector,
)
from ...support.arguments import brief
from ...support.defaults import refusal
from ...support.interrupts import guarded
from ...support.storage import Stored
from ..modules.stored import plain_terms, revived_terms
from . import units
from .dimension import is_zero

if TYPE_CHECKING:
    from .presented_algebra import PresentedAlgebra

__all__ = ["PresentedAlgebraElement"]

_PRINTING_SHARE = 0.04  # of the limit; a judgement: under half a second


class NormalWord(NamedTuple):
    """An index of the basis. As tuples these compare in the order of the words."""

    degree: int
    letters: Word
    names: Sequence[str]

    def __repr__(self) -> str:
        return format_word(self.letters, self.names)


class PresentedAlgebraElement(Stored, AlgebraElement):
    """
    A sum of normal words in a :class:`PresentedAlgebra`.

    Where no complete basis is found, an element is a sum that stands for it, and prints with ``(mod relations)``.
    Sums and products still work, and so does an equality that can be proved.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: W.<x,d> = PresentedAlgebra(QQ, '<x, d | dx - xd = 1>')
        sage: d^2 * x^2
        x^2*d^2 + 4*x*d + 2
        sage: _.degree(), _.leading_monomial(), _.coefficient(x*d)
        (4, x^2*d^2, 4)
    """

    _kind = "element of a presented algebra"

    def __init__(self, parent: PresentedAlgebra, terms: Polynomial, is_normal: bool) -> None:
        AlgebraElement.__init__(self, parent)
        self._terms, self._is_normal = terms, is_normal or not terms

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self.parent(), plain_terms(self.base_ring(), dict(sorted(self._terms.items())))

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> PresentedAlgebraElement:
        B, terms = arguments
        return B.element_class(B, revived_terms(B.base_ring(), terms), False)

    @guarded
    def _normal(self) -> Polynomial:
        if not self._is_normal:
            self._terms, self._is_normal = self.parent()._rewriting.normal_form(self._terms), True
        return self._terms

    def _in_basis(self) -> Polynomial:
        return self.parent()._rewriting.stated.in_basis(self._normal())

    @guarded
    def _shown(self, tex: bool) -> str:
        rewriting = self.parent()._rewriting
        if self._is_normal or rewriting.exact(rewriting.highest(self._terms), _PRINTING_SHARE):
            return format_sum(self._in_basis(), rewriting.algebra.names, tex, key=rewriting.key)
        terms = rewriting.stated.reduce(self._terms)
        doubt = r" \pmod{\text{relations}}" if tex else " (mod relations)"
        return format_sum(terms, rewriting.algebra.names, tex, key=rewriting.key) + doubt * bool(terms)

    def _repr_(self) -> str:
        return self._shown(tex=False)

    def _latex_(self) -> str:
        return self._shown(tex=True)

    # ---- Arithmetic ----

    def _combined(self, scalar: SageScalar, other: PresentedAlgebraElement) -> PresentedAlgebraElement:
        return type(self)(self.parent(), axpy(scalar, other._terms, self._terms), self._is_normal and other._is_normal)

    def _add_(self, other: PresentedAlgebraElement) -> PresentedAlgebraElement:
        return self._combined(1, other)

    def _sub_(self, other: PresentedAlgebraElement) -> PresentedAlgebraElement:
        return self._combined(-1, other)

    def _lmul_(self, scalar: SageScalar) -> PresentedAlgebraElement:
        return type(self)(self.parent(), scal(scalar, self._terms) if scalar else {}, self._is_normal)

    _rmul_ = _lmul_
    tensor = refusal("write a tensor product as a presented algebra on the letters of both")

    def _neg_(self) -> PresentedAlgebraElement:
        return self._lmul_(-self.base_ring().one())

    @guarded
    def _mul_(self, other: PresentedAlgebraElement) -> PresentedAlgebraElement:
        return type(self)(self.parent(), *self.parent()._rewriting.product(self._terms, other._terms))

    def _div_(self, other: PresentedAlgebraElement) -> PresentedAlgebraElement:
        return self * ~other

    @guarded
    def __invert__(self) -> PresentedAlgebraElement:
        if (result := units.inverse_of(self)) is None:
            raise ZeroDivisionError(f"{brief(self)} has no inverse")
        return result

    @guarded
    def __bool__(self) -> bool:
        return bool(self._terms) if self._is_normal else not is_zero(self.parent()._rewriting, self._terms)

    __array_ufunc__ = None  # or else NumPy's scalars would take an element for a sequence

    def __iter__(self) -> Iterator[tuple[NormalWord, SageScalar]]:
        return iter(sorted(self.monomial_coefficients().items()))

    def _richcmp_(self, other: PresentedAlgebraElement, op: int) -> bool:
        return bool(self - other) == (op == op_NE) if op in (op_EQ, op_NE) else NotImplemented

    def __hash__(self) -> int:
        terms = self._normal()
        return hash(terms.get((), 0)) if not any(terms) else hash(frozenset(terms.items()))

    def _im_gens_(
        self,
        codomain: SageRing,
        images: Sequence[SageAlgebraElement],
        base_map: Callable[[SageScalar], SageScalar] | None = None,
    ) -> SageAlgebraElement:
        scalar = base_map or (lambda x: x)
        letters = {x: images[x // 2] ** (-1 if x & 1 else 1) for x in set().union(*self._terms)}
        terms = (prod((letters[y] for y in word), start=scalar(x) * codomain.one()) for word, x in self._terms.items())
        return codomain(sum(terms, codomain.zero()))

    # ---- Questions ----

    @guarded
    def is_unit(self) -> bool:
        """
        Return whether the element has an inverse. In infinite dimension this may raise :class:`UndecidedError`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: H.<i,j> = PresentedAlgebra(QQ, '<i, j | i^2 = j^2 = -1, ij = -ji>')
            sage: (1 + i).is_unit(), (1 + i)^-1
            (True, -1/2*i + 1/2)
        """
        return units.inverse_of(self) is not None

    @guarded
    def is_nilpotent(self) -> bool:
        """
        Return whether a power is zero. In infinite dimension this may raise :class:`UndecidedError`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B.<x,y> = PresentedAlgebra(QQ, '<x, y | x^2, y^2>')
            sage: x.is_nilpotent(), (x + y).is_nilpotent()
            (True, False)
        """
        return units.is_nilpotent(self)

    @guarded
    def multiplicative_order(self) -> SageInteger:
        """
        Return the order of a unit.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [PresentedAlgebra(K, '<x | x^3>')('1 + x').multiplicative_order() for K in (GF(2), QQ)]
            [4, +Infinity]
        """
        return units.multiplicative_order(self)

    def additive_order(self) -> SageInteger:
        """
        Return the order under addition.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(GF(5), '<x | x^3>')('x').additive_order()
            5
        """
        return (self.base_ring().characteristic() or Infinity) if self else Integer(1)

    @guarded
    def subs(
        self, values: Mapping[ElementLike, ElementLike] | None = None, **by_name: ElementLike
    ) -> SageAlgebraElement:
        """
        Return the image under the map that replaces some letters or parameters. It must keep the relations.

        INPUT:

        - ``values`` -- (optional) a dict from letters, or parameters of the field, to what replaces them
        - ``by_name`` -- the same, as keywords

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B.<x,y> = PresentedAlgebra(Frac(QQ['q']), '<x, y | x^2, y^2, xy + yx>')
            sage: (x*y).subs(x=y), (x*y).subs({x: y, y: x}), B('q x').subs(q=2)
            (0, -x*y, 2*x)
            sage: x.subs(x=1)
            Traceback (most recent call last):
            ...
            ValueError: the images break the relation 'x^2' = 0
        """
        B, K = self.parent(), self.base_ring()
        images, parameters = dict(zip(B.variable_names(), B.gens())), {}
        for key, value in chain((values or {}).items(), by_name.items()):
            name = next((name for name, x in zip(images, B.gens()) if x is key), str(key))
            if name in images:
                images[name] = value
            elif name in names_of_field(K) and hasattr(K.one(), "denominator") and K not in NumberFields():
                parameters[name] = B._algebra.scalars.read(value)
            else:
                raise ValueError(f"{name!r} is no letter or parameter; the letters are {', '.join(images)}")

        def special(f: Polynomial) -> Polynomial:
            return {word: y for word, x in f.items() if (y := K(x.subs(**parameters)))} if parameters else f

        if any(B._element(special(f)) for f in B._rewriting.relations if parameters):
            raise ValueError(
                "the relations depend on this parameter, so its value gives another algebra; write that one down, and"
                " read this element there"
            )
        element = B._element(special(self._normal() if parameters else self._terms))
        is_fixed = all(x is y for x, y in zip(images.values(), B.gens()))
        return element if is_fixed else B.hom(list(images.values()))(element)

    def dense_coefficient_list(self, order: Sequence[NormalWord] | None = None) -> list[SageScalar]:
        """
        Return the coefficients of all the normal words, in finite dimension.

        INPUT:

        - ``order`` -- (optional) the words to take instead

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x^3>')('2x').dense_coefficient_list()
            [0, 2, 0]
        """
        return list(self.to_vector()) if order is None else list(map(self.coefficient, order))

    abs = is_prime = n = numerical_approx = refusal("an element of an algebra is no number")

    def is_central(self) -> bool:
        """
        Return whether the element commutes with every letter.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: U.<e,f,h> = PresentedAlgebra(QQ, '<e, f, h | [e,f] = h, [h,e] = 2e, [h,f] = -2f>')
            sage: (e*f + f*e + h^2/2).is_central(), h.is_central()
            (True, False)
        """
        return all(self * x == x * self for x in self.parent().gens())

    def monomial_coefficients(self, copy: bool = True) -> dict[NormalWord, SageScalar]:
        """
        Return the dict from the normal words to their coefficients.

        INPUT:

        - ``copy`` -- ignored: the dict is always new

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | yx = 2xy>')('yyx').monomial_coefficients()
            {x*y^2: 4}
        """
        rewriting = self.parent()._rewriting
        return {
            NormalWord(rewriting.degree(word), word, rewriting.algebra.names): x for word, x in self._in_basis().items()
        }

    def coefficient(self, word: ElementLike) -> SageScalar:
        """
        Return the coefficient of a normal word.

        INPUT:

        - ``word`` -- a member of the basis, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | yx = 2xy>')('yyx').coefficient('xyy')
            4
        """
        terms = self.parent()(word)._in_basis()
        if list(terms.values()) != [1]:
            raise ValueError(f"{brief(word)} is not a normal word")
        return self._in_basis().get(next(iter(terms)), self.base_ring().zero())

    def degree(self) -> SageInteger:
        """
        Return the highest degree of a word in the normal form, or -1 for zero.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy = yx>', degrees=[2, 3])('xy + x').degree()
            5
        """
        return Integer(self.parent()._rewriting.highest(self._normal()) if self else -1)

    def is_homogeneous(self) -> bool:
        """
        Return whether all the words in the normal form have one degree.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy = yx>')('xy + x').is_homogeneous()
            False
        """
        return self.parent()._rewriting.is_homogeneous(self._normal())

    def lift(self) -> SageAlgebraElement:
        """
        Return the normal form as an element of the algebra that the relations were added to.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: f = PresentedAlgebra(QQ, '<x, y | yx = 2xy>')('yx').lift(); f, f.parent()
            (2*x*y, Free Algebra on 2 generators (x, y) over Rational Field)
        """
        return self.parent()._algebra.elements([self._in_basis()])[0]

    def to_vector(self) -> SageVector:
        """
        Return the coordinates in the basis of an algebra of finite dimension.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<i | i^2 = -1>')('(1 + i)^3').to_vector()
            (-2, 2)
        """
        places = self.parent()._places
        return vector(
            self.base_ring(), len(places), {places[word]: x for word, x in self._in_basis().items()}, sparse=False
        )

    def _vector_(self, R: SageRing = None) -> SageVector:
        return vector(R or self.base_ring(), self.to_vector())

    def to_matrix(self) -> SageMatrix:
        """
        Return the matrix of the product on the right, on row vectors, in an algebra of finite dimension.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<i | i^2 = -1>')('i').to_matrix()
            [ 0  1]
            [-1  0]
        """
        B = self.parent()
        places = B._places
        rows = ((i, (B._normal_word(word) * self)._in_basis()) for word, i in places.items())
        entries = {(i, places[word]): x for i, row in rows for word, x in row.items()}
        return matrix(self.base_ring(), len(places), len(places), entries, sparse=False)
