"""Routes and cuts written out one by one, for the classroom."""
