"""Free factors, automorphisms and conjugates, against Christoffel words, Fox derivatives, FGA and definitions."""

from collections import Counter
from itertools import combinations, product
from math import gcd
from random import Random

import pytest
from helpers import F, a, algebra, b, free_group, random_letters
from sage.all import GF, QQ, Infinity, libgap, words
from scipy.stats import chisquare

import sage_ideals as si
from sage_ideals import FreeGroupMorphism, RightIdeal, Subgroup


def random_automorphism(random, group, moves=8):
    images = list(group.gens())
    for _ in range(moves if len(images) > 1 else 0):
        i, j = random.sample(range(len(images)), 2)
        images[i] = random.choice([images[i] * images[j], images[j] * images[i], images[i] / images[j], ~images[i]])
    return FreeGroupMorphism(group, images)


def cyclic_words(length):
    spelled = (w for w in product([1, -1, 2, -2], repeat=length) if all(w[i] != -w[i - 1] for i in range(length)))
    return sorted({min(w[i:] + w[:i] for i in range(length)) for w in spelled})


@pytest.mark.parametrize("length", range(2, 9))
def test_primitive_words_are_christoffel_words(length):
    lines = [
        list(words.ChristoffelWord(p, length - p, alphabet=[1, 2])) for p in range(1, length) if gcd(p, length) == 1
    ]
    signed = (tuple(x * signs[x - 1] for x in w) for w in lines for signs in product([1, -1], repeat=2))
    expected = {min(w[i:] + w[:i] for i in range(length)) for w in signed}
    assert {w for w in cyclic_words(length) if si.is_primitive_word(F(w))} == expected


@pytest.mark.parametrize(("length", "orbits"), [(1, 1), (2, 1), (3, 1), (4, 3), (5, 4), (6, 10)])
def test_the_number_of_orbits(length, orbits):
    found = []
    for w in (F(w) for w in cyclic_words(length) if len(si.whitehead_minimize(F(w))[0].Tietze()) == length):
        phi, v = next(((phi, v) for v in found if (phi := si.automorphism_between(w, v))), (None, None))
        assert phi is None or (phi(w) == v and phi.is_automorphism())
        found += [w] * (phi is None)
    assert len(found) == orbits


@pytest.mark.parametrize("seed", range(40))
def test_automorphisms_and_minimal_forms(seed):
    random, group = Random(seed), free_group(1 + seed % 4)
    phi, psi = random_automorphism(random, group), random_automorphism(random, group)
    w, letters = group(random_letters(random, 6, group.ngens())), [x.gap() for x in group.gens()]
    theirs = libgap.GroupHomomorphismByImages(group.gap(), group.gap(), letters, [phi(x).gap() for x in group.gens()])
    assert (~phi)(w).gap() == theirs.PreImagesRepresentative(w.gap()) and FreeGroupMorphism(group, theirs) == phi
    assert (phi * psi)(w) == phi(psi(w)) and phi**3 * phi**-2 == phi and (phi**0)(w) == w
    assert si.automorphism_between(w, phi(w))(w) == phi(w)
    H = Subgroup(group, [w, random_letters(random, 4, group.ngens())])
    (small, alpha), (other, beta) = si.whitehead_minimize(H), si.whitehead_minimize(phi(H))
    assert alpha(H) == small and beta.is_automorphism() and len(small.vertex_words()) == len(other.vertex_words())
    assert phi(H.ideal(GF(3))) == phi(H).ideal(GF(3))
    for word in (w, phi(group.gen(0))):
        derivatives = [word.fox_derivative(x) for x in group.gens()]
        assert si.is_primitive_word(word) == (RightIdeal(group.algebra(QQ), derivatives).codimension() == 0)


@pytest.mark.parametrize("seed", range(60))
def test_a_subgroup_is_a_free_factor_just_when_its_ideal_is(seed):
    random, group, K = Random(seed), free_group(2 + seed % 2), [GF(2), QQ, GF(4)][seed % 3]
    L = Subgroup(group, [random_letters(random, random.randint(1, 4), group.ngens()) for _ in range(3)])
    inner = free_group(L.rank())
    planted = [random_automorphism(random, inner, 3)(x) for x in inner.gens()[:1]]
    typed = [inner(random_letters(random, random.randint(0, 4), L.rank())) for _ in range(2)]
    H = Subgroup(group, [w(L.gens()) for w in (planted if seed % 4 == 0 else typed)])
    closure, I, J = H.algebraic_closure(L), H.ideal(K), L.ideal(K)
    assert H.is_free_factor(L) == I.is_free_factor(J) == (closure == H) and I.algebraic_closure(J) == closure.ideal(K)
    rest, other = closure.complement(L), closure.ideal(K).complement(J)
    assert (
        closure.join(rest) == L
        and closure.ideal(K) + other == J
        and rest.rank() == other.rank() == L.rank() - closure.rank()
    )
    larger, rest = H.hall_completion(avoiding=[w for w in L.gens()[:1] if w not in H], certificate=True)
    assert H.join(rest) == larger and H.rank() + rest.rank() == larger.rank()


