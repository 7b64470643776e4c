"""Maximal prefix codes, and the paper's count on one tree."""
