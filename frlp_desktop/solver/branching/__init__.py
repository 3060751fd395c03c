"""Branch-and-cut in SCIP."""
