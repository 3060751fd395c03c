"""Plain frozen data and its validation."""
