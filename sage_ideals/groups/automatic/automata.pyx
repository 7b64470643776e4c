# distutils: language = c++
"""The search of ``completion.hpp``, and what it proves. A word is a tuple of columns, and an automaton is a pair of arrays."""

from cpython.array cimport array, clone
from libc.stdint cimport uint64_t
from libc.string cimport memcpy
from libcpp.memory cimport unique_ptr
from libcpp.vector cimport vector

cdef extern from "completion.hpp" namespace "automatic":
    const int RADIX, PAD, END
    cdef cppclass Word:
        void push_back(int) except +
        int at(size_t)
        size_t size()
    cdef cppclass Meter:
        uint64_t work, allowed, room
    cdef struct Edge:
        int label, target
    cdef cppclass Automaton:
        vector[int] starts
        vector[Edge] edges
        int size()
    cdef cppclass Rule "automatic::KnuthBendix::Rule":
        pass
    cdef cppclass KnuthBendix:
        vector[Rule] rules
        bint is_complete
    cdef cppclass NormalForms:
        int k
        Automaton acceptor, rule_edges
        NormalForms()
        NormalForms(int, Automaton, Automaton) except +
        int target(int, int)
        void reduce(Word&, Meter&) except +
    cdef cppclass Running "automatic::Completion":
        Meter meter
        int stage
        unique_ptr[KnuthBendix] system
        NormalForms forms
        vector[Automaton] multipliers
        size_t differences, attempts
        Running(Word&, vector[Word]&, bint, bint, uint64_t) except +
        void step() except +
        bint rewrite_word(Word&, uint64_t) except +
    Automaton minimised(Automaton&, Meter&) except +

cdef extern from "loops.hpp" namespace "automatic":
    Automaton general_multiplier(vector[Automaton]&, Meter&) except +
    bint find_members(Automaton&, Automaton&, Word&, vector[Word]&, Meter&, Automaton&, vector[int]&) except +

cdef array INTEGERS = array("i")
MOST_COLUMNS, LABEL_RADIX = PAD, RADIX
STAGES = "rewriting", "word acceptor", "multipliers", "axioms", "proved", "exhausted"


cdef tuple plain(const Automaton& automaton):
    cdef array starts = clone(INTEGERS, automaton.starts.size(), False)
    cdef array edges = clone(INTEGERS, 2 * automaton.edges.size(), False)
    memcpy(starts.data.as_ints, automaton.starts.data(), sizeof(int) * len(starts))
    if len(edges):
        memcpy(edges.data.as_ints, automaton.edges.data(), sizeof(int) * len(edges))
    return starts, edges


