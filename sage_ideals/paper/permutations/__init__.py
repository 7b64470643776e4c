"""Indecomposable permutations, hooks, and matrices on Ferrers boards."""
