"""Importing and exporting: the import dialog, pictures and the report."""
