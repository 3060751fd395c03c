"""Typing a node's name, a road's length or a trip's volume right on the map."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import Qt
from PySide6.QtGui import QFocusEvent, QKeyEvent
from PySide6.QtWidgets import QLineEdit

from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.editing.roads import change_roads
from frlp_desktop.editing.trips import change_trips
from frlp_desktop.formats.tables.typed import typed_number
from frlp_desktop.ui.canvas.view import MapView
from frlp_desktop.ui.toolkit.numbers import decimal_mark, with_own_marks
from frlp_desktop.ui.toolkit.widgets import digits_wide, named


class QuickEdit(QLineEdit):
    def __init__(self, view: MapView) -> None:
        super().__init__(view)
        named(self, "quick_edit", "Value")
        self.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.hide()
        self._view, self._session = view, view.session
        self._build: Callable[[str], Edit] | None = None
        view.digit_typed.connect(self._begin_number)
        self._session.edited.connect(self._close)
        self._session.document_replaced.connect(self._close)

    def open(self) -> None:
        """For the selection: its nodes, or else its roads, or else its trips."""
        document, selection = self._session.document, self._session.selection
        if selection.nodes:
            keys, node = selection.nodes, document.nodes[min(selection.nodes)]
            self._show("Name", node.name, [node.id])
            self._build = lambda text: change_nodes(document, {key: {"name": text} for key in keys}, "Rename")
        elif selection.roads:
            keys, road = selection.roads, document.roads[min(selection.roads)]
            unit = document.details["unit"]
            self._show(
                f"Length{unit and f' in {unit}'} (blank: as drawn)",
                with_own_marks(f"{road.length:.6g}"),
                [road.start, road.end],
            )
            self._build = lambda text: change_roads(
                document, {key: {"length": self._number(text, "length") if text else None} for key in keys}
            )
        elif selection.demands:
            keys, trip = selection.demands, document.demands[min(selection.demands)]
            self._show("Volume", with_own_marks(f"{trip.volume:.6g}"), [trip.origin, trip.destination])
            self._build = lambda text: change_trips(
                document, {key: {"volume": self._number(text, "volume")} for key in keys}
            )

    def _begin_number(self, digit: str) -> None:
        selection = self._session.selection
        if selection and not selection.nodes:
            self.open()
            self.insert(digit)

    def _number(self, text: str, title: str) -> float:
        return typed_number(text.removesuffix(self._session.document.details["unit"]), title, decimal_mark())

    def _show(self, title: str, text: str, node_ids: list[str]) -> None:
        view, geometry = self._view, self._view.drawing.geometry
        view.reveal(node_ids)
        self.setAccessibleName(title)
        self.setPlaceholderText(title)
        self.setText(text)
        self.selectAll()
        self.resize(digits_wide(self, 24), self.sizeHint().height())
        middle = np.nan_to_num(view.camera.to_pixels(geometry.points[geometry.slots(node_ids)]).mean(axis=0))
        size = np.array(self.size().toTuple())
        self.move(*(middle - size / 2).clip(0, np.array(view.size().toTuple()) - size).astype(int).tolist())
        self.show()
        self.setFocus()

    def _close(self) -> None:
        self._build = None
        if self.hasFocus():
            self._view.setFocus()
        self.hide()

    def _commit(self) -> None:
        build, typed = self._build, self.isModified()
        self._close()
        if build is not None and typed:
            self._session.do(lambda: build(self.text().strip()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self._close()
        elif event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            self._commit()
        else:
            super().keyPressEvent(event)
        event.accept()  # no key is for the map underneath

    def focusOutEvent(self, event: QFocusEvent) -> None:
        super().focusOutEvent(event)
        if event.reason() != Qt.FocusReason.PopupFocusReason:
            self._commit()
