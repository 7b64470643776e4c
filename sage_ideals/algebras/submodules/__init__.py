"""Submodules of a free module, and their sets."""
