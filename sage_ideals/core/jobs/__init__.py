"""Work on a whole set, piece by piece: workers, checkpoints and progress."""
