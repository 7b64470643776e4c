"""Cells: products of copies of a field and of its units, their coordinates and their patterns."""
