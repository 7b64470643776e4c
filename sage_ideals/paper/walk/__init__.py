"""The paper's walk through all tables of one size: listing, counting and ranking."""
