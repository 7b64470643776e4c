"""Algebras over roots of unity and parameters, each as a field and a text."""

from itertools import combinations

from sage.all import QQ, CyclotomicField


def _braids(letters):
    pairs = combinations(enumerate(letters), 2)
    return [f"{x}{y}{x} = {y}{x}{y}" if j == i + 1 else f"{x}{y} = {y}{x}" for (i, x), (j, y) in pairs]


def _text(letters, relations):
    return f"<{', '.join(letters)} | {', '.join(relations)}>"


def small_quantum_group(n):
    relations = ["KE = q^2 EK", "KF = q^-2 FK", f"(EF - FE)(q - q^-1) = K - K^{n - 1}", f"K^{n} = 1, E^{n}, F^{n}"]
    return CyclotomicField(n, "q"), _text("EFK", relations)


def hecke(n, K):
    letters = "abcde"[: n - 1]
    return K, _text(letters, [*_braids(letters), *(f"({x} - q)({x} + 1)" for x in letters)])


def birman_murakami_wenzl(n):
    braids, cups = "abc"[: n - 1], "xyz"[: n - 1]
    relations = _braids(braids)
    for i, (g, e) in enumerate(zip(braids, cups)):
        relations += [f"m {e} = l({g}^2 + m {g} - 1)", f"l {g}{e} = {e}"]
        for j in {i - 1, i + 1} & set(range(n - 1)):
            relations += [f"{e}{braids[j]}{e} = l {e}", f"{e}{cups[j]}{e} = {e}"]
    return QQ["l,m"].fraction_field(), _text(braids + cups, relations)


SIMPLE_MODULES = {
    "the small quantum group at a fifth root": (*small_quantum_group(5), [1, 2, 3, 4, 5]),
    "the small quantum group at a seventh root": (*small_quantum_group(7), [1, 2, 3, 4, 5, 6, 7]),
    "Hecke's algebra of S_5 over Q(q)": (*hecke(5, QQ["q"].fraction_field()), [1, 1, 4, 4, 5, 5, 6]),
    "Hecke's algebra of S_4 at a cube root": (*hecke(4, CyclotomicField(3, "q")), [1, 1, 3, 3]),
    "Birman, Murakami and Wenzl's on 3 strands": (*birman_murakami_wenzl(3), [2, 2, 3]),
    "Birman, Murakami and Wenzl's on 4 strands": (*birman_murakami_wenzl(4), [2, 2, 3, 6, 12]),
    "the cubic Hecke algebra on 3 strands": (
        QQ["u,v,w"].fraction_field(),
        "<a, b | aba = bab, (a - u)(a - v)(a - w), (b - u)(b - v)(b - w)>",
        [1, 1, 1, 2, 2, 2, 3],
    ),
}
