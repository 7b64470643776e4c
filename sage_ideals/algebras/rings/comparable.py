"""Whether Sage's own elements of a presented group can be compared. Trying it may never end."""

from ...core.graphs.conjugacy import whole_group
from ...core.presentations.presentation import Presentation, kept
from ...groups.automatic.structure import Columns
from ...groups.homology.invariants import betti_number
from ...groups.todd_coxeter.enumeration import order_of_group
from ...support.errors import UndecidedError

# A judgement: where these do not suffice, GAP's own comparison would keep a user waiting.
_COSETS, _STEPS = 10**5, 10**6


@kept
def sage_can_compare(presentation: Presentation) -> bool:
    try:
        order = order_of_group(presentation, _COSETS, tries_automata=False) if presentation.relators else 1
        if order is None and not _rewrites(presentation):
            return False
        hash(presentation.group.one())
    except (UndecidedError, NotImplementedError):
        return False
    return True


def _rewrites(presentation: Presentation) -> bool:
    """GAP enumerates cosets for ever, unless it sees an infinite abelian quotient. Then it waits for a complete system."""
    g, relators = presentation.g, presentation.relators
    if len(relators) == 1 and 2 * (presentation.surface_genus or 0) == g == len(relators[0]) // 2:
        return True  # GAP's own order of the letters completes the system of a surface
    # GAP gives an involution two letters, and we cannot be sure which of a letter and its inverse it puts first.
    flipped = [tuple(signed ^ 1 for signed in word) for word in relators]
    for words in (relators, flipped) if Columns(g, ()).fit else ():
        running = Columns(g, ()).completion(words, _STEPS)
        while running.stage == "rewriting":
            running.step()
        if not running.is_complete:
            return False
    return Columns(g, ()).fit and betti_number(whole_group(g), relators, 0) > 0
