"""Which settings a sweep varies, and over what values."""

import math
from typing import Any

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QWidget

from frlp_desktop.editing.suggest import round_number
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.scenario import GOALS, Routing, Scenario
from frlp_desktop.model.study import Study
from frlp_desktop.model.wording import counted
from frlp_desktop.studies import designs
from frlp_desktop.studies.wording import TITLES
from frlp_desktop.ui.studies.desk import StudyDesk
from frlp_desktop.ui.studies.study_dialog import StudyDialog, typical_cost
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import NumberBox, digits_wide, named, plain_label


class _Span(QWidget):
    """A setting, and the values that it takes."""

    def __init__(self, name: str, title: str, instance: Instance, scenario: Scenario, optional: bool) -> None:
        super().__init__()
        self.setting = named(QComboBox(), f"sweep_{name}", title)
        self.setFocusProxy(self.setting)
        if optional:
            self.setting.addItem("Nothing else", "")
        for field, text in TITLES.items():
            if field != "objective":
                self.setting.addItem(text, field)
        cost, step = typical_cost(instance), round_number(scenario.range / 5)
        sites = sum(node.site is Site.CANDIDATE for node in instance.nodes)
        self._usual = {
            "stations": (1, max(1, min(sites, max(10, scenario.stations or 0))), 1),
            "budget": (cost, 10 * cost, cost),
            "cover": (50, 100, 10),
            "range": (max(step, scenario.range - 2 * step), scenario.range + 2 * step, step),
            "deviation": (0, 50, 10),
            "allowance": (0, 2 * step, step / 2),
        }
        self._suffixes = {"deviation": "%", "cover": "%", "range": instance.unit, "allowance": instance.unit}
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.addWidget(self.setting)
        self.boxes, self._numbers = list[NumberBox](), list[QWidget]()
        for word in ("from", "to", "step"):
            self.boxes.append(named(NumberBox(), f"sweep_{name}_{word}", f"{title}: {word}"))
            self.boxes[-1].setMinimumWidth(digits_wide(self, 12))  # with a unit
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

    def values(self) -> dict[str, list[Any]]:
        field = self.setting.currentData()
        if field not in self._usual:
            return {field: list(Routing)[::-1]} if field else {}
        first, last, step = (box.value() for box in self.boxes)
        if step <= 0 or last < first:
            raise InputError("a sweep needs a step above 0, and an end that is not before its start")
        count = math.floor((last - first) / step + 1e-9) + 1
        designs.check_size(count)
        values = [round(first + index * step, 9) for index in range(count)]
        return {field: [(100 + value) / 100 for value in values] if field == "deviation" else values}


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
        self.along.setting.setCurrentIndex(
            self.along.setting.findData("budget" if given[1].budget else "stations")
        )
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
