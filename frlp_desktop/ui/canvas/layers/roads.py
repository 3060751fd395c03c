"""The roads, their directions and their traffic. Widths go by the zoom alone, so a pan changes none."""

from collections.abc import Hashable, Sequence

import numpy as np

from frlp_desktop.geography.road_ranks import Rank
from frlp_desktop.ui.canvas.layers.basic import Layer, LegendEntry
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Stroke
from frlp_desktop.ui.canvas.plane.geometry import Geometry
from frlp_desktop.ui.toolkit.theme import Colors, mixed

MEASURED_ROADS = 60  # with more in view, no lengths are written
AS_DRAWN = "≈"  # a tilde this small reads as a minus
_FEW_ROADS = 80
_MOST_ARROWS = 600
_WIDTHS = {  # the least, the most, and how many widths make the gap between roads of this rank
    Rank.MINOR: (0.25, 1.4, 25),
    Rank.ORDINARY: (1.0, 2.5, 25),
    Rank.MAIN: (1.2, 2.6, 50),
    Rank.MOTORWAY: (1.4, 3.0, 60),
}
_TRAFFIC_WIDTHS = np.array([1.3, 1.8, 2.4, 3.1, 3.9, 4.8, 5.8, 7.0])


class RoadLayer(Layer):
    z = 10

    def __init__(self) -> None:
        self.over_picture = False  # which may have the roads' colour

    def content(self, geometry: Geometry) -> Hashable:
        return geometry.revision, self.over_picture

    def paint(self, frame: Frame) -> None:
        slots = frame.visible_roads
        self._draw(frame, slots[~frame.geometry.held[slots]])

    def paint_afresh(self, frame: Frame) -> None:
        self._draw(frame, np.flatnonzero(frame.geometry.held))
        if len(frame.visible_roads) <= _FEW_ROADS:
            frame.keep_clear(frame.segments(frame.visible_roads))

    def _draw(self, frame: Frame, slots: np.ndarray) -> None:
        ranks, lines = frame.geometry.ranks[slots], []
        for rank, (least, most, gap_to_width) in _WIDTHS.items():
            if len(of_rank := slots[ranks == rank]):
                gap = frame.geometry.road_gaps[rank] * frame.camera.zoom / frame.scale
                width = float(np.clip(gap / gap_to_width, least, most))
                lines.append((frame.segments(of_rank), Stroke(self._color(rank, frame.colors), width)))
        for segments, stroke in lines if self.over_picture else ():
            if stroke.width > 1:
                frame.strokes(segments, Stroke(frame.colors.map, stroke.width + 2))
        for segments, stroke in lines:
            frame.strokes(segments, stroke)

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        unit, alive = geometry.document.details["unit"], geometry.road_alive
        text = f"Road ({unit})" if unit else "Road"
        if np.count_nonzero(alive) <= MEASURED_ROADS and (geometry.as_drawn & alive).any():
            text += f", {AS_DRAWN} length as drawn"
        entries: list[LegendEntry] = [(Stroke(self._color(Rank.ORDINARY, colors)), text)]
        if (alive & (geometry.ranks == Rank.MOTORWAY)).any():
            entries.append((Stroke(self._color(Rank.MOTORWAY, colors), 2.8), "Motorway"))
        return entries

    def _color(self, rank: Rank, colors: Colors) -> str:
        if self.over_picture:
            return mixed(colors.text, colors.road, 0.5 if rank is Rank.MINOR else 0.2)
        if rank is Rank.MINOR:
            return mixed(colors.road, colors.map, 0.35)
        return mixed(colors.road, colors.text, 0.14 * (Rank.ORDINARY - rank))


def bold_arrow(frame: Frame, least: float = 1.8) -> Stroke:
    return Stroke(frame.colors.text, float(np.clip(frame.spacing / 16, least, 6)))


class OneWayLayer(Layer):
    z = 25

    def paint(self, frame: Frame) -> None:
        slots, geometry = frame.visible_roads, frame.geometry
        one_way = slots[geometry.oneway[slots]]
        if len(one_way) <= _MOST_ARROWS:
            few = len(slots) <= _FEW_ROADS and not frame.hides_junctions
            frame.road_arrows(one_way, bold_arrow(frame) if few else Stroke(frame.colors.node, 1))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        shown = (geometry.oneway & geometry.road_alive).any()
        return [(Stroke(colors.node, 1, arrow=True), "One-way")] if shown else []


class TrafficLayer(Layer):
    z = 20

    def __init__(self) -> None:
        self._revision = 0
        self.set([], None)

    def set(self, road_slots: np.ndarray | list[int], volumes: np.ndarray | None) -> None:
        volumes = np.empty(0) if volumes is None else volumes
        used = np.flatnonzero(volumes > 0)
        used = used[np.argsort(-volumes[used])]
        self._slots = np.asarray(road_slots, int)[used]
        strength = np.sqrt(volumes[used] / volumes.max()) if len(used) else np.empty(0)
        self._classes = np.minimum(strength * len(_TRAFFIC_WIDTHS), len(_TRAFFIC_WIDTHS) - 1).astype(int)
        self._gap: float | None = None
        self._revision += 1

    def content(self, geometry: Geometry) -> Hashable:
        return geometry.revision, self._revision

    def paint(self, frame: Frame) -> None:
        self._draw(frame, (frame.roads_seen & ~frame.geometry.held)[self._slots])

    def paint_afresh(self, frame: Frame) -> None:
        self._draw(frame, frame.geometry.held[self._slots])
        heavy = self._slots[frame.roads_seen[self._slots] & (self._classes > 1)]
        frame.keep_clear(frame.segments(heavy[:150]))

    def _draw(self, frame: Frame, chosen: np.ndarray) -> None:
        if not chosen.any():
            return
        if self._gap is None:
            self._gap = frame.geometry.gap_between(self._slots)
        thinning = float(np.clip(self._gap * frame.camera.zoom / frame.scale / 50, 0.45, 1.15))
        for number, width in enumerate(_TRAFFIC_WIDTHS):
            segments = frame.segments(self._slots[chosen & (self._classes == number)])
            frame.strokes(segments, Stroke(frame.colors.traffic, max(width * thinning, 1)))

    def legend(self, geometry: Geometry, colors: Colors) -> Sequence[LegendEntry]:
        return [(Stroke(colors.traffic, 4.5), "Served traffic (wider is more)")] if len(self._slots) else []
