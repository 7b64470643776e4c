"""Algebras over roots of unity and parameters, each as a field and a text."""

from itertools import combinations

from sage.all import QQ, CyclotomicField, FreeAlgebra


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

# Each with its parameters, its letters from the largest, its relations and a degree.
WITH_PARAMETERS = {
    "Sklyanin's algebra of dimension 4": (
        "ab",
        "zyxw",
        [
            *("w*x-x*w-a*(y*z+z*y)", "w*y-y*w-b*(z*x+x*z)", "(1+a*b)*(w*z-z*w)+(a+b)*(x*y+y*x)"),
            *("w*x+x*w-y*z+z*y", "w*y+y*w-z*x+x*z", "w*z+z*w-x*y+y*x"),
        ],
        6,
    ),
    "Sklyanin's algebra of dimension 3": ("ab", "zyx", ["y*z+a*z*y+b*x*x", "z*x+a*x*z+b*y*y", "x*y+a*y*x+b*z*z"], 7),
    "a cubic regular algebra": ("ab", "yx", ["a*(y*y*x+x*y*y)+b*y*x*y+x*x*x", "a*(x*x*y+y*x*x)+b*x*y*x+y*y*y"], 10),
    "a deformed braid algebra": (
        "ab",
        "zyx",
        ["y*x*y-a*z*y*z", "x*y*x-b*z*x*y", "z*x*z-y*z*x", "x*x*x+y*y*y+z*z*z+x*y*z"],
        8,
    ),
    "two quadrics": ("abc", "zyx", ["x*y+a*y*z+z*z", "x*x+b*x*y-y*x+c*y*y"], 7),
    "Serre's relations of B_3 with two parameters": (
        "ab",
        "zyx",
        [
            *("x*x*y-(a+b)*x*y*x+a*b*y*x*x", "x*y*y-(a+b)*y*x*y+a*b*y*y*x", "x*z-z*x", "y*y*z-(a+b)*y*z*y+a*b*z*y*y"),
            "y*z*z*z-(a+b+1)*z*y*z*z+(a*b+a+b)*z*z*y*z-a*b*z*z*z*y",
        ],
        11,
    ),
}


def nilpotent_part(K, n):
    """Return the letters of A_3 at an n-th root of unity, with Serre's relations and the n-th powers of the root vectors."""
    q, (a, b, c) = K.zeta(n), FreeAlgebra(K, 3, "a,b,c").gens()

    def bracket(u, v):
        return u * v - v * u * ~q

    serre = [u * u * v - (q + ~q) * u * v * u + v * u * u for u, v in ((a, b), (b, a), (b, c), (c, b))]
    roots = a, b, c, bracket(a, b), bracket(b, c), bracket(bracket(a, b), c)
    return a.parent(), [*serre, a * c - c * a, *(x**n for x in roots)]
