"""Each engine on one case of ten times the size that the other tables have, with its memory. Each answer is known from elsewhere."""

from measure import agree, duration, in_new_process

PROGRAM = """
from sage.all import *
from sage_ideals import *
{setup}
before, start = peak(), now()
found = {work}
print(now() - start, peak() - before, int(found == {expected}))
"""
# What is done; what comes before the clock; the work; and its answer.
CASES = [
    (
        "folding: a subgroup on 5 million letters",
        "set_random_seed(0); words = [[randint(1, 2) for _ in range(10**6)] for _ in range(5)]",
        "Subgroup(FreeGroup(2), words).rank()",
        "5",
    ),
    (
        "the low-index search: the 163,344,502 subgroups of index 30 in the modular group, with no formula",
        "S = Subgroups('<a, b | a^2, b^3>', index=30)",
        "S._count_by_search()",
        "S.cardinality()",
    ),
    (
        "coset enumeration: the order of S_11 from Coxeter's relations",
        "",
        "group_order(CoxeterMatrix(['A', 10]), 10**7)",
        "factorial(11)",
    ),
    (
        "homology: a cover of degree 100,000 of the surface of genus 2",
        "H = Subgroup.kernel('<a, b, c, d | [a,b][c,d]>', [Zmod(10**5)(k) for k in (1, 7, 300, 41)])",
        "H.betti_number()",
        "200002",
    ),
    (
        "automatic structures: the surface of genus 12",
        "F = FreeGroup(24); G = F / [F([k * (2 * i + j) for i in range(12) for k in (1, -1) for j in (1, 2)])]",
        "AutomaticGroup(G).sphere(20).cardinality()",
        "48 * 47**19",
    ),
    (
        "linear folding: an ideal of codimension 100,000 over GF(3)",
        "A = FreeGroup('a, b').algebra(GF(3))",
        "RightIdeal(A, ['a^100000 - 1', 'b - a'], relations='ab = ba').codimension()",
        "100000",
    ),
    (
        "Gröbner bases: Hecke's algebra of S_30 over Q",
        "s = FreeAlgebra(QQ, 29, 's').gens(); relations = [(x - 2) * (x + 1) for x in s]\n"
        "relations += [x * y * x - y * x * y for x, y in zip(s, s[1:])]\n"
        "relations += [x * y - y * x for i, x in enumerate(s) for y in s[i + 2 :]]",
        "PresentedAlgebra(s[0].parent(), relations).dimension()",
        "factorial(30)",
    ),
    (
        "the MeatAxe: S_32 on triples over GF(3), of dimension 4,960",
        "triples = {each: i for i, each in enumerate(Subsets(range(1, 33), 3))}\n"
        "moves = [{(i, triples[Set(map(x, each))]): 1 for each, i in triples.items()} for x in SymmetricGroup(32).gens()]\n"
        "matrices = [matrix(GF(3), 4960, each, sparse=False) for each in moves]",
        "sum(M.dimension() for M in Representation(FreeGroup(2), matrices).composition_factors())",
        "4960",
    ),
    (
        "resolutions: Ext^30 of the field, over the exterior algebra on four letters modulo 101",
        "B = PresentedAlgebra(GF(101), '<w, x, y, z | ww, xx, yy, zz, wx + xw, wy + yw, wz + zw, xy + yx, xz + zx, yz + zy>')\n"
        "K = Representations(B).simples()[0]",
        "K.ext_dimension(K, 30)",
        "binomial(33, 3)",
    ),
]


def ten_times_the_size(report):
    for name, setup, work, expected in CASES:
        seconds, memory, is_right = in_new_process(PROGRAM.format(setup=setup, work=work, expected=expected))
        agree(name, is_right, 1)
        report.note(name, f"{duration(seconds)}, {memory:,.0f} MB")


BENCHMARKS = [ten_times_the_size]
