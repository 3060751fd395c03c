"""Land, water and borders. The network's own countries are lighter than their neighbours."""

import math
from collections.abc import Hashable, Iterator
from dataclasses import dataclass

import numpy as np
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor

from frlp_desktop.geography.outlines import countries_at, level_for, outlines
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.painting.batches import path_through
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Stroke
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import Colors, mixed


@dataclass(frozen=True)
class Palette:
    home: str
    abroad: str
    water: str
    shore: str
    border: str
    province: str


_LIGHT = Palette("#fdfcf8", "#efede6", "#d6e6f0", "#b7cfdf", "#ad9cb0", "#dfd5de")
_DARK = Palette("#262a31", "#1c1f25", "#122336", "#2b4764", "#6b6178", "#3a3a47")
_SAMPLE = 400
# Kilometres to a pixel, between which each fades out: closer up, it would be plainly in the wrong place.
_COAST_FADES, _RIVER_FADES = (0.004, 0.02), (0.04, 0.15)
_PROVINCES_UP_TO = 9


def palette(colors: Colors) -> Palette:
    return _DARK if colors.dark else _LIGHT


class LandLayer(Layer):
    z = -2

    def __init__(self) -> None:
        self._home: tuple[int, list[bytes]] = (-1, [])

    def content(self, geometry: Geometry) -> Hashable:
        return tuple(self.home(geometry))

    def home(self, geometry: Geometry) -> list[bytes]:
        """The countries that the network is in, without those that it only reaches into."""
        if self._home[0] != geometry.revision:
            points = geometry.points[~np.isnan(geometry.points[:, 0])]
            found = countries_at(points[:: len(points) // _SAMPLE + 1]) if len(points) else np.empty(0, "S2")
            countries, counts = np.unique(found[found != b""], return_counts=True)
            main = countries[counts > 0.08 * counts.max(initial=0)]
            self._home = geometry.revision, (countries if len(main) > 3 else main).tolist()
        return self._home[1]

    def paint(self, frame: Frame) -> None:
        tones, home = palette(frame.colors), self.home(frame.geometry)
        # At the network's latitude, so that all parts of a view agree.
        height = np.nan_to_num(frame.geometry.extent[:, 1].mean()).clip(-200, 200)
        km = 111 / math.cosh(math.radians(height)) / frame.camera.zoom
        strength = float(np.interp(km, _COAST_FADES, (0, 1)))
        if not strength:
            return

        def tone(color: str, share: float = 1.0) -> str:
            return mixed(tones.home, color, strength * share)

        frame.painter.fillRect(QRectF(0, 0, frame.camera.width, frame.camera.height), tone(tones.water))
        level = level_for((1 if frame.on_screen else 0.6) / frame.camera.zoom)
        at_home = np.isin(outlines("land", level).tags, home) | (not home)
        _stroke(frame, "land", level, Stroke(tone(tones.shore), 1.6))  # the land covers the inner half
        _fill(frame, "land", level, tones.home, at_home)
        if km < _PROVINCES_UP_TO:
            _stroke(frame, "provinces", level, Stroke(tone(tones.province), 0.9))
        _fill(frame, "land", level, tone(tones.abroad), ~at_home)  # and so hides its provinces
        if share := float(np.interp(km, _RIVER_FADES, (0, 0.7))):
            _stroke(frame, "rivers", level, Stroke(tone(tones.shore, share), 0.9))
        _stroke(frame, "lakes", level, Stroke(tone(tones.shore), 1))
        _fill(frame, "lakes", level, tone(tones.water))
        _stroke(frame, "borders", level, Stroke(tone(tones.border), 1.1))


def turns_in_view(frame: Frame) -> list[int]:
    """What to add to longitudes, for each copy of the world that shows."""
    left, _, right, _ = frame.box
    return [turn for turn in (-360, 0, 360) if left < turn + 180 and right > turn - 180]


def _in_view(
    frame: Frame, part: str, level: int, wanted: np.ndarray | bool = True
) -> Iterator[tuple[np.ndarray, np.ndarray]]:
    left, bottom, right, top = frame.box
    for turn in turns_in_view(frame):
        points, joined = outlines(part, level).within((left - turn, bottom, right - turn, top), wanted)
        yield frame.camera.to_pixels(np.add(points, (turn, 0))), joined


def _stroke(frame: Frame, part: str, level: int, stroke: Stroke) -> None:
    for pixels, joined in _in_view(frame, part, level):
        frame.strokes(pixels.take(np.flatnonzero(joined)[:, None] + (0, 1), axis=0), stroke)


def _fill(frame: Frame, part: str, level: int, color: str, wanted: np.ndarray | bool = True) -> None:
    """As one path, so that no seam shows between countries or along the 180th meridian."""
    if copies := list(_in_view(frame, part, level, wanted)):
        path = path_through(*(np.concatenate(arrays) for arrays in zip(*copies, strict=True)))
        path.setFillRule(Qt.FillRule.WindingFill)
        frame.painter.fillPath(path, QColor(color))
