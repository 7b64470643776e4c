"""Just below each limit, under a cap of 4 GB, a call answers or is still at work, and then an alarm stops it."""

import pytest
from helpers import run_python

from sage_ideals.support import limits

PROGRAM = """
import psutil, resource, sys
from sage.all import *
from sage_ideals import *
F = FreeGroup("a,b"); a, b = F.gens(); A = F.algebra(GF(3)); AQ = F.algebra(QQ)
KNOT, MODULAR = "<a,b | aBAbaBabAB>", "<a,b | a^2, b^3>"
def word(n):
    return [choice([1, 2]) for _ in range(n)]
def cyclic(G, n):
    return Subgroup.kernel(G, [Zmod(n)(1)] * 2)
def congruence_cover(p):
    K = GF(p)
    return Subgroup.from_preimage(KNOT, [matrix(K, [[1, 1], [0, 1]]), matrix(K, [[1, 0], [K.zeta(6), 1]])], span([[0, 1]], K))
set_random_seed(0)
cap = psutil.Process().memory_info().vms + 4 * 2**30
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
resource.setrlimit(resource.RLIMIT_CPU, (50, 50))
try:
    alarm(20)
    {call}
    cancel_alarm()
except (AlarmInterrupt, {allowed}):
    pass
print(Subgroups(F, 4).cardinality())
"""

