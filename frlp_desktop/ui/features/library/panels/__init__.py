"""The parts of the library's dock."""
