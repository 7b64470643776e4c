r"""
Finitely generated right ideals of `K[F]` and of the free algebra, of finite or infinite codimension.

An ideal is the same element whether it was typed in, made from matrices or met in a set::

    sage: from sage_ideals import *
    sage: F.<a,b> = FreeGroup()
    sage: A = F.algebra(GF(3))
    sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1']); I
    Right ideal (a^2 + 2*a + 2, a*b + 2, b + 2*a) of codimension 2
    sage: S = RightIdeals(A, codimension=2)
    sage: I == RightIdeal.from_matrices(A, I.matrices()) == S[S.rank(I)]
    True

At finite codimension the canonical form is the paper's `(C, P, \alpha)`. At
infinite codimension it is the reduced prefix Groebner basis in the shortlex order
with `a < a^{-1} < b < \ldots`. Every argument that is an element of the algebra
may be text, a dict from words to scalars, a word or a scalar.
"""

from collections.abc import Sequence
from functools import cached_property
from math import isqrt
from typing import Any

from sage.matrix.matrix_space import MatrixSpace
from sage.matrix.special import block_diagonal_matrix
from sage.modules.free_module_element import vector as sage_vector
from sage.rings.ideal import Ideal_generic
from sage.rings.infinity import Infinity
from sage.rings.integer import Integer

from ..core import _limits as limits
from ..core._certificates import multiply_out
from ..core._fields import check_field
from ..core._free_words import Polynomial, Word, shortlex, size
from ..core._groebner import GroebnerBasis
from ..core._limits import brief
from ..core._linear_graph import LinearGraph, Presentation
from ..core._tree import DepthFirstTree
from ..enumeration._families import Family, OrderedByInclusion, TableElement
from ..words._algebras import Algebra
from ..words._expansion import require_readable
from ..words._groups import in_order_of_letters, split_list
from ..words._printing import format_sum, joined
from . import _modules as modules
from ._quotient import QuotientMethods
from ._stored import plain_ideal, revived_ideal
from ._structure import StructureMethods

__all__ = ["RightIdeal"]

_WAY_ROUND = "membership, codimension() and matrices() work without the words"


