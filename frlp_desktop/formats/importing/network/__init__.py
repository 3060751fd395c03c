"""The parts of a network, each built from its tables."""