def test_free_factors_that_come_from_no_subgroup():
    for A in (algebra(GF(5)), algebra(QQ, invertible=False)):
        J, I = RightIdeal(A, "a^2 - 2, ba + b"), RightIdeal(A, ["a^2 - 2 + (ba + b)(b - a)"])
        assert I.is_free_factor(J) and I + I.complement(J) == J and I.complement(J).rank() == J.rank() - 1
        smaller = RightIdeal(A, ["(a^2 - 2 + (ba + b)(b - a))(a - 1)"])
        assert not smaller.is_free_factor(J) and smaller.algebraic_closure(J) == I


@pytest.mark.parametrize("seed", range(40))
def test_extensions_and_conjugates_by_their_definitions(seed):
    random = Random(seed)
    H, L = (
        Subgroup(F, [random_letters(random, random.randint(1, 5)) for _ in range(random.randint(1, 2))]) for _ in "HL"
    )
    fringe, free = [H], set()
    for M in fringe:
        for u, v in combinations(M.vertex_words().values(), 2):
            joined = M.join(Subgroup(F, [u / v]))
            fringe += [joined] * (joined not in fringe)
            free |= {joined} if joined.rank() > M.rank() else set()
    assert Counter(H.fringe()) == Counter(fringe) and set(H.algebraic_extensions()) == set(fringe) - free
    finite = [M for M in fringe if H.index(M) < Infinity]
    assert not H.rank() or (H.commensurator() in finite and all(M <= H.commensurator() for M in finite))
    for other in (H, L):
        pairs = H.conjugate_intersections(other)
        candidates = [u / v for u in H.vertex_words().values() for v in other.vertex_words().values()]
        meets = [meet for g in candidates if (meet := H.intersection(other.conjugate(~g))).rank()]
        assert all(meet == H.intersection(other.conjugate(~g)) and meet.rank() for g, meet in pairs)
        assert all(any(meet.is_conjugate(ours) for _, ours in pairs) for meet in meets)
    assert H.is_malnormal() == (len(H.conjugate_intersections(H)) <= 1)


def test_known_answers():
    assert len(Subgroup(F, "a^6").conjugate_intersections(Subgroup(F, "a^4"))) == 2
    assert si.is_primitive_word("a^100000 b") and not si.is_primitive_word("a^100000 b^2") and si.is_primitive_word([1])
    group = si.presented_group("<x, y, z | >").free_group()
    assert FreeGroupMorphism(group, "x ↦ y, y ↦ yxZ, z ↦ YzXYZyxZy")(Subgroup(group, "z")).is_conjugate(
        Subgroup(group, "z")
    )


@pytest.mark.parametrize(("n", "count"), [(1, 4), (2, 25)])
def test_random_graphs_are_uniform(n, count):
    counts = Counter(si.random_subgroup(F, n) for _ in range(40 * count))
    assert len(counts) == count and chisquare(list(counts.values())).pvalue > 1e-4


@pytest.mark.parametrize(
    ("cause", "call"),
    [
        ("not surjective", FreeGroupMorphism(F, [a**2, b]).inverse),
        ("not injective", FreeGroupMorphism(F, [a, a]).inverse),
        ("not contained", lambda: Subgroup(F, "a").is_free_factor(Subgroup(F, "b"))),
        ("not contained", lambda: RightIdeal(algebra(QQ), "a - 1").complement(RightIdeal(algebra(QQ), "b - 1"))),
        ("not a free factor", Subgroup(F, "a^2").complement),
        ("finite field", lambda: si.expected_fixed_vectors(a, QQ)),
        ("finite field", lambda: si.primitivity_rank(a, QQ)),
        ("prime power", lambda: si.expected_fixed_vectors(a, 6)),
        ("fringe", Subgroup(F, [random_letters(Random(0), 300)]).fringe),
        ("fringe", lambda: si.expected_fixed_points(random_letters(Random(0), 300))),
    ],
)
def test_the_error_names_the_cause(cause, call):
    with pytest.raises((ValueError, TypeError, OverflowError), match=cause):
        call()