class RightIdeal(QuotientMethods, StructureMethods, OrderedByInclusion, TableElement):
    """
    The right ideal of ``A`` that ``gens`` generate.

    ``A`` is ``F.algebra(K)`` or a ``FreeAlgebra``, over an exact field. ``gens``
    is a list of elements, one string with commas, or a right ideal of Sage's.
    ``f in I`` tests membership, ``I <= J`` inclusion, and ``I + J`` is the sum.

    EXAMPLES::

        sage: from sage_ideals import *
        sage: F.<a,b> = FreeGroup()
        sage: A = F.algebra(QQ)
        sage: I = RightIdeal(A, ['a^2 - 1', 'a^3 - 1']); I
        Right ideal (a - 1) of infinite codimension
        sage: '(1 - a) * b' in I, 'b * (1 - a)' in I
        (True, False)
        sage: I + RightIdeal(A, 'b - 1')
        Right ideal (a - 1, b - 1) of codimension 1
    """

    _kind = "right ideal"
    # At finite codimension _table has the entries of the matrices. Otherwise it is None, and _groebner is set.
    _groebner: GroebnerBasis
    _given: tuple[Polynomial, ...] | None = None

    @staticmethod
    def __classcall_private__(cls: type, A: Any, gens: Any) -> "RightIdeal":
        family = all_right_ideals(A)
        if isinstance(gens, RightIdeal | Ideal_generic):
            return family._member(gens)
        if isinstance(gens, str) and not gens.strip():
            raise ValueError("an empty text may mean 1 or no generator at all: write [1] or []")
        polynomials, letters = [], 0
        for generator in split_list(gens, "generators", brackets=("()", "<>", "⟨⟩", "{}")):
            polynomials.append(family._algebra.read(generator))
            letters += size(polynomials[-1])
            require_readable(letters)
        ideal = family._of_graph(family._fold(polynomials))
        ideal._given = tuple(polynomials)
        return ideal

    @staticmethod
    def from_matrices(A: Any, matrices: Any, vector: Any = None) -> "RightIdeal":
        """
        Return the annihilator of a cyclic row vector.

        INPUT:

        - ``matrices`` -- one for each letter, in any basis, as a list or a dict by letter
        - ``vector`` -- by default the first basis vector

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal.from_matrices(A, [[[1, 0], [0, 2]], [[3, 0], [0, 3]]], vector=[1, 1])
            Right ideal (a^2 - 3*a + 2, a*b - 3*a, b - 3) of codimension 2
            sage: RightIdeal.from_matrices(A, [[[1, 0], [0, 2]], [[3, 0], [0, 3]]])
            Traceback (most recent call last):
            ...
            ValueError: the vector is not cyclic: it generates 1 of the 2 dimensions
        """
        family = all_right_ideals(A)
        algebra = family._algebra
        given = zip(algebra.names, in_order_of_letters(algebra.names, matrices, "matrix"))
        matrices = [modules.read_matrix(algebra.scalars, name, data) for name, data in given]
        n = matrices[0].nrows()
        for name, each in zip(algebra.names, matrices):
            if each.nrows() != n:
                raise ValueError(f"the matrices have unequal sizes: that of {name} has {each.nrows()} rows, not {n}")
            if algebra.invertible and each.rank() < n:
                raise ValueError(f"the matrix of {name} is singular, but a letter of a group must act invertibly")
        entries = modules.read_entries(algebra.scalars, [int(i == 0) for i in range(n)] if vector is None else vector)
        if len(entries) != n:
            raise ValueError(f"the vector has length {len(entries)}, but the matrices have size {n}")
        ideal = family._annihilator(matrices, sage_vector(algebra.field, entries))
        if ideal._n < n:
            raise ValueError(f"the vector is not cyclic: it generates {ideal._n} of the {n} dimensions")
        return ideal

    def _stored_arguments(self) -> tuple[Any, ...]:
        return self.ring(), *plain_ideal(self)

    @classmethod
    def _from_stored(cls, *arguments: Any) -> Any:
        return revived_ideal(all_right_ideals(arguments[0]), *arguments[1:])

    @property
    def _algebra(self) -> Algebra:
        return self.parent()._algebra

    @property
    def _n(self) -> int:
        return isqrt(len(self._table) // self._algebra.g)

    @property
    def _is_whole(self) -> bool:
        return self._table is not None and not self._table

    @cached_property
    def _tree(self) -> DepthFirstTree:
        return DepthFirstTree(modules.code_of(self._table, self._n, self._algebra.g), self._algebra.g)

    @cached_property
    def _presentation(self) -> Presentation:
        if self._table is None:
            return self._groebner.presentation
        tree, one, n = self._tree, self._algebra.field.one(), self._n
        rows = (
            self._algebra.scalars.unpack(self._table[(x * n + p) * n : (x * n + p + 1) * n]) for p, x in tree.leaves
        )
        return Presentation(
            [({}, -1)] + [({tree.parent[state]: one}, tree.code[state]) for state in range(1, n)],
            [({p: one}, 2 * x, {j: c for j, c in enumerate(row) if c}) for (p, x), row in zip(tree.leaves, rows)],
        )

    @cached_property
    def _graph(self) -> LinearGraph:
        return self._groebner.graph if self._table is None else self.parent()._graph_of(self._presentation)

    @cached_property
    def _invariants(self) -> tuple[Any, ...]:
        return self._groebner.invariants()

    def __eq__(self, other: Any) -> bool:
        if isinstance(other, Ideal_generic) and other.ring() == self.ring():
            other = self._peer(other)
        if self._table is not None or self is other:
            return super().__eq__(other)
        return super().__eq__(other) and self._invariants == other._invariants and self._is_inside(other)

    def __hash__(self) -> int:
        return hash(self._invariants if self._table is None else self._table)

    def __bool__(self) -> bool:
        return self.rank() > 0  # Sage's is_zero() asks this

    def _peer(self, other: Any) -> "RightIdeal":
        return self.parent()._member(other)

    def _is_inside(self, other: Any) -> bool:
        if self._is_whole or other._is_whole:
            return other._is_whole
        return self._presentation.vanishes_in(self.parent()._graph_of(other._presentation))

    def _basis(self) -> list[tuple[Word, Polynomial]]:
        """Return the leading word and the polynomial of each member of the free basis."""
        one = self._algebra.field.one()
        if self._table is None:
            return [(max(each, key=shortlex, default=()), each) for each in self._groebner.generators()]
        if self._is_whole:
            return [((), {(): one})]
        words, basis = self._tree.words(_WAY_ROUND), []
        limits.require(len(words) * len(self._tree.leaves), limits.LETTERS, "terms to spell out", _WAY_ROUND)
        for leaf, (_, _, row) in zip(self._tree.leaves, self._presentation.basis):
            lead = (*words[leaf[0]], 2 * leaf[1])
            basis.append((lead, {lead: one, **{words[j]: -scalar for j, scalar in row.items()}}))
        return basis

    def _listed(self, tex: bool) -> str | None:
        if self._groebner.is_long() if self._table is None else self._n > 20:
            return None
        sums = (format_sum(polynomial, self._algebra.names, tex, lead) for lead, polynomial in self._basis())
        return joined(sums, 500 if tex else 200)

    def _repr_(self) -> str:
        codimension = "infinite codimension" if self._table is None else f"codimension {self._n}"
        basis = self._listed(tex=False)
        if basis is None:
            return f"Right ideal of rank {self.rank()} and {codimension}"
        return f"Right ideal ({basis or 0}) of {codimension}"

    def _latex_(self) -> str:
        basis = self._listed(tex=True)
        listed = rf"f_{{1}}, \ldots, f_{{{self.rank()}}}" if basis is None else basis or "0"
        return rf"\left({listed}\right) {self._algebra.latex()}"

    def __contains__(self, element: Any) -> bool:
        try:
            polynomial = self._algebra.read(element)
        except TypeError:  # a foreign object; text with a mistake still gets its message
            return False
        if self._table is None:
            return self._graph.certificate(polynomial) is not None
        return not self._vector(polynomial)

    def __add__(self, other: Any) -> "RightIdeal":
        other = self._peer(other)
        if self._is_whole or other._is_whole:
            return self if self._is_whole else other
        graph, second = self._graph.direct_sum(other._graph)
        graph.kill({0: -graph.one, **second}, [])
        return self.parent()._of_graph(graph)

    def __radd__(self, other: Any) -> "RightIdeal":
        return self if isinstance(other, int | Integer) and other == 0 else self + other  # sum() starts from 0

    def ring(self) -> Any:
        """
        Return the algebra.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.ring() is A
            True
        """
        return self._algebra.ring

    def base_ring(self) -> Any:
        """
        Return the field.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: RightIdeal(FreeGroup('a,b').algebra(GF(3)), 'a - 1').base_ring()
            Finite Field of size 3
        """
        return self._algebra.field

    def codimension(self) -> Any:
        """
        Return the dimension of the quotient.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a - 1, b - 1').codimension(), RightIdeal(A, 'a - 1').codimension()
            (1, +Infinity)
        """
        return Infinity if self._table is None else Integer(self._n)

    def rank(self) -> Any:
        """
        Return the rank as a free right module. At finite codimension `n` it is `n(g-1) + 1`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, ['a + a^-1 - 2b', 'ab - ba']).rank()
            2
        """
        return Integer(len(self._presentation.basis) if self._table is None else self._n * (self._algebra.g - 1) + 1)

    def gens(self) -> tuple[Any, ...]:
        r"""
        Return a free basis, as elements of the algebra.

        At finite codimension these are the `c - \sum \alpha_{c,p} p`, in the dictionary order of `c`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, ['a^2 - 1', 'b - 1', 'ab - 1']).gens()
            (-1 + a, -1 + b)
        """
        return self._algebra.elements([polynomial for _, polynomial in self._basis()])

    def given_gens(self) -> tuple[Any, ...]:
        """
        Return the generators that were given, or :meth:`gens` if there were none.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a^2 - 1, a^3 - 1').given_gens()
            (-1 + a^2, -1 + a^3)
        """
        return self.gens() if self._given is None else self._algebra.elements(list(self._given))

    def reduce(self, element: Any) -> Any:
        """
        Return the normal form of an element modulo the ideal; at finite codimension, a combination of `P`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, ['a^2 - a - 1', 'b - a', 'a*b - 1'])
            sage: I.reduce('b*a^3')
            2 + 3*a
            sage: RightIdeal(A, 'a^2 - 2').reduce('a^4*b + b*a^2')
            4*b + b*a^2
        """
        polynomial = self._algebra.read(element)
        if self._table is None:
            return self._algebra.elements([self._groebner.normal_form(polynomial)])[0]
        terms = {self._tree.word(state): scalar for state, scalar in enumerate(self._vector(polynomial)) if scalar}
        return self._algebra.elements([terms])[0]

    def _express(self, element: Any, graph: LinearGraph, count: int) -> tuple[Any, ...]:
        terms = graph.certificate(self._algebra.read(element))
        if terms is None:
            raise ValueError(f"{brief(element)} is not in the ideal")
        return self._algebra.elements(multiply_out(terms, count, graph.one, "`f in I` needs no certificate"))

    def express(self, element: Any) -> tuple[Any, ...]:
        """
        Return the coefficients with which a member is the sum of ``gen * coefficient`` over :meth:`gens`.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, 'a - 1, b - 1')
            sage: I.express('a*b^-1 - 1')
            (b^-1, -b^-1)
        """
        if self._is_whole:
            return self._algebra.elements([self._algebra.read(element)])
        return self._express(element, self._graph, int(self.rank()))

    @cached_property
    def _given_graph(self) -> LinearGraph:
        return self.parent()._fold(self._given)

    def express_in_given_gens(self, element: Any) -> tuple[Any, ...]:
        """
        Return such coefficients for :meth:`given_gens`: a certificate of membership that multiplies out.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: I = RightIdeal(A, 'a^2 - 1, a^3 - 1')
            sage: coefficients = I.express_in_given_gens('a - 1')
            sage: sum(f * c for f, c in zip(I.given_gens(), coefficients))
            -1 + a
        """
        if self._given is None:
            return self.express(element)
        return self._express(element, self._given_graph, len(self._given))

    def intersection(self, other: Any) -> "RightIdeal":
        """
        Return the intersection with another right ideal.

        EXAMPLES::

            sage: from sage_ideals import *
            sage: F.<a,b> = FreeGroup()
            sage: A = F.algebra(QQ)
            sage: RightIdeal(A, 'a - 1').intersection(RightIdeal(A, 'a + 1, b - 1'))
            Right ideal (a^2 - 1, a*b - b - a + 1) of infinite codimension
        """
        other, family = self._peer(other), self.parent()
        if self._is_whole or other._is_whole:
            return other if self._is_whole else self
        if self._table is None or other._table is None:
            graph, second = self._graph.direct_sum(other._graph)
            return family._infinite(graph, {0: graph.one, **second})
        matrices = [block_diagonal_matrix(*pair, sparse=False) for pair in zip(self.matrices(), other.matrices())]
        return family._annihilator(matrices, sage_vector(self._algebra.field, [*self._base(), *other._base()]))


class _AllRightIdeals(Family):
    _kind = "all right ideals"
    Element = RightIdeal

    def __init__(self, A: Any) -> None:
        self._algebra = Algebra(A)
        self._spaces: dict[int, Any] = {}
        super().__init__()

    def _stored_arguments(self) -> tuple[Any, ...]:
        return (self._algebra.ring,)

    def _repr_(self) -> str:
        return f"Finitely generated right ideals of {self._algebra.ring}"

    def _member(self, x: Any) -> RightIdeal:
        ring = self._algebra.ring
        if not isinstance(x, RightIdeal | Ideal_generic):
            raise TypeError(f"expected a right ideal, not {brief(x)}")
        if x.ring() != ring:
            raise TypeError(f"the ideals lie in two different algebras: {x.ring()} and {ring}")
        if isinstance(x, RightIdeal):
            return x
        side = x.side() if hasattr(x, "side") else "twosided"
        if side != "right" and self._algebra.g > 1:
            raise ValueError(f"this is a {side.replace('twos', 'two-s')} ideal; make a right one with side='right'")
        return RightIdeal(ring, list(x.gens()))

    def _an_element_(self) -> RightIdeal:
        return RightIdeal(self._algebra.ring, [{(1,): 1, (): -1}])

    @staticmethod
    def _of_algebra(A: Any) -> "_AllRightIdeals":
        return all_right_ideals(A)

    def _space(self, n: int) -> Any:
        if n not in self._spaces:
            self._spaces[n] = MatrixSpace(self._algebra.field, n)
        return self._spaces[n]

    def _new_graph(self, coordinates: int = 1) -> LinearGraph:
        return LinearGraph(self._algebra.field, self._algebra.g, self._algebra.invertible, coordinates)

    def _graph_of(self, presentation: Presentation) -> LinearGraph:
        return presentation.graph(self._algebra.field, self._algebra.g, self._algebra.invertible)

    def _fold(self, polynomials: Sequence[Polynomial]) -> LinearGraph:
        graph = self._new_graph()
        graph.add_generators(polynomials)
        return graph

    def _in_normal_form(self, matrices: Sequence[Any]) -> RightIdeal:
        return self._element(self._algebra.scalars.pack([entry for each in matrices for entry in each.list()]))

    def _annihilator(self, matrices: Sequence[Any], base: Any) -> RightIdeal:
        return self._in_normal_form(modules.normal_form(matrices, base))

    def _infinite(self, graph: LinearGraph, base: dict[int, Any]) -> RightIdeal:
        ideal = self._element(None)
        ideal._groebner = GroebnerBasis(graph, base)
        return ideal

    def _of_graph(self, graph: LinearGraph) -> RightIdeal:
        if not graph.is_finite():
            return self._infinite(graph, graph.base())
        self._require_room(len(graph.basis()))
        return self._annihilator(*modules.module_of_graph(graph))

    def _require_room(self, n: int) -> None:
        limits.require(
            self._algebra.g * n * n, limits.TABLE_ENTRIES, "entries in the matrices", "take a smaller codimension"
        )


def all_right_ideals(A: Any) -> _AllRightIdeals:
    Algebra(A)  # refuse what is no algebra of ours before the cache tries to hash it
    return _AllRightIdeals(A)


def ideal_of_subgroup(subgroup: Any, K: Any) -> RightIdeal:
    check_field(K)
    family, n = all_right_ideals(subgroup.ambient().algebra(K)), subgroup._states
    if subgroup.index() is Infinity:
        graph = family._new_graph(n)
        for slot, target in enumerate(subgroup._table):
            if target >= 0:
                graph.connect({slot % n: K.one()}, 2 * (slot // n), {target: K.one()})
        return family._infinite(graph, graph.base())
    family._require_room(n)
    entries = [K.zero()] * (n * len(subgroup._table))
    for slot, target in enumerate(subgroup._table):
        entries[slot * n + target] = K.one()
    return family._element(family._algebra.scalars.pack(entries))
