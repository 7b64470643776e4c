"""Whether two groups are isomorphic: how often it is decided, and how soon. No peer answers this for infinite groups."""

from itertools import combinations
from random import Random
from statistics import median

from cases import load_snappy
from measure import agree, cpu_time, duration, timed
from sage.all import BraidGroup, FreeGroup, Knots, Link, libgap
from sage.knots.knot_table import small_knots_table

from sage_ideals import UndecidedError, is_isomorphic_group, permutation_group, presented_group

from .pairs import after_tietze_moves, stirred_braid

LIMIT = 10**9  # a tenth of the default, so that the pairs that resist do not take the day


def decided(report, name, pairs, expected, target):
    seconds, count = [], 0
    for G, H in pairs:
        began = cpu_time()
        try:
            agree(name, is_isomorphic_group(G, H, limit=LIMIT), expected)
            count += 1
        except UndecidedError:
            pass
        seconds.append(cpu_time() - began)
    share = 100 * (len(seconds) - count) / len(seconds)
    report.at_most(
        f"{name}: of {len(seconds):,} pairs, with a median of {duration(median(seconds))}, undecided",
        share,
        target,
        "%",
    )


def knots(most):
    return [Knots().from_table(*key) for key in small_knots_table if 3 <= key[0] <= most]


def telling_groups_apart(report):
    groups = [presented_group(each) for each in knots(10)]
    decided(report, "the prime knots to ten crossings", Random(0).sample(list(combinations(groups, 2)), 5000), False, 1)
    snappy, random = load_snappy(), Random(0)
    for name, census in (
        ("cusped", snappy.OrientableCuspedCensus[:600]),
        ("closed", snappy.OrientableClosedCensus[:600]),
    ):
        listed = [(str(M.homology()), float(M.volume()), presented_group(M)) for M in census]
        alike = [(x[2], y[2]) for x, y in combinations(listed, 2) if x[0] == y[0] and abs(x[1] - y[1]) > 1e-6]
        decided(report, f"{name} manifolds with one homology and two volumes", random.sample(alike, 200), False, 1)


def moved(G, random):
    g, relators = after_tietze_moves(G.ngens(), [word.Tietze() for word in G.relations()], 20, random)
    return FreeGroup(g) / relators


def retriangulated(M, random):
    """Take some 2-3 moves, and the group without SnapPy's simplifying. The moves do not keep a filling's curves."""
    N = M.copy() if M.cusp_info(0).is_complete else M.filled_triangulation()
    for _ in range(8):
        N._two_to_three(random.randrange(N.num_tetrahedra()), random.randrange(4))
    return presented_group(N.fundamental_group(simplify_presentation=False))


def finding_isomorphisms(report):
    snappy, random = load_snappy(), Random(0)
    manifolds = [*snappy.OrientableCuspedCensus[:50], *snappy.OrientableClosedCensus[:50]]
    groups = [presented_group(each) for each in manifolds]
    decided(report, "a manifold's group after 20 Tietze moves", ((G, moved(G, random)) for G in groups), True, 10)
    braids = ((K, stirred_braid(K.braid(), random)) for K in knots(8) * 3)
    diagrams = ((K, Link(BraidGroup(strands)(word))) for K, (strands, word) in braids)
    decided(report, "two diagrams of a knot to eight crossings", diagrams, True, 10)
    pairs = ((G, retriangulated(M, random)) for G, M in zip(groups, manifolds))
    decided(report, "two triangulations of a census manifold", pairs, True, 10)


def finite_isomorphisms(report):
    for first, second in (((64, 14), (64, 14)), ((96, 200), (96, 201)), ((243, 5), (243, 7)), ((720, 763), (720, 763))):
        given = [presented_group(libgap.SmallGroup(*each).IsomorphismFpGroup().Image()) for each in (first, second)]
        G, H = given[0], moved(given[1], Random(1))
        ours, answer = timed(lambda G=G, H=H: is_isomorphic_group(G, H), 1)
        theirs, expected = timed(
            lambda G=G, H=H: (
                not libgap.IsomorphismGroups(*(permutation_group(each).gap() for each in (G, H))).is_bool()
            ),
            1,
        )
        agree("finite groups", answer, expected)
        report.faster(f"the small groups {first} and {second}", ours, "our enumeration, then GAP", theirs, 0.5)


def simplifying(report):
    snappy, random = load_snappy(), Random(0)
    manifolds = random.sample(list(snappy.HTLinkExteriors(crossings=11)), 30)
    given = [presented_group(M.fundamental_group(simplify_presentation=False)) for M in manifolds]
    results = {
        "ours": [presented_group(G, simplified=True) for G in given],
        "Sage's": [G.simplified() for G in given],
        "SnapPy's": [presented_group(M.fundamental_group()) for M in manifolds],
    }
    for name, groups in results.items():
        letters, length = (
            sum(G.ngens() for G in groups),
            sum(len(word.Tietze()) for G in groups for word in G.relations()),
        )
        report.note(f"30 links of 11 crossings, simplified: {name}", f"{letters} generators; total length {length:,}")


BENCHMARKS = [telling_groups_apart, finding_isomorphisms, finite_isomorphisms, simplifying]
