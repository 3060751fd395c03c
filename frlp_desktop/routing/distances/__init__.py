"""The road network as arrays, and its shortest paths."""
