"""Finitely generated right ideals of group algebras of free groups, and of free algebras."""
