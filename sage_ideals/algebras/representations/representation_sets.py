"""The modules of one dimension, one from each isomorphism class."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property, lru_cache
from itertools import product
from typing import Any

from sage.rings.infinity import Infinity

from ...core.jobs.pieces import Piece
from ...core.sets.searched import SearchedSet
from ...core.sets.sources import Listed, Source
from ...core.sets.unions import UpToSize
from ...groups.finite.finite_groups import is_known_infinite
from ...support import limits
from ...support.aliases import GeneratorsLike, IntegerLike, Member, PlainData, SageAlgebra, SageInteger, SageRingElement
from ...support.arguments import brief, is_integer, read_bound, read_list, read_size
from ...support.errors import UndecidedError, outside, unless_outside
from ...support.fields import Entries
from ...support.interrupts import guarded
from ..formulas.free_products import Relations
from ..formulas.hua import Dimensions, loops, module_count
from ..formulas.kinds import HAVE_SIMPLES, Free, evaluated, kind_of, refuse_polynomial
from ..formulas.simple_modules import SimpleModules
from ..ideals.cells import matrix_layout
from ..ideals.ideal import AllRightIdeals
from ..ideals.ideal_sets import RightIdeals, RightIdealsWithRelations
from ..meataxe.compiled import Catalogue
from ..modules.generating import small_regular_module
from ..modules.quotients import require_room
from ..presented.presented_algebra import presented
from .representation import AllRepresentations, Representation, all_representations

__all__ = ["Representations", "RepresentationsUpTo"]

_PIECES = 256  # a judgement: enough to share among a few dozen workers
_STEPS = 10**8  # a judgement: half a second to find that the algebra has finite dimension
_REFUSALS = {"sums": (limits.MODULE_SUMS, "direct sums"), "extensions": (limits.EXTENSIONS, "extensions")}


@contextmanager
def _within_limits() -> Iterator[None]:
    try:
        yield
    except OverflowError as error:
        if str(error) not in _REFUSALS:
            raise
        limit, what = _REFUSALS[str(error)]
        limits.refuse(limit, f"{what} of smaller modules", "take a smaller dimension or field")


class _Simples:
    """They are factors of the algebra if that is small, and else quotients by the ideals that a search finds."""

    def __init__(self, family: AllRepresentations, are_all_that_is_asked: bool = False) -> None:
        if not family._algebra.scalars.is_small:
            raise NotImplementedError("modules are listed over fields of at most 256 elements")
        self._family, self.meataxe = family, family._meataxe
        relations = Relations(family._algebra, family._more)
        is_infinite = relations.is_group and relations.presentation and is_known_infinite(relations.presentation)
        regular = None if is_infinite else small_regular_module(family._algebra, family._relations)
        self._all = None if regular is None else self.meataxe.listed_factors(regular.letters)
        # Other modules are numbered after the simple ones that a search finds, and checkpoints hold those numbers.
        if are_all_that_is_asked and regular is None and not is_infinite and family._relations:
            with suppress(UndecidedError):
                B = presented(family._algebra, family._more, None, _STEPS)
                self._all = None if B.dimension() is Infinity else B._structure.simples

    @property
    def are_known(self) -> bool:
        return self._all is not None

    def ideals(self, n: int) -> Any:
        """Return the set to search through, unless they ``are_known``."""
        family = self._family
        if family._algebra.is_free and not family._plain:
            return RightIdeals(family._algebra.ring, n)
        return RightIdealsWithRelations(AllRightIdeals(family._algebra, family._plain), n)

    def of_dimension(self, n: int, part: PlainData = None) -> Iterator[Entries]:
        if self._all is not None and part is None:
            return (self._family._algebra.arithmetic.entries(each) for each in self._all if each[0].nrows == n)
        return filter(self.meataxe.are_simple, self.ideals(n)._representatives(part))


_simples_of = lru_cache(maxsize=8)(_Simples)


class Representations(SearchedSet):
    """
    One module of ``A`` from each isomorphism class of the given ``dimension``, over a finite field.

    ``A`` and ``relations`` are as for :class:`RightIdeals`. For a path algebra, ``dimension`` may be a dimension vector.
    With no relation ``cardinality()`` is a formula. Listing needs a field of at most 256 elements. A module is ``in`` the
    set if it is isomorphic to a member, and ``S(M)`` finds that member.

    INPUT:

    - ``A`` -- an algebra over an exact field: ``F.algebra(K)``, a ``FreeAlgebra``, or any in :ref:`algebras`
    - ``dimension`` -- (optional) nonnegative integer, or a dimension vector for a quiver
    - ``relations`` -- (optional) more relations: elements, equations, or a presented group
    - ``max_dimension`` -- (optional) in place of ``dimension``: all the dimensions from 0 to this one

    ALGORITHM:

    A simple module is a quotient by a maximal ideal. Any other indecomposable one is an extension of a smaller module by
    a simple one, and these are taken up to the automorphisms of both. The rest are direct sums.

    .. SEEALSO:: :class:`Representation`, :func:`number_of_representations`, :class:`RightIdeals`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: A = AutomaticGroup('<a, b | a^2, b^3>').algebra(GF(2))
        sage: [Representations(A, dimension=n).cardinality() for n in range(5)]
        [1, 1, 4, 10, 41]
        sage: kronecker = DiGraph({1: {2: ['a', 'b']}}).path_semigroup().algebra(GF(3))
        sage: Representations(kronecker, dimension=(2, 2)).indecomposables().cardinality()
        7

    TESTS::

        sage: TestSuite(Representations(A, dimension=3)).run()
    """

    _kind = "representations"
    _family: AllRepresentations

    @staticmethod
    def __classcall_private__(
        cls: Any,
        A: SageAlgebra,
        dimension: IntegerLike = None,
        relations: GeneratorsLike = None,
        max_dimension: IntegerLike = None,
    ) -> Any:
        family = all_representations(A, relations)
        if sizes := read_bound(dimension, max_dimension, "dimension"):
            return RepresentationsUpTo(*(cls.__classcall__(cls, family, n, (), "") for n in sizes))
        if dimension is None:
            return family
        if is_integer(dimension) or family._algebra.quiver is None:
            return cls.__classcall__(cls, family, read_size(dimension, "dimension"), (), "")
        vector = tuple(read_size(each, "dimension") for each in read_list(dimension, "dimensions"))
        if len(vector) != (vertices := family._quiver().vertices):
            raise ValueError(f"the quiver has {vertices} vertices, but the dimension vector has {len(vector)} entries")
        return cls.__classcall__(cls, family, sum(vector), vector, "")

    def __init__(self, family: AllRepresentations, n: int, vector: Dimensions, only: str) -> None:
        self._algebra, self._n, self._vector, self._only = family._algebra, n, vector, only
        self._algebra.scalars.finite_order("a set of representations")
        super().__init__(family)

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._family, self._n, self._vector, self._only

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return Representations.__classcall__(Representations, *arguments)  # an instance has a class of its own

    def _repr_(self) -> str:
        size = f"vector {self._vector}" if self._vector else self._n
        return f"{f'{self._only} representations'.strip().capitalize()} of dimension {size} of {self._family._acting()}"

    def _by_formula(self, q: SageRingElement) -> SageRingElement | None:
        algebra, family = self._algebra, self._family
        if self._only == "simple" and not algebra.quiver:
            kind = (
                kind_of(Relations(algebra, family._more)) if family._relations else Free(algebra.g, algebra.invertible)
            )
            return kind.simples(SimpleModules.simple, self._n, q)
        if self._only == "simple" or family._more or (algebra.relations and not algebra.is_path_algebra):
            return None
        quiver, top = algebra.quiver or loops(algebra.g), self._vector or (self._n,)
        return evaluated(lambda x: module_count(quiver, algebra.invertible, top, x, bool(self._only)), q)

    def _formula(self) -> SageInteger | None:
        try:
            return self._by_formula(self._algebra.scalars.q)
        except OverflowError:
            if not self._family._relations or self._algebra.quiver:
                raise
            return None

    @property
    def _simples(self) -> _Simples:
        return _simples_of(self._family, self._only == "simple")

    @cached_property
    def _catalogue(self) -> tuple[Catalogue, int, int]:
        """The smaller indecomposables, with the numbers of extensions to try and of direct sums."""
        simples = self._simples
        catalogue = Catalogue(simples.meataxe, self._vector, limits.MODULE_SUMS, limits.EXTENSIONS)
        if self._only == "simple":
            return catalogue, 0, 0
        require_room(self._algebra, self._n)
        if self._n > 1 and self._algebra.quiver is None:
            smaller = self._from_stored(self._family, self._n - 1, (), "")._formula() or 0
            limits.require(smaller, limits.MODULE_SUMS, "smaller modules to keep", "take a smaller dimension or field")
        sums = [1] + [0] * (self._n - 1)  # of the indecomposables so far, in each dimension
        with _within_limits():
            for n in range(1, self._n):
                before = len(catalogue)
                catalogue.add(n, simples.of_dimension(n))
                for _, size in (
                    product(range(len(catalogue) - before), range(n, self._n))
                    if not self._only and not self._vector
                    else ()
                ):
                    sums[size] += sums[size - n]
                limits.require(
                    sums[-1], limits.MODULE_SUMS, "direct sums of smaller modules", "take a smaller dimension"
                )
            return catalogue, *catalogue.prepare(self._n, not self._only)

    @cached_property
    def _parts(self) -> list[tuple[str, int, int]]:
        """Those before the simple modules."""
        _, tasks, sums = self._catalogue
        parts = [("compared", 0, tasks)] * bool(tasks)
        for kind, count in (("plain", tasks), ("sums", sums)):
            step = max(1, -(-count // _PIECES))
            parts += [(kind, start, min(count, start + step)) for start in range(0, count, step)]
        return parts

    def _cutting(self) -> PlainData:
        """Return the parts, and then the cutting of the ideals if the simple modules are searched for."""
        if not self._n or self._simples.are_known:
            return [self._parts if self._n else []]
        return [self._parts, self._simples.ideals(self._n)._cutting()]

    def _hashed_cuttings(self) -> Iterator[tuple[PlainData, PlainData]]:
        yield (*self._cutting(), None)[:2] if self._n else None, self._cutting()
        if self._n and self._only == "simple":  # these may have been searched for
            yield tuple(searched := [self._parts, self._simples.ideals(self._n)._cutting()]), searched

    def _pieces(self, cutting: PlainData, position: int) -> Iterator[Piece]:
        parts, *of_ideals = cutting
        parts = [*parts, *[("simple", None)] * (not of_ideals)]
        share = 0.2 * bool(parts) if of_ideals else 1
        for i in range(position, len(parts)):
            yield Piece(parts[i], i + 1, share * (i + 1) / len(parts))
        for each in of_ideals:
            for piece in self._simples.ideals(self._n)._pieces(each, max(0, position - len(parts))):
                yield Piece(("simple", piece.part), len(parts) + piece.stop, share + (1 - share) * piece.share)

    def _tables(self, part: PlainData) -> Iterator[Entries]:
        if not self._n:
            yield from [] if self._only else [self._algebra.scalars.pack([])]
            return
        catalogue = self._catalogue[0]
        parts: list[PlainData] = [*self._parts, ("simple", None)] if part is None else [part]
        for kind, *where in parts:
            if kind == "simple":
                simples = self._simples.of_dimension(self._n, *where)
                yield from filter(catalogue.fits, simples) if self._vector else simples
            elif kind == "sums":
                yield from map(catalogue.sum, range(*where))
            else:
                with _within_limits():
                    found = catalogue.extensions(where[0], where[1], kind == "plain")
                yield from found

    def _search(self, part: PlainData) -> Source:
        return Listed(self._tables(part))

    def _layout(self) -> tuple[tuple[int, ...], str]:
        return matrix_layout(self._algebra, self._n)

    def _of_our_kind(self, x: Member) -> Representation:
        module = self._family._member(x)
        fits = module.dimension() == self._n and (not self._vector or module.dimension_vector() == self._vector)
        if not fits or (self._only and not getattr(module, f"is_{self._only}")()):
            raise outside(ValueError(f"{brief(module)} is not in {self}"))
        return module

    def __contains__(self, x: object) -> bool:
        return unless_outside(lambda: self._of_our_kind(x) is not None)

    @guarded
    def _member(self, x: Member) -> Representation:
        return next(filter(self._of_our_kind(x).is_isomorphic, self))

    @guarded
    def counting_polynomial(self, q: SageRingElement = None) -> SageRingElement:
        """
        Return the number of these modules over a field of `q` elements, for the algebras in :doc:`/counting`.

        INPUT:

        - ``q`` -- a number or an element of a ring; by default a variable

        EXAMPLES::

            sage: from sage_ideals import *
            sage: kronecker = DiGraph({1: {2: ['a', 'b']}}).path_semigroup().algebra(GF(3))
            sage: Representations(kronecker, dimension=(2, 2)).indecomposables().counting_polynomial()
            1/2*q^2 + 1/2*q + 1
        """
        if (count := self._by_formula(q)) is None:
            refuse_polynomial(
                self, HAVE_SIMPLES if self._only == "simple" else "free algebras, free groups and path algebras"
            )
        return count

    def indecomposables(self) -> "Representations":
        """
        Return the set of those that are indecomposable.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = KleinFourGroup().algebra(GF(2))
            sage: [Representations(A, dimension=n).indecomposables().cardinality() for n in range(1, 7)]
            [1, 3, 2, 5, 2, 5]
        """
        return self._from_stored(self._family, self._n, self._vector, self._only or "indecomposable")

    def simples(self) -> "Representations":
        """
        Return the set of those that are simple.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = AlternatingGroup(5).algebra(GF(2))
            sage: [Representations(A, dimension=n).simples().cardinality() for n in range(1, 6)]
            [1, 0, 0, 2, 0]
        """
        return self._from_stored(self._family, self._n, self._vector, "simple")


class RepresentationsUpTo(UpToSize):
    """
    What ``Representations(A, max_dimension=n)`` returns.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: Representations(GF(2)['x'], max_dimension=2).cardinality()
        9
    """

    _kind = "representations up to a dimension"

    def _size_of(self, member: Representation) -> SageInteger:
        return member.dimension()

    def indecomposables(self) -> "RepresentationsUpTo":
        """
        Return the set of those that are indecomposable.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Representations(KleinFourGroup().algebra(GF(2)), max_dimension=4)
            sage: S.indecomposables().cardinality()
            11
        """
        return self._each("indecomposables")

    def simples(self) -> "RepresentationsUpTo":
        """
        Return the set of those that are simple.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: S = Representations(KleinFourGroup().algebra(GF(2)), max_dimension=4)
            sage: S.simples().cardinality()
            1
        """
        return self._each("simples")
