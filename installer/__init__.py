"""Setting up, building and packaging. Not part of the wheel."""
