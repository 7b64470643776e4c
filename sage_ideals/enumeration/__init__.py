"""What all the sets share: membership, slices, sampling and work on many cores."""
