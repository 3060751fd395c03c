"""What layers paint with."""
