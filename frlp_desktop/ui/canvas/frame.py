"""One painting of the map: where things are in pixels, and quick ways to draw many of them."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from pyqtgraph.Qt.internals import PrimitiveArray
from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from frlp_desktop.ui.canvas.camera import Camera
from frlp_desktop.ui.canvas.courses import segments_of, tangents
from frlp_desktop.ui.canvas.geometry import Geometry
from frlp_desktop.ui.canvas.marks import Mark, Stroke, path_through, pen, stamp
from frlp_desktop.ui.canvas.walks import ARROW_AT, arrow_shafts, beside, walk
from frlp_desktop.ui.toolkit.theme import Colors

# Past these counts in view, the screen gets hairlines and dots: Qt strokes wide lines slowly.
WIDE_LINES = 1200
STAMPED_MARKS = 4000
MARGIN = 20
_ROUNDED_LINES = 300
_CHAIN = 250
_SCREEN_DETAIL, _PAGE_DETAIL = 3.0, 1.0  # pixels between the bends that are drawn
_ROOMY = 100.0


class Frame:
    """Points are arrays of pixels shaped (n, 2), and segments (n, 2, 2)."""

    def __init__(
        self,
        painter: QPainter,
        geometry: Geometry,
        camera: Camera,
        colors: Colors,
        scale: float = 1.0,
        on_screen: bool = True,
    ) -> None:
        self.painter, self.geometry, self.camera = painter, geometry, camera
        self.colors, self.scale, self.on_screen = colors, scale, on_screen
        self.box = camera.box(MARGIN)
        self.bottom = camera.height  # of what the legend leaves
        self.on_base_map = False
        self.written: list[tuple[str, list[float]]] = []  # the names of nodes, and their pixels
        self.taken: list[tuple[float, float, float, float]] = []  # left, top, right, bottom: names keep off
        self.inked = np.empty((0, 2))  # see `keep_clear`
        self.featured: dict[int, float] = {}  # slots named first and in bold, with their marks' radius

    @cached_property
    def points(self) -> np.ndarray:
        """By node slot."""
        return self.camera.to_pixels(self.geometry.points)

    def at(self, node_ids: Iterable[str]) -> np.ndarray:
        return self.points[self.geometry.slots(node_ids)]

    def sees(self, points: np.ndarray) -> np.ndarray:
        x, y, camera = points[:, 0], points[:, 1], self.camera
        return (x > -MARGIN) & (x < camera.width + MARGIN) & (y > -MARGIN) & (y < camera.height + MARGIN)

    @cached_property
    def _nodes_shown(self) -> tuple[np.ndarray, bool]:
        return self.geometry.nodes_shown(self.box)

    @property
    def visible_nodes(self) -> np.ndarray:
        return self._nodes_shown[0]

    @property
    def hides_junctions(self) -> bool:
        return self._nodes_shown[1]

    @cached_property
    def roads_seen(self) -> np.ndarray:
        return self.geometry.roads_in(self.box)

    @cached_property
    def visible_roads(self) -> np.ndarray:
        return np.flatnonzero(self.roads_seen)

    @cached_property
    def spacing(self) -> float:
        """About how many pixels lie between neighbouring nodes in view."""
        seen = self.points[self.visible_nodes]
        if len(seen) < 30:
            return _ROOMY * (0.8 if self.geometry.has_many_junctions else 1)
        area = (np.ptp(seen[:, 0]) + 50) * (np.ptp(seen[:, 1]) + 50)
        return float(np.sqrt(area / len(seen))) / self.scale

    @property
    def roomy(self) -> bool:
        """Whether there is room for large marks and type."""
        return self.spacing >= _ROOMY

    def road_lines(self, road_slots: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The pixels along these roads, road after road, and how many each has."""
        detail = _SCREEN_DETAIL if self.on_screen else _PAGE_DETAIL
        points, counts = self.geometry.lines(road_slots, detail / self.camera.zoom)
        return self.camera.to_pixels(points), counts

    def segments(self, road_slots: np.ndarray) -> np.ndarray:
        return segments_of(*self.road_lines(road_slots))

    def tangents(self, road_slots: np.ndarray, shares: np.ndarray | float) -> np.ndarray:
        """A straight stand-in for each road, which touches it at this share of its length."""
        return tangents(*self.road_lines(road_slots), shares, 4 * self.scale)

    def keep_clear(self, segments: np.ndarray) -> None:
        """Have names avoid these lines if they can."""
        if len(segments):
            samples = min(3600 // len(segments), 150) + 2
            along = np.linspace(0, 1, samples)[:, None, None]
            points = (segments[:, 0] + along * (segments[:, 1] - segments[:, 0])).reshape(-1, 2)
            self.inked = np.concatenate([self.inked, points[self.sees(points)]])

    def take(self, box: QRectF) -> None:
        """Keep names and other boxes off this one."""
        self.taken.append((box.left(), box.top(), box.right(), box.bottom()))

    def is_free(self, box: QRectF) -> bool:
        left, top, right, bottom = box.left(), box.top(), box.right(), box.bottom()
        return not any(a < right and left < c and b < bottom and top < d for a, b, c, d in self.taken)

    def font(self, size: float = 11, bold: bool = False) -> QFont:
        return map_font(size * self.scale, bold)

    def lines(self, segments: np.ndarray, stroke: Stroke) -> None:
        """Thin ones, on screen, if they are too many to draw in every frame."""
        segments = segments.compress(self._crosses_view(segments), axis=0)
        if self.on_screen and len(segments) > WIDE_LINES:
            length = np.abs(segments[:, 1] - segments[:, 0]).sum()
            if length > WIDE_LINES * 40 or len(segments) > 20 * WIDE_LINES:
                self.hairlines(segments, stroke.color)
                return
        self.strokes(segments, stroke, round_ends=len(segments) <= _ROUNDED_LINES)
        if stroke.arrow:
            self.arrows(segments, stroke)

    def strokes(self, segments: np.ndarray, stroke: Stroke, round_ends: bool | None = None) -> None:
        """At full width however many they are. Round ends are several times slower."""
        line_pen = pen(stroke.color, stroke.width * self.scale, stroke.dashed)
        if not self.on_screen or stroke.dashed:
            self._draw_chains(segments.compress(self._crosses_view(segments), axis=0), line_pen)
            return
        if not (stroke.width > 3 if round_ends is None else round_ends):
            line_pen.setCapStyle(Qt.PenCapStyle.SquareCap)
        self._draw_lines(segments, line_pen)

    def hairlines(self, segments: np.ndarray, color: str) -> None:
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(segments) < 8 * WIDE_LINES)
        self._draw_lines(segments, QPen(QColor(color), 0))
        self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def arrows(self, segments: np.ndarray, stroke: Stroke, halo: str = "") -> None:
        """A chevron just past the middle of each segment that has room for one."""
        size = (3 + stroke.width * 0.8) * self.scale
        along = segments[:, 1] - segments[:, 0]
        lengths = np.hypot(along[:, 0], along[:, 1])
        roomy = np.flatnonzero(lengths > 4 * size)
        tips = segments[roomy, 0] + along[roomy] * ARROW_AT
        back = along[roomy] / lengths[roomy, None] * size
        side = back[:, ::-1] * (0.7, -0.7)
        wings = np.concatenate([np.stack([tips, tips - back + turn], axis=1) for turn in (side, -side)])
        width = min(stroke.width, 2.2)
        if halo:
            self.lines(wings, Stroke(halo, width + 3.5))
        self.lines(wings, Stroke(stroke.color, width))

    def road_arrows(self, road_slots: np.ndarray, stroke: Stroke, halo: str = "") -> None:
        self.arrows(self.tangents(road_slots, ARROW_AT), stroke, halo)

    def path(self, node_ids: Iterable[str], stroke: Stroke, offset: float = 0) -> None:
        """A walk, `offset` pixels to the right of the roads so that out and back both show."""
        offset *= self.scale
        points, joints = walk(self.geometry, list(node_ids), max(_SCREEN_DETAIL, offset) / self.camera.zoom)
        if len(points) < 2 or np.isnan(points).any():
            return
        pixels = self.camera.to_pixels(points)
        line = beside(pixels, offset)
        self.lines(np.stack([line[:-1], line[1:]], axis=1), replace(stroke, arrow=False))
        if stroke.arrow:
            self.arrows(arrow_shafts(pixels, joints, offset, self.scale), stroke)

    def marks(self, points: np.ndarray, mark: Mark) -> None:
        points = points.compress(self.sees(points), axis=0)
        if not self.on_screen or len(points) < 4:
            for x, y in points.tolist():
                mark.paint(self.painter, x, y, self.scale)
        elif len(points) > STAMPED_MARKS:
            self.dots(
                points, mark.outline if mark.outline and not mark.bolt else mark.fill or self.colors.node
            )
        else:
            self._stamp(points, mark)

    def dots(self, points: np.ndarray, color: str) -> None:
        if len(points):
            dots = PrimitiveArray(QRectF, 4)
            dots.resize(len(points))
            dots.ndarray()[:, :2], dots.ndarray()[:, 2:] = points - 0.75 * self.scale, 1.5 * self.scale
            self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            self.painter.setPen(Qt.PenStyle.NoPen)
            self.painter.setBrush(QColor(color))
            self.painter.drawRects(*dots.drawargs())
            self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def feature(self, node_ids: Iterable[str], mark: Mark) -> None:
        """Mark nodes, and have them named before all others."""
        self.feature_slots(self.geometry.slots(node_ids), mark)

    def feature_slots(self, slots: np.ndarray, mark: Mark) -> None:
        slots = slots[self.sees(self.points[slots])]
        self.marks(self.points[slots], mark)
        radius = (mark.size + mark.outline_width) * self.scale / 2
        for slot in slots[:300].tolist():
            self.featured[slot] = max(radius, self.featured.get(slot, 0))

    def tag(
        self, point: ArrayLike, text: str, color: str = "", offset: tuple[float, float] = (0, 0)
    ) -> QRectF:
        """Plain text in a box centred `offset` from the point. Names keep clear of it."""
        box = self.tag_box(np.asarray(point) + np.multiply(offset, self.scale), text)
        font, centred, pad = self.font(), Qt.AlignmentFlag.AlignCenter, 4 * self.scale
        self.painter.setPen(pen(color or self.colors.border, self.scale))
        self.painter.setBrush(QColor(self.colors.base))
        self.painter.drawRoundedRect(box, pad, pad)
        self.painter.setFont(font)
        self.painter.setPen(QColor(self.colors.text))
        self.painter.drawText(box, centred, text)
        self.take(box)
        return box

    def tag_box(self, point: np.ndarray, text: str) -> QRectF:
        box = QFontMetricsF(self.font()).boundingRect(QRectF(), Qt.AlignmentFlag.AlignCenter, text)
        box.moveCenter(QPointF(*point.tolist()))
        pad = 4 * self.scale
        return box.adjusted(-pad, -pad / 3, pad, pad / 3)

    def _crosses_view(self, segments: np.ndarray) -> np.ndarray:
        x1, y1, x2, y2 = segments.reshape(-1, 4).T
        across = (np.maximum(x1, x2) > -MARGIN) & (np.minimum(x1, x2) < self.camera.width + MARGIN)
        return across & (np.maximum(y1, y2) > -MARGIN) & (np.minimum(y1, y2) < self.camera.height + MARGIN)

    def _draw_lines(self, segments: np.ndarray, line_pen: QPen) -> None:
        if len(segments):
            lines = PrimitiveArray(QLineF, 4)
            lines.resize(len(segments))
            lines.ndarray()[:] = segments.reshape(-1, 4)
            self.painter.setPen(line_pen)
            self.painter.drawLines(*lines.drawargs())

    def _draw_chains(self, segments: np.ndarray, line_pen: QPen) -> None:
        """Joined where they meet, so that dashes run on and files stay small. Long paths are slow."""
        for first in range(0, len(segments), _CHAIN):
            some = segments[first : first + _CHAIN]
            runs_on = np.append((some[:-1, 1] == some[1:, 0]).all(axis=1), False)
            kept = np.column_stack([np.ones_like(runs_on), ~runs_on]).ravel()
            joined = np.tile([True, False], len(some))
            self.painter.strokePath(path_through(some.reshape(-1, 2)[kept], joined[kept]), line_pen)

    def _stamp(self, points: np.ndarray, mark: Mark) -> None:
        ratio = self.painter.device().devicePixelRatioF()
        pixmap = stamp(mark, self.scale * ratio)
        fragments = PrimitiveArray(QPainter.PixmapFragment, 10)
        fragments.resize(len(points))
        fragments.ndarray()[:, :2] = np.round(points * ratio) / ratio
        fragments.ndarray()[:, 2:] = 0, 0, pixmap.width(), pixmap.height(), 1 / ratio, 1 / ratio, 0, 1
        self.painter.drawPixmapFragments(*fragments.drawargs(), pixmap)  # type: ignore[call-arg]


def map_font(pixels: float, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(max(1, round(pixels)))
    font.setBold(bold)
    return font
