"""Free factors and word measures, for which we know of no peer."""

from random import Random

from core.folding import random_word
from measure import agree, duration, timed
from sage.all import GF, FreeGroup

import sage_ideals as si


def primitive_word(rank, length):
    random, F = Random(rank), FreeGroup(rank, "x")
    basis = list(F.gens())
    while max(word.gap().Length() for word in basis) < length:
        i, j = random.sample(range(rank), 2)
        other = basis[j] ** random.choice([1, -1])
        basis[i] = random.choice([basis[i] * other, other * basis[i]])
    return list(map(int, max(basis, key=lambda word: word.gap().Length()).Tietze()))


def primitivity(report):
    for rank, length in ((2, 10**4), (5, 10**4), (20, 10**4), (2, 10**5)):
        F, word = FreeGroup(rank, "x"), primitive_word(rank, length)
        seconds, found = timed(lambda F=F, word=word: si.Subgroup(F, [word]).complement().rank())
        agree("the rank of a complement", found, rank - 1)
        report.note(f"a complement of a primitive word of length {len(word):,}, in rank {rank}", duration(seconds))


def measures(report):
    for name, call in (
        ("the measure of a word of 18 letters on S_N", lambda: si.expected_fixed_points("aabAbbaBBAbabAABab")),
        ("the measure of abABabAB on GL_N(2)", lambda: si.expected_fixed_vectors("abABabAB", 2)),
        ("the measure of aabbcc on GL_N(3)", lambda: si.expected_fixed_vectors("aabbcc", 3)),
        ("the critical ideals of aabbcc over GF(3)", lambda: si.critical_extensions("aabbcc", GF(3))),
    ):
        report.note(name, duration(timed(call)[0]))


def malnormality(report):
    figures = []
    for n in (500, 20_000):
        random = Random(n)
        H = si.Subgroup(FreeGroup("a,b"), [random_word(random, n // 2) for _ in range(2)])
        figures.append(duration(timed(H.is_malnormal)[0]))
    report.note("is_malnormal(), 500; 20,000 states", "; ".join(figures))


BENCHMARKS = [primitivity, measures, malnormality]
