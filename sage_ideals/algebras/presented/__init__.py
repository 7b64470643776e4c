"""Algebras by generators and relations, as Sage's rings."""
