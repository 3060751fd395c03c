"""What a solve is after, and what it must keep to: one small object for each goal and each rule."""
