"""
An algebra modulo relations, completed as far as each question needs.

Words are ordered by degree, and then as in a dictionary. Where the answer does not depend on the order, the reversed
order of the letters gets a share of the work, since a basis may be finite in one order and not in another. So do several
more orders, modulo a prime; the first to end is then taken over the field itself.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import permutations
from math import inf
from random import Random
from statistics import median
from typing import cast

from ...core.linear.specialisation import specialisations
from ...core.words.free_words import Polynomial, Word, add_term, reduced
from ...support.errors import UndecidedError
from ...support.strategies import Strategy, finished, take_turns
from ..rings.algebra import Algebra
from .completion import Completion

STEPS = 2 * 10**9  # the default limit: five to fifteen seconds
# A judgement: arithmetic waits for a hundredth of the limit; the second order starts late, and gets a quarter.
_GLANCE, _HEAD_START, _SHARE = 100, 3 * 10**6, 4
_RARITY = 4  # by trial on identities of the Moore-Penrose inverse
_ORDERS = 24  # all those of four letters
_BITS, _BITS_OF_EXTENSION = 61, 16  # the largest fields in which the completion is quick


class Rewriting:
    """The ``relations`` hold beside the algebra's own. With a ``horizon``, those past that degree are not known."""

    horizon: int | None = None

    def __init__(
        self, algebra: Algebra, relations: Sequence[Polynomial], degrees: Sequence[int] = (), limit: int | None = None
    ) -> None:
        self.algebra, self.added, self.relations = algebra, relations, [*algebra.relations, *relations]
        self.degrees, self.limit = degrees or usual_degrees(algebra), limit or STEPS
        self.letters = range(0, 2 * algebra.g, 1 if algebra.invertible else 2)

    def degree(self, word: Word) -> int:
        return sum([self.degrees[x // 2] for x in word])

    def highest(self, polynomial: Polynomial) -> int:
        return max(map(self.degree, polynomial), default=0)

    def key(self, word: Word) -> tuple[int, Word]:
        return self.degree(word), word

    def is_homogeneous(self, polynomial: Polynomial) -> bool:
        return len(set(map(self.degree, polynomial))) <= 1

    @cached_property
    def is_graded(self) -> bool:
        """Whether the relations are homogeneous as they stand."""
        return not self.algebra.invertible and all(map(self.is_homogeneous, self.relations))

    @cached_property
    def stated(self) -> Completion:
        return Completion(self.algebra, self.relations, self.degrees, self.letters)

    @cached_property
    def _reversed(self) -> Completion:
        return Completion(self.algebra, self.relations, self.degrees, self.letters[::-1])

    def undecided(self, question: str) -> UndecidedError:
        self.stated.advance(0)
        by_degree = "ask about one degree, as with basis(degree) or hilbert_series(prec); or " * self.is_graded
        can_guess = question in ("the dimension", "the Hilbert series") and not self.algebra.scalars.q
        unproved = "; proof=False works modulo a random prime, and gets further" * can_guess
        return UndecidedError(
            f"{question} is not decided: the Groebner basis has {self.stated.progress()} after its limit of"
            f" {self.limit:,} steps, and may be infinite; {by_degree}pass a larger limit=, list the letters in"
            f" another order, or give them other degrees={unproved}"
        )

    def require_known(self, degree: int | None = None) -> None:
        if self.horizon is not None and (degree is None or degree > self.horizon):
            raise ValueError(
                f"the algebra is known only up to degree {self.horizon}, and this needs"
                f" {'all of it' if degree is None else f'degree {degree}'}; ask ext_algebra() for more"
            )

    def _run(self, strategy: Strategy[Completion]) -> Completion | None:
        return finished(strategy, lambda _: f"Groebner basis: {self.stated.progress()}")

    def _late(self, limit: float) -> Strategy[Completion]:
        yield _HEAD_START
        turns = self._reversed.turns(limit / _SHARE)
        for steps in turns:
            yield _SHARE * steps
        return self._reversed if self._reversed.is_complete else None

    def _in_several_orders(self, limit: float) -> Strategy[Completion]:
        return take_turns([self.stated.turns(limit), self._late(limit), self._scouted(limit)])

    def specialised(self, count: int = 20) -> Iterator["Rewriting"]:
        """Yield the same relations over some finite fields, unless ours is one."""
        algebra = self.algebra
        bits = _BITS_OF_EXTENSION if algebra.field.characteristic() else _BITS
        for prime in () if algebra.scalars.q else specialisations(algebra.field, bits, count=count):
            given = self.relations[algebra.quiver.relations :] if algebra.quiver else self.relations
            try:
                relations = [{word: y for word, x in each.items() if (y := prime.image(x))} for each in given]
            except ZeroDivisionError:
                continue
            yield Rewriting(algebra.bare(prime.field), list(filter(None, relations)), self.degrees, self.limit)

    @cached_property
    def _scouts(self) -> list[Completion]:
        algebra = self.algebra
        if (small := self if algebra.scalars.q else next(self.specialised(), None)) is None:
            return []
        first, random = algebra.quiver.vertices if algebra.quiver else 0, Random(0)
        moved = range(first, algebra.g)
        drawn = (tuple(random.sample(moved, len(moved))) for _ in range(_ORDERS // 2))
        orders = permutations(moved) if len(moved) <= 4 else dict.fromkeys([tuple(moved), *drawn])
        signed = (
            [2 * x + sign for x in (*range(first), *order) for sign in range(1 + algebra.invertible)]
            for order in orders
        )
        return [Completion(small.algebra, small.relations, self.degrees, each) for each in signed]

    @cached_property
    def _chosen(self) -> dict[Completion, Completion]:
        """For each scout that has ended first, its order over the field itself."""
        return {}

    def _scouted(self, limit: float, degree: int | None = None) -> Strategy[Completion]:
        yield 10 * _HEAD_START
        # Over a finite field the first of them would repeat the stated one.
        scouts = self._scouts[bool(self.algebra.scalars.q) :]
        race = take_turns([each.turns(limit / _SHARE / len(scouts), degree) for each in scouts])
        try:
            while True:
                yield _SHARE * next(race)
        except StopIteration as stop:
            scout: Completion | None = stop.value
        if scout is None or self.algebra.scalars.q:
            return scout
        if list(scout.letters) == list(self.letters):
            return None
        exact = self._chosen.setdefault(scout, Completion(self.algebra, self.relations, self.degrees, scout.letters))
        return (yield from exact.turns(limit, degree))

    def up_to(self, degree: int, helper: Strategy[Completion]) -> None:
        """Make the stated basis of a graded algebra hold up to a degree. Another run in its order may get there first."""
        self.require_known(degree)
        self.stated = self._run(take_turns([self.stated.turns(inf, degree), helper])) or self.stated

    def up_to_in_any_order(self, degree: int, helper: Strategy[Completion]) -> Completion:
        """Return a run that counts the words of a graded algebra up to a degree. Where scalars grow, a good order pays."""
        self.require_known(degree)
        others = [] if self.algebra.scalars.q or self.algebra.g < 2 else [self._scouted(inf, degree)]
        return self._run(take_turns([self.stated.turns(inf, degree), helper, *others])) or self.stated

    def partial(self, degree: int) -> list[Polynomial]:
        """Return what the overlaps up to a degree give. A run of its own makes that depend on the relations alone."""
        self.require_known(degree)
        run = Completion(self.algebra, self.relations, self.degrees, self.letters)
        if not self._run(run.turns(inf if self.is_graded else self.limit, degree)):
            raise UndecidedError(
                f"the overlaps up to degree {degree} took over {self.limit:,} steps; pass a larger limit="
            )
        return list(map(run.element, self._listed(run, degree)))

    def _listed(self, completion: Completion, degree: int | None) -> list[Word]:
        kept = (word for word in completion.leading_words() if len(word) != 2 or word[0] != word[1] ^ 1)
        return sorted((word for word in kept if degree is None or self.degree(word) <= degree), key=self.key)

    def in_any_order(self, share: float = 1) -> Completion | None:
        """Return a complete basis, if this share of the limit finds one."""
        self.require_known()
        return self.stated if self.stated.is_complete else self._run(self._in_several_orders(share * self.limit))

    def complete_in_any_order(self, question: str) -> Completion:
        if (completion := self.in_any_order()) is None:
            raise self.undecided(question)
        return completion

    def exact(self, degree: int | None, share: float = 1) -> bool:
        """Return whether the stated basis could be made to hold up to a degree, or in all. A grading needs no limit."""
        self.require_known(degree)
        if self.stated.is_complete or (degree is not None and degree <= self.stated.reached):
            return True
        by_degree = self.is_graded and degree is not None
        return bool(self._run(self.stated.turns(inf, degree) if by_degree else self.stated.turns(share * self.limit)))

    def complete(self, question: str, degree: int | None = None) -> Completion:
        if not self.exact(degree):
            raise self.undecided(question)
        return self.stated

    def product(self, left: Polynomial, right: Polynomial) -> tuple[Polynomial, bool]:
        """Return a product, and whether it is known to be in normal form. This never waits long for a limit."""
        is_exact = self.stated.is_complete or self.exact(self.highest(left) + self.highest(right), 1 / _GLANCE)
        result = self.stated.product(left, right)
        return result, is_exact or not result

    def normal_form(self, polynomial: Polynomial) -> Polynomial:
        if not self.exact(self.highest(polynomial)) and not self.stated.reduce(polynomial):
            return {}
        return self.complete("the normal form", self.highest(polynomial)).reduce(polynomial)

    def vanishes(self, polynomial: Polynomial) -> bool | None:
        """Return ``None`` if the limit brings neither a proof nor a complete basis."""
        if not polynomial or self.is_graded or self.stated.is_complete:
            return not (polynomial and self.normal_form(polynomial))

        def watched(rewriting: Rewriting, turns: Strategy[Completion]) -> Strategy[Completion]:
            while rewriting.stated.reduce(polynomial):
                try:
                    yield next(turns)
                except StopIteration as stop:
                    return cast(Completion | None, stop.value)
            return rewriting.stated

        def reweighted() -> Strategy[Completion]:
            yield _HEAD_START
            other = self._reweighted
            return None if other is None else (yield from watched(other, other.stated.turns(self.limit / _SHARE)))

        found = self._run(take_turns([watched(self, self._in_several_orders(self.limit)), reweighted()]))
        orders = [found] if found else [self.stated, self._reversed]
        return any(not each.reduce(polynomial) for each in orders) or (False if found else None)

    @cached_property
    def _reweighted(self) -> "Rewriting | None":
        """A letter in few relations, such as the witness of an inclusion of ranges, is seldom needed in a proof. Make it heavy."""
        counts = Counter(x for each in self.relations for x in {y // 2 for word in each for y in word})
        rare = {x for x, count in counts.items() if _RARITY * count <= median(counts.values())}
        if not rare or self.algebra.quiver:
            return None
        return Rewriting(
            self.algebra, self.added, [d * _RARITY ** (x in rare) for x, d in enumerate(self.degrees)], self.limit
        )

    def basis(self, degree: int | None = None) -> list[Word]:
        """Return the leading words in their order, less those that only cancel a letter with its inverse."""
        return self._listed(self.complete("the Groebner basis", degree), degree)

    @cached_property
    def _proving(self) -> Completion:
        return Completion(self.algebra, self.algebra.relations, self.degrees, self.letters, self.added)

    def certificate(self, member: Polynomial) -> Iterator[tuple[Polynomial, int, Word]]:
        """Yield the triples ``u, i, v`` for which a member of the ideal is the sum of the ``u * added[i] * v``."""
        self.require_known(self.highest(member))
        is_unseen = not self.is_graded and self.vanishes(member) and self.stated.reduce(member)
        if is_unseen and (other := self._reweighted) is not None and not other.stated.reduce(member):
            yield from other.certificate(member)
            return
        run, degree = self._proving, self.highest(member) if self.is_graded else None

        def proof() -> Polynomial | None:
            rest = run.reduce(member)
            return rest if all(word and word[0] < 0 for word in rest) else None

        turns = run.turns(inf if self.is_graded else self.limit, degree)
        if (marked := next((found for _ in turns if (found := proof()) is not None), None) or proof()) is None:
            raise UndecidedError(
                f"the element is a member, but {self.limit:,} steps did not write out a proof; pass a larger limit="
            )
        lefts: dict[tuple[int, Word], Polynomial] = {}
        for word, scalar in marked.items():
            place = word.index(run.mark)
            add_term(lefts.setdefault((~word[0], reduced(word[place + 1 :])), {}), reduced(word[1:place]), scalar)
        yield from ((left, i, right) for (i, right), left in sorted(lefts.items()) if left)


def usual_degrees(algebra: Algebra) -> tuple[int, ...]:
    vertices = algebra.quiver.vertices if algebra.quiver else 0
    return (0,) * vertices + (1,) * (algebra.g - vertices)
