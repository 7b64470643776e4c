"""Maps onto finite groups, and normal subgroups."""
