"""The structure of single subgroups and ideals, their isomorphism classes and their homology."""

from functools import partial

from cases import fresh
from measure import agree, duration, timed
from sage.all import (
    GF,
    QQ,
    SL,
    FreeGroup,
    Knots,
    LaurentPolynomialRing,
    block_matrix,
    libgap,
    matrix,
    prod,
    random_matrix,
    set_random_seed,
)

from sage_ideals import Homomorphisms, RightIdeal, RightIdeals, Subgroup, presented_group

F = FreeGroup("a,b")


def against_the_meataxe(report):
    set_random_seed(0)
    A = F.algebra(GF(3))
    I = RightIdeals(A, 200).random_element()
    J = RightIdeal.from_matrices(A, I.matrices(), I.vector("ab"))
    # GAP gets its matrices for nothing; ours include handing them over.
    x, y = ([libgap.ImmutableMatrix(3, libgap(each)) for each in ideal.matrices()] for ideal in (I, J))
    meataxe = libgap.MTX

    def module(matrices):
        return libgap.GModuleByMats(matrices, libgap.GF(3))

    for name, ours, theirs in (
        ("is_absolutely_simple", I.is_absolutely_simple, lambda: meataxe["IsAbsolutelyIrreducible"](module(x))),
        (
            "has_isomorphic_quotient",
            lambda: I.has_isomorphic_quotient(J),
            lambda: meataxe["IsomorphismModules"](module(x), module(y)).IsMatrix(),
        ),
    ):
        # The MeatAxe draws random elements, so each side gets the same ones.
        (our_time, answer), (their_time, expected) = (
            timed(lambda _, call=call: call(), 5, fresh=lambda: libgap.set_seed(0)) for call in (ours, theirs)
        )
        agree(name, answer, bool(expected))
        report.faster(f"{name}, q = 3, n = 200", our_time, "GAP's MeatAxe", their_time)


def isomorphism_classes(report):
    for q, n in ((2, 4), (3, 3)):
        S = partial(lambda q, n: RightIdeals(fresh(F).algebra(GF(q)), n), q, n)
        ours, count = timed(lambda S: sum(1 for _ in S.isomorphism_classes()), fresh=S)
        ideals = timed(lambda S: sum(1 for _ in S), fresh=S)[0]
        name = f"the {count:,} isomorphism classes, q = {q}, n = {n}"
        report.faster(name, ours, "our listing of all the ideals", ideals, 0.2)


def compare_alexander_polynomials(report, name):
    """Both sides get one presentation of a knot of ten crossings, and its irreducible representations over ``GF(13)``."""

    def by_fox_derivatives(matrices):
        R = LaurentPolynomialRing(GF(13), "t")
        images = {x: R.gen() * each.change_ring(R) for x, each in enumerate(matrices, 1)}
        images |= {-x: ~R.gen() * (~each).change_ring(R) for x, each in enumerate(matrices, 1)}
        one = images[1] ** 0

        def value(element):
            return sum((c * prod((images[x] for x in word.Tietze()), one) for word, c in element), 0 * one)

        letters = G.free_group().gens()[1:]
        fox = block_matrix([[value(relator.fox_derivative(x)) for x in letters] for relator in G.relations()])
        above, below = (each.det().polynomial_construction()[0].monic() for each in (fox, images[1] - one))
        return above / below

    G = presented_group(Knots().from_table(*name)).simplified()
    maps = Homomorphisms(G, SL(2, 13)).conjugacy_class_representatives()
    maps = [rho for rho in maps if rho.is_absolutely_irreducible()][:20]
    given = [[x.matrix() for x in rho.images()] for rho in maps]
    ours, found = timed(lambda: [rho.twisted_alexander_polynomial() for rho in maps], 5)
    theirs, expected = timed(lambda: list(map(by_fox_derivatives, given)), 5)
    agree("a twisted Alexander polynomial", found, expected)
    work = f"a twisted Alexander polynomial of the knot {name[0]}_{name[1]}, dimension 2"
    report.faster(work, ours / len(maps), "Sage's Fox derivatives", theirs / len(maps), 10)


def alexander_polynomials(report):
    for name in ((10, 100), (10, 165)):
        compare_alexander_polynomials(report, name)


def field_name(K):
    return "over QQ" if K is QQ else f"q = {K.order():,}"


def hard_cases(report):
    set_random_seed(0)
    I = RightIdeals(F.algebra(GF(3)), 60).random_element()
    ours, powers = timed(lambda: [I.action("a^20000") for _ in range(100)], 5)
    theirs, expected = timed(lambda: [I.matrices()[0] ** 20000 for _ in range(100)], 5)
    agree("a power", powers, expected)
    report.faster("action('a^20000'), q = 3, n = 60", ours / 100, "a matrix power", theirs / 100, 1)
    H = Subgroup(F, ["(aab)^1000 aaab (aab)^1000"])
    calls = {"normalizer() of a nearly periodic word of length 6,004": H.normalizer}
    for K, n in ((GF(2**31 - 1), 50), (QQ, 30)):
        matrices = [random_matrix(K, n) for _ in range(2)]
        calls[f"is_maximal(), {field_name(K)}, n = {n}"] = RightIdeal.from_matrices(F.algebra(K), matrices).is_maximal
    for K in (GF(3), QQ):
        block = matrix(K, 100, 100, lambda i, j: j - i in (0, 1))
        ideal = RightIdeal.from_matrices(F.algebra(K), [block, block**2])
        calls[f"composition_factors(), a Jordan block, {field_name(K)}, n = 100"] = ideal.composition_factors
    for name, call in calls.items():
        report.note(name, duration(timed(call, 1)[0]))


BENCHMARKS = [against_the_meataxe, isomorphism_classes, alexander_polynomials, hard_cases]
