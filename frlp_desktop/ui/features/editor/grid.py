"""The grid that positions snap to."""

import math
from collections.abc import Hashable

import numpy as np

from frlp_desktop.editing.projection import from_plane, positions_of, to_plane
from frlp_desktop.editing.suggest import round_number
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.plane.camera import Camera
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import faded_name

_WIDEST_CELL = 45  # pixels


class Grid(Layer):
    """Its lines are at round coordinates, and closer together the nearer the view."""

    z = 5
    visible = False
    exported = False

    @staticmethod
    def step(camera: Camera) -> float:
        return round_number(_WIDEST_CELL / camera.zoom)

    def position(self, point: np.ndarray, camera: Camera, geographic: bool) -> np.ndarray:
        """A point of the plane as coordinates: on the grid if that is shown, and else to a pixel or so."""
        step = self.step(camera) if self.visible else 10.0 ** math.floor(math.log10(1 / camera.zoom))
        return tidied(np.round(positions_of(point, geographic) / step) * step, camera)

    def content(self, geometry: Geometry) -> Hashable:
        return geometry.geographic

    def paint(self, frame: Frame) -> None:
        camera, geographic, step = frame.camera, frame.geometry.geographic, self.step(frame.camera)
        corners = from_plane(camera.to_plane([(0, camera.height), (camera.width, 0)]), geographic)
        for axis in (0, 1):
            values = np.arange(math.ceil(corners[0, axis] / step), corners[1, axis] / step) * step
            segments = np.tile(corners, (len(values), 1, 1))
            segments[:, :, axis] = values[:, None]
            frame.hairlines(
                camera.to_pixels(to_plane(segments, geographic)), faded_name(frame.colors.border, 0.44)
            )


def tidied(positions: np.ndarray, camera: Camera) -> np.ndarray:
    """Without digits that are far finer than a pixel."""
    return np.round(positions, 2 + math.ceil(math.log10(camera.zoom))) + 0.0
