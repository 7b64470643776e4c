"""
A query at one index, as rules for the compiled search: which lengths of cycle each word may have, and how often.

A relator, a cycle type, an avoided word and a finite subgroup that acts freely all come to such rules.
"""

from collections import Counter
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from sage.arith.misc import divisors, is_prime

from ...core.words.free_words import Word, inverse, root_of, split_conjugate, value_at
from .constraints import Constraints, FiniteSubgroup, branch_words, points_in, with_fixed_points
from .query import Problem

_COMPARED_LETTERS = 100  # a longer word is not compared with its rotations
_WORDS_OF_A_CLASS = 3  # a judgement: each further conjugate prunes less, and costs as much


class Lengths(NamedTuple):
    """At most so many cycles of each length; one that is left out is free if ``others``, and else forbidden."""

    most: dict[int, int]
    others: bool = False

    def at(self, length: int, n: int) -> int:
        return min(n // length, self.most.get(length, n if self.others else 0))

    def meet(self, other: "Lengths", n: int) -> "Lengths":
        lengths = self.most.keys() | other.most.keys()
        return Lengths({k: min(self.at(k, n), other.at(k, n)) for k in lengths}, self.others and other.others)

    def allowed(self, n: int) -> dict[int, int]:
        """Return the lengths that may occur, unless ``others``."""
        return {length: self.at(length, n) for length in self.most if self.at(length, n)}

    def room(self, n: int) -> int:
        """Return how many points the cycles can hold. If that is just ``n``, the cycle type is known."""
        return 2 * n if self.others else points_in(tuple(self.allowed(n).items()))

    def cycles(self, n: int) -> tuple[int, int]:
        """Return bounds on the number of cycles."""
        if self.room(n) == n:
            return (sum(self.allowed(n).values()),) * 2
        lengths = (1 + (not self.at(1, n)), n) if self.others else self.allowed(n)
        return -(-n // max(lengths)), n // min(lengths)


def _elements_of_prime_order(group: FiniteSubgroup) -> Iterator[tuple[Word, int]]:
    """Yield a few shortest words from each class of such elements, with their order."""
    table, words, found = group.regular, {0: tuple[int, ...]()}, [0]
    assert table is not None
    for state in found:
        for signed in range(2 * table.g):
            if (end := table.trace((signed,), state)) not in words:
                words[end] = (*words[state], signed)
                found.append(end)
    seen = {0}
    for first in (state for state in found if state not in seen):
        powers = [first]
        while powers[-1]:
            powers.append(table.trace(words[first], powers[-1]))
        if is_prime(len(powers)):
            members = powers[:-1]
            seen.update(members)
            for state in members:
                conjugates = {table.trace((2 * x + 1, *words[state], 2 * x)) for x in range(table.g)} - seen
                members += sorted(conjugates)
                seen |= conjugates
            shortest = [words[state] for state in sorted(members) if len(words[state]) == len(words[first])]
            yield from ((value_at(word, group.words), len(powers)) for word in shortest[:_WORDS_OF_A_CLASS])


class CycleRules:
    """The rules of a problem with constraints, at the index ``n``."""

    def __init__(self, problem: Problem, n: int) -> None:
        self._g, self._relators, self.n = problem.form.g, problem.form.relators, n
        self._constraints = problem.constraints or Constraints()

    def _power(self, word: Word, is_trivial: bool) -> tuple[Word, Lengths]:
        """Return the rule for a word that fixes all states or none: the cycles of its root divide the exponent, or do not."""
        root, exponent = root_of(split_conjugate(word)[1])
        return root, Lengths({int(d): self.n * is_trivial for d in divisors(exponent or 1)}, not is_trivial)

    def _demands(self) -> Iterator[tuple[Word, Lengths]]:
        yield from (self._power(word, True) for word in self._relators)
        yield from (self._power(word, False) for word in self._constraints.avoiding)
        for word, parts in self._constraints.cycle_types:
            yield split_conjugate(word)[1], Lengths(dict(with_fixed_points(parts, self.n)))
        for group in self._constraints.torsion or ():
            for word, order in _elements_of_prime_order(group) if group.regular is not None else ():
                yield from (self._power(word, False), self._power(word * order, True))

    @cached_property
    def _involutions(self) -> set[int]:
        letters = (
            (word[0], lengths) for word, lengths in self._listed_demands if len(word) == 1 and not lengths.others
        )
        return {signed // 2 for signed, lengths in letters if set(lengths.most) <= {1, 2}}

    @cached_property
    def _listed_demands(self) -> list[tuple[Word, Lengths]]:
        return list(self._demands())

    def _name(self, word: Word) -> Word:
        """Return the same word for a word's rotations and inverse, which all have one cycle type."""
        both = [tuple(x & ~int(x // 2 in self._involutions) for x in each) for each in (word, inverse(word))]
        turns = range(len(word)) if 0 < len(word) <= _COMPARED_LETTERS else [0]
        return min(each[i:] + each[:i] for each in both for i in turns)

    @cached_property
    def rules(self) -> dict[Word, Lengths]:
        rules = {self._name(()): Lengths({1: self.n})}
        for word, lengths in self._listed_demands:
            name = self._name(word)
            rules[name] = rules[name].meet(lengths, self.n) if name in rules else lengths
        return rules

    def _of(self, word: Word) -> Lengths:
        return self.rules.get(self._name(word), Lengths({}, True))

    def concern_only(self, words: list[Word]) -> bool:
        return self.rules.keys() <= {(), *map(self._name, words)}

    def type_of(self, word: Word) -> Counter[int] | None:
        """Return the cycle type of a word, if the rules leave it only one."""
        return Counter(self._of(word).allowed(self.n)) if self._of(word).room(self.n) == self.n else None

    def _has_signs(self) -> bool:
        """Return whether the letters can have signs that give each word its parity. This is elimination over GF(2)."""
        rows: list[int] = []
        for word, lengths in self.rules.items():
            is_even = not lengths.others and all(length % 2 for length in lengths.allowed(self.n))
            if is_even or lengths.room(self.n) == self.n:
                row = 0 if is_even else (self.n - lengths.cycles(self.n)[0]) % 2
                for signed in word:
                    row ^= 2 << signed // 2
                for other in rows:
                    row = min(row, row ^ other)
                rows.append(row)
        return 1 not in rows

    @cached_property
    def _genera(self) -> range:
        """The genera that the formula of Riemann and Hurwitz allows."""
        fewest, most = map(sum, zip(*(self._of(word).cycles(self.n) for word in branch_words(self._g))))
        total = 2 + (self._g - 1) * self.n
        return range(max(0, -((most - total) // 2)), (total - fewest) // 2 + 1)

    @cached_property
    def are_possible(self) -> bool:
        """Return ``False`` if sizes, parity or the genus show that nothing meets the rules."""
        n, constraints = self.n, self._constraints
        return (
            all(points_in(parts) <= n for _, parts in constraints.cycle_types)
            and all(n % group.order == 0 for group in constraints.torsion or ())
            and all(lengths.room(n) >= n for lengths in self.rules.values())
            and self._has_signs()
            and (bool(self._genera) if constraints.genus is None else constraints.genus in self._genera)
        )

    def _block(self) -> tuple[list[int], list[list[int]]]:
        """Return the signed letters that generate the largest subgroup known to act freely, and their rows on it."""
        blocks: list[tuple[list[int], list[list[int]]]] = [([], [])]
        for x in range(self._g):
            if len(known := self.type_of((2 * x,)) or ()) == 1 and (order := next(iter(known))) > 1:
                blocks.append(([2 * x], [[*range(1, order), 0]]))
        for words, _, regular in self._constraints.torsion or ():
            if regular is not None and all(len(word) == 1 for word in words):
                blocks.append(([word[0] for word in words], regular.lists()))
        return max(blocks, key=lambda block: len(block[1][0]) if block[1] else 0)

    def for_search(self) -> dict[str, object]:
        """Return the fields of ``Constraints`` in ``constrained_search.hpp``."""
        n, contained = self.n, [word for word in self._constraints.containing if word]
        # That an involution has cycles of 1 or 2 is built into its column.
        words = [
            w
            for w, each in self.rules.items()
            if w and not (len(w) == 1 and w[0] // 2 in self._involutions and each.room(n) >= n + n // 2 * 2)
        ]
        kinds = [
            (length * count, length * len(word), number, length)
            for number, word in enumerate(words)
            for length, count in (self.type_of(word) or {}).items()
            if length * count < n and not contained
        ]
        *_, rare_rule, rare_length = min(kinds, default=(-1, 0))
        genus = self._genera[0] if len(self._genera) == 1 else self._constraints.genus
        return {
            "n": n,
            "genus": -1 if genus is None else genus,
            "is_involution": [x in self._involutions for x in range(self._g)],
            "rules": [{"word": w, "most": [0, *(self.rules[w].at(k, n) for k in range(1, n + 1))]} for w in words],
            "contained": contained,
            "rare_rule": rare_rule,
            "rare_length": rare_length,
            **dict(zip(("block_letters", "block_rows"), self._block())),
        }


def possible_rules(problem: Problem) -> Iterator[CycleRules]:
    """Yield the rules at each index that is not ruled out at once."""
    return (rules for n in problem.indices if (rules := CycleRules(problem, n)).are_possible)


def is_ruled_out(problem: Problem) -> bool:
    return not problem.indices or (problem.constraints is not None and next(possible_rules(problem), None) is None)
