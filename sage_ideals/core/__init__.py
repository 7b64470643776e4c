"""What the paper, the groups and the algebras share."""
