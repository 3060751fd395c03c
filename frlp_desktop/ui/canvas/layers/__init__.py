"""What the map shows, one kind of thing in each module."""
