import itertools
from random import Random

import pytest
from helpers import F, a, algebra, b, random_letters
from sage.all import GF, QQ, Infinity, QuadraticField, matrix

from sage_ideals import RightIdeal, RightIdeals, Subgroup, anti_automorphism

FIELDS = [GF(2), GF(3), GF(4), QQ, QuadraticField(-1, "i")]


class Maker:
    """Random elements, built with Sage's arithmetic alone."""

    def __init__(self, seed):
        self.random, self.K = Random(seed), FIELDS[seed % 5]
        self.g, self.invertible = [2, 2, 2, 3, 2, 1, 2][seed % 7], seed % 3 > 0
        self.A = algebra(self.K, self.g, self.invertible)

    def word(self, length):
        letters = random_letters(self.random, self.random.randint(0, length), self.g, self.invertible)
        return self.A(self.A.group()(letters)) if self.invertible else self.A.prod(self.A.gen(x - 1) for x in letters)

    def element(self, terms=3, length=2):
        scalars = [1, -1, 2, self.K.gen()]
        return self.A.sum(
            self.K(self.random.choice(scalars)) * self.word(length) for _ in range(self.random.randint(2, terms))
        )

    def gens(self):
        return [self.element() for _ in range(self.random.randint(1, 3))]

    def member(self, gens):
        return self.A.sum(f * self.element(2) for f in gens)


def multiplied_out(A, gens, coefficients):
    assert len(gens) == len(coefficients)
    return A.sum(f * c for f, c in zip(gens, coefficients))


@pytest.mark.parametrize("seed", range(210))
def test_properties_of_random_ideals(seed):
    make = Maker(seed)
    A, gens, others = make.A, make.gens(), make.gens()
    I, J = RightIdeal(A, gens), RightIdeal(A, others)

    changed = [*gens, make.member(gens)]
    changed[0] = -changed[0] * (make.word(2) if make.invertible else 1) + make.member(gens[1:])
    same = RightIdeal(A, changed[::-1])
    assert same == I and hash(same) == hash(I) and same.gens() == I.gens() and RightIdeal(A, I.gens()) == I

    member = make.member(gens)
    assert member in I and I.reduce(member) == 0 and len(I.gens()) == I.rank() <= len(gens)
    assert multiplied_out(A, I.gens(), I.express(member)) == member
    assert multiplied_out(A, gens, I.express_in_given_gens(member)) == member
    for f in I.gens():
        assert multiplied_out(A, changed[::-1], same.express_in_given_gens(f)) == f
    coefficients = tuple(make.element() for _ in I.gens())
    assert I.express(multiplied_out(A, I.gens(), coefficients)) == coefficients  # the basis is free

    x = make.element(4, 4)
    assert I.reduce(x + member) == I.reduce(x) == I.reduce(I.reduce(x)) and x - I.reduce(x) in I
    assert (x in I) == (I.reduce(x) == 0)

    total, meet = I + J, I.intersection(J)
    assert total == RightIdeal(A, gens + others) and meet == J.intersection(I)
    assert meet.rank() + total.rank() == I.rank() + J.rank()
    assert all(f in I and f in J for f in meet.gens()) and meet <= I <= total
    assert (I <= J) == all(f in J for f in gens) == (total == J) == (meet == I)
    assert (I == J) == (I.gens() == J.gens())


@pytest.mark.parametrize("seed", range(40))
def test_a_no_is_right_in_a_finite_quotient(seed):
    """Generators that lie in an ideal made from matrices generate nothing outside it."""
    random, A = Random(seed), algebra(GF(3))
    big = RightIdeals(A, 4).random_element()
    words = [A(F(random_letters(random, 4))) for _ in range(8)]
    I = RightIdeal(A, [w - big.reduce(w) for w in words[: random.randint(1, 7)]])
    assert I <= big and all(big.vector(f) == 0 for f in I.gens())
    assert all(big.vector(I.reduce(w * w)) == big.vector(w * w) for w in words)
    members = [f * w for f in I.given_gens() for w in words[:2]]
    assert all(f in I for f in members) and not any(f + w in I for f in members for w in words)
    # A word is never zero in the finite quotient, which is how each of those refusals is known to be right.
    assert all(big.vector(f + w) != 0 for f in members for w in words)


def test_the_basis_at_infinite_codimension_is_reduced():
    def shortlex(word):
        return len(word.Tietze()), [2 * abs(x) + (x < 0) for x in word.Tietze()]

    for seed in (s for s in range(100) if s % 3):
        make = Maker(seed)
        I = RightIdeal(make.A, make.gens())
        for f in I.gens() if I.codimension() == Infinity else ():
            lead = max(f.support(), key=shortlex)
            assert f[lead] == 1 and lead.Tietze()[-1] > 0 and I.reduce(lead) == make.A(lead) - f
        x = make.element(3, 5)
        if I.codimension() == Infinity and I.reduce(x):
            assert max(map(shortlex, I.reduce(x).support())) <= max(map(shortlex, x.support()))


@pytest.mark.parametrize("seed", range(40))
def test_the_ideal_of_a_subgroup(seed):
    random, K = Random(seed), FIELDS[seed % 5]
    A, gens = algebra(K), [F(random_letters(random, random.randint(1, 5))) for _ in range(random.randint(1, 3))]
    H = Subgroup(F, gens)
    I = H.ideal(K)
    assert I == RightIdeal(A, [A(w) - 1 for w in gens]) and (I.rank(), I.codimension()) == (H.rank(), H.index())
    for word in [gens[0] / gens[-1] ** 2, *(F(random_letters(random, 3)) for _ in range(15))]:
        assert (A(word) - 1 in I) == (word in H)


