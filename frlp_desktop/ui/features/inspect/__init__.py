"""Looking closely: properties, tables, problems, and what a plan does."""
