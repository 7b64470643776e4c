"""Ideals from generators, and ideals with relations."""

import re
import subprocess
import time
from itertools import combinations, permutations
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from baselines import PROTOTYPES, first_release, fold_in_new_process
from folding import random_word
from measure import agree, duration, timed
from sage.all import GF, QQ, FreeAlgebra, FreeGroup, set_random_seed
from sage.features.singular import Singular
from scale import in_new_process

from sage_ideals import RightIdeals, number_of_commutative_ideals, two_sided_ideal

F = FreeGroup("a,b")


def scrambled(q, n):
    """Return a random ideal's generators as plain words, with another one times a short word added to each, twice over."""
    set_random_seed(n)
    ideal, random = RightIdeals(F.algebra(GF(q)), codimension=n).random_element(), Random(n)
    gens = [{tuple(x // 2 + 1 for x in word): int(c) for word, c in each.items()} for each in ideal._generators()]
    for i in [*range(len(gens))] * 2:
        other, factor = (
            random.choice([j for j in range(len(gens)) if j != i]),
            tuple(random_word(random, random.randint(1, 2))),
        )
        for word, c in gens[other].items():
            gens[i][word + factor] = (gens[i].get(word + factor, 0) + c) % q
    return random.sample(gens, len(gens))


def scrambled_ideals(report):
    for q in (2, 3, 101):
        gens = scrambled(q, 100)
        (ours, _, rank), (theirs, _, expected) = (
            fold_in_new_process(q, gens),
            fold_in_new_process(q, gens, first_release()),
        )
        agree("a scrambled ideal", (rank, expected), (101, 101))
        report.faster(f"an ideal from scrambled generators, q = {q}, n = 100", ours, "the first release", theirs, 30)
    figures = (f"n = {n}: {duration(fold_in_new_process(3, scrambled(3, n))[0])}" for n in (150, 200, 300))
    report.note("the same, q = 3", "; ".join(figures))


def sparse_ideals(report):
    random = Random(0)
    gens = [{tuple(random_word(random, 5000)): random.randint(1, 2) for _ in range(4)} for _ in range(10)]
    ours, theirs = fold_in_new_process(3, gens), fold_in_new_process(3, gens, first_release())
    agree("a sparse ideal", ours[2], theirs[2])
    report.faster(
        "an ideal from generators of length 200,000, to its rank", ours[0], "the first release", theirs[0], 30
    )
    report.at_most(f"its memory, {ours[1]:.0f} MB, against {theirs[1]:.0f} MB", 100 * ours[1] / theirs[1], 10, "%")


def linear_search(report):
    def count(relators, n):
        S = RightIdeals(F.algebra(GF(2)), n, relations=f"<a, b | {', '.join(relators)}>")
        return timed(lambda: sum(1 for _ in S), 1)

    with TemporaryDirectory() as folder:
        program = Path(folder, "search")
        if PROTOTYPES:
            subprocess.run(["g++", "-O3", "-o", program, Path(PROTOTYPES, "linear_search.cpp")], check=True)
        for relators, n in ((["abAB"], 9), (["aa", "bbb"], 6), (["abaBAB"], 6), (["aa", "bbb", "ab" * 7], 8)):
            (ours, found), name = count(relators, n), f"ideals with {', '.join(relators)}, q = 2, n = {n}"
            if not PROTOTYPES:
                report.note(name, duration(ours))
                continue
            output = subprocess.run(
                [program, "2", str(n), *relators], capture_output=True, text=True, check=True
            ).stdout
            expected, theirs = re.findall(r"(\d+)\(\d+ nodes ([0-9.]+)s", output)[-1]
            agree(name, found, int(expected))
            report.faster(name, ours, "the prototype", float(theirs), 5)
    for n in (10, 11):
        seconds, found = count(["abAB"], n)
        agree("commutative ideals", found, number_of_commutative_ideals(n, 2))
        report.note(f"ideals with abAB, q = 2, n = {n}", f"{found:,} in {duration(seconds)}")


def hecke(n):
    names = [f"t{i}" for i in range(n - 1)]
    pairs = [
        f"{s}*{t}*{s}-{t}*{s}*{t}" if j == i + 1 else f"{s}*{t}-{t}*{s}"
        for (i, s), (j, t) in combinations(enumerate(names), 2)
    ]
    return names, [f"({t}-2)*({t}+1)" for t in names] + pairs


def fomin_kirillov(n):
    def x(i, j):
        return f"x{i}{j}" if i < j else f"(-x{j}{i})"

    edges = list(combinations(range(n), 2))
    relations = [f"{x(*edge)}*{x(*edge)}" for edge in edges]
    relations += [
        f"{x(i, j)}*{x(j, k)}+{x(j, k)}*{x(k, i)}+{x(k, i)}*{x(i, j)}" for i, j, k in permutations(range(n), 3)
    ]
    relations += [f"{x(*e)}*{x(*f)}-{x(*f)}*{x(*e)}" for e, f in combinations(edges, 2) if not {*e} & {*f}]
    return [x(*edge) for edge in edges], relations


def two_sided_ideals(report):
    for name, (names, relations) in (("Hecke, S_6", hecke(6)), ("Hecke, S_7", hecke(7)), ("E_4", fomin_kirillov(4))):
        for K in (QQ, GF(101)):
            script = f"""LIB "freegb.lib"; ring r = {K.characteristic()}, ({",".join(names)}), Dp;
                def R = freeAlgebra(r, 24); setring R; ideal I = {",".join(relations)}; ideal G = twostd(I); vdim(G); quit;"""
            command, A = [Singular().absolute_filename(), "-q", "-t", "--no-rc"], FreeAlgebra(K, len(names), names)
            theirs, done = timed(
                lambda script=script, command=command: subprocess.run(
                    command, input=script, text=True, capture_output=True, check=True
                ),
                3,
                time.perf_counter,
            )
            ours, dimension = timed(
                lambda A=A, relations=relations: two_sided_ideal(A, relations).codimension(), 3, time.perf_counter
            )
            agree(name, dimension, int(done.stdout.split()[-1]))
            report.faster(
                f"{name}, characteristic {K.characteristic()}, by the wall clock", ours, "Singular", theirs, 0.5
            )


def cosets_as_a_module(report):
    ours, theirs, growth = in_new_process(
        """
import re, time
from sage.all import GF
from sage_ideals import RightIdeal, Subgroup, presented_group
def peak(): return int(re.search("VmHWM:(.*)kB", open("/proc/self/status").read())[1])
G = presented_group("<a, b | abAB>")
A, words = G.algebra(GF(3)), ["a^40 b^3", "b^50"]
Subgroup(G, "a, b")
before, start = peak(), time.process_time()
assert RightIdeal(A, [word + " - 1" for word in words]).codimension() == 2000
middle, growth = time.process_time(), peak() - before
assert Subgroup(G, words).index() == 2000
print(middle - start, time.process_time() - middle, growth / 1000)
"""
    )
    report.faster("the module on 2,000 cosets in Z^2", ours, "coset enumeration", theirs, None)
    report.at_most("its memory", growth, 1000, " MB")


BENCHMARKS = [scrambled_ideals, sparse_ideals, linear_search, two_sided_ideals, cosets_as_a_module]
