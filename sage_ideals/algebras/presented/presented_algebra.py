"""An algebra by generators and relations, as one of Sage's rings."""

from __future__ import annotations

import numbers
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from itertools import combinations, count
from typing import TYPE_CHECKING, Any

from sage.categories.algebras_with_basis import AlgebrasWithBasis
from sage.categories.homset import Hom
from sage.categories.morphism import SetMorphism
from sage.categories.rings import Rings
from sage.categories.sets_cat import Sets
from sage.misc.cachefunc import cached_method
from sage.misc.prandom import choice, randint
from sage.modules.free_module_element import FreeModuleElement
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.morphism import RingHomomorphism_im_gens
from sage.rings.power_series_ring import PowerSeriesRing
from sage.sets.family import Family
from sage.structure.coerce import py_scalar_to_element
from sage.structure.parent import Parent
from sage.structure.sequence import Sequence as SageSequence
from sage.structure.unique_representation import UniqueRepresentation

from ...core.linear.sparse import Span
from ...core.words.free_words import Polynomial, Word, as_relator
from ...core.words.lists import split_list
from ...core.words.printing import counted, format_letters, format_sum, joined
from ...support import limits
from ...support.aliases import (
    ElementLike,
    GeneratorsLike,
    HomomorphismLike,
    IntegerLike,
    ListLike,
    PlainData,
    SageAlgebra,
    SageAlgebraElement,
    SageField,
    SageGraph,
    SageInteger,
    SageMatrix,
    SageRing,
    SageRingElement,
    SageScalar,
)
from ...support.arguments import brief, read_flag, read_limit, read_size
from ...support.errors import UndecidedError
from ...support.fields import check_field
from ...support.interrupts import guarded
from ...support.storage import Stored
from ..groebner.rewriting import Rewriting
from ..groebner.unproved import at_random, guided_basis
from ..modules.families import plain_polynomials
from ..modules.generating import regular_letters
from ..modules.module import Letters
from ..modules.stored import revived_terms
from ..resolutions.dimensions import cartan_matrix, global_dimension
from ..resolutions.finite_algebra import FiniteAlgebra
from ..resolutions.flatness import basis_by_flatness, counts_by_flatness
from ..resolutions.graded import graded_betti_numbers
from ..resolutions.hochschild import bimodule_resolution
from ..resolutions.minimal_resolution import BasicResolution, MinimalResolution
from ..resolutions.structure import structure_of
from ..rings.algebra import Algebra
from ..rings.sage_algebras import AlgebraPresentation
from .as_a_ring import AsARing
from .bases import BasisOfWords, GroebnerBasis, InfiniteBasis
from .constructions import basic_algebra_of
from .dimension import dimension_of
from .duals import opposite_of, quadratic_dual_of
from .elements import NormalWord, PresentedAlgebraElement
from .reading import check_names, is_field_of_scalars, over_field, read_degrees

if TYPE_CHECKING:
    from ..representations.representation import Representation

__all__ = ["PresentedAlgebra"]


def presented(
    algebra: Algebra,
    relations: Sequence[Polynomial],
    degrees: ListLike = None,
    limit: int | None = None,
    truncation: Sequence[Any] = (),
) -> PresentedAlgebra:
    """Return an algebra modulo relations that have been read. Those of a presented algebra join its own."""
    usual: Sequence[int] = ()
    if isinstance(B := algebra.ring, PresentedAlgebra):
        algebra, relations, usual = B._algebra, [*B._rewriting.added, *relations], B._rewriting.degrees
        limit, truncation = (
            limit or B._limit,
            B._derived_truncation if len(relations) > len(B._plain) else B._truncation,
        )
    plain = tuple(dict.fromkeys(plain_polynomials(algebra, filter(None, relations))))
    weights = read_degrees(algebra, degrees, usual)
    B = PresentedAlgebra.__classcall__(PresentedAlgebra, algebra, plain, weights, limit, *truncation)
    if not B._rewriting.is_graded or (usual and weights != tuple(usual)):
        B._rewriting.require_known()
    return B


