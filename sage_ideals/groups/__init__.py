"""Subgroups of free and finitely presented groups, and the word problem."""
