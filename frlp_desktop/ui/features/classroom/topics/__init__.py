"""The classroom's tabs, and their controls."""
