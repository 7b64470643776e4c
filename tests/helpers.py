"""Small things that several test files use."""

import subprocess
import sys
import time
from pathlib import Path
from random import Random

import psutil
from sage.all import FreeAlgebra, FreeGroup

ROOT = Path(__file__).resolve().parent.parent
F = FreeGroup("a,b")
a, b = F.gens()


def free_group(g):
    return FreeGroup(list("abcd"[:g]))


def algebra(K, g=2, invertible=True):
    return free_group(g).algebra(K) if invertible else FreeAlgebra(K, g, list("abcd"[:g]))


def random_letters(random, length, g=2, invertible=True):
    return [random.choice([1, -1] if invertible else [1]) * random.randint(1, g) for _ in range(length)]


def run_python(program, *arguments, **options):
    """Run a program in a new process, and return what it prints."""
    done = subprocess.run(
        [sys.executable, "-c", program, *map(str, arguments)],
        capture_output=True,
        text=True,
        timeout=300,
        check=False,
        **options,
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def at_the_prompt(*lines):
    command = [sys.executable, "-m", "sage.cli"]
    return subprocess.run(command, input="\n\n".join(lines) + "\n\n", capture_output=True, text=True, check=True).stdout


def wait_until(condition):
    deadline = time.monotonic() + 120
    while not condition():
        assert time.monotonic() < deadline, "what the test waits for never came"
        time.sleep(0.05)


def is_running(pid):
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


IMPORT_SNAPPY = """
import sys
sys.path.append(sys.prefix + "/snappy")
import sage.all, snappy
"""


def random_group(seed):
    """Return a group with short, long and power relators, involutions and unused generators, and an index for it."""
    random = Random(seed)
    g = random.choice([1, 2, 2, 2, 3, 3])
    used, relators = random.choice([g, g, g, max(1, g - 1)]), []
    for _ in range(random.randint(1, used + 1)):
        kind = random.choice(["short", "long", "power", "power", "involution", "cyclic"])
        length = {"short": random.randint(3, 9), "long": random.choice([20, 40, 300]), "power": random.randint(2, 4)}
        word = random_letters(random, length.get(kind, 1), used)
        relators.append(
            word * {"power": random.randint(2, 5), "involution": 2, "cyclic": random.randint(1, 6)}.get(kind, 1)
        )
    return free_group(g) / list(map(free_group(g), relators)), [12, 6, 4][g - 1]
