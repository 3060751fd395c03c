"""What the left mouse button does on the map."""

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeyEvent

from frlp_desktop.editing.roads import roads_between
from frlp_desktop.ui.canvas.frame import Frame
from frlp_desktop.ui.canvas.layers import Layer
from frlp_desktop.ui.state.selection import Selection

if TYPE_CHECKING:
    from frlp_desktop.ui.canvas.view import MapView

_NODE_REACH, _ROAD_REACH = 11, 6  # pixels


@dataclass
class Pointer:
    """Where the mouse, or the keyboard's cursor, is."""

    view: "MapView"
    pixel: np.ndarray
    modifiers: Qt.KeyboardModifier = Qt.KeyboardModifier.NoModifier

    @property
    def point(self) -> np.ndarray:
        """On the drawing plane."""
        return self.view.camera.to_plane(self.pixel)

    @property
    def position(self) -> QPoint:
        return QPoint(round(self.pixel[0]), round(self.pixel[1]))

    @property
    def extends(self) -> bool:
        return bool(
            self.modifiers & (Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier)
        )

    @cached_property
    def node(self) -> int | None:
        """The key of the nearest node within reach."""
        geometry = self.view.drawing.geometry
        x, y = self.point
        distances = np.hypot(geometry.points[:, 0] - x, geometry.points[:, 1] - y)
        return self._nearest(geometry.node_keys, distances, _NODE_REACH)

    @cached_property
    def road(self) -> int | None:
        geometry = self.view.drawing.geometry
        x1, y1, x2, y2 = (geometry.points - self.point).take(geometry.ends, axis=0).reshape(-1, 4).T
        across, up = x2 - x1, y2 - y1
        share = (-(x1 * across + y1 * up) / np.maximum(across**2 + up**2, 1e-300)).clip(0, 1)
        distances = np.where(geometry.road_alive, np.hypot(x1 + share * across, y1 + share * up), np.inf)
        return self._nearest(geometry.road_keys, distances, _ROAD_REACH)

    @property
    def target(self) -> Selection:
        """The node here, or else the road."""
        if self.node is not None:
            return Selection.of(nodes=[self.node])
        return Selection.of(roads=[] if self.road is None else [self.road])

    def _nearest(self, keys: np.ndarray, distances: np.ndarray, reach: float) -> int | None:
        near = np.flatnonzero(distances <= reach * self.view.mark_scale / self.view.camera.zoom)
        return int(keys[near[distances[near].argmin()]]) if len(near) else None


class Tool(Layer):
    """By itself: a click selects and a drag pans. Other buttons always pan. `paint` is for previews."""

    z = 90
    exported = False
    hint = "Click to select. Drag to pan, scroll to zoom."
    draws = False  # a double click is then two clicks
    cursor = Qt.CursorShape.ArrowCursor

    def click(self, pointer: Pointer) -> None:
        session, target = pointer.view.session, pointer.target
        if pointer.extends:
            target = session.selection ^ target
        elif target.roads:
            # Roads between the same two nodes lie on one line: each click takes the next.
            road = session.document.roads[min(target.roads)]
            keys = roads_between(session.document, road.start, road.end)
            last = max(session.selection.roads.intersection(keys), default=-1)
            target = Selection.of(roads=[next((key for key in keys if key > last), keys[0])])
        session.set_selection(target)

    def start_drag(self, pointer: Pointer) -> bool:
        """`pointer` is where the button went down. Return True to get `drag` and `drop`, not a pan."""
        return False

    def drag(self, pointer: Pointer) -> None:
        pass

    def drop(self, pointer: Pointer) -> None:
        pass

    def hover(self, pointer: Pointer) -> None:
        pass

    def key(self, event: QKeyEvent) -> bool:
        """Return True if the key was used."""
        return False

    def cancel(self) -> bool:
        """Give up a gesture that is under way, and say whether there was one."""
        return False

    def paint(self, frame: Frame) -> None:
        pass
