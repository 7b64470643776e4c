"""The kinds of algebra that a formula counts. Each answers at the order of a field, or else with a polynomial."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from math import gcd, lcm
from typing import NoReturn

from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ

from ...paper.walk.formulas import at, ideal_number, is_field_order, read_q
from ...paper.walk.walk import require_countable
from ...support import limits
from ...support.aliases import SageField, SageInteger, SageRingElement
from ...support.interrupts import guarded, interruptibly
from ..rings.sage_algebras import Quiver
from .any_characteristic import ModularProduct
from .central_letter import WithCentre
from .centres import Centre, centre_of
from .free_products import FreeProduct, Relations
from .residues import require_work
from .simple_modules import SimpleModules, free_moebius_series
from .surfaces import Surface
from .theorem import count_for_blocks, count_for_quiver, interpolated, moebius_series_for_blocks
from .validity import is_order_of_a_field, restricted

HAVE_SIMPLES = (
    "free products of semisimple algebras and letters with at most one relation, semisimple ones with a central letter, the"
    " torus knots, SL(2,Z), and the groups of Klein's bottle and of closed orientable surfaces"
)
Question = Callable[[SimpleModules], SageRingElement]


def refuse_polynomial(what: object, kinds: str = "") -> NoReturn:
    raise ValueError(
        f"no formula is implemented for {what}. There is one for {kinds or f'path algebras, {HAVE_SIMPLES}'};"
        " cardinality() searches over one field"
    )


@guarded
def evaluated(
    formula: Callable[[SageRingElement], SageRingElement], q: SageRingElement, seconds: float = 0
) -> SageRingElement:
    """Run a formula at a field's order as a rational number, or else at a variable."""
    total = interruptibly(seconds, lambda: formula(QQ(read_q(q)) if is_field_order(q) else QQ["q"].gen()))
    if is_field_order(q):
        return ZZ(total) if total in ZZ else total
    polynomial = QQ["q"](total)
    return at(polynomial.change_ring(ZZ) if polynomial.denominator() == 1 else polynomial, q)


class Kind:
    """A count is ``None`` if this kind has no formula for it."""

    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement | None:
        return None

    def simples(self, question: Question, n: int, q: SageRingElement) -> SageRingElement | None:
        return None


class Free(Kind):
    def __init__(self, g: int, invertible: bool) -> None:
        self._g, self._invertible = g, invertible

    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement | None:
        return ideal_number(n, self._g, q, self._invertible) if m == 1 else None

    def simples(self, question: Question, n: int, q: SageRingElement) -> SageRingElement:
        g = self._g
        require_countable(bits := n**3 * g * (int(q).bit_length() if is_field_order(q) else g * n * n.bit_length()))

        def formula(x: SageRingElement) -> SageRingElement:
            return n and question(SimpleModules(n, x, lambda k, d: free_moebius_series(g, self._invertible, d, x**k)))

        return evaluated(formula, q, bits * 2e-8)


class Paths(Kind):
    def __init__(self, quiver: Quiver) -> None:
        self._quiver = quiver

    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement:
        return evaluated(lambda x: count_for_quiver(self._quiver, m, n, x), q)


class Plane(Kind):
    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement | None:
        """There is a cell for each partition, whose dimension is n plus the number of parts (Ellingsrud and Strømme)."""

        def formula(x: SageRingElement) -> SageRingElement:
            counts = [x**0] + [0] * n
            for part in range(1, n + 1):
                for size in range(part, n + 1):
                    counts[size] += x ** (part + 1) * counts[size - part]
            return counts[n]

        require_countable(n**3 * (int(q).bit_length() if is_field_order(q) else n))
        return evaluated(formula, q) if m == 1 else None


def torus_ideals(n: SageInteger, q: SageRingElement) -> SageRingElement:
    """Kassel and Reutenauer's sum over the odd divisors."""
    require_countable(1000 * n)
    total = q.parent()(n == 0)
    for d in n.odd_part().divisors() if n else ():
        r = n // d - (d + 1) // 2
        total += q ** (n + r + 1) + q ** (n - r - 1) - q ** (n + r) - q ** (n - r)
    return total


