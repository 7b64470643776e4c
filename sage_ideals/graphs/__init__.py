"""
Stallings graphs: folding, spanning trees, products and cyclic cores.

A *table* is a flat tuple: with ``n`` states, ``table[x * n + p]`` is the state
that the letter ``x`` takes the state ``p`` to, or -1 where there is none. The
base is state 0. A full table numbers its states in the dictionary order of the
depth-first spanning tree, so equal objects have equal tables.
"""
