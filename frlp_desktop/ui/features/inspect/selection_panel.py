"""Everything about the selection: its properties, and what the plan does for it."""

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QFrame, QScrollArea, QVBoxLayout, QWidget

from frlp_desktop.model.wording import counted
from frlp_desktop.ui.features.inspect.fields import NOUNS
from frlp_desktop.ui.features.inspect.properties import PropertyForm
from frlp_desktop.ui.features.inspect.results.station_view import StationView
from frlp_desktop.ui.features.inspect.results.trip_view import TripView
from frlp_desktop.ui.features.inspect.results.what_if import WhatIf
from frlp_desktop.ui.state.editing_session import Table
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import MainWindow

_NOTHING = "Click a node or a road on the map, or a row in the tables below it, to see and change it here."


class SelectionPanel(QScrollArea):
    def __init__(self, window: MainWindow, what_if: WhatIf) -> None:
        super().__init__(widgetResizable=True)
        self._session = window.session
        self._kinds: list[Table] = []
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setWidget(content := QWidget())
        layout = QVBoxLayout(content)
        layout.setSpacing(5)
        layout.setContentsMargins(6, 0, 10, 2)
        self.hint = named(plain_label(_NOTHING, "muted", wrap=True), "selection_hint", "Nothing is selected")
        layout.addWidget(self.hint)
        self.forms: dict[Table, PropertyForm] = {}
        self.headings = {table: plain_label(role="heading") for table in NOUNS}
        for table, heading in self.headings.items():
            self.forms[table] = PropertyForm(self._session, table)
            layout.addWidget(heading)
            layout.addWidget(self.forms[table])
        self.station, self.trip = StationView(window, what_if), TripView(window)
        layout.addWidget(self.station)
        layout.addWidget(self.trip)
        layout.addStretch(1)
        self.trip.revealed.connect(lambda: QTimer.singleShot(0, self, self._scroll_to_trip))
        self.station.follow()
        self.trip.follow()
        self._session.selection_changed.connect(self._follow)
        self._session.edited.connect(self._follow)

    def sizeHint(self) -> QSize:
        return QSize(280, 2000)  # all the room that the scenario leaves

    def minimumSizeHint(self) -> QSize:
        return QSize(super().minimumSizeHint().width(), self.fontMetrics().height())

    def _scroll_to_trip(self) -> None:
        """Where room is short, its stops matter more than its fields, which the table has too."""
        needed = self.trip.y() + self.trip.itinerary.geometry().bottom()
        if needed > self.viewport().height() and not self.forms["demands"].isAncestorOf(
            self.window().focusWidget()
        ):
            self.verticalScrollBar().setValue(self.trip.y())

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _follow(self) -> None:
        if not self.isVisible():
            return
        for form in self.forms.values():
            form.follow()
        counts = {table: len(getattr(self._session.selection, table)) for table in NOUNS}
        for table, heading in self.headings.items():
            heading.setText(counted(counts[table], NOUNS[table]))
            heading.setVisible(counts[table] > 0 and sum(counts.values()) > 1)
        self.hint.setVisible(not any(counts.values()))
        if (kinds := [table for table in NOUNS if counts[table]]) != self._kinds:
            self._kinds = kinds
            self.verticalScrollBar().setValue(
                0
            )  # a trip's stops were scrolled to, and a node's name is wanted
