"""Many solves that answer one question: sweeps, comparisons and roll-outs."""
