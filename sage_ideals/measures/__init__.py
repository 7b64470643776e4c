"""Word measures and primitivity ranks."""
