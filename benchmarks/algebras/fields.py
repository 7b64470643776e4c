"""Large modules against GAP's MeatAxe, and the same work over one field and another."""

from functools import partial

from cases import fresh
from measure import agree, duration, in_new_process, timed
from sage.all import (
    GF,
    QQ,
    CyclotomicField,
    FreeAlgebra,
    MathieuGroup,
    SymmetricGroup,
    libgap,
    matrix,
    primes,
    random_matrix,
)

from sage_ideals import PresentedAlgebra, Representation, Representations
from sage_ideals.core.linear.sage_matrices import compiled, for_sage

from . import quantum
from .groebner import PRIME, ours, singular
from .relations import GRADED, fomin_kirillov
from .resolutions import cohomology, permutations, preprojective
from .resolutions import ours as on_quiver


def on_subsets(G, k):
    return libgap.Action(libgap(G), libgap.Combinations(list(G.domain()), k), libgap.OnSets)


def permutation_matrices(action, K):
    n = int(action.NrMovedPoints())
    rows = (x.ListPerm(n).sage() for x in action.GeneratorsOfGroup())
    return [matrix(K, n, {(i, j - 1): 1 for i, j in enumerate(row)}, sparse=False) for row in rows]


def large_modules(report):
    ratios, costs = [], []
    for name, G, k, q in (
        ("S_16 on triples", SymmetricGroup(16), 3, 2),
        ("M24 on triples", MathieuGroup(24), 3, 2),
        ("S_14 on sets of four", SymmetricGroup(14), 4, 3),
        ("M24 on triples", MathieuGroup(24), 3, 3),
        ("M12 on sets of five", MathieuGroup(12), 5, 4),
        ("M23 on triples", MathieuGroup(23), 3, 4),
        ("M22 on triples", MathieuGroup(22), 3, 7),
        ("S_18 on sets of four", SymmetricGroup(18), 4, 2),
    ):
        K, action = GF(q), on_subsets(G, k)
        matrices = permutation_matrices(action, K)
        A = fresh(f"<{', '.join('abc'[: len(matrices)])} | >").algebra(K)  # GAP is given no relators either
        mine, found = timed(lambda A=A, matrices=matrices: Representation(A, matrices).composition_factors(), 1)
        module = libgap.PermutationGModule(action, libgap.GF(q))
        theirs, expected = timed(lambda module=module: libgap.eval("MTX.CompositionFactors")(module), 1)
        work = f"factors of {name} over GF({q}), of dimension {matrices[0].nrows():,}"
        agree(work, [M.dimension() for M in found], sorted(int(each["dimension"]) for each in expected))
        ratios.append(report.faster(work, mine, "MeatAxe", theirs))
        making, M = timed(lambda A=A, matrices=matrices: Representation(A, matrices))
        costs.append(making / timed(M.is_simple)[0])
    report.mean("factors of large modules", "MeatAxe", ratios, 10)
    report.at_most("making one of them, at most, against its is_simple()", max(costs), 1, " times")
    seconds, memory = in_new_process("""
from sage.all import *
from sage_ideals import Subgroup
G = MathieuGroup(24)
H = Subgroup(G, G.stabilizer([1, 2, 3, 4], "OnSets"))
start = now()
assert sum(M.dimension() for M in H.representation(GF(2)).composition_factors()) == 10626
print(now() - start, peak())
""")
    report.at_most("factors of M24 on its 10,626 sets of four over GF(2)", seconds, 60, " s")
    report.at_most("the same: all the memory", memory, 1000, " MB")


def matrix_products(report):
    for q, peer in (
        (2, "M4RI"),
        (4, "M4RIE"),
        (256, "M4RIE"),
        (3, "FFLAS"),
        (7, "FFLAS"),
        (101, "FFLAS"),
        (32003, "FFLAS"),
    ):
        A = random_matrix(GF(q), 2000)
        (mine, found), (theirs, expected) = timed(lambda a=compiled(A): a * a), timed(lambda A=A: A * A)  # noqa: B008
        agree("a product", for_sage(found.in_rows([7])), expected[7:8])
        report.faster(f"a product of matrices of size 2,000 over GF({q})", mine, peer, theirs, 0.5)


