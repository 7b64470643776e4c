"""
Algorithms on plain integers and tables.

A *table* is a flat tuple: with ``n`` states, ``table[x * n + p]`` is the state
that the letter ``x`` takes the state ``p`` to, or -1 where there is none. The
base is state 0. A full table numbers its states in the dictionary order of the
depth-first spanning tree, so equal objects have equal tables.

A *word* is a tuple of codes: ``2 * x`` for the letter ``x`` and ``2 * x + 1``
for its inverse. Signed letters would do, but Python hashes -1 and -2 alike.
"""
