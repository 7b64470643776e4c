"""The minimal resolution of the field over a graded algebra, degree by degree."""

from collections import Counter
from functools import cache

from ...core.words.free_words import Polynomial, Word
from ..groebner.rewriting import Rewriting
from .syzygies import Generator, Syzygies


class _FreeModule:
    """The algebra as a module over itself. Its basis vectors are the normal words."""

    root: Word = ()

    def __init__(self, rewriting: Rewriting, most: int) -> None:
        self._rewriting, self._completion, self._most = rewriting, rewriting.complete("", most), most
        self._one = rewriting.algebra.field.one()
        self._product = cache(lambda word: self._completion.reduce({word: self._one}))

    def row(self, i: Word, letter: int) -> Polynomial:
        return self._product((*i, 2 * letter))

    def branches(self, i: Word) -> list[tuple[int, Word, int, int]]:
        left = self._most - self._rewriting.degree(i)
        longer = ((x, (*i, 2 * x), 0, degree) for x, degree in enumerate(self._rewriting.degrees) if degree <= left)
        return [each for each in longer if each[1] in self._product(each[1])]


def graded_betti_numbers(rewriting: Rewriting, length: int, most: int) -> dict[tuple[int, int], int]:
    free, degrees = _FreeModule(rewriting, most), rewriting.degrees
    engine = Syzygies([free], {0: [(x, 0) for x in range(len(degrees))]}, rewriting.algebra.field.one(), degrees, most)
    letters = ((degree, free.row((), x)) for x, degree in enumerate(degrees) if degree <= most)
    engine.begin([free], [Generator(0, degree, {(0, word): y for word, y in f.items()}) for degree, f in letters])
    numbers = Counter({(0, 0): 1})
    for i in range(1, min(length, most) + 1):
        numbers.update((i, each.degree) for each in engine.step())
    return dict(numbers)
