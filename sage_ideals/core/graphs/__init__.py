"""
Stallings graphs: folding, spanning trees, products and cyclic cores.

A table (``table.pyx``) has the target of each letter at each state. The
base is state 0. A full table numbers its states in the dictionary order of the
depth-first spanning tree, so equal objects have equal tables.
"""
