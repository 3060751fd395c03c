"""Drawing and changing a network on the map."""
