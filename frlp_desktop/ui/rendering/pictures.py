"""The map and the plots as PNG and SVG files."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QBuffer, QRectF, QSize
from PySide6.QtGui import QColor, QImage, QImageWriter, QPainter, QPen
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication, QGraphicsView

from frlp_desktop.formats.files import check_picture_target, write_bytes
from frlp_desktop.model.stopping import Stop
from frlp_desktop.sizing.fullness import full_stations
from frlp_desktop.ui.canvas.drawing import MapDrawing
from frlp_desktop.ui.canvas.plane.camera import Camera
from frlp_desktop.ui.toolkit.plots import Plot
from frlp_desktop.ui.toolkit.theme import appearance

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation

_PNG_SHARPNESS = 3  # pixels of the file to one of the screen
_MAP_SIZE = QSize(1100, 720)
_PLOT_SIZE = QSize(720, 420)


class _SharpPainter(QPainter):
    """pyqtgraph's pens are as wide as so many pixels of the device, which would make hairlines of them."""

    def setPen(self, pen: Any) -> None:
        if isinstance(pen, QPen) and pen.isCosmetic():
            pen = QPen(pen)
            pen.setWidthF((pen.widthF() or 1) * _PNG_SHARPNESS)
        super().setPen(pen)


def start_qt() -> None:
    """Fonts need an application, which a command does not have."""
    if QApplication.instance() is None:  # PySide keeps it alive
        QApplication(["frlp", "-platform", "offscreen"] if sys.platform == "linux" else ["frlp"])


def write_picture(target: Path, size: QSize, title: str, paint: Callable[[QPainter], None]) -> None:
    check_picture_target(target)
    content = QBuffer()
    content.open(QBuffer.OpenModeFlag.WriteOnly)
    if target.suffix.lower() == ".svg":
        svg = QSvgGenerator()
        svg.setOutputDevice(content)
        svg.setSize(size)
        svg.setViewBox(QRectF(0, 0, size.width(), size.height()))
        svg.setResolution(round(QApplication.primaryScreen().logicalDotsPerInch()))
        svg.setTitle(title)
        with QPainter(svg) as painter:
            paint(painter)
    else:
        image = QImage(size * _PNG_SHARPNESS, QImage.Format.Format_RGB32)
        image.setDevicePixelRatio(_PNG_SHARPNESS)
        image.fill(QColor("white"))
        with _SharpPainter(image) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            paint(painter)
        QImageWriter(content, b"png").write(image)
    write_bytes(target, bytes(content.data().data()))


def plan_drawing(evaluation: "Evaluation", stop: Stop = None) -> MapDrawing:
    """The stations, with the traffic that they serve and that they leave unserved."""
    instance, served = evaluation.instance, evaluation.road_traffic(stop)
    drawing = MapDrawing.of(instance, evaluation.stations, served)
    drawing.stations.full = full_stations(evaluation)
    drawing.unserved.set(list(range(len(instance.roads))), evaluation.unserved_traffic(stop), served)
    return drawing


def write_map(drawing: MapDrawing, target: Path, camera: Camera | None = None) -> None:
    """The whole network, or what `camera` sees, in light colours whatever the theme."""
    size = QSize(round(camera.width), round(camera.height)) if camera else _MAP_SIZE
    write_picture(
        target,
        size,
        "Map",
        lambda painter: drawing.paint(painter, size.width(), size.height(), camera=camera),
    )


def write_plot(plot: Plot, target: Path) -> None:
    """In light colours and at a size fit for a page, however little room the plot has in the window."""
    page = QRectF(0, 0, _PLOT_SIZE.width(), _PLOT_SIZE.height())

    def paint(painter: QPainter) -> None:
        QGraphicsView.render(plot, painter, page)

    with appearance().in_light(), _at_page_size(plot):
        plot.grab()  # axes and legends settle their sizes while being painted
        plot.plotItem.layout.activate()
        plot.scene().prepareForPaint()
        write_picture(target, _PLOT_SIZE, plot.accessibleName(), paint)


@contextmanager
def _at_page_size(plot: Plot) -> Iterator[None]:
    size, least, most = plot.size(), plot.minimumSize(), plot.maximumSize()
    plot.setFixedSize(_PLOT_SIZE)
    try:
        yield
    finally:
        plot.setMinimumSize(least)
        plot.setMaximumSize(most)
        plot.resize(size)
