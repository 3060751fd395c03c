"""The live list of what is wrong with the network."""
