"""Finite fields for the compiled code, sparse echelon forms, and spinning."""
