"""Algebras by generators and relations. Each is the names of its letters, from the largest, and its relations as text."""

from itertools import combinations, combinations_with_replacement, product
from math import comb
from random import Random


def _starred(names, *relations):
    def star(text):
        return "".join(x + "*" * (x.isalnum() and y.isalpha()) for x, y in zip(text, text[1:] + " "))

    return list(names), list(map(star, relations))


def serre(names, cartan):
    """The enveloping algebra of the positive part of a Kac-Moody algebra."""
    relations = []
    for (i, x), (j, y) in product(enumerate(names), repeat=2):
        if i != j and (cartan[i][j] or i < j):
            n = 1 - cartan[i][j]
            words = ("*".join([x] * (n - k) + [y] + [x] * k) for k in range(n + 1))
            relations.append("".join(f"{(-1) ** k * comb(n, k):+}*{word}" for k, word in enumerate(words)).lstrip("+"))
    return list(names), relations


def simply_laced(names, edges):
    return [[2 if x == y else -(x + y in edges or y + x in edges) for y in names] for x in names]


def nilpotent(names, length):
    """The enveloping algebra of the free nilpotent Lie algebra: the brackets of this length vanish."""
    words = (word for word in product(names, repeat=length) if word[0] < word[1])
    return list(names), ["[" * (length - 1) + word[0] + "".join(f",{x}]" for x in word[1:]) for word in words]


def plactic(names):
    triples = list(combinations_with_replacement(names, 3))
    first = [f"{x}{z}{y}-{z}{x}{y}" for x, y, z in triples if y < z]
    return _starred(names, *first, *(f"{y}{x}{z}-{y}{z}{x}" for x, y, z in triples if x < y))


def fomin_kirillov(n):
    x = {pair: "x{}{}".format(*pair) for pair in combinations(range(1, n + 1), 2)}
    relations = [f"{a}*{a}" for a in x.values()]
    relations += [f"{x[e]}*{x[f]}-{x[f]}*{x[e]}" for e, f in combinations(x, 2) if not {*e} & {*f}]
    for i, j, k in combinations(range(1, n + 1), 3):
        a, b, c = x[i, j], x[j, k], x[i, k]
        relations += [f"{a}*{b}-{b}*{c}-{c}*{a}", f"{b}*{a}-{c}*{b}-{a}*{c}"]
    return list(x.values()), relations


def hecke(names, edges, q=1):
    """For q = 1, Coxeter's relations."""
    braids = [f"{s}*{t}*{s}-{t}*{s}*{t}" if s + t in edges else f"{s}*{t}-{t}*{s}" for s, t in combinations(names, 2)]
    return list(names), [f"({t}-{q})*({t}+1)" for t in names] + braids


def wang(n):
    """The functions on the quantum symmetric group."""
    rows = [[f"u{i}{j}" for j in range(n)] for i in range(n)]
    lines = rows + [list(column) for column in zip(*rows)]
    relations = [f"{u}*{u}-{u}" for row in rows for u in row] + ["+".join(line) + "-1" for line in lines]
    relations += [f"{u}*{v}" for line in lines for u, v in product(line, line) if u != v]
    return [u for row in rows for u in row], relations


def truncated_sl3(power):
    """U(sl_3) in Chevalley's generators, with a power of each root vector zero: a sum of matrix algebras."""
    cartan, pairs = [[2, -1], [-1, 2]], list(product(range(2), repeat=2))
    relations = [*serre(["e0", "e1"], cartan)[1], *serre(["f0", "f1"], cartan)[1], "h0*h1-h1*h0"]
    relations += [f"e{i}*f{j}-f{j}*e{i}" + f"-h{i}" * (i == j) for i, j in pairs]
    relations += [f"h{i}*e{j}-e{j}*h{i}{-cartan[i][j]:+}*e{j}" for i, j in pairs]
    relations += [f"h{i}*f{j}-f{j}*h{i}{cartan[i][j]:+}*f{j}" for i, j in pairs]
    return ["e0", "e1", "f0", "f1", "h0", "h1"], relations + ["*".join([x] * power) for x in ("e0", "e1", "f0", "f1")]


def random_graded(seed):
    """Three relations on three letters, of degrees 2, 3 and 3, each with four random terms; and the degree to reach."""
    random = Random(seed)

    def relation(degree):
        words = random.sample(list(product("xyz", repeat=degree)), 4)
        return "".join(f"{random.choice([-3, -2, -1, 1, 2, 3]):+}*{'*'.join(word)}" for word in words).lstrip("+")

    return (list("xyz"), [relation(2), relation(3), relation(3)]), 10


E6_EDGES = ["ac", "cd", "de", "ef", "bd"]
# With the degree modulo a prime. The first four are from the SymbolicData collection.
GRADED = {
    "braid3": (_starred("xyz", "yxy-zyz", "xyx-zxy", "zxz-yzx", "xxx+yyy+zzz+xyz"), 13),
    "braid4": (_starred("xyz", "yxy-zyz", "xyz-zxy", "zxz-yzx", "xxx+yyy+zzz+xyz"), 13),
    "lp1": (_starred("xyz", "zzzz+yxyx-xyyx-3zyxz", "xxx+yxy-xyx", "zyx-xyz+zxz"), 12),
    "lv2": (_starred("xyz", "xy+yz", "xx+xy-yx-yy"), 30),
    "Serre's relations of E6": (serre("abcdef", simply_laced("abcdef", E6_EDGES)), 14),
    "Serre's relations of HA1": (serre("abc", [[2, -1, 0], [-1, 2, -2], [0, -2, 2]]), 15),
    "the plactic monoid on 5 letters": (plactic("abcde"), 10),
    "a Sklyanin algebra": (_starred("xyz", "yz+2zy+3xx", "zx+2xz+3yy", "xy+2yx+3zz"), 24),
    "Fomin and Kirillov's E_5": (fomin_kirillov(5), 12),
    "Fomin and Kirillov's E_6": (fomin_kirillov(6), 8),
}
_HECKE = (relation for w in "xyz" for relation in (f"{w}h-h{w}", f"{w}{w}-s{w}h-t{w}h+sthh"))
# From the SymbolicData collection: the degree, the question, our own size, and f4ncgb's published seconds.
FULL_SIZE = {
    "4nilp5s": (nilpotent("abcde", 5), 10, "unproved", 1415, 98),
    "braidXY": (
        _starred("xyz", "yxy-zyz", "xyx-zxy", "zxz-yzx", "xxx-2yyy+3zzz-4xyz+5xzz-6xyy+7xxz-8xxy"),
        *(12, "unproved", 1059, 47),
    ),
    # With s and t as the least letters, the basis triples in each degree.
    "malle": (_starred("stxyzh", "xyzx-yzxy", "yzxy-zxyz", *_HECKE), 100, "partial", 5080, 75),
}
