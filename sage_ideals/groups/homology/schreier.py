"""The presentation of a subgroup of finite index on the loops of its spanning tree (Reidemeister and Schreier)."""

from collections.abc import Sequence

from ...core.graphs.trees import SpanningTree
from ...core.words.free_words import Word


def subgroup_relators(tree: SpanningTree, relators: Sequence[Word]) -> list[Word]:
    """Return each relator of the group, read from each state, once."""
    rewritten = (tuple(tree.rewrite(word, state)) for word in relators for state in range(tree.n))
    return list(dict.fromkeys(filter(None, rewritten)))
