"""Two-sided Groebner bases in the free algebra, and the normal words that they leave."""