class PresentedAlgebra(Stored, AsARing, UniqueRepresentation, Parent):
    r"""
    An algebra modulo two-sided relations, as a ring with the normal words as its basis.

    Words are ordered by degree, and then as in a dictionary on the letters in their given order; in a group's algebra each
    letter is followed by its inverse. A word is *normal* if it is no combination of earlier ones. In a quiver the vertices
    have degree 0, and stand in the basis in place of 1.

    Making the algebra costs nothing. With homogeneous relations, a question in one degree is answered by completing that
    far. Any other completes under the ``limit``, and raises :class:`UndecidedError` if that does not settle it.

    INPUT:

    - ``A`` -- an algebra over an exact field, as in :ref:`algebras`; or the field, if the next is a whole presentation
    - ``relations`` -- (optional) elements or equations, as a list or a text; in a group's algebra a bare word ``w`` means
      ``w = 1``. After a field, a text ``'<x, y | ...>'``, in which ``x^-1`` adds a letter ``x_inv``
    - ``degrees`` -- (optional) the positive weights of the letters, as a list or a dict; by default those of ``A``, or all 1
    - ``limit`` -- (default: `2 \cdot 10^9`) positive integer; the most steps of the completion, of some nanoseconds each.
      With homogeneous relations it does not bound a product, or any other question in one degree: those always end
    - ``names`` -- (optional) what ``B.<x, y> = ...`` passes

    ALGORITHM:

    Buchberger's completion in the free algebra [Bergman]_, with tables of the
    products of normal words and letters on both sides as its reducer. All arithmetic is exact.

    .. SEEALSO:: :func:`two_sided_ideal`, :class:`Representations`, :class:`AutomaticGroup`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: K.<q> = Frac(QQ['q'])
        sage: H.<s,t> = PresentedAlgebra(K, '<s, t | (s - q)(s + 1), (t - q)(t + 1), sts = tst>')
        sage: H.basis().list()
        [1, s, t, s*t, t*s, s*t*s]
        sage: t * s * t * s
        (q - 1)*s*t*s + q*s*t

    A basis that is infinite is no obstacle in one degree::

        sage: B.<a,b> = PresentedAlgebra(QQ, '<a, b | aba = bab>')
        sage: b*a^2*b*a == a*b*a^2*b, B.hilbert_series(7)
        (True, 1 + 2*t + 4*t^2 + 7*t^3 + 12*t^4 + 20*t^5 + 33*t^6 + O(t^7))

    TESTS::

        sage: TestSuite(H).run(); TestSuite(B).run()
    """

    _kind = "presented algebra"
    Element = PresentedAlgebraElement

    @staticmethod
    @guarded
    def __classcall_private__(
        cls: type,
        A: SageAlgebra,
        relations: GeneratorsLike = None,
        degrees: ListLike = None,
        limit: IntegerLike = None,
        names: Sequence[str] | None = None,
    ) -> PresentedAlgebra:
        if isinstance(A, str):
            raise TypeError("give the field first, as in PresentedAlgebra(QQ, '<x, y | xy = 2yx>')")
        if A is ZZ:
            check_field(A)
        algebra, added = over_field(A, relations, names) if is_field_of_scalars(A, relations) else (None, [])
        if algebra is None:
            algebra = Algebra(A, may_lack_letters=True)
            limits.require(
                algebra.g, limits.ALGEBRA_LETTERS, "letters in a presented algebra", "remove some by their relations"
            )
            added = [] if relations is None else algebra.read_relations(relations)
        check_names(algebra, names or ())
        return presented(algebra, added, degrees, read_limit(limit))

    def __init__(
        self, algebra: Algebra, plain: PlainData, degrees: tuple[int, ...], limit: int | None, *truncation: Any
    ) -> None:
        """If it is known only so far, the ``truncation`` is its name and that degree."""
        self._algebra, self._plain, self._limit = algebra, plain, limit
        self._rewriting = Rewriting(algebra, [revived_terms(algebra.field, each) for each in plain], degrees, limit)
        self._truncation, self._rewriting.horizon = truncation, truncation[1] if truncation else None
        Parent.__init__(
            self, algebra.field, category=AlgebrasWithBasis(algebra.field), names=algebra.names, normalize=False
        )
        if algebra.is_free or algebra.source:  # Sage may never finish making a map to the algebra of a presented group
            lifting = SetMorphism(Hom(self, algebra.ring, Sets()), PresentedAlgebraElement.lift)
            lifting._make_weak_references()  # or else the ambient algebra would keep this one for ever
            algebra.ring.register_conversion(lifting)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, self._plain, self._rewriting.degrees, self._limit, *self._truncation

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> PresentedAlgebra:
        A, plain, degrees, limit, *truncation = arguments
        return presented(
            Algebra(A, may_lack_letters=True),
            [revived_terms(A.base_ring(), each) for each in plain],
            degrees,
            limit,
            truncation,
        )

    @property
    def _derived_truncation(self) -> tuple[Any, ...]:
        return ("Presented algebra", *self._truncation[1:]) if self._truncation else ()

    def _listed(self, tex: bool) -> str | None:
        sums = (format_sum(each, self._algebra.names, tex, key=self._rewriting.key) for each in self._rewriting.added)
        return joined(sums, 500 if tex else 120)

    def _repr_(self) -> str:
        algebra, listed = self._algebra, self._listed(tex=False)
        relations = counted(len(self._plain), "relation") if listed is None else listed
        if self._truncation:
            name, horizon = self._truncation
            return (
                f"{name} < {format_letters(algebra.names)} | {relations} > over {algebra.field}, up to degree {horizon}"
            )
        if algebra.is_free and not algebra.invertible:
            return f"Presented algebra < {format_letters(algebra.names)} | {relations} > over {algebra.field}"
        return f"Quotient of {algebra.ring} by ({relations})" if self._plain else f"Presented {algebra.ring}"

    def _latex_(self) -> str:
        listed = self._listed(tex=True)
        relations = r"\ldots" if listed is None else listed or 0
        whole = rf"{self._algebra.latex()} \big/ \left({relations}\right)"
        return rf"\left({whole}\right)_{{\leq {self._truncation[1]}}}" if self._truncation else whole

    # ---- Elements ----

    def _element(self, polynomial: Polynomial) -> PresentedAlgebraElement:
        return self.element_class(self, polynomial, False)

    def _normal_word(self, word: Word) -> PresentedAlgebraElement:
        is_vertex = len(word) == 1 and not self._rewriting.degree(word)  # the last one is 1 less the others
        return self.element_class(self, {word: self._algebra.field.one()}, not is_vertex)

    @cached_property
    def _partners(self) -> dict[int, int]:
        """The letters that two relations make inverse to each other."""
        pairs = {
            word
            for each in self._rewriting.added
            for word in each
            if len(word) == len(each) == 2 and each.get(()) == -each[word]
        }
        return {x: y for x, y in pairs if (y, x) in pairs}

    @cached_property
    def _own_letters(self) -> Algebra:
        """It reads a text with the inverses that exist here."""
        return Algebra(self, may_lack_letters=True)

    @guarded
    def _element_constructor_(self, x: ElementLike) -> PresentedAlgebraElement:
        if isinstance(x, NormalWord):
            return self.monomial(x)
        if isinstance(x, FreeModuleElement):
            raise TypeError("a vector needs a basis: use from_vector(), or pass the element itself")
        if isinstance(x, PresentedAlgebraElement):
            if x.parent()._algebra.names != self._algebra.names:
                raise TypeError(f"{brief(x)} lies in an algebra on other letters; use hom()")
            x = x._terms if self.has_coerce_map_from(x.parent()) else x.lift()
            if isinstance(x, dict):
                return self._element({word: y for word, scalar in x.items() if (y := self._algebra.field(scalar))})
        if isinstance(x, numbers.Number):
            x = py_scalar_to_element(x)
        return self._element((self._own_letters if isinstance(x, str) else self._algebra).read(x))

    def _coerce_map_from_(self, other: Any) -> bool:
        if isinstance(other, PresentedAlgebra):
            is_known = not other._truncation or other._truncation[1:] == self._truncation[1:]
            return is_known and other._algebra == self._algebra and set(other._plain) <= set(self._plain)
        return self._algebra.field.has_coerce_map_from(other) or self._algebra.ring.has_coerce_map_from(other)

    @cached_property
    def _as_letters(self) -> AlgebraPresentation:
        """How ideals and modules see this algebra."""
        algebra, rewriting = self._algebra, self._rewriting
        relations, group = [*(algebra.source.relations if algebra.source else ()), *rewriting.added], None
        if algebra.presentation:  # the searches and the formulas look for equations of words in the group
            group = algebra.presentation.with_relators(filter(None, map(as_relator, relations))).group
            relations = [each for each in relations if as_relator(each) is None]
        return AlgebraPresentation(
            self,
            algebra.names,
            lambda signed: self._element({(signed,): algebra.field.one()}),
            lambda x: x._terms.items(),
            relations,
            group,
            algebra.quiver,
            self.change_ring,
            made=self._element,
            is_seen_to_vanish=lambda f: not rewriting.product(f, {(): algebra.field.one()})[0],
            require_whole=rewriting.require_known,
        )

    def _an_element_(self) -> PresentedAlgebraElement:
        letters = self.gens()[-2:]
        return 1 + self.sum(letters) + self.prod(letters)

    @cached_method
    def gens(self) -> tuple[PresentedAlgebraElement, ...]:
        """
        Return the letters, also those that a relation removes.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y, z | z = x + y>').gens()
            (x, y, y + x)
        """
        return tuple(self._element({(2 * x,): self._algebra.field.one()}) for x in range(self._algebra.g))

    def gen(self, i: IntegerLike = 0) -> PresentedAlgebraElement:
        """
        Return one letter.

        INPUT:

        - ``i`` -- (default: 0) its number, from 0

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy>').gen(1)
            y
        """
        if (i := read_size(i, "the number of a generator", 0)) >= self._algebra.g:
            raise IndexError(f"there is no generator number {i}")
        return self.gens()[i]

    def ngens(self) -> SageInteger:
        """
        Return the number of letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy>').ngens()
            2
        """
        return Integer(self._algebra.g)

    def algebra_generators(self) -> Family:
        """
        Return the letters by name, and in a group's algebra their inverses too.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy>').algebra_generators()['y']
            y
        """
        letters = {format_sum({(x,): 1}, self._algebra.names): (x,) for x in self._rewriting.letters}
        return Family(list(letters), lambda name: self._element({letters[name]: self._algebra.field.one()}))

    @cached_method
    def one(self) -> PresentedAlgebraElement:
        """
        Return 1.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy = 1, yx = 2>').one()
            0
        """
        return self._element({(): self._algebra.field.one()})

    def monomial(self, word: NormalWord | ElementLike) -> PresentedAlgebraElement:
        """
        Return the member of the basis with this index.

        INPUT:

        - ``word`` -- a key of ``monomial_coefficients()``, or a word in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B = PresentedAlgebra(QQ, '<x, y | yx = 2xy>')
            sage: B.monomial(B('yx').leading_support())
            x*y
        """
        return self._element({word.letters: self._algebra.field.one()}) if isinstance(word, NormalWord) else self(word)

    def _from_dict(
        self, terms: Mapping[NormalWord, SageScalar], coerce: bool = True, remove_zeros: bool = True
    ) -> PresentedAlgebraElement:
        return self.sum(self._algebra.field(x) * self.monomial(word) for word, x in terms.items())

    def from_vector(self, coordinates: ListLike) -> PresentedAlgebraElement:
        """
        Return the element with these coordinates in the basis, in finite dimension.

        INPUT:

        - ``coordinates`` -- a vector, or a list of scalars

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<i | i^2 = -1>').from_vector([3, 4])
            4*i + 3
        """
        scalars = list(map(self._algebra.scalars.read, coordinates))
        if len(scalars) != len(self._places):
            raise ValueError(f"the vector has length {len(scalars)}, and the dimension is {len(self._places)}")
        return self._element({word: x for word, x in zip(self._places, scalars) if x})

    def random_element(self, degree: IntegerLike = 3, terms: IntegerLike = 4) -> PresentedAlgebraElement:
        """
        Return a sum of random words with random coefficients.

        INPUT:

        - ``degree`` -- (default: 3) the most letters in a word
        - ``terms`` -- (default: 4) the number of words

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | yx = 2xy>').random_element().degree() <= 3
            True
        """
        letters, longest = self.gens() or [self.one()], read_size(degree, "the degree", 0)
        words = (
            self.prod(choice(letters) for _ in range(randint(0, longest))) for _ in range(read_size(terms, "terms", 0))
        )
        return self.sum(self._algebra.field.random_element() * word for word in words)

    # ---- The presentation ----

    def ambient(self) -> SageAlgebra:
        """
        Return the algebra that the relations were added to.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy>').ambient()
            Free Algebra on 2 generators (x, y) over Rational Field
        """
        return self._algebra.ring

    def relations(self) -> tuple[SageAlgebraElement, ...]:
        """
        Return the elements of :meth:`ambient` that were set to zero.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy = yx = 0>').relations()
            (x*y, y*x)
        """
        return self._algebra.elements(list(self._rewriting.added))

    @guarded
    def quotient(self, relations: GeneratorsLike, names: Sequence[str] | None = None) -> PresentedAlgebra:
        """
        Return the algebra with more relations. This one coerces into it.

        INPUT:

        - ``relations`` -- elements or equations, as a list or a text; or a two-sided ideal
        - ``names`` -- (optional) what ``C.<x, y> = ...`` passes

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B.<x,y> = PresentedAlgebra(QQ, '<x, y | yx = 2xy>')
            sage: B.quotient([x^2, y^3]).dimension()
            6
        """
        check_names(self._algebra, names or ())
        return presented(self._own_letters, self._own_letters.read_relations(relations))

    quo = quotient

    @guarded
    def change_ring(self, K: SageField) -> PresentedAlgebra:
        """
        Return the algebra with the same relations over another field.

        INPUT:

        - ``K`` -- an exact field into which the coefficients convert

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | 6x = x^2, x^3>').change_ring(GF(3)).dimension()
            2
        """
        other = Algebra(self._algebra.over(K), may_lack_letters=True)
        relations = [
            {word: y for word, x in each.items() if (y := other.scalars.read(x))} for each in self._rewriting.added
        ]
        return presented(other, relations, self._rewriting.degrees, self._limit, self._truncation)

    base_extend = change_ring

    def from_base_ring(self, scalar: SageScalar) -> PresentedAlgebraElement:
        """
        Return a scalar as an element.

        INPUT:

        - ``scalar`` -- an element of the field

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x^2>').from_base_ring(2)
            2
        """
        return self.one()._lmul_(self._algebra.scalars.read(scalar))

    @cached_method
    def opposite(self) -> PresentedAlgebra:
        """
        Return the algebra on letters of the same names, with each relation read backwards, and a quiver's arrows reversed.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | yx = 2xy>').opposite()
            Presented algebra < x, y | -2*y*x + x*y > over Rational Field
        """
        return presented(*opposite_of(self._rewriting), self._limit, self._derived_truncation)

    @guarded
    def quadratic_dual(self) -> PresentedAlgebra:
        """
        Return the algebra whose relations are orthogonal to these, where the words of degree 2 are an orthonormal basis.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ['x,y,z']).quadratic_dual().hilbert_series()
            t^3 + 3*t^2 + 3*t + 1
        """
        self._rewriting.require_known()
        return presented(*quadratic_dual_of(self._rewriting), None, self._limit)

    def _broken_relation(
        self, codomain: SageRing, images: Sequence[SageAlgebraElement], base_map: Any = None
    ) -> Polynomial | None:
        self._rewriting.require_known()
        relations = self._rewriting.relations
        return next((f for f in relations if self._element(f)._im_gens_(codomain, images, base_map) != 0), None)

    def _is_valid_homomorphism_(
        self, codomain: SageRing, im_gens: Sequence[SageAlgebraElement], base_map: Any = None
    ) -> bool:
        return self._broken_relation(codomain, im_gens, base_map) is None

    @guarded
    def hom(self, images: HomomorphismLike, codomain: SageRing = None) -> RingHomomorphism_im_gens:
        """
        Return the homomorphism of algebras that takes the letters to these images, after checking the relations.

        INPUT:

        - ``images`` -- a list, or a dict from the letters; of elements of one ring, or of texts
        - ``codomain`` -- (optional) that ring; for texts it is by default this one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B.<x,y> = PresentedAlgebra(QQ, '<x, y | xy = -yx>')
            sage: B.hom([matrix([[0, 1], [1, 0]]), matrix([[1, 0], [0, -1]])])(x*y + 1)
            [ 1 -1]
            [ 1  1]
            sage: B.hom([x, x + y])
            Traceback (most recent call last):
            ...
            ValueError: the images break the relation 'y*x + x*y' = 0
        """
        algebra = self._algebra
        if isinstance(images, Parent):
            return Parent.hom(self, images)
        pairs = [(self(x), y) for x, y in images.items()] if isinstance(images, Mapping) else []
        if isinstance(images, Mapping):
            letters = {name: y for x, y in pairs for name, letter in zip(algebra.names, self.gens()) if x == letter}
            letters |= {x.strip(): y for x, y in images.items() if isinstance(x, str)}
            if not letters.keys() >= set(algebra.names):
                raise ValueError(f"give one image for each of {format_letters(algebra.names)}")
            images = [letters[name] for name in algebra.names]
        listed = split_list(images, "images")
        if len(listed) != algebra.g:
            raise ValueError(f"give one image for each of {format_letters(algebra.names)}, not {len(listed)}")
        if codomain is None:
            typed = [self.one() if isinstance(x, str) else x for x in listed]
            codomain = SageSequence([algebra.field.one(), *typed]).universe()
        if (
            not isinstance(codomain, Parent)
            or codomain not in Rings()
            or not codomain.has_coerce_map_from(algebra.field)
        ):
            raise TypeError(f"the images must lie in one algebra over {algebra.field}")
        listed = list(map(codomain, listed))
        if algebra.invertible and not all(x.is_unit() for x in listed):
            raise ValueError("the letters of a group must go to units")
        if (broken := self._broken_relation(codomain, listed)) is not None:
            raise ValueError(f"the images break the relation {brief(format_sum(broken, algebra.names))} = 0")
        for x, y in pairs:
            if (value := x._im_gens_(codomain, listed)) != codomain(y):
                raise ValueError(f"the other images take {brief(x)} to {brief(value)}, and not to {brief(y)}")
        return RingHomomorphism_im_gens(Hom(self, codomain, Rings()), listed, check=False)

    # ---- What a Groebner basis tells ----

    @staticmethod
    def _read_degree(degree: IntegerLike) -> int | None:
        return None if degree is None else read_size(degree, "the degree", 0)

    @cached_property
    def _places(self) -> dict[Word, int]:
        """The normal words in finite dimension, each with its position."""
        if self.dimension() is Infinity:
            raise ValueError("this needs an algebra of finite dimension")
        limits.require(self.dimension(), limits.LISTED, "normal words", "ask about one degree")
        return dict(zip(self._rewriting.complete("the basis").normal_words(), count()))

    @guarded
    def groebner_basis(self, degree: IntegerLike = None, proof: bool = True) -> Sequence[SageAlgebraElement]:
        """
        Return the reduced Groebner basis, by its leading words, in the free algebra or the free group's algebra.

        It takes in the relations of :meth:`ambient` too.

        INPUT:

        - ``degree`` -- (optional) give the elements up to this degree. With a grading, only those are computed
        - ``proof`` -- (default: ``True``) with ``False``, the answer may rest on a random prime and random values of the parameters

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<a, b | aba = bab>').groebner_basis(5)
            [b*a*b - a*b*a, b*a^2*b*a - a*b*a^2*b]
        """
        self._rewriting.require_known(degree := self._read_degree(degree))
        if not read_flag(proof, "proof"):
            return GroebnerBasis(self._algebra, *guided_basis(self._rewriting, degree))
        if degree is not None and self._rewriting.is_graded:
            self._rewriting.up_to(degree, basis_by_flatness(self._rewriting, degree))
        return GroebnerBasis(self._algebra, self._rewriting.basis(degree), self._rewriting.stated.element)

    @guarded
    def partial_groebner_basis(self, degree: IntegerLike) -> list[SageAlgebraElement]:
        """
        Return what the relations and their overlaps up to a degree give. It lies in the ideal, and nothing more is claimed.

        Without a grading, a later overlap may bring an element of any degree.

        INPUT:

        - ``degree`` -- nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: len(PresentedAlgebra(QQ, '<a, b | aba = bab + 1>').partial_groebner_basis(5))
            2
        """
        free = Algebra(self._algebra.free_cover(), may_lack_letters=True)
        return list(free.elements(self._rewriting.partial(read_size(degree, "the degree", 0))))

    def _asked(self, proof: bool, ask: Callable[[Rewriting], Any]) -> Any:
        return (
            ask(self._rewriting) if read_flag(proof, "proof") or self._truncation else at_random(self._rewriting, ask)
        )

    @cached_property
    def _dimension(self) -> SageInteger:
        return dimension_of(self._rewriting)

    @guarded
    def dimension(self, proof: bool = True) -> SageInteger:
        """
        Return the dimension. It is infinite only with a proof.

        INPUT:

        - ``proof`` -- (default: ``True``) with ``False``, the answer may rest on a random prime and random values of the parameters

        ALGORITHM:

        A complete basis in some order of the letters; else the commutative image, the inequality of Golod and Shafarevich,
        the order of a group, or Linton's vector enumeration.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<s, t | s^2 = t^2 = (st)^5 = 1>').dimension()
            10
            sage: PresentedAlgebra(QQ, '<a, b | aba = bab>').dimension()
            +Infinity
        """
        return (
            self._dimension
            if read_flag(proof, "proof") or "_dimension" in vars(self)
            else self._asked(proof, dimension_of)
        )

    @guarded
    def basis(self, degree: IntegerLike = None) -> Parent:
        """
        Return the normal words, in their order.

        INPUT:

        - ``degree`` -- (optional) give those of this degree. They, and all those in finite dimension, are a ranked set

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B = PresentedAlgebra(QQ, '<x, y | yx = xy>')
            sage: B.basis(2).list(), B.basis().cardinality()
            ([x^2, x*y, y^2], +Infinity)
        """
        try:
            if degree is None and self.dimension() is Infinity:
                return InfiniteBasis(self)
        except UndecidedError:
            if not self._rewriting.is_graded:
                raise
            return InfiniteBasis(self)
        return BasisOfWords(self, self._read_degree(degree))

    @guarded
    def hilbert_series(self, prec: IntegerLike = None, proof: bool = True) -> SageRingElement:
        """
        Return the series that counts the normal words by degree, as a rational function.

        INPUT:

        - ``prec`` -- (optional) give a power series of this precision. With a grading, no more is computed
        - ``proof`` -- (default: ``True``) with ``False``, the answer may rest on a random prime and random values of the parameters

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | yx = 2xy>').hilbert_series()
            1/(t^2 - 2*t + 1)
            sage: PresentedAlgebra(QQ, '<x, y, z | yz + 2zy + 3xx, zx + 2xz + 3yy, xy + 2yx + 3zz>').hilbert_series(6)
            1 + 3*t + 6*t^2 + 10*t^3 + 15*t^4 + 21*t^5 + O(t^6)
        """
        if prec is None:
            return self._asked(
                proof, lambda each: each.complete_in_any_order("the Hilbert series").normal_words().series()
            )
        stop = read_size(prec, "prec", 0)
        last = max(0, stop - 1)

        def counts(each: Rewriting) -> dict[int, int]:
            completion = (
                each.up_to_in_any_order(last, counts_by_flatness(each, last))
                if each.is_graded
                else each.complete_in_any_order("the Hilbert series")
            )
            return completion.normal_words().counts(stop)

        return PowerSeriesRing(ZZ, "t")(self._asked(proof, counts), stop)

    @guarded
    def gelfand_kirillov_dimension(self) -> SageInteger:
        """
        Return the degree of the growth, which is infinite if the growth is exponential.

        ALGORITHM:

        The cycles in the automaton of the normal words [Ufnarovski]_. This needs a finite basis.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(FreeGroup('x,y').algebra(QQ), 'xy = 2yx').gelfand_kirillov_dimension()
            2
        """
        cycles = self._rewriting.complete_in_any_order("the growth").normal_words().cycles
        return Infinity if cycles == float("inf") else Integer(cycles)

    @guarded
    def is_graded(self) -> bool:
        """
        Return whether homogeneous elements generate the ideal of the relations, under the degrees of the letters.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [PresentedAlgebra(QQ, '<x, y | y = x^2>', degrees).is_graded() for degrees in ([1, 1], [1, 2])]
            [False, True]
        """
        rewriting = self._rewriting
        if rewriting.is_graded or self._algebra.invertible:
            return rewriting.is_graded or not self.one()
        parts = (
            {word: x for word, x in f.items() if rewriting.degree(word) == degree}
            for f in rewriting.relations
            for degree in set(map(rewriting.degree, f))
        )
        return not any(map(self._element, parts))

    @guarded
    def is_commutative(self) -> bool:
        """
        Return whether the letters commute.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<s, t | s^2 = t^2 = (st)^2 = 1>').is_commutative()
            True
        """
        if not all(x * y == y * x for x, y in combinations(self.gens(), 2)):
            return False
        self._rewriting.require_known()  # there may be more letters
        return True

    def is_finite(self) -> bool:
        """
        Return whether the ring has finitely many elements.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(GF(3), '<x | x^2>').is_finite()
            True
        """
        return self.cardinality() is not Infinity

    def cardinality(self) -> SageInteger:
        """
        Return the number of elements.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(GF(3), '<x | x^2>').cardinality()
            9
        """
        q = self._algebra.scalars.q
        return (
            Integer(1)
            if not self.one()
            else Infinity
            if q is None or self.dimension() is Infinity
            else q ** self.dimension()
        )

    @guarded
    def center_basis(self, degree: IntegerLike = None) -> tuple[PresentedAlgebraElement, ...]:
        """
        Return a basis of the centre, in echelon form.

        INPUT:

        - ``degree`` -- give the part of this degree; or, without a grading, up to it. It is optional in finite dimension

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<e, f, h | [e,f] = h, [h,e] = 2e, [h,f] = -2f>').center_basis(2)
            (1, h^2 + 4*e*f - 2*h)
        """
        if (top := self._read_degree(degree)) is None and self.dimension() is Infinity:
            raise ValueError("the dimension is infinite, so pass a degree")
        degrees = [top] if top is None or self.is_graded() else range(top + 1)
        words = [word for each in degrees for word in self.basis(each)]
        span, found = Span(self._algebra.arithmetic), []
        for i, word in enumerate(words):
            commutators = enumerate((word * x - x * word)._normal() for x in self.gens())
            if combination := span.dependence({(x, w): y for x, terms in commutators for w, y in terms.items()}, i):
                found.append(self.sum(y * words[j] for j, y in combination.items()))
        return tuple(found)

    # ---- The structure in finite dimension (resolutions/) ----

    @cached_property
    def _structure(self) -> FiniteAlgebra:
        if (dimension := self.dimension()) is Infinity:
            raise ValueError(f"this needs finite dimension, and that of {brief(self, 200)} is infinite")
        if not self._algebra.g:
            raise ValueError("a module needs an algebra with at least one generator")
        return structure_of(self._rewriting, int(dimension))

    def _vertex_labels(self) -> list[Any]:
        structure = self._structure
        if not structure.vertex_letters:
            return list(range(len(structure.simples)))
        labels = [path.initial_vertex() for path in self._algebra.ring.semigroup().idempotents()]
        return [labels[x] for x in structure.vertex_letters]

    @guarded
    def radical_basis(self) -> tuple[PresentedAlgebraElement, ...]:
        """
        Return a basis of the Jacobson radical, in finite dimension. In characteristic 0 it is always decided.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(SymmetricGroup(3).algebra(GF(2))).radical_basis()[0]^2
            0
            sage: PresentedAlgebra(QQ, '<x | x^3 = x^2>').radical_basis()
            (x^2 - x,)
        """
        return tuple(map(self._element, self._structure.radical_basis()))

    @guarded
    def cartan_invariants_matrix(self) -> SageMatrix:
        """
        Return the matrix whose row ``i`` counts the composition factors of the ``i``-th projective module.

        The order is that of ``Representations(B).simples()``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(SymmetricGroup(4).algebra(GF(2))).cartan_invariants_matrix()
            [4 2]
            [2 3]
        """
        return cartan_matrix(self._structure)

    @guarded
    def central_orthogonal_idempotents(self) -> tuple[PresentedAlgebraElement, ...]:
        """
        Return the idempotent of each block, in the order of ``Representations(B).blocks()``. The dimension is finite.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(GF(2), '<x | x^3 = 1>').central_orthogonal_idempotents()
            (x^2 + x + 1, x^2 + x)
        """
        return tuple(self._element(self._structure.central_idempotent(each)) for each in self._structure.blocks)

    @guarded
    def basic_algebra(self, block: IntegerLike = None) -> PresentedAlgebra:
        """
        Return a quiver with relations that has the same modules. The dimension is finite, and the field splits the algebra.

        Its vertices are the positions in ``Representations(B).simples()``.

        INPUT:

        - ``block`` -- (optional) a position in ``Representations(B).blocks()``, to take that block alone

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B = PresentedAlgebra(SymmetricGroup(3).algebra(GF(3))).basic_algebra()
            sage: B.ambient().quiver().edges(sort=True), B.relations()
            ([(0, 1, 'a0'), (1, 0, 'a1')], (a0*a1*a0, a1*a0*a1))
        """
        structure = self._structure
        if block is not None and (block := read_size(block, "the number of a block")) >= len(structure.blocks):
            raise IndexError(
                f"there is no block number {block}: the algebra has {counted(len(structure.blocks), 'block')}"
            )
        vertices = list(structure.vertices) if block is None else structure.blocks[block]
        return presented(*basic_algebra_of(structure, vertices))

    @cached_property
    def _bimodule_resolution(self) -> BasicResolution:
        return bimodule_resolution(self._structure)

    @guarded
    def hochschild_dimension(self, n: IntegerLike) -> SageInteger:
        """
        Return the dimension of Hochschild's cohomology HH^n of an algebra of finite dimension, with values in itself.

        INPUT:

        - ``n`` -- nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [PresentedAlgebra(QQ, '<x | x^3>').hochschild_dimension(n) for n in range(4)]
            [3, 2, 2, 2]
        """
        n, resolution = read_size(n, "the degree"), self._bimodule_resolution
        return Integer(resolution.cohomology_dimension(resolution.condensed, n))

    @guarded
    def ext_quiver(self) -> SageGraph:
        """
        Return the quiver with a vertex for each simple module, and an arrow to each one in the top of its first syzygy.

        The vertices are those of a quiver with admissible relations, or else the positions in ``Representations(B).simples()``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(SymmetricGroup(4).algebra(GF(2))).ext_quiver().adjacency_matrix()
            [1 1]
            [1 1]
        """
        from sage.graphs.digraph import DiGraph

        structure, labels = self._structure, self._vertex_labels()
        tops = (MinimalResolution(structure, each).tops(1) for each in structure.simples)
        edges = [(source, labels[t]) for source, targets in zip(labels, tops) for t in targets]
        return DiGraph([labels, edges], format="vertices_and_edges", loops=True, multiedges=True)

    @guarded
    def global_dimension(self, limit: IntegerLike = None) -> SageInteger:
        """
        Return the largest projective dimension of a module, in finite dimension. It is infinite only with a proof.

        INPUT:

        - ``limit`` -- (optional) positive integer; the most that the squares of the dimensions of the modules in the search may
          add up to. Past it this raises :class:`UndecidedError`

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: B.global_dimension()
            2
        """
        return global_dimension(self._structure, read_limit(limit))

    @guarded
    def betti_numbers(
        self, length: IntegerLike, degree: IntegerLike, proof: bool = True
    ) -> dict[tuple[int, int], SageInteger]:
        """
        Return the dimension of the part of degree ``j`` in Ext^i(K, K) for each ``(i, j)``, without the zeros.

        The algebra is graded, and K is its part of degree 0: the field, or the sum of the simple modules of a quiver. It is Koszul so far if always ``i = j``.

        INPUT:

        - ``length`` -- nonnegative integer; the largest ``i``
        - ``degree`` -- nonnegative integer; the largest ``j``
        - ``proof`` -- (default: ``True``) with ``False``, the answer may rest on a random prime and random values of the parameters

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | [x,[x,y]], [y,[x,y]]>').betti_numbers(5, 8)
            {(0, 0): 1, (1, 1): 2, (2, 3): 2, (3, 4): 1}
        """
        length, degree = read_size(length, "the length"), read_size(degree, "the degree")
        if not self.is_graded() or not self.one():
            raise ValueError(
                "Betti numbers need a graded algebra that is not zero; in finite dimension, a module has"
                " projective_resolution()"
            )
        numbers = self._asked(proof, lambda rewriting: graded_betti_numbers(rewriting, length, degree))
        return {place: Integer(count) for place, count in numbers.items()}

    @guarded
    def regular_representation(self) -> Representation:
        """
        Return the algebra as a right module over itself, in its :meth:`basis`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x^3>').regular_representation().radical()
            Representation of dimension 2 over Rational Field
        """
        from ..representations.representation import all_representations

        return all_representations(self)._of_letters(self._regular_letters())

    def _regular_letters(self) -> Letters:
        order = range(len(self._places))[::-1]
        return [each.in_rows(order).in_columns(order) for each in regular_letters(self._rewriting.stated)]

    @guarded
    def auslander_reiten_quiver(self, limit: IntegerLike = None) -> SageGraph:
        """
        Return the ``DiGraph`` of the indecomposable modules and the irreducible maps, for an algebra of finite type.

        A vertex is a dimension vector as text, or the Loewy layers from the top if modules share it, such as ``2/13/4``, and ``get_vertex`` gives its module.
        The dict ``translates`` has the translate. An edge has a label if its source is a summand of the middle term that often.

        INPUT:

        - ``limit`` -- (optional) positive integer; the most that the squares of the dimensions of the modules in the search may
          add up to. Past it this raises :class:`UndecidedError`

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: Q = B.auslander_reiten_quiver(); Q.order(), Q.translates['1000']
            (11, '1110')
            sage: Q.plot()
            Graphics object consisting of ... graphics primitives
        """
        from ..representations.representation import all_representations

        return all_representations(self)._auslander_reiten_quiver(limit)
