"""Adding nodes: on open ground, or part of the way along a road."""

import numpy as np

from frlp_desktop.editing.courses import shares_along
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.nodes import add_node
from frlp_desktop.editing.projection import from_plane
from frlp_desktop.editing.roads import split_road
from frlp_desktop.model.wording import length_text, short_number
from frlp_desktop.ui.canvas.painting.frame import Frame
from frlp_desktop.ui.canvas.painting.marks import Mark
from frlp_desktop.ui.canvas.plane.courses import distances_along, point_at
from frlp_desktop.ui.canvas.tools import Pointer
from frlp_desktop.ui.features.editor.edit_tool import EditTool


class NodeTool(EditTool):
    hint = "Click to add a node, or anywhere on a road to put a site there. Or use the arrow keys and Enter."
    draws = True

    def click(self, pointer: Pointer) -> None:
        key = self.node_for(pointer)
        if key is not None:
            self.session.select(nodes=[key])

    def node_for(self, pointer: Pointer) -> int | None:
        """The node at the pointer, made if need be."""
        if pointer.node is not None:
            return pointer.node
        made: list[int] = []
        return made[0] if self.draw(lambda: self.new_node(pointer, made)) else None

    def new_node(self, pointer: Pointer, made: list[int]) -> Edit:
        """Notes the new node's key in `made`."""
        if pointer.road is None:
            edit = add_node(self.document, self.position(pointer.point))
        else:
            edit = split_road(self.document, pointer.road, self._foot(pointer, pointer.road)[1])
        made.extend(edit.nodes)
        return edit

    def landing(self, pointer: Pointer) -> np.ndarray:
        """Where on the plane a click would find or put a node."""
        geometry = self.view.drawing.geometry
        if pointer.node is not None:
            return geometry.points[geometry.node_slot[pointer.node]]
        if pointer.road is None:
            return self.snapped(pointer.point)
        return self._foot(pointer, pointer.road)[0]

    def preview(self, frame: Frame, pointer: Pointer) -> None:
        if pointer.node is not None:
            return
        pixel = frame.camera.to_pixels(self.landing(pointer))
        frame.marks(pixel[None], Mark("circle", 10, frame.colors.tint, frame.colors.accent, 1.5))
        if pointer.road is not None:
            length, share = self.document.roads[pointer.road].length, self._foot(pointer, pointer.road)[1]
            unit = self.document.details["unit"]
            parts = f"{short_number(length * share)} + {length_text(length * (1 - share), unit, 3)}"
            frame.tag(pixel, parts, offset=(0, -22))

    def _foot(self, pointer: Pointer, road: int) -> tuple[np.ndarray, float]:
        """The road's point that is nearest to the pointer, and the share of its length before that."""
        import shapely

        geometry = self.view.drawing.geometry
        points, _ = geometry.lines(geometry.road_slots([road]))
        point = self.snapped(pointer.point) if self.grid.visible else pointer.point
        reached = distances_along(points)
        room = min(0.01 * reached[-1], 2 / self.view.camera.zoom)  # so that it is not on an end
        at = np.clip(shapely.LineString(points).project(shapely.Point(point)), room, reached[-1] - room)
        shares = shares_along(from_plane(points, geometry.geographic).tolist(), geometry.geographic)
        return point_at(points, reached, np.array([at]))[0], float(np.interp(at, reached, shares))
