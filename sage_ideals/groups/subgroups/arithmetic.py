"""Subgroups of the modular group and of SL2Z, and Sage's arithmetic subgroups."""

from collections.abc import Callable, Hashable
from math import lcm
from typing import Any, cast

from ...core.graphs.folding import canonical
from ...core.graphs.stallings import cycle_type
from ...core.graphs.table import Table
from ...core.presentations.presentation import Presentation
from ...support import limits
from ...support.aliases import SageGroup
from ..finite.coset_actions import orbit_table
from ..low_index.genus import MINUS_ONE, with_centre

Row = tuple[int, ...]


def is_arithmetic(x: object) -> bool:
    return hasattr(x, "is_congruence") and hasattr(x, "as_permutation_group")


def arithmetic_subgroup(presentation: Presentation, table: Table) -> SageGroup:
    from sage.modular.arithgroup.arithgroup_perm import ArithmeticSubgroup_Permutation

    letters = presentation.modular_letters("an arithmetic subgroup")
    turn, shift = ([p + 1 for p in table.action(word)] for word in (letters.turn, letters.shift))
    return ArithmeticSubgroup_Permutation(S2=turn, L=shift)


def _coset_names(group: SageGroup) -> tuple[Row, Callable[[Row], Row]] | None:
    """Return the entries that name the trivial coset, and their normal form. Sage's own enumeration is quadratic."""
    from sage.modular.arithgroup.congroup_gamma import Gamma_class
    from sage.modular.arithgroup.congroup_gamma0 import Gamma0_class
    from sage.modular.arithgroup.congroup_gammaH import GammaH_class
    from sage.modular.modsym.p1list import p1_normalize

    if not isinstance(group, Gamma_class | GammaH_class):
        return None
    N = int(group.level())
    if isinstance(group, Gamma_class):
        return (1, 0, 0, 1), lambda row: tuple(x % N for x in row)
    if isinstance(group, Gamma0_class):
        return (0, 1), lambda row: tuple(map(int, p1_normalize(N, *row)[:2])) if N > 1 else (0, 0)
    units = [int(unit) for unit in group._list_of_elements_in_H()]
    return (0, 1), lambda row: min((unit * row[0] % N, unit * row[1] % N) for unit in units)


def _table_in_sl2z(group: SageGroup) -> Table:
    limits.require(group.index(), limits.COSETS, "cosets of an arithmetic subgroup", "take a smaller level")
    if (names := _coset_names(group)) is None:
        action: Any = group if hasattr(group, "S2") else group.as_permutation_group()
        return canonical([each(p + 1) - 1 for each in (action.S2(), action.L()) for p in range(group.index())], 2)
    start, normal = names

    def turn(row: Row) -> Hashable:
        return normal(tuple(x for c, d in zip(row[::2], row[1::2]) for x in (d, -c)))

    def shift(row: Row) -> Hashable:
        return normal(tuple(x for c, d in zip(row[::2], row[1::2]) for x in (c, c + d)))

    return cast(Table, orbit_table(normal(start), [turn, shift], limits.COSETS))


def table_of_arithmetic(presentation: Presentation, group: SageGroup) -> Table:
    """In the modular group, return that of its image."""
    letters, table = presentation.modular_letters("an arithmetic subgroup").letters, _table_in_sl2z(group)
    return table if presentation.is_sl2z else canonical(with_centre(table, MINUS_ONE).of_words(letters), len(letters))


def order_of_shift(presentation: Presentation, table: Table) -> int:
    """For a congruence subgroup this is its level, by Wohlfahrt's argument."""
    return lcm(*cycle_type(table, presentation.modular_letters("the level").shift))
