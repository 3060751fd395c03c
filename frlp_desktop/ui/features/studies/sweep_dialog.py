"""Which settings a sweep varies, and over what values."""

import math
from collections.abc import Callable
from typing import Any

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from frlp_desktop.editing.suggest import round_number
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.network.geometry import unit_factor
from frlp_desktop.model.scenario import GOALS, DetourBy, Journey, Routing, Scenario, rest_and_driving
from frlp_desktop.model.settings.vehicle import consumption_basis
from frlp_desktop.model.study import Study
from frlp_desktop.model.wording import counted
from frlp_desktop.studies import designs
from frlp_desktop.studies.wording import TITLES, unit_of
from frlp_desktop.ui.features.studies.desk import StudyDesk
from frlp_desktop.ui.features.studies.study_dialog import StudyDialog, typical_cost
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import NumberBox, digits_wide, named, plain_label

_CHOICES: dict[str, list[Any]] = {
    "routing": list(Routing)[::-1],
    "journey": list(Journey),
    "detour_by": list(DetourBy),
    "destination_charge": [False, True],
}


def _can_vary(field: str, scenario: Scenario, instance: Instance) -> bool:
    if field in ("capacity", "off_corridor"):
        return False
    if field == "region_floor":
        return any(node.region for node in instance.nodes)
    if field == "detour_by":
        return scenario.is_timed or all(road.time is not None for road in instance.roads)
    if field == "speed" and all(road.time is not None for road in instance.roads):
        return False
    return field != "objective" and scenario.applies(field) and not (field == "routing" and scenario.is_timed)


class _Span(QWidget):
    """A setting, and the values that it takes."""

    def __init__(self, name: str, title: str, instance: Instance, scenario: Scenario, optional: bool) -> None:
        super().__init__()
        self.setting = named(QComboBox(), f"sweep_{name}", title)
        self.setFocusProxy(self.setting)
        if optional:
            self.setting.addItem("Nothing else", "")
        for field, text in TITLES.items():
            if _can_vary(field, scenario, instance):
                self.setting.addItem(text, field)
        cost, step = typical_cost(instance), round_number(scenario.range / 5)
        pace = round_number(10 * unit_factor("km", instance.unit))
        gap = round_number(
            (scenario.max_gap if isinstance(scenario.max_gap, float) else min(scenario.range, 6 * pace)) / 3
        )
        sites = sum(node.site is Site.CANDIDATE for node in instance.nodes)
        self._usual = {
            "stations": (1, max(1, min(sites, max(10, scenario.stations or 0))), 1),
            "budget": (cost, 10 * cost, cost),
            "cover": (50, 100, 10),
            "range": (max(step, scenario.range - 2 * step), scenario.range + 2 * step, step),
            "deviation": (0, 50, 10),
            "allowance": (0, 60, 15) if scenario.is_timed else (0, 2 * step, step / 2),
            "start_charge": (50, 100, 10),
            "end_charge": (0, 50, 10),
            "stop_time": (0, 20, 5),
            "charge_time": (0, 40, 10),
            "speed": (6 * pace, 12 * pace, 2 * pace),
            "breaks": (0, 60, 15),
            "max_gap": (2 * gap, 6 * gap, gap),
            "region_floor": (0, 100, 20),
        }
        basis, per = consumption_basis(instance.unit)
        driving = rest_and_driving(scenario.breaks or "0/270")[1]
        self._suffixes = {field: unit_of(field, scenario, instance.unit) for field in TITLES}
        self._suffixes |= dict.fromkeys(
            ("deviation", "cover", "start_charge", "end_charge", "region_floor"), "%"
        )
        self._suffixes |= {"stop_time": "min", "breaks": "min", "charge_time": f"min/{per}"}
        self._meanings: dict[str, Callable[[float], Any]] = {
            "deviation": lambda percent: (100 + percent) / 100,
            "charge_time": lambda minutes: minutes / basis,
            "breaks": lambda rest: f"{rest:.12g}/{driving:.12g}",
        }
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.setting)
        self.boxes, self._numbers = list[NumberBox](), list[QWidget]()
        for word in ("from", "to", "step"):
            self.boxes.append(named(NumberBox(), f"sweep_{name}_{word}", f"{title}: {word}"))
            self._numbers += [plain_label(word), self.boxes[-1]]
        for widget in self._numbers:
            row.addWidget(widget)
        row.addStretch()
        self.setting.currentIndexChanged.connect(self._suggest)
        self._suggest()

    def _suggest(self) -> None:
        field = self.setting.currentData()
        for widget in self._numbers:
            widget.setVisible(field in self._usual)
        for box, value in zip(self.boxes, self._usual.get(field, ()), strict=False):
            box.setDecimals(0 if field == "stations" else 6)
            box.setSuffix(f" {self._suffixes.get(field, '')}".rstrip())
            box.setValue(value)
            box.setMinimumWidth(digits_wide(self, max(12, 8 + len(box.suffix()))))

    def values(self) -> dict[str, list[Any]]:
        field = self.setting.currentData()
        if field not in self._usual:
            return {field: _CHOICES[field]} if field else {}
        first, last, step = (box.value() for box in self.boxes)
        if step <= 0 or last < first:
            raise InputError("a sweep needs a step above 0, and an end that is not before its start")
        count = math.floor((last - first) / step + 1e-9) + 1
        designs.check_size(count)
        values = [round(first + index * step, 9) for index in range(count)]
        return {field: list(map(self._meanings.get(field, float), values))}


class SweepDialog(StudyDialog):
    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk, "sweep_dialog", "Sweep")
        given = self._session.instance(), self._session.scenario
        self.along = _Span("along", "Vary", *given, optional=False)
        self.each = _Span("each", "A curve for each", *given, optional=True)
        self.form.addRow("&Vary", self.along)
        self.form.addRow("&A curve for each", self.each)
        self.end_form()
        for span in (self.along, self.each):
            for signal in (span.setting.currentIndexChanged, *(box.valueChanged for box in span.boxes)):
                signal.connect(self._count)
        usual = "budget" if given[1].budget else "stations" if given[1].needs_trips else "max_gap"
        self.along.setting.setCurrentIndex(self.along.setting.findData(usual))
        self._count()

    def design(self) -> Study:
        along, each = self.along.values(), self.each.values()
        if set(along) & set(each) or len({*along, *each} & set(GOALS)) > 1:
            raise InputError("choose two different settings, and at most one goal")
        return designs.sweep(self._session.instance(), self._session.scenario, along | each)

    def _count(self) -> None:
        try:
            solves = counted(len(self.design().points), "solve")
        except InputError as error:
            self.say(error_message(error), "warning")
        else:
            self.say(f"{solves}. The other settings are the scenario's.")
