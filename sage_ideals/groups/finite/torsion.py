"""
The elements of finite order of a group, where its presentation shows them.

Each is conjugate into one of the finite subgroups that are returned. That is known in a free product whose factors are
cyclic, one-relator, Fuchsian, Coxeter groups or their rotation subgroups, and in a finite group.
"""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise, product
from math import gcd

from sage.sets.disjoint_set import DisjointSet

from ...core.graphs.folding import canonical
from ...core.graphs.table import Table
from ...core.presentations.kinds import Powers, free_factors, has_cone_points, is_infinite_orbifold
from ...core.presentations.presentation import Presentation, kept
from ...core.words.free_words import Word, root_of
from ...support import limits
from ...support.errors import UndecidedError
from ..low_index.constraints import FiniteSubgroup
from ..todd_coxeter.enumeration import table_within
from .coxeter import Bonds, coxeter_relators, maximal_finite_subsets

_TRIES = 10**4  # ways to read the relators as those of a rotation subgroup; a judgement: about a second
_FINITE_COSETS = 10**5  # a judgement: a fraction of a second, for a factor that may be infinite


def _cyclic(word: Word, order: int) -> FiniteSubgroup:
    return FiniteSubgroup((word,), order, Table([*range(1, order), 0], 1) if order <= limits.SEARCHED_INDEX else None)


def _with_involutions(powers: Powers) -> Powers:
    """Write each involution as its own inverse, which shows a relation such as ``aba = bab`` to be a power."""
    involutions, plain = {root[0] // 2 for root in powers if len(root) == 1 and powers[root] == 2}, Powers()
    for root, exponent in powers.items():
        word, more = root_of(tuple(signed & ~int(signed // 2 in involutions) for signed in root))
        plain[word] = gcd(plain.get(word, 0), exponent * more)
    return plain


def _trees(powers: Powers) -> Iterator[dict[int, int]]:
    """
    Yield the ways to make the letters the edges of a tree, so that each root is a path, as the node at which each signed letter starts.

    The nodes are reflections, and an edge is the product of two. In a Coxeter group the tree is a star round one more.
    """
    letters, long = (
        sorted({signed // 2 for root in powers for signed in root}),
        [root for root in powers if len(root) > 1],
    )
    if any(len({signed // 2 for signed in root}) < len(root) for root in long):
        return
    for turns in islice(product(*(range(len(root)) for root in long)), _TRIES):
        ends = DisjointSet([signed for x in letters for signed in (2 * x, 2 * x + 1)])
        for root, turn in zip(long, turns):
            path = root[turn:] + root[:turn]
            for before, after in pairwise(path):
                ends.union(before ^ 1, after)
        if ends.number_of_subsets() == len(letters) + 1:
            yield {signed: ends.find(signed) for x in letters for signed in (2 * x, 2 * x + 1)}


def _paths(starts: dict[int, int], first: int) -> dict[int, Word]:
    """Return the word from one node of a tree to each."""
    paths, found = {first: Word()}, [first]
    for node in found:
        for signed, start in starts.items():
            if start == node and (end := starts[signed ^ 1]) not in paths:
                paths[end] = (*paths[node], signed)
                found.append(end)
    return paths


def _rotation_subgroups(starts: dict[int, int], powers: Powers) -> list[FiniteSubgroup] | None:
    """Return the rotation subgroups of the maximal finite parabolic subgroups (Tits)."""
    paths, bonds = {node: _paths(starts, node) for node in sorted(set(starts.values()))}, Bonds()
    for root, exponent in powers.items():
        first, last = next(
            (u, v)
            for i in range(len(root))
            if paths[u := starts[root[i]]][v := starts[root[i - 1] ^ 1]] == root[i:] + root[:i]
        )
        bonds[first, last] = bonds[last, first] = gcd(bonds.get((first, last), 0), exponent)
    if 1 in bonds.values():
        return None
    found = []
    for nodes, order in maximal_finite_subsets(list(paths), bonds):
        pairs, joined = [], [0]
        while rest := [j for j in range(len(nodes)) if j not in joined]:  # the shortest paths that span the nodes
            pairs.append(min(product(joined, rest), key=lambda pair: len(paths[nodes[pair[0]]][nodes[pair[1]]])))
            joined.append(pairs[-1][1])
        regular = None
        if pairs and order // 2 <= limits.SEARCHED_INDEX:
            whole = table_within(len(nodes), coxeter_relators(nodes, bonds), [], _FINITE_COSETS)
            assert whole is not None
            regular = canonical(whole.of_words([(2 * i, 2 * j) for i, j in pairs]), len(pairs))
        found.append(FiniteSubgroup(tuple(paths[nodes[i]][nodes[j]] for i, j in pairs), order // 2, regular))
    return found


def _of_reflections(powers: Powers) -> list[FiniteSubgroup] | None:
    plain = _with_involutions(powers)
    letters = {signed // 2 for root in plain for signed in root}
    if all(plain.get((2 * x,)) == 2 for x in letters) and all(len(root) <= 2 for root in plain):
        star = {signed: -1 if signed % 2 == 0 else signed // 2 for x in letters for signed in (2 * x, 2 * x + 1)}
        return _rotation_subgroups(star, {(root[0] ^ 1, *root[1:]): exponent for root, exponent in plain.items()})
    return next((_rotation_subgroups(starts, each) for each in (powers, plain) for starts in _trees(each)), None)


def _of_finite_group(powers: Powers) -> list[FiniteSubgroup] | None:
    letters = sorted({signed // 2 for root in powers for signed in root})
    relators = [tuple(2 * letters.index(x // 2) + x % 2 for x in root) * k for root, k in powers.items()]
    if len(relators) < len(letters) or (table := table_within(len(letters), relators, [], _FINITE_COSETS)) is None:
        return None
    return [
        FiniteSubgroup(tuple((2 * x,) for x in letters), table.n, table if table.n <= limits.SEARCHED_INDEX else None)
    ]


def _shown_by(g: int, relators: Sequence[Word], enumerates: bool) -> list[FiniteSubgroup] | None:
    found = [_cyclic((), 1)]
    for powers in free_factors(g, relators):
        if has_cone_points(powers):
            found += [_cyclic(root, exponent) for root, exponent in powers.items()]
        elif known := _of_reflections(powers) or (enumerates and _of_finite_group(powers)):
            found += known
        else:
            return None
    return found


def is_plainly_infinite(g: int, relators: Sequence[Word]) -> bool:
    """Return ``True`` for a Fuchsian group, or for one of reflections with several maximal finite subgroups."""
    return any(
        is_infinite_orbifold(powers) or len(_of_reflections(powers) or ()) > 1 for powers in free_factors(g, relators)
    )


@kept
def finite_subgroups(presentation: Presentation) -> tuple[FiniteSubgroup, ...]:
    """Return nontrivial finite subgroups that hold a conjugate of each element of finite order."""
    from sage.groups.braid import BraidGroup_class

    if isinstance(presentation.plain_group, BraidGroup_class) or presentation.facts.has_no_torsion:
        return ()
    if presentation.is_sl2z:  # an amalgam of these two
        return _cyclic((0,), 4), _cyclic((0, 2), 6)
    for form in presentation.forms():
        if found := _shown_by(
            form.g, form.relators, form is presentation.as_given or form is presentation.smallest_form
        ):
            return tuple(
                each._replace(words=tuple(map(form.spelled_back, each.words))) for each in found if each.order > 1
            )
    raise UndecidedError(
        "the presentation does not show which elements have finite order; if you know one of each class"
        " of prime order, pass them to Subgroups as avoiding="
    )
