"""Two-sided Groebner bases, against Singular's Letterplace, GBNP and Macaulay2."""

import re
import shutil
import subprocess

from measure import agree, cpu_time, duration, in_new_process
from sage.features.singular import Singular

from .relations import E6_EDGES, FULL_SIZE, GRADED, fomin_kirillov, hecke, random_graded, truncated_sl3, wang

PRIME = 2**31 - 1
# Degrees at which Singular takes 1 to 60 s over the rationals.
RATIONAL = dict(zip(GRADED, (11, 12, 11, 24, 13, 14, 9, 15, 11, 7)))
CHAIN = ["ab", "bc", "cd", "de", "ef", "fg", "gh"]
UNGRADED = {
    "Coxeter's relations of E6": hecke("abcdef", E6_EDGES),
    "Coxeter's relations of E7": hecke("abcdefg", [*E6_EDGES, "fg"]),
    "the Hecke algebra of S_9, q = 2": hecke("abcdefgh", CHAIN, 2),
    "the Hecke algebra of D_6, q = 2": hecke("abcdef", [*CHAIN[:4], "df"], 2),
    "U(sl_3) with fifth powers zero": truncated_sl3(5),
    "Wang's algebra, n = 5": wang(5),
}
OURS = """
from sage.all import GF, QQ, FreeAlgebra
from sage_ideals import PresentedAlgebra
(names, relations), p, degree, question = given
K = GF(p) if p else QQ
len(PresentedAlgebra(K, "<x, y | yx = 2xy>").groebner_basis())
A = FreeAlgebra(K, len(names), names[::-1])
before, start = peak(), now()
B = PresentedAlgebra(A, relations, limit=10**11)
if question == "series":
    answer, leads = int(B.hilbert_series()(1)), []
elif question == "partial":
    answer, leads = len(B.partial_groebner_basis(degree)), []
else:
    answer = len(leads := B.groebner_basis(degree, proof=question != "unproved")._leads)
print(now() - start, answer, max(map(len, leads), default=0), peak() - before)
"""


def ours(presentation, p, degree, question="size"):
    """Return the time, the answer, the longest leading word and the memory. A new process has kept nothing."""
    return in_new_process(OURS, (presentation, p, degree, question))


def peer(command, script, seconds=None):
    """Return the time beyond that of starting, which the script prints with the size of the basis."""
    done = subprocess.run(command, input=script, text=True, capture_output=True, check=True, timeout=seconds)
    milliseconds, size = re.findall(r"RESULT (\d+) (\d+)", done.stdout)[-1]
    return max(1, int(milliseconds)) / 1000, int(size)


def singular(presentation, p, degree):
    names, relations = presentation
    script = f"""LIB "freealgebra.so"; system("--ticks-per-sec", 1000); ring r = {p}, ({",".join(names)}), Dp;
        def R = freeAlgebra(r, {degree}); setring R; option(redSB); option(redTail); ideal I = {",".join(relations)};
        int began = timer; ideal G = twostd(I); "RESULT", timer - began, size(G); quit;"""
    return peer([Singular().absolute_filename(), "-q", "-t", "--no-rc"], script)


def macaulay2(presentation, p, degree, seconds):
    names, relations = presentation
    script = f"""needsPackage "AssociativeAlgebras"; R = (ZZ/{p})<|{",".join(names)}|>; I = ideal({",".join(relations)});
        began = cpuTime(); G = NCGB(I, {degree}, Strategy => "F4");
        print("RESULT " | toString floor(1000 * (cpuTime() - began)) | " " | toString numcols G); exit 0"""
    return peer(["M2", "--script", "/dev/stdin"], script, seconds)


