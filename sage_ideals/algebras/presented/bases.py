"""The normal words of a presented algebra as a ranked set, and its Groebner basis as a sequence."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, NoReturn

from sage.categories.enumerated_sets import EnumeratedSets
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.parent import Parent

from ...core.sets.families import Collection
from ...core.sets.ranked import RankedSet
from ...core.words.free_words import Polynomial, Word
from ...core.words.printing import counted, format_sum, joined
from ...support.aliases import ElementLike, IntegerLike, PlainData, SageAlgebraElement, SageInteger
from ...support.arguments import brief, read_size
from ...support.errors import outside
from ..groebner.normal_words import NormalWords
from ..rings.algebra import Algebra

if TYPE_CHECKING:
    from .elements import NormalWord, PresentedAlgebraElement
    from .presented_algebra import PresentedAlgebra

__all__ = ["BasisOfWords", "InfiniteBasis"]


class BasisOfWords(RankedSet):
    """
    The normal words of one degree in a :class:`PresentedAlgebra`, or all those of one of finite dimension, in their order.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = PresentedAlgebra(QQ, '<a, b | aba = bab>').basis(40); S.cardinality()
        433494436
        sage: S.rank(S[10^8]) == 10^8
        True
    """

    _kind = "normal words"

    def __init__(self, B: PresentedAlgebra, degree: int | None) -> None:
        self._ring, self._degree = B, degree
        super().__init__(facade=B)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._ring, self._degree

    def _repr_(self) -> str:
        return f"Normal words{'' if self._degree is None else f' of degree {self._degree}'} in {self._ring}"

    @cached_property
    def _words(self) -> NormalWords:
        return self._ring._rewriting.complete("the basis", self._degree).normal_words()

    @cached_property
    def _sizes(self) -> dict[int, int]:
        words = self._words
        return words.sizes if self._degree is None else {self._degree: words.count(self._degree)}

    def _member(self, x: ElementLike) -> PresentedAlgebraElement:
        terms = (element := self._ring(x)).monomial_coefficients()
        if list(terms.values()) != [1] or next(iter(terms)).degree not in self._sizes:
            raise outside(ValueError(f"{brief(element)} is not in {self}"))
        return element

    def _count(self) -> SageInteger:
        return Integer(sum(self._sizes.values()))

    def _rank(self, member: PresentedAlgebraElement) -> SageInteger:
        ((degree, word, _),) = member.monomial_coefficients()
        return Integer(sum(size for d, size in self._sizes.items() if d < degree) + self._words.rank(word, degree))

    def _iterate_from(self, index: IntegerLike) -> Iterator[PresentedAlgebraElement]:
        skipped = int(index)
        for degree, size in self._sizes.items():
            if skipped < size:
                yield from map(self._ring._normal_word, self._words.of_degree(degree, skipped))
            skipped = max(0, skipped - size)

    def __getitem__(self, index: Any) -> Any:
        return self._ring.monomial(index) if isinstance(index, tuple) else super().__getitem__(index)

    def keys(self) -> list[NormalWord]:
        """
        Return the words that index the basis, as in ``monomial_coefficients()``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x, y | xy = yx>').basis(2).keys()
            [x^2, x*y, y^2]
        """
        return [x.leading_support() for x in self.list()]


class InfiniteBasis(Collection):
    """
    All the normal words in a :class:`PresentedAlgebra` whose dimension is infinite, or graded and not known, in their order.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: S = PresentedAlgebra(QQ, '<a, b | aba = bab>').basis()
        sage: S[:5], S[1000]
        ([1, a, b, a^2, a*b], ...)
    """

    _kind = "all normal words"

    def __init__(self, B: PresentedAlgebra) -> None:
        self._ring = B
        Parent.__init__(self, facade=B, category=EnumeratedSets())

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return (self._ring,)

    def _repr_(self) -> str:
        return f"Normal words in {self._ring}"

    def _member(self, x: ElementLike) -> PresentedAlgebraElement:
        return BasisOfWords(self._ring, max(0, int(self._ring(x).degree())))._member(x)

    def rank(self, x: ElementLike) -> SageInteger:
        """
        Return the position of a normal word.

        INPUT:

        - ``x`` -- a normal word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<a, b | aba = bab>').basis().rank('ab')
            4
        """
        degree = int((word := self._member(x)).degree())
        part = BasisOfWords(self._ring, degree)
        return part.rank(word) + sum(part._words.counts(degree).values())

    def next(self, x: ElementLike) -> PresentedAlgebraElement:
        """
        Return the normal word after one.

        INPUT:

        - ``x`` -- a normal word, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<a, b | aba = bab>').basis().next('ab')
            b*a
        """
        return self[self.rank(x) + 1]

    def __bool__(self) -> bool:
        return True

    def _an_element_(self) -> PresentedAlgebraElement:
        return self[0]

    def __iter__(self) -> Iterator[PresentedAlgebraElement]:
        return chain.from_iterable(self._parts())

    def _parts(self) -> Iterator[BasisOfWords]:
        """Each normal word is a shorter one times a letter."""
        due, weights = [0], set(self._ring._rewriting.degrees) - {0}
        while due:
            if (part := BasisOfWords(self._ring, degree := due.pop(0))).cardinality():
                due = sorted({*due, *(degree + each for each in weights)})
                yield part

    def cardinality(self) -> SageInteger:
        """
        Return the dimension of the algebra.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<a, b | aba = bab>').basis().cardinality()
            +Infinity
        """
        return self._ring.dimension()

    def is_finite(self) -> bool:
        """
        Return whether the dimension is finite.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<a, b | aba = bab>').basis().is_finite()
            False
        """
        return self.cardinality() in ZZ

    def list(self) -> NoReturn:
        """
        Refuse, since the list is not known to end.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<a, b | aba = bab>').basis().list()
            Traceback (most recent call last):
            ...
            NotImplementedError: the dimension is infinite, or not known to be finite; pass a degree to basis()
        """
        raise NotImplementedError("the dimension is infinite, or not known to be finite; pass a degree to basis()")

    def __getitem__(self, index: Any) -> Any:
        if isinstance(index, tuple):
            return self._ring.monomial(index)
        if isinstance(index, slice):
            return [*islice(self, index.start, read_size(index.stop, "the end of a slice"), index.step)]
        rest = read_size(index, "the index")
        for part in self._parts():
            if rest < part.cardinality():
                return part[rest]
            rest -= part.cardinality()
        raise IndexError(f"the basis has no word number {index}")


class GroebnerBasis(Sequence[SageAlgebraElement]):
    """A list whose elements are made on request: Sage takes longer to make them than the engine to find them."""

    def __init__(self, algebra: Algebra, leads: list[Word], element: Callable[[Word], Polynomial]) -> None:
        self._algebra, self._leads, self._element = algebra, leads, element

    def __len__(self) -> int:
        return len(self._leads)

    def _made(self, leads: list[Word]) -> list[SageAlgebraElement]:
        free = Algebra(self._algebra.free_cover(), may_lack_letters=True)
        return list(free.elements(list(map(self._element, leads))))

    def __getitem__(self, index: Any) -> Any:
        return self._made(self._leads[index]) if isinstance(index, slice) else self._made([self._leads[index]])[0]

    def __iter__(self) -> Iterator[SageAlgebraElement]:
        for start in range(0, len(self), 100):
            yield from self[start : start + 100]

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and len(self) == len(other) and list(self) == list(other)

    __hash__ = None  # type: ignore[assignment]

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)

    def __repr__(self) -> str:
        sums = (format_sum(self._element(lead), self._algebra.names, lead=lead) for lead in self._leads)
        listed = joined(sums, 2000)
        return f"Groebner basis of {counted(len(self), 'element')}" if listed is None else f"[{listed}]"

    def _latex_(self) -> str:
        return str(latex(list(self)))
