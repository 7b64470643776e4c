"""A group on other letters, with the way there and back."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...support import limits
from ..graphs.folding import canonical
from ..graphs.table import Table
from ..words.free_words import Word, inverse, split_conjugate, value_at
from .kinds import letter_orders
from .tietze_moves import Walk, best_forms

# The relators may grow so many times, or to so many letters; arbitrary, but the first plan depends on them.
_GROWTH, _LETTERS = 4, 3000
_WALKED = 10**7  # steps. A judgement: some hundredths of a second


class TietzeForm(NamedTuple):
    """The cyclically reduced ``relators``; each given letter in the letters of the form; and each of those in the given ones."""

    relators: tuple[Word, ...]
    letters: tuple[Word, ...]
    words: tuple[Word, ...]

    @property
    def g(self) -> int:
        return len(self.words)

    @property
    def length(self) -> int:
        return sum(map(len, self.relators))

    @property
    def renames(self) -> bool:
        return self.letters != single_letters(self.g)

    def rewritten(self, word: Word) -> Word:
        return value_at(word, self.letters)

    def spelled_back(self, word: Word) -> Word:
        return value_at(word, self.words)

    def then(self, other: "TietzeForm") -> "TietzeForm":
        """Return a form of this form as one of the given group."""
        return TietzeForm(
            other.relators, tuple(map(other.rewritten, self.letters)), tuple(map(self.spelled_back, other.words))
        )


def single_letters(g: int) -> tuple[Word, ...]:
    return tuple((2 * x,) for x in range(g))


def _distinct(words: Iterator[Word]) -> list[Word]:
    return list(dict.fromkeys(min(cycle, inverse(cycle)) for word in words if (cycle := split_conjugate(word)[1])))


def on_fewer_letters(g: int, relators: Sequence[Word]) -> TietzeForm:
    """
    Solve for letters that occur once in a relator. Those of small order stay longest, since they have the fewest images.

    This form chooses the representatives of the classes of homomorphisms, so it must not change.
    """
    kept, words, letters = list(range(g)), _distinct(iter(relators)), list(single_letters(g))
    room = max(_LETTERS, _GROWTH * sum(map(len, words)))
    while len(kept) > 1:
        uses, orders = Counter(signed // 2 for word in (*words, *letters) for signed in word), letter_orders(g, words)
        total = uses.total()
        options = [
            (orders[x] > 1, -orders[x], (len(word) - 2) * uses[x], x, word)
            for word in words
            for x, count in Counter(signed // 2 for signed in word).items()
            if count == 1 and total + (len(word) - 2) * uses[x] <= room + 2 * g
        ]
        if not options:
            break
        *_, x, word = min(options)
        word = word if 2 * x in word else inverse(word)
        images = list(single_letters(g))
        images[x] = value_at(inverse(word[word.index(2 * x) + 1 :] + word[: word.index(2 * x)]), images)
        words = _distinct(value_at(each, images) for each in words)
        letters = [value_at(each, images) for each in letters]
        kept.remove(x)
    numbers = [Word((2 * kept.index(x),) if x in kept else ()) for x in range(g)]
    words, letters = ([value_at(word, numbers) for word in each] for each in (words, letters))
    return TietzeForm(tuple(words), tuple(letters), tuple((2 * x,) for x in kept))


def shorter_forms(given: TietzeForm) -> list[TietzeForm]:
    """Return forms with fewer letters or shorter relators, or longer powers in them; the most promising first."""

    def size(form: TietzeForm) -> tuple[int, int, int]:
        return form.g, form.length, sum(word[i - 1] != x for word in form.relators for i, x in enumerate(word))

    found = (TietzeForm(*each) for each in best_forms(given.g, given.relators)) if given.relators else ()
    return [form for form in found if size(form) < size(given)]


def in_given_letters(table: Table, form: TietzeForm) -> Table:
    """Return the table of a subgroup of finite index, given that on the letters of a form."""
    if not form.renames:
        return table
    limits.require(len(form.letters) * table.n, limits.TABLE_ENTRIES, "entries in one object", "take a smaller index")
    return canonical(table.of_words(form.letters), len(form.letters))


def shortest_form(g: int, relators: Sequence[Word]) -> TietzeForm:
    """Return that with the fewest letters, and then the shortest relators, which a short random walk meets."""
    given = TietzeForm(tuple(_distinct(iter(relators))), single_letters(g), single_letters(g))
    walk = Walk(g, given.relators)
    forms = (TietzeForm(*walk.form(name)) for name in walk.run(_WALKED))
    return min([given, on_fewer_letters(g, relators), *forms], key=lambda form: (form.g, form.length))
