"""Where studies run."""

from PySide6.QtWidgets import QLineEdit

from frlp_desktop.studies.executors import MOST_JOBS
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.features.studies.desk import StudyDesk
from frlp_desktop.ui.toolkit.widgets import NumberBox, named


class WorkersDialog(FormDialog):
    def __init__(self, desk: StudyDesk) -> None:
        super().__init__(desk.window, "workers_dialog", "Where Studies Run", "OK")
        self.jobs = named(NumberBox(1, MOST_JOBS, 0), "study_jobs", "Processes")
        self.jobs.setValue(desk.jobs)
        self.scheduler = named(QLineEdit(desk.scheduler), "study_scheduler", "Scheduler")
        self.scheduler.setPlaceholderText("None: use this computer")
        self.scheduler.textChanged.connect(lambda text: self.jobs.setDisabled(bool(text.strip())))
        self.jobs.setDisabled(bool(self.scheduler.text()))
        self.form.addRow("&Processes", self.jobs)
        self.form.addRow("&Dask scheduler", self.scheduler)
        self.end_form(
            "The results are the same anywhere.\nA cluster, as tcp://HOST:PORT, is sent your network."
        )

    def submit(self) -> None:
        self._window.settings.setValue("study_jobs", round(self.jobs.value()))
        self._window.settings.setValue("study_scheduler", self.scheduler.text().strip())
        self.accept()
