"""
Free words: their arithmetic, the reader of text, printing and alphabets.

A *word* is a tuple of *signed letters*: ``2 * x`` for the letter ``x`` and ``2 * x + 1``
for its inverse. Negative numbers would do, but Python hashes -1 and -2 alike.
"""
