"""Finding a node by its name or id."""

from heapq import nsmallest

from PySide6.QtCore import QModelIndex, QStringListModel, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QCompleter, QLineEdit

from frlp_desktop.editing.document import Edit
from frlp_desktop.geography.naming import with_id
from frlp_desktop.model.wording import searchable
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import digits_wide, named
from frlp_desktop.ui.window import MainWindow

_OFFERED = 12


class FindBox(QLineEdit):
    def __init__(self, window: MainWindow) -> None:
        super().__init__()
        named(self, "find_box", "Find a node", "Find a node by name or id (Ctrl+F)")
        self.setPlaceholderText("Find a node")
        self.setMaximumWidth(digits_wide(self, 24))
        set_icon(
            self.addAction(self.windowIcon(), QLineEdit.ActionPosition.LeadingPosition), "search", "muted"
        )
        self._view: MapView = window.map
        self._session, self._say = window.session, window.show_message
        self._index: list[tuple[int, str, str, float]] | None = None
        self._offered: list[int] = []
        self._choices = QStringListModel(self)
        self._completer = QCompleter(self._choices, self)
        self._completer.setCompletionMode(QCompleter.CompletionMode.UnfilteredPopupCompletion)
        self._completer.setMaxVisibleItems(_OFFERED)
        self._completer.setWidget(self)
        self._completer.activated[QModelIndex].connect(self._choose)  # type: ignore[index]
        self.textEdited.connect(self._offer)
        self._session.edited.connect(self._forget)
        self._session.document_replaced.connect(self._forget)

    def begin(self) -> None:
        self.setFocus()
        self.selectAll()

    def matches(self, text: str) -> list[int]:
        """Keys: whole names and ids first, then beginnings, and the heavier first among equals."""
        if self._index is None:
            document = self._session.document
            self._index = []
            for key, node in document.nodes.items():
                label = document.label_of(node.id)
                name = "" if label == node.id and not node.name else label
                self._index.append((key, searchable(name), searchable(node.id), node.weight))
        wanted = searchable(text.strip())
        ranked = (
            (wanted not in (name, node_id), not name.startswith(wanted), -weight, key)
            for key, name, node_id, weight in self._index
            if wanted and (wanted in name or wanted in node_id)
        )
        return [rank[-1] for rank in nsmallest(_OFFERED, ranked)]

    def _forget(self, edit: Edit | None = None) -> None:
        if edit is None or edit.nodes or edit.roads:
            self._index, self._offered = None, []

    def _offer(self, text: str) -> None:
        self._offered = self.matches(text)
        document = self._session.document
        ids = (document.nodes[key].id for key in self._offered)
        self._choices.setStringList([with_id(document.label_of(each), each) for each in ids])
        self._completer.complete()

    def _choose(self, index: QModelIndex) -> None:
        if 0 <= index.row() < len(self._offered):
            self._go_to(self._offered[index.row()])

    def _go_to(self, key: int) -> None:
        self._session.select(nodes=[key])
        self._view.reveal([self._session.document.nodes[key].id], closer=True)
        self._view.setFocus()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        popup = self._completer.popup()
        if event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and popup is not None:
            row = max(popup.currentIndex().row(), 0) if popup.isVisible() else 0
            popup.hide()
            if found := self.matches(self.text())[row:]:
                self._go_to(found[0])
            elif self.text().strip():
                self._say(f"No node has “{self.text().strip()}” in its name or id.")
        elif event.key() == Qt.Key.Key_Escape and popup is not None:
            popup.hide()
            self._view.setFocus()
        else:
            super().keyPressEvent(event)
