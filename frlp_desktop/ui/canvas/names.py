"""Names beside nodes: the most important first, and never one over another."""

from functools import lru_cache
from itertools import count
from math import ceil

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPixmap

from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.canvas.frame import Frame, map_font
from frlp_desktop.ui.canvas.layers import Layer, node_sizes
from frlp_desktop.ui.canvas.marks import Stroke, pen
from frlp_desktop.ui.toolkit.theme import faded

Box = tuple[float, float, float, float]
_TRIED = 160
_LEADING = 15  # these may cover a node
_LONGEST = 26
_COVERED_NODE = 12  # is as bad as this many covered points of heavy lines
_DENSE = 12  # pixels between nodes
_FURTHER = np.array([12, 24, 38])  # pixels from its mark to a name that has no room beside it
_MOST_ASIDE = 15  # more would be clutter, and slow
_HALO = 2
_CELL = 2  # pixels on a side of the grid that records what is covered
# Where a name may go, as steps from the node: right, left, above, below, then the corners.
_SIDES = np.array([(1, 0), (-1, 0), (0, -1), (0, 1), (1, -1), (1, 1), (-1, -1), (-1, 1)])


class NameLayer(Layer):
    z = 80

    def __init__(self) -> None:
        self.placed: list[tuple[str, Box]] = []  # in the latest painting

    def paint(self, frame: Frame) -> None:
        self.placed = []
        slots = self._candidates(frame)
        if not len(slots):
            return
        pixels = round((13 if frame.roomy else 11) * frame.scale)
        texts = [one_line(frame.geometry.node_at(slot).label, _LONGEST) for slot in slots.tolist()]
        featured = np.array([frame.featured.get(slot, 0.0) for slot in slots.tolist()])
        bolds = (featured > 0).tolist()
        radii = np.maximum(featured, (node_sizes(frame, slots) / 2 + 0.6) * frame.scale)[:, None]
        points = frame.points[slots]
        sizes = np.array([_measure(text, pixels, bold)[:2] for text, bold in zip(texts, bolds, strict=True)])
        boxes = _boxes_around(points, radii + 3, sizes)
        leading = (np.arange(len(slots)) < _LEADING) | (featured > 0)
        costs = _costs(frame, boxes, leading)
        marks = np.hstack([points - radii, points + radii])
        room = _Grid(frame)
        for covered in room.cells(np.array([*frame.taken, *marks[featured > 0]]).reshape(-1, 4)).tolist():
            room.take(covered)
        wanted, mark_cells = room.cells(boxes).tolist(), room.cells(marks).tolist()
        orders, options = costs.argsort(axis=1, kind="stable").tolist(), np.isfinite(costs).sum(axis=1)
        hemmed_in = count()
        for row, text in enumerate(texts):
            side = next(
                (each for each in orders[row][: options[row]] if room.is_free(wanted[row][each])), None
            )
            if side is not None:
                box: Box = tuple(boxes[row, side].tolist())
                room.take(wanted[row][side], across=4, down=2)
            elif bolds[row] and next(hemmed_in) < _MOST_ASIDE:
                if not (aside := _set_aside(frame, room, points[row], radii[row, 0], sizes[row])):
                    continue
                box = aside
            else:
                continue
            room.take(mark_cells[row])
            self.placed.append((text, box))
            strong = bolds[row] or frame.roomy or (leading[row] and frame.geometry.weights[slots[row]] > 0)
            self._draw(
                frame, text, box, pixels, bolds[row], frame.colors.text if strong else frame.colors.muted
            )

    @staticmethod
    def _candidates(frame: Frame) -> np.ndarray:
        geometry, slots = frame.geometry, frame.visible_nodes
        if frame.spacing < 45:  # bare ids of junctions would only clutter
            slots = slots[geometry.has_name[slots] | (geometry.weights[slots] > 0)]
        rank = geometry.weights[slots] + geometry.has_name[slots] * 1e-9
        most = _TRIED if frame.spacing > _DENSE else _TRIED // 4
        heaviest = slots[np.argsort(-rank, kind="stable")[:most]].tolist()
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


class _Grid:
    """What is covered, in cells of a few pixels. Boxes are rows of left, top, right and bottom."""

    def __init__(self, frame: Frame, cell: int = _CELL) -> None:
        self._cell = cell
        self._last = np.array([frame.camera.width, frame.camera.height], int) // cell
        self._covered = np.zeros(self._last[::-1] + 1, bool)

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


def _boxes_around(points: np.ndarray, gaps: np.ndarray, sizes: np.ndarray) -> np.ndarray:
    """For each point, a box of its size on each of the sides."""
    halves = sizes[:, None] / 2
    closeness = np.where(_SIDES[:, :1], (1, 0.3), 1)
    centres = points[:, None] + _SIDES * (gaps[:, None] * closeness + halves)
    return np.concatenate([centres - halves, centres + halves], axis=2)


def _set_aside(frame: Frame, room: _Grid, point: np.ndarray, radius: float, size: np.ndarray) -> Box | None:
    """For a marked node that is hemmed in: takes a free place further out, and draws a line to it."""
    angles = np.linspace(0, 2 * np.pi, 16, endpoint=False)
    ways = np.column_stack([np.cos(angles), np.sin(angles)])
    gaps = radius + _FURTHER * frame.scale
    ends = (point + gaps[:, None, None] * ways).reshape(-1, 2)
    centres = ends + np.tile((1.5 * ways).clip(-1, 1), (len(gaps), 1)) * size / 2
    boxes = np.hstack([centres - size / 2, centres + size / 2])
    for at, cells in enumerate(room.cells(boxes).tolist()):
        if room.is_free(cells) and not _is_outside(frame, boxes[at]):
            line = np.linspace(point + radius * ways[at % len(ways)], ends[at], 8)
            frame.lines(line[None, [0, -1]], Stroke(frame.colors.text, 0.9))
            room.take(cells, across=4, down=2)
            for covered in room.cells(np.hstack([line, line])).tolist():
                room.take(covered)
            return tuple(boxes[at].tolist())
    return None


def _is_outside(frame: Frame, boxes: np.ndarray) -> np.ndarray:
    size = frame.camera.width, frame.camera.height
    return np.any((boxes[..., :2] < 0) | (boxes[..., 2:] > size), axis=-1)


def _costs(frame: Frame, boxes: np.ndarray, leading: np.ndarray) -> np.ndarray:
    """How much each box would hide. Infinite off the map, and over a node for all but the leading names."""
    grid, wider = _Grid(frame, 2 * _CELL), np.add(boxes, (-1, 0, 1, 0))
    costs = np.minimum(grid.count(frame.inked, wider), _COVERED_NODE - 1).astype(float)
    if frame.spacing > _DENSE:  # where nodes are denser, there is no avoiding them
        costs += _COVERED_NODE * grid.count(frame.points[frame.visible_nodes], wider)
    costs[_is_outside(frame, boxes) | ((costs >= _COVERED_NODE) & ~leading[:, None])] = np.inf
    return costs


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
