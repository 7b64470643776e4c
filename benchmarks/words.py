"""Free factors and word measures."""

import runpy
from functools import cache
from pathlib import Path
from random import Random

from baselines import PROTOTYPES
from folding import random_word
from measure import agree, duration, timed
from sage.all import GF, FreeGroup

import sage_ideals as si


@cache
def prototype():
    return runpy.run_path(str(Path(PROTOTYPES, "free_factors.py")))


def compare(report, name, ours, theirs, target):
    seconds, answer = timed(ours)
    if not (PROTOTYPES and theirs):
        return report.note(name, duration(seconds))
    functions = prototype()
    their_seconds, expected = timed(lambda: theirs(functions), 1)
    agree(name, answer, expected)
    return report.faster(name, seconds, "the prototype", their_seconds, target)


def primitive_word(rank, length):
    random, F = Random(rank), FreeGroup(rank, "x")
    basis = list(F.gens())
    while max(word.gap().Length() for word in basis) < length:
        i, j = random.sample(range(rank), 2)
        other = basis[j] ** random.choice([1, -1])
        basis[i] = random.choice([basis[i] * other, other * basis[i]])
    return list(map(int, max(basis, key=lambda word: word.gap().Length()).Tietze()))


def primitivity(report):
    cases = [
        (rank, primitive_word(rank, length), length == 10**4 and rank < 20)
        for rank, length in ((2, 10**4), (5, 10**4), (20, 10**4), (2, 10**5))
    ]
    for rank, word, has_peer in (*cases, (2, [1] * 10**5 + [2], False)):
        F = FreeGroup(rank, "x")
        compare(
            report,
            f"a complement, rank {rank}, length {len(word):,}{', a^n b' * (word[-2::-1][:9999] == [1] * 9999)}",
            lambda F=F, word=word: si.Subgroup(F, [word]).complement().rank(),
            has_peer and (lambda P, F=F, word=word: len(P["complement"](si.Subgroup(F, [word])))),
            30,
        )


def measures(report):
    word = "aabAbbaBBAbabAABab"
    compare(report, f"S_N for {word}", lambda: si.expected_fixed_points(word), lambda P: P["fix_S"](P["W"](word)), 50)
    for text, q in (("abABabAB", 2), ("aabbcc", 3)):
        ours, theirs = (
            lambda text=text, q=q: si.expected_fixed_vectors(text, q),
            lambda P, text=text, q=q: P["fix_GL"](P["W"](text), q),
        )
        compare(report, f"GL_N({q}) for {text}", ours, theirs, 50)
    compare(
        report,
        "critical ideals of aabbcc over GF(3)",
        lambda: set(si.critical_extensions("aabbcc", GF(3))),
        lambda P: set(P["q_primitivity_rank"](FreeGroup("a,b,c"), P["W"]("aabbcc"), GF(3))[1]),
        30,
    )


def malnormality(report):
    for n in (500, 20_000):
        random = Random(n)
        H = si.Subgroup(FreeGroup("a,b"), [random_word(random, n // 2) for _ in range(2)])
        compare(
            report,
            f"is_malnormal(), {n:,} states",
            H.is_malnormal,
            n == 500 and (lambda P, H=H: P["is_malnormal"](H)),
            100,
        )


BENCHMARKS = [primitivity, measures, malnormality]
