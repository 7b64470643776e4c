"""Dense matrices and sparse spans against Sage's matrices, over each kind of field."""

import sys
from random import Random

import pytest
from sage.all import GF, QQ, CyclotomicField, FunctionField, NumberField, QQbar, matrix, polygen, vector

from sage_ideals.core.linear.dense import arithmetic_of
from sage_ideals.core.linear.sage_matrices import compiled, for_sage
from sage_ideals.core.linear.sparse import Span
from sage_ideals.core.linear.specialisation import specialisations

X = polygen(QQ)
PACKED = [GF(q) for q in (2, 4, 8, 256, 2**10, 3, 7, 31, 37, 251, 257, 32003)]
SLOW_IN_SAGE = [GF(9), GF(125), GF(3**7), GF(2**31 - 1), GF(2)["y"].quotient(GF(2)["y"]([1, 1, 0, 1]))]
LARGE = [GF(2**61 - 1), GF(2**89 - 1), GF(2**17), GF((32003, 2))]
INFINITE = [
    QQ,
    CyclotomicField(5),
    NumberField(3 * X**2 - 2, "w"),
    NumberField([X**2 + 1, X**2 - 2], "i,r"),
    QQ["q"].fraction_field(),
    QQ["a,b"].fraction_field(),
    GF(2)["t"].fraction_field(),
    FunctionField(GF(9), "t"),
]
FIELDS = [*PACKED, *SLOW_IN_SAGE, *LARGE, *INFINITE, QQbar]
AROUND_A_WORD = 0, 1, 2, 7, 8, 9, 31, 32, 33, 63, 64, 65


def name(K):
    return str(K.cardinality()) if K.is_finite() else f"infinite {FIELDS.index(K)}"


def scalars(K, random):
    if K.is_finite():
        powers = K.gen().powers(int(K.cardinality().exact_log(K.characteristic())))
        return [sum(random.randrange(K.characteristic()) * x for x in powers) for _ in range(40)]
    gens = [K(2).sqrt()] if K is QQbar else K.gens()
    return [K(0), K(1), K(-1), K(2**40 + 1), K(1 - 2**62), *gens, gens[-1] + 1, 1 / (gens[0] ** 3 + gens[0] + 3)]


def drawn(K, random, m, n):
    pool, density = scalars(K, random), random.choice([0.03, 0.5, 1])
    return matrix(K, m, n, [random.choice(pool) if random.random() < density else 0 for _ in range(m * n)])


def shapes(K, random):
    sizes = *AROUND_A_WORD[: 12 if K in PACKED else 9 if K.is_finite() else 3], 3, 4
    return [random.choices(sizes, k=3) for _ in range(12 if K in PACKED else 5)]


def check(K, random, m, k, n):
    A, B = drawn(K, random, m, k), drawn(K, random, k, n)
    a, b, C, x = compiled(A), compiled(B), A * B, random.choice(scalars(K, random))
    c = a * b
    assert for_sage(c) == C and compiled(C.sparse_matrix()) == c and bool(c) == bool(C)
    assert for_sage(a.transposed()) == A.T and for_sage(a.plus(x, a)) == (1 + x) * A
    assert for_sage(a.reshaped(k, m)).list() == A.list()
    places = random.choices(range(n), k=n // 2) + list(range(n // 2, n))
    assert for_sage(c.in_columns(places)) == C.matrix_from_columns(places)
    (basis, pivots), R = c.echelon_form(), C.rref()
    assert for_sage(basis) == R[: len(pivots)] and not R[len(pivots) :] and tuple(pivots) == R.pivots()
    assert C.matrix_from_rows(c.pivot_rows()).rank() == len(pivots)
    kernel = for_sage(c.left_kernel())
    assert kernel.rank() == kernel.nrows() == m - len(pivots) and not kernel * C
    S = C * C.T + x
    if S.rank() == m:
        assert compiled(S).is_invertible() and for_sage(compiled(S).inverse()) * S == 1
    else:
        assert not compiled(S).is_invertible()
        with pytest.raises(ZeroDivisionError):
            compiled(S).inverse()


@pytest.mark.parametrize("K", FIELDS, ids=name)
def test_small_and_empty_matrices(K):
    random = Random(FIELDS.index(K))
    for shape in shapes(K, random):
        check(K, random, *shape)


@pytest.mark.parametrize("K", PACKED, ids=name)
def test_matrices_that_go_by_blocks(K):
    random = Random(FIELDS.index(K))
    for shape in ((257, 129, 191), (130, 200, 321)):
        check(K, random, *shape)


@pytest.mark.parametrize("K", SLOW_IN_SAGE, ids=name)
def test_products_by_blocks_on_a_vector(K):
    random = Random(1)
    pool = scalars(K, random)
    A, B = (matrix(K, m, n, random.choices(pool, k=m * n)) for m, n in ((70, 300), (300, 131)))
    v, product = vector(K, random.choices(pool, k=70)), compiled(A) * compiled(B)
    assert v * for_sage(product) == v * A * B
    kernel = for_sage(compiled(B).left_kernel())
    assert kernel.nrows() == 169 and not vector(K, random.choices(pool, k=169)) * kernel * B


@pytest.mark.parametrize("K", FIELDS, ids=name)
def test_sparse_spans_and_least_polynomials(K):
    random, size = Random(FIELDS.index(K)), 12 if K.is_finite() else 3
    A = drawn(K, random, size + 2, size - 1) * drawn(K, random, size - 1, size)
    span, kept = Span(arithmetic_of(K)), []
    for i, row in enumerate(A):
        if dependence := span.dependence(row.dict(), i):
            assert dependence[i] == 1 and not sum(x * A[j] for j, x in dependence.items())
        else:
            kept.append(i)
    assert tuple(kept) == A.pivot_rows() and len(span) == A.rank()
    S, v = A[:size], matrix(K, 1, size, [1] * size)
    f = compiled(S).least_polynomial(compiled(v), size)
    powers = [v * S**i for i in range(len(f))]
    assert f[-1] == 1 and not sum(x * each for x, each in zip(f, powers))
    assert matrix([each[0] for each in powers]).rank() == len(f) - 1


@pytest.mark.parametrize("K", INFINITE, ids=name)
def test_a_specialisation_keeps_sums_and_products(K):
    pool, prime = scalars(K, Random(0)), next(specialisations(K, 16))
    for x in pool:
        for y in pool:
            assert prime.image(x * y + x) == prime.image(x) * prime.image(y) + prime.image(x)
    assert prime.image(K(1)) == 1 and not list(specialisations(QQbar, 16))


def test_no_scalar_is_kept_or_lost():
    K = QQbar
    x = K(2).sqrt()
    before, arithmetic = sys.getrefcount(x), arithmetic_of(K)
    a = arithmetic.of_terms([((0, 0), x), ((1, 0), x), ((1, 1), K(1))], 2, 2)
    parts = [a.transposed(), a.in_columns([1, 0]), a.reshaped(1, 4), arithmetic.block_diagonal([a, a])]
    assert sys.getrefcount(x) == before + 12
    del a, parts
    assert sys.getrefcount(x) == before


def test_matrices_that_do_not_fit_are_refused():
    a, b = arithmetic_of(GF(2)).identity(2), arithmetic_of(GF(3)).identity(2)
    for call in (lambda: a * b, lambda: a + a.flat(), lambda: a.in_rows([2]), a.flat().inverse, lambda: a.spun([b])):
        with pytest.raises(ValueError, match="matrices"):
            call()
