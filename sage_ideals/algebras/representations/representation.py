"""A module of finite dimension over any algebra that the package reads."""

from __future__ import annotations

from collections.abc import Hashable, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import Any

from sage.categories.groups import Groups
from sage.groups.finitely_presented import FinitelyPresentedGroup
from sage.groups.free_group import FreeGroup_class
from sage.libs.gap.element import GapElement
from sage.misc.latex import latex, latex_variable_name
from sage.modules.free_module import FreeModule_generic
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Matrix, get_coercion_model, parent
from sage.structure.parent import Parent

from ...core.linear.dense import DenseMatrix
from ...core.linear.sage_matrices import compiled, compiled_rows, for_sage
from ...core.presentations.presentation import Presentation
from ...core.presentations.reading import OwnGroup, is_presentation, presented_group, read_group
from ...core.sets.families import TableElement
from ...core.words.free_words import Polynomial, Word, as_relator, cyclic_name, inverse
from ...core.words.lists import split_list
from ...groups.subgroups.reading import is_group
from ...groups.subgroups.relative_sets import as_group
from ...groups.subgroups.subgroup import Subgroup, all_subgroups
from ...support.aliases import (
    ElementLike,
    GeneratorsLike,
    GroupLike,
    IntegerLike,
    ListLike,
    Member,
    PlainData,
    SageAlgebra,
    SageField,
    SageGraph,
    SageGroup,
    SageGroupElement,
    SageInteger,
    SageMatrix,
    SageRingElement,
    SubgroupLike,
    Unread,
)
from ...support.arguments import brief, read_limit, read_list, read_size
from ...support.errors import outside
from ...support.fields import Entries
from ...support.gap_fields import ring_of_matrices
from ...support.group_algebras import group_algebra, group_of
from ...support.interrupts import guarded
from ..fox.fox import FoxCalculus
from ..ideals.ideal import AllRightIdeals, RightIdeal
from ..meataxe.compiled import MeatAxe
from ..meataxe.layers import maps_from, transposed
from ..meataxe.meataxe import meataxe_of
from ..modules.families import FamilyOverAlgebra, plain_relations
from ..modules.module import Letters, Module, Part, require_module_room
from ..modules.reading import read_module, read_vector
from ..modules.stored import plain_entries, revived_entries
from ..presented.constructions import algebra_of_maps, yoneda_algebra
from ..presented.presented_algebra import PresentedAlgebra, presented
from ..resolutions.dimensions import projective_dimension
from ..resolutions.finite_algebra import FiniteAlgebra
from ..resolutions.minimal_resolution import MinimalResolution
from ..resolutions.simples import permutation_letters
from ..rings.algebra import Algebra
from ..rings.sage_algebras import Quiver
from .induction import group_elements, induced
from .knitting import AlmostSplitSequence, Knitting, almost_split, knit
from .loewy import LoewyLayers, layers_of, multiplicities_in_socle, names_by_dimension, radical_series, socle_series
from .quiver_reps import as_quiver_rep, is_quiver_rep, matrices_of, path_algebra_of
from .resolution import ProjectiveResolution

__all__ = ["AllRepresentations", "Representation"]

# Judgements: with fewer unknowns Ext takes milliseconds, as does this share of the limit of a completion.
_UNKNOWNS, _GLANCE = 400, 10**-3


def _field_of(matrices: ListLike) -> SageField:
    given = list(matrices.values()) if isinstance(matrices, Mapping) else split_list(matrices, "matrices")
    if given and all(isinstance(each, GapElement) and each.IsMatrix() for each in given):
        K = ring_of_matrices(given)
        return GF(K.order()) if K.is_finite() else K
    rings = [each.base_ring() for each in given if hasattr(each, "base_ring")]
    if not rings:
        raise TypeError("lists of numbers name no field; give Sage's matrices, or the algebra G.algebra(K)")
    return get_coercion_model().common_parent(*rings).fraction_field()


def _is_concrete(G: Unread) -> bool:
    """Return whether it is one of Sage's finite groups, with elements of its own."""
    is_presented = isinstance(G, FreeGroup_class | FinitelyPresentedGroup | OwnGroup)
    return isinstance(G, Parent) and not is_presented and G in Groups() and G.is_finite()


def _ambient_of(H: SageGroup) -> SageGroup | None:
    G = next((getattr(H, name)() for name in ("ambient_group", "ambient") if hasattr(H, name)), H)
    return None if G is H else G


def _algebra_of_group(G: Unread, K: SageField) -> SageAlgebra:
    if _is_concrete(G):
        return G.algebra(K)  # so that its own elements can act
    group = read_group(G)
    return group_algebra(group if group.ngens() else presented_group("<x | x>"), K)


def _element_of(G: SageGroup, x: SageGroupElement) -> SageGroupElement:
    """Calling a matrix group may not check membership."""
    if x not in G:
        raise outside(TypeError(f"{brief(x)} is not in {brief(G)}"))
    return G(x)


def _relation_name(relation: Polynomial, invertible: bool) -> Hashable:
    """Return the same for the multiples of a relation, and for the ways to write one relator."""
    if invertible and (word := as_relator(relation)) is not None:
        return cyclic_name(word)
    return frozenset((word, scalar / relation[max(relation)]) for word, scalar in relation.items())


