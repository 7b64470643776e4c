"""Homomorphisms from free groups."""
