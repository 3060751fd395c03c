"""Guided walks through the topics."""
