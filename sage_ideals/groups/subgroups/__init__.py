"""Finitely generated subgroups of a free group."""
