"""Corridors, regions, and how the stations on show meet the rules."""
