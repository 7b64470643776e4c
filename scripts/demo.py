"""The paper's example going round, then covers of a knot and the paper's counts against GAP's. Exits with 1 on a mismatch."""

import argparse
import sys

from sage.all import GF, ZZ, FreeGroup, libgap

from sage_ideals import (
    IndecomposablePermutation,
    IndecomposablePermutations,
    RightIdeal,
    RightIdeals,
    Subgroups,
    number_of_right_ideals,
    presented_group,
)

MOST_LISTED, MOST_FOR_GAP = 3_000_000, 50_000


def example_goes_round(K):
    F = FreeGroup("a,b")
    A, theta = F.algebra(K), IndecomposablePermutation("325461")
    congruence = theta.to_congruence()
    H = congruence.to_subgroup(F)
    cell = RightIdeals(A, codimension=H.index()).cell(H)
    ideal = cell[cell.cardinality() * 2 // 7]
    back = RightIdeal(A, ideal.gens()).cell().subgroup().to_permutation()
    print(f"The paper's example, over {K}\n")
    print(f"  permutation  {theta}\n  congruence   {congruence}\n  subgroup     {H}")
    print(f"  cell         (K*)^{cell.torus_rank()} x K^{cell.affine_dimension()}, with {cell.cardinality()} ideals")
    print("  one of them  " + "\n               ".join(map(str, ideal.gens())))
    print(f"  and from these generators back to {back}\n")
    return back == theta


def covers_agree():
    knot = presented_group("<a, b | aaabABBAb>")
    ours = sorted(H.abelian_invariants() for H in Subgroups(knot, index=5).conjugacy_class_representatives())
    theirs = (H for H in knot.gap().LowIndexSubgroupsFpGroup(5) if H.IndexInWholeGroup() == 5)
    print("The first homology of the fivefold covers of the figure-eight knot, with 0 for Z\n")
    print("  " + "   ".join(map(str, ours)) + "\n")
    return ours == sorted(tuple(H.AbelianInvariants().sage()) for H in theirs)


def distinct(S):
    return len(set(S)) if S.cardinality() <= MOST_LISTED else None


def gap_count(F, n):
    """GAP lists conjugacy classes, and a class has as many members as its normaliser has cosets."""
    group = F.gap()
    classes = (H for H in libgap.LowIndexSubgroupsFpGroup(group, n) if libgap.Index(group, H) == n)
    return sum(int(libgap.Index(group, libgap.Normalizer(group, H))) for H in classes)


def counts_agree(size, K, rank):
    F = FreeGroup(rank)
    q = ZZ["q"].gen()
    rows = [["n", "formula", "listed ideals", "formula at q = 1", "indecomposables", "listed subgroups", "GAP", ""]]
    for n in range(1, size + 1):
        subgroups, polynomial = Subgroups(F, index=n), number_of_right_ideals(n, rank=rank)
        ideal_counts = [polynomial(K.order()), distinct(RightIdeals(F.algebra(K), codimension=n))]
        subgroup_counts = [
            (polynomial // (q - 1) ** (n * (rank - 1) + 1))(1),
            distinct(IndecomposablePermutations(n + 1)) if rank == 2 else None,
            distinct(subgroups),
            gap_count(F, n) if subgroups.cardinality() <= MOST_FOR_GAP else None,
        ]
        agree = all(len(set(counts) - {None}) == 1 for counts in (ideal_counts, subgroup_counts))
        rows.append(
            [str("-" if x is None else x) for x in (n, *ideal_counts, *subgroup_counts, "" if agree else "MISMATCH")]
        )
    print(f"Right ideals of codimension n over {K}, and subgroups of index n, in rank {rank}\n")
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("  " + "   ".join(entry.rjust(width) for entry, width in zip(row, widths)).rstrip())
    print("\nAt q = 1 the formula is taken without its factors q - 1.")
    if any("-" in row for row in rows):
        print("A dash stands for too many to list in a demo, or for permutations in a rank other than 2.")
    return not any(row[-1] for row in rows)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--size", type=int, default=4, help="the largest index and codimension")
    parser.add_argument("--field", type=int, default=2, help="the number of elements of the field")
    parser.add_argument("--rank", type=int, default=2, help="the number of generators")
    options = parser.parse_args()
    if options.size < 1 or options.rank < 1:
        parser.error("the size and the rank must be at least 1")
    if options.field < 2 or not ZZ(options.field).is_prime_power():
        parser.error(f"no field has {options.field} elements: it takes a prime power")
    K = GF(options.field)
    agree = all([example_goes_round(K), covers_agree(), counts_agree(options.size, K, options.rank)])
    print("Everything agrees." if agree else "MISMATCH.")
    return 0 if agree else 1


if __name__ == "__main__":
    sys.exit(main())