cdef Automaton revived(pair, int k) except *:
    """What comes from a file is checked, since the compiled code indexes by it."""
    cdef Automaton automaton
    cdef const int[::1] edges = array("i", pair[1])
    cdef Py_ssize_t i
    cdef Edge edge
    automaton.starts = pair[0]
    cdef bint is_sound = automaton.size() > 0 and automaton.starts[0] == 0 and 2 * automaton.starts.back() == len(edges)
    for i in range(automaton.size()):
        is_sound &= automaton.starts[i] <= automaton.starts[i + 1]
    for i in range(len(edges) // 2):
        edge.label, edge.target = edges[2 * i], edges[2 * i + 1]
        is_sound &= 0 <= edge.label <= END and -1 <= edge.target < automaton.size()
        is_sound &= (edge.label == END) == (edge.target < 0)
        is_sound &= edge.label // RADIX < k or edge.label // RADIX == PAD
        is_sound &= edge.label % RADIX < k or edge.label % RADIX == PAD
        automaton.edges.push_back(edge)
    if not is_sound:
        raise ValueError("these arrays are no automaton")
    return automaton


cdef Word checked(word, int k) except *:
    cdef Word letters
    cdef int x
    for x in word:
        if not 0 <= x < k:
            raise IndexError("the structure has no such letter")
        letters.push_back(x)
    return letters


cdef vector[Word] each_checked(words, int k) except *:
    cdef vector[Word] found
    for word in words:
        if word:
            found.push_back(checked(word, k))
    return found


cdef tuple spelled(Word& word, tuple names):
    return tuple([names[word.at(i)] for i in range(word.size())])


def minimal_automaton(pair, int k):
    cdef Meter meter
    return plain(minimised(revived(pair, k), meter))


cdef class Automata:
    """A word acceptor, the differences that reduce to its words, and a multiplier for each letter or else none."""

    cdef NormalForms forms
    cdef vector[Automaton] multipliers
    cdef Automaton general

    def __init__(self, int k, acceptor, rule_edges, multipliers):
        if not 0 < k <= PAD or len(multipliers) not in (0, k):
            raise ValueError("these arrays are no automatic structure")
        self.forms = NormalForms(k, revived(acceptor, k), revived(rule_edges, k))
        for each in multipliers:
            self.multipliers.push_back(revived(each, k))

    @property
    def has_multipliers(self):
        return not self.multipliers.empty()

    def acceptor(self):
        return plain(self.forms.acceptor)

    def arrays(self):
        multipliers = [plain(self.multipliers[x]) for x in range(self.multipliers.size())]
        return self.acceptor(), plain(self.forms.rule_edges), multipliers

    def reduce(self, word, tuple names):
        """Return the normal form, with the name of each column in its place."""
        cdef Meter meter
        cdef Word letters = checked(word, self.forms.k)
        if len(names) != self.forms.k:
            raise IndexError("each column needs a name")
        self.forms.reduce(letters, meter)
        return spelled(letters, names)

    def members(self, inverses, generators, uint64_t steps):
        """Return a subgroup's automaton and the edges of its graph, or ``None`` if so many steps find none; and the steps taken."""
        cdef Meter meter
        cdef Automaton members
        cdef vector[int] edges
        cdef int k = self.multipliers.size()
        if len(inverses) != k:
            raise ValueError("this needs a multiplier and an inverse for each column")
        if not self.general.size():
            self.general = general_multiplier(self.multipliers, meter)
        meter.work, meter.allowed = 0, steps
        meter.room = min(max(<long long>steps // 4, 1000000), 1073741824)
        cdef bint has_ended = find_members(
            self.forms.acceptor, self.general, checked(inverses, k), each_checked(generators, k), meter, members, edges
        )
        return (plain(members), edges) if has_ended else None, meter.work


cdef class Completion:
    """After an interrupt it is spoilt."""

    cdef Running* running
    cdef int k

    def __cinit__(self, inverses, relators, bint by_length, bint wants_multipliers, uint64_t limit):
        self.k = len(inverses)
        if not 0 < self.k <= PAD:
            raise ValueError(f"the search has room for 1 to {PAD} letters")
        cdef vector[Word] words = each_checked(relators, self.k)
        self.running = new Running(checked(inverses, self.k), words, by_length, wants_multipliers, limit)

    def __dealloc__(self):
        del self.running

    def step(self):
        self.running.step()

    @property
    def stage(self):
        return STAGES[self.running.stage]

    @property
    def work(self):
        return self.running.meter.work

    @property
    def is_complete(self):
        return self.running.system.get() != NULL and self.running.system.get().is_complete

    def counts(self):
        """Return the numbers of rules, word differences, attempts, and states of the last word acceptor."""
        rules = self.running.system.get().rules.size() if self.running.system.get() else 0
        return rules, self.running.differences, self.running.attempts, self.running.forms.acceptor.size()

    def kills(self, word, uint64_t steps):
        """Return whether the rules so far reduce a word to nothing, or ``None`` if that takes more steps."""
        cdef Word letters = checked(word, self.k)
        return not letters.size() if self.running.rewrite_word(letters, steps) else None

    def rewritten(self, word, uint64_t steps):
        """Return what they reduce it to, or ``None``."""
        cdef Word letters = checked(word, self.k)
        cdef size_t i
        return [<int>letters.at(i) for i in range(letters.size())] if self.running.rewrite_word(letters, steps) else None

    def automata(self):
        cdef Automata found = Automata.__new__(Automata)
        if self.stage != "proved" or not self.running.forms.k:
            raise ValueError("no structure is proved")
        found.forms, found.multipliers = self.running.forms, self.running.multipliers
        return found
