"""Modules as matrices, and quotients of a free module, finite or folded."""
