"""The limits past which a request is refused at once."""

from typing import NoReturn

# The table in docs/limits.rst repeats these lines, and a test holds that.
LISTED = 5 * 10**7  # elements in a list or a slice
ARRAY_BYTES = 2**33  # bytes in one array of tables()
TABLE_ENTRIES = 5 * 10**7  # entries in one object's table or matrices
MODULE_ENTRIES = 10**9  # entries in the matrices of a Representation over a field of at most 256 elements
COUNTING_BITS = 2**34  # bits in the integers that one count, ranking or polynomial keeps
LETTERS = 10**7  # letters that one call reads from text or spells out, as gens() does
FOLDED = 2 * 10**6  # letters in the generators of an ideal, less shared endings
NESTING = 1000  # nested brackets in a text
EXPANSION_WORK = 3 * 10**8  # steps to multiply out a text
DIGITS = 10**6  # digits of a scalar in a text
PRODUCT_STATES = 10**7  # states of an intersection of subgroups
COSETS = 5 * 10**6  # cosets of a kernel, a core or a preimage
VECTORS = 10**5  # vectors in an orbit, where a matrix group must act as permutations
SEARCHED_INDEX = 1023  # the index in a search with relators
SEARCHED_LETTERS = 10**5  # letters in the relators of such a search
FOLLOWED = 5 * 10**6  # letters of the relators and constraints of such a search, times its index
TARGET_ORDER = 3 * 10**8  # the order of the finite group in Homomorphisms
CHAIN_ENTRIES = 5 * 10**7  # its degree times the lengths of its basic orbits; matrices act on at most 7,000 vectors
NORMAL_INDEX = 10**5  # the index of normal subgroups; the simple groups are listed to this order
NORMAL_ENTRIES = 10**8  # entries in the actions of the normal subgroups that a larger index is built on
DENSE_CORE = 10**8  # entries that are left of a matrix of relations after its sparse elimination
CYCLIC_FACTORS = 2000  # cyclic factors in one of Sage's homology groups
FACTORED_DIGITS = 80  # digits of a composite number with no small factor, for abelian_invariants()
AUTOMATIC_LETTERS = 500  # letters of a group, for an automatic structure or a Stallings graph with relators
GROWTH_STATES = 20_000  # states of a word acceptor that count differently, for a growth series
PARABOLICS = 10**5  # finite parabolic subgroups of a Coxeter group, to find its torsion
SURFACE_INDEX = 60  # the index in a count by characters: for a surface group, or for a passport
PASSPORTS = 10**7  # tuples of cycle types that passports() tries
SAMPLE_TRIES = 10**7  # random actions expected before one has a given passport
FRINGE = 10**6  # members of a fringe, or candidates for critical extensions
WALK_STEPS = 10**12  # estimated steps for a word measure
WALKED_LETTERS = 2000  # letters of a word for its fringe or its measure on permutations
WALKED_LINEARLY = 16  # letters of a word for its measure or its critical ideals over a field
PAIRS = 2**33  # pairs of states, for conjugate_intersections() and is_malnormal()
LINES = 2**20  # lines that are tried for a canonical form. It defines the form, so it must not change
PENCIL = 5000  # the dimension times the degrees, for a twisted Alexander polynomial
MINORS = 10**6  # the minors times the cube of their size, for a twisted Alexander polynomial in several variables
ALGEBRA_LETTERS = 10**4  # letters of a presented algebra
DEGREE = 10**9  # the degree of a word in it
DENSE_TERM = 40_000  # the dimension of a term of a resolution, over the basic algebra of a group and a small field
SPARSE_TERM = 10**6  # the same for any other algebra
SPELLED_ALGEBRA = 2000  # the dimension of an algebra that is read from its basis
MODULE_SUMS = 5 * 10**6  # direct sums of smaller modules, to list the modules of one dimension
EXTENSIONS = 2**30  # extensions of one module by a simple one, in that list
FORMULA_STEPS = 2 * 10**11  # estimated steps to count ideals with relations by the formula
SURFACE_DIMENSION = 45  # the dimension in the formulas for the modules of a surface group
MODULE_TYPES = 10**5  # tuples of partitions, to count modules by Burnside's lemma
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
