"""Real mouse and key events on the map."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from frlp_desktop.editing.projection import to_plane

LEFT, PLAIN, SHIFT = (
    Qt.MouseButton.LeftButton,
    Qt.KeyboardModifier.NoModifier,
    Qt.KeyboardModifier.ShiftModifier,
)


def pixel(window, place):
    """`place` is a node's id, coordinates, or a pixel."""
    if isinstance(place, QPoint):
        return place
    if isinstance(place, str):
        return window.map.pixel_of(place)
    x, y = window.map.camera.to_pixels(to_plane(place, window.session.document.details["geographic"]))
    return QPoint(round(x), round(y))


def click(window, *places, modifiers=PLAIN, button=LEFT):
    for place in places:
        QTest.mouseClick(window.map.viewport(), button, modifiers, pixel(window, place))
        window.map.viewport().repaint()


def drag(window, start, end, modifiers=PLAIN, release=True):
    viewport, start, end = window.map.viewport(), pixel(window, start), pixel(window, end)
    QTest.mousePress(viewport, LEFT, modifiers, start)
    for step in (1, 2, 3, 4):
        QTest.mouseMove(viewport, start + (end - start) * step / 4)
        viewport.repaint()
    if release:
        QTest.mouseRelease(viewport, LEFT, modifiers, end)


def press(*sequences):
    """Keys go to whatever has the focus, as a user's do."""
    for keys in sequences:
        QTest.keySequence(QApplication.focusWidget(), keys)


def enter(text):
    QTest.keyClicks(QApplication.focusWidget(), text)
    press("Return")
