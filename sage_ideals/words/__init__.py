"""Reading and printing words, the two orders, and prefix codes."""
