"""Sites, towns and estimated trips for any road network with longitudes and latitudes."""
