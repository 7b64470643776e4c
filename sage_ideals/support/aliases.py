"""Names for the types of Sage, GAP and NumPy, which have no annotations, and for the forms of input."""

from typing import Any, TypeAlias

SageInteger: TypeAlias = Any  # or Infinity, for an index, a codimension or a cardinality
SageRing: TypeAlias = Any
SageField: TypeAlias = Any
SageScalar: TypeAlias = Any  # an element of a field
SageRingElement: TypeAlias = Any  # a number or a polynomial, such as q
SageMatrix: TypeAlias = Any
SageMatrixSpace: TypeAlias = Any
SageVector: TypeAlias = Any
SageVectorSpace: TypeAlias = Any
SageFreeGroup: TypeAlias = Any
SageGroup: TypeAlias = Any
SageGroupElement: TypeAlias = Any
SageAlgebra: TypeAlias = Any
SageAlgebraElement: TypeAlias = Any
SagePermutation: TypeAlias = Any
SageGraph: TypeAlias = Any
SageGraphics: TypeAlias = Any
SageCombinatorialObject: TypeAlias = Any  # an automaton, a Dyck word, a binary tree, a poset or the like
GapObject: TypeAlias = Any
NumPyArray: TypeAlias = Any
BigInteger: TypeAlias = Any  # gmpy2's or Sage's

# What a user may pass. The reader of each says which forms it takes.
IntegerLike: TypeAlias = Any
ListLike: TypeAlias = Any
WordLike: TypeAlias = Any
AlphabetLike: TypeAlias = Any
PermutationLike: TypeAlias = Any
ElementLike: TypeAlias = Any
MatrixLike: TypeAlias = Any
GeneratorsLike: TypeAlias = Any
GroupLike: TypeAlias = Any
SubgroupLike: TypeAlias = Any
IdealLike: TypeAlias = Any
CodeLike: TypeAlias = Any
HomomorphismLike: TypeAlias = Any
ExecutorLike: TypeAlias = Any

Member: TypeAlias = Any  # an element of a set, whose class depends on the set
PlainData: TypeAlias = Any  # what a stored form or a piece of a job is made of
