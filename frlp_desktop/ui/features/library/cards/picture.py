"""Draws a stored outline in the theme's colours."""

from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRect, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap

from frlp_desktop.library.stored.thumbnail import GRID, lines_of
from frlp_desktop.ui.toolkit.theme import Colors, faded, icon


@lru_cache(maxsize=200)
def thumbnail_picture(thumbnail: bytes, side: int, pixel_ratio: float, colors: Colors) -> QPixmap:
    pixmap = QPixmap(round(side * pixel_ratio), round(side * pixel_ratio))
    pixmap.setDevicePixelRatio(pixel_ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    lines, scale = lines_of(thumbnail), (side - 9) / GRID
    nodes = [QPointF(x, y) for x, y, *end in lines if [x, y] == end]
    dot, stroke = (4, 0.9) if len(nodes) < 15 else (1.6, 0.6) if len(nodes) < 120 else (0.7, 0.45)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setPen(QColor(colors.border))
        painter.setBrush(QColor(colors.map))
        painter.drawRoundedRect(QRect(0, 0, side, side).toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 4, 4)
        if not lines:  # empty, or not yet laid out
            icon("road", "border").paint(painter, side // 4, side // 4, side // 2, side // 2)
        painter.translate(4.5, 4.5)
        painter.scale(scale, scale)
        painter.setPen(QPen(faded(colors.node, 0.8), stroke / scale))
        painter.drawLines([QLineF(*line) for line in lines])
        painter.setPen(QPen(QColor(colors.accent), dot / scale, c=Qt.PenCapStyle.RoundCap))
        painter.drawPoints(nodes)
    return pixmap
