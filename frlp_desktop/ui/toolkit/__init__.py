"""Widgets, looks and background work that know nothing of networks."""
