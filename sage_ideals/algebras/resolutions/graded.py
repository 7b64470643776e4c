"""The minimal resolution of the top of a graded algebra, degree by degree."""

from collections import Counter

from ...core.words.free_words import Word
from ..groebner.rewriting import Rewriting
from .sparse import SparseModule
from .syzygies import BasicModules, Syzygies


class _Truncated(SparseModule):
    """The paths from one vertex up to a degree, with the normal words as the basis."""

    def __init__(
        self, rewriting: Rewriting, root: Word, vertex: int, arrows: list[tuple[int, int, int]], most: int
    ) -> None:
        super().__init__([vertex])
        self.degrees, self.children = [0], list[list[tuple[int, int]]]([[]])
        completion, one = rewriting.complete("", most), rewriting.algebra.field.one()
        words, places = [root], {root: 0}
        for degree in range(1, most + 1):
            products = {
                (i, a): completion.product({word: one}, {(2 * x,): one})
                for i, word in enumerate(words)
                for a, (x, source, _) in enumerate(arrows)
                if source == self.vertices[i] and self.degrees[i] + rewriting.degrees[x] == degree
            }
            longer = {(*(words[i] if i else ()), 2 * arrows[a][0]): (i, a) for i, a in products}
            for word in sorted(word for word, edge in longer.items() if word in products[edge]):
                places[word], (i, a) = len(words), longer[word]
                self.children[i].append((a, len(words)))
                words.append(word)
                self.vertices.append(arrows[a][2])
                self.degrees.append(degree)
                self.children.append([])
            for (i, a), product in products.items():
                self.action[a][i] = {places[word]: x for word, x in product.items()}


class _Top(SparseModule):
    def __init__(self, vertices: int) -> None:
        super().__init__(list(range(vertices)))
        self.degrees = [0] * vertices


def graded_betti_numbers(rewriting: Rewriting, length: int, most: int) -> dict[tuple[int, int], int]:
    algebra, quiver, one = rewriting.algebra, rewriting.algebra.quiver, rewriting.algebra.field.one()
    roots: list[Word] = [()]
    arrows = [(x, 0, 0) for x in range(algebra.g)]
    if quiver:
        kept = [x for x in range(quiver.vertices) if rewriting.normal_form({(2 * x,): one})]
        roots = [(2 * x,) for x in kept]
        arrows = [(x, kept.index(s), kept.index(t)) for x, s, t in quiver.arrows if s in kept and t in kept]
    projectives = BasicModules(
        algebra.arithmetic, [_Truncated(rewriting, each, t, arrows, most) for t, each in enumerate(roots)]
    )
    engine = Syzygies([(s, t, rewriting.degrees[x], True) for x, s, t in arrows], projectives, _Top(len(roots)), most)
    numbers = Counter[tuple[int, int]]()
    for i in range(min(length, most) + 1):
        engine.step()
        numbers.update((i, degree) for degree in engine.degrees(i))
    return dict(numbers)
