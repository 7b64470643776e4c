"""
Rooted hypermaps.

A hypermap is a transitive pair of permutations of its darts: the cycles of the
first are its vertices, those of the second its edges, and those of their
product its faces. With a root, it is a subgroup of `F_2` in another language.
"""

from collections.abc import Iterable
from typing import Any

from sage.combinat.combinatorial_map import combinatorial_map
from sage.rings.integer import Integer

from ...core.drawing.dessins import dessin_scene
from ...core.graphs.actions import read_action, sage_permutation
from ...core.sets.families import Family, TableElement
from ...paper.permutations.indecomposable import IndecomposablePermutation, indecomposable
from ...paper.permutations.statistics import left_to_right_maxima
from ...support.aliases import (
    IntegerLike,
    Member,
    PermutationLike,
    PlainData,
    SageCombinatorialObject,
    SageFreeGroup,
    SageGraphics,
    SageInteger,
)
from ...support.arguments import brief
from ...support.errors import outside
from .subgroup import Subgroup, subgroup_on_letters

__all__ = ["RootedHypermap"]

Cycles = tuple[tuple[int, ...], ...]


def _cycles(images: Iterable[int]) -> Cycles:
    return tuple(sage_permutation([image + 1 for image in images]).cycle_tuples(singletons=True))


def _written(cycles: Cycles, space: str) -> str:
    return "".join(f"({space.join(map(str, cycle))})" for cycle in cycles)


