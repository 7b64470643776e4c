"""The structure of single subgroups and ideals."""

from measure import agree, duration, timed
from sage.all import GF, QQ, FreeGroup, libgap, matrix, random_matrix, set_random_seed

from sage_ideals import RightIdeal, RightIdeals, Subgroup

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
        (our_time, answer), (their_time, expected) = timed(ours, 5), timed(theirs, 5)
        agree(name, answer, bool(expected))
        report.faster(f"{name}, q = 3, n = 200", our_time, "GAP", their_time, None)


def hard_cases(report):
    set_random_seed(0)
    I = RightIdeals(F.algebra(GF(3)), 60).random_element()
    (ours, power), (theirs, expected) = timed(lambda: I.action("a^20000")), timed(lambda: I.matrices()[0] ** 20000)
    agree("a power", power, expected)
    report.faster("action('a^20000'), q = 3, n = 60", ours, "a matrix power", theirs, None)
    H = Subgroup(F, ["(aab)^1000 aaab (aab)^1000"])
    calls = {"normalizer() of a nearly periodic word of length 6,004": H.normalizer}
    for K, n in ((GF(2**31 - 1), 50), (QQ, 30)):
        matrices = [random_matrix(K, n) for _ in range(2)]
        calls[f"is_maximal(), q = {K.order()}, n = {n}"] = RightIdeal.from_matrices(F.algebra(K), matrices).is_maximal
    for K in (GF(3), QQ):
        block = matrix(K, 100, 100, lambda i, j: j - i in (0, 1))
        ideal = RightIdeal.from_matrices(F.algebra(K), [block, block**2])
        calls[f"composition_factors(), a Jordan block, q = {K.order()}, n = 100"] = ideal.composition_factors
    for name, call in calls.items():
        report.note(name, duration(timed(call, 1)[0]))


BENCHMARKS = [against_the_meataxe, hard_cases]
