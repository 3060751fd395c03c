from dataclasses import replace

from PySide6.QtCore import QPoint, QRect, QSize

from frlp_desktop import Road
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.roads import change_roads
from frlp_desktop.ui.canvas.describe import describe
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.toolkit.theme import LIGHT, appearance
from tests.support import four_nodes
from tests.ui.gestures import pixel


def test_a_drawn_length_is_told_from_a_typed_one(window):
    session = window.session

    def words():
        legend = [text for _, text in window.map.drawing.legend_entries(LIGHT)]
        return describe(session, Selection.of(roads=[0])).splitlines()[1], legend[0]

    assert words() == ("4", "Road")
    session.do(change_roads(session.document, {0: {"length": None}}))
    assert words() == ("4, as drawn", "Road, ≈ length as drawn")


def test_the_arrow_of_a_selected_road_stands_out_in_the_dark(window):
    appearance().set_mode("dark")
    window.session.open(Document.of(replace(four_nodes(), roads=[Road("1", "2", 4, oneway=True)])))
    window.session.select(roads=[0])
    around_tip = QRect(pixel(window, (4 * 0.62, 0)) - QPoint(10, 0), QSize(20, 1))
    strip = window.map.viewport().grab(around_tip).toImage()
    lightness = [strip.pixelColor(x, 0).lightness() for x in range(strip.width())]
    assert min(lightness) < 60 and max(lightness) > 200
