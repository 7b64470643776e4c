"""Counts and uniform samples of subgroups that need no search."""
