"""Pictures, LaTeX and ASCII art."""
