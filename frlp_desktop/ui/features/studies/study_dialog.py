"""The few questions that a study needs answered. The rest comes from the scenario."""

import math

from frlp_desktop.editing.suggest import round_number
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.study import Study
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.features.studies.desk import StudyDesk
from frlp_desktop.ui.toolkit.errors import error_message


class StudyDialog(FormDialog):
    def __init__(self, desk: StudyDesk, name: str, title: str) -> None:
        super().__init__(desk.window, name, title, "Start")
        self._desk = desk

    def design(self) -> Study:
        raise NotImplementedError

    def submit(self) -> None:
        try:
            study = self.design()
        except InputError as error:
            self.say(error_message(error), "warning")
        else:
            self.accept()
            self._desk.start(study)


def typical_cost(instance: Instance) -> float:
    costs = [node.cost for node in instance.nodes if node.cost]
    return round_number(math.fsum(costs) / len(costs)) if costs else 1.0
