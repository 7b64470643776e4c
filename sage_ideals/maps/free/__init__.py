"""Maps between free groups, Whitehead's algorithms, and word measures."""
