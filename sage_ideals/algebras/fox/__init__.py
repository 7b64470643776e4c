"""Homology with coefficients in a module, by Fox's calculus."""
