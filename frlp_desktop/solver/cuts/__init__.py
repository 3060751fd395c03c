"""Finding cuts, and keeping them."""
