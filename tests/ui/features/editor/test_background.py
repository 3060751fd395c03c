import pytest
from PySide6.QtGui import QColor, QImage

from frlp_desktop import Instance
from frlp_desktop.editing.document import Document
from frlp_desktop.ui.features.editor.background import BackgroundDialog, place_background
from tests.ui.gestures import pixel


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
