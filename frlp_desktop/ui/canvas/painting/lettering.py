"""Finding room for text on the map, and writing it with a halo."""

from functools import lru_cache
from math import ceil

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPixmap

from frlp_desktop.ui.canvas.painting.brush import map_font
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import pen
from frlp_desktop.ui.toolkit.theme import faded

_HALO = 2
_CELL = 2  # pixels on a side of the grid that records what is covered
# Where a name may go, as steps from the node: right, left, above, below, then the corners.
_SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1)])


class Room:
    """What is covered, in cells of a few pixels. Boxes are rows of left, top, right and bottom."""

    def __init__(self, frame: Frame, cell: int = _CELL) -> None:
        self._cell = cell
        self._last = np.array([frame.camera.width, frame.camera.height], int) // cell
        self._covered = np.zeros(self._last[::-1] + 1, bool)

    @classmethod
    def left_in(cls, frame: Frame) -> "Room":
        """With the frame's boxes and its featured marks taken."""
        room, points = cls(frame), frame.points[list(frame.featured)]
        radii = np.array(list(frame.featured.values()))[:, None]
        boxes = np.vstack([np.reshape(frame.taken, (-1, 4)), np.hstack([points - radii, points + radii])])
        for covered in room.cells(boxes).tolist():
            room.take(covered)
        return room

    def cells(self, boxes: np.ndarray) -> np.ndarray:
        return np.add((boxes // self._cell).clip(0, np.tile(self._last, 2)).astype(int), (0, 0, 1, 1))

    def take(self, cells: list[int], across: int = 0, down: int = 0) -> None:
        left, top, right, bottom = cells
        self._covered[max(0, top - down) : bottom + down, max(0, left - across) : right + across] = True

    def is_free(self, cells: list[int]) -> bool:
        left, top, right, bottom = cells
        return 1 not in self._covered[top:bottom, left:right].tobytes()

    def count(self, points: np.ndarray, boxes: np.ndarray) -> np.ndarray:
        """In each box, the cells that hold one of the points."""
        sums = np.zeros(self._last[::-1] + 2, np.int32)
        columns, rows = (points // self._cell).clip(0, self._last).astype(int).T
        sums[rows + 1, columns + 1] = 1
        sums = sums.cumsum(axis=0, out=sums).cumsum(axis=1, out=sums)
        left, top, right, bottom = np.moveaxis(self.cells(boxes), -1, 0)
        return sums[bottom, right] - sums[top, right] - sums[bottom, left] + sums[top, left]


def boxes_around(points: np.ndarray, gaps: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """For each point, a box of its size on each of the sides."""
    halves = sizes[:, None] / 2
    closeness = np.where(_SIDES[:, :1], (1, 0.3), 1)
    centres = points[:, None] + _SIDES * (gaps[:, None] * closeness + halves)
    return np.concatenate([centres - halves, centres + halves], axis=2)


def is_outside(frame: Frame, boxes: np.ndarray) -> np.ndarray:
    size = frame.camera.width, frame.camera.height
    return np.any((boxes[..., :2] < 0) | (boxes[..., 2:] > size), axis=-1)


def write(frame: Frame, text: str, box: ArrayLike, pixels: int, bold: bool, color: str) -> None:
    painter, halo, (left, top) = frame.painter, frame.colors.map, np.asarray(box)[:2].tolist()
    if frame.on_screen:
        ratio = painter.device().devicePixelRatioF()
        corner = QPointF(round((left - _HALO) * ratio), round((top - _HALO) * ratio)) / ratio
        painter.drawPixmap(corner, _picture(text, pixels, bold, color, halo, ratio))
    else:
        _write(painter, left, top, text, pixels, bold, color, halo)


@lru_cache(maxsize=4096)
def measure(text: str, pixels: int, bold: bool) -> tuple[float, float, float]:
    metrics = QFontMetricsF(map_font(pixels, bold))
    return metrics.horizontalAdvance(text), metrics.height(), metrics.ascent()


def _write(
    painter: QPainter, left: float, top: float, text: str, pixels: int, bold: bool, color: str, halo: str
) -> None:
    font, start = map_font(pixels, bold), QPointF(left, top + round(measure(text, pixels, bold)[2]))
    outline = QPainterPath()
    outline.addText(start, font, text)
    painter.strokePath(outline, pen(faded(halo, 0.9), 1.6 * _HALO))
    painter.setFont(font)
    painter.setPen(QColor(color))
    painter.drawText(start, text)


@lru_cache(maxsize=1024)
def _picture(text: str, pixels: int, bold: bool, color: str, halo: str, ratio: float) -> QPixmap:
    width, height, _ = measure(text, pixels, bold)
    pixmap = QPixmap(ceil((width + 2 * _HALO) * ratio), ceil((height + 2 * _HALO) * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        _write(painter, _HALO, _HALO, text, pixels, bold, color, halo)
    return pixmap
