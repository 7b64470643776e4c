"""The word problem: rewriting, word differences, automatic structures, and the graphs of subgroups in them."""
