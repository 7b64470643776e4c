from cmath import phase
from itertools import combinations

import pytest
from helpers import F, algebra
from matplotlib.backends.backend_agg import FigureCanvasAgg
from sage.all import GF, QQ, FreeGroup, ascii_art, latex

from sage_ideals import (
    FerrersMatrices,
    PrefixCodes,
    RightIdeals,
    Subgroup,
    Subgroups,
    hook_diagram,
    reduced_permutation,
)
from sage_ideals.core.drawing.dessins import _as_a_tree


def drawables(H):
    R, theta = H.to_congruence(), H.to_permutation()
    count = R.code().tree_count()
    board = FerrersMatrices(GF(2), count.shape).cell(reduced_permutation(theta))
    return [H, R, R.code(), hook_diagram(theta), board, H.ideal(QQ).cell(), *count.patterns()]


def text_boxes(picture):
    options = {key: picture._extra_kwds[key] for key in ("figsize", "axes", "xmin", "xmax", "ymin", "ymax", "axes_pad")}
    figure = picture.matplotlib(**options)
    renderer = FigureCanvasAgg(figure).get_renderer()
    figure.tight_layout()
    figure.draw(renderer)
    return [text.get_window_extent(renderer) for text in figure.axes[0].texts]


@pytest.mark.parametrize("n", [1, 5, 20])
def test_no_labels_overlap(n):
    for each in drawables(Subgroups(F, index=n).random_element()):
        boxes = text_boxes(each.plot())
        assert boxes and not any(x.overlaps(y) for x, y in combinations(boxes, 2))
        assert str(ascii_art(each)) and str(latex(each)).count("{") == str(latex(each)).count("}")


