"""What lies beneath a geographic network: land and water, a user's tiles, and towns."""
