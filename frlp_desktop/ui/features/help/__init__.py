"""The manual, the credits, and what happens on an unexpected error."""
