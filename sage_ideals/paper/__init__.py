"""The paper: its walk, its cells, and the objects that it puts in bijection."""
