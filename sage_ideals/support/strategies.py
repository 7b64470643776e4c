"""
Several ways to do one job: they take turns, or the quickest on smaller jobs is chosen.

Both go by counts of steps, of a few nanoseconds each, so no answer depends on the clock.
"""

from collections.abc import Callable, Generator, Iterable, Sequence
from contextlib import ExitStack
from math import inf
from typing import TypeVar

Way = TypeVar("Way")
Outcome = TypeVar("Outcome")
# It yields how many steps each turn took. It returns its answer, or None if it has nothing more to try.
Strategy = Generator[int, None, Outcome | None]

_QUIET = 10**8  # a fraction of a second, which needs no sign of progress
# By trial on benchmarks/groups/presentations.py: what a call costs anyway; where counts begin to tell; where they have told
# enough; and the most that one trial may take.
_NOISE, _TELLING, _ENOUGH, _MOST = 3000, 80_000, 300_000, 4_000_000


def take_turns(strategies: Iterable[Strategy[Outcome]], limit: float = inf) -> Strategy[Outcome]:
    """Give each turn to the strategy that has done least, until one answers or all together pass ``limit`` steps."""
    spent, total = dict.fromkeys(strategies, 0), 0
    while spent and total <= limit:
        strategy = min(spent, key=spent.__getitem__)
        try:
            steps = next(strategy)
        except StopIteration as stop:
            if stop.value is not None:
                return stop.value
            del spent[strategy]
        else:
            spent[strategy], total = spent[strategy] + steps, total + steps
            yield steps
    return None


def finished(strategy: Strategy[Outcome], progress: Callable[[int], str] | None = None) -> Outcome | None:
    """Return the answer. Once it takes long, show what ``progress`` says of the steps so far."""
    with ExitStack() as stack:
        total, tally = 0, None
        while True:
            try:
                total += next(strategy)
            except StopIteration as stop:
                return stop.value
            if progress is not None and total > _QUIET:
                from .progress import Tally

                tally = stack.enter_context(Tally()) if tally is None else tally
                tally.show(progress(total))


def quickest(usual: Way, others: Sequence[Way], sizes: Sequence[int], work: Callable[[Way, int, int], int]) -> Way:
    """
    Return the way that is quickest at the largest size that is soon done; the ``usual`` one unless it clearly loses.

    ``work(way, size, most)`` counts steps, and may give up at ``most``. The last size is that of the job itself.
    """
    running, before = [*others, usual], [_NOISE] * (len(others) + 1)
    for done, size in enumerate(sizes, 1):
        most, costs = _MOST, []
        for way in running:
            costs.append(work(way, size, most))
            most = min(most, 3 * costs[-1] + _NOISE)
        if min(costs) >= _MOST:
            break
        ahead = min(2, len(sizes) - done)  # sizes over which the growth is taken to go on
        scores = [
            cost * (cost + _NOISE) ** ahead // (earlier + _NOISE) ** ahead * (3 if way is usual else 4)
            for way, cost, earlier in zip(running, costs, before)
        ]
        kept = [i for i in sorted(range(len(running)), key=scores.__getitem__) if costs[i] < most]
        growth = (costs[kept[0]] + _NOISE) / (before[kept[0]] + _NOISE)
        running, before = [running[i] for i in kept], [costs[i] for i in kept]
        # Once the counts mean something, stop where another round would cost a fair share of the job itself.
        is_dear = min(costs) > _TELLING and growth ** (len(sizes) - done - 1) < 8 * len(running)
        if len(running) == 1 or min(costs) > _ENOUGH or is_dear:
            break
    return running[0]
