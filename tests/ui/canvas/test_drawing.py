from itertools import combinations

import pytest
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter
from PySide6.QtSvg import QSvgGenerator

from frlp_desktop import Instance, Node, load
from frlp_desktop.sources import DEFAULT_EXAMPLE
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.toolkit.theme import LIGHT


@pytest.mark.parametrize("scale", [1, 1.6])
def test_names_never_overlap_and_stations_are_named(scale):
    instance = load(f"example:{DEFAULT_EXAMPLE}")
    least = min(instance.nodes, key=lambda node: node.weight)
    drawing = MapDrawing.of(instance, [least.id])
    drawing.image(900, 500, scale=scale)
    names, boxes = zip(*drawing.names.placed, strict=True)
    assert names[0] == least.label
    assert len(names) > 15
    rectangles = [QRectF(QPointF(*box[:2]), QPointF(*box[2:])) for box in boxes]
    assert not any(a.intersects(b) for a, b in combinations(rectangles, 2))


def test_longitude_and_latitude_keep_their_proportions():
    corners = [Node("a", x=10, y=60), Node("b", x=10.2, y=60), Node("c", x=10, y=60.1)]
    a, b, c = MapDrawing.of(Instance(corners, geographic=True)).geometry.points
    assert b[0] - a[0] == pytest.approx(c[1] - a[1], rel=0.01)


def test_a_map_is_drawn_as_vectors_without_a_window(tmp_path):
    drawing = MapDrawing.of(Instance([Node("a", name="<b>R&D"), Node("b")]), ["a"])
    svg = QSvgGenerator()
    svg.setFileName(str(tmp_path / "map.svg"))
    with QPainter(svg) as painter:
        drawing.paint(painter, 600, 400)
    text = (tmp_path / "map.svg").read_text("utf-8")
    assert all(part in text for part in ("&lt;b&gt;R&amp;D", "New station", LIGHT.station))
    assert "<image" not in text


def test_marked_sites_keep_their_names_when_hemmed_in():
    huddle = [Node(f"Town {each}", x=2.4 * (each % 3), y=2.4 * (each // 3)) for each in range(9)]
    corners = [Node("a", x=-40, y=-20), Node("b", x=40, y=20)]
    drawing = MapDrawing.of(Instance(huddle + corners), [node.id for node in huddle])
    drawing.image(900, 500)
    assert {name for name, _ in drawing.names.placed} >= {node.id for node in huddle}
