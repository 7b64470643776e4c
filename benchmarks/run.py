"""
Run the benchmarks that are named, or all of them. A wrong answer stops the run.

A ratio under half of its published figure is measured twice more, and fails the run only if it stays there. A missed target
is only shown in bold, since that depends on the machine. With ``--publish``, a run that passes writes the manual's tables:
one for each file here that ran whole. A run of all keeps its rows as it goes, and ``--resume`` goes on with one that was stopped.
To publish from another kind of machine, whose ratios differ, first delete the tables in ``docs/figures``.
"""

import csv
import os
import pickle
import platform
import re
import sys
import time
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from measure import Report, Row

TABLES = [
    *(
        f"groups.{name}"
        for name in ("relators", "presentations", "constraints", "cosets", "automata", "covers", "decisions")
    ),
    *(f"maps.{name}" for name in ("quotients", "words", "comparing")),
    *(f"algebras.{name}" for name in ("modules", "representations", "structure", "groebner", "resolutions", "fields")),
    *(f"paper.{name}" for name in ("listing", "scale")),
    *(f"core.{name}" for name in ("folding", "tenfold")),
]
ATTEMPTS = 3
FIGURES = Path(__file__).resolve().parent.parent / "docs/figures"
KEPT = FIGURES.parents[1] / "build/benchmarks.pickle"


def published(table):
    path = FIGURES / f"{table}.csv"
    return [Row(*row) for row in list(csv.reader(path.read_text().splitlines()))[1:]] if path.exists() else []


def publish(tables, minutes):
    from sage.all import libgap
    from sage.version import version as sage_version

    from sage_ideals import __version__

    FIGURES.mkdir(exist_ok=True)
    for name, rows in tables.items():
        with (FIGURES / f"{name}.csv").open("w", newline="") as file:
            csv.writer(file, lineterminator="\n").writerows([["Work", "Ours", "Peer", "Ratio", "Target"], *rows])
    if minutes is None:
        return
    (FIGURES / "run.txt").write_text(
        f"The run took {minutes:.0f} minutes, on a machine with {os.cpu_count()} cores ({processor()}), with "
        f"sage_ideals {__version__}, Python {platform.python_version()}, Sage {sage_version}, "
        f"GAP {libgap.eval('GAPInfo.Version')}, libsemigroups_pybind11 {version('libsemigroups_pybind11')} "
        f"and low_index {version('low_index')}.\n"
    )


def processor():
    described = Path("/proc/cpuinfo").read_text() if platform.system() == "Linux" else ""
    return next(iter(re.findall(r"model name\s*: (.*)", described)), platform.machine())


def lasting_falls(benchmark, report, baseline):
    """Add a benchmark's first run to the report, and return the rows that fall in each run."""
    before = len(report.fallen)
    benchmark(report)
    fallen = report.fallen[before:]
    for _ in range(ATTEMPTS - 1):
        if fallen:
            print(f"Measuring again: {'; '.join(fallen)}")
            benchmark(again := Report(baseline))
            fallen = [work for work in fallen if work in again.fallen]
    return fallen


def main(arguments):
    # Each side has one core, unless a row says otherwise. The libraries read this as they load.
    os.environ.update(SAGE_NUM_THREADS="1", OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    names = [name for name in arguments if name not in ("--publish", "--resume")]
    benchmarks = {table.rpartition(".")[2]: import_module(table).BENCHMARKS for table in TABLES}
    known = [*benchmarks, *(each.__name__ for table in benchmarks.values() for each in table)]
    if not set(names) <= set(known):
        sys.exit(f"the benchmarks are: {' '.join(known)}")
    done = pickle.loads(KEPT.read_bytes()) if "--resume" in arguments else {}
    fallen = []
    KEPT.parent.mkdir(exist_ok=True)
    for table, listed in benchmarks.items():
        for each in listed:
            if (table, each.__name__) not in done and (not names or table in names or each.__name__ in names):
                began, report = time.monotonic(), Report(published(table))
                if more := lasting_falls(each, report, published(table)):
                    fallen += more
                    continue
                done[table, each.__name__] = report.rows, report.missed, time.monotonic() - began
                if not names:
                    KEPT.write_bytes(pickle.dumps(done))
    print(f"All answers agree. Targets missed: {sum(missed for _, missed, _ in done.values())}.")
    if fallen:
        return f"Under half of the published ratio, {ATTEMPTS} times: {'; '.join(fallen)}"
    if "--publish" in arguments:
        whole = [table for table in benchmarks if not names or table in names]
        publish(
            {table: [row for each in benchmarks[table] for row in done[table, each.__name__][0]] for table in whole},
            None if names else sum(seconds for *_, seconds in done.values()) / 60,
        )
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
