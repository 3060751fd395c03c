"""The few questions that each kind of study needs answered. The rest comes from the scenario."""

import math
from typing import Any

from PySide6.QtWidgets import QComboBox, QHBoxLayout, QLineEdit, QWidget

from frlp_desktop.editing.suggest import round_number
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.queries import same_network
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import GOALS, Routing, Scenario
from frlp_desktop.model.study import Study
from frlp_desktop.model.wording import counted
from frlp_desktop.studies import designs
from frlp_desktop.studies.executors import MOST_JOBS
from frlp_desktop.studies.findings import choice_of
from frlp_desktop.studies.phases import CAVEAT
from frlp_desktop.studies.wording import TITLES, settings_text
from frlp_desktop.ui.inspect.dialog import FormDialog
from frlp_desktop.ui.studies.desk import StudyDesk
from frlp_desktop.ui.task import error_message
from frlp_desktop.ui.widgets import NumberBox, named, plain_label

_MOST_PHASES = 12


class _StudyDialog(FormDialog):
    def __init__(self, desk: StudyDesk, name: str, title: str) -> None:
        super().__init__(desk.window, name, title, "Start")
        self._desk = desk

    def design(self) -> Study:
        raise NotImplementedError

    def submit(self) -> None:
        for box in self.findChildren(NumberBox):
            box.interpretText()
        try:
            study = self.design()
        except InputError as error:
            self.say(error_message(error), "warning")
        else:
            self.accept()
            self._desk.start(study)


def _typical_cost(instance: Instance) -> float:
    costs = [node.cost for node in instance.nodes if node.cost]
    return round_number(math.fsum(costs) / len(costs)) if costs else 1.0


class _Span(QWidget):
    """A setting, and the values that it takes."""

    def __init__(self, name: str, title: str, instance: Instance, scenario: Scenario, optional: bool) -> None:
        super().__init__()
        self.setting = named(QComboBox(), f"sweep_{name}", title)
        if optional:
            self.setting.addItem("Nothing else", "")
        for field, text in TITLES.items():
            if field != "objective":
                self.setting.addItem(text, field)
        cost, step = _typical_cost(instance), round_number(scenario.range / 5)
        self._usual = {
            "stations": (1, max(10, scenario.stations or 0), 1),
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


class SweepDialog(_StudyDialog):
    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk, "sweep_dialog", "Sweep")
        given = self._session.instance(), self._session.scenario
        self.along = _Span("along", "Vary", *given, optional=False)
        self.each = _Span("each", "A curve for each", *given, optional=True)
        self.form.addRow("Vary", self.along)
        self.form.addRow("A curve for each", self.each)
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


class RolloutDialog(_StudyDialog):
    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk, "rollout_dialog", "Roll-Out")
        self.goal = named(QComboBox(), "rollout_goal", "Each phase adds")
        self.goal.addItem("New stations", "stations")
        self.goal.addItem("Budget", "budget")
        self.count = named(NumberBox(1, _MOST_PHASES, 0), "rollout_phases", "Phases")
        self.count.setValue(3)
        self.form.addRow("Each phase adds", self.goal)
        self.form.addRow("Phases", self.count)
        self.amounts = []
        for phase in range(1, _MOST_PHASES + 1):
            self.amounts.append(named(NumberBox(), f"rollout_phase_{phase}", f"Phase {phase}"))
            self.form.addRow(f"Phase {phase}", self.amounts[-1])
        self.end_form()
        self.goal.setCurrentIndex(self._session.scenario.budget is not None)
        self.goal.currentIndexChanged.connect(self._suggest)
        self.count.valueChanged.connect(self._show_phases)
        self._suggest()
        self._show_phases()

    def _suggest(self) -> None:
        is_budget = self.goal.currentData() == "budget"
        for box in self.amounts:
            box.setDecimals(6 if is_budget else 0)
            box.setValue(2 * (_typical_cost(self._session.instance()) if is_budget else 1))

    def _show_phases(self) -> None:
        for index, box in enumerate(self.amounts):
            self.form.setRowVisible(box, index < self.count.value())
        self.say(f"{CAVEAT} What a phase leaves unspent passes to the next.")

    def design(self) -> Study:
        amounts = [box.value() for box in self.amounts[: round(self.count.value())]]
        return designs.rollout(
            self._session.instance(), self._session.scenario, self.goal.currentData(), amounts
        )


