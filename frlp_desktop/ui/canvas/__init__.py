"""The map: its geometry, layers and mouse tools."""
