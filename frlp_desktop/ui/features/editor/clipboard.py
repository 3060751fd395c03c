"""Parts of a network on the clipboard, as the text of a .frlp.json file."""

import numpy as np
from PySide6.QtGui import QCursor, QGuiApplication

from frlp_desktop.editing import fragments
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.projection import in_one_piece
from frlp_desktop.formats.native import (
    looks_native,
    native_bytes,
    parse_native,
)
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.geometry import position
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.features.editor.edit_tool import EditTool

_ASIDE_PIXELS = 24


def copy_selection(tool: EditTool) -> None:
    selection = tool.session.selection
    fragment = fragments.copy(tool.document, selection.nodes, selection.roads)
    QGuiApplication.clipboard().setText(native_bytes(fragment).decode())


def paste(tool: EditTool) -> None:
    edits: list[Edit] = []

    def build() -> Edit:
        fragment = _clipboard_fragment()
        edits.append(fragments.paste(tool.document, fragment, _shift(tool, fragment)))
        return edits[0]

    was_empty = not tool.document.nodes
    if tool.draw(build):
        tool.session.select(edits[0].nodes, edits[0].roads)
        tool.say(f"Pasted {counted(len(edits[0].nodes), 'node')} and {counted(len(edits[0].roads), 'road')}.")
        if was_empty:
            tool.view.fit()
        tool.view.reveal(node.id for node in edits[0].nodes.values() if node)


def _clipboard_fragment() -> Instance:
    content = QGuiApplication.clipboard().text().encode(errors="replace")
    if not looks_native(content):
        raise InputError("the clipboard holds no nodes copied from a map. Paste rows into a table.")
    return parse_native(content, "the clipboard")


def _shift(tool: EditTool, fragment: Instance) -> tuple[float, float]:
    """Where the copy was if that is free, else under the mouse, else a little aside."""
    view, camera = tool.view, tool.view.camera
    places = [place for place in map(position, fragment.nodes) if place]
    if not places or not tool.document.nodes:
        return 0, 0
    geometry = view.drawing.geometry
    alike = fragment.geographic == geometry.geographic
    points = geometry.to_plane(places) if alike else in_one_piece(places, fragment.geographic)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2

    def is_taken(shift: np.ndarray) -> bool:
        return bool((np.hypot(*(geometry.points - points[0] - shift).T) * camera.zoom < 2).any())

    shift = np.zeros(2)
    if not alike or is_taken(shift):
        mouse = view.viewport().mapFromGlobal(QCursor.pos())
        if view.viewport().underMouse():
            shift = camera.to_plane(np.array(mouse.toTuple())) - middle
        elif not alike:
            shift = np.array([camera.x, camera.y]) - middle
        while is_taken(snapped := tool.snapped(points[0] + shift) - points[0]) and np.abs(shift).max() < 1e15:
            shift = shift + np.array([_ASIDE_PIXELS, -_ASIDE_PIXELS]) / camera.zoom
        shift = snapped
    return float(shift[0]), float(shift[1])
