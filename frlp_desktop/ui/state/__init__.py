"""What a window holds and works on, apart from any widget."""
