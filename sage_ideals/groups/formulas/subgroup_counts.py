r"""
Groups whose subgroups a formula counts, in any form that shows their kind.

With `h_n` homomorphisms to `S_n` and `H(t) = \sum h_n t^n / n!`, the numbers of subgroups are the coefficients of `t H'/H` (Hall).
"""

from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import combinations, product
from math import comb, factorial, isqrt, perm, prod

from sage.arith.misc import divisors, sigma
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...core.presentations.kinds import cyclic_orders
from ...core.words.free_words import Word
from ...paper.walk.formulas import conjugacy_class_count, count_with
from ...support import limits
from ...support.aliases import SageInteger
from ...support.interrupts import interruptibly
from ..low_index.constraints import Constraints, Parts, branch_words, points_in, with_fixed_points
from ..low_index.cycle_rules import possible_rules
from ..low_index.query import Query
from .passports import Passport, PassportCounts, passport_of


def cycle_lengths(order: int, n: int) -> list[int]:
    return [length for length in range(1, min(order, n) + 1) if order % length == 0]


def homomorphisms_of_cyclic_group(order: int, n: int) -> list[SageInteger]:
    counts, lengths = [Integer(1)], cycle_lengths(order, n)
    for k in range(1, n + 1):
        # Choose the rest of the cycle of the last point.
        counts.append(sum(perm(k - 1, d - 1) * counts[k - d] for d in lengths if d <= k) if order else k * counts[-1])
    return counts


def _homomorphisms_of_surface_group(genus: int, n: int) -> SageInteger:
    """Frobenius's formula: a character's degree divides ``n!`` by the product of the hooks."""
    from sage.combinat.partition import Partitions

    def hooks(rows: list[int]) -> int:
        firsts = [length + len(rows) - i for i, length in enumerate(rows, 1)]
        return prod(map(factorial, firsts)) // prod(x - y for x, y in combinations(firsts, 2))

    return Integer(factorial(n) * sum(hooks(list(map(int, rows))) ** (2 * genus - 2) for rows in Partitions(n)))


def _subgroups_from(homomorphisms: Sequence[SageInteger]) -> list[SageInteger]:
    terms = len(homomorphisms)
    series = QQ["t"]([count / Integer(k).factorial() for k, count in enumerate(homomorphisms)])
    quotient = series.derivative().shift(1).multiplication_trunc(series.inverse_series_trunc(terms), terms)
    return list(map(ZZ, quotient.padded_list(terms)))


@lru_cache(maxsize=2)
def free_product_counts(orders: tuple[int, ...], n: int) -> list[SageInteger]:
    """Return the number of subgroups of each index from 0 to ``n``."""
    factors = (homomorphisms_of_cyclic_group(order, n) for order in orders)
    bits = 40 * n * n * len(orders) * n.bit_length()
    return count_with(bits, lambda: _subgroups_from(list(map(prod, zip(*factors)))))


def _sum_of_divisor_sums(n: int) -> SageInteger:
    """Each pair with ``d e <= n`` adds ``d``, and one of the two is at most the square root."""
    root = isqrt(n)
    limits.require(root, limits.LETTERS, "terms in a sum over indices", "take one index")
    return Integer(sum(d * (n // d) + comb(n // d + 1, 2) for d in range(1, root + 1)) - root * comb(root + 1, 2))


def _count_by_passports(query: Query) -> SageInteger | None:
    if query.presentation.free_product is None:
        return None
    passports, problem = [], query.on(query.presentation.free_product[0])
    for rules in possible_rules(problem):
        if rules.n > limits.SURFACE_INDEX or (passport := passport_of(problem, rules)) is None:
            return None
        passports.append(passport)
    return Integer(sum(map(PassportCounts().subgroups, passports)))


def passports_by_formula(query: Query) -> dict[Passport, int] | None:
    """Return the number of subgroups with each passport, if the relators and constraints speak of nothing else."""
    from sage.combinat.partition import Partitions

    g, asked = query.presentation.g, query.constraints or Constraints()
    orders, words = cyclic_orders(g, query.presentation.relators), branch_words(g)
    named = {*asked.avoiding, *(word for word, _ in asked.cycle_types)}
    if orders is None or g == 1 or asked.containing or asked.are_sifted or not named <= set(words):
        return None
    if query.n > limits.SURFACE_INDEX or (asked.genus is not None and query.on(query.presentation.as_given).is_loose):
        return None

    def types(word: Word, order: int, n: int) -> Iterable[Parts]:
        wanted = [with_fixed_points(parts, n) for each, parts in asked.cycle_types if each == word]
        lengths = [order] if order and asked.torsion is not None else cycle_lengths(order, n)
        lengths = [length for length in lengths or range(1, n + 1) if length > 1 or word not in asked.avoiding]
        for counts in wanted[:1] or (Counter(map(int, each)) for each in Partitions(n, parts_in=lengths)):
            parts = tuple(sorted(counts.items(), reverse=True))
            if points_in(parts) == n and set(counts) <= set(lengths) and all(counts == each for each in wanted):
                yield parts

    counts, found = PassportCounts(), {}
    for n in query.indices:
        choices = [list(types(word, order, n)) for word, order in zip(words, (*orders, 0))]
        limits.require(prod(map(len, choices)), limits.PASSPORTS, "passports to try", "fix some with cycle_types=")
        for passport in product(*choices):
            twice_genus = 2 + (g - 1) * n - sum(times for parts in passport for _, times in parts)
            if (asked.genus is None or 2 * asked.genus == twice_genus) and (number := counts.subgroups(passport)):
                found[passport] = number
    return found


def count_by_formula(query: Query) -> SageInteger | None:
    """Return the number of subgroups, if a formula is known."""
    n, up_to, indices = query.n, query.up_to, query.indices
    if not indices:
        return Integer(0)
    if query.constraints is not None:
        return _count_by_passports(query)
    if query.presentation.free_product is not None:
        orders = query.presentation.free_product[1]
        factors = [order for order in orders if order != 1] or [1]
        if factors == [0]:
            return Integer(indices.stop - indices.start)
        if len(factors) == 1:
            return Integer(sum(int(d) in indices for d in divisors(factors[0])))
        if factors == [2, 2]:  # n dihedral subgroups, and for even n a cyclic one
            return Integer(comb(n + 1, 2) + n // 2 if up_to else n + 1 - n % 2)
        return sum(free_product_counts(orders, n)[indices.start :])
    genus = query.presentation.surface_genus
    if genus is None:
        return None
    if genus == 1:
        return _sum_of_divisor_sums(n) if up_to else interruptibly(n.bit_length() / 300, lambda: sigma(n))
    limits.require(n, limits.SURFACE_INDEX, "cosets to count the subgroups of a surface group", "take a smaller index")
    return sum(_subgroups_from([_homomorphisms_of_surface_group(genus, k) for k in range(n + 1)])[indices.start :])


def class_count_by_formula(query: Query) -> SageInteger | None:
    """Return the number of conjugacy classes, if a formula is known."""
    if query.constraints or (form := query.presentation.smallest_form).relators:
        return None
    return Integer(sum(conjugacy_class_count(n, form.g) for n in query.indices))
