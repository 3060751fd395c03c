"""Finding good plans, and checking them."""
