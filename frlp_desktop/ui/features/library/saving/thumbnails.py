"""Keeps the open entry's thumbnail in step with the map, whose automatic layout it also takes."""

from PySide6.QtCore import QObject

from frlp_desktop.editing.document import Edit
from frlp_desktop.library.stored.thumbnail import outline
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.features.library.saving.autosave import Autosave
from frlp_desktop.ui.features.library.worker import Worker, ignore
from frlp_desktop.ui.toolkit.widgets import Throttle


class Thumbnails(QObject):
    """Apart from saving, because an outline costs as much as the network is large."""

    def __init__(self, view: MapView, worker: Worker, autosave: Autosave) -> None:
        super().__init__(worker)
        self._view, self._worker, self._autosave = view, worker, autosave
        self._stale = False
        self._soon = Throttle(self, 2000, self.update)
        view.session.edited.connect(self._follow_edit)
        view.session.document_replaced.connect(self._follow_document)
        view.layout_changed.connect(self._soon.request)
        autosave.stored.connect(self._soon.request)

    def update(self) -> None:
        entry, geometry = self._autosave.entry, self._view.drawing.geometry
        if not self._stale or entry is None or self._autosave.busy or geometry.needs_layout:
            return
        self._stale = False
        _, points, ends, _ = geometry.layout_input()
        thumbnail = outline(points, ends)
        if thumbnail != entry.thumbnail:
            self._worker.submit(lambda library: library.set_thumbnail(entry.id, thumbnail), failed=ignore)

    def _follow_edit(self, edit: Edit) -> None:
        self._stale |= bool(edit.nodes or edit.roads or "geographic" in edit.details)

    def _follow_document(self) -> None:
        self._stale = True
