"""The question to solve: which vehicle, where it charges, what delay its drivers take, and the goal."""

from functools import partial
from statistics import median_high
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QHBoxLayout, QLabel, QWidget

from frlp_desktop.editing.document import Edit
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Site
from frlp_desktop.model.network.geometry import unit_factor
from frlp_desktop.model.scenario import DetourBy, Journey, Routing, Scenario
from frlp_desktop.model.settings import vehicle_presets as presets
from frlp_desktop.model.wording import capitalised
from frlp_desktop.model.wording.scenario import charging_text, energy_text
from frlp_desktop.ui.panels.fold import Fold
from frlp_desktop.ui.panels.rule_fields import RULE_FIELDS, RuleFields, rules_summary
from frlp_desktop.ui.panels.scenario_fields import (
    FIELDS,
    ONE_WAY_ROUTINGS,
    ROUTINGS,
    VEHICLES,
    Number,
    changes_for,
    goal_choices,
    labels,
    shown_values,
    suffixes,
)
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.widgets import NumberBox, commit_numbers, digits_wide, named, plain_label

# The fields under More options, and what its line says of each that is in use.
_MORE = {
    "objective": "by distance",
    "allowance": "detour {:g} {unit}",
    "pattern_trips": "patterns of {}",
    "time_limit": "time limit {:,.10g} s",
    "gap": "gap {:g} %",
    "textbook": "textbook",
}
# From the top: the fields always in sight, then a fold's name and title, and the fields under it.
_SECTIONS = (
    (("vehicle", "range"), "energy", "Battery and consumption", ("battery", "consumption")),
    (("journey",), "charges", "Start and end charge", ("start_charge", "end_charge", "destination_charge")),
    (
        ("deviation",),
        "stops",
        "Stops and breaks",
        ("minutes", "stop_time", "power", "charge_time", "rest", "speed"),
    ),
    (("routing", "goal", "stations", "budget", "cover"), "rules", "Rules", RULE_FIELDS),
    ((), "more", "More options", tuple(_MORE)),
)
# The second field of a row, and the word before it.
_BESIDE = {"deviation": ("detour_by", ""), "rest": ("rest_after", "per")}
_PLAIN = shown_values(Scenario(range=1), "")


