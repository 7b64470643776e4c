"""Linear folding over each kind of field, against the module that the generators were read from."""

from random import Random

import pytest
from sage.all import GF, QQ, CyclotomicField, FreeGroup, matrix

from sage_ideals import RightIdeal

FIELDS = [
    GF(2),
    GF(9),
    GF(3**7),
    GF(2**31 - 1),
    GF(2**61 - 1),
    GF(2**20),
    QQ,
    CyclotomicField(3),
    QQ["q"].fraction_field(),
]


@pytest.mark.parametrize("K", FIELDS, ids=range(len(FIELDS)))
def test_scrambled_generators_fold_to_their_module(K):
    random, A = Random(FIELDS.index(K)), FreeGroup("a,b").algebra(K)
    pool, (a, b) = [K(0), K(1), K(-1), K.gen()], A.gens()[:2]
    while (other := matrix(K, 3, random.choices(pool, k=9))).is_singular():
        pass
    I = RightIdeal.from_matrices(A, [matrix(K, [[0, 1, 0], [0, 0, 1], [K.gen(), 0, 0]]), other])
    gens = list(I.gens())
    for i in [*range(len(gens))] * 2:
        gens[i] += gens[i - 1] * random.choice([a, b, a * b])
    J, partial = RightIdeal(A, gens), RightIdeal(A, gens[1:])
    assert J == I and partial.rank() == 3 and gens[0] not in partial and partial + RightIdeal(A, gens[:1]) == I
    member = gens[1] * (a - b) + gens[2] * K.gen()
    for ideal in (J, partial):
        assert sum(f * c for f, c in zip(ideal.given_gens(), ideal.express_in_given_gens(member))) == member
        assert sum(f * c for f, c in zip(ideal.gens(), ideal.express(member))) == member
