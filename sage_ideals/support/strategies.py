"""Choosing among ways to do one job, by counting their steps on smaller ones."""

from collections.abc import Callable, Sequence
from typing import TypeVar

Way = TypeVar("Way")
# In steps of a few nanoseconds.
_NOISE, _TELLING, _ENOUGH, _MOST = 3000, 80_000, 300_000, 4_000_000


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
