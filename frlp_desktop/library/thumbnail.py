"""A network's outline on a small grid, for the window to draw in its own colours at any scale.

Each line is four bytes: x and y of both ends, from the top left. A node is a line of no length.
"""

import math
from collections.abc import Iterable, Mapping
from itertools import chain

from frlp_desktop.editing.document import Edit
from frlp_desktop.model.geometry import Point, position
from frlp_desktop.model.instance import Road

GRID = 48
_MOST_LINES = 2000


def thumbnail_of(contents: Edit) -> bytes:
    """Empty where the nodes have no positions."""
    places = {node.id: at for node in contents.nodes.values() if node and (at := position(node))}
    if places and contents.details["geographic"]:
        narrowing = math.cos(math.radians(sum(y for _, y in places.values()) / len(places)))
        places = {node_id: (x * narrowing, y) for node_id, (x, y) in places.items()}
    return outline(places, filter(None, contents.roads.values()))


def outline(places: Mapping[str, Point], roads: Iterable[Road]) -> bytes:
    if not places:
        return b""
    xs, ys = zip(*places.values(), strict=True)
    span = max(max(xs) - min(xs), max(ys) - min(ys)) or 1.0
    middle_x, middle_y = (max(xs) + min(xs)) / 2, (max(ys) + min(ys)) / 2

    def on_grid(offset: float) -> int:
        return min(GRID, max(0, round((offset / span + 0.5) * GRID)))

    cells = {node_id: (on_grid(x - middle_x), on_grid(middle_y - y)) for node_id, (x, y) in places.items()}
    ends = (
        (cells[road.start], cells[road.end]) for road in roads if road.start in cells and road.end in cells
    )
    lines = sorted({min(a, b) + max(a, b) for a, b in ends} | {cell + cell for cell in cells.values()})
    return bytes(chain.from_iterable(lines[:: math.ceil(len(lines) / _MOST_LINES)]))


def lines_of(thumbnail: bytes) -> list[tuple[int, int, int, int]]:
    return list(zip(thumbnail[0::4], thumbnail[1::4], thumbnail[2::4], thumbnail[3::4], strict=False))
