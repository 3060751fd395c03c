"""Limits stations to so many stops, typed or worked out from chargers or a grid connection."""

from PySide6.QtWidgets import QComboBox

from frlp_desktop.editing.details import change_details
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.nodes import change_nodes
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import counted
from frlp_desktop.sizing.limits import (
    Limit,
    derivation_text,
    lacking_for,
    stops_within,
    usual_stay,
    with_stay,
)
from frlp_desktop.sizing.wording import charger_noun, is_hydrogen, unknown_text
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.features.inspect.sizing.dialog import SizingDialog
from frlp_desktop.ui.toolkit.widgets import NumberBox, named
from frlp_desktop.ui.window import MainWindow

_SELECTED, _REST, _OWN, _NONE = "selected", "rest", "own", "none"


class CapacityDialog(FormDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "capacity_dialog", "Limit the Stations' Capacity", "OK")
        session, scenario = self._session, self._session.scenario
        self._nodes = sorted(session.selection.nodes)
        self.where = named(QComboBox(), "capacity_where", "Which stations")
        if self._nodes:
            self.where.addItem(f"At the {counted(len(self._nodes), 'selected node')}", _SELECTED)
        self.where.addItem("All without a capacity of their own", _REST)
        if self._own():
            self.where.addItem("Those with a number in the Capacity column", _OWN)
        if scenario.capacity is not None:
            self.where.addItem("None: plan without capacities", _NONE)
        self.by = named(QComboBox(), "capacity_by", "What the limit is in")
        self.by.addItem(f"{charger_noun(scenario).capitalize()}s", Limit.CHARGERS.value)
        if not is_hydrogen(scenario):
            self.by.addItem("Grid connection", Limit.GRID.value)
        self.by.addItem("Stops", "")
        self.limit = named(NumberBox(), "capacity_limit", "Limit")
        self.limit.setValue(10)
        if isinstance(scenario.capacity, float):
            self.by.setCurrentText("Stops")
            self.limit.setValue(scenario.capacity)
        tip = "The time that a vehicle takes up a charger. Sizing then assumes the same."
        self.stay = named(NumberBox(0.1), "capacity_stay", "Mean stay", tip)
        self.stay.setSuffix(" min")
        self.stay.setValue(usual_stay(scenario))
        for title, control in (
            ("&Stations", self.where),
            ("Limited &by", self.by),
            ("At &most", self.limit),
            ("Mean s&tay", self.stay),
        ):
            self.form.addRow(title, control)
        self.end_form()
        self.where.currentIndexChanged.connect(self._follow_where)
        for signal in (
            self.by.currentIndexChanged,
            self.limit.valueChanged,
            self.stay.valueChanged,
            session.scenario_changed,
        ):
            signal.connect(self._follow)
        self._follow()

    def _own(self) -> dict[int, float]:
        nodes = self._session.document.nodes
        return {key: node.capacity for key, node in nodes.items() if node.capacity is not None}

    @property
    def _period(self) -> str:
        return self._session.document.details["period"]

    @property
    def _by(self) -> Limit | None:
        """None for stops."""
        by = self.by.currentData()
        return Limit(by) if by and self.where.currentData() != _NONE else None

    def _scenario(self) -> Scenario:
        scenario = self._session.scenario
        return with_stay(scenario, self.stay.value()) if self._by else scenario

    def _unknown(self) -> str:
        scenario = self._session.scenario
        return unknown_text(lacking_for(self._by, self._period, scenario), scenario) if self._by else ""

    def _stops(self, amount: float) -> float:
        return stops_within(self._by, amount, self._period, self._scenario()) if self._by else amount

    def _explanation(self) -> str:
        if self.where.currentData() == _NONE:
            return "Stations then take any number of stops. The Capacity column is kept."
        if unknown := self._unknown():
            return f"To turn that into stops, first say {unknown}."
        if self._by is None:
            return "Stops are counted as the volumes are: for all vehicles, and for the same period."
        if self.where.currentData() == _OWN:
            return f"The numbers are read as{self.limit.suffix()}, and replaced by the stops that they take."
        return derivation_text(self._by, self.limit.value(), self._period, self._scenario())

    def _follow_where(self) -> None:
        if self.where.currentData() == _OWN:  # so that OK alone converts nothing a second time
            self.by.setCurrentText("Stops")
        self._follow()

    def _follow(self, *_: object) -> None:
        where = self.where.currentData()
        suffixes = {
            None: f" stops a {self._period}" if self._period else " stops",
            Limit.CHARGERS: f" {charger_noun(self._session.scenario)}s",
            Limit.GRID: " MW",
        }
        self.limit.setSuffix(suffixes[self._by])
        self.form.setRowVisible(self.by, where != _NONE)
        self.form.setRowVisible(self.limit, where in (_SELECTED, _REST))
        self.form.setRowVisible(self.stay, self._by is not None)
        self.button.setText("Size the Stations…" if self._unknown() else "OK")
        self.say(self._explanation())

    def submit(self) -> None:
        if self._unknown():
            asking = SizingDialog(self._window)
            asking.finished.connect(self._follow)
            asking.open()
            return
        session, scenario, where = self._session, self._scenario(), self.where.currentData()
        document, amounts = session.document, dict[int, float]()
        if where in (_REST, _NONE):
            scenario = scenario.changed(capacity=self._stops(self.limit.value()) if where == _REST else None)
        else:
            amounts = self._own() if where == _OWN else dict.fromkeys(self._nodes, self.limit.value())
            scenario = scenario.changed(capacity="nodes" if scenario.capacity is None else scenario.capacity)
        stops = {amount: self._stops(amount) for amount in set(amounts.values())}
        nodes = {key: {"capacity": stops[each]} for key, each in amounts.items() if key in document.nodes}
        session.keep_scenario()
        details = change_details(document, "", scenario=scenario).details
        session.do(Edit("Limit the capacity", change_nodes(document, nodes).nodes, details=details))
        self.accept()


def offer_own_capacities(window: MainWindow, edit: Edit, before: Edit) -> None:
    """A capacity that is typed for a node would otherwise seem to be ignored."""
    session = window.session
    is_typed = any(
        node and node.capacity is not None and (old := before.nodes[key]) and old.capacity != node.capacity
        for key, node in edit.nodes.items()
    )
    if is_typed and session.scenario.capacity is None and "scenario" not in edit.details:
        window.notice.say(
            "The nodes' capacities do not count yet: the scenario has no limit.",
            "Use Them",
            lambda: session.set_scenario(session.scenario.changed(capacity="nodes")),
        )
