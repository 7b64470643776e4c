"""The search for ideals with relations, and the canonical ideal of each isomorphism class."""
