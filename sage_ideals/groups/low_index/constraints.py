"""What may be asked of a subgroup besides its index, and the test of each on a finished table."""

from collections import Counter
from typing import NamedTuple

from ...core.graphs.monodromy import orbit_numbers
from ...core.graphs.stallings import cycle_type
from ...core.graphs.table import Table
from ...core.presentations.tietze import TietzeForm
from ...core.words.free_groups import Names
from ...core.words.free_words import Word
from ...core.words.printing import format_word

Parts = tuple[tuple[int, int], ...]  # each length of cycle with its number, the longest first


class FiniteSubgroup(NamedTuple):
    """The generators of a finite subgroup, its order, and their action on it if it is small enough for a search."""

    words: tuple[Word, ...]
    order: int
    regular: Table | None

    def acts_freely(self, table: Table) -> bool:
        return table.n % self.order == 0 and set(Counter(orbit_numbers(table, self.words)).values()) == {self.order}


def with_fixed_points(parts: Parts, n: int) -> Counter[int]:
    """Return a cycle type on ``n`` points, which are enough for its parts."""
    return Counter(dict(parts)) + Counter({1: n - points_in(parts)})


def points_in(parts: Parts) -> int:
    return sum(length * count for length, count in parts)


def branch_words(g: int) -> list[Word]:
    """Return the letters and their product."""
    return [*((2 * x,) for x in range(g)), tuple(range(0, 2 * g, 2))]


class Constraints(NamedTuple):
    """
    ``torsion`` is ``None``, or else finite subgroups that hold a conjugate of each element of finite order.

    With ``torsion`` they must all act freely, and with ``some_torsion`` they must not.
    """

    cycle_types: tuple[tuple[Word, Parts], ...] = ()
    genus: int | None = None
    torsion: tuple[FiniteSubgroup, ...] | None = None
    avoiding: tuple[Word, ...] = ()
    containing: tuple[Word, ...] = ()
    congruence: bool | None = None
    some_torsion: tuple[FiniteSubgroup, ...] | None = None

    @property
    def are_sifted(self) -> bool:
        """Whether some of them can only be tested on a finished table."""
        return self.congruence is not None or self.some_torsion is not None

    def rewritten(self, form: TietzeForm) -> "Constraints":
        """Return them on other letters, less the genus, congruence and ``some_torsion``."""

        def each(words: tuple[Word, ...]) -> tuple[Word, ...]:
            return tuple(map(form.rewritten, words))

        types = tuple((form.rewritten(word), parts) for word, parts in self.cycle_types)
        torsion = self.torsion and tuple(group._replace(words=each(group.words)) for group in self.torsion)
        return Constraints(types, None, torsion, each(self.avoiding), each(self.containing))

    def are_met_by(self, table: Table) -> bool:
        """Test all but the genus and congruence, whose meanings depend on the group."""
        return (
            all(table.trace(word) == 0 for word in self.containing)
            and all(
                points_in(parts) <= table.n and cycle_type(table, word) == with_fixed_points(parts, table.n)
                for word, parts in self.cycle_types
            )
            and not any(cycle_type(table, word)[1] for word in self.avoiding)
            and all(each.acts_freely(table) for each in self.torsion or ())
            and (self.some_torsion is None or not all(each.acts_freely(table) for each in self.some_torsion))
        )

    def phrases(self, names: Names) -> list[str]:
        def listed(words: tuple[Word, ...]) -> str:
            return " and ".join(_short(format_word(word, names)) for word in words)

        def written(parts: Parts) -> str:
            return " ".join(f"{length}^{count}" if count > 1 else str(length) for length, count in parts) or "1"

        phrases = [f"with {listed((word,))} of type {written(parts)}" for word, parts in self.cycle_types]
        phrases += [f"of genus {self.genus}"] * (self.genus is not None) + ["torsion-free"] * (self.torsion is not None)
        phrases += ["with torsion"] * (self.some_torsion is not None)
        phrases += [] if self.congruence is None else ["congruence" if self.congruence else "not of congruence"]
        phrases += [f"avoiding {listed(self.avoiding)}"] * bool(self.avoiding)
        return phrases + [f"containing {listed(self.containing)}"] * bool(self.containing)


def _short(text: str) -> str:
    return text if len(text) <= 60 else text[:57] + "..."
