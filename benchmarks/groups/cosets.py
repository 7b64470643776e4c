"""Coset enumeration, against the program ACE at the best of its four strategies for each case."""

import re
import subprocess
from functools import cache, partial
from pathlib import Path
from random import Random
from string import ascii_lowercase

from cases import fresh
from measure import agree, duration, in_new_process, timed
from sage.all import GF, SL, CoxeterMatrix, FreeGroup, Zmod, libgap

from sage_ideals import Subgroup, presented_group

STRATEGIES = ["default", "hlt", "felsch:1", "hard"]
ORDER_2_17 = "<a,b,c | aBCbac, bACbaacA, accAABab>"
# The first ten are the classic test cases of coset enumeration, from the literature around ACE.
CASES = {
    "M12": ("<a,b,c | a^11, b^2, c^2, (ab)^3, (ac)^3, (bc)^10, cbcbabcbc a^-5>", []),
    "J1": ("<a,b | a^2, b^3, (ab)^7, [a,b]^10, [a,Babab]^6>", []),
    "J2": ("<a,b | a^2, b^3, (ab)^7, [a,b]^12, (ababaBabaBaBababaBaBabaB)^3>", []),
    "M22": ("<a,b | a^2, b^4, (ab)^11, (abb)^5, [a,bab]^3, (ababaB)^5>", []),
    "a group of order 2^17": (ORDER_2_17, []),
    "the same over <bc>": (ORDER_2_17, [[2, 3]]),
    "SL(2,19) over <b>": ("<a,b | aBABAB, BAAbaa, a b^4 a b^10 a b^4 a b^29 a^12>", [[2]]),
    "F(2,7)": ("<a,b,c,d,e,f,g | ab = c, bc = d, cd = e, de = f, ef = g, fg = a, ga = b>", []),
    "(2,3,7;8)": ("<a,b | a^2, b^3, (ab)^7, [a,b]^8>", []),
    "E7": (CoxeterMatrix(["E", 7]), []),
    "B7": (CoxeterMatrix(["B", 7]), []),
    "S_9, by Coxeter's relations": (CoxeterMatrix(["A", 8]), []),
    "Shephard and Todd's G32": (
        "<a,b,c,d | a^3, b^3, c^3, d^3, aba = bab, bcb = cbc, cdc = dcd, [a,c], [a,d], [b,d]>",
        [],
    ),
    "a long power": ("<a,b | a^2, b^100, abab^49>", []),
    "a metacyclic group": ("<x,y | x^4, y^13, xyX y^-5>", []),
    "a reflection group": (
        "<a,b,c,d | a^2, b^2, c^2, d^2, (ad)^2, (bd)^2, (ac)^2, (cd)^4, (ab)^4, (bc)^4, (abcb)^3, (bcdc)^3>",
        [],
    ),
}


@cache
def ace_program():
    for root in libgap.eval("GAPInfo.RootPaths").sage():
        for program in Path(root).glob("pkg/ace*/bin/*/ace"):
            return program
    raise SystemExit("ACE is missing. passagemath has it: make bench SAGE=passagemath")


def by_ace(G, words, strategy, patience, workspace="100M"):
    def spelt(words):
        letters = [None, *ascii_lowercase, *ascii_lowercase.upper()[::-1]]
        return ",".join("".join(letters[x] for x in word) for word in words)

    script = f"""Group Generators: {ascii_lowercase[: G.ngens()]};
        Group Relators: {spelt(word.Tietze() for word in G.relations())};
        Subgroup Generators: {spelt(words)}; Workspace: {workspace}; {strategy}; Start;"""
    try:
        done = subprocess.run(
            [ace_program()], input=script, text=True, capture_output=True, check=True, timeout=patience
        )
    except subprocess.TimeoutExpired:
        return None
    return (found := re.search(r"INDEX = (\d+)", done.stdout)) and int(found[1])


def in_ace(G, words):
    """Return the time of ACE's best strategy, the index, and that strategy."""
    enumerate_with, best = partial(by_ace, G, words), None
    for patience in (1, 12, 300):
        for strategy in STRATEGIES:
            # A strategy is stopped once it is well behind the best so far.
            seconds, index = timed(partial(enumerate_with, strategy, 1.3 * best[0] + 0.1 if best else patience), 1)
            if index and (not best or seconds < best[0]):
                best = seconds, index, strategy
        if best:
            again = timed(partial(enumerate_with, best[2], None), 2)[0] if best[0] < 3 else best[0]
            return min(best[0], again), *best[1:]
    raise SystemExit(f"ACE does not finish for {G}")


def drawn_cases():
    """Draw <a, b | a^k, b^l, w^m, w'^n> with seed 0, and keep the first ten for which ACE finds an order of 10^4 or more."""
    random, found = Random(0), {}

    def power(length):
        word = "".join(f"a^{random.randrange(1, k)}b^{random.randrange(1, l)}" for _ in range(length))
        return f"({word})^{random.randint(2, 10)}"

    while len(found) < 10:
        k, l = random.choice([2, 2, 3]), random.randint(3, 6)
        text = f"<a,b | a^{k}, b^{l}, {power(1)}, {power(random.randint(2, 4))}>"
        if (by_ace(presented_group(text), [], "felsch:1", None, "2M") or 0) >= 10**4:
            found[text] = text, []
    return found


def against_ace(report):
    ratios = []
    for name, (data, words) in (CASES | drawn_cases()).items():
        theirs, expected, strategy = in_ace(presented_group(data), words)
        ours, index = timed(
            lambda G, words=words: Subgroup(G, words).index(), 3 if theirs < 3 else 1, fresh=partial(fresh, data)
        )
        agree(name, index, expected)
        target = 1 / 3 if theirs > 0.01 else None
        ratios.append(report.faster(f"{name}, index {expected:,}", ours, f"ACE ({strategy})", theirs, target))
    report.mean(f"all {len(ratios)} cases, the last ten drawn at random", "ACE", ratios, 3)


def memory_of_tables(report):
    for name, make, index, target in (
        ("E7's regular table", "Subgroup(CoxeterMatrix(['E', 7]), [])", 2_903_040, 500),
        ("an enumeration of 10^7 cosets", "Subgroup('<a,b | a^2500, b^4000, [a,b]>', [])", 10**7, 2000),
    ):
        found, growth = in_new_process(
            f"""
from sage.all import CoxeterMatrix
from sage_ideals import Subgroup
Subgroup(CoxeterMatrix(['A', 2]), [])
before = peak()
print({make}.index(), peak() - before)
"""
        )
        agree(name, found, index)
        report.at_most(f"{name}: peak memory above Sage's", growth, target, " MB")


def kernels(report):
    F = FreeGroup("a,b")
    for name, cases in (
        ("SL(2,p), p", {p: ([x.matrix() for x in SL(2, GF(p)).gens()], p**3 - p) for p in (19, 47, 101)}),
        ("Zmod(n), n", {n: ([Zmod(n)(1), Zmod(n)(7)], n) for n in (10**4, 10**6)}),
    ):
        figures = []
        for images, order in cases.values():
            seconds, index = timed(lambda images=images: Subgroup.kernel(F, images).index(), 1)
            agree(name, index, order)
            figures.append(duration(seconds))
        report.note(f"a kernel onto {name} = {'; '.join(f'{size:,}' for size in cases)}", "; ".join(figures))


BENCHMARKS = [against_ace, memory_of_tables, kernels]
