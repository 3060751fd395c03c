"""The selection, and what lies under the pointer."""

from collections.abc import Sequence
from itertools import islice

import numpy as np

from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry
from frlp_desktop.ui.canvas.layers.roads import bold_arrow
from frlp_desktop.ui.canvas.painting.brush import WIDE_LINES
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.toolkit.theme import Colors, faded_name

_TRIPS_DRAWN = 500


class SelectionLayer(Layer):
    z = 30
    exported = False

    def __init__(self) -> None:
        self._nodes = self._roads = self._trip_ends = np.empty(0, int)
        self.trip_lines = True  # off while another layer draws the real route
        self.hovered_node: int | None = None  # a key

    def set(self, geometry: Geometry, selection: Selection) -> None:
        self._nodes = geometry.node_slots(selection.nodes)
        self._roads = geometry.road_slots(selection.roads)
        trips = [geometry.document.demands[key] for key in islice(selection.demands, _TRIPS_DRAWN)]
        self._trip_ends = geometry.slots(end for trip in trips for end in (trip.origin, trip.destination))

    def paint(self, frame: Frame) -> None:
        colors = frame.colors
        roads = self._roads[(frame.roads_seen | frame.geometry.held)[self._roads]]
        frame.lines(frame.segments(roads), Stroke(colors.selection, 4))
        one_way = roads[frame.geometry.oneway[roads]][:WIDE_LINES]
        frame.road_arrows(one_way, bold_arrow(frame, least=4), halo=colors.map)
        if self.trip_lines:
            segments = frame.points[self._trip_ends].reshape(-1, 2, 2)
            frame.lines(segments, _trip_stroke(colors) if len(segments) < 40 else Stroke(colors.highlight, 1))
        if len(self._trip_ends) <= 12:
            frame.feature_slots(self._trip_ends, Mark("circle", 27, None, colors.highlight, 2))
        if len(self._nodes) <= 12:
            frame.feature_slots(self._nodes, _halo(colors, 30 if frame.roomy else 25))
        else:
            frame.marks(frame.points[self._nodes], _halo(colors, float(np.clip(frame.spacing // 2, 7, 18))))
        if self.hovered_node in frame.geometry.document.nodes:
            slot = frame.geometry.node_slot[self.hovered_node]
            frame.marks(frame.points[[slot]], Mark("circle", 23, None, colors.accent, 1.5))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        entries: list[LegendEntry] = []
        if len(self._nodes) or len(self._roads):
            entries.append((_halo(colors, 12), "Selected"))
        if self.trip_lines and len(self._trip_ends):
            entries.append((_trip_stroke(colors), "Selected trip"))
        return entries


def _halo(colors: Colors, size: float) -> Mark:
    return Mark("circle", size, faded_name(colors.selection, 0.4), colors.selection, 2)


def _trip_stroke(colors: Colors) -> Stroke:
    return Stroke(colors.highlight, 1.6, dashed=True, arrow=True)
