"""One painting of the map: where its nodes and roads are in pixels, and which room is taken."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from frlp_desktop.ui.canvas.painting.brush import MARGIN, Brush
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke, pen
from frlp_desktop.ui.canvas.plane.camera import Camera
from frlp_desktop.ui.canvas.plane.courses import segments_of, tangents
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.canvas.plane.walks import ARROW_AT, arrow_shafts, beside, walk
from frlp_desktop.ui.toolkit.theme import Colors

_SCREEN_DETAIL, _PAGE_DETAIL = 3.0, 1.0  # pixels between the bends that are drawn
_ROOMY = 100.0


class Frame(Brush):
    def __init__(
        self,
        painter: QPainter,
        geometry: Geometry,
        camera: Camera,
        colors: Colors,
        scale: float = 1.0,
        on_screen: bool = True,
    ) -> None:
        super().__init__(painter, camera, colors, scale, on_screen)
        self.geometry = geometry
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
