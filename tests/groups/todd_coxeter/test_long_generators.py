"""Generators that make many cosets and then lose most, so that the table is renumbered before the last is read."""

from random import Random

import pytest
from sage.all import SL2Z, Gamma0

from sage_ideals import Subgroup
from sage_ideals.groups.todd_coxeter.strategies import Enumeration


@pytest.mark.parametrize("is_felsch", [True, False])
def test_each_strategy_finds_the_arithmetic_subgroup_again(is_felsch):
    random = Random(0)
    for G in (G for N in range(2, 22) for G in Gamma0(N).gamma_h_subgroups()):
        H = Subgroup(SL2Z, G)
        presentation = H.parent()._presentation
        words = list(map(presentation.read, G.gens()))
        for _ in range(10):
            lane = Enumeration(2, presentation.relators, words, 10**5, is_felsch)
            while lane.status == "running":
                lane.run(10**5)
            assert lane.status == "complete" and lane.index == G.index() and lane.table() == H._table
            random.shuffle(words)
