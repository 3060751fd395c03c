"""Asks for all that sizing the stations rests on."""

import math
from dataclasses import replace
from typing import Any

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QWidget

from frlp_desktop.editing.details import change_details
from frlp_desktop.editing.document import Edit
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.settings.vehicle import Fuel, Vehicle, consumption_basis
from frlp_desktop.model.settings.vehicle_presets import tidy
from frlp_desktop.sizing.sizes import sizing_of
from frlp_desktop.sizing.wording import is_hydrogen
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.dialogs.period import period_box
from frlp_desktop.ui.panels.fold import Fold
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import NumberBox, digits_wide, named
from frlp_desktop.ui.window import MainWindow

# By name: its title, its unit, what 0 means, and a tip.
_NUMBERS = {
    "total": ("&Vehicles in all", "", "Not known", "On all trips together, in that period."),
    "share": ("Electric &share", "%", "Not known", "The share of vehicles that are electric or hydrogen."),
    "consumption": ("&Consumption", "", "Not known", "It gives the energy."),
    "power": ("Charging &power", "", "Not known", "Its mean over a stop. It gives the time at a charger."),
    "wait": ("Mean &wait, at most", "min", "", "In the peak hour."),
    "charger_cost": ("One charger c&osts", "", "Not known", "With its share of the grid connection."),
    "peak": ("Peak &hour", "% of a day", "", "The share of a day's stops that fall in the busiest hour."),
    "stay": ("&Mean stay", "min", "As the fill takes", "The time that a vehicle takes up a charger."),
    "variation": ("Stays vary &by", "%", "", "Their standard deviation, as a share of their mean."),
}
_FOLDED = ("peak", "stay", "variation")


