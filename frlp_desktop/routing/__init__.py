"""Distances, and whether a set of stations serves a trip."""
