"""Automatic structures and normal forms, against kbmag's programs. Both sides go by the wall clock."""

import sys
import time
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from cases import fresh, load_snappy
from core.folding import random_word
from measure import agree, timed

from sage_ideals import AutomaticGroup

sys.path.append(str(Path(__file__).resolve().parents[2] / "tests"))
from kbmag import Kbmag
from word_problems import SPHERES


def best_of_kbmag(peer):
    """The second setting gets no longer than the first took."""
    times = []
    for options in ([], ["-l"]):
        most = max(1, round(2 * min(times, default=8)))
        seconds, done = timed(lambda: peer.autgroup(*options, seconds=most), 1, time.perf_counter)  # noqa: B023
        times += [seconds] * done
    return min(times)


def drawn_groups():
    """Draw among the first 200 cusped and closed census manifolds with seed 0; keep ten that kbmag does in five seconds."""
    snappy, random, count = load_snappy(), Random(0), 0
    manifolds = [*snappy.OrientableCuspedCensus[:200], *snappy.OrientableClosedCensus[:200]]
    for M in random.sample(manifolds, len(manifolds)):
        group = M.fundamental_group()
        text = f"<{', '.join(group.generators())} | {', '.join(group.relators())}>"
        with TemporaryDirectory() as folder:
            if Kbmag(text, folder).autgroup(seconds=5):
                yield str(M), text
                if (count := count + 1) == 10:
                    return


def structures(report):
    AutomaticGroup("<a, b | abAB>")  # the first call loads SciPy
    ratios = []
    for name, (text, spheres) in SPHERES.items():
        ours, W = timed(AutomaticGroup, 1, time.perf_counter, lambda text=text: fresh(text))
        agree(name, [W.sphere(n).cardinality() for n in range(len(spheres))], spheres)
        with TemporaryDirectory() as folder:
            theirs = best_of_kbmag(Kbmag(text, folder))
        ratios.append(report.faster(f"the proved structure: {name}", ours, "autgroup", theirs, 0.5 * (theirs > 0.1)))
    for name, G in [("an example of kbmag's", "<a,b,c | CbcA, ABcbaC, aCacAB>"), *drawn_groups()]:
        with TemporaryDirectory() as folder:
            theirs = best_of_kbmag(peer := Kbmag(G, folder))
            ours, W = timed(AutomaticGroup, 1, time.perf_counter, lambda G=G: fresh(G))
            words = [random_word(Random(seed), 100) for seed in range(5)]
            peer.autgroup(seconds=60)
            agree(name, [peer.written(W(word).Tietze()) for word in words], peer.reduced(words))
        ratios.append(report.faster(f"the proved structure: {name}", ours, "autgroup", theirs, 0.5))
    report.mean("the ten drawn structures", "autgroup", ratios[-10:], 4)
    report.mean(f"all {len(ratios)} structures, the last ten drawn at random", "autgroup", ratios, 3)


def normal_forms(report):
    for name in ("(2,3,7)", "genus 2", "figure-eight"):
        text, random = SPHERES[name][0], Random(0)
        W, words = AutomaticGroup(text), [random_word(random, 10**4) for _ in range(20)]
        ours, found = timed(lambda W=W, words=words: list(map(W, words)), 2, time.perf_counter)
        with TemporaryDirectory() as folder:
            (peer := Kbmag(text, folder)).autgroup()
            theirs, _ = timed(
                lambda peer=peer, words=words: peer.run(
                    "wordreduce", "-mrl", "100000", given=",".join(map(peer.written, words)) + ";\n"
                ),
                2,
                time.perf_counter,
            )
            agree(name, [peer.written(x.Tietze()) for x in found], peer.reduced(words))
        report.faster(f"20 words of length 10,000: {name}", ours, "wordreduce", theirs, 1)


BENCHMARKS = [structures, normal_forms]
