"""The normal subgroups of prime index by linear algebra, against the search."""

from collections import Counter

import pytest
from sage.all import FreeGroup, set_random_seed

from sage_ideals import Subgroups

GROUPS = ["<a, b, c | a^6, [a,b]c^3, (bc)^6>", "<a, b | a^2, b^3, (ab)^7>", "<a, b | aba = bab>", FreeGroup(2)]


@pytest.mark.parametrize("G", GROUPS, ids=str)
def test_counts_and_samples(G):
    set_random_seed(0)
    sets = [Subgroups(G, index=p).normal_subgroups() for p in (2, 3, 5)] + [
        Subgroups(G, max_index=3).normal_subgroups()
    ]
    for S in (*sets, *(Subgroups(G, **{name: 2}) for name in ("index", "max_index"))):
        members = list(iter(S))
        assert S.cardinality() == len(members) and S.is_empty() == (not members)
        drawn = Counter(S.random_element() for _ in range(60 * len(members)))
        assert set(drawn) == set(members) and all(25 < count < 100 for count in drawn.values())


def test_no_search_is_needed():
    F = FreeGroup(30)
    G = F / [F([i, i + 1, i + 2, -i, i + 1, i + 1, i, i]) for i in (1, 11, 21)]
    S = Subgroups(G, index=2)
    assert S.cardinality() == S.conjugacy_class_representatives().cardinality() == 2**27 - 1
    assert S.random_element() in S and S.conjugacy_class_representatives().random_element() in S
    N = Subgroups(G, index=101).normal_subgroups()
    assert N.cardinality() == (101**27 - 1) // 100 and N.random_element() in N
