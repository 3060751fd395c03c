"""From an OpenStreetMap extract to nodes and roads. `building` has the steps in order."""
