"""Pictures, LaTeX and ASCII art. This layer is loaded on first use."""
