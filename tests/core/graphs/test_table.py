"""The compiled table, against tuples, and at ten million cosets."""

import pickle

import numpy
import pytest
from helpers import run_python

from sage_ideals.core.graphs.table import Table


def test_a_table_is_an_immutable_sequence():
    table = Table([1, -1, 0, 2, 1, 0], 2)
    assert (list(table), table[3], table[::3], table.n, table.is_full, table.loops) == (
        [1, -1, 0, 2, 1, 0],
        2,
        [1, 2],
        3,
        False,
        3,
    )
    assert list(table.inverse()) == [2, 0, -1, 2, 1, 0] and table.trace((1, 2)) == 0 and table.trace((0, 0)) == -1
    assert pickle.loads(pickle.dumps(table)) == table != Table(table, 1) and len({table, Table(table, 2)}) == 1
    assert not numpy.asarray(table).flags.writeable and numpy.asarray(table).nbytes == 4 * len(table)
    for entries, g in (([0, 2], 1), ([0], 2), ([-2], 1)):
        with pytest.raises(ValueError, match="table"):
            Table(entries, g)


@pytest.mark.slow
def test_ten_million_cosets(tmp_path):
    program = """
import gc, numpy, psutil, sys
from sage.all import *
from sage_ideals import *
from sage_ideals.core.graphs.folding import canonical
F, n = FreeGroup("a,b"), 10**7
before = psutil.Process().memory_info().rss
rows = numpy.array([(numpy.arange(n) + 1) % n, numpy.arange(n) * 3 % n], "int32")
H = Subgroups(F)._element(canonical(rows.tobytes(), 2))
del rows
print(H.index(), "b" in H, "Bab a^-3" in H, "a" in H, psutil.Process().memory_info().rss - before < 200e6)
save(H, sys.argv[1], compress=False)
print(load(sys.argv[1]) == H, hash(load(sys.argv[1])) == hash(H), H.ngens())
"""
    assert run_python(program, tmp_path / "H.sobj") == "10000000 True True False True\nTrue True 10000001\n"
