"""Maps to a finite group, and their sets."""
