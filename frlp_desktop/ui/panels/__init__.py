"""The scenario form and the panels that follow a solve."""
