"""Algebras that are free products: their factors, and the simple modules of those that are semisimple."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import gcd

from sage.libs.gap.libgap import libgap
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.sets.disjoint_set import DisjointSet

from ...core.presentations.kinds import letter_orders, sl2z_letters
from ...core.presentations.presentation import Presentation, presentation_of
from ...core.presentations.reading import group_on
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Polynomial, Word, as_relator, substituted_polynomial
from ...groups.finite.finite_groups import faithful_action_within, order_in_gap
from ...support.aliases import GapObject, SageField, SageRingElement
from ...support.gap import gap_generators_restored
from ..rings.algebra import Algebra

Simples = Counter[tuple[int, int]]  # how many have each dimension and each degree of their field of endomorphisms
_COSETS = 20_000  # a judgement: milliseconds, and ample for the finite factors whose characters GAP soon finds


def _roots_of_unity(order: int, exponents: Iterable[int], q: int) -> Simples:
    """A simple module is an orbit of the q-th power on the eigenvalues."""
    left, simples = set(exponents), Simples()
    while left:
        x, size = left.pop() * q % order, 1
        while x in left:
            left.remove(x)
            x, size = x * q % order, size + 1
        simples[size, size] += 1
    return simples


@dataclass(frozen=True)
class Factor:
    """Some letters that no relation joins to others. Its ``relations`` number them from 0."""

    letters: Sequence[int]
    relations: Sequence[Polynomial]
    invertible: bool

    @cached_property
    def relators(self) -> list[Word] | None:
        words = [word for word in map(as_relator, self.relations) if word is not None]
        return words if self.invertible and len(words) == len(self.relations) else None

    @cached_property
    def presentation(self) -> Presentation:
        return presentation_of(group_on([f"x{i}" for i in range(len(self.letters))], self.relators or ()))

    @cached_property
    def _rows(self) -> list[list[int]] | None:
        table = faithful_action_within(self.presentation, _COSETS) if self.relators else None
        return None if table is None else table.lists()

    @cached_property
    def order(self) -> int | None:
        """That of the group, if it is seen to be finite."""
        if len(self.letters) == 1:
            return letter_orders(1, self.relators or ())[0] or None
        return None if self._rows is None else int(order_in_gap(self._rows))

    def polynomial(self, K: SageField) -> SageRingElement:
        """Return the one relation of a single letter."""
        R, common = K["x"], K["x"].zero()
        for relation in self.relations:
            powers = {len(word) - 2 * sum(word): scalar for word, scalar in relation.items()}
            lowest = min(powers) if self.invertible else 0
            common = common.gcd(R({power - lowest: scalar for power, scalar in powers.items()}))
        return common

    def irreducible_factors(self, q: int, K: SageField) -> list[tuple[int, int]] | None:
        """Return their degrees and multiplicities for one letter, unless the relation has no meaning with ``q`` elements."""
        polynomial, (p, k) = self.polynomial(K), Integer(q).perfect_power()
        x = polynomial.parent().gen()
        if polynomial == x**2 - x or (
            polynomial == x**2 - 1 and p * K.characteristic() % 2
        ):  # these mean the same in any field
            return [(1, 1), (1, 1)]
        if p == K.characteristic() and all(c**p == c for c in polynomial):
            polynomial = GF(p)["x"]([K.prime_subfield()(c) for c in polynomial])
        own = polynomial.base_ring().degree()
        if p != K.characteristic() or k % own:
            return None
        degrees = ((int(factor.degree()), int(power)) for factor, power in polynomial.factor())
        return sorted((d // gcd(d, k // own), power) for d, power in degrees for _ in range(gcd(d, k // own)))

    def _by_characters(self, q: int) -> Simples:
        with gap_generators_restored():
            group = libgap.Group([libgap.PermList([p + 1 for p in row]) for row in self._rows or ()])
            characters: list[GapObject] = [each.ValuesOfClassFunction() for each in group.Irr()]
        members = Counter[tuple[int, int]]()
        for values in characters:
            f = next(f for f in count(1) if values.GaloisCyc(pow(q, f, self.order)) == values)
            members[f * int(values[0]), f] += 1
        return Simples({kind: number // kind[1] for kind, number in members.items()})

    def simples(self, q: int, K: SageField = None) -> Simples | None:
        """Return ``None`` unless it is semisimple over a field of ``q`` elements. Any coefficients lie in ``K``."""
        if self.order is None:
            factors = self.irreducible_factors(q, K) if K is not None and len(self.letters) == 1 else None
            if factors is None or any(power > 1 for _, power in factors):
                return None
            return Simples((degree, degree) for degree, _ in factors)
        if gcd(self.order, q) > 1:
            return None
        return _roots_of_unity(self.order, range(self.order), q) if len(self.letters) == 1 else self._by_characters(q)

    def towers(self, q: int, K: SageField = None) -> tuple[tuple[int, int, int], ...] | None:
        """Return the same with the longest self-extension of each, for one letter too in any characteristic."""
        if len(self.letters) == 1 and self.order is not None:
            height = gcd(self.order, q ** self.order.bit_length())
            if len(Integer(height).prime_divisors()) > 1:
                return None
            simples = _roots_of_unity(self.order // height, range(self.order // height), q)
            return tuple((*each, height) for each in sorted(simples.elements()))
        if len(self.letters) == 1:
            factors = None if K is None else self.irreducible_factors(q, K)
            return None if factors is None else tuple((degree, degree, power) for degree, power in factors)
        return None if (found := self.simples(q, K)) is None else tuple((*each, 1) for each in sorted(found.elements()))


def factors_of(g: int, relations: Sequence[Polynomial], invertible: bool) -> list[Factor]:
    joined, used = DisjointSet(g), [min((x // 2 for word in each for x in word), default=0) for each in relations]
    for first, relation in zip(used, relations):
        for signed in set().union(*relation):
            joined.union(first, signed // 2)
    factors = []
    for letters in sorted(map(sorted, joined)):
        place = {2 * x + sign: 2 * i + sign for i, x in enumerate(letters) for sign in (0, 1)}
        own = (each for first, each in zip(used, relations) if first in letters)
        renamed = [{tuple(map(place.__getitem__, word)): scalar for word, scalar in each.items()} for each in own]
        factors.append(Factor(letters, renamed, invertible))
    return factors


def free_factors_of(form: TietzeForm) -> list[Presentation]:
    return [
        each.presentation for each in factors_of(form.g, [{word: 1, (): -1} for word in form.relators if word], True)
    ]


@dataclass(frozen=True)
class FreeProduct:
    """The semisimple factors, and the number of free letters."""

    finite: tuple[Simples, ...]
    free: int
    invertible: bool

    def extended(self, k: int) -> "FreeProduct":
        """Return the same algebra over the extension of degree ``k``, where a simple module may split."""
        finite = [Simples() for _ in self.finite]
        for simples, before in zip(finite, self.finite):
            for (dimension, f), number in before.items():
                simples[dimension // gcd(f, k), f // gcd(f, k)] += number * gcd(f, k)
        return FreeProduct(tuple(finite), self.free, self.invertible)


class Relations:
    """An algebra with more relations. ``presentation`` has those that are equations of words."""

    def __init__(self, algebra: Algebra, more: Sequence[Polynomial]) -> None:
        self.algebra, self.all = algebra, [*algebra.relations, *more]
        self.presentation = algebra.presentation and algebra.presentation.with_relators(
            filter(None, map(as_relator, more))
        )
        self.is_group = algebra.invertible and all(as_relator(each) is not None for each in self.all)

    def on(self, form: TietzeForm) -> list[Polynomial]:
        others = (substituted_polynomial(each, form.letters) for each in self.all if as_relator(each) is None)
        return [*self.algebra.less_one(form.relators), *filter(None, others)]

    def _splittings(self) -> Iterator[tuple[TietzeForm | None, list[Factor]]]:
        if self.presentation is None:
            yield None, factors_of(self.algebra.g, self.all, False)
            return
        for form in self.presentation.forms():
            yield form, factors_of(form.g, self.on(form), True)

    @cached_property
    def factors(self) -> tuple[TietzeForm | None, list[Factor]] | None:
        """A form in which each factor is one letter or a finite group."""
        is_known = (pair for pair in self._splittings() if all(len(x.letters) == 1 or x.order for x in pair[1]))
        cyclic = (pair for pair in self._splittings() if all(len(x.letters) == 1 for x in pair[1]))
        return next(cyclic, None) or (None if self.is_sl2z else next(is_known, None))

    @cached_property
    def is_sl2z(self) -> bool:
        return (
            self.is_group and self.presentation is not None and self.presentation.recognised(sl2z_letters) is not None
        )

    def blocks(self, q: int, K: SageField = None) -> list[FreeProduct] | None:
        """Return free products of which the algebra over a field of ``q`` elements is the direct product."""
        if self.is_sl2z and gcd(q, 6) == 1:  # the centre acts as 1 or as -1
            halves = (tuple(_roots_of_unity(order, range(odd, order, 2), q) for order in (4, 6)) for odd in (0, 1))
            return [FreeProduct(half, 0, True) for half in halves]
        if self.factors is None:
            return None
        finite = [each.simples(q, K) for each in self.factors[1] if each.relations]
        simples = tuple(each for each in finite if each is not None)
        free = len(self.factors[1]) - len(finite)
        return [FreeProduct(simples, free, self.algebra.invertible)] if len(simples) == len(finite) else None
