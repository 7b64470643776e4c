"""Linear folding, prefix Groebner bases and certificates."""
