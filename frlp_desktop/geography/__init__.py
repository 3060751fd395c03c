"""What we know of the world without being told: its towns and coasts, and what to call a place."""
