"""The tables of an import, where their roles, ranges and columns are checked and corrected."""
