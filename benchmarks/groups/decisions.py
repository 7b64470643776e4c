"""How often the order and conjugacy are decided, on drawn cases. No other program tries all of these."""

from collections import Counter
from random import Random
from statistics import median

from cases import fresh, load_snappy
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from measure import agree, timed
from sage.all import FreeGroup, Knots

from sage_ideals import UndecidedError, are_conjugate, group_order, presented_group

SECONDS = 3


def within(seconds, work):
    """Return ``None`` if it is not decided in that time."""
    try:
        alarm(seconds)
        return work()
    except (AlarmInterrupt, UndecidedError):
        return None
    finally:
        cancel_alarm()


def drawn_word(random, g, length):
    word = []
    while len(word) < length:
        if [-(x := random.choice([-1, 1]) * random.randint(1, g))] != word[-1:]:
            word.append(x)
    return word


def drawn_presentations(seed):
    """Yield 25 of each of four families."""
    random = Random(seed)
    for _ in range(25):
        n, F = (n := random.randint(4, 12)), FreeGroup(n)
        word = drawn_word(random, n, random.randint(3, 5))
        yield "cyclically presented", F / [F([x // abs(x) * ((abs(x) + i) % n + 1) for x in word]) for i in range(n)]
        l, m, n, p = random.randint(2, 3), random.randint(3, 6), random.randint(4, 13), random.randint(2, 9)
        yield "Coxeter's (l, m, n; p)", f"<a, b | a^{l}, b^{m}, (ab)^{n}, [a,b]^{p}>"
        l, m = random.randint(2, 4), random.randint(3, 6)
        root = "".join(f"a^{random.randrange(1, l)}b^{random.randrange(1, m)}" for _ in range(random.randint(2, 6)))
        yield "generalised triangle", f"<a, b | a^{l}, b^{m}, ({root})^{random.randint(2, 3)}>"
        F = FreeGroup(2)
        yield "two random relators", F / [F(drawn_word(random, 2, random.randint(8, 30))) for _ in range(2)]


def orders(report):
    decided = Counter()
    for family, G in drawn_presentations(0):
        decided[family] += within(SECONDS, lambda G=G: group_order(G)) is not None
    report.at_most(
        f"of 100 drawn presentations, the orders not decided in {SECONDS} s each", 100 - decided.total(), 20, ""
    )
    for family, count in decided.items():
        report.note(f"of these, {family}: decided", f"{count} of 25")
    fibonacci = "<a,b,c,d,e,f,g,h,i | ab = c, bc = d, cd = e, de = f, ef = g, fg = h, gh = i, hi = a, ia = b>"
    report.at_most("that F(2,9) is infinite", timed(group_order, 1, fresh=lambda: fresh(fibonacci))[0], 1, " s")


def drawn_pairs(seed):
    """Yield 5 pairs in each of 10 knots and 10 census manifolds. Every other pair is conjugate, with two relators put in."""
    snappy, random = load_snappy(), Random(seed)
    knots = [
        Knots().from_table(n, k)
        for n, most in ((5, 2), (6, 3), (7, 7), (8, 21), (9, 49))
        for k in random.sample(range(1, most + 1), 2)
    ]
    census = random.sample([*snappy.OrientableCuspedCensus[:200], *snappy.OrientableClosedCensus[:200]], 10)
    for number, G in enumerate(map(presented_group, knots + census)):
        for is_conjugate in ((number + i) % 2 == 0 for i in range(5)):
            u = drawn_word(random, G.ngens(), random.randint(5, 30))
            v = random.sample(u, len(u))  # so that the abelianisation does not tell them apart
            if is_conjugate:
                by = drawn_word(random, G.ngens(), random.randint(3, 10))
                v = [-x for x in reversed(by)] + u + by
                for relator in random.choices([list(each.Tietze()) for each in G.relations()], k=2):
                    place = random.randint(0, len(v))
                    v[place:place] = relator
            yield G, u, v, is_conjugate


def conjugacy(report):
    times, undecided = [], 0
    for G, u, v, is_conjugate in drawn_pairs(0):
        seconds, answer = timed(lambda G=G, u=u, v=v: within(SECONDS, lambda: are_conjugate(G, u, v)), 1)
        agree("a pair of conjugates", is_conjugate and answer is False, False)
        times, undecided = [*times, seconds], undecided + (answer is None)
    report.at_most(f"of 100 pairs in knots and census manifolds, not decided in {SECONDS} s each", undecided, 5, "")
    report.at_most("the same: the median time", 1000 * median(times), 100, " ms")


BENCHMARKS = [orders, conjugacy]
