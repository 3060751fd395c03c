"""The trip, the stations and the explicit routes that the topics look at, and their controls."""

from heapq import nlargest

from PySide6.QtCore import QObject, QSignalBlocker, Signal
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QPushButton, QWidget

from frlp_desktop.editing.document import Edit
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Site
from frlp_desktop.model.wording import short_number
from frlp_desktop.routing.listing.routes import read_routes
from frlp_desktop.ui.features.classroom.slides.slide import Case
from frlp_desktop.ui.state.shown_plan import BY_HAND
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import named, plain_label
from frlp_desktop.ui.window import MainWindow

_TRIPS_OFFERED = 200


class Choices(QObject):
    changed = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.window, self.session = window, window.session
        self.keeps_stations = False  # through edits of the network
        self.routes = ""
        self._trip: int | None = None
        self._stations: tuple[str, ...] = ()
        self.session.document_replaced.connect(self._reset)
        self.session.edited.connect(self._follow_edit)
        self.session.plan_changed.connect(self._follow_plan)
        self.session.selection_changed.connect(self._follow_selection)
        self._revision = self.session.revision
        self._follow_plan()
        self._follow_selection()

    @property
    def trip(self) -> int | None:
        """The key of the chosen one, or else of the largest."""
        return (
            self._trip if self._trip in self.session.document.demands else next(iter(self.largest(1)), None)
        )

    def largest(self, count: int) -> list[int]:
        trips = self.session.document.demands
        keys = (key for key in self.session.keys("demands") if trips[key].origin != trips[key].destination)
        return nlargest(count, keys, key=lambda key: trips[key].volume)

    def case(self) -> Case:
        session, trip = self.session, self.trip
        if trip is None:
            raise InputError("add a trip first: choose the Trip tool, then click an origin and a destination")
        stations = session.plan.stations if session.plan else ()
        demand = session.document.demands[trip]
        return Case(session.instance(), session.scenario, demand, stations, read_routes(self.routes))

    def set_trip(self, key: int | None) -> None:
        self._trip = key
        self.changed.emit()

    def set_routes(self, text: str) -> None:
        if text != self.routes:
            self.routes = text
            self.changed.emit()

    def set_stations(self, stations: tuple[str, ...]) -> None:
        if stations:
            self.session.show_stations(stations, label=BY_HAND)
        elif self.session.plan is not None and self.session.plan.stations:
            self.session.show_stations((), label=BY_HAND)

    def choose_missed_trip(self) -> None:
        """The largest that the shown plan does not serve."""
        evaluation, keys = self.session.evaluation, self.session.keys("demands")
        missed = [row for row, served in enumerate(evaluation.served) if not served] if evaluation else []
        if evaluation and missed:
            self.set_trip(keys[max(missed, key=evaluation.shares.__getitem__)])
        else:
            self.window.show_message("No plan on the map misses a trip.")

    def _reset(self) -> None:
        self._trip, self._stations, self.routes = None, (), ""
        self._revision = self.session.revision
        self.changed.emit()

    def _follow_selection(self) -> None:
        if len(self.session.selection.demands) == 1:
            self.set_trip(min(self.session.selection.demands))

    def _follow_plan(self) -> None:
        session = self.session
        if session.plan is not None or session.revision is self._revision:  # not dropped by an edit
            self._stations = session.plan.stations if session.plan else ()

    def _follow_edit(self, edit: Edit) -> None:
        session = self.session
        self._revision = session.revision
        is_dropped = session.plan is None and session.what_if is None  # a what-if comes back by itself
        if self.keeps_stations and is_dropped and not self.window.solver.running:
            nodes = session.document.nodes.values()
            self.set_stations(
                tuple(n.id for n in nodes if n.id in self._stations and n.site is Site.CANDIDATE)
            )
        self.changed.emit()


class TripRow(QWidget):
    def __init__(self, choices: Choices, name: str) -> None:
        super().__init__()
        self._choices = choices
        tip = "The largest trips. Select any other in the Trips table."
        self._box = named(QComboBox(minimumContentsLength=6), f"{name}_trip", "Trip", tip)
        self._box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self._box.activated.connect(lambda _: choices.set_trip(self._box.currentData()))
        tip = "Then click nodes on the map to open and close stations."
        place = named(QPushButton("Stations"), f"{name}_stations", "Place stations", tip)
        place.setCheckable(True)
        set_icon(place, "station")
        tool = choices.window.action("what_if_tool")
        place.setChecked(tool.isChecked())
        tool.toggled.connect(place.setChecked)
        place.clicked.connect(lambda on: tool.setChecked(True) if on else choices.window.map.set_tool(None))
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(plain_label("Trip"))
        row.addWidget(self._box, 1)
        row.addWidget(place)

    def fill(self) -> None:
        choices, session = self._choices, self._choices.session
        chosen, label = choices.trip, session.document.label_of
        keys = choices.largest(_TRIPS_OFFERED)
        with QSignalBlocker(self._box):
            self._box.clear()
            for key in keys if chosen is None or chosen in keys else [chosen, *keys]:
                trip = session.document.demands[key]
                ends = f"{label(trip.origin)} – {label(trip.destination)}"
                self._box.addItem(f"{ends} (volume {short_number(trip.volume)})", key)
            self._box.setCurrentIndex(self._box.findData(chosen))


def routes_field(choices: Choices, name: str) -> QLineEdit:
    tip = "Node ids between commas, and routes between semicolons. A trip with routes here has no others."
    field = named(QLineEdit(choices.routes, maxLength=10**6), f"{name}_routes", "Your own routes", tip)
    field.setPlaceholderText("Your own routes, as 1,2,4,5; 1,2,3,4,5")
    field.editingFinished.connect(lambda: choices.set_routes(field.text()))

    def follow() -> None:
        if not field.hasFocus() or not field.isModified():
            field.setText(choices.routes)
            field.setCursorPosition(0)

    choices.changed.connect(follow)
    return field
