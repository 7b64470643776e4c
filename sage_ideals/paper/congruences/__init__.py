"""Prefix codes, their two orders, and right congruences."""
