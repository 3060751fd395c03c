import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtWidgets import QApplication


def test_the_wheel_zooms_about_the_pointer(window):
    view, before = window.map, window.map.camera.zoom
    at, buttons = QPointF(view.pixel_of("3")), (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    turn = QWheelEvent(at, at, QPoint(), QPoint(0, 240), *buttons, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(view.viewport(), turn)
    assert view.camera.zoom > 1.4 * before
    assert (view.pixel_of("3") - at.toPoint()).manhattanLength() <= 2
    window.action("fit").trigger()
    assert view.camera.zoom == pytest.approx(before)