class Representation(TableElement):
    """
    The right module of ``A`` on which the letters act by ``matrices``, a list or a dict. They act on row vectors.

    ``A`` is any algebra that :class:`RightIdeals` takes, with more ``relations`` if you like. It may be a group, or a
    :class:`Subgroup` of finite index with a matrix for each of its ``gens()``; the field is then the matrices' own.
    Sage's ``QuiverRep`` needs no matrices. ``==`` compares matrices; see :meth:`is_isomorphic`.

    Every answer is proved. Over an infinite field a question may raise ``UndecidedError``.

    INPUT:

    - ``A`` -- an algebra as in :ref:`algebras`, a group, a :class:`Subgroup` of finite index, or a ``QuiverRep``
    - ``matrices`` -- (optional) one for each letter, as a list or a dict by letter
    - ``relations`` -- (optional) more relations: elements, equations, or a presented group

    .. SEEALSO:: :class:`Representations`, :class:`PresentedAlgebra`

    EXAMPLES::

        sage: from sage_ideals import *
        sage: M = Representation('<a, b | a^2, b^3>', [matrix(QQ, [[0, 1], [1, 0]]), matrix(QQ, [[0, 1], [-1, -1]])])
        sage: M.is_simple(), M.ext_dimension(M)
        (True, 1)
        sage: Representation('<a | a^3>', [matrix(GF(5), [[2]])])
        Traceback (most recent call last):
        ...
        ValueError: the matrices break relator 1, 'a^3'

    TESTS::

        sage: TestSuite(M).run(); TestSuite(M.parent()).run()
    """

    _kind = "representation"
    _map: tuple[str, DenseMatrix] | None = None  # an inclusion or a projection, with that name
    _ambient: SageGroup | None = None  # the group that it was restricted from

    @staticmethod
    @guarded
    def __classcall_private__(
        cls: type, A: SageAlgebra, matrices: ListLike = None, relations: GeneratorsLike = None
    ) -> Representation:
        if is_quiver_rep(A):
            if matrices is not None:
                raise TypeError("a QuiverRep has its own matrices")
            A, matrices = A.actor(), A
        if matrices is None:
            raise TypeError("a representation needs one matrix for each letter")
        subgroup = A if isinstance(A, Subgroup) else None
        if subgroup is not None or is_presentation(A) or A in Groups():
            A = _algebra_of_group(A if subgroup is None else as_group(A), _field_of(matrices))
        family = all_representations(A, relations, subgroup)
        if is_quiver_rep(matrices):
            return family._member(matrices)
        return family._checked(read_module(family._algebra, matrices))

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        plain = partial(plain_entries, self.base_ring())
        if self._map is None:
            return self._family, plain(self._table), None
        name, matrix = self._map
        return (
            self._family,
            plain(self._table),
            (name, matrix.ncols if name == "inclusion" else matrix.nrows, plain(matrix.entries())),
        )

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        family, entries, to_other = arguments
        revived = partial(revived_entries, family._algebra.field)
        module = family._element(revived(entries))
        if to_other:
            name, other, data = to_other
            shape = (module._module.n, other) if name == "inclusion" else (other, module._module.n)
            module._map = name, family._algebra.arithmetic.of_entries(revived(data), *shape)
        return module

    @property
    def _family(self) -> AllRepresentations:
        return self.parent()

    # A listed module begins with its table, and any other with its module.

    @cached_property
    def _module(self) -> Module:
        return Module.of_entries(self._family._algebra, self._table)

    @cached_property
    def _table(self) -> Entries:
        return self._module.matrix_entries

    @property
    def _letters(self) -> Letters:
        return self._module.letters

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, Representation) and self._table == other._table and self._family._is_like(other._family)
        )

    def __hash__(self) -> int:
        return hash(self._table)

    def _repr_(self) -> str:
        size = (
            f"dimension vector {self.dimension_vector()}"
            if self._module.algebra.quiver
            else f"dimension {self._module.n}"
        )
        return f"Representation of {size} over {self.base_ring()}"

    def _latex_(self) -> str:
        pairs = zip(self._module.algebra.names, self.matrices())
        return r",\quad ".join(rf"{latex_variable_name(name)} \mapsto {latex(each)}" for name, each in pairs)

    def _part(self, name: str, part: Part) -> Representation:
        module = self._family._of_letters(part[0])
        module._map = name, part[1]
        return module

    def _map_named(self, name: str) -> DenseMatrix:
        if not self._map or self._map[0] != name:
            kind = "submodule" if name == "inclusion" else "quotient"
            raise ValueError(f"this module was not made as a {kind}, so it has no {name}")
        return self._map[1]

    def _rows(self, vectors: ListLike) -> DenseMatrix:
        n, K = self._module.n, self.base_ring()
        if isinstance(vectors, Representation):
            if (inclusion := vectors._map_named("inclusion")).ncols == n and vectors.base_ring() is K:
                return inclusion
            vectors = vectors.inclusion()
        if isinstance(vectors, Matrix) and vectors.ncols() == n and vectors.base_ring() is K:
            return compiled(vectors)
        rows = vectors.basis() if isinstance(vectors, FreeModule_generic) else vectors
        if isinstance(parent(rows), FreeModule_generic):
            rows = [rows]
        rows = rows.rows() if hasattr(rows, "rows") else read_list(rows, "vectors")
        return compiled_rows(K, [read_vector(self._module, row) for row in rows], n)

    def algebra(self) -> SageAlgebra:
        """
        Return the algebra that acts.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Q = DiGraph({1: {2: ['a', 'b']}}).path_semigroup()
            sage: M = Representation(Q.P(GF(3), 1))
            sage: M.algebra()
            Path algebra of Multi-digraph on 2 vertices over Finite Field of size 3
        """
        return self._family._algebra.ring

    def base_ring(self) -> SageField:
        """
        Return the field.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.base_ring()
            Finite Field of size 2
        """
        return self._family._algebra.field

    def dimension(self) -> SageInteger:
        """
        Return the dimension over the field.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.dimension()
            2
        """
        return Integer(self._module.n)

    def dimension_vector(self) -> tuple[SageInteger, ...]:
        """
        Return the dimension at each vertex of a quiver.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Q = DiGraph({1: {2: ['a', 'b']}}).path_semigroup()
            sage: M = Representation(Q.P(GF(3), 1))
            sage: M.dimension_vector()
            (1, 2)
        """
        return tuple(Integer(each.rank()) for each in self._letters[: self._family._quiver().vertices])

    def to_quiver_rep(self) -> Any:
        """
        Return a module of a path algebra as Sage's ``QuiverRep``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Q = DiGraph({1: {2: ['a', 'b']}}).path_semigroup()
            sage: M = Representation(Q.P(GF(3), 1))
            sage: M.to_quiver_rep()
            Representation with dimension vector (1, 2)
        """
        self._family._quiver()
        return as_quiver_rep(self._family._algebra, self.matrices())

    def matrices(self) -> tuple[SageMatrix, ...]:
        """
        Return the matrix of each letter. For a path algebra the vertices come first, as in its ``gens()``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.matrices()
            (
            [1 1]  [1 0]
            [0 1], [0 1]
            )
        """
        return self._module.matrices()

    @guarded
    def action(self, f: ElementLike) -> SageMatrix:
        """
        Return the matrix of an element of the algebra.

        INPUT:

        - ``f`` -- an element of the algebra, in any form

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.action('a*b - 1')
            [0 1]
            [0 0]
        """
        base, exponent = self._module.algebra.read_power(f)
        return self._module.action(base, exponent)

    @guarded
    def annihilator(self, v: ListLike) -> RightIdeal:
        """
        Return the right ideal of all that kills a row vector.

        INPUT:

        - ``v`` -- a row vector, or a list of scalars

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.annihilator([1, 0])
            Right ideal (a^2 + 1, a*b + a, b + 1) of codimension 2
        """
        return AllRightIdeals(self._family._algebra, self._family._plain)._annihilator(
            self._module, read_vector(self._module, v)
        )

    @guarded
    def homomorphisms(self, other: Representation) -> list[SageMatrix]:
        """
        Return a basis of the maps of modules to ``other``, as matrices that act on rows.

        INPUT:

        - ``other`` -- a module of the same algebra

        ALGORITHM:

        The module is spun from a few vectors, and each edge that closes is a linear condition on their images [HR]_.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.homomorphisms(M.socle())
            [
            [1]
            [0]
            ]
        """
        other = self._family._member(other)
        return [
            for_sage(each, is_immutable=True)
            for each in self._family._meataxe.homomorphisms(self._letters, other._letters)
        ]

    @guarded
    def extensions(self, other: Representation) -> list[Representation]:
        """
        Return a basis of Ext(``self``, ``other``), as modules whose last coordinates span the submodule ``other``.

        INPUT:

        - ``other`` -- a module of the same algebra

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: K = M.socle()
            sage: [[x[0, 1] for x in E.matrices()] for E in K.extensions(K)]
            [[1, 0], [0, 1]]
        """
        other = self._family._member(other)
        require_module_room(self._module.algebra, self._module.n + other._module.n)
        return list(map(self._family._of_letters, self._family._meataxe.extensions(self._letters, other._letters)))

    @guarded
    def ext_dimension(self, other: Representation, degree: IntegerLike = 1) -> SageInteger:
        """
        Return the dimension of Ext(``self``, ``other``) in a degree. Past degree 1 the algebra must have finite dimension.

        INPUT:

        - ``other`` -- a module of the same algebra
        - ``degree`` -- (default: 1) nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: K = Representations(AlternatingGroup(5).algebra(GF(2))).simples()[0]
            sage: [K.ext_dimension(K, i) for i in range(7)]
            [1, 0, 1, 2, 1, 2, 3]
        """
        theirs, meataxe = self._family._member(other)._letters, self._family._meataxe
        if (degree := read_size(degree, "the degree")) > 1 or (
            degree and self._family._resolves(self._module.n * theirs[0].nrows)
        ):
            return Integer(self._resolution.ext_dimension(theirs, degree))
        return Integer((meataxe.ext_dimension if degree else meataxe.hom_dimension)(self._letters, theirs))

    @guarded
    def is_isomorphic(self, other: Representation, certificate: bool = False) -> bool | tuple[bool, SageMatrix | None]:
        """
        Return whether a change of basis turns one into the other.

        With ``certificate=True``, return ``(True, T)`` with a matrix that takes this module to the other, or ``(False, None)``.

        INPUT:

        - ``other`` -- a module of the same algebra
        - ``certificate`` -- (default: ``False``) boolean; whether to return the proof too

        ALGORITHM:

        A random homomorphism; if none is invertible, the indecomposable summands are matched, by the theorem of Krull
        and Schmidt.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.is_isomorphic(M.dual()), M.is_isomorphic(M.socle().direct_sum(M.socle()))
            (True, False)
        """
        ours, theirs = self._letters, self._family._member(other)._letters
        found = (
            ours[0] ** 0
            if all(map(DenseMatrix.__eq__, ours, theirs))
            else self._family._meataxe.isomorphism(ours, theirs)
        )
        if certificate:
            return (False, None) if found is None else (True, for_sage(found, is_immutable=True))
        return found is not None

    @guarded
    def is_simple(self) -> bool:
        """
        Return whether it has exactly two submodules.

        ALGORITHM:

        The MeatAxe of Holt and Rees, with Norton's test [HR]_.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.is_simple(), M.socle().is_simple()
            (False, True)
        """
        return self._family._meataxe.is_simple(self._letters)

    @guarded
    def is_absolutely_simple(self) -> bool:
        """
        Return whether it stays simple over every extension of the field. This is always decided.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation(FreeGroup(1), [matrix(QQ, [[0, 1], [-1, 0]])])
            sage: M.is_simple(), M.is_absolutely_simple()
            (True, False)
        """
        return self._family._meataxe.is_absolutely_simple(self._letters)

    @guarded
    def is_indecomposable(self) -> bool:
        """
        Return whether it is not zero, and no direct sum of two smaller modules.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.is_indecomposable()
            True
        """
        return self._family._meataxe.is_indecomposable(self._letters)

    @guarded
    def indecomposable_summands(self) -> list[Representation]:
        """
        Return indecomposable submodules whose direct sum it is, smallest first. Each has its :meth:`inclusion`.

        ALGORITHM:

        Fitting's lemma, on random endomorphisms. A summand is proved indecomposable by the radical of its
        endomorphisms.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Subgroup('<a, b | a^2, b^3, abab>', ['a']).representation(GF(2))
            sage: [N.dimension() for N in M.indecomposable_summands()]
            [1, 2]
        """
        parts = sorted(self._family._meataxe.summands(self._letters), key=lambda part: part[1].nrows)
        return [self._part("inclusion", part) for part in parts]

    @guarded
    def composition_factors(self) -> list[Representation]:
        """
        Return the simple factors of a composition series, smallest first.

        ALGORITHM:

        The MeatAxe of Holt and Rees [HR]_.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: [N.dimension() for N in M.composition_factors()]
            [1, 1]
        """
        return sorted(
            map(self._family._of_letters, self._family._meataxe.composition_factors(self._letters)),
            key=Representation.dimension,
        )

    @guarded
    def socle(self) -> Representation:
        """
        Return the sum of the simple submodules, with its :meth:`inclusion`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Q = DiGraph({1: {2: ['a', 'b']}}).path_semigroup()
            sage: M = Representation(Q.P(GF(3), 1))
            sage: M.socle()
            Representation of dimension vector (0, 2) over Finite Field of size 3
        """
        return self._part("inclusion", self._family._meataxe.socle(self._letters))

    @guarded
    def radical(self) -> Representation:
        """
        Return the intersection of the maximal submodules, with its :meth:`inclusion`.

        ALGORITHM:

        The maps onto the composition factors. Where those are undecided in characteristic 0, the trace form (Dickson).

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Q = DiGraph({1: {2: ['a', 'b']}}).path_semigroup()
            sage: M = Representation(Q.P(GF(3), 1))
            sage: M.quotient(M.radical())
            Representation of dimension vector (1, 0) over Finite Field of size 3
        """
        return self._part("inclusion", self._family._meataxe.radical(self._letters))

    @guarded
    def radical_series(self) -> list[Representation]:
        """
        Return the module, its radical, the radical of that and so on to zero, each with its :meth:`inclusion` in the module.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: P = Representations(SymmetricGroup(4).algebra(GF(2))).projectives()[0]
            sage: [M.dimension() for M in P.radical_series()]
            [8, 7, 4, 1, 0]
        """
        return [self._part("inclusion", part) for part in radical_series(self._family._meataxe, self._letters)]

    @guarded
    def socle_series(self) -> list[Representation]:
        """
        Return zero, the socle, the preimage of the next socle and so on to the module, each with its :meth:`inclusion` in it.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: P = Representations(SymmetricGroup(4).algebra(GF(2))).projectives()[0]
            sage: [M.dimension() for M in P.socle_series()]
            [0, 1, 4, 7, 8]
        """
        return [self._part("inclusion", part) for part in socle_series(self._family._meataxe, self._letters)]

    @guarded
    def endomorphism_algebra(self) -> PresentedAlgebra:
        """
        Return the endomorphisms as a presented algebra. The letter ``f3`` is ``M.homomorphisms(M)[3]``, and they multiply as those matrices do.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: B = Representations(SymmetricGroup(4).algebra(GF(2))).projectives()[0].endomorphism_algebra()
            sage: B.dimension(), B.is_commutative(), len(B.radical_basis())
            (4, True, 3)
        """
        return presented(
            *algebra_of_maps(self.base_ring(), self._family._meataxe.homomorphisms(self._letters, self._letters))
        )

    @guarded
    def submodule(self, vectors: ListLike) -> Representation:
        """
        Return the submodule that some row vectors generate, with its :meth:`inclusion`.

        INPUT:

        - ``vectors`` -- row vectors: a list, a matrix, a subspace or a submodule

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Subgroup('<a, b | a^2, b^3, abab>', ['a']).representation(GF(2))
            sage: M.submodule([[1, 1, 0]]).dimension()
            2
        """
        return self._part("inclusion", self._family._meataxe.submodule(self._letters, self._rows(vectors)))

    @guarded
    def quotient(self, vectors: ListLike) -> Representation:
        """
        Return the quotient by a submodule, or by the one that some vectors generate, with its :meth:`projection`.

        INPUT:

        - ``vectors`` -- row vectors: a list, a matrix, a subspace or a submodule

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Subgroup('<a, b | a^2, b^3, abab>', ['a']).representation(GF(2))
            sage: M.quotient([[1, 1, 0]]).dimension()
            1
        """
        return self._part("projection", self._family._meataxe.quotient(self._letters, self._rows(vectors)))

    def inclusion(self) -> SageMatrix:
        """
        Return the map of a submodule into the module that it was taken from. The rows are its basis there.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.socle().inclusion()
            [0 1]
        """
        return for_sage(self._map_named("inclusion"), is_immutable=True)

    def projection(self) -> SageMatrix:
        """
        Return the map onto a quotient from the module that it was taken from.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.quotient(M.socle()).projection()
            [1]
            [0]
        """
        return for_sage(self._map_named("projection"), is_immutable=True)

    @guarded
    def direct_sum(self, other: Representation, *others: Representation) -> Representation:
        """
        Return the direct sum with other modules.

        INPUT:

        - ``other`` -- a module of the same algebra
        - ``*others`` -- more of the same

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.direct_sum(M, M).dimension()
            6
        """
        modules = [self, *map(self._family._member, (other, *others))]
        require_module_room(self._module.algebra, sum(each._module.n for each in modules))
        return self._family._of_letters(
            list(map(self._module.algebra.arithmetic.block_diagonal, zip(*(each._letters for each in modules))))
        )

    @guarded
    def dual(self) -> Representation:
        """
        Return the dual, on which an element of the group acts by its inverse transpose.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.dual().matrices()[0]
            [1 0]
            [1 1]
        """
        g = self._family._group("the dual").g
        return self._family._of_letters([self._module.letter(2 * x + 1).transposed() for x in range(g)])

    @guarded
    def tensor(self, other: Representation) -> Representation:
        """
        Return the tensor product over the field, on which a group acts diagonally.

        INPUT:

        - ``other`` -- a module of the same algebra

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: [N.dimension() for N in M.tensor(M).indecomposable_summands()]
            [2, 2]
        """
        other, _ = self._family._member(other), self._family._group("a tensor product")
        require_module_room(self._module.algebra, self._module.n * other._module.n)
        return self._family._of_letters(list(map(DenseMatrix.tensor, self._letters, other._letters)))

    @guarded
    def restriction(self, H: SubgroupLike) -> Representation:
        """
        Return the module of a subgroup of finite index.

        A subgroup of one of Sage's finite groups gives a module of ``H.algebra(K)``. For any other, there is a matrix for
        each of the ``gens()`` of our :class:`Subgroup`.

        INPUT:

        - ``H`` -- a subgroup of finite index: ours, Sage's or GAP's

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Subgroup('<a, b | a^2, b^3, abab>', ['a']).representation(GF(2))
            sage: H = Subgroup('<a, b | a^2, b^3, abab>', ['b'])
            sage: [N.dimension() for N in M.restriction(H).composition_factors()]
            [1, 2]
            sage: S, A = Representations(SymmetricGroup(4).algebra(GF(3))).simples(), AlternatingGroup(4)
            sage: S[-1].restriction(A).is_isomorphic(Representations(A.algebra(GF(3))).simples()[-1])
            True
        """
        K, algebra = self.base_ring(), self._module.algebra
        if (G := self._family._concrete_group) is not None and _is_concrete(H):
            family = all_representations(H.algebra(K))
            members = (_element_of(G, group_elements(family._algebra)((2 * x,))) for x in range(family._algebra.g))
            result = family._of_letters([self._module.acting(algebra.read(x)) for x in members])
            result._ambient = G
            return result
        subgroup = self._family._subgroup_of_ours(H)
        family = all_representations(_algebra_of_group(as_group(subgroup), K), None, subgroup)
        return family._of_letters([self._module.acting({word: K.one()}) for word in subgroup._basis() or [()]])

    @guarded
    def induction(self, G: GroupLike = None) -> Representation:
        """
        Return the module of a larger group that a module of a subgroup induces. Its blocks are the cosets.

        INPUT:

        - ``G`` -- (optional) that group; by default the one in which the subgroup was made

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Subgroup('<a, b | a^2, b^3, abab>', ['a']).representation(GF(2))
            sage: H = Subgroup('<a, b | a^2, b^3, abab>', ['b'])
            sage: M.restriction(H).induction().is_isomorphic(M.tensor(H.representation(GF(2))))
            True
            sage: trivial = Representations(AlternatingGroup(4).algebra(GF(3))).simples()[0]
            sage: trivial.induction(AlternatingGroup(5)).loewy_layers()
            1 4
        """
        subgroup, H, K, module = self._family._subgroup, self._family._concrete_group, self.base_ring(), self._module
        if subgroup is not None:
            family = all_representations(_algebra_of_group(subgroup.ambient() if G is None else G, K))
            subgroup, letters = (
                family._subgroup_of_ours(subgroup),
                dict[Word, Word]((word, (2 * x,)) for x, word in enumerate(subgroup._basis())),
            )
            letters |= {inverse(word): inverse(letter) for word, letter in letters.items()}
            return family._of_letters(
                induced(
                    family._algebra, subgroup, module.n, lambda word: module.acting({word and letters[word]: K.one()})
                )
            )
        if H is None:
            raise ValueError(
                "induction needs a module of a subgroup: of one of Sage's finite groups, or of a Subgroup, as"
                " M.restriction(Subgroup(G, gens)) is"
            )
        if G is None and (G := self._ambient or _ambient_of(H)) is None:
            raise ValueError(f"{brief(H)} was not made as a subgroup, so pass the larger group: M.induction(G)")
        if not _is_concrete(G):
            raise TypeError(f"expected one of Sage's finite groups that contains {brief(H)}, not {brief(G)}")
        family = all_representations(_algebra_of_group(G, K))
        element = group_elements(family._algebra)
        block = cache(lambda x: module.acting(module.algebra.read(H(x))))
        return family._of_letters(
            induced(family._algebra, family._subgroup_of_ours(H), module.n, lambda word: block(element(word)))
        )

    @guarded
    def homology_dimension(self) -> SageInteger:
        """
        Return the dimension of the first homology of the group, with coefficients in this module.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | a^2, b^2, abab>', [matrix(GF(2), [[1, 1], [0, 1]]), matrix.identity(GF(2), 2)])
            sage: M.socle().homology_dimension()
            2
        """
        return FoxCalculus(self._module, self._family._group("homology")).homology_dimension()

    @guarded
    def twisted_alexander_polynomial(self, degrees: ListLike = None) -> SageRingElement:
        """
        Return the invariant of Wada, normalised as in :meth:`~sage_ideals.algebras.ideals.ideal.RightIdeal.twisted_alexander_polynomial`.

        INPUT:

        - ``degrees`` -- (optional) the map to the integers, as a list or a dict by letter. With a vector for
          each letter, the result has the variables ``t1, t2, ...``. It is needed only if the
          first Betti number is above 1

        ALGORITHM:

        Fox's calculus [Wada]_, with the determinant taken as a characteristic polynomial.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: M = Representation('<a, b | aba = bab>', [matrix(QQ, [[1, 1], [0, 1]]), matrix(QQ, [[1, 0], [-1, 1]])])
            sage: M.twisted_alexander_polynomial()
            t^2 + 1
        """
        return FoxCalculus(self._module, self._family._group("an Alexander polynomial")).alexander_polynomial(degrees)

    @guarded
    def top(self) -> Representation:
        """
        Return the quotient by the radical, with its :meth:`projection`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: PresentedAlgebra(QQ, '<x | x^3>').regular_representation().top()
            Representation of dimension 1 over Rational Field
        """
        return self.quotient(self.radical())

    @guarded
    def linear_dual(self) -> Representation:
        """
        Return the dual space, on which the letters of the opposite algebra act by the transposed matrices.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: S = Representations(B).simples()
            sage: Representations(B).projectives()[0].linear_dual().socle().dimension_vector()
            (1, 0, 0, 0)
        """
        family, ours = self._family._opposite, dict(zip(self._module.algebra.names, self._letters))
        return family._of_letters([ours[name].transposed() for name in family._algebra.names])

    # ---- Over an algebra of finite dimension (resolutions/) ----

    @cached_property
    def _resolution(self) -> MinimalResolution:
        return MinimalResolution(self._family._structure, self._letters)

    @guarded
    def projective_resolution(self, length: IntegerLike) -> ProjectiveResolution:
        """
        Return the minimal projective resolution, over an algebra of finite dimension.

        INPUT:

        - ``length`` -- nonnegative integer; the number of the last term

        ALGORITHM:

        Groebner bases of modules over the basic algebra [GSZ]_.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: S = Representations(B).simples()
            sage: S[0].projective_resolution(3).betti_numbers()
            [(1, 0, 0, 0), (0, 1, 1, 0), (0, 0, 0, 1), (0, 0, 0, 0)]
        """
        self._resolution.tops(length := read_size(length, "the length"))
        return ProjectiveResolution(self, length)

    @guarded
    def projective_cover(self) -> Representation:
        """
        Return the smallest projective module that maps onto this one. The map is ``projective_resolution(0).differential(0)``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: S = Representations(B).simples()
            sage: S[0].projective_cover().dimension_vector()
            (1, 1, 1, 1)
        """
        return self._family._of_letters(self._resolution.term(0))

    @guarded
    def syzygy(self, n: IntegerLike = 1) -> Representation:
        """
        Return the kernel of the projective cover, taken ``n`` times, with its :meth:`inclusion` in the last cover.

        INPUT:

        - ``n`` -- (default: 1) nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: S = Representations(B).simples()
            sage: S[0].syzygy().dimension_vector(), S[0].syzygy(2).dimension_vector()
            ((0, 1, 1, 1), (0, 0, 0, 1))
        """
        if not (n := read_size(n, "the number of the syzygy")):
            return self
        return self._part("inclusion", self._resolution.syzygy(n))

    @guarded
    def AR_translate(self) -> Representation:
        """
        Return the translate of Auslander and Reiten: the dual of the transpose. It is zero for a projective module.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: S = Representations(B).simples()
            sage: S[0].AR_translate().dimension_vector()
            (1, 1, 1, 0)
        """
        return self._family._of_letters(self._resolution.translate())

    @guarded
    def loewy_layers(self) -> LoewyLayers:
        """
        Return for each layer of the :meth:`radical_series`, from the top, how often it has each of the algebra's ``simples()``.

        The list prints with a row for each layer. A simple module is named by its vertex, or else by its dimension.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: layers = Representations(AlternatingGroup(5).algebra(GF(4))).projectives()[0].loewy_layers(); layers
              1
            2a 2b
             1 1
            2a 2b
              1
            sage: layers[1]
            (0, 1, 1, 0)
        """
        B, structure = self._family._presented, self._family._structure
        names = (
            list(map(str, B._vertex_labels())) if structure.vertex_letters else names_by_dimension(structure.simples)
        )
        return LoewyLayers(list(layers_of(structure, self._letters)), names)

    @guarded
    def is_projective(self) -> bool:
        """
        Return whether it is a summand of a free module.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [M.is_projective() for M in Representations(SymmetricGroup(3).algebra(GF(2))).simples()]
            [False, True]
        """
        structure = self._family._structure
        top = multiplicities_in_socle(
            structure, [maps_from(transposed(each), transposed(self._letters)) for each in structure.simples]
        )
        return self._module.n == sum(count * structure.size(t) for t, count in enumerate(top) if count)

    @guarded
    def is_injective(self) -> bool:
        """
        Return whether it is a summand of each module that contains it.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: A = DiGraph({1: {2: ['a']}}).path_semigroup().algebra(QQ)
            sage: [M.is_injective() for M in Representations(A).simples()]
            [True, False]
        """
        structure = self._family._structure
        socle = multiplicities_in_socle(structure, [maps_from(each, self._letters) for each in structure.simples])
        return self._module.n == sum(count * structure.injective(t)[0].nrows for t, count in enumerate(socle) if count)

    @guarded
    def almost_split_sequence(self) -> AlmostSplitSequence:
        """
        Return the matrices of the two maps in the sequence that ends in this module, which is indecomposable and not projective.

        The pair has the three modules too, as its ``modules``: the :meth:`AR_translate`, the middle term, and this one.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: k = Representations(PresentedAlgebra(QQ, '<x | x^3>')).simples()[0]
            sage: f, g = sequence = k.almost_split_sequence()
            sage: f * g, [M.dimension() for M in sequence.modules]
            ([0], [1, 2, 1])
        """
        if not (translate := self.AR_translate()).dimension() or not self.is_indecomposable():
            raise ValueError("an almost split sequence ends only in a module that is indecomposable and not projective")
        middle, into, onto = almost_split(self, translate)
        return AlmostSplitSequence(translate, middle, self, into.entries(), onto.entries())

    @guarded
    def ext_algebra(self, degree: IntegerLike) -> PresentedAlgebra:
        """
        Return Yoneda's algebra Ext(M, M) of an absolutely simple module up to a degree, with least generators and relations.

        For the trivial module of a group it is the cohomology ring. It refuses any question past the degree. In a product
        the first factor acts first, so that of a Koszul algebra is its quadratic dual.

        INPUT:

        - ``degree`` -- nonnegative integer

        EXAMPLES::

            sage: from sage_ideals import *
            sage: k = Representations(CyclicPermutationGroup(4).algebra(GF(2))).simples()[0]
            sage: H = k.ext_algebra(6); H
            Ext algebra < x0, x1 | x0^2, x1*x0 + x0*x1 > over Finite Field of size 2, up to degree 6
            sage: [x.degree() for x in H.gens()], H.hilbert_series(7)
            ([1, 2], 1 + t + t^2 + t^3 + t^4 + t^5 + t^6 + O(t^7))
            sage: H.dimension()
            Traceback (most recent call last):
            ...
            ValueError: the algebra is known only up to degree 6, and this needs all of it; ask ext_algebra() for more
        """
        degree, resolution = read_size(degree, "the degree"), self._resolution
        if len(resolution.condensed) != 1:
            raise ValueError(
                "Yoneda's algebra is made for an absolutely simple module; for any other, ext_dimension() has its dimensions"
            )
        return presented(*yoneda_algebra(resolution, degree), None, ("Ext algebra", degree))

    @guarded
    def projective_dimension(self, limit: IntegerLike = None) -> SageInteger:
        """
        Return the length of the minimal projective resolution; for the zero module, 0. It is infinite only with a proof.

        INPUT:

        - ``limit`` -- (optional) positive integer; the most that the squares of the dimensions of the modules in the search may
          add up to. Past it this raises :class:`UndecidedError`

        ALGORITHM:

        The proof is that the algebra is local or self-injective, that a simple module extends itself, or that a summand of a
        syzygy comes back in its own syzygies.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: S = Representations(B).simples()
            sage: [M.projective_dimension() for M in S]
            [2, 1, 1, 0]
        """
        return projective_dimension(self._family._structure, [self._letters], read_limit(limit))

    @guarded
    def injective_dimension(self, limit: IntegerLike = None) -> SageInteger:
        """
        Return the projective dimension of the :meth:`linear_dual`.

        INPUT:

        - ``limit`` -- (optional) positive integer; the most that the squares of the dimensions of the modules in the search may
          add up to. Past it this raises :class:`UndecidedError`

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: S = Representations(B).simples()
            sage: [M.injective_dimension() for M in S]
            [0, 1, 1, 2]
        """
        return self.linear_dual().projective_dimension(limit)


