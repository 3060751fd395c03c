"""The question to solve, in a planner's words."""

from collections.abc import Callable
from statistics import median_high
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QFormLayout, QToolButton, QWidget

from frlp_desktop.editing.document import Edit
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Site
from frlp_desktop.model.scenario import Objective, Routing, Scenario
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.theme import set_icon
from frlp_desktop.ui.toolkit.widgets import NumberBox, commit_numbers, named

ROUTINGS = {
    Routing.CYCLIC: "Return by another road",
    Routing.SYMMETRIC: "Same road out and back",
    Routing.FIXED: "Shortest road only",
}
OBJECTIVES = {Objective.TRIPS: "Trips served", Objective.DISTANCE: "Distance served"}
_GOALS = {
    "stations": "Best use of N stations",
    "budget": "Best use of a budget",
    "cover": "Serve a share of trips",
    "max": "Serve all possible trips",
}
_TIPS = {
    "range": "How far a vehicle drives between two fills.",
    "deviation": "How much longer than the shortest round trip a driver accepts.",
    "routing": "Whether drivers may come home by another road (cyclic routing), use one route both ways "
    "(symmetric), or never leave the shortest path (fixed).",
    "goal": "Serve the most with given means, or reach a share of the trips at the least cost.",
    "stations": "The most new stations to build. Existing ones do not count.",
    "budget": "The most that the new stations may cost together.",
    "cover": "The share of all trips that must be served.",
    "objective": "Count every trip alike, or weigh each by the length of its round trip.",
    "allowance": "An extra distance that drivers accept even where it is more than the detour allowed.",
    "pattern_trips": "Drivers repeat a pattern of up to this many round trips, and need not fill up on each. "
    "This changes routes, detours and station load, but never the share served: every pattern holds one "
    "round trip that can be repeated alone.",
    "time_limit": "Stop after this long, with the best plan so far.",
    "gap": "Stop once no plan can be more than this much better.",
    "textbook": "Use the published algorithm alone, without first guesses or extra cuts. Slower.",
}


