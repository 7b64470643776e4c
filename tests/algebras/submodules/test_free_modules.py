"""The linear code with several base vectors, against plain linear algebra."""

from random import Random

import pytest
from helpers import algebra, random_letters
from sage.all import GF, QQ, Infinity, MatrixSpace, matrix

from sage_ideals.algebras.folding.certificates import multiply_out
from sage_ideals.algebras.meataxe.meataxe import meataxe_of
from sage_ideals.algebras.modules.quotients import fold_linearly, generated_by, quotient_of_graph
from sage_ideals.algebras.modules.stored import plain_quotient, revived_quotient
from sage_ideals.algebras.rings.algebra import Algebra
from sage_ideals.core.linear.sage_matrices import compiled, compiled_rows, for_sage


def submodule(ours, m, rows):
    return quotient_of_graph(ours, fold_linearly(ours, m, [list(map(ours.read, row)) for row in rows]))


@pytest.mark.parametrize("seed", range(30))
def test_a_finite_module_comes_back_from_its_relations(seed):
    random, K = Random(seed), [GF(2), GF(3), QQ][seed % 3]
    ours, space, m = Algebra(algebra(K, invertible=False)), MatrixSpace(K, 3), random.randint(2, 3)
    matrices = [space([random.choice([0, 0, 1]) for _ in range(9)]) for _ in "ab"]
    bases = [space.row_space()([random.choice([0, 0, 1]) for _ in range(3)]) for _ in range(m)]
    module = generated_by(ours, list(map(compiled, matrices)), compiled_rows(K, bases, 3))
    rows = [ours.elements(element) for _, element in module.basis()]
    assert len(rows) == module.n + m == module.rank and submodule(ours, m, rows[::-1]) == module
    for row in rows:
        assert not sum(base * space(f(*matrices)) for base, f in zip(bases, row))
    assert revived_quotient(ours, m, *plain_quotient(module)) == module
    if module.n:
        (x, y), maps = module.matrices(), module.matrices()[0].parent()
        commutators = matrix([(x * e - e * x).list() + (y * e - e * y).list() for e in maps.basis()])
        found = list(map(for_sage, meataxe_of(ours).homomorphisms(module.letters, module.letters)))
        assert len(found) == commutators.left_nullity() and all(x * e == e * x and y * e == e * y for e in found)


@pytest.mark.parametrize("seed", range(40))
def test_folded_modules_have_certificates_and_the_ranks_of_a_lattice(seed):
    random, invertible, m = Random(seed), bool(seed % 2), 2 + seed % 3 // 2
    A = algebra(GF(3), invertible=invertible)
    ours = Algebra(A)

    def element():
        words = (
            tuple(random_letters(random, random.randint(0, 2), 2, invertible)) for _ in range(random.randint(0, 2))
        )
        return ours.elements([ours.read({word: random.randint(1, 2) for word in words})])[0]

    first, second = ([[element() for _ in range(m)] for _ in range(2)] for _ in range(2))
    M, N = submodule(ours, m, first), submodule(ours, m, second)
    total, meet = M.sum(N), M.intersection(N)
    assert total == submodule(ours, m, first + second) and total.rank + meet.rank == M.rank + N.rank
    assert meet.is_inside(M) and meet.is_inside(N) and M.is_inside(total)
    basis, x, y = [ours.elements(row) for _, row in M.basis()], element(), element()
    assert submodule(ours, m, basis) == M and hash(submodule(ours, m, basis)) == hash(M)
    member = [f * x + h * y for f, h in zip(*first)]
    proof = M.graph.certificate(list(map(ours.read, member)))
    coefficients = ours.elements(multiply_out(M.graph, proof, M.rank, ""))
    assert [sum((row[i] * c for row, c in zip(basis, coefficients)), A.zero()) for i in range(m)] == member
    other = [element() for _ in range(m)]
    assert M.reduce(list(map(ours.read, other))) == M.reduce([ours.read(f + h) for f, h in zip(other, member)])
    assert M.dimension is not Infinity or revived_quotient(ours, m, *plain_quotient(M)) == M
