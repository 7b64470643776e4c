"""Derived subgroups and normal closures, where they are finitely generated."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, combinations
from typing import TYPE_CHECKING

from sage.matrix.constructor import matrix
from sage.rings.infinity import Infinity
from sage.rings.integer_ring import ZZ

from ...core.graphs.conjugacy import whole_group
from ...core.graphs.folding import canonical
from ...core.graphs.table import Table
from ...core.graphs.trees import spanning_tree
from ...core.presentations.presentation import Presentation
from ...core.words.free_words import Word, inverse, reduced, value_at
from ...support import limits
from ...support.errors import UndecidedError
from ...support.interrupts import interruptibly
from ...support.strategies import finished, take_turns
from ..finite.finite_groups import cosets_in_action, given_action, regular_table
from ..homology.abelian_covers import homology_cover
from ..homology.invariants import abelianisation, betti_number
from ..todd_coxeter.enumeration import order_of_group
from ..word_problem.semidecisions import by_cosets, without_consequences
from ..word_problem.trivial_words import is_trivial

if TYPE_CHECKING:
    from .subgroup import AllSubgroups, Subgroup

# A judgement: the generators that may be kept, the words that may be tried, and the steps to show one a member.
_GENERATORS, _TRIED, _PROOF = 40, 2000, 10**7
_STEPS = 10**9  # some seconds, for one word


def _abelian_cover(table: Table, relators: Sequence[Word]) -> Table:
    """Label each edge by its class in the finite homology, where a spanning tree is zero, and lift the action."""
    n, rows, g = table.n, table.rows(), table.g
    relations, seen, waiting = list[dict[int, int]](), {0}, [0]
    for state in waiting:
        for x in (x for x in range(g) if rows[2 * x][state] not in seen):
            seen.add(rows[2 * x][state])
            waiting.append(rows[2 * x][state])
            relations.append({x * n + state: 1})
    for word in relators:
        for state in range(n):
            relations.append(sums := dict[int, int]())
            for x in word:
                edge, state = x // 2 * n + (rows[x][state] if x & 1 else state), rows[x][state]  # noqa: PLW2901
                sums[edge] = sums.get(edge, 0) + (-1) ** x
    limits.require(len(relations) * g * n, limits.TABLE_ENTRIES, "entries in one matrix", "take a smaller index")
    entries = {(i, edge): x for i, row in enumerate(relations) for edge, x in row.items()}
    whole = matrix(ZZ, len(relations), g * n, entries, sparse=False)
    diagonal, _, change = interruptibly(
        (g * n) ** 3 * 1e-7, lambda: whole.echelon_form(include_zero_rows=False).smith_form()
    )
    orders = {j: int(diagonal[j, j]) for j in range(g * n) if diagonal[j, j] != 1}
    labels = [[int(row[j]) for j in orders] for row in change]
    points = [(0, *[0] * len(orders))]
    numbers, lifted = {points[0]: 0}, [list[int]() for _ in range(g)]
    for state, *values in points:
        for x, row in enumerate(lifted):
            image = (
                rows[2 * x][state],
                *((v + w) % d for v, w, d in zip(values, labels[x * n + state], orders.values())),
            )
            row.append(numbers.setdefault(image, len(points)))
            points += [image] * (row[-1] == len(points))
    return canonical([target for row in lifted for target in row], g)


def _closure(family: AllSubgroups, words: Iterable[Word], by: Sequence[Word], what: str) -> Subgroup:
    """The index is infinite. Add each conjugate that a short enumeration does not show to be a member, until none is left."""
    form, gens, waiting = family._presentation.smallest_form, list[Word](), list[Word]()
    for tried, word in enumerate(chain(words, waiting)):
        rewritten = list(map(form.rewritten, gens))
        if not finished(take_turns([by_cosets(form, rewritten, form.rewritten(word), _PROOF)], _PROOF)):
            gens.append(word)
            waiting += [reduced((*inverse(x), *word, *x)) for each in by for x in (each, inverse(each))]
        if len(gens) > _GENERATORS or tried > _TRIED:
            raise UndecidedError(
                f"{what} has infinite index, and adding conjugates found no end; it may not be finitely generated"
            )
    return family._of_infinite_index(gens)


def _refuse(what: str) -> ValueError:
    return ValueError(
        f"{what} is not finitely generated: it is a nontrivial normal subgroup of infinite index in a free or Fuchsian group,"
        " or in a free product of cyclic groups"
    )


def _has_large_deficiency(presentation: Presentation, rank: int) -> bool:
    """
    A subgroup of finite index has positive deficiency if the group has. Then a finitely generated kernel of a map onto Z
    is free (Kochloukova; Hillman). At rank 2 or more, the derived subgroup is normal and of infinite index in that.
    """
    forms = chain(presentation.forms(), map(without_consequences, [presentation.smallest_form]))
    return rank > 1 and any(len(form.relators) < form.g for form in forms)


def kernel_of_homology(H: Subgroup, p: int) -> Subgroup:
    family, relators = H._family, H._family._presentation.relators
    if not (rank := betti_number(table := H._table, relators, p)):
        return H
    limits.require(table.n * p**rank, limits.COSETS, "cosets of the cover", "H.betti_number(p) gives its degree")
    if table.is_full:
        return family._element(homology_cover(table, relators, p))
    basis, inner = H._basis(), spanning_tree(homology_cover(whole_group(rank), (), p))
    return family._generated([value_at(word, basis) for word in inner.basis("take a smaller prime")])


def derived_subgroup(H: Subgroup) -> Subgroup:
    family, presentation, what = H._family, H._family._presentation, "the derived subgroup"
    if has_finite_index := H.index() is not Infinity:
        homology = abelianisation(H._table, presentation.relators)
        if not homology.rank:
            index = H.index() * ZZ.prod(homology.invariant_factors())
            limits.require(
                index,
                limits.COSETS,
                "cosets of the derived subgroup",
                "its index is that of H times the order of H.homology()",
            )
            return H if index == H.index() else family._element(_abelian_cover(H._table, presentation.relators))
    gens = H._basis()
    commutators = (reduced((*inverse(u), *inverse(v), *u, *v)) for u, v in combinations(gens, 2))
    proper = (word for word in commutators if not is_trivial(presentation, word, _STEPS))
    if (first := next(proper, None)) is None:
        return family._generated([])
    if not presentation.smallest_form.relators or (has_finite_index and presentation.is_locally_quasiconvex):
        raise _refuse(what)
    if has_finite_index and _has_large_deficiency(presentation, homology.rank):
        raise ValueError(
            f"{what} is not finitely generated: the subgroup is not abelian, its homology has rank {homology.rank}, and it"
            " has more generators than relators"
        )
    return _closure(family, chain([first], commutators), gens, what)


def normal_closure(H: Subgroup) -> Subgroup:
    family, presentation, what = H._family, H._family._presentation, "the normal closure"
    if H.index() is not Infinity and H.is_normal():
        return H
    if (action := given_action(presentation)) is not None:
        return family._element(cosets_in_action(action, H._basis(), is_normal=True))
    quotient = presentation.with_relators(gens := H._basis())
    if order_of_group(quotient, None) is not None:
        return family._element(regular_table(quotient))
    if all(is_trivial(presentation, word, _STEPS) for word in gens):
        return H
    if presentation.is_locally_quasiconvex:
        raise _refuse(what)
    return _closure(family, gens, [(2 * x,) for x in range(presentation.g)], what)
