"""Points on a conic over a number field. Sage solves a norm equation, whose class group is out of reach unless the conic is small."""

from sage.rings.rational_field import QQ

from ...support import limits
from ...support.aliases import SageScalar
from ...support.errors import UndecidedError

Point = tuple[SageScalar, SageScalar, SageScalar]


def _square_part(a: SageScalar) -> SageScalar:
    """Return the greatest s with a / s^2 integral, as far as the prime ideals are principal."""
    K, below = a.parent(), a.denominator()
    factors = K.ideal(a * below**2).factor()
    return K.prod(P.gens_reduced()[0] ** (k // 2) for P, k in factors if k > 1 and P.is_principal()) / below


def _root_modulo(a: SageScalar, b: SageScalar) -> SageScalar | None:
    K = a.parent()
    if not (factors := K.ideal(b).factor()) or any(k > 1 for _, k in factors):
        return None
    root, modulus = K.zero(), K.ideal(1)
    for P, _ in factors:
        if not (residue := P.residue_field()(a)).is_square():
            return None
        step = modulus.element_1_mod(P)
        root, modulus = root + step * (residue.parent().lift(residue.sqrt()) - root), modulus * P
    order = K.ring_of_integers()
    return root - b * sum(x.round() * each for x, each in zip(order.coordinates(root / b), order.basis()))


def conic_point(a: SageScalar, b: SageScalar) -> Point | None:
    """Return a solution of x^2 = a y^2 + b z^2 but zero, if there is one. Lagrange's descent first makes the conic small."""
    from sage.schemes.plane_conics.constructor import Conic

    K = a.parent()
    if a.is_square() or b.is_square():
        return (a.sqrt(), K.one(), K.zero()) if a.is_square() else (b.sqrt(), K.zero(), K.one())
    if max(QQ(x.norm() if K is QQ else x.absolute_norm()).height() for x in (a, b)).ndigits() > limits.FACTORED_DIGITS:
        raise UndecidedError(
            "the endomorphisms may be quaternions, and their conic is too large to factor; a sure answer needs a finite field"
        )
    if K is not QQ and not K.is_absolute():  # Sage has no Hilbert symbols there
        back, there = K.absolute_field("absolute").structure()
        return (point := conic_point(there(a), there(b))) and (back(point[0]), back(point[1]), back(point[2]))
    if K is not QQ:
        s, u = _square_part(a), _square_part(b)
        if abs((a / s**2).norm()) > abs((b / u**2).norm()):
            return (point := conic_point(b, a)) and (point[0], point[2], point[1])
        a, b = a / s**2, b / u**2
        if (t := _root_modulo(a, b)) is not None and abs((smaller := (t * t - a) / b).norm()) < abs(b.norm()):
            point = conic_point(a, smaller)
            return point and (point[0] * t + a * point[1], (point[0] + t * point[1]) / s, smaller * point[2] / u)
    else:
        s = u = K.one()
    conic = Conic(K, [1, -a, -b])
    if conic.local_obstructions():
        return None
    x, y, z = conic.rational_point()
    return x, y / s, z / u
