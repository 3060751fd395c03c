"""What the map shows of a selected trip or station."""

from collections.abc import Collection, Sequence

import numpy as np

from frlp_desktop.model.trip import Route
from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import Colors

_BESIDE = 4.5  # pixels to the right of the road, so that out and back both show
_VEIL = 0.6


def _outbound(colors: Colors) -> Stroke:
    return Stroke(colors.highlight, 3, arrow=True)


def _homebound(colors: Colors) -> Stroke:
    return Stroke(colors.text, 1.8, dashed=True, arrow=True)


def _stop(colors: Colors, size: float = 27) -> Mark:
    return Mark("circle", size, None, colors.highlight, 2.5)


def _veil(frame: Frame) -> None:
    """Fades the roads and the traffic, which would compete with what is drawn next."""
    frame.painter.setOpacity(_VEIL)
    frame.painter.fillRect(0, 0, round(frame.camera.width), round(frame.camera.height), frame.colors.map)
    frame.painter.setOpacity(1)


class RouteLayer(Layer):
    z = 28

    def __init__(self) -> None:
        self.routes: Sequence[Route] = ()

    def paint(self, frame: Frame) -> None:
        if self.routes:
            _veil(frame)
        for route in self.routes:
            frame.path(route.nodes[route.turn :], _homebound(frame.colors), _BESIDE)
            frame.path(route.nodes[: route.turn + 1], _outbound(frame.colors), _BESIDE)
            frame.feature(route.stop_nodes, _stop(frame.colors))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        entries: list[LegendEntry] = [(_outbound(colors), "Route")] if self.routes else []
        if any(route.turn < len(route.nodes) - 1 for route in self.routes):
            entries = [(_outbound(colors), "Out"), (_homebound(colors), "Back")]
        return entries + [(_stop(colors, 12), "Stop")] * any(route.stops for route in self.routes)


class CatchmentLayer(Layer):
    z = 27

    def __init__(self) -> None:
        self._slots = np.empty(0, int)

    def set(self, geometry: Geometry, roads: Collection[tuple[str, str]]) -> None:
        keys = {geometry.road_between(*ends) for ends in roads}
        self._slots = geometry.road_slots(key for key in keys if key is not None)

    def paint(self, frame: Frame) -> None:
        if len(self._slots):
            _veil(frame)
            frame.lines(frame.segments(self._slots), Stroke(frame.colors.highlight, 2.4))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return [(Stroke(colors.highlight, 2.4), "Trips stopping here")] if len(self._slots) else []
