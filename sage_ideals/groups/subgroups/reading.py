"""Subgroups as Sage, GAP and graphs give them."""

from collections.abc import Callable, Hashable
from typing import Any

from sage.categories.coxeter_groups import CoxeterGroups
from sage.categories.groups import Groups
from sage.groups.libgap_wrapper import ParentLibGAP
from sage.groups.matrix_gps.matrix_group import MatrixGroup_base
from sage.libs.gap.element import GapElement
from sage.libs.gap.util import GAPError
from sage.structure.parent import Parent

from ...core.graphs.stallings import new_folder
from ...core.graphs.table import Table
from ...core.words.free_groups import read_each
from ...core.words.free_words import Word
from ...support.aliases import GapObject, SageGraph, SageGroup, SubgroupLike, WordLike
from ...support.arguments import brief, is_integer
from ...support.errors import UndecidedError, outside, proves_outside
from ..finite.concrete_groups import identity_of


def is_group(x: Any) -> bool:
    is_concrete = isinstance(x, Parent) and x in Groups() and (hasattr(x, "gens") or x in CoxeterGroups())
    return is_concrete or isinstance(x, ParentLibGAP) or (isinstance(x, GapElement) and bool(x.IsGroup()))


def _without_generators(group: GapObject) -> Exception:
    """Say why a subgroup of infinite index, known by a quotient, has no generators. Asking GAP more would never end."""
    whole = group.Parent()
    if not (group.One().IsAssocWord() and group.HasIsNormalInParent() and group.IsNormalInParent()):
        return UndecidedError("GAP has no generators for this subgroup of infinite index; give them yourself")
    error = ValueError("this is a normal subgroup of infinite index, so it is not finitely generated, or else trivial")
    is_derived = whole.HasDerivedSubgroup() and whole.DerivedSubgroup().IsIdenticalObj(group)
    return outside(error) if is_derived and len(whole.GeneratorsOfGroup()) > 1 else error


def generators_of(group: SubgroupLike, read: Callable[[WordLike], Word], ambient: SageGroup) -> list[WordLike]:
    """Return the generators of a subgroup of Sage's or GAP's. GAP may know it only as a kernel."""
    group = group.gap() if isinstance(group, ParentLibGAP) and not isinstance(group, MatrixGroup_base) else group
    try:
        read(identity_of(group) if isinstance(group, Parent) else group.One())
    except TypeError as error:
        refusal = TypeError(f"{brief(group)} lies in another group than {ambient}")
        raise (outside(refusal) if proves_outside(error) else refusal) from None
    if isinstance(group, Parent):
        return list(group.gens() if hasattr(group, "gens") else group.simple_reflections())
    try:
        is_kernel = not group.HasGeneratorsOfGroup() and group.IsSubgroupOfWholeGroupByQuotientRep()
        if is_kernel and group.IndexInWholeGroup().IsInfinity():
            raise _without_generators(group)
        return list(group.GeneratorsOfGroup())
    except GAPError as error:
        raise UndecidedError(f"GAP cannot find generators for this subgroup: {str(error).splitlines()[0]}") from None


def fold_graph(graph: SageGraph, read: Callable[[WordLike], Word], g: int, base: Hashable) -> Table:
    """Return the table of the loops at ``base`` in a directed graph whose labels are words."""
    if not graph.is_directed():
        raise TypeError("the graph must be a DiGraph, so that its edges tell a letter from its inverse")
    if not graph.is_connected() or not graph.order():
        raise ValueError("the graph must be connected and have a vertex")
    if base is None:
        try:
            base = min(graph)
        except TypeError:
            raise ValueError("the vertices have no least one to be the base; use from_graph(F, graph, base)") from None
    elif base not in graph:
        raise ValueError(f"the base {brief(base)} is no vertex of the graph")
    edges = graph.edges(sort=False)
    for start, end, label in edges:
        if label is None or is_integer(label):
            raise ValueError(
                f"the edge from {start} to {end} has the label {label}; label each edge with a word, as 'a'"
            )
    spelled = read_each(read, (label for _, _, label in edges))
    folder = new_folder(g, graph.order() + sum(map(len, spelled)))
    states = {vertex: 0 if vertex == base else folder.add_vertex() for vertex in graph}
    for (start, end, _), word in zip(edges, spelled):
        folder.identify(folder.add_path(word, states[start]), states[end])
    return folder.table()
