"""Names beside nodes: the most important first, and never one over another."""

from collections.abc import Iterator
from functools import lru_cache
from math import ceil, inf

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPixmap

from frlp_desktop.ui.canvas.frame import Frame, map_font
from frlp_desktop.ui.canvas.layers import Layer, node_sizes
from frlp_desktop.ui.canvas.marks import pen
from frlp_desktop.ui.theme import faded

Box = tuple[float, float, float, float]
_TRIED = 160
_LEADING = 15  # these may cover a node
_LONGEST = 26
_COVERED_NODE = 12  # is as bad as this many covered points of heavy lines
_DENSE = 12  # pixels between nodes
_HALO = 2
_CELL = 2  # pixels on a side of the grid that records what is covered
# Where a name may go, as steps from the node: right, left, above, below, then the corners.
_SIDES = ((1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1))


class NameLayer(Layer):
    z = 80

    def __init__(self) -> None:
        self.placed: list[tuple[str, Box]] = []  # in the latest painting

    def paint(self, frame: Frame) -> None:
        self.placed = []
        slots = self._candidates(frame)
        radii = (node_sizes(frame, slots) / 2 + 0.6) * frame.scale
        spots = [
            (slot, x, y, frame.featured.get(slot, radius))
            for slot, (x, y), radius in zip(
                slots.tolist(), frame.points[slots].tolist(), radii.tolist(), strict=True
            )
        ]
        room = _Room(frame.camera.width, frame.camera.height)
        for covered in frame.taken:
            room.take(covered)
        for slot, x, y, radius in spots:
            if slot in frame.featured:
                room.take((x - radius, y - radius, x + radius, y + radius))
        crowd = _Room(frame.camera.width, frame.camera.height)
        if frame.spacing > _DENSE:  # where they are denser, there is no avoiding them
            crowd.take_points(frame.points[frame.visible_nodes])
        ink = _Room(frame.camera.width, frame.camera.height)
        ink.take_points(frame.inked)
        for rank, (slot, x, y, radius) in enumerate(spots):
            bold = slot in frame.featured
            text = " ".join(frame.geometry.node_at(slot).label.split())
            text = text if len(text) <= _LONGEST else text[: _LONGEST - 1] + "…"
            pixels = round((13 if frame.spacing >= 100 else 11) * frame.scale)
            width, height, _ = _measure(text, pixels, bold)
            box, least = None, inf if bold or rank < _LEADING else _COVERED_NODE
            for each in room.free_boxes(x, y, radius + 2, width, height):
                cost = _COVERED_NODE * crowd.count(each) + min(ink.count(each), _COVERED_NODE - 1)
                if cost < least:
                    box, least = each, cost
                if cost == 0:
                    break
            if box is None:
                continue
            room.take((box[0] - 9, box[1] - 4, box[2] + 9, box[3] + 4))
            room.take((x - radius, y - radius, x + radius, y + radius))
            self.placed.append((text, box))
            strong = bold or frame.spacing >= 100 or (rank < _LEADING and frame.geometry.weights[slot] > 0)
            self._draw(frame, text, box, pixels, bold, frame.colors.text if strong else frame.colors.muted)

    @staticmethod
    def _candidates(frame: Frame) -> np.ndarray:
        geometry, slots = frame.geometry, frame.visible_nodes
        if frame.spacing < 45:  # bare ids of junctions would only clutter
            slots = slots[geometry.has_name[slots] | (geometry.weights[slots] > 0)]
        rank = geometry.weights[slots] + geometry.has_name[slots] * 1e-9
        count = _TRIED if frame.spacing > _DENSE else _TRIED // 4
        heaviest = slots[np.argsort(-rank, kind="stable")[:count]].tolist()
        return np.array(list(dict.fromkeys([*list(frame.featured)[: _TRIED // 2], *heaviest])), int)

    @staticmethod
    def _draw(frame: Frame, text: str, box: Box, pixels: int, bold: bool, color: str) -> None:
        painter, colors = frame.painter, frame.colors
        if frame.on_screen:
            ratio = painter.device().devicePixelRatioF()
            corner = QPointF(round((box[0] - _HALO) * ratio), round((box[1] - _HALO) * ratio)) / ratio
            painter.drawPixmap(corner, _picture(text, pixels, bold, color, colors.map, ratio))
        else:
            _write(painter, box[0], box[1], text, pixels, bold, color, colors.map)


class _Room:
    def __init__(self, width: float, height: float) -> None:
        self._width, self._height = width, height
        self._cells = np.zeros((int(height) // _CELL + 1, int(width) // _CELL + 1), bool)

    def _under(self, box: Box) -> np.ndarray:
        left, top, right, bottom = box
        rows = slice(max(0, int(top) // _CELL), max(0, int(bottom) // _CELL + 1))
        return self._cells[rows, max(0, int(left) // _CELL) : max(0, int(right) // _CELL + 1)]

    def take(self, box: Box) -> None:
        self._under(box)[:] = True

    def take_points(self, points: np.ndarray) -> None:
        columns, rows = (points // _CELL).astype(int).T
        self._cells[rows.clip(0, len(self._cells) - 1), columns.clip(0, self._cells.shape[1] - 1)] = True

    def count(self, box: Box) -> int:
        return int(np.count_nonzero(self._under((box[0] - 3, box[1] - 2, box[2] + 3, box[3] + 2))))

    def free_boxes(self, x: float, y: float, gap: float, width: float, height: float) -> Iterator[Box]:
        for across, down in _SIDES:
            left = x + across * (gap + 1 + width / 2) - width / 2
            top = y + down * ((gap + 1) * (0.3 if across else 1) + height / 2) - height / 2
            box = (left, top, left + width, top + height)
            inside = left >= 0 and top >= 0 and box[2] <= self._width and box[3] <= self._height
            if inside and not np.count_nonzero(self._under(box)):
                yield box


@lru_cache(maxsize=4096)
def _measure(text: str, pixels: int, bold: bool) -> tuple[float, float, float]:
    metrics = QFontMetricsF(map_font(pixels, bold))
    return metrics.horizontalAdvance(text), metrics.height(), metrics.ascent()


def _write(
    painter: QPainter, left: float, top: float, text: str, pixels: int, bold: bool, color: str, halo: str
) -> None:
    font, start = map_font(pixels, bold), QPointF(left, top + round(_measure(text, pixels, bold)[2]))
    outline = QPainterPath()
    outline.addText(start, font, text)
    painter.strokePath(outline, pen(faded(halo, 0.9), 1.6 * _HALO))
    painter.setFont(font)
    painter.setPen(QColor(color))
    painter.drawText(start, text)


@lru_cache(maxsize=1024)
def _picture(text: str, pixels: int, bold: bool, color: str, halo: str, ratio: float) -> QPixmap:
    width, height, _ = _measure(text, pixels, bold)
    pixmap = QPixmap(ceil((width + 2 * _HALO) * ratio), ceil((height + 2 * _HALO) * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _write(painter, _HALO, _HALO, text, pixels, bold, color, halo)
    return pixmap
