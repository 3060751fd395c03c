"""How big each station of a plan must be. Only `stops` needs the engine."""
