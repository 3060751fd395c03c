"""The cards in the library's lists."""
