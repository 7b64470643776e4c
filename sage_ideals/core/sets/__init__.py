"""Finite sets: ranked ones, which a formula indexes, and searched ones."""
