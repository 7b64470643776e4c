"""The search for kernels and for normal subgroups runs where the job does, and resumes."""

import pytest
from helpers import run_python

SETS = {
    "kernels": "Homomorphisms('<a, b, c | a^2, b^2, c^3>', PSL(2, 13)).epimorphisms().kernels()",
    "normal": "Subgroups('<a, b | a^2, b^3>', max_index=1500).normal_subgroups()",
}
START = """
import sys
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from sage.all import PSL
from sage_ideals import *

class Counting(ProcessPoolExecutor):
    def submit(self, *arguments):
        sys.submitted = getattr(sys, "submitted", 0) + 1
        return super().submit(*arguments)

S = {}
"""


@pytest.mark.slow
@pytest.mark.parametrize("name", SETS)
def test_the_search_runs_on_the_executor_and_resumes(name, tmp_path):
    path, start = tmp_path / "job", START.format(SETS[name])
    job = f"""
with Counting(2, mp_context=get_context("spawn")) as pool:
    counts = S.distribution(Subgroup.index, pool, {str(path)!r})
print(sorted(counts.items()), getattr(sys, "submitted", 0) - len(list(S._pieces(S._cutting(), 0))), sep="\\n")
"""
    counts, submitted = run_python(start + job).splitlines()
    assert int(submitted) > 0
    assert counts == run_python(start + "print(sorted(S.distribution(Subgroup.index).items()))").strip()
    path.unlink()
    assert run_python(start + job).splitlines() == [counts, "0"]
