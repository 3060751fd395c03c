"""Nodes, roads and trips as spreadsheets."""
