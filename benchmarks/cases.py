"""The groups that several benchmarks use."""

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
