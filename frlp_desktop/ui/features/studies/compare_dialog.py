"""Which two runs to compare."""

from typing import Any

from PySide6.QtWidgets import QComboBox

from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import same_network
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.wording import percent_text
from frlp_desktop.studies import designs
from frlp_desktop.studies.findings import choice_of
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.features.studies.desk import StudyDesk
from frlp_desktop.ui.panels.scenario_words import all_words, goal_words
from frlp_desktop.ui.toolkit.widgets import digits_wide, named


class CompareDialog(FormDialog):
    """Offers the runs in the library, the open study's plans, and the scenario as it stands."""

    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk.window, "compare_dialog", "Compare Two Runs", "Compare")
        self._desk = desk
        runs = desk.shelf.catalogue.runs if desk.shelf else []
        offers: list[tuple[str, int | Scenario | tuple[Result, Instance]]] = [
            (self._words(run.result, run.unit), run.id) for run in runs if run.result.has_plan
        ]
        for point in desk.study.points if desk.study else ():
            if desk.study and point.result and choice_of(point) and not point.extras.get("kept"):
                side = point.result, point.instance or desk.study.instance
                offers.append((f"In the study: {self._words(point.result, side[1].unit)}", side))
        offers.append(("The present scenario, to be solved", self._session.scenario))
        self._sides = [side for _, side in offers]
        self.boxes = [named(QComboBox(), f"compare_{letter.lower()}", f"Run {letter}") for letter in "AB"]
        for letter, box in zip("AB", self.boxes, strict=True):
            box.setMaximumWidth(digits_wide(self, 90))
            box.addItems([words for words, _ in offers])
            self.form.addRow(f"Run &{letter}", box)
        latest_is_b = sum(isinstance(side, int) for side in self._sides) > 1
        self.boxes[not latest_is_b].setCurrentIndex(min(1, len(offers) - 1))
        self.button.setEnabled(len(offers) > 1)
        first = "Solve once, then change the scenario or the network, and there is something to compare."
        self.end_form("Trips count as gained or lost in going from A to B." if len(offers) > 1 else first)

    @staticmethod
    def _words(result: Result, unit: str) -> str:
        settings = f"{goal_words(result.scenario)}. {all_words(result.scenario, unit)}"
        return f"{percent_text(result.served_percent or 0)} · {settings}"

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
