"""Counts of ideals and of modules that need no search."""
