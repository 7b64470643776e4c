"""Run the benchmarks that are named, or all of them. A wrong answer stops the run; a missed target fails it."""

import sys

import folding
import listing
import modules
import relators
import scale
import structure
import words
from measure import Report

BENCHMARKS = {
    each.__name__: each
    for module in (listing, scale, folding, structure, relators, modules, words)
    for each in module.BENCHMARKS
}

if __name__ == "__main__":
    names, report = sys.argv[1:] or list(BENCHMARKS), Report()
    if not set(names) <= set(BENCHMARKS):
        sys.exit(f"the benchmarks are: {' '.join(BENCHMARKS)}")
    for name in names:
        BENCHMARKS[name](report)
    print(f"All answers agree. Targets missed: {report.missed}.")
    sys.exit(report.missed > 0)
