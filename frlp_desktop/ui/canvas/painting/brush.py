"""Quick ways to draw many lines and marks, in pixels."""

import numpy as np
from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen

from frlp_desktop.ui.canvas.painting.batches import path_through, rows_as
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke, pen, stamp
from frlp_desktop.ui.canvas.plane.camera import Camera
from frlp_desktop.ui.canvas.plane.walks import ARROW_AT
from frlp_desktop.ui.toolkit.theme import Colors

# Past these counts in view, the screen gets hairlines and dots: Qt strokes wide lines slowly.
WIDE_LINES = 1200
STAMPED_MARKS = 4000
MARGIN = 20
_ROUNDED_LINES = 300
_CHAIN = 250


class Brush:
    """Points are arrays of pixels shaped (n, 2), and segments (n, 2, 2)."""

    def __init__(
        self, painter: QPainter, camera: Camera, colors: Colors, scale: float, on_screen: bool
    ) -> None:
        self.painter, self.camera = painter, camera
        self.colors, self.scale, self.on_screen = colors, scale, on_screen

    def sees(self, points: np.ndarray) -> np.ndarray:
        x, y, camera = points[:, 0], points[:, 1], self.camera
        return (x > -MARGIN) & (x < camera.width + MARGIN) & (y > -MARGIN) & (y < camera.height + MARGIN)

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
            dots = np.empty((len(points), 4))
            dots[:, :2], dots[:, 2:] = points - 0.75 * self.scale, 1.5 * self.scale
            self.painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            self.painter.setPen(Qt.PenStyle.NoPen)
            self.painter.setBrush(QColor(color))
            self.painter.drawRects(*rows_as(QRectF, dots))
            self.painter.setRenderHint(QPainter.RenderHint.Antialiasing)

    def _crosses_view(self, segments: np.ndarray) -> np.ndarray:
        x1, y1, x2, y2 = segments.reshape(-1, 4).T
        across = (np.maximum(x1, x2) > -MARGIN) & (np.minimum(x1, x2) < self.camera.width + MARGIN)
        return across & (np.maximum(y1, y2) > -MARGIN) & (np.minimum(y1, y2) < self.camera.height + MARGIN)

    def _draw_lines(self, segments: np.ndarray, line_pen: QPen) -> None:
        if len(segments):
            lines = np.ascontiguousarray(segments.reshape(-1, 4), float)
            self.painter.setPen(line_pen)
            self.painter.drawLines(*rows_as(QLineF, lines))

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
        fragments = np.empty((len(points), 10))
        fragments[:, :2] = np.round(points * ratio) / ratio
        fragments[:, 2:] = 0, 0, pixmap.width(), pixmap.height(), 1 / ratio, 1 / ratio, 0, 1
        self.painter.drawPixmapFragments(*rows_as(QPainter.PixmapFragment, fragments), pixmap)


def map_font(pixels: float, bold: bool = False) -> QFont:
    font = QFont()
    font.setPixelSize(max(1, round(pixels)))
    font.setBold(bold)
    return font
