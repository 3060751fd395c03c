"""What slides draw on the map."""