def test_loops_and_parallel_edges_stay_apart():
    group = FreeGroup("a,b,c,d")
    for H in (Subgroups(group, index=1)[0], Subgroups(group, index=2)[-1], Subgroup(group, "aB, aC, d, adA")):
        curves = [shape for shape in H.plot() if type(shape).__name__ == "Line" and len(shape) > 2]
        middles = [complex(*curve[len(curve) // 2]) for curve in curves]
        assert len(middles) == H.coset_graph().size() and all(abs(x - y) > 0.15 for x, y in combinations(middles, 2))


def test_a_pattern_tells_the_truth_about_the_generic_point():
    for cell in RightIdeals(algebra(QQ), 4).cells():
        patterns = ["".join(block[3]) for block in cell.pattern()._blocks]
        assert ("".join(patterns).count("*"), "".join(patterns).count("x")) == (
            cell.torus_rank(),
            cell.affine_dimension(),
        )
        for symbols, generic in zip(patterns, cell.generic_point()):
            assert [(s == "0", s == "1") for s in symbols] == [(entry == 0, entry == 1) for entry in generic.list()]


def test_names_stay_plain_text(tmp_path):
    group = FreeGroup("alpha,end,x_1_2,node")
    H = Subgroups(group, index=2)[5]
    for text in (latex(H), latex(H.tikz()), latex(H.to_congruence()), latex(H.ideal(QQ)), latex(H.ideal(QQ).cell())):
        assert r"\mathit{alpha}" in text and r"\mathit{x\_1\_2}" in text and r"\alpha" not in text
    assert set(H.coset_graph().edge_labels()) == set(group.variable_names())
    assert Subgroup(group, H.to_sage_subgroup()) == H and H.core() == H
    for each in (H, PrefixCodes(2, "$\\_")[0], PrefixCodes(0)[0], Subgroup(F, [])):
        each.plot().save(str(tmp_path / "picture.png"))
        assert (tmp_path / "picture.png").stat().st_size > 500


def test_ascii_art():
    H = Subgroup(F, "a^2, b, aba")
    assert str(ascii_art(H)).split("\n") == ["  | a  b", "1 | 2* 1", "2 | 1  2", "base 1; * spanning tree"]
    assert str(ascii_art(H.to_congruence())).split("\n") == [
        "1",
        "|-- a",
        "|   |-- [a^2] -> 1",
        "|   `-- [ab] -> a",
        "`-- [b] -> 1",
    ]


def test_large_objects_print_briefly():
    H = Subgroups(F, index=1000).random_element()
    for each in (
        H,
        H.to_congruence(),
        H.to_congruence().code(),
        H.to_hypermap(),
        H.ideal(GF(2)),
        Subgroup(F, ["a^9999"]),
    ):
        assert max(len(repr(each)), len(latex(each)), len(str(ascii_art(each)))) < 120


def centres(picture):
    return [complex(shape.x, shape.y) for shape in picture if type(shape).__name__ == "Text" and shape.string.isdigit()]


@pytest.mark.parametrize("gens", ["a^12, b^5", "abaBAbbaaBab, bbaBBabAAb", "aabAB, bbaBA, abab, aaaabbbA"])
def test_a_planar_graph_has_no_crossing(gens):
    H = Subgroup(F, gens)
    places, edges = centres(H.plot()), H.coset_graph().edges(labels=False)

    def separates(edge, other):
        start, end = (places[v - 1] for v in edge)
        first, second = (((places[v - 1] - start) / (end - start)).imag for v in other)
        return first * second < 0

    pairs = [(e, f) for e, f in combinations(edges, 2) if len({*e, *f}) == 4]
    assert H.coset_graph().to_undirected().to_simple().is_planar() and not any(
        separates(e, f) and separates(f, e) for e, f in pairs
    )


def test_options_of_a_graph():
    H = Subgroup(F, "a^3")
    first, second, third = centres(H.plot(pos={1: (0, 0), 2: (2, 0), 3: (0, 1)}))
    assert (second - first) / (third - first) == pytest.approx(-2j)
    for options in ({"layout": "round"}, {"pos": {1: (0, 0)}}, {"colour": "red"}):
        with pytest.raises((ValueError, TypeError), match=r"layout|pos|colour"):
            H.plot(**options)
    assert len(Subgroups(F, 300).random_element().plot()) > 600


def test_folding_dessins_and_posets():
    H = Subgroup(F, "aab, abB a, ba")
    steps = H.plot_folding()
    assert len(centres(steps[0])) == 5 and len(centres(steps[-1])) == len(H.vertex_words())
    assert len(steps) == 1 + 7 - H.coset_graph().size()
    for picture, labels in (
        (Subgroups(F, 7)[1234].to_hypermap().plot(), 7),
        (Subgroup(F, "a^12").plot_algebraic_extensions(), 6),
    ):
        boxes = text_boxes(picture)
        assert len(boxes) == labels and not any(x.overlaps(y) for x, y in combinations(boxes, 2))


def test_a_cayley_graph_is_readable_at_any_size():
    H = Subgroup("<a, b | a^2, b^3, (ab)^5>", [])
    for options, labels in (({}, 62), ({"figsize": 5}, 2), ({"figsize": [2, 2]}, 2)):
        picture = H.plot(**options)
        boxes = text_boxes(picture)
        assert len(boxes) == labels and not any(x.overlaps(y) for x, y in combinations(boxes, 2))
        curves = [shape for shape in picture if type(shape).__name__ == "Line" and len(shape) > 2]
        heads = [shape for shape in picture if type(shape).__name__ == "Polygon" and len(shape) == 3]
        assert (len(curves), len(heads)) == (30 + 60, 60)


def test_a_plane_tree_is_drawn_in_its_own_order_with_no_crossing():
    def side(p, q, r):
        return ((q - p).conjugate() * (r - p)).imag

    trees = Subgroups(F, 7, cycle_types={"ab": [7]}, genus=0).conjugacy_class_representatives()
    for hypermap in (H.to_hypermap() for H in trees):
        nodes = [*hypermap.vertices(), *hypermap.edges()]
        ends = {dart: [i for i, cycle in enumerate(nodes) if dart in cycle] for dart in range(1, 8)}
        places, _ = _as_a_tree(nodes, [{dart: pair[k] for dart, pair in ends.items()} for k in (0, 1)])
        for first, second in combinations(ends.values(), 2):
            p, q, r, s = (places[i] for i in (*first, *second))
            assert side(p, q, r) * side(p, q, s) > -1e-9 or side(r, s, p) * side(r, s, q) > -1e-9
        for node, cycle in enumerate(nodes):
            around = sorted(cycle, key=lambda d, node=node: phase(places[sum(ends[d]) - node] - places[node]))
            start = around.index(cycle[0])
            assert around[start:] + around[:start] == list(cycle)
