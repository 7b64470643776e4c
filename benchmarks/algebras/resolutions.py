"""Resolutions, Cartan matrices and translates against QPA, and the cohomology of groups against HAP."""

from itertools import combinations

from cases import load_gap_package
from measure import agree, duration, in_new_process, timed
from sage.all import GF, QQ, AlternatingGroup, DiGraph, MathieuGroup, PermutationGroup, libgap

from sage_ideals import PresentedAlgebra, Representations

from .relations import fomin_kirillov


def preprojective(n):
    arrows = [(i, i + 1, f"a{i}") for i in range(1, n)] + [(i + 1, i, f"b{i}") for i in range(1, n)]
    sums = ([f"a{i}*b{i}"] * (i < n) + [f"b{i - 1}*a{i - 1}"] * (i > 1) for i in range(1, n + 1))
    return arrows, ["+".join(each) for each in sums]


def beilinson(n):
    arrows = [(i, i + 1, f"x{i}y{k}") for i in range(1, n + 1) for k in range(n + 1)]
    pairs = [(i, k, l) for i in range(1, n) for k, l in combinations(range(n + 1), 2)]
    return arrows, [f"x{i}y{k}*x{i + 1}y{l}-x{i}y{l}*x{i + 1}y{k}" for i, k, l in pairs]


def grid(n):
    """The incidence algebra of the product of two chains."""
    places = [(i, j) for i in range(n) for j in range(n)]
    arrows = [(n * i + j + 1, n * i + j + 2, f"r{i}c{j}") for i, j in places if j < n - 1]
    arrows += [(n * i + j + 1, n * i + n + j + 1, f"d{i}c{j}") for i, j in places if i < n - 1]
    return arrows, [f"r{i}c{j}*d{i}c{j + 1}-d{i}c{j}*r{i + 1}c{j}" for i, j in places if max(i, j) < n - 1]


def local(names, relations):
    return [(1, 1, x) for x in names], relations


def exterior(n):
    names = "xyzw"[:n]
    return local(names, [f"{x}*{x}" for x in names] + [f"{x}*{y}+{y}*{x}" for x, y in combinations(names, 2)])


def ours(K, arrows, relations):
    return PresentedAlgebra(DiGraph(arrows, loops=True, multiedges=True).path_semigroup().algebra(K), relations)


def in_qpa(K, arrows, relations):
    vertices = max(max(each[:2]) for each in arrows)
    paths = libgap.PathAlgebra(libgap(K), libgap.Quiver(vertices, list(map(list, arrows))))
    letters = dict(zip((each[2] for each in arrows), list(paths.GeneratorsOfAlgebra())[vertices:]))

    def element(text):
        terms = (term for term in text.replace("-", "+-").split("+") if term)
        words = ((term[0] == "-", libgap.Product([letters[x] for x in term.lstrip("-").split("*")])) for term in terms)
        return libgap.Sum([-word if is_negative else word for is_negative, word in words])

    return paths / libgap(list(map(element, relations))) if relations else paths


def qpas_resolution(A, length):
    """Return the dimensions of the terms, for the first simple module."""
    module, sizes = A.SimpleModules()[0], []
    for i in range(length + 1):
        cover = module.ProjectiveCover()
        sizes.append(int(cover.Source().Dimension()))
        module = cover.KernelInclusion().Source() if i < length else None
    return sizes


def our_resolution(B, length):
    """Like QPA, make each term as a module, and each map as a matrix."""
    resolution = Representations(B).simples()[0].projective_resolution(length)
    maps = [resolution.differential(i) for i in range(length + 1)]
    return [term.dimension() for term, each in zip(resolution, maps) if each.nrows() == term.dimension()]


def warmed():
    load_gap_package("qpa")
    our_resolution(ours(GF(5), *preprojective(2)), 1)
    qpas_resolution(in_qpa(GF(5), *preprojective(2)), 1)


def resolutions_of_quivers(report):
    warmed()
    ratios = []
    for name, K, given, length in (
        ("Fomin and Kirillov's E_3", GF(7), local(*fomin_kirillov(3)), 7),
        ("the exterior algebra on 3 letters", GF(3), exterior(3), 5),
        ("the exterior algebra on 4 letters", QQ, exterior(4), 3),
        ("Beilinson's algebra of P^3", GF(2), beilinson(3), 3),
        ("a quantum complete intersection", GF(5), local("xy", ["x*x*x*x", "y*y*y*y", "x*y+y*x"]), 6),
    ):
        mine, found = timed(lambda K=K, given=given, length=length: our_resolution(ours(K, *given), length), 1)
        theirs, expected = timed(lambda K=K, given=given, length=length: qpas_resolution(in_qpa(K, *given), length), 1)
        agree(name, found, expected)
        ratios.append(report.faster(f"{name}: terms and maps to length {length}", mine, "QPA", theirs))
    report.mean("resolutions, with their terms and maps", "QPA", ratios, 50)


