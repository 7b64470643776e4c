"""Modules of finite dimension as objects: their maps, extensions and summands, and the lists of all of them."""
