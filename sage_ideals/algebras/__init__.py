"""Algebras given by generators and relations, their ideals and their modules."""
