"""What a slide draws on the map. Colours are named by their field of `Colors`."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF, Qt
from PySide6.QtGui import QColor, QFontMetricsF

from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry, station_mark
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke, pen
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.features.classroom.sketching.trip_arcs import Arc, paint_arcs
from frlp_desktop.ui.toolkit.theme import Colors, faded_name

_MOST_NOTES = 30
_PIE = 26
_SIDES = ((0, -1), (0, 1), (1, -1), (-1, -1), (1, 1), (-1, 1), (1, 0), (-1, 0))


class Line(NamedTuple):
    text: str
    color: str = "text"
    bold: bool = False


class Trail(NamedTuple):
    nodes: Sequence[str]
    legend: str
    color: str = "accent"
    dashed: bool = False

    def stroke(self, colors: Colors) -> Stroke:
        return Stroke(getattr(colors, self.color), 2.2 if self.dashed else 3, self.dashed, arrow=True)


class Ring(NamedTuple):
    nodes: Collection[str]
    legend: str
    color: str = "highlight"
    shape: str = "circle"

    def mark(self, colors: Colors, size: float) -> Mark:
        color = getattr(colors, self.color)
        return Mark(self.shape, size, faded_name(color, 0.25), color, 2.2)


@dataclass
class Sketch:
    trails: Sequence[Trail] = ()
    rings: Sequence[Ring] = ()
    notes: Mapping[str, Sequence[Line]] = field(default_factory=dict)  # the most important first
    shares: Mapping[str, float] = field(default_factory=dict)  # parts of stations
    stations: Sequence[str] | None = None  # in place of the plan's
    trips: Sequence[Arc] | None = None  # in place of all trips, which show if they are few


class SketchLayer(Layer):
    """Trips, trails and rings, below the nodes."""

    z = 35

    def __init__(self) -> None:
        self.sketch = Sketch()

    def paint(self, frame: Frame) -> None:
        paint_arcs(frame, self.sketch.trips or ())
        for trail in self.sketch.trails:
            frame.path(trail.nodes, trail.stroke(frame.colors), 9 if frame.roomy else 4)
            if frame.roomy:  # an unseen mark keeps the names off the trail
                frame.feature(trail.nodes, Mark("circle", 22))
            points = frame.at(trail.nodes[:50])
            frame.keep_clear(np.stack([points[:-1], points[1:]], axis=1))
        for ring in self.sketch.rings:
            frame.feature(ring.nodes, ring.mark(frame.colors, 36 if frame.roomy else 20))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        sketch = self.sketch
        entries: dict[str, Mark | Stroke] = {
            trail.legend: trail.stroke(colors) for trail in sketch.trails if len(trail.nodes) > 1
        }
        entries |= {arc.legend: arc.stroke(colors) for arc in sketch.trips or ()}
        entries |= {ring.legend: ring.mark(colors, 13) for ring in sketch.rings if ring.nodes}
        if any(share >= 1 for share in sketch.shares.values()):
            entries["Whole station"] = station_mark(colors, 16)
        if any(share < 1 for share in sketch.shares.values()):
            entries["Part of a station"] = Mark("circle", 13, colors.base, colors.station, 1.8)
        return [(symbol, text) for text, symbol in entries.items()]


class NoteLayer(Layer):
    """Parts of stations and boxes of text, above the nodes."""

    z = 70

    def __init__(self, below: SketchLayer) -> None:
        self._below = below

    def paint(self, frame: Frame) -> None:
        sketch = self._below.sketch
        for node, share in sketch.shares.items():
            _paint_share(frame, node, share)
        values = {
            node: [Line(f"{round(share, 2):g}", bold=True)]
            for node, share in sketch.shares.items()
            if share < 1
        }
        notes = {**sketch.notes, **values}
        in_view = (node for node in notes if frame.sees(frame.at([node])).any())
        for node in islice(in_view, _MOST_NOTES):
            _paint_note(frame, node, notes[node])


def _paint_share(frame: Frame, node: str, share: float) -> None:
    colors, size = frame.colors, _PIE if frame.roomy else 16
    if share >= 1:
        frame.feature([node], station_mark(colors, size))
        return
    frame.feature([node], Mark("circle", size, colors.base, colors.station, 1.8))
    radius = size * frame.scale / 2
    frame.painter.setPen(Qt.PenStyle.NoPen)
    frame.painter.setBrush(QColor(colors.station))
    for x, y in frame.at([node]):
        box = QRectF(x - radius, y - radius, 2 * radius, 2 * radius)
        frame.painter.drawPie(box, 90 * 16, round(-share * 360 * 16))


def _paint_note(frame: Frame, node: str, lines: Sequence[Line]) -> None:
    painter, pad = frame.painter, 5 * frame.scale
    fonts = [frame.font(14 if frame.roomy else 11, line.bold) for line in lines]
    width = max(
        QFontMetricsF(font).horizontalAdvance(line.text) for font, line in zip(fonts, lines, strict=True)
    )
    height = QFontMetricsF(fonts[0]).height() * 1.1
    box = _free_box(frame, node, QSizeF(width + 2 * pad, height * len(lines) + pad))
    if box is None:
        return
    frame.take(box)
    painter.setPen(pen(frame.colors.muted, 0.8 * frame.scale))
    painter.setBrush(QColor(frame.colors.base))
    painter.drawRoundedRect(box, pad, pad)
    for row, (font, line) in enumerate(zip(fonts, lines, strict=True)):
        painter.setFont(font)
        painter.setPen(QColor(getattr(frame.colors, line.color)))
        place = QRectF(box.left() + pad, box.top() + pad / 2 + row * height, width + pad, height)
        painter.drawText(place, Qt.AlignmentFlag.AlignVCenter, line.text)


def _free_box(frame: Frame, node: str, size: QSizeF) -> QRectF | None:
    """Beside the node, over as few roads and nodes as can be, and never over another note."""
    (x, y), gap = frame.at([node])[0], (23 if frame.roomy else 12) * frame.scale
    best, least = None, np.inf
    for across, down in _SIDES:
        near = gap * (0.7 if across and down else 1)
        box = QRectF(QPointF(), size)
        box.moveCenter(QPointF(x + across * (near + size.width() / 2), y + down * (near + size.height() / 2)))
        shift = float(np.clip(box.left(), 3, frame.camera.width - size.width() - 3)) - box.left()
        box.translate(shift, 0)
        if box.top() < 0 or box.bottom() > frame.camera.height or not frame.is_free(box):
            continue
        cost = _inside(box, frame.inked) + 100 * _inside(box, frame.points[frame.visible_nodes], gap / 2)
        cost += 500 * _inside(box, frame.points[list(frame.featured)], gap / 2)
        if cost < least:
            best, least = box, cost
    return best


def _inside(box: QRectF, points: np.ndarray, margin: float = 4) -> int:
    low, high = (box.left() - margin, box.top() - margin), (box.right() + margin, box.bottom() + margin)
    return int(((points > low) & (points < high)).all(axis=1).sum())
