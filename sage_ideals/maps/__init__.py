"""Homomorphisms as objects. They act on both subgroups and modules."""
