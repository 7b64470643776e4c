"""What a walk along loops is asked."""

from collections.abc import Callable
from typing import NamedTuple

from ...support import limits
from ...support.aliases import PlainData
from ..words.free_words import Word

_PROBES = 300  # a judgement: enough for the order of magnitude
_LISTING_STEPS = 10**10  # a judgement: about a minute


class PathQuestion(NamedTuple):
    """With ``probes``, an estimate of the steps; with ``most_listed``, a list; and else the count of each shape."""

    loops: tuple[Word, ...]
    g: int
    most_states: int = limits.WALKED_LETTERS
    most_rank: int = limits.WALKED_LETTERS
    most_listed: int = 0
    only_critical: bool = False
    probes: int = 0
    piece: int = 0
    pieces: int = 1


def estimated_steps(
    walk: Callable[[PathQuestion], PlainData], question: PathQuestion, limit: int, or_else: str = ""
) -> int:
    """Return the estimate, or refuse at once what would never end."""
    way_round = "shorten it with whitehead_minimize"
    limits.require(sum(map(len, question.loops)), limits.WALKED_LETTERS, "letters to walk along", way_round)
    steps = walk(question._replace(probes=_PROBES))
    limits.require(steps, limit, "steps through the fringe of so long a word", way_round + or_else)
    return int(steps)


def listed_by(walk: Callable[[PathQuestion], PlainData], question: PathQuestion) -> list[list[int]]:
    estimated_steps(walk, question, _LISTING_STEPS)
    found = walk(question._replace(most_listed=limits.FRINGE))
    limits.require(len(found), limits.FRINGE, "members of the fringe", "shorten the word with whitehead_minimize")
    return found
