"""Algebras of finite dimension, through their basic algebras: projective modules, resolutions and translates."""
