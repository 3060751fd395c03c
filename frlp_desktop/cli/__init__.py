"""The `frlp` command."""
