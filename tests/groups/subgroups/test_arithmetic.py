"""Subgroups of SL2Z and of the modular group, against Sage's arithmetic subgroups."""

from collections import Counter

import pytest
from sage.all import SL, SL2Z, Zmod

from sage_ideals import Homomorphisms, Subgroups


@pytest.mark.parametrize("n", range(1, 13))
def test_the_genus_is_sages(n):
    genera = {H: H.to_arithmetic_subgroup().to_even_subgroup().genus() for H in Subgroups(SL2Z, index=n)}
    assert {H: H.genus() for H in genera} == genera
    for genus, count in Counter(genera.values()).items():
        S = Subgroups(SL2Z, index=n, genus=genus)
        assert S.cardinality() == count and all(genera[H] == genus and H in S for H in S)
        assert set(S.normal_subgroups()) == {H for H in S if H.is_normal()}


def test_genus_without_minus_one():
    assert Subgroups(SL2Z, index=24, torsion_free=True, genus=0).cardinality() == 256
    assert [H.genus() for H in Subgroups(SL2Z, index=4).normal_subgroups()] == [0]
    for N, genus in ((3, 0), (4, 0), (7, 3), (13, 50)):
        kernel = Homomorphisms(SL2Z, SL(2, Zmod(N)))([x.matrix() for x in SL2Z.gens()]).kernel()
        assert kernel.genus() == genus
