"""The network that an import will give, on the map, and what is cut off from it."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QObject
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QShowEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from frlp_desktop.formats.importing.network.parts import CutOff
from frlp_desktop.model.instance import Instance
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Stroke
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.theme import Colors, appearance
from frlp_desktop.ui.toolkit.widgets import named


class _CutOffLayer(Layer):
    z = 45

    def __init__(self, rows: Sequence[int]) -> None:
        self._slots = np.array(rows, int)

    def paint(self, frame: Frame) -> None:
        frame.lines(frame.segments(self._slots), self._stroke(frame.colors))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return [(self._stroke(colors), "Cut off")]

    def _stroke(self, colors: Colors) -> Stroke:
        return Stroke(colors.warning, 3.5)


def _drawing_of(instance: Instance) -> MapDrawing:
    drawing = MapDrawing.of(instance)
    if rows := CutOff(instance).roads:
        drawing.layers.append(_CutOffLayer(rows))
    return drawing


class MapPreview(QWidget):
    def __init__(self, task_owner: QObject) -> None:
        super().__init__()
        named(self, "import_map", "Map of the network")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self._job = Job(task_owner, lambda message: self._take(None))
        self._waiting: Instance | None = None
        self.drawing: MapDrawing | None = None
        self._image = QImage()

    def show_network(self, instance: Instance | None) -> None:
        """It is drawn only once it is looked at, since a network without positions needs a layout."""
        self._waiting = None if self.isVisible() else instance
        if instance is not None and self.isVisible():
            self._job.start(lambda _: _drawing_of(instance), self._take)
        else:
            self.stop()
            self._take(None)

    def stop(self) -> None:
        self._job.cancel()

    def _take(self, drawing: MapDrawing | None) -> None:
        self.drawing, self._image = drawing, QImage()
        self.update()

    def showEvent(self, event: QShowEvent) -> None:
        if self._waiting is not None:
            self.show_network(self._waiting)

    def paintEvent(self, event: QPaintEvent) -> None:
        look, ratio = appearance(), self.devicePixelRatioF()
        if self.drawing is not None and self._image.size() != self.size() * ratio:
            self._image = self.drawing.image(self.width(), self.height(), look.colors, look.scale, ratio)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), look.colors.map)
            painter.drawImage(self.rect(), self._image)
