"""What the left mouse button does on the map."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice

import numpy as np
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QKeyEvent

from frlp_desktop.editing.roads import roads_on_line
from frlp_desktop.ui.canvas.layers.basic import Layer
from frlp_desktop.ui.canvas.painting.brush import MARGIN
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.surface import Surface
from frlp_desktop.ui.state.selection import Selection

_NODE_REACH, _ROAD_REACH, _STACKED = 11, 6, 1.5  # pixels


@dataclass
class Pointer:
    """Where the mouse, or the keyboard's cursor, is."""

    view: Surface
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
    def stack(self) -> list[int]:
        """The keys of the nearest node within reach and of those that it hides, or that hide it."""
        geometry, camera = self.view.drawing.geometry, self.view.camera
        slots, crowded = geometry.nodes_shown(camera.box(MARGIN))
        if crowded:  # a selected junction shows all the same
            slots = np.union1d(slots, geometry.node_slots(islice(self.view.session.selection.nodes, 1000)))
        points = geometry.points[slots]
        distances = np.hypot(*(points - self.point).T)
        near = np.flatnonzero(distances <= self._on_plane(_NODE_REACH))
        if not len(near):
            return []
        apart = np.hypot(*(points - points[near[distances[near].argmin()]]).T)
        stacked = np.flatnonzero(apart <= self._on_plane(_STACKED))
        return geometry.node_keys[slots[stacked[apart[stacked].argsort(kind="stable")]]].tolist()

    @cached_property
    def node(self) -> int | None:
        """The key of the nearest node within reach. Of several at one place, the selected one."""
        selected = self.view.session.selection.nodes
        return min(self.stack, key=lambda key: key not in selected, default=None)

    @cached_property
    def road(self) -> int | None:
        geometry, reach, (x, y) = self.view.drawing.geometry, self._on_plane(_ROAD_REACH), self.point
        slots = np.flatnonzero(geometry.roads_in((x - reach, y - reach, x + reach, y + reach)))
        if not len(slots):
            return None
        import shapely

        points, counts = geometry.lines(slots)
        lines = shapely.linestrings(points, indices=np.arange(len(slots)).repeat(counts))
        distances = shapely.distance(lines, shapely.Point(x, y))
        return int(geometry.road_keys[slots[distances.argmin()]]) if distances.min() <= reach else None

    @property
    def target(self) -> Selection:
        """The node here, or else the road."""
        if self.node is not None:
            return Selection.of(nodes=[self.node])
        return Selection.of(roads=[] if self.road is None else [self.road])

    def _on_plane(self, pixels: float) -> float:
        return pixels * self.view.mark_scale / self.view.camera.zoom


class Tool(Layer):
    """By itself: a click selects and a drag pans. Other buttons always pan. `paint` is for previews."""

    z = 90
    exported = False
    hint = "Click to select. Drag to pan, scroll to zoom."
    draws = False  # a double click is then two clicks
    cursor = Qt.CursorShape.ArrowCursor

    def click(self, pointer: Pointer) -> None:
        session, target = pointer.view.session, pointer.target
        selection = session.selection
        if pointer.extends:
            more = [key for key in pointer.stack if key not in selection.nodes]
            target = selection ^ Selection.of(nodes=more[:1] or pointer.stack, roads=target.roads)
        elif target.roads:  # of several on one line, or at one place, each click takes the next
            keys = roads_on_line(session.document, min(target.roads))
            target = Selection.of(roads=[_next_of(keys, selection.roads)])
        elif selection.nodes.intersection(pointer.stack):
            target = Selection.of(nodes=[_next_of(sorted(pointer.stack), selection.nodes)])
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


def _next_of(keys: list[int], selected: frozenset[int]) -> int:
    last = max(selected.intersection(keys), default=-1)
    return next((key for key in keys if key > last), keys[0])
