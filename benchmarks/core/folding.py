"""Subgroups from generators."""

from random import Random

from measure import agree, peak_memory, timed
from sage.all import FreeGroup, Infinity, libgap, prod

from sage_ideals import Subgroup

F = FreeGroup("a,b")


def random_word(random, length):
    word = []
    while len(word) < length:
        letter = random.choice([1, -1, 2, -2])
        if word[-1:] != [-letter]:
            word.append(letter)
    return word


def random_generators(total):
    random = Random(total)
    return [random_word(random, total // 10) for _ in range(10)]


def folding_heavily(total):
    """Return long products of a few short words, which fold down to a small graph."""
    random = Random(total)
    short = [F(random_word(random, 8)) for _ in range(4)]
    return [prod(random.choices(short, k=total // 8000)).Tietze() for _ in range(1000)]


def against_fga(report):
    for name, words in (
        ("10 random words of total length 100,000", random_generators(100_000)),
        ("words that fold heavily", folding_heavily(100_000)),
    ):
        in_gap = [F(word).gap() for word in words]
        member = in_gap[0] * in_gap[3] ** -1 * in_gap[7]

        def ours(question, member=member, in_gap=in_gap):
            # Sage caches the letters of a word, so each run gets new elements and pays for reading them.
            elements = iter([[F.element_class(F, word) for word in (member, *in_gap)] for _ in range(5)])
            return timed(lambda: question(*next(elements)), 5)

        def theirs(in_gap=in_gap):
            return libgap.Subgroup(F.gap(), in_gap)

        our_time, inside = ours(lambda word, *gens: word in Subgroup(F, gens))
        their_time, expected = timed(lambda member=member, theirs=theirs: member in theirs(), 5)
        agree("membership", inside, expected)
        report.faster(f"folding and membership, {name}", our_time, "GAP's FGA", their_time, 1)
        our_time, index = ours(lambda word, *gens: Subgroup(F, gens).index())
        their_time, expected = timed(lambda theirs=theirs: libgap.Index(F.gap(), theirs()).sage(), 1)
        agree("the index", index, expected)
        report.faster(f"folding and index, {name}", our_time, "GAP's FGA", their_time, 1)


def growth_of_folding(report):
    figures = []
    for total in (100_000, 1_000_000):
        words = random_generators(total)
        seconds, index = timed(lambda words=words: Subgroup(F, words).index(), 5)
        agree("the index", index, Infinity)
        figures.append((seconds, peak_memory(Subgroup, F, words)))
    (short_time, short_memory), (long_time, long_memory) = figures
    report.at_most("folding ten times the length: time", long_time / short_time, 15, "x")
    report.at_most("folding ten times the length: memory", long_memory / short_memory, 15, "x")


BENCHMARKS = [against_fga, growth_of_folding]
