"""Modules past the size at which the MeatAxe goes by blocks."""

from itertools import combinations

import pytest
from sage.all import GF, FreeAlgebra, MathieuGroup, SymmetricGroup, libgap, matrix, random_matrix, set_random_seed

from sage_ideals import Representation


def on_subsets(G, k, K):
    places = {frozenset(each): i for i, each in enumerate(combinations(G.domain(), k))}
    images = ({(i, places[frozenset(map(x, each))]): 1 for each, i in places.items()} for x in G.gens())
    return [matrix(K, len(places), each, sparse=False) for each in images]


@pytest.mark.parametrize("q", [2, 3, 4, 7, 9, 101])
def test_the_factors_of_a_permutation_module_are_gaps(q):
    K, G = GF(q), MathieuGroup(12)
    factors = Representation(G, on_subsets(G, 4, K)).composition_factors()
    action = libgap.Action(libgap(G), libgap.Combinations(list(range(1, 13)), 4), libgap.OnSets)
    theirs = libgap.eval("MTX.CompositionFactors")(libgap.PermutationGModule(action, libgap.GF(q)))
    assert [M.dimension() for M in factors] == sorted(int(each["dimension"]) for each in theirs)


@pytest.mark.parametrize("degree", [1, 2, 3, 7])
def test_a_simple_module_whose_endomorphisms_are_a_larger_field(degree):
    set_random_seed(degree)
    L, n = GF(2**degree), 420 // degree
    blocks = ([x.matrix() for x in random_matrix(L, n).list()] for _ in "ab") if degree > 1 else None
    matrices = (
        [matrix.block(n, n, each, subdivide=False) for each in blocks]
        if blocks
        else [random_matrix(L, n) for _ in "ab"]
    )
    M = Representation(FreeAlgebra(GF(2), 2, "a,b"), matrices)
    assert M.is_simple() and len(M.homomorphisms(M)) == degree
    assert [N.dimension() for N in M.direct_sum(M).composition_factors()] == [420, 420]


def test_one_wrong_entry_breaks_a_relator():
    G = SymmetricGroup(12)
    x, y = on_subsets(G, 4, GF(2))
    y[17, 400] += 1
    with pytest.raises(ValueError, match=r"break|singular"):
        Representation(G, [x, y])
