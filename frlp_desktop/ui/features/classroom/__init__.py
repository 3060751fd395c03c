"""Shows a class why the method works, on whatever network is open."""