@pytest.mark.parametrize("invertible", [True, False])
@pytest.mark.parametrize(("order", "n"), [(2, 2), (3, 2), (2, 3)])
def test_every_listed_ideal_comes_back_from_its_generators(order, n, invertible):
    A = algebra(GF(order), invertible=invertible)
    S = RightIdeals(A, n)
    step = 1 if invertible or S.cardinality() < 100 else 13
    for place, I in list(enumerate(S))[::step]:
        typed = RightIdeal(A, I.gens()[::-1])
        assert typed == I and hash(typed) == hash(I) and S.rank(typed) == place


@pytest.mark.parametrize("K", [GF(2), GF(3), QQ], ids=str)
def test_known_answers(K):
    def ideal(*gens):
        return RightIdeal(algebra(K), gens)

    augmentation = ideal("a-1", "b-1")
    assert (augmentation.codimension(), augmentation.rank(), augmentation.is_two_sided()) == (1, 2, True)
    assert ideal("a-1") == ideal("1-a") == ideal("a^2-1", "a^3-1")
    assert (ideal("a-1").rank(), ideal("a-1").codimension()) == (1, Infinity)
    assert ideal("a").codimension() == 0 and ideal("0").rank() == 0 and ideal("0") == ideal()
    assert all(RightIdeal(algebra(K), text) == ideal() for text in ("()", "< >", "{}"))
    assert ideal("a-1", "a+1") == (ideal("a-1") if K is GF(2) else ideal(1))
    assert ideal("a^2-1", "b-1", "ab-1") == augmentation
    I = ideal("a^2-a-1", "b-a", "ab-1")
    assert (I.codimension(), I.rank()) == (2, 3)
    I = ideal("a + a^-1 - 2b", "ab - ba")
    assert (I.codimension(), I.rank()) == (Infinity, 2)
    assert sum([ideal("a-1"), ideal("b-1")]) == augmentation


def test_sages_right_ideals_are_accepted():
    for A in (algebra(QQ), algebra(QQ, invertible=False)):
        x, y = (A(a), A(b)) if hasattr(A, "group") else A.gens()
        theirs, I = A.ideal([x - 1, y - 1], side="right"), RightIdeal(A, "a - 1")
        assert RightIdeal(A, theirs) == I + theirs and I < theirs and theirs in RightIdeals(A, 1)
        assert RightIdeal(A, "(a - 1, b - 1)") == RightIdeal(A, "(a - 1), (b - 1)") == theirs and I != theirs


def test_a_basis_of_exponential_size_is_never_multiplied_out():
    """Each generator doubles the number of terms of the reduced basis."""
    A = algebra(GF(3))
    words = ["a^3" + "b" * (3 * j) + "a" for j in range(41)]
    gens = [f"{longer} - {shorter} * (a + b)" for shorter, longer in itertools.pairwise(words)]
    I = RightIdeal(A, gens)
    assert I.rank() == 40 and gens[-1] in I and words[-1] not in I and "rank 40" in repr(I)
    assert I == RightIdeal(A, gens[::-1]) == I + I == I.intersection(I) and hash(I) == hash(I + I)
    with pytest.raises(OverflowError, match="without spelling it out"):
        I.gens()


def test_a_scrambled_ideal_comes_back():
    random, A = Random(1), algebra(GF(3))
    I = RightIdeals(A, 15).random_element()
    gens = list(I.gens())
    for _ in range(30):
        i, j = random.sample(range(len(gens)), 2)
        gens[i] += gens[j] * A(F(random_letters(random, 2)))
    typed = RightIdeal(A, gens)
    assert typed == I and multiplied_out(A, gens, typed.express_in_given_gens(I.gens()[0])) == I.gens()[0]


def test_euclid_on_long_words():
    assert RightIdeal(algebra(QQ), ["a^3000 - 1", "a^2998 - 1"]) == RightIdeal(algebra(QQ), "a^2 - 1")
    assert RightIdeal(algebra(QQ, 1), "a^200 - 2").action("a^-200") == matrix.identity(200) / 2


def test_the_quotient_is_a_module():
    I = RightIdeal(algebra(QQ), ["a^2-a-1", "b-a", "ab-1"])
    x, y = I.matrices()
    assert I.action("(a - 2) * B^2 + 3") == (x - 2) * y**-2 + 3 and I.action(1) == matrix.identity(2)
    assert I.vector("b a^-1") == I.quotient().gen(0) * y / x


def test_anti_automorphism():
    A, B = algebra(QQ), algebra(QQ, invertible=False)
    f = A(a * b**2) - 3 * A(~b) + 1
    assert anti_automorphism(A, f) == f.antipode()
    assert anti_automorphism(B, "(a + 1) * ab") == B.gen(1) * B.gen(0) * (B.gen(0) + 1)


@pytest.mark.parametrize("invertible", [True, False])
def test_only_the_zero_ideal_is_zero(invertible):
    A = algebra(GF(3), invertible=invertible)
    for gens in ([], [0], ["3a"], [1], ["a - 1"], ["a - 1", "b - 1"]):
        I = RightIdeal(A, gens)
        assert I.is_zero() == (not I) == all(generator == 0 for generator in I.given_gens())