class Closed(Kind):
    def __init__(self, genus: int) -> None:
        self._genus = genus

    def seconds(self, n: int, q: SageRingElement, m: int = 1) -> float:
        limits.require(n, limits.SURFACE_DIMENSION, "dimensions for a surface group's formula", "take a smaller one")
        size = (self._genus * n + m) * n * (int(q).bit_length() if is_field_order(q) else 40 * n)
        require_countable(n * n * size)
        return n**3 * size * 1e-10

    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement:
        if self._genus == m == 1:
            return torus_ideals(Integer(n), read_q(q))
        return evaluated(lambda x: Surface(self._genus, n, x).submodules(m), q, self.seconds(n, q, m))

    def simples(self, question: Question, n: int, q: SageRingElement) -> SageRingElement:
        def formula(x: SageRingElement) -> SageRingElement:
            return n and question(SimpleModules(n, x, lambda k, d: Surface(self._genus, d, x**k).moebius_series()))

        return evaluated(formula, q, self.seconds(n, q))


@dataclass(frozen=True)
class Blocks(Kind):
    """A direct product of free products. It holds for each field over which the factors have the same simple modules."""

    blocks: Sequence[FreeProduct]

    def _value(
        self, count: Callable[[SageInteger], SageRingElement], m: int, n: int, q: SageRingElement
    ) -> SageRingElement:
        return evaluated(lambda x: count(ZZ(x)) if is_field_order(q) else interpolated(count, self.blocks, m, n), q)

    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement:
        return self._value(lambda x: count_for_blocks(self.blocks, m, n, x), m, n, q)

    def simples(self, question: Question, n: int, q: SageRingElement) -> SageRingElement:
        def count(x: SageInteger) -> SageRingElement:
            def series(k: int, d: int) -> list[SageRingElement]:
                return moebius_series_for_blocks([each.extended(k) for each in self.blocks], d, x**k)

            return QQ(n and question(SimpleModules(n, QQ(x), series)))

        return self._value(count, 1, n, q)


@dataclass(frozen=True)
class BySeries(Kind):
    """Its recursion makes sense at every integer, and gives a polynomial there, which is interpolated."""

    algebra: ModularProduct | WithCentre

    def _value(
        self, count: Callable[[list[SageInteger]], list[SageRingElement]], m: int, n: int, q: SageRingElement
    ) -> SageRingElement:
        def polynomial() -> SageRingElement:
            require_work(n**7)
            large = Integer(2) ** (64 + 16 * n)
            orders = list(map(Integer, range(2, self.algebra.bound(int(m), int(n), large).ndigits(large) + 3)))
            return QQ["q"].lagrange_polynomial(list(zip(orders, count(orders))))

        return evaluated(lambda x: QQ(count([ZZ(x)])[0]) if is_field_order(q) else polynomial(), q)

    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement:
        return self._value(lambda orders: [each[n] for each in self.algebra.series(int(m), int(n), orders)], m, n, q)

    def simples(self, question: Question, n: int, q: SageRingElement) -> SageRingElement:
        def count(orders: list[SageInteger]) -> list[SageRingElement]:
            series = cache(lambda k, d: self.algebra.extended(int(k)).series(None, int(d), [x**k for x in orders]))

            def at_place(i: int) -> SageRingElement:
                return n and question(SimpleModules(n, QQ(orders[i]), lambda k, d: list(map(QQ, series(k, d)[i]))))

            return list(map(at_place, range(len(orders))))

        return self._value(count, 1, n, q)