class AllRepresentations(FamilyOverAlgebra):
    """
    All the modules of an algebra, as ``Representations(A)`` returns them. The lists need an algebra of finite dimension.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: modules = Representations(AlternatingGroup(5).algebra(GF(5)))
        sage: [[M.dimension() for M in each] for each in (modules.simples(), modules.projectives())]
        [[1, 3, 5], [5, 10, 5]]
    """

    _kind = "all representations"
    Element = Representation

    def __init__(self, algebra: Algebra, plain: PlainData, subgroup: Subgroup | None) -> None:
        self._subgroup = subgroup  # with one, the algebra is that of its own presentation
        self._knitted: Knitting | None = None
        super().__init__(algebra, plain, subgroup)

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        return AllRepresentations(Algebra(arguments[0]), *arguments[1:])

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._algebra.ring, self._plain, self._subgroup

    def _acting(self) -> str:
        return super()._acting() + ("" if self._subgroup is None else f", that of the {self._subgroup}")

    def _repr_(self) -> str:
        return f"Representations of {self._acting()}"

    def _an_element_(self) -> Representation:
        return self._element(self._algebra.scalars.pack([]))

    @cached_property
    def _meataxe(self) -> MeatAxe:
        return meataxe_of(self._algebra, self._more)

    def _quiver(self) -> Quiver:
        if self._algebra.quiver is None:
            raise TypeError(f"this needs the path algebra of a quiver, not {brief(self._algebra.ring)}")
        return self._algebra.quiver

    def _group(self, what: str) -> Presentation:
        return self._algebra.group_with(self._more, what)

    @cached_property
    def _concrete_group(self) -> SageGroup | None:
        G = group_of(self._algebra.ring)
        return G if self._algebra.source and not self._more and self._subgroup is None and _is_concrete(G) else None

    def _subgroup_of_ours(self, H: SubgroupLike) -> Subgroup:
        group = self._group("a restriction")
        theirs = H._family._presentation if isinstance(H, Subgroup) else None
        if (
            theirs
            and (theirs.names, set(theirs.relators)) == (group.names, set(group.relators))
            and not group.has_other_points(theirs)
        ):
            return H
        family, ours = all_subgroups(group.group), group_of(self._algebra.ring)
        if self._algebra.source and ours is not None and is_group(H) and isinstance(H, Parent):
            return family._generated([next(iter(self._algebra.read(_element_of(ours, x)))) for x in H.gens()])
        return family._member(H)

    def _of_module(self, module: Module) -> Representation:
        element = self._element(None)
        del element._table
        element._module = module
        return element

    def _of_letters(self, letters: Letters) -> Representation:
        return self._of_module(Module.of_letters(self._algebra, letters))

    def _checked(self, module: Module) -> Representation:
        """The relators of the group have been checked already."""
        self._require_relations(module, len(self._algebra.presentation.relators) if self._algebra.presentation else 0)
        return self._of_module(module)

    @cached_property
    def _identity(self) -> PlainData:
        algebra = self._algebra
        relations = {_relation_name(each, algebra.invertible) for each in self._relations}
        return algebra.names, algebra.invertible, id(algebra.field), relations

    def _is_like(self, other: AllRepresentations) -> bool:
        """Return whether two algebras have the same modules, however they were given. Two groups may share their relators."""
        if self is other or self._identity != other._identity or self._subgroup != other._subgroup:
            return self is other
        ours, theirs = self._algebra, other._algebra
        if ours.presentation and theirs.presentation and ours.presentation.has_other_points(theirs.presentation):
            return False
        are_concrete = all(each.source and group_of(each.ring) is not None for each in (ours, theirs))
        return not are_concrete or ours == theirs

    def _member(self, x: Member) -> Representation:
        if is_quiver_rep(x) and x.actor() is path_algebra_of(self._algebra):
            return self._checked(Module.of_matrices(self._algebra, matrices_of(self._algebra, x)))
        if not isinstance(x, Representation):
            raise outside(TypeError(f"expected a Representation of {self._acting()}, not {brief(x)}"))
        if x.parent() is self:
            return x
        if not self._is_like(x._family):
            raise outside(TypeError(f"the modules are of two algebras: {x._family._acting()}; and {self._acting()}"))
        return self._of_letters(x._letters)

    @cached_property
    def _presented(self) -> PresentedAlgebra:
        return presented(self._algebra, self._more)

    @property
    def _structure(self) -> FiniteAlgebra:
        return self._presented._structure

    def _resolves(self, unknowns: int) -> bool:
        """Return whether a resolution is the quicker way to the first Ext. The other has so many unknowns for each letter."""
        if (
            unknowns < (_UNKNOWNS if self._algebra.scalars.q else _UNKNOWNS // 16)
            or self._algebra.is_path_algebra
            or not self._relations
        ):
            return False
        B = self._presented
        if "_structure" in vars(B) or (self._concrete_group is not None and self._algebra.scalars.q):
            return True
        completion = B._rewriting.is_graded and B._rewriting.in_any_order(_GLANCE)
        return bool(completion and completion.normal_words().cardinality() <= unknowns)

    @cached_property
    def _opposite(self) -> AllRepresentations:
        family = all_representations(self._presented.opposite())
        family.__dict__.setdefault("_opposite", self)
        return family

    def _knitting(self, limit: IntegerLike) -> Knitting:
        if self._knitted is None or limit is not None:
            self._knitted = knit(self._structure, self.injectives(), read_limit(limit))
        return self._knitted

    def _auslander_reiten_quiver(self, limit: IntegerLike) -> SageGraph:
        from .auslander_reiten import quiver_of  # Sage's graphs are slow to load

        return quiver_of(self._knitting(limit))

    @guarded
    def simples(self) -> list[Representation]:
        """
        Return the simple modules: in the order of the vertices for a quiver, and else by dimension, the trivial one first.

        The field need not split the algebra. Over an infinite one, a division algebra may raise :class:`UndecidedError`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: [M.dimension() for M in Representations(AlternatingGroup(5).algebra(GF(2))).simples()]
            [1, 4, 4]
        """
        return list(map(self._of_letters, self._structure.simples))

    @guarded
    def blocks(self) -> list[list[SageInteger]]:
        """
        Return the positions in :meth:`simples`, as one sorted list for each block of the algebra.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: Representations(AlternatingGroup(5).algebra(GF(4))).blocks()
            [[0, 1, 2], [3]]
        """
        return [list(map(Integer, each)) for each in self._structure.blocks]

    @guarded
    def projectives(self) -> list[Representation]:
        """
        Return the projective covers of the :meth:`simples`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: [P.dimension() for P in Representations(B).projectives()]
            [4, 2, 2, 1]
        """
        structure = self._structure
        return [self._of_letters(structure.projective(t)) for t in structure.vertices]

    @guarded
    def injectives(self) -> list[Representation]:
        """
        Return the injective hulls of the :meth:`simples`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: square = DiGraph({1: {2: ['a'], 3: ['c']}, 2: {4: ['b']}, 3: {4: ['d']}})
            sage: B = PresentedAlgebra(square.path_semigroup().algebra(QQ), 'ab = cd')
            sage: [I.dimension() for I in Representations(B).injectives()]
            [1, 2, 2, 4]
        """
        structure = self._structure
        return [self._of_letters(structure.injective(t)) for t in structure.vertices]

    @guarded
    def indecomposables(self, limit: IntegerLike = None) -> list[Representation]:
        """
        Return all the indecomposable modules, smallest first, for an algebra of finite type.

        Where the quiver shows that there are infinitely many, this raises a ``ValueError`` that says so.

        INPUT:

        - ``limit`` -- (optional) positive integer; the most that the squares of the dimensions of the modules in the search may
          add up to. Past it this raises :class:`UndecidedError`

        ALGORITHM:

        Almost split sequences, from the injective modules on. A list that is closed under them is whole (Auslander).

        EXAMPLES::

            sage: from sage_ideals import *
            sage: len(Representations(AlternatingGroup(5).algebra(GF(5))).indecomposables())
            11
        """
        return sorted(self._knitting(limit).modules, key=Representation.dimension)


def all_representations(
    A: SageAlgebra, relations: GeneratorsLike = None, subgroup: Subgroup | None = None
) -> AllRepresentations:
    algebra = Algebra(A)
    if subgroup is not None and relations is not None:
        raise TypeError("a subgroup has its own relators, and takes no more relations")
    return AllRepresentations(algebra, plain_relations(algebra, relations), subgroup)


def representation_on(
    module: Module, kept: Sequence[Polynomial] = (), relations: GeneratorsLike = None
) -> Representation:
    """The module is known to keep some relations, and is checked for more."""
    family = AllRepresentations(module.algebra, plain_relations(module.algebra, relations), None)
    family._require_relations(module, len(module.algebra.relations))
    return (family._with([*kept, *family._more]) if kept else family)._of_module(module)


def on_cosets(H: Subgroup, K: SageField) -> Representation:
    table, family = H._full_table("the module on the cosets"), all_representations(_algebra_of_group(H.ambient(), K))
    return family._of_letters(permutation_letters(family._algebra, table.lists()))
