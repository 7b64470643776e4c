"""The action of the letters on the cosets of a subgroup in another group."""

import operator
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from typing import Any, Literal, cast

from sage.categories.additive_magmas import AdditiveMagmas
from sage.categories.groups import Groups
from sage.groups.abelian_gps.abelian_group import AbelianGroup_subgroup
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.groups.perm_gps.permgroup_element import PermutationGroupElement
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.libs.gap.util import GAPError
from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.polynomial.polynomial_element import Polynomial as SagePolynomial
from sage.structure.element import Matrix, parent
from sage.structure.parent import Parent

from ...core.graphs.actions import read_together
from ...core.graphs.folding import canonical
from ...core.graphs.table import Table
from ...support.aliases import ElementLike, SageGroup, Unread
from ...support.arguments import brief
from ...support.errors import UndecidedError
from .finite_images import (
    in_abelian_group,
    in_finite_gap_group,
    in_matrix_group,
    in_permutation_group,
    is_linear_object,
    over_residues,
    reduced_faithfully,
    stabiliser_of_rows,
)
from .group_elements import (
    additive_generators,
    coordinates,
    generating_matrices,
    in_gap,
    in_one_group,
    is_written_permutation,
    over_rationals,
)

_TESTS = 200_000  # the default limit. A judgement: some seconds of Sage's arithmetic


def _generators(subgroup: SageGroup | None) -> list[Any] | None:
    """Return ``None`` if it is no finitely generated group, or is not known as one."""
    if subgroup is None:
        return []
    if isinstance(subgroup, GapElement) and subgroup.IsGroup():
        return list(subgroup.GeneratorsOfGroup())
    if not hasattr(subgroup, "gens"):
        raise TypeError(f"expected a subgroup, not {brief(subgroup)}")
    if isinstance(subgroup, MatrixGroup_base):
        return generating_matrices(subgroup)
    return list(subgroup.gens()) if subgroup in Groups() else additive_generators(subgroup)


def orbit_table(start: Hashable, moves: Sequence[Callable[[Any], Hashable]], limit: int) -> Table | None:
    """Return the table of the stabiliser of ``start``, or ``None`` if its orbit has more than ``limit`` points."""
    numbers, points = {start: 0}, [start]
    rows: list[list[int]] = [[] for _ in moves]
    for point in points:
        for row, move in zip(rows, moves):
            image = move(point)
            row.append(numbers.setdefault(image, len(points)))
            if row[-1] == len(points):
                points.append(image)
        if len(points) > limit:
            return None
    return canonical([target for row in rows for target in row], len(moves))


