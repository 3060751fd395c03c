"""Trips on the map, as arcs with their volumes."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

import numpy as np

from frlp_desktop.model.instance import Demand
from frlp_desktop.model.wording import short_number
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Stroke
from frlp_desktop.ui.toolkit.theme import Colors

FEW_TRIPS = 8
_BULGES = (0.24, -0.24, 0.4, -0.4)  # in lengths of the trip
_LEAST_LENGTH = 130  # pixels: a shorter trip bends as far as one this long
_ALONG = np.linspace(0, 1, 25)[:, None]


class Arc(NamedTuple):
    trip: Demand
    legend: str = "Trip, with its volume"
    color: str = "muted"
    sign: str = ""  # so that colour is not the only signal

    def stroke(self, colors: Colors) -> Stroke:
        return Stroke(getattr(colors, self.color), 1.2 if self.color == "muted" else 2.2, dashed=True)


def paint_arcs(frame: Frame, arcs: Sequence[Arc]) -> None:
    """Each bends to the side where its volume has the most room."""
    crowd = frame.points[frame.visible_nodes]
    if frame.roomy:  # the lengths of roads stand at their middles
        crowd = np.concatenate([crowd, frame.segments(frame.visible_roads).mean(axis=1)])
    placed = [
        (ends, arc) for arc in arcs if len(ends := frame.at([arc.trip.origin, arc.trip.destination])) == 2
    ]
    middles, tags = np.empty((0, 2)), []
    for ends, arc in sorted(placed, key=lambda each: (np.hypot(*np.ptp(each[0], axis=0)), *each[0].flat)):
        if not (length := np.hypot(*np.ptp(ends, axis=0))) > 0:
            continue
        stretch = max(1, _LEAST_LENGTH * frame.scale / length)
        curves = (_curve(ends, bulge * stretch) for bulge in _BULGES)
        curve = max(curves, key=partial(_room, frame, crowd, middles))
        frame.lines(np.stack([curve[:-1], curve[1:]], axis=1), arc.stroke(frame.colors))
        tags.append((middle := curve[len(curve) // 2], arc))
        crowd, middles = np.concatenate([crowd, curve]), np.concatenate([middles, [middle]])
    for middle, arc in tags:
        text = f"{arc.sign} {short_number(arc.trip.volume)}".strip()
        if frame.is_free(frame.tag_box(middle, text)):
            frame.tag(middle, text, getattr(frame.colors, arc.color))


def _curve(ends: np.ndarray, bulge: float) -> np.ndarray:
    along = ends[1] - ends[0]
    return ends[0] + _ALONG * along + 4 * _ALONG * (1 - _ALONG) * bulge * along[::-1] * (1, -1)


def _room(frame: Frame, crowd: np.ndarray, middles: np.ndarray, curve: np.ndarray) -> float:
    """Around its volume, and between it and the volumes of others. Past a point, more is no better."""
    x, y = middle = curve[len(curve) // 2]
    to_edge = min(x, y, frame.camera.width - x, frame.bottom - y) * 2
    passing = np.linalg.norm(curve[:, None] - middles, axis=2).min(initial=to_edge)
    return float(min(np.hypot(*(crowd - middle).T).min(initial=passing), 30 * frame.scale))
