"""Stations that take only so many stops: who stops where, and what is lost."""
