"""
Subgroups of free groups, right ideals of their algebras, and indecomposable permutations.

The package implements R. Bacher and C. Reutenauer, *Number of right ideals and
a q-analogue of indecomposable permutations* (arXiv:1511.00426), for any number
of generators. Its public names are those in ``__all__`` and their methods.

EXAMPLES::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: A = F.algebra(GF(3))
    sage: S = RightIdeals(A, codimension=3); S.cardinality()
    283824
    sage: S[100000].cell().subgroup().to_permutation()
    [4, 2, 1, 3]
"""

__version__ = "2.1.0"

try:
    import sage.all as _sage  # noqa: F401  (other parts of Sage fail to import before this one)
except ModuleNotFoundError as _error:
    if _error.name not in ("sage", "sage.all"):
        raise
    raise ImportError(
        "sage_ideals needs Sage. Install it into the Python of your SageMath, or else get Sage's"
        " pip-installable fork with: pip install passagemath-standard-no-symbolics"
    ) from _error

from .algebras.formulas.hua import kac_polynomial, number_of_representations
from .algebras.formulas.ideal_counts import (
    number_of_absolutely_simple_modules,
    number_of_commutative_ideals,
    number_of_maximal_right_ideals,
    number_of_right_ideals,
)
from .algebras.ideals.ideal import RightIdeal
from .algebras.ideals.ideal_sets import RightIdeals
from .algebras.ideals.left_ideals import anti_automorphism
from .algebras.ideals.two_sided import TwoSidedIdeal, two_sided_ideal
from .algebras.presented.presented_algebra import PresentedAlgebra
from .algebras.representations.representation import Representation
from .algebras.representations.representation_sets import Representations
from .algebras.submodules.submodule import RightSubmodule, syzygies
from .algebras.submodules.submodule_sets import RightSubmodules
from .core.presentations.reading import peripheral_words, presented_group, simplification
from .groups.finite.finite_groups import group_order, permutation_group
from .groups.subgroups.hypermap import RootedHypermap
from .groups.subgroups.subgroup import Subgroup, random_subgroup
from .groups.subgroups.subgroup_sets import Subgroups
from .groups.word_problem.automatic_group import AutomaticGroup
from .groups.word_problem.conjugacy import are_conjugate
from .groups.word_problem.trivial_words import is_trivial_word
from .maps.free.fixed_points import expected_fixed_points, expected_fixed_vectors
from .maps.free.morphism import FreeGroupMorphism, braid_automorphisms
from .maps.free.primitivity import critical_extensions, primitivity_rank
from .maps.free.word_orbits import automorphism_between, is_primitive_word, whitehead_minimize
from .maps.homomorphisms.homomorphism_sets import Homomorphisms
from .maps.isomorphisms.comparing import is_isomorphic_group
from .maps.isomorphisms.simple_quotients import simple_quotients
from .paper.congruences.congruence import RightCongruence
from .paper.congruences.congruence_sets import RegularRightCongruences, RightCongruences
from .paper.congruences.orders import dictionary_key, twist, twisted_key
from .paper.congruences.prefix_code import PrefixCode
from .paper.congruences.prefix_codes import PrefixCodes
from .paper.permutations.ferrers import FerrersMatrices
from .paper.permutations.indecomposable import IndecomposablePermutation, IndecomposablePermutations
from .paper.permutations.monoid import indecomposable_factors, inversion_series, shifted_concatenation
from .paper.permutations.rooks import haglund_polynomial, q_rook_number
from .paper.permutations.statistics import (
    hook_diagram,
    hook_statistic,
    hooks,
    left_to_right_maxima,
    reduced_permutation,
    standardization,
    versions,
)
from .support.constructors import show_arguments as _show_arguments
from .support.errors import UndecidedError
from .support.former_names import keep_former_modules as _keep_former_modules
from .support.storage import _restore  # noqa: F401  (stored objects name it here)

_keep_former_modules()

__all__ = [
    "AutomaticGroup",
    "FerrersMatrices",
    "FreeGroupMorphism",
    "Homomorphisms",
    "IndecomposablePermutation",
    "IndecomposablePermutations",
    "PrefixCode",
    "PrefixCodes",
    "PresentedAlgebra",
    "RegularRightCongruences",
    "Representation",
    "Representations",
    "RightCongruence",
    "RightCongruences",
    "RightIdeal",
    "RightIdeals",
    "RightSubmodule",
    "RightSubmodules",
    "RootedHypermap",
    "Subgroup",
    "Subgroups",
    "TwoSidedIdeal",
    "UndecidedError",
    "anti_automorphism",
    "are_conjugate",
    "automorphism_between",
    "braid_automorphisms",
    "critical_extensions",
    "dictionary_key",
    "expected_fixed_points",
    "expected_fixed_vectors",
    "group_order",
    "haglund_polynomial",
    "hook_diagram",
    "hook_statistic",
    "hooks",
    "indecomposable_factors",
    "inversion_series",
    "is_isomorphic_group",
    "is_primitive_word",
    "is_trivial_word",
    "kac_polynomial",
    "left_to_right_maxima",
    "number_of_absolutely_simple_modules",
    "number_of_commutative_ideals",
    "number_of_maximal_right_ideals",
    "number_of_representations",
    "number_of_right_ideals",
    "peripheral_words",
    "permutation_group",
    "presented_group",
    "primitivity_rank",
    "q_rook_number",
    "random_subgroup",
    "reduced_permutation",
    "shifted_concatenation",
    "simple_quotients",
    "simplification",
    "standardization",
    "syzygies",
    "twist",
    "twisted_key",
    "two_sided_ideal",
    "versions",
    "whitehead_minimize",
]

for _public in map(globals().get, __all__):
    if isinstance(_public, type) and not issubclass(_public, Exception):
        _show_arguments(_public)
