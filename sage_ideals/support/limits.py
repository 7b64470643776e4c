"""The limits past which a request is refused at once."""

from typing import NoReturn

# The manual's table of limits is made from these lines.
LISTED = 5 * 10**7  # elements in a list or a slice
ARRAY_BYTES = 2**33  # bytes in one array of tables()
TABLE_ENTRIES = 5 * 10**7  # entries in one object's table or matrices
COUNTING_BITS = 2**34  # bits in the integers that one count, ranking or polynomial keeps
LETTERS = 10**7  # letters that one call reads from text or spells out, as gens() does
FOLDED = 2 * 10**6  # letters in the generators of an ideal, less shared endings
NESTING = 1000  # nested brackets in a text
EXPANSION_WORK = 3 * 10**8  # steps to multiply out a text
DIGITS = 10**6  # digits of a scalar in a text
PRODUCT_STATES = 10**7  # states of an intersection of subgroups
COSETS = 5 * 10**6  # cosets of a kernel, a core or a preimage
SEARCHED_INDEX = 1023  # the index in a search with relators
SEARCHED_LETTERS = 10**5  # letters in the relators of such a search
ENUMERATED_LETTERS = 10**4  # letters in a relator of a coset enumeration, unless it is the power of a letter
NORMAL_INDEX = 3599  # the index of normal subgroups with relators; from 3,600 on, a chief factor may be A_5 x A_5
NORMAL_ENTRIES = 2 * 10**7  # entries in the tables of the normal subgroups that a larger index is built on
SURFACE_INDEX = 60  # the index in the count for a surface group
FRINGE = 10**6  # members of a fringe, or candidates for critical extensions
WALK_STEPS = 10**12  # estimated steps for a word measure
WALKED_LETTERS = 2000  # letters of a word for its fringe or its measure on permutations
WALKED_LINEARLY = 16  # letters of a word for its measure or its critical ideals over a field
PAIRS = 2**33  # pairs of states, for conjugate_intersections() and is_malnormal()
QUOTIENT_ALGEBRA = 200  # the dimension for quotient_algebra()
ANNIHILATOR = 100  # the codimension for largest_two_sided_ideal()
VARIABLES = 2000  # variables of a generic_point()
DRAWN = 200  # states of a tree, or rows, in a picture
DRAWN_STATES = 2000  # states of a graph in a picture
LABELLED = 99  # states of a graph that is drawn with numbers and arrowheads


def refuse(limit: int, what: str, way_round: str) -> NoReturn:
    raise OverflowError(f"too many {what}: the limit is {limit:,}; {way_round}")


def require(amount: int, limit: int, what: str, way_round: str) -> None:
    """Refuse ``amount`` of ``what`` if it passes ``limit``."""
    if amount > limit:
        refuse(limit, what, way_round)
