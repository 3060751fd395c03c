"""How each kind of thing goes into the tables and comes out again."""
