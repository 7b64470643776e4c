"""The kernel of the map from a subgroup of finite index onto its homology modulo a prime."""

from collections.abc import Sequence

from ...core.graphs.table import Table
from ...core.words.free_words import Word
from .characters import extension
from .ranks import characters_modulo
from .relation_matrix import RelationMatrix


def homology_cover(table: Table, relators: Sequence[Word], p: int) -> Table:
    """The caller has checked that the index is not too large."""
    import numpy

    relations = RelationMatrix(table, relators)
    columns = relations.columns_of_edges()
    values, free = characters_modulo(relations, p)
    return extension(table, columns, values, numpy.identity(len(free), "int32"), p)