class ByField:
    """The formulas of an algebra, each for the fields over which it has the same simple modules."""

    def __init__(self, relations: Relations) -> None:
        self._relations = relations

    @cached_property
    def _centre(self) -> Centre | None:
        return centre_of(self._relations)

    @cached_property
    def modulus(self) -> int | None:
        """For a group, the formula depends only on the order of the field modulo this."""
        relations = self._relations
        if relations.is_sl2z or relations.factors:
            return lcm(*(each.order or 1 for each in relations.factors[1])) if relations.factors else 12
        if (
            self._centre is None
            or isinstance(rest := self._centre.rest, Quiver)
            or any(each.relations and not each.order for each in rest)
        ):
            return None
        return lcm(*self._centre.roots, *(each.order or 1 for each in rest))

    def over(self, q: int, K: SageField = None) -> Kind | None:
        """Any coefficients lie in ``K``."""
        relations, invertible = self._relations, self._relations.algebra.invertible
        if (blocks := relations.blocks(q, K)) is not None:
            return Blocks(blocks)
        if relations.factors is not None:
            towers = [each.towers(q, K) for each in relations.factors[1] if each.relations]
            known = tuple(each for each in towers if each is not None)
            product = ModularProduct(known, len(relations.factors[1]) - len(towers), invertible)
            return BySeries(product) if len(known) == len(towers) else None
        if self._centre is None or gcd(q, modulus := lcm(*self._centre.roots)) > 1:
            return None
        if isinstance(rest := self._centre.rest, Quiver):
            return BySeries(WithCentre((), 0, rest))
        finite = [each.simples(q, K) for each in rest if each.relations]
        simples = tuple(each for each in finite if each)
        others = FreeProduct(simples, len(rest) - len(finite), invertible)
        return BySeries(WithCentre(self._centre.roots, q % modulus, others)) if len(simples) == len(finite) else None


class _AmongFields(Kind):
    """The formula depends on the field. The polynomial is that of the algebra's own, and another order gets its own count."""

    def __init__(self, formulas: ByField, own: Kind, relations: Relations) -> None:
        self._formulas, self._own, self._field, self._is_group = (
            formulas,
            own,
            relations.algebra.field,
            relations.is_group,
        )

    def _over(self, q: int) -> Kind | None:
        return self._own if q == self._field.cardinality() else self._formulas.over(q, self._field)

    def _count(self, count: Callable[[Kind, SageRingElement], SageRingElement], q: SageRingElement) -> SageRingElement:
        K = self._field
        if q is None or not is_order_of_a_field(q := read_q(q)):
            if is_field_order(q):
                return count(self._own, q)
            condition = f"the algebra to split over a field of order q as it does over {K}"
            if self._is_group and (modulus := self._formulas.modulus):
                condition += f", as where q is {K.cardinality() % modulus} modulo {modulus}"
            return at(restricted(count(self._own, None), lambda x: self._over(x) == self._own, condition), q)
        if (kind := self._over(int(q))) is None:
            raise ValueError(
                f"the formula of this set, over {K}, does not carry over to a field of order {q}; make the set there"
            )
        return count(kind, q)

    def submodules(self, m: int, n: int, q: SageRingElement) -> SageRingElement:
        return self._count(lambda kind, x: kind.submodules(m, n, x), q)

    def simples(self, question: Question, n: int, q: SageRingElement) -> SageRingElement:
        return self._count(lambda kind, x: kind.simples(question, n, x), q)


def surface_kind(relations: Relations) -> Closed | None:
    genus = relations.presentation.surface_genus if relations.presentation and relations.is_group else None
    return None if genus is None else Closed(genus)


def kind_of(relations: Relations) -> Kind:
    algebra = relations.algebra
    if algebra.quiver and len(relations.all) == algebra.quiver.relations:
        return Paths(algebra.quiver)
    if (surface := surface_kind(relations)) is not None:
        return surface
    commute = (set(each) == {(0, 2), (2, 0)} and not sum(each.values()) for each in relations.all)
    if algebra.g == 2 and not algebra.invertible and relations.all and all(commute):
        return Plane()
    own = (formulas := ByField(relations)).over(int(algebra.scalars.finite_order("a count")), algebra.field)
    return Kind() if own is None else _AmongFields(formulas, own, relations)
