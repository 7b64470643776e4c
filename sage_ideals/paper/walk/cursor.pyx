"""
The walk, compiled: all tables of one family, in order and in constant memory.

The edges are visited depth first. Each one closes on an old state, tried in
the twisted order, or else opens a new one. Every table arises once, so nothing
is tested for isomorphism.
"""

cimport cython
from cpython.exc cimport PyErr_CheckSignals
from cpython.mem cimport PyMem_Calloc, PyMem_Free
from libc.string cimport memcpy

from ...core.graphs.table cimport Table, new_table

ctypedef fused entry:
    short
    int

cdef enum:
    UNDEFINED = -1  # in a table or a map of states: there is no target yet
    UNTRIED = -2    # as the choice at an edge: none has been made
    EXHAUSTED = -3  # from next_choice: all have been made

cpdef enum Pruning:
    KEEP_ALL
    FIRST_IN_CLASS  # keep the first table of each conjugacy class
    NORMAL          # keep the tables that look the same from every state


@cython.final
cdef class Cursor:
    """A place in the walk. It runs from the table ``start`` to just before ``stop``; by default over all."""

    cdef int n, g, edges, depth
    cdef Pruning pruning
    cdef int shared  # how many first choices are those of ``stop``, or -1 if there is none
    cdef unsigned int ticks  # the work done since the last look for signals
    cdef bint injective, picks, on_tree
    cdef readonly bint waiting  # the cursor stands on a table that it has not yet given out
    cdef int* memory
    # By letter and state.
    cdef int* table
    cdef int* reached
    # By edge: where it starts, how many states precede it, and the place of its
    # target in the twisted order (that number of states, if it opens one).
    cdef int* state
    cdef int* letter
    cdef int* states
    cdef int* choice
    cdef int* opens
    cdef int* stop_choice
    # By state: the twisted order and its inverse, the top of the left branch,
    # and the edge that follows the subtree.
    cdef int* order
    cdef int* place
    cdef int* top
    cdef int* next_state
    cdef int* next_letter
    # For pruning. A rival is another base whose table has agreed with ours so
    # far; each depth keeps its rivals and the edge at which each one waits.
    cdef int* rivals
    cdef int* rival_base
    cdef int* rival_edge
    cdef int* rival_slot  # the entry of the table that it waits for, or UNDEFINED if it waits for our next edge
    cdef int* label
    cdef int* labelled

    def __cinit__(self, int n, int g, bint injective, bint picks, opens=None, Pruning pruning=Pruning.KEEP_ALL,
                  start=None, stop=None):
        cdef Py_ssize_t edges = <Py_ssize_t>n * g, row = edges + 1, e
        cdef Py_ssize_t square = <Py_ssize_t>n * n if pruning != Pruning.KEEP_ALL else 0
        cdef Cursor end
        self.n, self.g, self.edges = n, g, edges
        self.injective, self.picks, self.pruning, self.on_tree = injective, picks, pruning, opens is not None
        self.memory = <int*>PyMem_Calloc(9 * row + 5 * <Py_ssize_t>n + square * (3 * g + 2), sizeof(int))
        if self.memory == NULL:
            raise MemoryError
        self.table = self.memory
        self.reached = self.table + row
        self.state = self.reached + row
        self.letter = self.state + row
        self.states = self.letter + row
        self.choice = self.states + row
        self.opens = self.choice + row
        self.stop_choice = self.opens + row
        self.rivals = self.stop_choice + row
        self.order = self.rivals + row
        self.place = self.order + n
        self.top = self.place + n
        self.next_state = self.top + n
        self.next_letter = self.next_state + n
        self.label = self.next_letter + n
        self.labelled = self.label + square
        self.rival_base = self.labelled + square
        self.rival_edge = self.rival_base + square * g
        self.rival_slot = self.rival_edge + square * g
        for e in range(edges):
            self.table[e], self.choice[e] = UNDEFINED, UNTRIED
            self.opens[e] = opens[e] if self.on_tree else 0
        self.states[0] = 1
        self.depth = 0 if n else -1
        self.shared = -1
        if stop is not None:
            end, self.shared = Cursor(n, g, injective, picks, opens, Pruning.KEEP_ALL, stop), 0
            for e in range(edges):
                self.stop_choice[e] = end.choice[e]
        if start is not None:
            self.move_to(start)

    def __dealloc__(self):
        PyMem_Free(self.memory)

    cdef int move_to(self, start) except -1:
        cdef int e, target
        for e in range(self.edges):
            target = start[self.letter[e] * self.n + self.state[e]]
            if target == self.states[e]:
                self.take(e, target)
            else:
                self.twist_branch(e)
                self.take(e, self.place[target] if self.picks else 0)
            if e <= self.shared and self.reaches_stop(e):
                self.depth = -1
                return 0
            if not self.survives(e):
                self.depth = e
                return 0
        self.depth = self.edges - 1
        self.waiting = True
        return 0

    cdef inline bint reaches_stop(self, int e) noexcept:
        """Compare the choice at the edge ``e`` with that of ``stop``, which has made all the earlier ones too."""
        self.shared = e + (self.choice[e] == self.stop_choice[e])
        return self.choice[e] > self.stop_choice[e] or self.shared == self.edges

    cdef inline void twist_branch(self, int e) noexcept:
        """Closing an edge of the first letter ends a left branch, which enters the order reversed."""
        cdef int last = self.state[e], first = self.top[last], p
        if self.letter[e] == 0:
            for p in range(first, last + 1):
                self.order[first + last - p] = p
                self.place[p] = first + last - p

    cdef inline void take(self, int e, int choice) noexcept:
        """Make a choice at the edge ``e`` and find the edge after it."""
        cdef int p = self.state[e], x = self.letter[e], m = self.states[e]
        cdef int after_state = p, after_letter = x + 1, target
        if after_letter == self.g:
            after_state, after_letter = self.next_state[p], self.next_letter[p]
        if choice == m:
            target = m
            self.top[m] = m if x else self.top[p]
            self.next_state[m], self.next_letter[m] = after_state, after_letter
            after_state, after_letter = m, 0
            m += 1
        else:
            target = self.order[choice] if self.picks else 0
        self.choice[e] = choice
        self.table[x * self.n + p] = target
        self.reached[x * self.n + target] = self.injective
        self.state[e + 1], self.letter[e + 1], self.states[e + 1] = after_state, after_letter, m

    cdef inline int next_choice(self, int e) noexcept:
        """Undo the choice at the edge ``e`` and return the one after it."""
        cdef int x = self.letter[e], m = self.states[e], choice = self.choice[e]
        cdef int* reached = self.reached + x * self.n
        cdef int* target = self.table + x * self.n + self.state[e]
        if choice != UNTRIED:
            reached[target[0]] = False
            target[0] = UNDEFINED
            if choice == m:
                return EXHAUSTED
        elif self.opens[e] or (m < self.n and e + 1 == self.g * m):
            return m  # closing the last open edge would end the walk too soon
        else:
            self.twist_branch(e)
            if not self.picks:
                return 0
            if self.injective and x == 0:
                return m - 1  # only the top of the branch is free
        if self.picks:
            for choice in range(0 if choice == UNTRIED else choice + 1, m):
                if not reached[self.order[choice]]:
                    return choice
        return m if m < self.n and not self.on_tree else EXHAUSTED

    cdef inline bint may_be_least(self, int e) noexcept:
        """Resume the comparison with each rival, now that the edge ``e`` is known."""
        cdef Py_ssize_t n = self.n, here = e * n, before = here - n
        cdef int waiting = self.rivals[e], kept = 0, i, base, k, slot, target, seen, m, difference
        cdef int newest = self.letter[e] * n + self.state[e]
        cdef int* label
        cdef int* labelled
        self.ticks += waiting
        for i in range(waiting + (self.choice[e] == self.states[e])):
            if i < waiting:
                base, k, slot = self.rival_base[before + i], self.rival_edge[before + i], self.rival_slot[before + i]
            else:
                base, k, slot = self.states[e], 0, newest
                self.label[base * n + base] = 0
                self.labelled[base * n] = base
            label, labelled = self.label + base * n, self.labelled + base * n
            difference = 0
            while slot == newest or slot == UNDEFINED:
                if k > e:
                    break
                slot = self.letter[k] * n + labelled[self.state[k]]
                target = self.table[slot]
                if target == UNDEFINED:
                    break
                m, seen, slot = self.states[k], label[target], UNDEFINED
                # A label counts only if it points back, so backtracking need not erase any.
                if seen < m and labelled[seen] == target:
                    difference = -1 if self.choice[k] == m else self.place[seen] - self.choice[k]
                elif self.choice[k] == m:
                    label[target], labelled[m] = m, target
                else:
                    difference = 1
                if difference:
                    break
                k += 1
            if difference == 0:
                self.rival_base[here + kept], self.rival_edge[here + kept], self.rival_slot[here + kept] = base, k, slot
                kept += 1
            elif difference < 0:
                return False
        self.rivals[e + 1] = kept
        return True

    cdef bint may_be_normal(self, int e) noexcept:
        """Check that moving the base to any state maps the known edges to edges, as far as those are known."""
        cdef int n = self.n, m = self.states[e + 1], base, k, row, source, target, moved
        cdef int* image = self.label
        cdef int* preimage = self.labelled
        self.ticks += m
        for base in range(m - 1, 0, -1):
            for k in range(m):
                image[k] = preimage[k] = UNDEFINED
            image[0], preimage[base] = base, 0
            for k in range(e + 1):
                row, source = self.letter[k] * n, image[self.state[k]]
                if source == UNDEFINED:
                    continue
                target, moved = self.table[row + self.state[k]], self.table[row + source]
                if moved == UNDEFINED:
                    if image[target] != UNDEFINED and self.reached[row + image[target]]:
                        return False
                elif image[target] == UNDEFINED and preimage[moved] == UNDEFINED and moved != target:
                    image[target], preimage[moved] = moved, target
                elif image[target] != moved:
                    return False
        return True

    cdef inline bint survives(self, int e) noexcept:
        if self.pruning == Pruning.KEEP_ALL:
            return True
        return self.may_be_least(e) if self.pruning == Pruning.FIRST_IN_CLASS else self.may_be_normal(e)

    cdef inline int advance(self) except -1:
        """Move to the next table, and return whether there is one."""
        cdef int e = self.depth, choice
        if self.waiting:
            self.waiting = False
            return True
        while e >= 0:
            self.ticks += 1
            if self.ticks > 65536:
                self.depth, self.ticks = e, 0
                PyErr_CheckSignals()
            choice = self.next_choice(e)
            if choice == EXHAUSTED:
                self.choice[e] = UNTRIED
                e -= 1
                continue
            self.take(e, choice)
            if e <= self.shared and self.reaches_stop(e):
                e = -1
                break
            if not self.survives(e):
                continue
            if e + 1 == self.edges:
                break
            e += 1
        self.depth = e
        return e >= 0

    cdef inline void write_theta(self, entry* theta) noexcept:
        """Theorem 3: each leaf gives the place of its target, with a^-1 put after the first branch."""
        cdef int e, first_branch = self.order[0] + 1
        for e in range(self.edges):
            if self.choice[e] != self.states[e]:
                theta[0] = self.choice[e] + 1 + (self.letter[e] == 0 or self.choice[e] >= first_branch)
                theta += 1

    def skip(self, long long count):
        """Pass over at most ``count`` tables, and return how many there were."""
        cdef long long done = 0
        while done < count and self.advance():
            done += 1
        return done

    def tables(self, Py_ssize_t count):
        """Return the next ``count`` tables, or all that are left."""
        cdef list found = []
        cdef Table table
        while len(found) < count and self.advance():
            table = new_table(self.g, self.n)
            memcpy(table.entries, self.table, sizeof(int) * self.edges)
            found.append(table)
        return found

    def fill(self, entry[:, ::1] rows, bint thetas=False):
        """Write the next tables, or their permutations, into ``rows``, and return how many there were."""
        cdef Py_ssize_t done = 0
        cdef int e
        cdef entry* row
        while done < rows.shape[0] and self.advance():
            row = &rows[done, 0]
            if thetas:
                self.write_theta(row)
            else:
                for e in range(self.edges):
                    row[e] = self.table[e]
            done += 1
        return done
