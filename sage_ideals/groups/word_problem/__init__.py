"""Automatic groups as Sage's groups, and the tests of whether a word is trivial or lies in a subgroup."""
