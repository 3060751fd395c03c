"""Keeps the open document, and what belongs to it, in the library."""
