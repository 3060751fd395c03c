"""Branch-and-cut on SCIP, with its separation and heuristics."""
