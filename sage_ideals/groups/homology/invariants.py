"""The abelianisation of a subgroup of finite index: its invariant factors, its prime powers, and its Betti numbers."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import lru_cache
from heapq import heappop, heappush
from math import gcd, lcm
from typing import NamedTuple

from sage.libs.pari import pari
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from ...core.graphs.table import Table
from ...core.words.free_words import Word
from ...support import limits
from ...support.aliases import SageInteger
from ...support.interrupts import interruptibly
from .dense import dense_array
from .dense_torsion import rank_and_torsion
from .ranks import LARGEST_ENTRY, nullity_modulo, rational_nullity
from .relation_matrix import RelationMatrix

Relation = dict[int, int]
_SMALL = 30  # columns, to which PARI's Smith form is the quickest way
_THIN = 16  # terms in a row. A judgement: to here, an elimination fills in little


class AbelianGroup(NamedTuple):
    """Its rank, and the orders above 1 of cyclic groups whose sum is its torsion."""

    rank: int
    orders: list[int]

    def invariant_factors(self) -> list[int]:
        """Return orders that each divide the next. Equal orders join as a block, so that thousands of them cost little."""
        chain: list[int] = []  # the largest first
        for order, times in Counter(self.orders).items():
            padded = [*[0] * times, *chain, *[1] * times]
            chain = [lcm(below, gcd(order, above)) for above, below in zip(padded, padded[times:])]
        return [order for order in reversed(chain) if order > 1]

    def prime_powers(self) -> tuple[SageInteger, ...]:
        """Return the invariants as GAP lists them: zeros, then prime powers."""
        return (Integer(0),) * self.rank + _prime_powers(tuple(self.orders))


@lru_cache(maxsize=256)  # small covers have the same few torsion groups again and again
def _prime_powers(orders: tuple[int, ...]) -> tuple[SageInteger, ...]:
    exponent = Integer(lcm(*set(orders)))
    primes = interruptibly(exponent.nbits() / 200, lambda: _prime_factors(exponent))
    return tuple(sorted(p ** Integer(order).valuation(p) for order in orders for p in primes if order % p == 0))


def _prime_factors(number: SageInteger) -> list[SageInteger]:
    pieces = [number]
    if number.ndigits() > limits.FACTORED_DIGITS:
        pieces = [piece.perfect_power()[0] for piece, _ in number.factor(limit=2**20)]
        # Pollard's rho and a first round of elliptic curves, which both give up by themselves.
        flags = {piece: 9 if piece.ndigits() <= 100 else 11 for piece in pieces if piece.ndigits() <= 300}
        pieces = [
            each
            for piece in pieces
            for each in (map(Integer, pari(piece).factorint(flags[piece])[0]) if piece in flags else [piece])
        ]
    for piece in pieces:
        if piece.ndigits() > limits.FACTORED_DIGITS and not piece.is_pseudoprime():
            limits.refuse(limits.FACTORED_DIGITS, "digits in a number to factor", "homology() need not factor it")
    return sorted({p for piece in pieces for p in piece.prime_factors()})


def _eliminate_units(relations: list[Relation]) -> int:
    """Go on with the short relations in long integers, in place, and return how many generators they remove."""
    users: defaultdict[int, set[int]] = defaultdict(set)
    for i, relation in enumerate(relations):
        for j in relation:
            users[j].add(i)
    waiting, eliminated = sorted((len(relation), i) for i, relation in enumerate(relations)), 0
    while waiting and waiting[0][0] <= _THIN:
        length, i = heappop(waiting)
        relation = relations[i]
        units = [j for j, value in relation.items() if value in (1, -1)] if len(relation) == length else []
        if not units:
            continue
        pivot = min(units, key=lambda j: len(users[j]))
        relations[i], eliminated = {}, eliminated + 1
        for j in relation:
            users[j].discard(i)
        for k in list(users[pivot]):
            other, factor = relations[k], relations[k][pivot] * relation[pivot]
            for j, value in relation.items():
                if total := other.get(j, 0) - factor * value:
                    other[j] = total
                    users[j].add(k)
                else:
                    del other[j]
                    users[j].discard(k)
            heappush(waiting, (len(other), k))
    return eliminated


def _rank_and_torsion(relations: RelationMatrix) -> tuple[int, list[int]]:
    # A cyclic cover is a thin band, whose entries outgrow the compiled elimination long before its units run out.
    if relations.width <= _SMALL or relations.terms <= _THIN * relations.height:
        rows = relations.relations()
        eliminated = _eliminate_units(rows)
        if len(columns := sorted({j for row in rows for j in row})) <= _SMALL:
            dense = matrix(ZZ, [[row.get(j, 0) for j in columns] for row in rows if row])
            orders = [int(order) for order in dense.elementary_divisors() if order] if columns else []
            return eliminated + len(orders), orders
    return rank_and_torsion(dense_array(relations, list(range(relations.width))))


def abelianisation(table: Table, relators: Sequence[Word], filling: Sequence[Word] = ()) -> AbelianGroup:
    if not (relators or filling):
        return AbelianGroup(table.loops, [])
    relations = RelationMatrix(table, relators, filling)
    relations.eliminate(LARGEST_ENTRY)
    free, orders = relations.drop_unused_columns(), relations.orders
    if relations.height:
        rank, more = interruptibly(relations.width / 600, lambda: _rank_and_torsion(relations))
        free, orders = free + relations.width - rank, orders + more
    return AbelianGroup(free, [order for order in orders if order > 1])


def betti_number(table: Table, relators: Sequence[Word], p: int, filling: Sequence[Word] = ()) -> int:
    if not (relators or filling):
        return table.loops
    if p >= 2**31:
        group = abelianisation(table, relators, filling)
        return group.rank + sum(order % p == 0 for order in group.orders)
    relations = RelationMatrix(table, relators, filling)
    return nullity_modulo(relations, p) if p else rational_nullity(relations)