class RootedHypermap(TableElement):
    """
    The hypermap with these permutations of vertices and edges, rooted at the dart ``root``, by default the first.

    Two are equal if a renumbering of the darts takes one to the other.

    INPUT:

    - ``vertices`` -- a permutation of the darts, in any form
    - ``edges`` -- a permutation of the darts, in any form
    - ``root`` -- a dart; by default the first

    EXAMPLES::

        sage: from sage_ideals import *
        sage: h = RootedHypermap('(1,2,3)', '(1,2,3)'); h
        Rooted hypermap with vertices (1,2,3), edges (1,2,3) and root 1
        sage: h.genus(), h == RootedHypermap('(1,3,2)', '(1,3,2)', root=2)
        (1, True)


    TESTS::

        sage: TestSuite(h.parent()).run()
    """

    _kind = "rooted hypermap"
    _a: tuple[int, ...]
    _b: tuple[int, ...]
    _root: int

    @staticmethod
    def __classcall_private__(
        cls: type, vertices: PermutationLike, edges: PermutationLike, root: IntegerLike = None
    ) -> "RootedHypermap":
        action = read_action(("the vertices", "the edges"), [vertices, edges], root)
        hypermap = AllRootedHypermaps()._element(action.table)
        hypermap._a, hypermap._b = map(tuple, action.rows)
        hypermap._root = action.base
        return hypermap

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return self._a, self._b, self._root

    @classmethod
    def _from_stored(cls, *arguments: PlainData) -> Any:
        a, b, root = arguments
        return RootedHypermap(list(a), list(b), root)

    def _repr_(self) -> str:
        if len(self._a) > 30:
            return f"Rooted hypermap with {len(self._a)} darts"
        vertices, edges = _written(self.vertices(), ","), _written(self.edges(), ",")
        return f"Rooted hypermap with vertices {vertices}, edges {edges} and root {self.root()}"

    def _latex_(self) -> str:
        if len(self._a) > 30:
            return rf"\mbox{{{self}}}"
        vertices, edges = _written(self.vertices(), r"\,"), _written(self.edges(), r"\,")
        return rf"\left({vertices};\ {edges};\ {self.root()}\right)"

    def root(self) -> SageInteger:
        """
        Return the root dart. The darts are 1..n.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: h = IndecomposablePermutation('325461').to_hypermap()
            sage: h.root()
            5
        """
        return Integer(self._root + 1)

    def vertices(self) -> Cycles:
        """
        Return the cycles of the first permutation.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: h = IndecomposablePermutation('325461').to_hypermap()
            sage: h.vertices()
            ((1, 2), (3, 4), (5,))
        """
        return _cycles(self._a)

    def edges(self) -> Cycles:
        """
        Return the cycles of the second permutation.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: h = IndecomposablePermutation('325461').to_hypermap()
            sage: h.edges()
            ((1, 3, 5), (2,), (4,))
        """
        return _cycles(self._b)

    def faces(self) -> Cycles:
        """
        Return the cycles of the first permutation followed by the second.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: h = IndecomposablePermutation('325461').to_hypermap()
            sage: h.faces()
            ((1, 2, 3, 4, 5),)
        """
        return _cycles(self._b[dart] for dart in self._a)

    def genus(self) -> SageInteger:
        """
        Return the genus, by Euler's formula.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: IndecomposablePermutations(6).distribution(lambda theta: theta.to_hypermap().genus())
            {0: 288, 1: 165, 2: 8}
        """
        return Integer(len(self._a) + 2 - len(self.vertices()) - len(self.edges()) - len(self.faces())) // 2

    def plot(self, **options: Any) -> SageGraphics:
        r"""
        Return the dessin: vertices are black, edges white, and the root is thick.

        The darts leave each node anticlockwise in the order of its cycle, so they may cross elsewhere, except in a tree.

        INPUT:

        - ``**options`` -- passed on to Sage's ``show``

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RootedHypermap('(1,2,3)', '(1,4)(2,3)').plot()
            Graphics object consisting of ... graphics primitives
        """
        return dessin_scene(self.vertices(), self.edges(), self._root + 1).plot(**options)

    @combinatorial_map(name="to indecomposable permutation")
    def to_permutation(self) -> "IndecomposablePermutation":
        """
        Invert the bijection of Ossona de Mendez and Rosenstiehl.

        This is **not** the paper's bijection, which is ``to_subgroup().to_permutation()``.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RootedHypermap('(1,2)(3,4)', '(1,3,5)', root=5).to_permutation()
            [3, 2, 5, 4, 6, 1]
        """
        a, b, n = self._a, self._b, len(self._a)
        before_b = {image: dart for dart, image in enumerate(b)}
        number: dict[int, int] = {}
        darts: list[int] = []  # from the right

        def prepend_vertex(first: int) -> None:
            cycle = [first]
            while a[cycle[-1]] != first:
                cycle.append(a[cycle[-1]])
            for dart in reversed(cycle):
                number[dart] = n - len(darts)
                darts.append(dart)

        prepend_vertex(a[self._root])
        last_maximum = n - len(darts)
        for dart in darts:
            if before_b[dart] not in number:
                prepend_vertex(before_b[dart])
        theta = [number[b[dart]] for dart in reversed(darts)]
        theta.append(theta[last_maximum])
        theta[last_maximum] = n + 1
        return indecomposable(theta)

    def to_subgroup(self, F: SageFreeGroup = None) -> "Subgroup":
        """
        Return the stabiliser of the root, where the two generators of ``F`` turn the vertices and the edges.

        INPUT:

        - ``F`` -- a group on as many letters; by default a free one

        EXAMPLES::

            sage: from sage_ideals import *
            sage: h = IndecomposablePermutation('325461').to_hypermap()
            sage: h.to_subgroup().index(), h.to_subgroup().to_hypermap() == h
            (5, True)
        """
        return subgroup_on_letters(self._table, ("a", "b"), F, by_name=False)

    def to_constellation(self) -> SageCombinatorialObject:
        """
        Return Sage's ``Constellation`` of the hypermap, which has no root.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: h = IndecomposablePermutation('325461').to_hypermap()
            sage: h.to_constellation().profile()
            ([2, 2, 1], [3, 1, 1], [5])
        """
        from sage.combinat.constellation import Constellation

        return Constellation([[dart + 1 for dart in self._a], [dart + 1 for dart in self._b], None])


class AllRootedHypermaps(Family):
    _kind = "all rooted hypermaps"
    Element = RootedHypermap

    def _stored_arguments(self) -> tuple[PlainData, ...]:
        return ()

    def _repr_(self) -> str:
        return "Rooted hypermaps"

    def _member(self, x: Member) -> RootedHypermap:
        if not isinstance(x, RootedHypermap):
            raise outside(TypeError(f"expected a rooted hypermap, not {brief(x)}"))
        return x

    def _an_element_(self) -> RootedHypermap:
        return hypermap_of([2, 3, 1])


def hypermap_of(theta: list[int]) -> RootedHypermap:
    """Each left-to-right maximum starts a vertex, and the edges are the cycles less the largest value."""
    n = len(theta) - 1
    starts = [position for position, _ in left_to_right_maxima(theta)]
    vertices = [tuple(range(start, stop)) for start, stop in zip(starts, [*starts[1:], n + 1])]
    return RootedHypermap(vertices, [theta[n] if value > n else value for value in theta[:n]], n)
