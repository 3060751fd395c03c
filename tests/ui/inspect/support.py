from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QInputMethodEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QWidget

from frlp_desktop import Demand, Instance, Node, Road, Scenario
from tests.ui.gestures import LEFT, PLAIN, press

ODD_NAMES = ['"Old" Town', "<b>Bold</b> & Co", "100% Plzeň", "東京", "=SUM(A1)"]


def corridor():
    """Five places in a row, 40 km apart. With a range of 100 km, b and d serve every trip."""
    nodes = [
        Node(node_id, name=name, x=40.0 * place, y=10.0 * (place % 2), weight=10.0 * (place + 1))
        for place, (node_id, name) in enumerate(zip("abcde", ODD_NAMES, strict=True))
    ]
    roads = [Road(start, end, 40) for start, end in ("ab", "bc", "cd", "de")]
    trips = [Demand("a", "e", 50), Demand("a", "b", 30), Demand("d", "e", 20)]
    return Instance(nodes, roads, trips, unit="km", scenario=Scenario(range=100, stations=2))


def control(window, name):
    return window.findChild(QWidget, name)


def push(window, name):
    QApplication.processEvents()
    button = control(window, name)
    assert button.isVisible() and button.isEnabled()
    QTest.mouseClick(button, LEFT)


def write(text):
    """As an input method does, since test keys are only Latin."""
    event = QInputMethodEvent()
    event.setCommitString(text)
    QApplication.sendEvent(QApplication.focusWidget(), event)


def fill(field, text, then="Return"):
    QTest.mouseClick(field, LEFT)
    field.setFocus()
    press("Ctrl+A", "Del")
    write(text)
    if then:
        QTest.keySequence(field, then)


def table(window, name):
    panel = window.show_panel(name)
    QApplication.processEvents()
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
