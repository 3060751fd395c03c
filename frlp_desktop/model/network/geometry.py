"""Straight-line distances between positions, and units of length."""

import math

from frlp_desktop.model.instance import Node

METRES_IN = {"km": 1000.0, "mi": 1609.344, "m": 1.0, "ft": 0.3048}
UNIT_NAMES = {"km": "kilometres", "mi": "miles", "m": "metres", "ft": "feet"}
EARTH_RADIUS_METRES = 6_371_008.8

Point = tuple[float, float]


def position(node: Node) -> Point | None:
    return None if node.x is None or node.y is None else (node.x, node.y)


def straight_distance(a: Point, b: Point, geographic: bool, unit: str = "") -> float:
    """Great-circle for (lon, lat), in `unit` or else km; otherwise in the coordinates' own scale."""
    if not geographic:
        return math.dist(a, b)
    lon_a, lat_a, lon_b, lat_b = map(math.radians, (*a, *b))
    across = math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_b - lon_a) / 2) ** 2
    angle = 2 * math.asin(min(1.0, math.sqrt(math.sin((lat_b - lat_a) / 2) ** 2 + across)))
    return angle * EARTH_RADIUS_METRES / METRES_IN.get(unit, METRES_IN["km"])


def unit_factor(old: str, new: str) -> float:
    """What to multiply a length by. It is 1 unless both units are known."""
    return METRES_IN[old] / METRES_IN[new] if old in METRES_IN and new in METRES_IN else 1.0
