"""Timing, and the table of results."""

import gc
import time
import tracemalloc
from dataclasses import dataclass


def timed(work, repeats=3, clock=time.process_time):
    """Return the least time that ``work`` takes, and its answer."""
    best = None
    for _ in range(repeats):
        gc.collect()
        began = clock()
        answer = work()
        spent = clock() - began
        best = spent if best is None else min(best, spent)
    return best, answer


def peak_memory(function, *arguments):
    """Return the most bytes that a call has allocated at once."""
    tracemalloc.start()
    try:
        function(*arguments)
        return tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()


def agree(what, ours, theirs):
    if ours != theirs:
        raise SystemExit(f"WRONG ANSWER in {what}: {ours!r} against {theirs!r}")


def duration(seconds):
    for unit, size in (("s", 1), ("ms", 1e-3), ("µs", 1e-6)):
        if seconds >= size:
            return f"{seconds / size:.3g} {unit}"
    return f"{seconds * 1e9:.3g} ns"


@dataclass
class Report:
    missed: int = 0

    def _line(self, work, figures, target, met):
        self.missed += not met
        print(f"{work:<58} {figures:<62} {target:<12} {'' if met else 'MISSED'}".rstrip(), flush=True)

    def faster(self, work, ours, peer, theirs, target):
        figures = f"{duration(ours)}; {peer} {duration(theirs)}: {theirs / ours:,.{0 if theirs > 20 * ours else 2}f}x"
        self._line(work, figures, f">= {target:,}x" if target else "", theirs >= (target or 0) * ours)

    def at_least(self, work, value, target, unit):
        self._line(work, f"{value:.3g}{unit}", f">= {target}{unit}", value >= target)

    def at_most(self, work, value, target, unit):
        self._line(work, f"{value:.3g}{unit}", f"<= {target}{unit}", value <= target)

    def note(self, work, figures):
        self._line(work, figures, "", True)
