"""Finite groups and finite images: orders, faithful actions, kernels, preimages and torsion."""
