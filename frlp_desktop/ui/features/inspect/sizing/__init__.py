"""Asking for what sizes and capacities rest on, and showing them."""
