"""What positions on a map add to an import: their coordinate system, joins, and ties to the roads."""
