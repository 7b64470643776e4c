"""The groups that several benchmarks use."""

import sys
from importlib.util import find_spec
from itertools import count

from sage.all import FreeGroup, libgap

from sage_ideals import presented_group

FIGURE_EIGHT = "<a, b | aBAbaBabAB>"
MODULAR = "<a, b | a^2, b^3>"
_copies = count()


def triangle(p, q, r):
    return f"<a, b | a^{p}, b^{q}, (ab)^{r}>"


def fresh(data):
    """Return the group on new letters, so that neither we nor GAP know anything about it yet."""
    G = presented_group(data)
    free = FreeGroup(G.ngens(), f"x{next(_copies)}_")
    relators = [free(word.Tietze()) for word in getattr(G, "relations", tuple)()]
    return free / relators if relators else free


def load_gap_package(name):
    if not libgap.LoadPackage(name, False).sage():
        raise SystemExit(f"GAP's package {name} is missing. passagemath has it: make bench SAGE=passagemath")


def load_snappy():
    """It lies apart from the Sage. Where Sage lacks the symbolic ring, SnapPy must not see it as it loads."""
    sys.path.append(sys.prefix + "/snappy")
    lacks = "snappy" not in sys.modules and find_spec("sage.symbolic.constants") is None
    hidden = {name: sys.modules.pop(name) for name in list(sys.modules) if lacks and name.partition(".")[0] == "sage"}
    sys.modules.update({"sage": None} if lacks else {})
    import snappy

    sys.modules.update(hidden)
    return snappy
