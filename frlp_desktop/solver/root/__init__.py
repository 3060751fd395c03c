"""The relaxation at the root, solved by small steps where a simplex method would be too slow."""
