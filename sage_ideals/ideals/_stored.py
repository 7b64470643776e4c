"""An ideal as plain data: its matrices or its recipes, and the generators that were given."""

from typing import Any

from ..core._linear_graph import Presentation
from ..core._storage import plain_scalars, revived_scalars


def plain_ideal(ideal: Any) -> tuple[Any, Any, Any]:
    K = ideal._algebra.field

    def plain(terms: dict[Any, Any]) -> tuple[Any, Any]:
        return tuple(terms), plain_scalars(K, terms.values())

    given = None if ideal._given is None else tuple(map(plain, ideal._given))
    if ideal._table is not None:
        return ideal._table if isinstance(ideal._table, bytes) else plain_scalars(K, ideal._table), None, given
    elements = tuple((plain(combination), code) for combination, code in ideal._presentation.elements)
    basis = tuple((plain(left), code, plain(right)) for left, code, right in ideal._presentation.basis)
    return None, (elements, basis), given


def revived_ideal(family: Any, entries: Any, recipes: Any, given: Any) -> Any:
    K = family._algebra.field

    def revived(terms: tuple[Any, Any]) -> dict[Any, Any]:
        return dict(zip(terms[0], revived_scalars(K, terms[1])))

    if entries is not None:
        ideal = family._element(entries if isinstance(entries, bytes) else tuple(revived_scalars(K, entries)))
    else:
        elements = [(revived(combination), code) for combination, code in recipes[0]]
        basis = [(revived(left), code, revived(right)) for left, code, right in recipes[1]]
        ideal = family._of_graph(family._graph_of(Presentation(elements, basis)))
    ideal._given = None if given is None else tuple(map(revived, given))
    return ideal
