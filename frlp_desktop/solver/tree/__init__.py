"""Branch-and-cut for large networks, with small steps in place of the simplex method."""
