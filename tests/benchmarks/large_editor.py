"""Frames a second on a map of 15,000 nodes, 30,000 roads and 200,000 trips, with real mouse events."""

import time

import numpy as np
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from frlp_desktop.editing.document import Document
from tests.benchmarks.measuring import timed
from tests.benchmarks.synthetic import LARGE, grid
from tests.benchmarks.windows import scratch_window, settle
from tests.ui.gestures import LEFT, PLAIN

FRAMES = 40


def frames_a_second(view, move):
    started = time.perf_counter()
    for frame in range(FRAMES):
        move(frame)
        view.viewport().repaint()
    return FRAMES / (time.perf_counter() - started)


def drag(view, start):
    """Also returns the seconds that letting go takes."""
    viewport = view.viewport()
    QTest.mousePress(viewport, LEFT, PLAIN, start)
    rate = frames_a_second(
        view, lambda frame: QTest.mouseMove(viewport, start + QPoint(10 + frame, frame // 2))
    )
    return rate, timed(QTest.mouseRelease, viewport, LEFT, PLAIN, start + QPoint(50, 20))[1]


def zoom(view):
    def turn(frame):
        at, notch = QPointF(view.viewport().rect().center()), QPoint(0, 30 if frame // 5 % 2 else -30)
        event = QWheelEvent(
            at, at, QPoint(), notch, Qt.MouseButton.NoButton, PLAIN, Qt.ScrollPhase.NoScrollPhase, False
        )
        QApplication.sendEvent(view.viewport(), event)

    return frames_a_second(view, turn)


def measure(window, factor):
    view, session, geometry = window.map, window.session, window.map.drawing.geometry
    session.select()
    view.set_tool(None)
    view.fit()
    view.zoom_by(factor)
    pan, _ = drag(view, view.viewport().rect().center())
    zooming = zoom(view)
    nearest = np.argsort(np.hypot(*(geometry.points - (view.camera.x, view.camera.y)).T))[:100]
    session.select(nodes=geometry.node_keys[nearest].tolist())
    window.action("select_tool").trigger()
    dragging, drop = drag(view, view.pixel_of(geometry.node_at(nearest[0]).id))
    assert session.undo_stack.undoText() == "Move 100 nodes"
    return pan, zooming, dragging, 1000 * drop, 1000 * timed(session.undo_stack.undo)[1]


def main():
    instance = grid(LARGE)
    with scratch_window() as window:
        _, seconds = timed(lambda: (window.session.open(Document.of(instance)), window.repaint()))
        print(f"{instance!r} is on the map in {seconds:.2f} s")
        settle()
        print("zoom   pan, fps   zoom, fps   drag 100 nodes, fps   drop, ms   undo, ms")
        for factor in (1, 2, 3, 5, 8, 12, 30):
            print("{:4}x{:10.0f}{:12.0f}{:22.0f}{:11.0f}{:11.0f}".format(factor, *measure(window, factor)))


if __name__ == "__main__":
    main()
