"""The symbols of the map and its legend."""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QPolygonF

_POLYGONS = {
    "diamond": ((0, -1.2), (1.2, 0), (0, 1.2), (-1.2, 0)),
    "triangle": ((0, -1.2), (1.15, 0.85), (-1.15, 0.85)),
    "bolt": ((0.16, -0.68), (-0.42, 0.12), (-0.04, 0.12), (-0.16, 0.68), (0.42, -0.12), (0.04, -0.12)),
}


@dataclass(frozen=True)
class Mark:
    """Shapes: circle, square, diamond, triangle, cross. Sizes are pixels before the map's scale."""

    shape: str
    size: float
    fill: str | None = None
    outline: str | None = None
    outline_width: float = 1.2
    bolt: bool = False  # a station's sign, in the outline's colour

    def paint(self, painter: QPainter, x: float, y: float, scale: float) -> None:
        radius = self.size * scale / 2
        painter.setPen(pen(self.outline, self.outline_width * scale) if self.outline else Qt.PenStyle.NoPen)
        painter.setBrush(QColor(self.fill) if self.fill else Qt.BrushStyle.NoBrush)
        box = QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
        if self.shape == "circle":
            painter.drawEllipse(box)
        elif self.shape == "square":
            painter.drawRoundedRect(box, radius / 3, radius / 3)
        elif self.shape == "cross":
            painter.drawLine(box.topLeft(), box.bottomRight())
            painter.drawLine(box.topRight(), box.bottomLeft())
        else:
            painter.drawPolygon(_polygon(self.shape, x, y, radius))
        if self.bolt:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(self.outline or "white"))
            painter.drawPolygon(_polygon("bolt", x, y, radius))


@dataclass(frozen=True)
class Stroke:
    color: str
    width: float = 1.5
    dashed: bool = False
    arrow: bool = False

    def paint(self, painter: QPainter, x: float, y: float, scale: float) -> None:
        """A sample, for the legend."""
        painter.setPen(pen(self.color, self.width * scale, self.dashed))
        painter.drawLine(QPointF(x - 7 * scale, y), QPointF(x + 7 * scale, y))
        if self.arrow:
            for side in (-3, 3):
                painter.drawLine(QPointF(x + 2 * scale, y), QPointF(x - 2 * scale, y + side * scale))


def pen(color: str | QColor, width: float, dashed: bool = False) -> QPen:
    result = QPen(QColor(color), width, c=Qt.PenCapStyle.RoundCap, j=Qt.PenJoinStyle.RoundJoin)
    if dashed:
        result.setDashPattern([2, 2.5])
    return result


def _polygon(shape: str, x: float, y: float, radius: float) -> QPolygonF:
    return QPolygonF([QPointF(x + across * radius, y + down * radius) for across, down in _POLYGONS[shape]])


@lru_cache(maxsize=256)
def stamp(mark: Mark, scale: float) -> QPixmap:
    """The mark in device pixels, to be copied rather than drawn a thousand times."""
    side = 2 * ceil((mark.size * 0.6 + mark.outline_width) * scale)
    pixmap = QPixmap(side, side)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        mark.paint(painter, side / 2, side / 2, scale)
    return pixmap
