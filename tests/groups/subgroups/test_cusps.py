"""Cusps and fillings, against SnapPy and against Alexander's polynomial."""

import subprocess
import sys

import pytest
from helpers import IMPORT_SNAPPY, ROOT, run_python
from sage.all import BraidGroup, Infinity, Knot, Knots, PermutationGroup, mod, prod

from sage_ideals import Subgroup, Subgroups, group_order, peripheral_words, presented_group

FIGURE_EIGHT = Knots().from_table(4, 1)
TABLE = [
    (n, k)
    for n, count in [(3, 1), (4, 1), (5, 2), (6, 3), (7, 7), (8, 21), (9, 49), (10, 165)]
    for k in range(1, count + 1)
]


def classes(G, n):
    return Subgroups(G, index=n).conjugacy_class_representatives()


def meridians(link):
    return [meridian for meridian, _ in peripheral_words(link)]


def test_covers_of_the_figure_eight():
    words = [["ABB", "BAbabABa"]]
    for n, counts in [(4, [1, 2]), (5, [1, 2, 2, 3]), (6, [1] * 4 + [2] * 7)]:
        assert sorted(len(H.cusps(words)) for H in classes("<a, b | abbbaBAAB>", n)) == counts
        assert sorted(len(H.cusps(FIGURE_EIGHT)) for H in classes(FIGURE_EIGHT, n)) == counts


def test_the_words_of_a_cusp_generate_its_group():
    ((m, l),) = peripheral_words(FIGURE_EIGHT)
    for H in classes(FIGURE_EIGHT, 6):
        torus = PermutationGroup([H.coset_action(m), H.coset_action(l)], domain=range(1, 7))
        assert all(word in H for given in (FIGURE_EIGHT, [[m, l]]) for cusp in H.cusps(given) for word in cusp)
        assert len(H.cusps(FIGURE_EIGHT)) == len(torus.orbits())
    Z2 = presented_group("<m, l | ml = lm>")
    from sage_ideals.groups.subgroups.cusps import _of_commuting_words

    for H in Subgroups(Z2, index=6):
        ((_, words),) = _of_commuting_words(H._table, (0,), (2,))
        assert H._family._generated(words) == H == Subgroup(Z2, H.cusps([["m", "l"]])[0])


@pytest.mark.parametrize("name", TABLE[:12] + TABLE[12::20], ids=str)
def test_cyclic_branched_covers_by_alexanders_polynomial(name):
    K = Knots().from_table(*name)
    G, delta = presented_group(K), K.alexander_polynomial().polynomial_construction()[0]
    for n in range(2, 7):
        H = Subgroup.kernel(G, [mod(1, n)] * G.ngens())
        order = abs(delta.resultant((delta.parent().gen() ** n - 1) // (delta.parent().gen() - 1)))
        assert prod(H.abelian_invariants(filling=meridians(K))) == order
        assert (H.betti_number(filling=meridians(K)) == 0) == (order != 0)
        assert (H.betti_number(5, filling=meridians(K)) == 0) == (order % 5 != 0)
        assert H.homology(filling=meridians(K)).cardinality() == (order or Infinity)


def test_the_orientation_of_surgery():
    right = Knot(BraidGroup(2)([1, 1, 1]))
    assert right.writhe() == 3
    assert [group_order(presented_group(right, filling=[slope])) for slope in [(1, 1), (-1, 1), (5, 1), (1, 0)]] == [
        120,
        Infinity,
        5,
        1,
    ]
    assert group_order(presented_group(right.mirror_image(), filling=(-1, 1))) == 120
    assert group_order(presented_group(Knot([]), filling=(7, 2))) == 7


def test_bad_fillings_and_cusps_are_named():
    with pytest.raises(ValueError, match="for each cusp: 1, not 2"):
        presented_group(FIGURE_EIGHT, filling=[(1, 0), None])
    with pytest.raises(TypeError, match="pair of integers"):
        presented_group(FIGURE_EIGHT, filling=[(1.5, 1)])
    with pytest.raises(ValueError, match="need peripheral="):
        classes(FIGURE_EIGHT, 2).first().cusps()
    with pytest.raises(ValueError, match="ambient group is not"):
        classes(FIGURE_EIGHT, 2).first().cusps(Knots().from_table(5, 2))


# SnapPy gives each cusp of a cover of a filled manifold the lifted slope, perhaps a multiple, so the manifold is filled
# along a multiple of the meridian that every cover of these degrees keeps.
COMPARE = """
from math import gcd
from sage.all import BraidGroup, Knots, Link
from sage_ideals import *

def covers(data, n):
    return Subgroups(data, index=n).conjugacy_class_representatives()

def invariants(cover):
    slopes = [tuple(map(round, each)) for each in cover.cusp_info("filling")]
    cover.dehn_fill([(p // gcd(p, q), q // gcd(p, q)) for p, q in slopes])
    return cover.num_cusps(), sorted(map(int, cover.homology().elementary_divisors()))

def compare(data, M, top):
    meridians, orbifold, closed = [m for m, _ in peripheral_words(data)], M.copy(), M.copy()
    orbifold.dehn_fill([(12, 0)] * M.num_cusps())
    for n in range(2, top + 1):
        ours = [(len(H.cusps(data)), sorted(H.homology(filling=meridians).invariants())) for H in covers(data, n)]
        assert sorted(ours) == sorted(map(invariants, orbifold.covers(n))), (M, n)
    slopes = [(2, 1)] * M.num_cusps()
    closed.dehn_fill(slopes)
    for n in range(1, 6):
        ours, theirs = (sorted(H.abelian_invariants() for H in covers(G, n)) for G in (presented_group(data, slopes), closed))
        assert ours == theirs, (M, n)
    assert not covers(closed, 1).first().cusps(closed)
"""


@pytest.mark.slow
def test_census_manifolds_against_snappy():
    check = """
census = snappy.OrientableCuspedCensus
for M in [*census[:90], *census(num_cusps=2)[:10]]:
    compare(M, M, 4)
print(len(peripheral_words(M.fundamental_group())))
"""
    assert run_python(IMPORT_SNAPPY + COMPARE + check).strip() == "2"


@pytest.mark.parametrize("step", [pytest.param(12, marks=pytest.mark.slow), pytest.param(1, marks=pytest.mark.long)])
def test_sages_knots_and_links_against_snappy(step):
    check = f"""
links = [Knots().from_table(*name) for name in {TABLE[::step]}]
links += [Link(BraidGroup(3)(word)) for word in ([1, 1, 2, 2, 2], [1, -2] * 3, [1, 1, -2, 1, -2], [1, 1, 1, 1, -2])]
for link in links:
    compare(link, snappy.Link(link.pd_code()).exterior(), 4)
print(len(links))
"""
    assert int(run_python(IMPORT_SNAPPY + COMPARE + check)) == len(TABLE[::step]) + 4


@pytest.mark.slow
def test_the_manuals_example_at_the_prompt_with_snappy():
    page = (ROOT / "docs/covers.rst").read_text()
    *lines, last = (line.strip() for line in page[page.index("   import snappy") :].split("\n\n")[0].splitlines())
    typed = [
        "from sage_ideals import *",
        *lines,
        f"print(sorted((cusps, round(float(v / M.volume()), 6)) for cusps, v in {last}))",
    ]
    command = [sys.executable, ROOT / "scripts/snappy_prompt.py"]
    printed = subprocess.run(command, input="\n".join(typed) + "\n", capture_output=True, text=True, check=True).stdout
    assert str([(1, 6.0)] * 4 + [(2, 6.0)] * 7) in printed
