"""The library in the window: autosave, and the panel of networks and runs."""
