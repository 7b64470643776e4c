"""The subgroups of small index in a finite group, which GAP finds from its maximal subgroups."""

from ...core.graphs.table import Table
from ...core.graphs.tree_growth import Growth
from ...support import limits
from ...support.gap import gap_function, gap_generators_restored, seed_gap
from ...support.interrupts import guarded
from ..low_index.low_index import first_conjugate
from .orbits import by_permutations

_LOW_INDEX = """function(rows, least, most)
    local group, degree;
    group := Group(List(rows, row -> PermList(row + 1)));
    degree := Length(rows[1]);
    # With the tables of marks, which GAP may have but not load, the maximal subgroups of a simple group are looked up.
    if Size(group) > 10000 and not IsSolvableGroup(group) then LoadPackage("tomlib", false); fi;
    return [BaseStabChain(StabChain(group)) - 1,
        List(Filtered(LowIndexSubgroups(group, most), H -> least <= IndexNC(group, H) and IndexNC(group, H) <= most),
            H -> List(GeneratorsOfGroup(H), x -> ListPerm(x, degree) - 1))];
end"""


@guarded
def classes_in_finite_group(action: Table, indices: range) -> list[Table]:
    """Return the first table of each class, by index and then in the order of the walk, given a faithful action."""
    rows = action.lists()
    with gap_generators_restored():
        seed_gap(1)
        base, subgroups = gap_function(_LOW_INDEX)(rows, indices[0], indices[-1]).sage()
    tables: set[Table] = set()
    for generators in subgroups:
        if (table := by_permutations(rows, generators, base, limits.COSETS)) is None:
            limits.refuse(limits.COSETS, "cosets", "take a smaller index")
        tables.add(first_conjugate(table))
    return sorted(tables, key=lambda table: (table.n, Growth(table, True).walk_key(table)))
