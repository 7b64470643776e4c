"""Modules, against GAP's MeatAxe, QPA and orbits of centralisers; and counts of ideals with relations."""

from cases import MODULAR, fresh, load_gap_package
from measure import agree, duration, in_new_process, timed
from sage.all import (
    GF,
    PSL,
    AlternatingGroup,
    DiGraph,
    SymmetricGroup,
    block_diagonal_matrix,
    identity_matrix,
    libgap,
    random_matrix,
    set_random_seed,
)

from sage_ideals import (
    Representation,
    Representations,
    RightIdeal,
    RightIdeals,
    number_of_representations,
    number_of_right_ideals,
)

KRONECKER = DiGraph({1: {2: ["a", "b"]}}).path_semigroup()
TREFOIL, KLEIN = "<a, b | aba = bab>", "<a, b | a^2, b^2, abab>"
# Both groups have x^2 = y^3. The orbits of the centraliser of x on a class of cube roots are double cosets.
ORBITS = """function(n, is_modular)
    local G, count, x, y, C;
    G := Image(IsomorphismPermGroup(GL(n, 2)));
    count := 0;
    for x in Filtered(List(ConjugacyClasses(G), Representative), x -> IsOne(x^2) or not is_modular) do
        C := Centralizer(G, x^2);
        for y in Filtered(List(ConjugacyClasses(C), Representative), y -> y^3 = x^2) do
            count := count + Length(DoubleCosetRepsAndSizes(C, Centralizer(C, y), Centralizer(C, x)));
        od;
    od;
    return count;
end"""


def invertible(K, n):
    while (P := random_matrix(K, n)).rank() < n:
        pass
    return P


def dimensions(M):
    return [N.dimension() for N in M.indecomposable_summands()]


def regular_modules(report):
    ratios = []
    for name, G, p in (
        ("A_5", AlternatingGroup(5), 2),
        ("S_5", SymmetricGroup(5), 2),
        ("PSL(2,7)", PSL(2, 7), 2),
        ("A_6", AlternatingGroup(6), 3),
    ):
        set_random_seed(0)
        K, P = GF(p), invertible(GF(p), G.order())
        matrices = [~P * x * P for x in RightIdeal(G.algebra(K), []).representation().matrices()]
        ours, found = timed(dimensions, 1, fresh=lambda G=G, matrices=matrices: Representation(G, matrices))
        work = f"summands of the regular module of {name} over GF({p})"
        if name == "A_6":  # the MeatAxe takes minutes
            agree(work, found, [9] * 9 + [27] + [36] * 7)
            report.note(work, duration(ours))
            continue
        module = libgap.GModuleByMats([libgap.ImmutableMatrix(p, libgap(x)) for x in matrices], libgap.GF(p))
        theirs, parts = timed(lambda module=module: libgap.eval("MTX.Indecomposition")(module), 1)
        agree(work, found, sorted(len(part[0]) for part in parts))
        ratios.append(report.faster(work, ours, "MeatAxe", theirs))
    report.mean("the first three", "MeatAxe", ratios, 5)


def kronecker_module(K, sizes):
    """Return the two maps of a sum of preprojective modules, in a random basis."""
    maps = [
        block_diagonal_matrix([identity_matrix(K, n + 1)[shift : n + shift] for n in sizes], subdivide=False)
        for shift in (0, 1)
    ]
    left, right = (invertible(K, n) for n in maps[0].dimensions())
    return [left * each * right for each in maps]


def quiver_modules(report):
    load_gap_package("qpa")
    K = GF(3)
    algebra = libgap.PathAlgebra(libgap.GF(3), libgap.eval('Quiver(2, [[1, 2, "a"], [1, 2, "b"]])'))

    def ours(maps):
        spaces = dict(enumerate((K**n for n in maps[0].dimensions()), 1))
        return Representation(KRONECKER.representation(K, spaces, {(1, 2, "a"): maps[0], (1, 2, "b"): maps[1]}))

    def theirs(maps):
        return libgap.RightModuleOverPathAlgebra(algebra, [["a", libgap(maps[0])], ["b", libgap(maps[1])]])

    questions = {
        "Hom": (lambda M: len(M.homomorphisms(M)), lambda M: len(M.HomOverAlgebra(M))),
        "Ext": (lambda M: len(M.extensions(M)), lambda M: len(M.ExtOverAlgebra(M)[1])),
        "summands": (dimensions, lambda M: sorted(int(N.Dimension()) for N in M.DecomposeModule())),
    }
    for sizes, asked in (([2, 4, 5], questions), ([6, 8, 10], ["Hom", "Ext"]), ([12, 14, 22], ["Hom"])):
        set_random_seed(0)
        maps = kronecker_module(K, sizes)
        for name in asked:
            (mine, found), (peers, expected) = (
                timed(ask, 1, fresh=lambda make=make, maps=maps: make(maps))
                for ask, make in zip(questions[name], (ours, theirs))
            )
            agree(name, found, expected)
            report.faster(
                f"{name} of a Kronecker module of dimension {sum(maps[0].dimensions())}", mine, "QPA", peers, 10
            )

    times = (timed(questions[name][0], 1, fresh=lambda: ours(maps))[0] for name in ("Ext", "summands"))
    report.note("Ext; summands in dimension 99, where QPA takes minutes", "; ".join(map(duration, times)))


