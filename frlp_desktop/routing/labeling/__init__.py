"""Whether stations serve a trip: the plain labeling, and the compiled one beside it."""