def _by_arithmetic(images: list[Any], subgroup: SageGroup | None, limit: int | None) -> Table:
    """Run through the cosets with nothing but products and, if there is a subgroup, its test of membership."""
    limit, tests = limit or _TESTS, 0
    adds = not isinstance(images[0], Matrix | GapElement) and parent(images[0]) in AdditiveMagmas()
    times: Callable[[Unread, Unread], Unread] = operator.add if adds else operator.mul
    back: Callable[[Unread], Unread] = operator.neg if adds else lambda x: x**-1
    one = times(images[0], back(images[0]))
    cosets = [(one, one)]

    def name(element: ElementLike) -> Hashable:
        """Return the element itself for a kernel, and else the number of its coset."""
        nonlocal tests
        if subgroup is None:
            if hasattr(element, "set_immutable"):
                element.set_immutable()
            return element
        for number, (_, inverted) in enumerate(cosets):
            tests += 1
            if times(element, inverted) in subgroup:
                return number
        if tests > limit:
            raise undecided
        cosets.append((element, back(element)))
        return len(cosets) - 1

    def move(image: Any) -> Callable[[Any], Hashable]:
        return lambda point: name(times(point if subgroup is None else cosets[point][0], image))

    undecided = UndecidedError(
        f"the index may be infinite: {limit:,} steps did not find all cosets; pass a larger limit="
    )
    table = orbit_table(name(one), list(map(move, images)), limit // len(images))
    if table is None:
        raise undecided
    return table


def _has_infinite_order(x: Any) -> bool:
    """Return ``True`` for an element that plainly has infinite order."""
    if isinstance(x, Matrix):
        # The eigenvalues of a matrix of finite order are algebraic.
        is_rational_function = x.base_ring().is_field() and hasattr(x.base_ring().one(), "denominator")
        parts = (
            [part for c in x.charpoly() for part in (c.numerator(), c.denominator())] if is_rational_function else []
        )
        return any(isinstance(part, SagePolynomial) and part.degree() > 0 for part in parts)
    with suppress(AttributeError, NotImplementedError, ArithmeticError):
        return (x.additive_order() if parent(x) in AdditiveMagmas() else x.order()) == Infinity
    return False


def _in_modular_group(images: list[Any], subgroup: SageGroup) -> Table:
    from sage.modular.arithgroup.congroup_sl2z import SL2Z

    if not all(isinstance(image, Matrix) and image in SL2Z for image in images):
        raise TypeError(f"the images {brief(images)} do not lie in {SL2Z}")
    cosets = subgroup.as_permutation_group()
    actions = [cosets.permutation_action(SL2Z(image.list())) for image in images]
    return canonical([action(point + 1) - 1 for action in actions for point in range(cosets.index())], len(images))


def _of_linear_object(images: list[Any], fixed: Any, limit: int | None) -> Table:
    """Return the table of the stabiliser of a row vector or of a subspace."""
    is_span = isinstance(fixed, Parent)
    rows, ring = fixed.basis_matrix() if is_span else matrix(fixed), images[0].base_ring()
    if rows.ncols() != images[0].nrows():
        raise ValueError(f"the vectors have length {rows.ncols()}, but the matrices have size {images[0].nrows()}")
    if not ring.has_coerce_map_from(rows.base_ring()) or (is_span and not ring.is_field()):
        raise TypeError(f"{brief(fixed)} must be a vector over {ring}, or a subspace if that is a field")
    rows = rows.change_ring(ring).echelon_form()[: rows.change_ring(ring).rank()] if is_span else rows.change_ring(ring)
    if rows and (letters := over_residues(images)):
        return stabiliser_of_rows(letters, (over_residues([rows]) or [])[0], is_span, "take a smaller field")

    def frozen(moved: Any) -> Any:
        return matrix(moved.echelon_form() if is_span else moved, immutable=True)

    table = orbit_table(frozen(rows), [lambda point, x=x: frozen(point * x) for x in images], limit or _TESTS)
    if table is None:
        raise UndecidedError(
            f"the index may be infinite: the orbit has over {limit or _TESTS:,} points; pass a larger limit="
        )
    return table


def _in_known_group(members: list[Any], g: int) -> Table | Literal["infinite", "unknown"]:
    """The first ``g`` members are the images, and the rest generate the subgroup."""
    if all(isinstance(x, Matrix) for x in members):
        if residues := over_residues(members):
            return in_matrix_group(residues, g, residues[0].nrows() // members[0].nrows())
        if (rational := over_rationals(members)) is None:
            return "unknown"
        if libgap.Group(elements := list(map(libgap, rational))).IsFinite():
            return in_matrix_group(reduced_faithfully(rational), g, rational[0].nrows() // members[0].nrows())
    elif all(pairs := list(map(coordinates, members))):
        vectors = [pair[0] for pair in pairs if pair]
        return in_abelian_group(vectors[:g], vectors[g:], cast(Any, pairs[0])[1]) or "infinite"
    elif (found := in_gap(members)) is None:
        return "unknown"
    elif libgap.Group(elements := found).IsFinite():
        return in_finite_gap_group(elements[:g], elements[g:])
    if len(members) == g or not (group := libgap.Group(elements[:g])).IsFinite():
        return "infinite"
    return in_finite_gap_group(elements[:g], list(group.Intersection(libgap.Group(elements[g:])).GeneratorsOfGroup()))


def coset_table(images: list[Any], subgroup: SageGroup | None, limit: int | None = None) -> Table:
    """Return the table of the words whose image lies in ``subgroup``, or is 1 if that is ``None``."""
    g = len(images)
    if hasattr(subgroup, "as_permutation_group") and hasattr(subgroup, "ncusps"):
        return _in_modular_group(in_one_group(images), subgroup)
    if (
        is_linear_object(subgroup)
        and not any(map(is_written_permutation, images))
        and isinstance(in_one_group(images)[0], Matrix)
    ):
        return _of_linear_object(in_one_group(images), subgroup, limit)
    if (generators := _generators(subgroup)) is None:
        return _by_arithmetic(in_one_group(images), subgroup, limit)
    members = [*images, *generators]
    # GAP's permutations move the points that they name, and Sage would give its own to GAP on their places.
    in_gap_and_sage = any(isinstance(x, GapElement) and x.IsPerm() for x in members) and any(
        isinstance(x, PermutationGroupElement) for x in members
    )
    if in_gap_and_sage or any(map(is_written_permutation, images)):
        rows, first = read_together(members)
        if subgroup is not None and first == 0 and 0 not in getattr(subgroup, "domain", tuple)():
            raise ValueError("the images number their points from 0, and the subgroup from 1")
        return in_permutation_group(rows[:g], rows[g:])
    is_abelian = isinstance(subgroup, AbelianGroup_subgroup)
    members = list(map(cast(Any, subgroup).ambient_group(), members)) if is_abelian else in_one_group(members)
    try:
        if isinstance(found := _in_known_group(members, g), Table):
            return found
    except GAPError as error:
        raise UndecidedError(f"GAP cannot find the cosets in this group: {str(error).splitlines()[0]}") from None
    if (subgroup is None or is_abelian) and (found == "infinite" or any(map(_has_infinite_order, members))):
        raise ValueError("this needs a finite image, and the images generate an infinite group")
    return _by_arithmetic(members[:g], subgroup, limit)
