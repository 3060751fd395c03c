"""The strip along the bottom of the map: the legend, and a scale where distances are true."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF

from frlp_desktop.editing.projection import from_plane
from frlp_desktop.editing.suggest import round_number
from frlp_desktop.model.network.geometry import METRES_IN, straight_distance
from frlp_desktop.ui.canvas.layers.basic import LegendEntry
from frlp_desktop.ui.canvas.painting.brush import map_font
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import pen
from frlp_desktop.ui.toolkit.theme import faded

_ROW, _SYMBOL, _GAP, _EDGE = 20, 23, 14, 10


class Legend:
    def __init__(self, entries: Sequence[LegendEntry], width: float, scale: float) -> None:
        self._font, self._scale = map_font(11 * scale), scale
        self._items: list[tuple[LegendEntry, float, int]] = []
        metrics, left, row = QFontMetricsF(self._font), _EDGE * scale, 0
        for entry in entries:
            needed = _SYMBOL * scale + metrics.horizontalAdvance(entry[1])
            if left + needed > width - _EDGE and self._items:
                left, row = _EDGE * scale, row + 1
            self._items.append((entry, left, row))
            left += needed + _GAP * scale
        self.height = ((row + 1) * _ROW + 6) * scale

    def paint(self, frame: Frame) -> None:
        painter, scale, camera = frame.painter, self._scale, frame.camera
        top = camera.height - self.height
        painter.fillRect(QRectF(0, top, camera.width, self.height), faded(frame.colors.map, 0.92))
        painter.setFont(self._font)
        for (symbol, text), left, row in self._items:
            middle = top + (3 + (row + 0.5) * _ROW) * scale
            symbol.paint(painter, left + 9 * scale, middle, scale)
            painter.setPen(QColor(frame.colors.text))
            box = QRectF(left + _SYMBOL * scale, middle - _ROW * scale / 2, camera.width, _ROW * scale)
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)


def paint_credits(frame: Frame, text: str) -> None:
    """In the right corner, and on several lines if need be: a licence wants all of it shown."""
    painter, scale, font = frame.painter, frame.scale, frame.font(9.5)
    flags = Qt.AlignmentFlag.AlignRight | Qt.TextFlag.TextWordWrap
    room = QRectF(0, 0, max(frame.camera.width - 150 * scale, 80), 0)
    box = QFontMetricsF(font).boundingRect(room, flags, text).adjusted(-2, 0, 0, 0)
    box.moveBottomRight(QPointF(frame.camera.width - 5 * scale, frame.bottom - scale))
    backing = box.adjusted(-3 * scale, -scale, 5 * scale, scale)
    painter.fillRect(backing, faded(frame.colors.map, 0.75))
    painter.setFont(font)
    painter.setPen(QColor(frame.colors.muted))
    painter.drawText(box, flags, text)
    frame.take(backing)


def paint_scale_bar(frame: Frame) -> None:
    """For longitude and latitude, or over a picture: other positions may be schematic."""
    geographic, details = frame.geometry.geographic, frame.geometry.document.details
    if not geographic and details["background"] is None:
        return
    camera, painter, scale = frame.camera, frame.painter, frame.scale
    unit = "km" if geographic and details["unit"] not in METRES_IN else details["unit"]
    a, b = from_plane(np.array([(camera.x, camera.y), (camera.x + 1 / camera.zoom, camera.y)]), geographic)
    per_pixel = straight_distance(tuple(a), tuple(b), geographic, unit)
    if per_pixel <= 0:
        return
    length = round_number(110 * scale * per_pixel)
    left, y = (_EDGE + 2) * scale, frame.bottom - 5 * scale
    right = left + length / per_pixel
    backing = QRectF(0, y - 16 * scale, right + 6 * scale, 21 * scale)
    painter.fillRect(backing, faded(frame.colors.map, 0.75))
    painter.setPen(pen(frame.colors.muted, scale))
    tick = y - 4 * scale
    painter.drawPolyline([QPointF(left, tick), QPointF(left, y), QPointF(right, y), QPointF(right, tick)])
    painter.setFont(frame.font(10))
    painter.drawText(QPointF(left + 5 * scale, tick), f"{length:,.10g} {unit}")
    frame.take(backing)