class ScenarioForm(QWidget):
    """Shows only the fields that apply, and the details of one question at a time."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session, self._rules = session, RuleFields(session)
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(4)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._controls: dict[str, Any] = {}
        self._rows: dict[str, int] = {}
        self._labels: dict[str, QLabel] = {}
        self._folds: dict[str, Fold] = {}
        self._in_sight: set[str] = set()
        self._untimed: tuple[object, bool] = None, False
        for fields, name, title, folded in _SECTIONS:
            for field in fields:
                self._add_row(field)
            self._rows[name], self._folds[name] = self._form.rowCount(), Fold(f"scenario_{name}", title)
            self._folds[name].toggled.connect(partial(self._unfold, name))
            self._form.addRow(self._folds[name])
            for field in folded:
                self._add_row(field, indent=12)
        session.scenario_changed.connect(self._show)
        session.edited.connect(self._follow_edit)
        self._show()

    def commit(self) -> bool:
        """Take a number that is still being typed. False if one cannot be read."""
        return commit_numbers(self)

    def _add_row(self, field: str, indent: int = 0) -> None:
        self._rows[field], control = self._form.rowCount(), self._control(field)
        if isinstance(control, QCheckBox):
            control.setStyleSheet(f"margin-left: {indent}px")
            self._form.addRow(control)
            return
        label = self._labels[field] = plain_label()
        label.setIndent(indent)
        label.setBuddy(control)
        label.setMinimumWidth(label.fontMetrics().horizontalAdvance(FIELDS["deviation"].label) + 2)
        if field in _BESIDE:
            (other, word), pair = _BESIDE[field], QHBoxLayout()
            pair.setSpacing(4)
            pair.addWidget(control, 4)
            if word:
                pair.addWidget(plain_label(word))
            pair.addWidget(self._control(other), 5)
            for each in (field, other):
                self._controls[each].setMinimumWidth(digits_wide(self, 7))
            self._form.addRow(label, pair)
        else:
            self._form.addRow(label, control)

    def _control(self, name: str) -> QWidget:
        field, enter = FIELDS[name], partial(self._enter, name)
        control: Any
        if isinstance(field, Number):
            control = NumberBox(field.least, field.most, field.decimals)
            control.setSpecialValueText(field.none)
            control.setSingleStep(field.step or 1)
            if not field.step:
                control.setStepType(NumberBox.StepType.AdaptiveDecimalStepType)
            control.valueChanged.connect(enter)
            control.refused.connect(self._session.failed)
        elif field.texts:
            control = QComboBox(minimumContentsLength=6)
            control.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
            _offer(control, field.texts)
            control.currentIndexChanged.connect(lambda _: enter(control.currentData()))
        else:
            control = QCheckBox(field.label)
            control.toggled.connect(enter)
        self._controls[name] = named(control, f"scenario_{name}", field.label, field.tip)
        return control

    def _unfold(self, name: str, is_open: bool) -> None:
        self.commit()  # a click on a fold takes no focus, so a typed number is still waiting
        for other, fold in self._folds.items():
            if is_open and other != name:
                fold.setChecked(False)
        self._show()

    def _enter(self, field: str, value: Any) -> None:
        scenario, unit = self._session.scenario, self._unit
        try:
            if field == "vehicle" and value in presets.PRESETS:
                self._session.set_scenario(presets.with_preset(scenario, value, unit), f"Choose “{value}”")
            else:
                self._session.set_scenario(scenario.changed(**self._changes(field, value)))
            if field == "spacing" and (caution := self._rules.caution(value)):
                self._session.failed.emit(caution)
        except InputError as error:
            self._session.failed.emit(error_message(error))
        self._show()

    def _changes(self, field: str, value: Any) -> dict[str, Any]:
        if field == "vehicle":
            return {} if value else {"vehicle": None}
        if field in RULE_FIELDS:
            return self._rules.changes(field, value)
        if field == "goal" and value in ("max", "rules"):
            return {"cover": "max" if value == "max" else 0}
        if field == "goal":
            first = {"stations": 5, "cover": 90}.get(value) or self._typical_budget()
            return {value: self._controls[value].value() or first}
        if value == DetourBy.TIME and self._has_untimed_roads():
            return {
                field: value,
                "speed": float(f"{presets.USUAL_SPEED * unit_factor('km', self._unit):.2g}"),
            }
        return changes_for(field, value, self._session.scenario, self._unit)

    def _typical_budget(self) -> float:
        nodes = self._session.document.nodes.values()
        costs = [node.cost for node in nodes if node.site is Site.CANDIDATE and node.cost]
        return (self._controls["stations"].value() or 5) * median_high(costs or [1])

    @property
    def _unit(self) -> str:
        return self._session.document.details["unit"]

    def _has_untimed_roads(self) -> bool:
        session = self._session
        if self._untimed[0] is not session.revision:
            self._untimed = (
                session.revision,
                any(road.time is None for road in session.document.roads.values()),
            )
        return self._untimed[1]

    def _follow_edit(self, edit: Edit) -> None:
        scenario = self._session.scenario
        if "unit" in edit.details or (edit.roads and (scenario.is_timed or scenario.max_gap is not None)):
            self._show()

    def _show(self) -> None:
        scenario, unit = self._session.scenario, self._unit
        values, units = shown_values(scenario, unit), suffixes(scenario, unit)
        if scenario.is_timed and not self._has_untimed_roads():
            del values["speed"]
        _offer(
            self._controls["routing"], ONE_WAY_ROUTINGS if scenario.journey is Journey.ONE_WAY else ROUTINGS
        )
        self._offer_vehicles(values)
        _offer(self._controls["goal"], goal_choices(scenario))
        values |= self._rules.values()
        if "corridor" in values:
            _offer(self._controls["corridor"], self._rules.corridor_choices())
        for field, value in values.items():
            with QSignalBlocker(control := self._controls[field]):
                if isinstance(control, NumberBox):
                    control.setSuffix(f" {units.get(field, '')}".rstrip())
                    control.setValue(value)
                elif isinstance(control, QComboBox):
                    control.setCurrentIndex(control.findData(value))
                else:
                    control.setChecked(value)
        for field, text in labels(scenario).items():
            if field in self._labels:
                self._labels[field].setText(text)
                self._controls[field].setAccessibleName(text)
        for field in ("deviation", "allowance"):
            self._controls[field].setEnabled(scenario.routing is not Routing.FIXED)
        self._controls["rest_after"].setEnabled(bool(values.get("rest")))
        for name, summary in _summaries(scenario, unit, values).items():
            self._folds[name].say(summary)
        self._show_rows(values)

    def _offer_vehicles(self, values: dict[str, Any]) -> None:
        """An edited preset is listed beside its original, so that choosing that one starts afresh."""
        scenario, own = self._session.scenario, {}
        if scenario.vehicle and (
            scenario.vehicle.name not in presets.PRESETS or presets.is_edited(scenario, self._unit)
        ):
            name = scenario.vehicle.name
            values["vehicle"], own = "own", {"own": f"{name}, edited" if name in VEHICLES and name else name}
        _offer(self._controls["vehicle"], VEHICLES | {key: text or "Your own" for key, text in own.items()})

    def _show_rows(self, values: dict[str, Any]) -> None:
        in_sight = set()
        for fields, name, _, folded in _SECTIONS:
            in_sight |= values.keys() & fields
            if details := values.keys() & folded:
                in_sight |= {name} | (details if self._folds[name].isChecked() else set())
        if in_sight != self._in_sight:
            self._in_sight = in_sight
            for name, row in self._rows.items():
                self._form.setRowVisible(row, name in in_sight)


def _offer(box: QComboBox, texts: dict[Any, str]) -> None:
    if list(texts.values()) != [box.itemText(index) for index in range(box.count())]:
        with QSignalBlocker(box):
            box.clear()
            for value, text in texts.items():
                box.addItem(text, str(value))
        box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)


def _summaries(scenario: Scenario, unit: str, values: dict[str, Any]) -> dict[str, str]:
    """What each fold holds, so that nothing that shapes the answer is hidden."""
    example = "Illustration: " if values["vehicle"] in presets.PRESETS else ""
    turning = ", 100 % at the far end" if scenario.destination_charge else ""
    stops = [
        f"or {scenario.allowance:g} min" if scenario.allowance else "",
        f"{scenario.stop_time:g} min a stop" if scenario.stop_time else "",
        charging_text(scenario, unit),
        "breaks" if values.get("rest") else "",
    ]
    in_use = ", ".join(
        words.format(values[field], unit=unit).rstrip()
        for field, words in _MORE.items()
        if values.get(field, _PLAIN[field]) != _PLAIN[field]
    )
    return {
        "energy": example + energy_text(scenario, unit),
        "charges": f"Leaves with {scenario.start_charge:g} %{turning}, ends with {scenario.end_charge:g} %",
        "stops": capitalised(", ".join(filter(None, stops))) or "Stops take no time; no breaks",
        "rules": rules_summary(scenario, unit),
        "more": f"More options: {in_use}" if in_use else "More options",
    }