# These need over 4 GB, and must say so.
TOO_LARGE = HOOKS, ARRAY, COUNT = (
    "hooks(list(range(10**4, 0, -1)))",
    "Subgroups(F, 12).tables(0, 2**33 // 48)",
    "Subgroups(F, 16000).cardinality()",
)
JUST_BELOW = {
    "LISTED": ["Subgroups(F, 11)[:5 * 10**7]", HOOKS],
    "ARRAY_BYTES": [ARRAY],
    "TABLE_ENTRIES": ["Subgroups(F, 25 * 10**6).random_element()", "RightIdeals(A, 5000).random_element()"],
    "COUNTING_BITS": [
        COUNT,
        "Subgroups(F, 10000).cardinality()",
        "RightIdeals(F.algebra(GF(2)), 1600).cardinality()",
        "IndecomposablePermutations(290).inversion_polynomial()",
    ],
    "LETTERS": ["Subgroup(F, 'a^9999999').rank()", "Subgroup(F, 'ab' * 4999999).rank()"],
    "FOLDED": ["RightIdeal(A, 'a^1999000 - 1').rank()", "RightIdeal(AQ, 'a^1999000 - 1').rank()"],
    "NESTING": ["Subgroup(F, '(' * 999 + 'ab' + ')' * 999)"],
    "EXPANSION_WORK": ["RightIdeal(A, '(a + b)' * 18).rank()"],
    "DIGITS": ["RightIdeal(AQ, 'a - ' + '9' * 10**6).rank()"],
    "PRODUCT_STATES": ["Subgroups(F, 3162).random_element() & Subgroups(F, 3162).random_element()"],
    "COSETS": ["cyclic(F, 5 * 10**6)", "Subgroup.kernel(F, SL(2, 167).gens())"],
    "VECTORS": ["Subgroup.from_preimage(F, SL(2, 313).gens(), SL(2, 313).subgroup(SL(2, 313).gens()[:1]))"],
    "SEARCHED_INDEX": ["Subgroups('<a,b | [a,b], a^1023>', 1023).list()", "sum(1 for H in Subgroups(KNOT, 1023))"],
    "SEARCHED_LETTERS": [
        "Subgroups(F / [F(word(10**5))], 6).cardinality()",
        "RightIdeals(A, 2, relations='a^99999 - 1').cardinality()",
    ],
    "FOLLOWED": ["Subgroups(F, 100, avoiding=[F(word(49000))]).cardinality()"],
    "TARGET_ORDER": ["Homomorphisms(KNOT, PSL(2, 839)).epimorphisms().kernels().cardinality()"],
    "CHAIN_ENTRIES": ["Homomorphisms(MODULAR, DihedralGroup(7000)).cardinality()"],
    "NORMAL_INDEX": ["Subgroups(KNOT, 10**5).normal_subgroups().cardinality()"],
    "NORMAL_ENTRIES": ["Subgroups(F, max_index=2000).normal_subgroups().cardinality()"],
    "DENSE_CORE": ["congruence_cover(60013).betti_number()"],
    "CYCLIC_FACTORS": ["cyclic(F, 1999).homology()"],
    "FACTORED_DIGITS": ["cyclic(KNOT, 379).abelian_invariants()"],
    "PARABOLICS": [
        "Subgroups(CoxeterMatrix([[1 if i == j else -1 if i // 2 == j // 2 else 2 for j in range(18)] for i in range(18)]), 2, torsion_free=True).list()"
    ],
    "SURFACE_INDEX": [
        "Subgroups('<a,b,c,d | [a,b][c,d]>', 60).cardinality()",
        "Subgroups(F, 60, cycle_types={a: '2^30', b: '3^20', a * b: '5^10 10'}).cardinality()",
    ],
    "SAMPLE_TRIES": ["Subgroups(F, 23, cycle_types={a: '2^8', b: '4^4 2^2', a * b: [23]}).random_element()"],
    "FRINGE": ["Subgroup(F, 'aabAbbaBBAbabAABab').fringe()"],
    "WALK_STEPS": ["expected_fixed_points('aabAbbaBBAbabAABabbbaBAbaa')"],
    "WALKED_LETTERS": ["expected_fixed_points(a**2000)", "primitivity_rank(a**1999 * b**1)"],
    "WALKED_LINEARLY": ["expected_fixed_vectors(a**16, 2)", "critical_extensions(a**16, GF(2))"],
    "PAIRS": ["Subgroup(F, [F(word(92000))]).is_malnormal()"],
    "LINES": ["RightIdeals(F.algebra(GF(2)), 20).random_element().isomorphism_representative()"],
    "PENCIL": ["cyclic(F, 1250).ideal(GF(101)).twisted_alexander_polynomial(KNOT)"],
    "ANNIHILATOR": ["RightIdeals(A, 100).random_element().largest_two_sided_ideal()"],
    "AUTOMATIC_LETTERS": ["AutomaticGroup(FreeGroup(499) / [[1, 1]]).ngens()"],
    "ALGEBRA_LETTERS": ["PresentedAlgebra(FreeAlgebra(QQ, 10**4, 'x'), 'x1*x0 = x0*x1').hilbert_series(3)"],
    "DEGREE": ["PresentedAlgebra(QQ, '<x | x^1000>', [10**6]).groebner_basis()"],
    "MODULE_ENTRIES": ["Subgroups(F, 22000).random_element().representation(GF(2)).is_simple()"],
    "DENSE_TERM": ["Representations(AbelianGroup([2] * 7).algebra(GF(2))).simples()[0].projective_resolution(5)"],
    "SPARSE_TERM": [
        "Representations(PresentedAlgebra(GF(2), '<x, y | xx, xy, yx, yy>')).simples()[0].projective_resolution(18)"
    ],
    "SURFACE_DIMENSION": ["number_of_right_ideals(45, 2, group='<a, b, c, d | abABcdCD>')"],
    "MINORS": ["cyclic(F, 99).ideal(GF(2)).twisted_alexander_polynomial('abAB', [(1, 0), (0, 1)])"],
    "GROWTH_STATES": ["AutomaticGroup('<a,b | aabbaaBaB, aabbAbAbb>').growth_series()"],
    "PASSPORTS": ["Subgroups(F, 15).passports()"],
    "SPELLED_ALGEBRA": ["RightIdeal(MatrixSpace(GF(2), 44), []).codimension()"],
    "MODULE_SUMS": ["Representations(FreeAlgebra(GF(2), 2, 'x,y'), 5).first()"],
    "EXTENSIONS": [
        "Representations(FreeAlgebra(GF(179), 4, 'x'), 2, [f'x{i}*x{j}' for i in range(4) for j in range(4)]).list()"
    ],
    "MODULE_TYPES": ["number_of_representations(35, 2)"],
    "FORMULA_STEPS": [
        "number_of_right_ideals(84, 7, group=MODULAR)",
        "number_of_right_ideals(21, group=MODULAR, residue=1)",
    ],
    "VARIABLES": ["RightIdeals(A, 38).cells()[0].generic_point()"],
    "DRAWN": ["IndecomposablePermutations(200).random_element().plot()"],
    "DRAWN_STATES": ["Subgroups(F, 2000).random_element().plot()"],
    "LABELLED": ["Subgroups(F, 99).random_element().plot()", "Subgroups(F, 99).random_element().to_hypermap().plot()"],
}


def test_every_limit_has_a_call():
    assert set(JUST_BELOW) == {name for name in vars(limits) if name.isupper()}


@pytest.mark.long
@pytest.mark.parametrize("call", [pytest.param(call, id=name) for name, calls in JUST_BELOW.items() for call in calls])
def test_a_call_just_below_a_limit(call):
    assert run_python(PROGRAM.format(call=call, allowed="MemoryError" * (call in TOO_LARGE))).endswith("71\n")