class ScenarioForm(QWidget):
    """Each control changes its own field only, so that no other is rounded by being shown."""

    def __init__(self, session: Session) -> None:
        super().__init__()
        self._session = session
        self._form = QFormLayout(self)
        self._form.setContentsMargins(0, 0, 0, 0)
        self._form.setVerticalSpacing(5)
        self._form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self._numbers: dict[str, NumberBox] = {}
        self._choices: dict[str, QComboBox] = {}
        self._number("range", "Range", NumberBox(1e-6)).setStepType(
            NumberBox.StepType.AdaptiveDecimalStepType
        )
        detour = self._number("deviation", "Detour allowed", NumberBox(), lambda value: (100 + value) / 100)
        detour.setSingleStep(5)
        self._choice("routing", "Drivers", ROUTINGS, lambda routing: self._change(routing=routing))
        self._choice("goal", "Goal", _GOALS, self._change_goal)
        self._number("stations", "New stations", NumberBox(0, 1e6, 0))
        self._number("budget", "Budget", NumberBox())
        self._number("cover", "Share to serve", NumberBox(0, 100))
        self.more = named(QToolButton(), "scenario_more", "More options")
        self.more.setCheckable(True)
        self.more.setProperty("role", "link")
        self.more.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.more.toggled.connect(self._show)
        self._form.addRow(self.more)
        self._first_extra = self._form.rowCount()
        self._choice("objective", "Measure", OBJECTIVES, lambda objective: self._change(objective=objective))
        self._number("allowance", "Or a detour of", NumberBox()).setSpecialValueText("No fixed length")
        pattern = self._number("pattern_trips", "Repeat a pattern of", NumberBox(1, 20, 0))
        pattern.setSpecialValueText("1 round trip")
        limit = self._number("time_limit", "Time limit", NumberBox(0, 1e7, 3), lambda value: value or None)
        limit.setSpecialValueText("None")
        gap = self._number("gap", "Accept a gap of", NumberBox(0, 100), lambda value: value / 100)
        gap.setSpecialValueText("None: prove the best")
        gap.setSingleStep(0.5)
        self._textbook = QCheckBox("Textbook algorithm only")
        named(self._textbook, "scenario_textbook", self._textbook.text(), _TIPS["textbook"])
        self._textbook.toggled.connect(lambda on: self._change(textbook=on))
        self._form.addRow(self._textbook)
        session.scenario_changed.connect(self._show)
        session.edited.connect(self._follow_unit)
        self._show()

    def commit(self) -> bool:
        """Take a number that is still being typed. False if one cannot be read."""
        return commit_numbers(self)

    def _number(
        self, field: str, label: str, box: NumberBox, convert: Callable[[float], Any] = float
    ) -> NumberBox:
        self._numbers[field] = named(box, f"scenario_{field}", label, _TIPS[field])
        box.valueChanged.connect(lambda value: self._change(**{field: convert(value)}))
        box.refused.connect(self._session.failed)
        self._form.addRow(label, box)
        return box

    def _choice(self, field: str, label: str, texts: dict[Any, str], chosen: Callable[[str], None]) -> None:
        box = self._choices[field] = named(QComboBox(), f"scenario_{field}", label, _TIPS[field])
        for value, text in texts.items():
            box.addItem(text, str(value))
        box.currentIndexChanged.connect(lambda _: chosen(box.currentData()))
        self._form.addRow(label, box)

    def _change_goal(self, goal: str) -> None:
        if goal == "max":
            self._change(cover="max")
        else:
            first = {"stations": 5, "cover": 90}.get(goal) or self._typical_budget()
            self._change(**{goal: self._numbers[goal].value() or first})

    def _typical_budget(self) -> float:
        nodes = self._session.document.nodes.values()
        costs = [node.cost for node in nodes if node.site is Site.CANDIDATE and node.cost]
        return (self._numbers["stations"].value() or 5) * median_high(costs or [1])

    def _change(self, **changes: Any) -> None:
        try:
            self._session.set_scenario(self._session.scenario.changed(**changes))
        except InputError as error:
            self._session.failed.emit(error_message(error))
            self._show()

    def _follow_unit(self, edit: Edit) -> None:
        if "unit" in edit.details:
            self._show()

    def _show(self) -> None:
        scenario, unit = self._session.scenario, self._session.document.details["unit"]
        goal = "max" if scenario.cover == "max" else scenario.goal
        values: dict[str, Any] = scenario.to_dict() | {
            "deviation": (scenario.deviation - 1) * 100,
            "gap": scenario.gap * 100,
            "time_limit": scenario.time_limit or 0,
            "goal": goal,
        }
        suffixes = dict.fromkeys(("deviation", "cover", "gap"), "%") | {"range": unit, "allowance": unit}
        suffixes |= {"time_limit": "s", "pattern_trips": "round trips"}
        for field, number in self._numbers.items():
            with QSignalBlocker(number):
                number.setSuffix(f" {suffixes.get(field, '')}".rstrip())
                if isinstance(values[field], int | float):
                    number.setValue(values[field])
        for field, choice in self._choices.items():
            with QSignalBlocker(choice):
                choice.setCurrentIndex(choice.findData(values[field]))
        with QSignalBlocker(self._textbook):
            self._textbook.setChecked(scenario.textbook)
        for field in ("stations", "budget", "cover"):
            self._form.setRowVisible(self._numbers[field], field == goal)
        for field in ("deviation", "allowance"):
            self._numbers[field].setEnabled(scenario.routing is not Routing.FIXED)
        self._show_extras(values)

    def _show_extras(self, values: dict[str, Any]) -> None:
        unfolded = self.more.isChecked()
        for row in range(self._first_extra, self._form.rowCount()):
            self._form.setRowVisible(row, unfolded)
        plain = Scenario(range=1).to_dict() | {"time_limit": 0}
        extras = ("objective", "allowance", "pattern_trips", "time_limit", "gap", "textbook")
        in_use = sum(values[field] != plain[field] for field in extras)
        self.more.setText(f"More options ({in_use} in use)" if in_use else "More options")
        set_icon(self.more, "chevron-down" if unfolded else "chevron-right", "accent")
