from dataclasses import replace

import pytest
from PySide6.QtGui import QColor, QImage

from frlp_desktop import Instance, Node
from frlp_desktop.editing.document import Document
from frlp_desktop.ui.editor.background import BackgroundDialog, place_background
from frlp_desktop.ui.editor.unit_dialog import UnitDialog
from tests.support import four_nodes
from tests.ui.gestures import enter, pixel, press

NAMES = ["Žďár", "<b>100%</b>", 'O\'Neil "x"', "東京", "Old Zdar"]


@pytest.mark.parametrize(("typed", "key"), [("zdar", 0), ("<b>100%", 1), ("'neil \"", 2), ("n3", 3)])
def test_a_node_is_found_as_typed_and_centred(window, typed, key):
    nodes = [Node(f"n{index}", name=name, x=index, y=index**2) for index, name in enumerate(NAMES)]
    window.session.open(Document.of(Instance(nodes)))
    press("Ctrl+F")
    enter(typed)
    assert window.session.selection.nodes == {key}
    assert (pixel(window, f"n{key}") - window.map.viewport().rect().center()).manhattanLength() < 4
    assert window.features["editor"].find_box.matches("京") == [3]


@pytest.mark.parametrize(("convert", "length"), [(True, 4000), (False, 4)])
def test_the_unit_is_converted_or_only_renamed(window, convert, length):
    window.session.open(Document.of(four_nodes(unit="km")))
    window.action("unit").trigger()
    dialog = window.findChild(UnitDialog)
    dialog.unit.setCurrentText("Metres")
    dialog.convert.setChecked(convert)
    dialog.accept()
    assert (window.session.instance().unit, window.session.instance().roads[0].length) == ("m", length)


def test_positions_off_the_globe_are_refused_along_with_the_unit(window):
    instance = replace(four_nodes(unit="km"), nodes=[*four_nodes().nodes, Node("far", x=5, y=500)])
    window.session.open(Document.of(instance))
    window.action("unit").trigger()
    dialog = window.findChild(UnitDialog)
    dialog.unit.setCurrentText("Miles")
    dialog.positions.setCurrentIndex(1)
    dialog.accept()
    assert "far is not on the globe" in window.notice.label.text()
    assert replace(window.session.instance(), scenario=None) == instance


@pytest.mark.parametrize("suffix", ["png", "bmp"])
def test_a_background_is_placed_stored_drawn_and_undone(window, tmp_path, suffix):
    image = QImage(40, 20, QImage.Format.Format_RGB32)
    image.fill(QColor("red"))
    image.save(str(tmp_path / f"map.{suffix}"))
    place_background(window, tmp_path / f"map.{suffix}")
    dialog = window.findChild(BackgroundDialog)
    for side, value in {"left": 0, "right": 8, "bottom": -2}.items():
        dialog.sides[side].setValue(value)
    dialog.opacity.setValue(100)
    dialog.accept()
    background = window.session.instance().background
    assert background.image.startswith(b"\x89PNG")
    assert background.top == pytest.approx(2, abs=0.01)
    assert window.map.viewport().grab().toImage().pixelColor(pixel(window, (7, 1))) == QColor("red")
    window.action("undo").trigger()
    assert window.session.instance().background is None


def test_a_file_that_is_no_image_is_named(window, tmp_path):
    (tmp_path / "notes.png").write_text("not a picture")
    place_background(window, tmp_path / "notes.png")
    assert "notes.png cannot be read as an image" in window.notice.label.text()


def test_a_first_background_starts_at_zero_and_stays_in_view_while_it_is_sized(window, tmp_path):
    window.session.open(Document.of(Instance(unit="km")))
    QImage(40, 20, QImage.Format.Format_Mono).save(str(tmp_path / "map.png"))
    place_background(window, tmp_path / "map.png")
    dialog = window.findChild(BackgroundDialog)
    dialog.sides["right"].setValue(3000)
    assert [box.text() for box in dialog.sides.values()] == ["0 km", "3000 km", "0 km", "1500 km"]
    assert window.map.viewport().rect().contains(pixel(window, (3000, 1500)))
    dialog.reject()


def test_a_refusal_goes_with_the_next_edit_but_other_messages_stay(window):
    window.session.select(roads=[0])
    press("F2")
    enter("far")
    assert window.notice.isVisible()
    press("F2")
    enter("7")
    assert not window.notice.isVisible()
    window.show_error("The export failed")
    press("Ctrl+Z")
    assert window.notice.isVisible()


def test_the_invitation_to_draw_waits_until_a_network_is_open(make_window):
    window = make_window(("editor",))
    middle = window.map.viewport().rect().adjusted(0, 100, 0, -100)
    loading = window.map.viewport().grab(middle).toImage()
    window.session.open(Document.of(Instance()))
    assert window.map.viewport().grab(middle).toImage() != loading
