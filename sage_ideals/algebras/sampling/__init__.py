"""Uniform ideals with relations, drawn without a search."""