def other_fields(report):
    for order, number, p in ((32, 49, 2), (81, 7, 3)):
        G = permutations(order, number)
        (prime, expected), (square, found) = (timed(lambda q=q, G=G: cohomology(G, q, 12), 1) for q in (p, p * p))
        agree("cohomology", found, expected)
        report.at_most(
            f"the cohomology of group ({order}, {number}) over GF({p * p}), against GF({p})",
            square / prime,
            3,
            " times",
        )
    names, relations = fomin_kirillov(4)

    def fifth_ext():
        M = Representations(PresentedAlgebra(GF(101), f"<{', '.join(names)} | {', '.join(relations)}>")).simples()[0]
        return M.ext_dimension(M, 5)

    seconds, found = timed(fifth_ext, 1)
    report.at_most(f"Ext^5 = {found} for the trivial module of E_4 modulo 101", 1000 * seconds, 550, " ms")
    for name in ("braid3", "lp1", "a Sklyanin algebra", "Fomin and Kirillov's E_5"):
        (narrow, expected, *_), (wide, found, *_) = (
            ours(GRADED[name][0], p, GRADED[name][1]) for p in (PRIME, 2**61 - 1)
        )
        agree(name, found, expected)
        report.at_most(f"{name} modulo 2^61 - 1, in {duration(wide)}, against 2^31 - 1", wide / narrow, 3, " times")


def quantum_modules(report):
    for name, (K, text, dimensions) in quantum.SIMPLE_MODULES.items():
        seconds, found = timed(lambda K=K, text=text: Representations(PresentedAlgebra(K, text)).simples(), 1)
        agree(name, [M.dimension() for M in found], dimensions)
        report.note(f"the simple modules of {name}", duration(seconds))
    prime, exact = (
        timed(lambda K=K: on_quiver(K, *preprojective(4)).auslander_reiten_quiver(), 1)[0] for K in (GF(32003), QQ)
    )
    report.at_most(
        "the Auslander-Reiten quiver of the preprojective A_4 over Q, against a prime", exact / prime, 5, " times"
    )


def roots_and_parameters(report):
    for n in (4, 5, 6):
        fields = GF(next(p for p in primes(2**30, 2**31) if p % n == 1)), CyclotomicField(n)
        (prime, expected), (exact, found) = (
            timed(lambda B: B.dimension(), 1, fresh=lambda K=K, n=n: PresentedAlgebra(*quantum.nilpotent_part(K, n)))
            for K in fields
        )
        agree("a dimension", found, expected)
        report.at_most(
            f"Serre's relations of A_3 at a root of order {n}, in {duration(exact)}, against a prime",
            exact / prime,
            15,
            " times",
        )
    ratios = []
    for name, (parameters, letters, relations, degree) in quantum.WITH_PARAMETERS.items():
        free = FreeAlgebra(QQ[tuple(parameters)].fraction_field(), len(letters), list(letters[::-1]))
        B, made = (
            PresentedAlgebra(free, relations, limit=10**12),
            partial(PresentedAlgebra, free, relations, limit=10**11),
        )
        guess, series = timed(lambda B=B, degree=degree: B.hilbert_series(degree + 1, proof=False), 1)
        mine, size = timed(lambda B=B, degree=degree: len(B.groebner_basis(degree)), 1)
        theirs, expected = singular((letters, relations), f"(0, {', '.join(parameters)})", degree)
        agree(name, (size, series), (expected, B.hilbert_series(degree + 1)))
        ratios.append(report.faster(f"{name} to degree {degree}", mine, "Singular", theirs, 1))
        proved, _ = timed(lambda B, degree=degree: B.hilbert_series(degree + 1), 1, fresh=made)
        report.note("its series, proved; and with proof=False", f"{duration(proved)}; {duration(guess)}")
    report.mean("six algebras with parameters", "Singular", ratios, 5)


BENCHMARKS = [large_modules, matrix_products, other_fields, quantum_modules, roots_and_parameters]
