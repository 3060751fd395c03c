"""What a user does, as real mouse and key events."""

from PySide6.QtCore import QPoint, Qt, QTimer
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from frlp_desktop.editing.projection import to_plane

LEFT, PLAIN, SHIFT = (
    Qt.MouseButton.LeftButton,
    Qt.KeyboardModifier.NoModifier,
    Qt.KeyboardModifier.ShiftModifier,
)
PATIENCE = 120_000  # milliseconds after which a wait counts as a hang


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


def control(window, name):
    return window.findChild(QWidget, name)


def push(window, name):
    QApplication.processEvents()
    button = control(window, name)
    assert button.isVisible() and button.isEnabled()
    QTest.mouseClick(button, LEFT)


def _write(text):
    """As an input method does, since test keys are only Latin."""
    event = QInputMethodEvent()
    event.setCommitString(text)
    QApplication.sendEvent(QApplication.focusWidget(), event)


def fill(field, text, then="Return"):
    QTest.mouseClick(field, LEFT)
    field.setFocus()
    press("Ctrl+A", "Del")
    _write(text)
    if then:
        QTest.keySequence(field, then)


def finish_layout(window):
    """Each level of a layout takes a turn of the event loop, however long those take."""
    seen = []
    while len(seen) < 4 or seen[-4:] != [seen[-1]] * 4:
        assert len(seen) < 200, "the layout never comes to rest"
        QApplication.processEvents()
        seen.append([each.geometry() for each in window.findChildren(QWidget)])


def panel_of(window, name):
    panel = window.show_panel(name)
    finish_layout(window)
    return panel


def click_cell(view, row, column, modifiers=PLAIN):
    index = view.model().index(row, column)
    view.scrollTo(index)
    view.setFocus()
    QTest.mouseClick(view.viewport(), LEFT, modifiers, view.visualRect(index).center())


def click_title(view, column):
    header = view.horizontalHeader()
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, QPoint(header.sectionViewportPosition(column) + 15, 8))


def column(view, at):
    model = view.model()
    return [model.index(row, at).data(Qt.ItemDataRole.DisplayRole) for row in range(model.rowCount())]


def paste(text):
    QApplication.clipboard().setText(text)
    press("Ctrl+V")


def when_shown(window, act, is_ready=lambda dialog: True):
    """Calls `act` with the next dialog or other window to show, even if that one blocks its caller."""

    def look():
        shown = [each for each in window.findChildren(QWidget) if each.isWindow() and each.isVisible()]
        if shown and is_ready(shown[0]):
            act(shown[0])
        else:
            QTimer.singleShot(5, window, look)

    QTimer.singleShot(0, window, look)


def answer_with(window, text):
    """Presses that button in the next message box. Returns a list that gets the box's text."""
    said = []

    def answer(box):
        said.append(box.text())
        next(each for each in box.buttons() if text in each.text().replace("&", "")).click()

    when_shown(window, answer)
    return said
