"""The SQLite library of instances and their runs."""
