"""Schreier generators, the sparse matrix of their relations, its ranks and its invariant factors."""
