"""The parts of a scenario that are more than a number, and presets for them."""
