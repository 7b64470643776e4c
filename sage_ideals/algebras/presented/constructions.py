"""Algebras that are read off modules, each as an algebra to start from and relations: basic, Yoneda's, and of endomorphisms."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from sage.algebras.free_algebra import FreeAlgebra

from ...core.linear.dense import DenseMatrix
from ...core.linear.sparse import Span
from ...core.linear.vectors import combine
from ...core.words.free_words import Polynomial, Word
from ...support.aliases import SageField, SageScalar
from ..groebner.rewriting import Rewriting
from ..resolutions.finite_algebra import FiniteAlgebra
from ..resolutions.minimal_resolution import MinimalResolution
from ..resolutions.sparse import Arrows, Spun, rows_of
from ..resolutions.splitting_fields import splitting_field
from ..rings.algebra import Algebra

_STEPS = 10**6  # a judgement: some milliseconds to see that a relation follows from those before it


def _free_algebra(K: SageField, names: Sequence[str]) -> Algebra:
    return Algebra(FreeAlgebra(K, len(names), names), may_lack_letters=True)


def _relations_of(
    projectives: Sequence[Spun], leaving: Arrows, letters: Sequence[int], one: SageScalar
) -> Iterator[Polynomial]:
    """Yield a Groebner basis: each edge off a tree whose word, less its first letter, is in a tree."""
    words: list[list[Word]] = []
    for module in projectives:
        words.append([()])
        for parent, a in module.tree():
            words[-1].append((*words[-1][parent], letters[a]))
    normal = {word for each in words for word in each}
    for module, own in zip(projectives, words):
        for i, word in enumerate(own):
            for a, _ in leaving[module.vertices[i]]:
                if (longer := (*word, letters[a])) not in normal and longer[1:] in normal:
                    yield {longer: one} | {own[j]: -x for j, x in module.action[a].get(i, {}).items()}


def _needed(algebra: Algebra, relations: Iterator[Polynomial]) -> list[Polynomial]:
    """Leave out those that are soon seen to follow from shorter ones."""
    kept: list[Polynomial] = []
    for _, alike in groupby(sorted(relations, key=lambda each: max(map(len, each))), lambda each: max(map(len, each))):
        before = Rewriting(algebra, list(kept)).stated
        before.advance(_STEPS)
        span = Span(algebra.arithmetic)
        kept += [each for each in alike if span.add(before.reduce(each))]
    return kept


def basic_algebra_of(structure: FiniteAlgebra, vertices: Sequence[int]) -> tuple[Algebra, list[Polynomial]]:
    """The ``vertices`` are those of some blocks."""
    from sage.graphs.digraph import DiGraph

    K = structure.algebra.field
    if not vertices:
        raise ValueError("the zero ring has no simple module, and so no quiver")
    if any(structure.end_dimensions[t] > 1 for t in vertices):
        L = splitting_field(structure)
        raise ValueError(f"{K} does not split the algebra, so it has no quiver; take it over {L}")
    ours = [a for a, each in enumerate(structure.arrows) if each.source in vertices]
    names = {a: f"a{number}" for number, a in enumerate(ours)}
    edges = [(*structure.arrows[a][:2], name) for a, name in names.items()]
    quiver = DiGraph([vertices, edges], format="vertices_and_edges", loops=True, multiedges=True)
    algebra = Algebra(quiver.path_semigroup().algebra(K))
    letters = [2 * algebra.names.index(names[a]) if a in names else -1 for a in range(len(structure.arrows))]
    return algebra, _needed(
        algebra, _relations_of([structure.basic[t] for t in vertices], structure.leaving, letters, K.one())
    )


def algebra_of_maps(K: SageField, ends: Sequence[DenseMatrix]) -> tuple[Algebra, list[Polynomial]]:
    """Its letters are some of a basis of the endomorphisms, named by their positions."""
    if not ends:
        return _free_algebra(K, ["f0"]), [{(): K.one()}]
    arithmetic, n = ends[0].arithmetic, ends[0].nrows
    flat = arithmetic.stacked((each.flat() for each in ends), n * n)
    columns = flat.echelon_form()[1]
    back = flat.in_columns(columns).inverse()

    def coordinates(maps: Sequence[DenseMatrix]) -> DenseMatrix:
        return arithmetic.stacked((each.flat().in_columns(columns) for each in maps), len(ends)) * back

    one, chosen = coordinates([arithmetic.identity(n)]), dict[int, DenseMatrix]()
    reached = one
    while reached.nrows < len(ends) or not chosen:
        pivots = reached.echelon_form()[1]
        i = next((i for i in range(len(ends)) if i not in pivots), 0)
        chosen[i] = coordinates([each * ends[i] for each in ends])
        reached = one.spun(list(chosen.values()))
    numbers = sorted(chosen)
    algebra, action = _free_algebra(K, [f"f{i}" for i in numbers]), [rows_of(chosen[i]) for i in numbers]
    leaving = {0: [(x, 0) for x in range(algebra.g)]}
    regular = Spun(arithmetic, [(0, one.sparse_rows()[0])], leaving, lambda vector, x: combine(vector, action[x]))
    return algebra, _needed(algebra, _relations_of([regular], leaving, range(0, 2 * algebra.g, 2), K.one()))


def yoneda_algebra(resolution: MinimalResolution, most: int) -> tuple[Algebra, list[Polynomial], list[int]]:
    """
    The module is absolutely simple. Also return the degrees of the letters.

    In each degree, take the normal words of what is presented so far to their classes. Their dependences are the new
    relations, and the classes that they miss the new letters. A word is its first factor and then the others, as with maps.
    """
    arithmetic, (top,) = resolution.structure.arithmetic, resolution.tops(0)
    K = arithmetic.scalars.field
    cocycles = [[j for j, t in enumerate(resolution.tops(n)) if t == top] for n in range(most + 1)]
    places = [{j: place for place, j in enumerate(each)} for each in cocycles]
    last = max(n for n, each in enumerate(cocycles) if each)
    algebra, degrees, relations = _free_algebra(K, []), list[int](), list[Polynomial]()
    products: list[list[DenseMatrix]] = []  # of each letter with the classes of each degree from 1
    values: dict[Word, DenseMatrix] = {}

    def products_of(n: int, cocycle: int) -> Iterator[DenseMatrix]:
        for k, entries in enumerate(resolution.engine.lifted(n, cocycle, last), 1):
            terms = (((places[k][j], places[n + k][i]), x) for (i, j), x in entries.items() if j in places[k])
            yield arithmetic.of_terms(terms, len(cocycles[k]), len(cocycles[n + k]))

    for n in range(1, most + 1):
        words = (
            list(Rewriting(algebra, list(relations), degrees).complete("", n).normal_words().of_degree(n))
            if degrees
            else []
        )
        size = len(cocycles[n])
        for word in words:
            x = word[0] // 2
            values[word] = values[word[1:]] * products[x][n - degrees[x] - 1] if size else arithmetic.zeros(1, 0)
        classes = arithmetic.stacked((values[word] for word in words), size)
        relations += [{words[i]: x for i, x in row.items()} for row in classes.left_kernel().sparse_rows()]
        for place in sorted(set(range(size)) - set(classes.echelon_form()[1])):
            values[(2 * len(degrees),)] = arithmetic.of_terms([((0, place), K.one())], 1, size)
            degrees.append(n)
            products.append(list(products_of(n, cocycles[n][place])))
        algebra = _free_algebra(K, [f"x{i}" for i in range(len(degrees))])
    return algebra, relations, degrees