def our_translates(B):
    translates = [list(M.AR_translate().dimension_vector()) for M in Representations(B).simples()]
    return list(map(list, B.cartan_invariants_matrix())), translates


def qpas_translates(A):
    return A.CartanMatrix().sage(), [M.DTr().DimensionVector().sage() for M in A.SimpleModules()]


def cartan_matrices_and_translates(report):
    warmed()
    ratios = []
    for name, K, given in (
        ("the preprojective algebra of A_7", GF(3), preprojective(7)),
        ("the preprojective algebra of A_6", QQ, preprojective(6)),
        ("the commuting grid of 4 by 4", GF(2), grid(4)),
        ("the exterior algebra on 4 letters", QQ, exterior(4)),
        ("a quantum complete intersection", GF(7), local("xy", ["*".join("x" * 6), "*".join("y" * 6), "x*y+y*x"])),
    ):
        mine, found = timed(lambda K=K, given=given: our_translates(ours(K, *given)), 1)
        theirs, expected = timed(lambda K=K, given=given: qpas_translates(in_qpa(K, *given)), 1)
        agree(name, found, expected)
        ratios.append(report.faster(f"{name}: Cartan matrix, translates of the simples", mine, "QPA", theirs))
    report.mean("Cartan matrices with translates", "QPA", ratios, 50)


def permutations(order, number):
    return PermutationGroup(gap_group=libgap.SmallGroup(order, number).IsomorphismPermGroup().Image())


def cohomology(G, p, length):
    return [
        each[0] for each in Representations(G.algebra(GF(p))).simples()[0].projective_resolution(length).betti_numbers()
    ]


def cohomology_of_groups(report):
    load_gap_package("hap")
    cohomology(permutations(16, 3), 2, 2)
    ratios = []
    for order, number, p, length in (
        (32, 49, 2, 12),
        (32, 27, 2, 12),
        (64, 138, 2, 10),
        (81, 7, 3, 12),
        (125, 3, 5, 10),
        (128, 928, 2, 8),
    ):
        G = permutations(order, number)
        mine, found = timed(lambda G=G, p=p, length=length: cohomology(G, p, length), 1)
        group = libgap.SmallGroup(order, number)
        theirs, R = timed(lambda group=group, length=length: group.ResolutionPrimePowerGroup(length), 1)
        agree("cohomology", found, [int(R.Dimension()(i)) for i in range(length + 1)])
        ratios.append(
            report.faster(f"the cohomology of group ({order}, {number}) to degree {length}", mine, "HAP", theirs)
        )
    report.mean("the cohomology of p-groups", "HAP", ratios, 3)
    seconds, memory = in_new_process("""
from sage.all import *
from sage_ideals import Representations
G = PermutationGroup(gap_group=libgap.SmallGroup(64, 138).IsomorphismPermGroup().Image())
start = now()
Representations(G.algebra(GF(2))).simples()[0].projective_resolution(12)
print(now() - start, peak())
""")
    report.at_most(f"group (64, 138) to degree 12, in {duration(seconds)}: all the memory", memory, 1000, " MB")


def cohomology_rings(report):
    """Each side finds the products with the generators, and the generators. We find the relations too."""
    load_gap_package("hap")
    ratios = []
    for order, number, degree in ((32, 7, 10), (32, 27, 8), (32, 49, 8), (64, 32, 8), (64, 138, 6)):
        G, group = permutations(order, number), libgap.SmallGroup(order, number)
        mine, H = timed(
            lambda G=G, degree=degree: Representations(G.algebra(GF(2))).simples()[0].ext_algebra(degree), 1
        )
        theirs, expected = timed(
            lambda group=group, degree=degree: group.ModPCohomologyRing(degree).ModPRingGenerators(), 1
        )
        agree("a cohomology ring", H.ngens(), len(expected) - 1)
        ratios.append(
            report.faster(f"the cohomology ring of group ({order}, {number}) to degree {degree}", mine, "HAP", theirs)
        )
    report.mean("cohomology rings", "HAP", ratios, 5)


def large_groups(report):
    for name, G, p, determinant, most in (
        ("A_7", AlternatingGroup(7), 2, 32, 2),
        ("M11", MathieuGroup(11), 2, 32, 10),
        ("M11", MathieuGroup(11), 3, 27, 10),
        ("M12", MathieuGroup(12), 3, 243, 120),
    ):
        seconds, C = timed(lambda G=G, p=p: PresentedAlgebra(G.algebra(GF(p))).cartan_invariants_matrix(), 1)
        agree(name, C.det(), determinant)
        report.at_most(f"the projective modules and the Cartan matrix of {name} modulo {p}", seconds, most, " s")


BENCHMARKS = [
    resolutions_of_quivers,
    cartan_matrices_and_translates,
    cohomology_of_groups,
    cohomology_rings,
    large_groups,
]
