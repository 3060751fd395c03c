"""The network that an import will give, on the map."""

from PySide6.QtCore import QObject
from PySide6.QtGui import QImage, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from frlp_desktop.model.instance import Instance
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import named


class MapPreview(QWidget):
    def __init__(self, task_owner: QObject) -> None:
        super().__init__()
        named(self, "import_map", "Map of the network")
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self._job = Job(task_owner, lambda message: self._take(None))
        self.drawing: MapDrawing | None = None
        self._image = QImage()

    def show_network(self, instance: Instance) -> None:
        self._job.start(lambda _: MapDrawing.of(instance), self._take)

    def stop(self) -> None:
        self._job.cancel()

    def _take(self, drawing: MapDrawing | None) -> None:
        self.drawing, self._image = drawing, QImage()
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        look, ratio = appearance(), self.devicePixelRatioF()
        if self.drawing is not None and self._image.size() != self.size() * ratio:
            self._image = self.drawing.image(self.width(), self.height(), look.colors, look.scale, ratio)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), look.colors.map)
            painter.drawImage(self.rect(), self._image)
