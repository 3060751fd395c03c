"""What each phase of a roll-out adds."""

from PySide6.QtWidgets import QComboBox

from frlp_desktop.model.study import Study
from frlp_desktop.studies import designs
from frlp_desktop.studies.phases import CAVEAT
from frlp_desktop.ui.features.studies.desk import StudyDesk
from frlp_desktop.ui.features.studies.study_dialog import StudyDialog, typical_cost
from frlp_desktop.ui.toolkit.widgets import NumberBox, named

_MOST_PHASES = 12


class RolloutDialog(StudyDialog):
    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk, "rollout_dialog", "Roll-Out")
        self.goal = named(QComboBox(), "rollout_goal", "Each phase adds")
        self.goal.addItem("New stations", "stations")
        self.goal.addItem("Budget", "budget")
        self.count = named(NumberBox(1, _MOST_PHASES, 0), "rollout_phases", "Phases")
        self.count.setValue(3)
        self.form.addRow("&Each phase adds", self.goal)
        self.form.addRow("&Phases", self.count)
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
            box.setValue(2 * (typical_cost(self._session.instance()) if is_budget else 1))

    def _show_phases(self) -> None:
        for index, box in enumerate(self.amounts):
            self.form.setRowVisible(box, index < self.count.value())
        self.say(f"{CAVEAT} What a phase leaves unspent passes to the next.")

    def design(self) -> Study:
        amounts = [box.value() for box in self.amounts[: round(self.count.value())]]
        return designs.rollout(
            self._session.instance(), self._session.scenario, self.goal.currentData(), amounts
        )
