"""A user's raster tiles, over the base map wherever they reach."""

import math
from collections.abc import Hashable
from functools import lru_cache

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QImage, QPainter

from frlp_desktop.geography.tiles import TileFile
from frlp_desktop.ui.canvas.ground.choice import ground
from frlp_desktop.ui.canvas.ground.land import turns_in_view
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import faded

_TILE = 256  # pixels
_SMALLEST_TILE = 40  # further out, too many would have to be read
_LEVELS_BENEATH = 3  # fill in where a level has gaps


class TileLayer(Layer):
    z = -1

    def content(self, geometry: Geometry) -> Hashable:
        return ground().tiles

    def covers(self, frame: Frame) -> bool:
        """Whether they show at the middle of the view."""
        tiles, x, y = ground().tiles, (frame.camera.x + 180) % 360 - 180, frame.camera.y
        return tiles is not None and any(tiles.within(level, (x, y, x, y)) for level in _levels(frame, tiles))

    def paint(self, frame: Frame) -> None:
        if (tiles := ground().tiles) is None:
            return
        painter, (left, bottom, right, top) = frame.painter, frame.box
        painter.setRenderHint(QPainter.RenderHint.SmoothPixmapTransform)
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)  # or seams would show
        veil = faded(frame.colors.map, 0.7 if frame.colors.dark else 0.25)  # the plan comes first
        ratio = painter.device().devicePixelRatioF()
        for turn in turns_in_view(frame):
            box, layers = (left - turn, bottom, right - turn, top), []
            for level in _levels(frame, tiles):
                layers.append((360 / 2**level, found := tiles.within(level, box)))
                if len(found) == tiles.needed(level, box):
                    break
            for side, found in reversed(layers):
                for column, row, content in found:
                    corners = np.array([(column, row + 1), (column + 1, row)]) * side + (turn - 180, -180)
                    first, last = (np.round(frame.camera.to_pixels(corners) * ratio) / ratio).tolist()
                    if not (image := _decoded(content)).isNull():
                        painter.drawImage(QRectF(QPointF(*first), QPointF(*last)), image)
                        painter.fillRect(QRectF(QPointF(*first), QPointF(*last)), veil)


def _levels(frame: Frame, tiles: TileFile) -> list[int]:
    """The one that suits the view, and then coarser ones."""
    world = 360 * frame.camera.zoom
    sharpness = frame.painter.device().devicePixelRatioF() if frame.on_screen else 2
    wanted = round(math.log2(world * min(sharpness, 2) / _TILE))
    levels = [level for level in tiles.levels if level <= wanted] or [tiles.levels[0]]
    return [level for level in levels[::-1][: 1 + _LEVELS_BENEATH] if world / 2**level >= _SMALLEST_TILE]


@lru_cache(maxsize=128)
def _decoded(content: bytes) -> QImage:
    return QImage.fromData(content)
