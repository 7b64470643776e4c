"""Ideals from generators, and ideals with relations."""

from random import Random

from core.folding import random_word
from measure import agree, duration, in_new_process, timed
from sage.all import GF, FreeGroup, set_random_seed

from sage_ideals import RightIdeals, number_of_commutative_ideals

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


def fold_in_new_process(q, gens):
    """Return the time, the memory in MB and the rank."""
    program = """
from sage.all import GF, FreeGroup
from sage_ideals import RightIdeal
q, gens = given
A = FreeGroup("a,b").algebra(GF(q))
RightIdeal(A, "a - 1, b - 1")
before, began = peak(), now()
rank = RightIdeal(A, gens).rank()
print(now() - began, peak() - before, rank)
"""
    return in_new_process(program, (q, gens))


def scrambled_ideals(report):
    for q in (2, 3):
        figures = []
        for n in (100, 200):
            seconds, _, rank = fold_in_new_process(q, scrambled(q, n))
            agree("a scrambled ideal", rank, n + 1)
            figures.append(duration(seconds))
        report.note(f"an ideal from scrambled generators, q = {q}, n = 100; 200", "; ".join(figures))


def sparse_ideals(report):
    random = Random(0)
    gens = [{tuple(random_word(random, 5000)): random.randint(1, 2) for _ in range(4)} for _ in range(10)]
    seconds, memory, rank = fold_in_new_process(3, gens)
    agree("a sparse ideal", rank, len(gens))
    report.note("an ideal from generators of length 200,000, to its rank", f"{duration(seconds)}, {memory:.0f} MB")


def linear_search(report):
    for group, relators, n in (
        ("Z^2", "abAB", 9),
        ("Z^2", "abAB", 11),
        ("the modular group", "a^2, b^3", 6),
        ("the trefoil group", "aba = bab", 6),
        ("the (2,3,7) group", "a^2, b^3, (ab)^7", 8),
        ("the dihedral group of order 24", "a^2, b^2, (ab)^12", 18),
    ):
        S = RightIdeals(F.algebra(GF(2)), n, relations=f"<a, b | {relators}>")
        seconds, found = timed(lambda S=S: sum(1 for _ in S), 1)
        if relators == "abAB":
            agree("commutative ideals", found, number_of_commutative_ideals(n, 2))
        report.note(f"the {found:,} ideals for {group}, q = 2, n = {n}", duration(seconds))


def cosets_as_a_module(report):
    ours, theirs, growth = in_new_process(
        """
from sage.all import GF
from sage_ideals import RightIdeal, Subgroup, presented_group
G = presented_group("<a, b | abAB>")
A, words = G.algebra(GF(3)), ["a^40 b^3", "b^50"]
Subgroup(G, "a, b")
before, start = peak(), now()
assert RightIdeal(A, [word + " - 1" for word in words]).codimension() == 2000
middle, growth = now(), peak() - before
assert Subgroup(G, words).index() == 2000
print(middle - start, now() - middle, growth)
"""
    )
    report.faster("the module on 2,000 cosets in Z^2", ours, "our coset enumeration", theirs, None)
    report.at_most("its memory", growth, 1000, " MB")


BENCHMARKS = [scrambled_ideals, sparse_ideals, linear_search, cosets_as_a_module]
