import subprocess
import sys
import threading
from itertools import combinations

import pytest
from PySide6.QtCore import QPoint, QPointF, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QWheelEvent
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QLabel

from frlp_desktop import InputError, Instance, Node, load
from frlp_desktop.editing.document import Document
from frlp_desktop.sources import DEFAULT_EXAMPLE
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.theme import DARK, LIGHT, appearance
from tests.support import four_nodes


@pytest.fixture
def window(make_window):
    return make_window(())


def test_all_features_together_fit_a_small_projector(make_window):
    needed = make_window().minimumSizeHint()
    assert needed.boundedTo(QSize(1366, 700)) == needed


def test_panels_are_built_on_first_show_and_docks_are_remembered(make_window):
    window, built = make_window(()), []
    window.add_tab("extra", "Extra", lambda: built.append(1) or QLabel("here"))
    assert not built
    assert window.show_panel("extra") is window.show_panel("extra")
    assert built == [1]
    window.addDockWidget(Qt.DockWidgetArea.LeftDockWidgetArea, window.docks["scenario"])
    window.action("theme_dark").trigger()
    window.close()
    appearance().set_mode("light")
    again = make_window(())
    assert again.dockWidgetArea(again.docks["scenario"]) == Qt.DockWidgetArea.LeftDockWidgetArea
    assert again.map.grab().toImage().pixelColor(5, 5) == QColor(DARK.map)
    again.action("reset_layout").trigger()
    assert again.dockWidgetArea(again.docks["scenario"]) == Qt.DockWidgetArea.RightDockWidgetArea


def test_hooks_can_keep_the_document_and_the_window(window):
    before = window.session.document
    window.session.replace_hooks.append(lambda: False)
    window.close_hooks.append(lambda: False)
    assert not window.session.open(Document.of(four_nodes()))
    assert not window.close()
    assert window.session.document is before


def test_the_wheel_zooms_about_the_pointer(window):
    window.session.open(Document.of(four_nodes()))
    view, before = window.map, window.map.camera.zoom
    at, buttons = QPointF(view.pixel_of("3")), (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier)
    turn = QWheelEvent(at, at, QPoint(), QPoint(0, 240), *buttons, Qt.ScrollPhase.NoScrollPhase, False)
    QApplication.sendEvent(view.viewport(), turn)
    assert view.camera.zoom > 1.4 * before
    assert (view.pixel_of("3") - at.toPoint()).manhattanLength() <= 2
    window.action("fit").trigger()
    assert view.camera.zoom == pytest.approx(before)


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
    text = (tmp_path / "map.svg").read_text()
    assert all(part in text for part in ("&lt;b&gt;R&amp;D", "New station", LIGHT.station))
    assert "<image" not in text


def test_a_task_reports_on_the_ui_thread_and_errors_become_messages(window, qtbot):
    def work(task):
        task.report(0.5)
        task.publish("half")
        raise InputError("row 3 is wrong")

    task, heard = Task(window, work), []
    for signal in (task.progressed, task.partial, task.succeeded, task.failed):
        signal.connect(lambda value: heard.append((value, threading.current_thread())))
    with qtbot.waitSignal(task.finished):
        task.start()
    assert heard == [(value, threading.main_thread()) for value in (0.5, "half", "Row 3 is wrong")]


def test_a_cancelled_task_says_so(window, qtbot):
    task = Task(window, lambda task: (task.stop.wait(), task.check())).start()
    with qtbot.waitSignal(task.cancelled):
        task.cancel()


def test_the_self_test_solves_an_example_and_exits_cleanly():
    command = [sys.executable, "-m", "frlp_desktop", "self-test"]
    done = subprocess.run(command, capture_output=True, text=True, timeout=600)
    assert (done.returncode, "Traceback" in done.stderr) == (0, False), done.stderr
    assert "proven best" in done.stdout
