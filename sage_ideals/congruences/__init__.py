"""Right congruences of a free monoid."""
