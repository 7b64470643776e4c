"""Linear folding, Groebner bases, certificates and the charts of cells."""
