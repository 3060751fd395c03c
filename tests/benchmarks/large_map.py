"""Frames a second on 200,000 shaped roads over the base map. An argument gives another number of roads."""

import sys
import time

import numpy as np
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest

from frlp_desktop import Instance, Node, Road, Site
from frlp_desktop.editing.courses import as_shape
from frlp_desktop.editing.document import Document
from tests.benchmarks.large_editor import zoom
from tests.benchmarks.measuring import timed
from tests.benchmarks.windows import scratch_window, settle
from tests.ui.gestures import LEFT, PLAIN

BENDS = 8
FRAMES = 60
STEP = QPoint(12, 5)


def winding_roads(count):
    """A crooked grid over Germany, with a motorway on every 32nd line and a site at every 50th node."""
    side, random = round((count / 2) ** 0.5) + 1, np.random.default_rng(1)
    cells = np.indices((side, side)).reshape(2, -1).T
    step = np.array([9, 7]) / side
    places = (6, 47.5) + (cells + random.uniform(-0.3, 0.3, cells.shape)) * step
    nodes = [
        Node(str(row), x=x, y=y, site=Site.FORBIDDEN if random.random() > 0.02 else Site.CANDIDATE)
        for row, (x, y) in enumerate(places.tolist())
    ]
    roads, along = [], np.linspace(0, 1, BENDS + 2)[1:-1, None]
    for start, (column, row) in enumerate(cells.tolist()):
        for end, line, inside in (
            (start + 1, column, row + 1 < side),
            (start + side, row, column + 1 < side),
        ):
            if inside:
                swing = np.sin(along * np.pi * random.integers(1, 4)) * random.normal(0, 0.1, 2) * step
                bends = places[start] + along * (places[end] - places[start]) + swing
                kind = "motorway" if line % 32 == 0 else "primary" if line % 8 == 0 else "secondary"
                roads.append(Road(str(start), str(end), 2, kind=kind, shape=as_shape(bends)))
    return Instance(nodes, roads, unit="km", geographic=True)


def pan(view):
    """Frames a second, the slowest frame and the processor's time for one, both in milliseconds."""
    viewport, seconds, started = view.viewport(), [], time.process_time()
    QTest.mousePress(viewport, LEFT, PLAIN, QPoint(20, 20))
    for frame in range(1, FRAMES + 1):
        move = timed(QTest.mouseMove, viewport, QPoint(20, 20) + STEP * frame)[1]
        seconds.append(move + timed(viewport.repaint)[1])
    QTest.mouseRelease(viewport, LEFT, PLAIN, QPoint(20, 20) + STEP * FRAMES)
    return FRAMES / sum(seconds), 1000 * max(seconds), 1000 * (time.process_time() - started) / FRAMES


def measure(view, factor):
    view.fit()
    view.zoom_by(factor)
    view.pan_by(-np.array((STEP * (FRAMES // 2)).toTuple()))
    whole = 1000 * timed(view.viewport().repaint)[1]
    figures = *pan(view), zoom(view), whole
    view.drawing.backdrop.hurried = False
    return figures


def main():
    instance = winding_roads(int(sys.argv[1]) if len(sys.argv) > 1 else 200_000)
    with scratch_window() as window:
        _, seconds = timed(lambda: (window.session.open(Document.of(instance)), window.repaint()))
        print(f"{instance!r} is on the map in {seconds:.2f} s")
        settle()
        print("zoom   pan, fps   slowest, ms   CPU a frame, ms   zoom, fps   new view, ms")
        for factor in (1, 2, 4, 8, 30, 100):
            print(
                "{:4}x{:10.0f}{:14.0f}{:18.1f}{:12.0f}{:15.0f}".format(factor, *measure(window.map, factor))
            )


if __name__ == "__main__":
    main()
