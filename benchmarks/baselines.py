"""Earlier programs of this project, as peers."""

import os
import pickle
import subprocess
import sys
from functools import cache
from pathlib import Path

ROOT = Path(os.environ.get("CHECKOUT") or Path(__file__).resolve().parent.parent)
FIRST_RELEASE = "efe38b4"
# The throwaway programs that the methods were tried with. They are not kept here, so their rows are optional.
PROTOTYPES = os.environ.get("PROTOTYPES")


@cache
def first_release():
    folder = ROOT / "build" / FIRST_RELEASE
    if not folder.exists():
        source = f"git+{ROOT.as_uri()}@{FIRST_RELEASE}"
        subprocess.run(
            [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--target", folder, source],
            check=True,
            capture_output=True,
        )
    return folder


FOLD = """
import pickle, re, sys, time
from sage.all import GF, FreeGroup
from sage_ideals import RightIdeal
def peak(): return int(re.search("VmHWM:(.*)kB", open("/proc/self/status").read())[1])
q, gens = pickle.load(sys.stdin.buffer)
A = FreeGroup("a,b").algebra(GF(q))
RightIdeal(A, "a - 1, b - 1")
before, began = peak(), time.process_time()
rank = RightIdeal(A, gens).rank()
print(time.process_time() - began, (peak() - before) / 1000, rank)
"""


def fold_in_new_process(q, gens, folder=None):
    """Return the time, the memory in MB and the rank, for the package in ``folder`` or else for this one."""
    done = subprocess.run(
        [sys.executable, "-c", FOLD], input=pickle.dumps((q, gens)), capture_output=True, check=True, cwd=folder
    )
    return [float(figure) for figure in done.stdout.split()]
