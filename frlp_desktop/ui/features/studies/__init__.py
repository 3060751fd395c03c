"""Sweeps, comparisons and roll-outs in the window."""
