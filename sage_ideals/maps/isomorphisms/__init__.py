"""Whether two presented groups are the same, and their simple quotients."""
