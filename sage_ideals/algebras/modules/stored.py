"""A quotient as plain data: the entries of a finite one, or the presentation of a folded one."""

from collections.abc import Mapping
from typing import Any

from ...support.aliases import PlainData, SageField, SageScalar
from ...support.fields import Entries
from ...support.plain_parents import plain_scalars, revived_scalars
from ..folding.module_presentation import ModulePresentation
from ..rings.algebra import Algebra
from .quotients import FiniteQuotient, Quotient, quotient_of_graph


def plain_terms(K: SageField, terms: Mapping[Any, SageScalar]) -> PlainData:
    return tuple(terms), plain_scalars(K, terms.values())


def revived_terms(K: SageField, terms: PlainData) -> dict[Any, SageScalar]:
    return dict(zip(terms[0], revived_scalars(K, terms[1])))


def plain_entries(K: SageField, entries: Entries) -> PlainData:
    return entries if isinstance(entries, bytes) else plain_scalars(K, entries)


def revived_entries(K: SageField, data: PlainData) -> Entries:
    return data if isinstance(data, bytes) else tuple(revived_scalars(K, data))


def plain_quotient(module: Quotient) -> tuple[PlainData, PlainData]:
    K = module.algebra.field
    if isinstance(module, FiniteQuotient):
        return plain_entries(K, module.entries), None
    elements, basis = module.presentation()
    return None, (
        tuple((plain_terms(K, combination), signed) for combination, signed in elements),
        tuple((plain_terms(K, left), signed, plain_terms(K, right)) for left, signed, right in basis),
    )


def revived_quotient(algebra: Algebra, m: int, entries: PlainData, presentation: PlainData) -> Quotient:
    K = algebra.field
    if entries is not None:
        entries = revived_entries(K, entries)
        n = next(n for n in range(len(entries) + 1) if n * (algebra.g * n + m * (m > 1)) == len(entries))
        return FiniteQuotient(algebra, m, n, entries)
    elements = [(revived_terms(K, combination), signed) for combination, signed in presentation[0]]
    basis = [(revived_terms(K, left), signed, revived_terms(K, right)) for left, signed, right in presentation[1]]
    return quotient_of_graph(algebra, ModulePresentation(elements, basis).graph(algebra))
