"""Keeps the map's drawing in step with the session."""

import numpy as np
from PySide6.QtCore import QObject, Signal

from frlp_desktop.editing.document import Edit
from frlp_desktop.ui.canvas.plane.geometry import Geometry, find_layout
from frlp_desktop.ui.canvas.surface import Surface
from frlp_desktop.ui.toolkit.job import Job


def _moves_anything(edit: Edit, inverse: Edit) -> bool:
    """A new name, corridor or region does not."""
    nodes = ((node, inverse.nodes.get(key)) for key, node in edit.nodes.items())
    roads = ((road, inverse.roads.get(key)) for key, road in edit.roads.items())
    return any(not (a and b) or (a.x, a.y) != (b.x, b.y) for a, b in nodes) or any(
        not (a and b) or (a.start, a.end, a.shape) != (b.start, b.end, b.shape) for a, b in roads
    )


class Follower(QObject):
    layout_changed = Signal()

    def __init__(self, surface: Surface) -> None:
        super().__init__(surface)
        self._map, self._drawing = surface, surface.drawing
        self._session = session = surface.session
        self._layout = Job(self, self._give_up_layout)
        session.document_replaced.connect(self._load)
        session.edited.connect(self._follow_edit)
        session.selection_changed.connect(self._show_selection)
        session.traffic_changed.connect(self._show_traffic)

    @property
    def laying_out(self) -> bool:
        return self._layout.running

    def _load(self) -> None:
        self._layout.cancel()
        self._drawing.geometry = Geometry(self._session.document)
        self._drawing.traffic.set([], None)
        self._lay_out()
        self._map.fit()

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        if _moves_anything(edit, inverse):
            self._map.fitted = False  # the map must not shift under the hand that draws
        self._drawing.geometry.follow(edit)
        self._show_selection()
        if edit.nodes and not self.laying_out:
            self._lay_out()
        if "geographic" in edit.details or ("unit" in edit.details and edit.nodes):
            self._map.fit()

    def _lay_out(self) -> None:
        geometry = self._drawing.geometry
        if geometry.needs_layout:
            arrays = geometry.layout_input()
            self._layout.start(lambda task: find_layout(*arrays), self._take_layout)
        self.layout_changed.emit()

    def _give_up_layout(self, message: str) -> None:
        self.layout_changed.emit()
        self._session.failed.emit(message)

    def _take_layout(self, places: dict[int, np.ndarray]) -> None:
        self._drawing.geometry.take_layout(places)
        self._map.fitted |= len(places) > 1
        self._map.keep_fitted()
        self._lay_out()

    def _show_selection(self) -> None:
        self._map.selection_layer.set(self._drawing.geometry, self._session.selection)
        self._map.refresh()

    def _show_traffic(self) -> None:
        drawn, traffic, stations = self._session.drawn, self._session.traffic, self._drawing.stations
        stations.stations, stations.full = drawn.stations if drawn else (), self._session.full
        keys = [] if traffic is None else self._session.keys("roads")
        slots = self._drawing.geometry.road_slots(keys)
        self._drawing.traffic.set(slots, traffic)
        self._drawing.unserved.set(slots, self._session.unserved_traffic, traffic)
        self._map.refresh()
