"""
The group of a closed surface, orientable or not, on a form with one relator.

From Euler characteristic -1 down, two letters in a row fix their place in the relator, and Dehn's algorithm works. Two cyclic
words that it does not shorten are conjugate only through one layer of cells [LS, V.5]. So each point of the one is joined to a
point of the other by at most half of a relator: a *bridge*.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import product
from math import prod
from random import Random

from ...core.presentations.kinds import is_closed_surface
from ...core.presentations.presentation import Presentation, kept
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_words import Word, cyclic_name, exponent_sums, inverse, split_conjugate, value_at

_PRIME = 2**61 - 1
Affine = tuple[int, int]  # the map z -> a z + b modulo the prime


def _then(f: Affine, h: Affine) -> Affine:
    return f[0] * h[0] % _PRIME, (f[1] * h[0] + h[1]) % _PRIME


class HyperbolicSurface:
    def __init__(self, form: TietzeForm) -> None:
        self.form, (self.relator,) = form, form.relators
        self.rotations = [self.relator[i:] + self.relator[:i] for i in range(2 * form.g)]
        self._both_ways = [*self.rotations, *map(inverse, self.rotations)]
        self._starting = {each[:2]: each for each in self._both_ways}

    def shortened(self, word: Sequence[int]) -> Word:
        """Dehn's algorithm: no more than half of a relator is left."""
        done, waiting, size = list[int](), list(reversed(word)), self.form.g + 1
        while waiting:
            x = waiting.pop()
            if done and done[-1] == x ^ 1:
                done.pop()
                continue
            done.append(x)
            if (rule := self._starting.get(tuple(done[-size : 2 - size]))) and tuple(done[-size:]) == rule[:size]:
                del done[-size:]
                waiting += [y ^ 1 for y in rule[size:]]
        return tuple(done)

    def cyclically_shortened(self, word: Word) -> tuple[Word, Word]:
        """Return ``u`` and a ``v`` of which no rotation can be shortened, with ``word = u v u^-1``."""
        outer, word = list[int](), self.shortened(word)
        while True:
            stalk, word = split_conjugate(word)
            outer += stalk
            turns = range(1, len(word)) if len(word) <= 2 * self.form.g else [self.form.g]
            shorter = ((i, self.shortened(word[i:] + word[:i])) for i in turns)
            if (found := next((pair for pair in shorter if len(pair[1]) < len(word)), None)) is None:
                return self.shortened(outer), word
            outer, word = [*outer, *word[: found[0]]], found[1]

    @cached_property
    def bridges(self) -> list[Word]:
        return list(dict.fromkeys(each[:size] for size in range(self.form.g + 1) for each in self._both_ways))

    @cached_property
    def _affine_letters(self) -> list[Affine]:
        """An action on a line, which rules most bridges out in one step."""
        random, g, sums = Random(0), self.form.g, exponent_sums(self.form.g, self.relator)
        scales = [random.randrange(2, _PRIME) for _ in range(g)]
        if (x := next((x for x in range(g) if sums[x]), None)) is not None:
            scales[x] = prod(pow(scales[y], -sums[y] // sums[x], _PRIME) for y in range(g) if y != x) % _PRIME

        def letters(shifts: Sequence[int]) -> list[Affine]:
            pairs = ((a, b, pow(a, -1, _PRIME)) for a, b in zip(scales, shifts))
            return [each for a, b, back in pairs for each in ((a, b), (back, -b * back % _PRIME))]

        shifts = [random.randrange(_PRIME) for _ in range(g)]
        weights = [self._moved(self.relator, letters([y == x for y in range(g)]))[1] for x in range(g)]
        x = next(x for x in range(g) if weights[x])
        shifts[x] -= sum(b * weight for b, weight in zip(shifts, weights)) * pow(weights[x], -1, _PRIME)
        return letters([b % _PRIME for b in shifts])

    @staticmethod
    def _moved(word: Word, letters: Sequence[Affine]) -> Affine:
        value = 1, 0
        for x in word:
            value = _then(value, letters[x])
        return value

    def _candidates(self, u: Word, v: Word) -> Iterator[tuple[Word, int]]:
        letters, by_value = self._affine_letters, dict[Affine, list[Word]]()
        ours, theirs = self._moved(u, letters), self._moved(v, letters)
        for bridge in self.bridges:
            value = _then(_then(self._moved(inverse(bridge), letters), ours), self._moved(bridge, letters))
            by_value.setdefault(value, []).append(bridge)
        for turn, x in enumerate(v):
            yield from ((bridge, turn) for bridge in by_value.get(theirs, ()))
            theirs = _then(_then(letters[x ^ 1], theirs), letters[x])

    def conjugator(self, first: Word, second: Word) -> Word | None:
        """Return a ``w`` with ``w^-1 first w = second``, if there is one."""
        (s, u), (t, v) = map(self.cyclically_shortened, (first, second))
        if not u or not v:
            return None if u or v else ()
        for bridge, turn in self._candidates(u, v):
            if not self.shortened(inverse(bridge) + u + bridge + inverse(v[turn:] + v[:turn])):
                return self.shortened(s + bridge + inverse(t + v[:turn]))
        return None


class FlatSurface:
    """The torus, or Klein's bottle if ``x`` inverts ``y``. Each element is one ``y^m x^n``."""

    def __init__(self, form: TietzeForm, inverts: bool) -> None:
        self.form, self.inverts = form, inverts

    def coordinates(self, word: Word) -> tuple[int, int]:
        m = n = 0
        for signed in word:
            if signed < 2:
                n += (-1) ** signed
            else:
                m += (-1) ** (signed + n * self.inverts & 1)
        return m, n

    def shortened(self, word: Sequence[int]) -> Word:
        m, n = self.coordinates(tuple(word))
        return (2 + (m < 0),) * abs(m) + (int(n < 0),) * abs(n)

    def conjugator(self, first: Word, second: Word) -> Word | None:
        half = (self.coordinates(first)[0] - self.coordinates(second)[0]) // 2
        for word in ((), (0,), (2 + (half < 0),) * abs(half)):
            if self.coordinates(inverse(word) + first + word) == self.coordinates(second):
                return word
        return None


Surface = HyperbolicSurface | FlatSurface
_TORUS, _KLEIN = (0, 2, 1, 3), (0, 2, 1, 2)


@kept
def surface_of(presentation: Presentation) -> Surface | None:
    """Return it, if the group is seen to be that of a closed surface and infinite."""
    if (seen := presentation.recognised(is_closed_surface)) is None:
        return None
    if (form := seen[0]).g > 2:
        return HyperbolicSurface(form)
    # Each of these gives the old letters in x and y, and x and y in the old letters.
    changes: list[tuple[tuple[Word, ...], tuple[Word, ...]]] = [
        (((0,), (2,)), ((0,), (2,))),
        (((2,), (0,)), ((2,), (0,))),
    ]
    changes += [(((0,), (1, 2)), ((0,), (0, 2))), (((0,), (3, 0)), ((0,), (0, 3)))]
    for (letters, words), relator in product(changes, (_TORUS, _KLEIN)):
        if cyclic_name(value_at(form.relators[0], letters)) == cyclic_name(relator):
            return FlatSurface(form.then(TietzeForm((relator,), letters, words)), relator == _KLEIN)
    return None
