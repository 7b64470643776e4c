"""Quotients of a free module, finite or folded, and their structure."""
