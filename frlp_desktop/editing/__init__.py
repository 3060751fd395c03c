"""A network being edited, and edits as data."""
