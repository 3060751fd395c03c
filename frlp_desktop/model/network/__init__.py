"""What an instance is made of, and what can be asked of it without routing."""
