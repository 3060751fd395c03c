import json


def boxes(path, **sides):
    """Writes a layer with a rectangle for each name: left, bottom, right, top."""
    features = [
        {
            "type": "Feature",
            "properties": {"code": f"R{number}", "name": name},
            "geometry": {"type": "Polygon", "coordinates": [[(a, b), (c, b), (c, d), (a, d), (a, b)]]},
        }
        for number, (name, (a, b, c, d)) in enumerate(sides.items())
    ]
    path.write_text(json.dumps({"type": "FeatureCollection", "features": features}))
    return path