class SizingDialog(FormDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "sizing_dialog", "Size the Stations", "OK")
        details, scenario = self._session.document.details, self._session.scenario
        self._needs_scale = details["trips_estimated"] and not details["period"]
        self._basis, self._per = consumption_basis(details["unit"])
        self.boxes: dict[str, NumberBox] = {}
        self.period = named(period_box(details["period"]), "sizing_period", "Period of the volumes")
        self.fuel = named(QComboBox(), "sizing_fuel", "Fuel")
        self.fuel.addItems([fuel.capitalize() for fuel in Fuel])
        self.fuel.setCurrentIndex(is_hydrogen(scenario))
        self.currency = named(
            QLineEdit(sizing_of(scenario).currency, maxLength=12), "sizing_currency", "Currency"
        )
        self.currency.setPlaceholderText("currency")
        self.currency.setMaximumWidth(digits_wide(self, 11))
        self.fold = Fold("sizing_more", "Peak hour and stay")
        self._lay_out()
        self._shown = self._values(scenario)
        for name, value in self._shown.items():
            self.boxes[name].setValue(value or 0)
        self._shown = {name: box.value() for name, box in self.boxes.items()}
        note = "Sizes follow from the plan on the map, and change no plan."
        if scenario.is_timed:
            for fixed in (
                self.boxes["power"],
                *([self.fuel, self.boxes["consumption"]] if scenario.vehicle else []),
            ):
                fixed.setEnabled(False)
            note += " Charging time counts as delay here, so it is set in the Scenario panel."
        if self._needs_scale:
            note = "The trips are an estimate with no scale. Their volumes are scaled to the total given."
        self.end_form(note)
        self.fold.setChecked(sizing_of(scenario).stay is not None)
        self.fold.say("Peak hour and length of stay")
        self.fuel.currentIndexChanged.connect(self._follow)
        self.fold.toggled.connect(self._follow)
        self._follow()

    def _lay_out(self) -> None:
        self.form.addRow("Volumes a&re per", self.period)
        for name, (title, unit, blank, tip) in _NUMBERS.items():
            if name == "consumption":
                self.form.addRow("F&uel", self.fuel)
            elif name == _FOLDED[0]:
                self.form.addRow(self.fold)
            box = NumberBox(0, 100) if name in ("share", "peak") else NumberBox()
            self.boxes[name] = named(box, f"sizing_{name}", title.replace("&", ""), tip)
            box.setSuffix(f" {unit}".rstrip())
            box.setSpecialValueText(blank)
            self.form.addRow(title, self._with_currency(box) if name == "charger_cost" else box)
        self.form.setRowVisible(self.boxes["total"], self._needs_scale)

    def _with_currency(self, box: NumberBox) -> QWidget:
        pair = QWidget()
        layout = QHBoxLayout(pair)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(box, 1)
        layout.addWidget(self.currency)
        pair.setFocusProxy(box)
        return pair

    @property
    def _fuel(self) -> Fuel:
        return list(Fuel)[self.fuel.currentIndex()]

    @property
    def _hours(self) -> float:
        """Dispensers are rated by the minute."""
        return 1 / 60 if self._fuel is Fuel.HYDROGEN else 1

    def _values(self, scenario: Scenario) -> dict[str, Any]:
        sizing, vehicle = sizing_of(scenario), scenario.vehicle
        values = {name: value for name, value in sizing.to_dict().items() if name in _NUMBERS}
        values["variation"] = round(100 * sizing.variation, 1)
        values["consumption"] = vehicle and tidy(vehicle.consumption * self._basis)
        return values | {"power": vehicle and tidy(vehicle.power * self._hours)}

    def _follow(self, *_: object) -> None:
        is_gas = self._fuel is Fuel.HYDROGEN
        self.boxes["consumption"].setSuffix(f" {'kg' if is_gas else 'kWh'}/{self._per}")
        self.boxes["power"].setSuffix(" kg/min" if is_gas else " kW")
        label: Any = self.form.labelForField(self.boxes["share"])
        label.setText(f"{'Hydrogen' if is_gas else 'Electric'} &share")
        for name in _FOLDED:
            self.form.setRowVisible(self.boxes[name], self.fold.isChecked())
        self.say(*self._said)

    def _scenario(self) -> Scenario:
        """What was not touched stays as it is, and is not rounded by having been shown."""
        scenario, now = self._session.scenario, {name: box.value() for name, box in self.boxes.items()}
        typed: dict[str, Any] = {name: value for name, value in now.items() if value != self._shown[name]}
        sizing = {
            name: value for name, value in typed.items() if name not in ("total", "consumption", "power")
        }
        sizing |= {name: None for name in ("share", "stay", "charger_cost") if sizing.get(name) == 0}
        if "variation" in sizing:
            sizing["variation"] /= 100
        changes: dict[str, Any] = {
            "sizing": replace(sizing_of(scenario), currency=self.currency.text().strip(), **sizing)
        }
        if typed.keys() & {"consumption", "power"} or (self._fuel is Fuel.HYDROGEN) != is_hydrogen(scenario):
            if now["power"] and not now["consumption"]:
                raise InputError("The charging power is of use only with a consumption.")
            changes["vehicle"] = self._vehicle(now["consumption"], now["power"])
            if scenario.is_timed:
                changes["charge_time"] = scenario.charge_time
        return scenario.changed(**changes)

    def _vehicle(self, consumption: float, power: float) -> Vehicle | None:
        if not consumption:
            return None
        before = self._session.scenario.vehicle
        name = before.name if before and before.fuel is self._fuel else ""
        return Vehicle(
            name=name, fuel=self._fuel, consumption=consumption / self._basis, power=power / self._hours
        )

    def _scaled_trips(self) -> dict[int, Any]:
        trips, total = self._session.document.demands, self.boxes["total"].value()
        if not self._needs_scale or not (total or self.period.currentData()):
            return {}
        if not total or not self.period.currentData():
            raise InputError(
                "Give both the vehicles in all and their period: the estimate has no scale of its own."
            )
        factor = total / (math.fsum(trip.volume for trip in trips.values()) or 1)
        return {key: replace(trip, volume=trip.volume * factor) for key, trip in trips.items()}

    def submit(self) -> None:
        session, plan = self._session, self._session.plan
        try:
            scenario, trips = self._scenario(), self._scaled_trips()
        except InputError as error:
            self.say(error_message(error), "warning")
            return
        session.keep_scenario()
        details = change_details(
            session.document, "", scenario=scenario, period=self.period.currentData()
        ).details
        session.do(Edit("Size the stations", demands=trips, details=details))
        if trips and plan and not plan.label:  # new volumes hide a solved plan
            self._window.solver.start()
        self._window.show_panel("plan")
        self.accept()
