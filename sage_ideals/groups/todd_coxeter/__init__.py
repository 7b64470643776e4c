"""Todd and Coxeter's coset enumeration, and the proofs of infinite index that take turns with it."""
