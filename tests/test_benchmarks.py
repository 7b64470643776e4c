"""The runner of the benchmarks fails on a lasting fall, and writes the published figures only when asked."""

import os
import sys
from types import SimpleNamespace

import pytest
from helpers import ROOT

BASELINE = 'Work,Ours,Peer,Ratio,Target\nwork,1 s,"peer, 10 s",10,\n'


@pytest.mark.parametrize(
    "ratios, arguments, fails, writes",
    [([2, 9], [], False, False), ([2, 3, 4], ["--publish"], True, False), ([20], ["--publish"], False, True)],
)
def test_the_baseline(ratios, arguments, fails, writes, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    import run

    left = list(ratios)
    monkeypatch.setitem(
        sys.modules, "toy", SimpleNamespace(BENCHMARKS=[lambda report: report.faster("work", 1, "peer", left.pop(0))])
    )
    monkeypatch.setattr(run, "TABLES", ["toy"])
    monkeypatch.setattr(run, "FIGURES", tmp_path)
    monkeypatch.setattr(run, "KEPT", tmp_path / "kept")
    monkeypatch.setattr(os, "environ", dict(os.environ))
    (tmp_path / "toy.csv").write_text(BASELINE)
    assert bool(run.main(["toy", *arguments])) == fails and not left
    assert ((tmp_path / "toy.csv").read_text() != BASELINE) == writes


def test_a_stopped_run_goes_on(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(ROOT / "benchmarks")
    import run

    calls = []

    def first(report):
        calls.append("first")
        report.note("one", "1 s")

    def second(report):
        calls.append("second")
        if len(calls) == 2:
            raise KeyboardInterrupt
        report.note("two", "2 s")

    written = {}
    monkeypatch.setitem(sys.modules, "toy", SimpleNamespace(BENCHMARKS=[first, second]))
    monkeypatch.setattr(run, "TABLES", ["toy"])
    monkeypatch.setattr(run, "KEPT", tmp_path / "kept")
    monkeypatch.setattr(run, "publish", lambda tables, minutes: written.update(tables))
    monkeypatch.setattr(os, "environ", dict(os.environ))
    with pytest.raises(KeyboardInterrupt):
        run.main(["--publish"])
    assert not run.main(["--publish", "--resume"]) and calls == ["first", "second", "second"]
    assert [row.work for row in written["toy"]] == ["one", "two"]