class CompareDialog(FormDialog):
    """Offers the runs in the library, the open study's plans, and the scenario as it stands."""

    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk.window, "compare_dialog", "Compare Two Runs", "Compare")
        self._desk = desk
        runs = desk.shelf.catalogue.runs if desk.shelf else []
        offers: list[tuple[str, int | Scenario | tuple[Result, Instance]]] = [
            (self._words(run.result), run.id) for run in runs if run.result.has_plan
        ]
        for point in desk.study.points if desk.study else ():
            if desk.study and point.result and choice_of(point) and not point.extras.get("kept"):
                side = point.result, point.instance or desk.study.instance
                offers.append((f"In the study: {self._words(point.result)}", side))
        offers.append(("The present scenario, to be solved", self._session.scenario))
        self._sides = [side for _, side in offers]
        self.boxes = [named(QComboBox(), f"compare_{letter.lower()}", f"Run {letter}") for letter in "AB"]
        for letter, box in zip("AB", self.boxes, strict=True):
            box.addItems([words for words, _ in offers])
            self.form.addRow(letter, box)
        latest_is_b = sum(isinstance(side, int) for side in self._sides) > 1
        self.boxes[not latest_is_b].setCurrentIndex(min(1, len(offers) - 1))
        self.button.setEnabled(len(offers) > 1)
        first = "Solve once, then change the scenario or the network, and there is something to compare."
        self.end_form("Trips count as gained or lost in going from A to B." if len(offers) > 1 else first)

    @staticmethod
    def _words(result: Result) -> str:
        settings = settings_text(result.scenario, [*GOALS, "range", "deviation", "routing"])
        return f"{result.served_percent:.2f} % · {settings}"

    def submit(self) -> None:
        desk, instance = self._desk, self._session.instance()
        sides = [self._sides[box.currentIndex()] for box in self.boxes]
        if sides[0] is sides[1]:
            self.say("Choose two different runs.", "warning")
            return
        self.accept()

        def load(library: Any) -> list[Any]:
            runs = (library.runs.load(side) if isinstance(side, int) else None for side in sides)
            return [
                (run.result, run.instance) if run else side for run, side in zip(runs, sides, strict=True)
            ]

        def start(loaded: list[Any]) -> None:
            if same_network(instance, desk.window.session.instance()):
                desk.start(designs.comparison(instance, loaded))

        if desk.shelf and any(isinstance(side, int) for side in sides):
            desk.shelf.worker.submit(load, start)
        else:
            start(sides)


class WorkersDialog(FormDialog):
    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk.window, "workers_dialog", "Where Studies Run", "OK")
        self.jobs = named(NumberBox(1, MOST_JOBS, 0), "study_jobs", "Processes")
        self.jobs.setValue(desk.jobs)
        self.scheduler = named(QLineEdit(desk.scheduler), "study_scheduler", "Scheduler")
        self.scheduler.setPlaceholderText("None: use this computer")
        self.scheduler.textChanged.connect(lambda text: self.jobs.setDisabled(bool(text.strip())))
        self.jobs.setDisabled(bool(self.scheduler.text()))
        self.form.addRow("Processes", self.jobs)
        self.form.addRow("Dask scheduler", self.scheduler)
        self.end_form(
            "The results are the same anywhere. A cluster, as tcp://HOST:PORT, is sent your network."
        )

    def submit(self) -> None:
        self.jobs.interpretText()
        self._window.settings.setValue("study_jobs", round(self.jobs.value()))
        self._window.settings.setValue("study_scheduler", self.scheduler.text().strip())
        self.accept()
