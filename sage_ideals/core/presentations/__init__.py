"""Finitely presented groups: how they are read, Tietze's moves, and the kinds that their relators show."""