def small_calls(report):
    M = Representations(fresh(TREFOIL).algebra(GF(3)), 4).indecomposables().last()
    M = M.direct_sum(M.dual())
    x, y = M.matrices()
    product = timed(lambda: [x * y for _ in range(1000)])[0]
    calls = (M.is_simple, M.is_indecomposable, M.socle, M.indecomposable_summands, lambda: M.ext_dimension(M))
    costs = (timed(lambda call=call: [call() for _ in range(1000)])[0] / product for call in calls)
    report.note(
        "dimension 8, in Sage's matrix products: simple; indecomposable; socle; summands; Ext",
        "; ".join(f"{x:.1f}" for x in costs),
    )


def modules_of(G, n):
    return sum(1 for _ in Representations(G.free_group().algebra(GF(2)), n, relations=G))


def lists_of_modules(report):
    for name, text in (("modular", MODULAR), ("trefoil", TREFOIL)):
        ours, found = timed(lambda G: modules_of(G, 5), 1, fresh=lambda text=text: fresh(text))
        theirs, expected = timed(lambda text=text: libgap.eval(ORBITS)(5, text == MODULAR), 1)
        agree(name, found, int(expected))
        report.faster(f"the {found} modules of the {name} group, q = 2, n = 5", ours, "orbits in GAP", theirs, 30)
    for name, text, n in (("Klein's four-group", KLEIN, 8), ("the modular group", MODULAR, 8)):
        seconds, found = timed(lambda G, n=n: modules_of(G, n), 1, fresh=lambda text=text: fresh(text))
        report.note(f"the {found:,} modules of {name}, q = 2, n = {n}", duration(seconds))


def stream_of_modules(report):
    found, seconds, memory = in_new_process("""
from sage.all import GF, FreeGroup
from sage_ideals import Representations
began = now()
print(sum(1 for _ in Representations(FreeGroup(2).algebra(GF(2)), 5)), now() - began, peak())
""")
    agree("the modules of the free group", found, number_of_representations(5, 2))
    report.at_most(
        f"memory to stream the {found:,.0f} modules of K[F], q = 2, n = 5, in {duration(seconds)}", memory, 1000, " MB"
    )


def counts_with_relations(report):
    def ideals(n):
        G = fresh(MODULAR)
        return RightIdeals(G.free_group().algebra(GF(7)), n, relations=G)

    ours, found = timed(lambda S: S.cardinality(), fresh=lambda: ideals(4))
    theirs, expected = timed(lambda S: S._count_by_search(), 1, fresh=lambda: ideals(4))
    agree("ideals of the modular group", found, expected)
    report.faster("counting the ideals of the modular group, q = 7, n = 4", ours, "our search", theirs, 1000)
    for work, call, sizes in (
        ("the same", lambda n: ideals(n).cardinality(), (10, 20, 30, 40)),
        ("the polynomial in q", lambda n: number_of_right_ideals(n, group=MODULAR, residue=1), (4, 8, 12, 16)),
        ("a uniform ideal", lambda n: ideals(n).random_element(), (50, 100, 200)),
    ):
        times = (timed(lambda call=call, n=n: call(n), 1)[0] for n in sizes)
        report.note(f"{work}, n = {'; '.join(map(str, sizes))}", "; ".join(map(duration, times)))


def counts_in_any_characteristic(report):
    for work, n, q, group in (
        ("the ideals of the modular group, q = 2", 60, 2, MODULAR),
        ("the ideals of the trefoil group, q = 7", 20, 7, TREFOIL),
        ("the polynomial of Klein's bottle", 12, None, "<a, b | abAb>"),
    ):
        seconds, _ = timed(lambda n=n, q=q, group=group: number_of_right_ideals(n, q, group=group), 1)
        report.at_most(f"{work}, n = {n}", seconds, 10, " s")


BENCHMARKS = [
    regular_modules,
    quiver_modules,
    small_calls,
    lists_of_modules,
    stream_of_modules,
    counts_with_relations,
    counts_in_any_characteristic,
]
