"""Where things lie on the drawing plane, and which part of it is seen."""
