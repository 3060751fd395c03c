"""From tables to an instance."""