def gbnp(presentation, p, degree):
    """It takes the first letter as the least."""
    from sage.all import GF, QQ, FreeAlgebra, libgap

    from sage_ideals import PresentedAlgebra

    names, relations = presentation
    libgap.LoadPackage("gbnp", False)
    polynomials = PresentedAlgebra(FreeAlgebra(GF(p) if p else QQ, len(names), names[::-1]), relations)._rewriting.added
    given = libgap([[[[x // 2 + 1 for x in word] for word in f], list(f.values())] for f in polynomials])
    began = cpu_time()
    basis = libgap.SGrobner(given) if degree is None else libgap.SGrobnerTrunc(given, degree, [1] * len(names))
    return cpu_time() - began, len(basis)


def against_singular(report, cases, p, each_target=None):
    ratios = []
    for name, (presentation, degree) in cases.items():
        seconds, size, longest, _ = ours(presentation, p, degree)
        # Singular needs a bound. The least that holds the basis spares it the overlaps that prove the basis complete.
        theirs, expected = singular(presentation, p, degree or int(longest) + 2)
        agree(name, size, expected)
        work = f"{name}{f' to degree {degree}' if degree else ''}, {'modulo 2^31 - 1' if p else 'over Q'}"
        ratios.append(report.faster(work, seconds, "Singular", theirs, each_target))
    return ratios


def graded_modulo_a_prime(report):
    report.mean("the ten named algebras modulo a prime", "Singular", against_singular(report, GRADED, PRIME, 5), 60)


def drawn_modulo_a_prime(report):
    cases = {f"random relations with seed {seed}": random_graded(seed) for seed in range(10)}
    report.mean("the ten drawn algebras modulo a prime", "Singular", against_singular(report, cases, PRIME), 60)


def graded_over_the_rationals(report):
    cases = {name: (presentation, RATIONAL[name]) for name, (presentation, _) in GRADED.items()}
    report.mean("the ten named algebras over Q", "Singular", against_singular(report, cases, 0), 15)


def without_a_grading(report):
    cases = {name: (presentation, None) for name, presentation in UNGRADED.items()}
    report.mean("six algebras without a grading", "Singular", against_singular(report, cases, 0), 10)


def other_groebner_peers(report):
    for name in ("braid3", "lp1", "Serre's relations of HA1", "a Sklyanin algebra", "Fomin and Kirillov's E_5"):
        presentation, degree = GRADED[name]
        if shutil.which("M2"):  # Debian has it; without it, these rows are left out
            seconds, size, _, _ = ours(presentation, 32003, degree)
            theirs, expected = macaulay2(presentation, 32003, degree, 600)
            agree(name, size, expected)
            report.faster(f"{name} to degree {degree}, modulo 32003", seconds, "Macaulay2's F4", theirs)
    for name, presentation, degree in (
        ("braid3 to degree 8", GRADED["braid3"][0], 8),
        ("Coxeter's relations of E6", UNGRADED["Coxeter's relations of E6"], None),
        ("Wang's algebra, n = 4", wang(4), None),
    ):
        seconds, size, _, _ = ours(presentation, 0, degree)
        theirs, expected = gbnp(presentation, 0, degree)
        agree(name, size, expected)
        report.faster(f"{name}, over Q", seconds, "GBNP", theirs)


def fomin_and_kirillov(report):
    seconds, dimension, _, memory = ours(fomin_kirillov(5), 0, None, "series")
    agree("E_5", dimension, 8_294_400)
    report.at_most("the Hilbert series of E_5 over Q: time", seconds, 5, " s")
    report.at_most("the same: memory", memory, 500, " MB")
    seconds, _, _, memory = ours(fomin_kirillov(6), PRIME, 11)
    report.at_most(f"E_6 to degree 11 modulo a prime, in {duration(seconds)}: memory", memory, 8000, " MB")


def at_full_size(report):
    """The times of f4ncgb are those that its authors publish, on their machine. It proves nothing over Q, and we need not."""
    for name, (presentation, degree, question, size, published) in FULL_SIZE.items():
        seconds, found, _, memory = ours(presentation, 0, degree, question)
        agree(name, found, size)
        how = ", with proof=False" * (question == "unproved")
        report.at_most(
            f"{name} to degree {degree} over Q{how}, against half of f4ncgb's {published} s",
            seconds,
            published / 2,
            " s",
        )
        report.at_most("the same: memory", memory, 2000, " MB")


BENCHMARKS = [
    graded_modulo_a_prime,
    drawn_modulo_a_prime,
    graded_over_the_rationals,
    without_a_grading,
    other_groebner_peers,
    fomin_and_kirillov,
    at_full_size,
]
