"""Results on the terminal and in JSON."""
