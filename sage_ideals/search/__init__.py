"""Subgroups of finitely presented groups, as tables: the low-index search, coset enumeration and normal subgroups."""
