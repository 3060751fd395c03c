"""Adding nodes: on open ground, or part of the way along a road."""

import numpy as np

from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.nodes import add_node
from frlp_desktop.editing.roads import split_road
from frlp_desktop.model.wording import length_text, short_number
from frlp_desktop.ui.canvas.frame import Frame
from frlp_desktop.ui.canvas.marks import Mark
from frlp_desktop.ui.canvas.tools import Pointer
from frlp_desktop.ui.editor.edit_tool import EditTool


class NodeTool(EditTool):
    hint = "Click to add a node, or on a road to split it. Or use the arrow keys and Enter."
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
            edit = split_road(self.document, pointer.road, self._share(pointer, pointer.road))
        made.extend(edit.nodes)
        return edit

    def landing(self, pointer: Pointer) -> np.ndarray:
        """Where on the plane a click would find or put a node."""
        geometry = self.view.drawing.geometry
        if pointer.node is not None:
            return geometry.points[geometry.node_slot[pointer.node]]
        if pointer.road is None:
            return self.snapped(pointer.point)
        start, end = self._ends(pointer.road)
        return start + self._share(pointer, pointer.road) * (end - start)

    def preview(self, frame: Frame, pointer: Pointer) -> None:
        if pointer.node is not None:
            return
        pixel = frame.camera.to_pixels(self.landing(pointer))
        frame.marks(pixel[None], Mark("circle", 10, frame.colors.tint, frame.colors.accent, 1.5))
        if pointer.road is not None:
            length, share = self.document.roads[pointer.road].length, self._share(pointer, pointer.road)
            unit = self.document.details["unit"]
            parts = f"{short_number(length * share)} + {length_text(length * (1 - share), unit, 3)}"
            frame.tag(pixel, parts, offset=(0, -22))

    def _ends(self, road: int) -> np.ndarray:
        geometry = self.view.drawing.geometry
        return geometry.points[geometry.ends[geometry.road_slot[road]]]

    def _share(self, pointer: Pointer, road: int) -> float:
        start, end = self._ends(road)
        point = self.snapped(pointer.point) if self.grid.visible else pointer.point
        share = float((point - start) @ (end - start) / max((end - start) @ (end - start), 1e-300))
        return min(max(share, 0.01), 0.99)
