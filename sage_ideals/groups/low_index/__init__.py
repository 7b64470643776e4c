"""The low-index search, and the query that names what it is to find."""
