"""
Names for the types of Sage, GAP and NumPy, and for the forms of input.

Sage has no annotations, so a checker takes each of its classes for ``Any``; a reader still sees which it is.
"""

from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import Executor
from typing import TYPE_CHECKING, Any, TypeAlias

from sage.groups.free_group import FreeGroup_class
from sage.libs.gap.element import GapElement
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import PlusInfinity
from sage.rings.integer import Integer
from sage.structure.element import Element, Matrix, RingElement, Vector
from sage.structure.parent import Parent
from sage.structure.sage_object import SageObject

if TYPE_CHECKING:  # importing these would slow the start
    from distributed import Client
    from gmpy2 import mpz
    from numpy import ndarray
    from sage.combinat.permutation import Permutation
    from sage.graphs.digraph import DiGraph
    from sage.knots.link import Link
    from sage.matrix.matrix_space import MatrixSpace
    from sage.modules.free_module import FreeModule_generic
    from sage.plot.graphics import Graphics
else:
    Client = mpz = ndarray = Permutation = DiGraph = Link = MatrixSpace = FreeModule_generic = Graphics = object

SageInteger: TypeAlias = Integer | PlusInfinity  # an index, a codimension or a cardinality may be infinite
SageRing: TypeAlias = Parent  # Sage tells rings, fields, algebras and groups by their categories, not by their classes
SageField: TypeAlias = Parent
SageAlgebra: TypeAlias = Parent
SageGroup: TypeAlias = Parent
SageFreeGroup: TypeAlias = FreeGroup_class
SageScalar: TypeAlias = RingElement  # of a field
SageRingElement: TypeAlias = RingElement  # a number or a polynomial, such as q
SageAlgebraElement: TypeAlias = Element
SageGroupElement: TypeAlias = Element
SageMatrix: TypeAlias = Matrix
SageMatrixSpace: TypeAlias = MatrixSpace
SageVector: TypeAlias = Vector
SageVectorSpace: TypeAlias = FreeModule_generic
SagePermutation: TypeAlias = Permutation
SageGraph: TypeAlias = DiGraph
SageLink: TypeAlias = Link
SageGraphics: TypeAlias = Graphics
SageCombinatorialObject: TypeAlias = SageObject  # an automaton, a Dyck word, a binary tree, a poset or the like
GapObject: TypeAlias = GapElement
NumPyArray: TypeAlias = ndarray
BigInteger: TypeAlias = mpz
Member: TypeAlias = SageObject  # of a set: an element, a matrix, or a cell, which is a parent

# What a user may pass. The manual's table of input has the forms.
IntegerLike: TypeAlias = int | Integer
WordLike: TypeAlias = str | int | Sequence[int] | Element | GapElement
ElementLike: TypeAlias = WordLike | Mapping[WordLike, int | RingElement]
ListLike: TypeAlias = Iterable[object] | GapElement
GeneratorsLike: TypeAlias = str | Iterable[ElementLike] | SageObject
AlphabetLike: TypeAlias = str | Sequence[str] | SageObject
PermutationLike: TypeAlias = str | Sequence[int] | Sequence[tuple[int, ...]] | Element
CodeLike: TypeAlias = str | Iterable[str] | Element
GroupLike: TypeAlias = str | SageObject | GapElement  # or an object of SnapPy's
SubgroupLike: TypeAlias = Element | Parent | GapElement  # the first is ours
IdealLike: TypeAlias = Element | Ideal_generic  # likewise
HomomorphismLike: TypeAlias = str | Sequence[object] | Mapping[Any, object] | Element | GapElement
ExecutorLike: TypeAlias = Executor | Client

Unread: TypeAlias = Any  # input inside the reader that finds out, by its attributes, which form it has
PlainData: TypeAlias = Any  # a stored form or a piece of a job: a tree of tuples whose shape depends on the kind
