"""Joining two nodes with a road or a trip: by two clicks, or by dragging from one to the other."""

from itertools import islice
from statistics import median

import numpy as np
from PySide6.QtCore import Qt

from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.lengths import drawn_length
from frlp_desktop.editing.roads import connect, roads_between
from frlp_desktop.editing.trips import add_trips, trips_between
from frlp_desktop.model.instance import Demand
from frlp_desktop.model.scenario import Journey
from frlp_desktop.model.wording import length_text
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark, Stroke
from frlp_desktop.ui.canvas.tools import Pointer
from frlp_desktop.ui.features.editor.node_tool import NodeTool
from frlp_desktop.ui.toolkit.theme import faded_name

_TRIPS_SHOWN = 60
_SAMPLE = 200


class _LinkTool(NodeTool):
    _start: int | None = None

    @property
    def start(self) -> int | None:
        """The first node's key, unless that has been deleted or undone since."""
        return self._start if self._start in self.document.nodes else None

    def start_drag(self, pointer: Pointer) -> bool:
        if pointer.node is not None:
            self._start = pointer.node
        return pointer.node is not None

    def drag(self, pointer: Pointer) -> None:
        self.hover(pointer)

    def drop(self, pointer: Pointer) -> None:
        if pointer.node != self.start:  # else it was a click with an unsteady hand
            self.click(pointer)
            self._start = None

    def cancel(self) -> bool:
        busy, self._start = self.start is not None, None
        return busy

    def paint(self, frame: Frame) -> None:
        if self.start is not None:
            slots = frame.geometry.node_slots([self.start])
            frame.marks(frame.points[slots], Mark("circle", 18, None, frame.colors.accent, 2.5))
        super().paint(frame)

    def _from_start(self, end: np.ndarray) -> np.ndarray:
        geometry = self.view.drawing.geometry
        return np.array([geometry.points[geometry.node_slot[self._start or 0]], end])


class RoadTool(_LinkTool):
    hint = "Click node after node to draw roads; empty ground gets a new node. Shift: one-way. Esc ends."

    def click(self, pointer: Pointer) -> None:
        if self.start is None:
            self._start = self.node_for(pointer)
        elif pointer.node == self.start:
            self._start = None
        else:
            self._connect(self.document.nodes[self.start].id, pointer)

    def _connect(self, start: str, pointer: Pointer) -> None:
        document, oneway = self.document, bool(pointer.modifiers & Qt.KeyboardModifier.ShiftModifier)
        ends = [] if pointer.node is None else [pointer.node]

        def usable() -> list[int]:
            keys = roads_between(document, start, document.nodes[ends[0]].id)
            return [
                key for key in keys if not document.roads[key].oneway or document.roads[key].start == start
            ]

        def end() -> Edit:
            return Edit("") if ends else self.new_node(pointer, ends)

        def road() -> Edit:
            return (
                Edit("") if usable() else connect(document, start, document.nodes[ends[0]].id, oneway=oneway)
            )

        if ends and usable():
            self.say("These two are joined already.")
        elif self.draw(end, road):
            length = length_text(document.roads[usable()[0]].length, document.details["unit"], 3)
            warning = " That is as drawn, and this map is not to scale." if self._is_schematic() else ""
            self.say(f"Added a road of {length}.{warning} Press F2 to type its length.")
        else:
            return
        self._start = ends[0]
        self.session.select(roads=usable()[:1])

    def _is_schematic(self) -> bool:
        document, ratios = self.document, []
        for road in islice(document.roads.values(), _SAMPLE):
            ends = document.node(road.start), document.node(road.end)
            if drawn := drawn_length(*ends, document.details, road.shape):
                ratios.append(road.length / drawn)
        return bool(ratios) and not 0.7 < median(ratios) < 1.6

    def preview(self, frame: Frame, pointer: Pointer) -> None:
        super().preview(frame, pointer)
        if self.start is not None and pointer.node != self.start:
            points = self._from_start(self.landing(pointer))
            pixels = frame.camera.to_pixels(points)
            frame.lines(pixels[None], Stroke(frame.colors.accent, 2, dashed=True))
            frame.tag(pixels.mean(axis=0), self.distance_text(points))


class TripTool(_LinkTool):
    hint = "Click a trip's origin, then its destination."

    def click(self, pointer: Pointer) -> None:
        start, self._start = self.start, None
        if pointer.node is None:
            self.say("A trip starts and ends at a node.")
        elif start is None:
            self._start = pointer.node
        elif pointer.node != start:
            self._add(self.document.nodes[start].id, self.document.nodes[pointer.node].id)

    def _add(self, origin: str, destination: str) -> None:
        document = self.document
        either_way = self.session.scenario.journey is Journey.REPEATED
        known = trips_between(document, origin, destination, either_way)
        if not known:
            # Like the others, or it would not count beside them.
            volumes = [trip.volume for trip in islice(document.demands.values(), _SAMPLE) if trip.volume]
            volume = float(f"{median(volumes):.2g}") if volumes else 1
            self.session.do(add_trips(document, [Demand(origin, destination, volume)]))
        key = trips_between(document, origin, destination, either_way)[0]
        self.session.select(demands=[key])
        opening = "This trip is there already, with" if known else "Added a trip with"
        self.say(f"{opening} volume {document.demands[key].volume:,.6g}. Press F2 to type another.")

    def paint(self, frame: Frame) -> None:
        """All trips where they are few, and else those of the node in hand."""
        document, pointer = self.document, self.pointer
        node = pointer.node if self.start is None and pointer is not None else self.start
        keys = document.demands_at[document.nodes[node].id] if node is not None else ()
        shown = document.demands if len(document.demands) <= _TRIPS_SHOWN else islice(keys, 5 * _TRIPS_SHOWN)
        trips = map(document.demands.__getitem__, shown)
        ends = frame.at(end for trip in trips for end in (trip.origin, trip.destination))
        frame.lines(ends.reshape(-1, 2, 2), Stroke(faded_name(frame.colors.highlight, 0.5), 1))
        super().paint(frame)

    def preview(self, frame: Frame, pointer: Pointer) -> None:
        if self.start is not None:
            points = self._from_start(pointer.point if pointer.node is None else self.landing(pointer))
            stroke = Stroke(frame.colors.highlight, 2, dashed=True, arrow=True)
            frame.lines(frame.camera.to_pixels(points)[None], stroke)
