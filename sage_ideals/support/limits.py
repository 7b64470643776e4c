"""The limits past which a request is refused at once."""

from typing import NoReturn

LISTED = 5 * 10**7  # elements in one list
ARRAY_BYTES = 2**33  # one NumPy array
TABLE_ENTRIES = 5 * 10**7  # one object's table or matrices
COUNTING_BITS = 2**34  # the integers that one count or ranking keeps
LETTERS = 10**7  # letters read or spelled out in one call
FOLDED = 2 * 10**6  # distinct suffixes of the words that linear folding takes at once
NESTING = 1000  # brackets in text
EXPANSION_WORK = 3 * 10**8  # letters copied while multiplying out
DIGITS = 10**6  # a scalar in text
PRODUCT_STATES = 10**7  # states of an intersection of subgroups
COSETS = 5 * 10**6  # cosets of a kernel, a core or a preimage
SEARCHED_INDEX = 1023  # the index of subgroups that are searched for with relators
SEARCHED_LETTERS = 10**5  # the total length of the relators of such a search
NORMAL_INDEX = 3599  # from 60^2 on, a chief factor may be a product of simple groups
NORMAL_ENTRIES = 2 * 10**7  # the tables of the normal subgroups that larger indices are built on
SURFACE_INDEX = 60  # the count for a surface group sums over all partitions
FRINGE = 10**6  # subgroups or ideals that a walk along a word lists
WALK_STEPS = 10**12  # the estimated steps of a walk along a word that only counts
WALKED_LETTERS = 2000  # the letters of such a walk
WALKED_LINEARLY = 16  # the same over a field
PAIRS = 2**33  # pairs of states, for the intersections with all conjugates
QUOTIENT_ALGEBRA = 200  # the dimension of an algebra whose whole table of products is made
ANNIHILATOR = 100  # the codimension whose square the largest two-sided ideal may need
VARIABLES = 2000  # coordinates of a generic point
DRAWN = 200  # states of a tree, or rows, in a picture
DRAWN_STATES = 2000  # of a graph
LABELLED = 99  # states of a graph that is drawn with numbers and arrowheads


def refuse(limit: int, what: str, way_round: str) -> NoReturn:
    raise OverflowError(f"too many {what}: the limit is {limit:,}; {way_round}")


def require(amount: int, limit: int, what: str, way_round: str) -> None:
    """Refuse ``amount`` of ``what`` if it passes ``limit``."""
    if amount > limit:
        refuse(limit, what, way_round)
