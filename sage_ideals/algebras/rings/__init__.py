"""Sage's algebras as letters and relations."""
