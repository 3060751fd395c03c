"""Makes trips from the nodes' weights."""

from math import comb

from PySide6.QtWidgets import QCheckBox

from frlp_desktop.editing.details import change_details
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.gravity import gravity_trips, scaled_to
from frlp_desktop.editing.rows import label
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Demand
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.dialogs.form import FormDialog
from frlp_desktop.ui.dialogs.period import period_box
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.widgets import NumberBox, named
from frlp_desktop.ui.window import MainWindow


class GravityDialog(FormDialog):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window, "gravity_dialog", "Generate Trips from Weights", "Generate")
        document = window.session.document
        tip = "How fast volume falls with distance. At 0, distance plays no part."
        self.exponent = named(NumberBox(0, 10, 3), "gravity_exponent", "Exponent", tip)
        self.exponent.setValue(1)
        self.exponent.setSingleStep(0.5)
        tip = "Places closer than this by road get no trip."
        self.distance = named(NumberBox(), "gravity_distance", "Minimum distance", tip)
        self.distance.setSuffix(f" {document.details['unit']}".rstrip())
        tip = "Vehicles on all trips together. Without it, only shares mean anything."
        self.total = named(NumberBox(), "gravity_total", "Total volume", tip)
        self.total.setSpecialValueText("Not scaled")
        self.period = named(period_box(), "gravity_period", "Period of the total")
        self.period.setEnabled(False)
        self.total.valueChanged.connect(lambda total: self.period.setEnabled(total > 0))
        self.replace = QCheckBox(f"&Replace the present {counted(len(document.demands), 'trip')}")
        self.replace.setChecked(True)
        self.form.addRow("&Exponent", self.exponent)
        self.form.addRow("&Minimum distance", self.distance)
        self.form.addRow("&Total volume", self.total)
        self.form.addRow("&Per", self.period)
        self.form.addRow(self.replace)
        self.form.setRowVisible(self.replace, bool(document.demands))
        places = sum(node.weight > 0 for node in document.nodes.values())
        outlook = f"{places:,} nodes have a weight, which makes up to {counted(comb(places, 2), 'trip')}."
        if places < 2:
            outlook = "First give at least two nodes a weight, in their properties or in the Nodes table."
        self.button.setEnabled(places >= 2)
        self.end_form(
            "Volume = weight × weight ÷ road distance to the power of the exponent. "
            f"To size stations, give the total volume and its period.\n\n{outlook}"
        )
        self._job = Job(window, self._fail)
        self.finished.connect(self._job.cancel)
        window.session.edited.connect(self._interrupt)

    def submit(self) -> None:
        instance, exponent, distance = self._session.instance(), self.exponent.value(), self.distance.value()
        total = self.total.value()

        def work(task: Task) -> list[Demand]:
            if trips := gravity_trips(instance, exponent, distance, task.stop):
                return scaled_to(trips, total) if total else trips
            raise InputError("no two nodes with a weight are joined by road and that far apart")

        self.button.setEnabled(False)
        self.say("Measuring the distances…")
        self._job.start(work, self._take)

    def _interrupt(self) -> None:
        if self._job.running:
            self._job.cancel()
            self._fail("The network changed meanwhile. Generate again.")

    def _fail(self, message: str) -> None:
        self.button.setEnabled(True)
        self.say(message, "warning")

    def _take(self, trips: list[Demand]) -> None:
        document = self._session.document
        rows: dict[int, Demand | None] = dict.fromkeys(document.demands if self.replace.isChecked() else ())
        rows.update((document.new_key(), trip) for trip in trips)
        period = self.period.currentData() if self.total.value() else ""
        if document.demands and not self.replace.isChecked() and period != document.details["period"]:
            period = ""  # a mix of periods is none
        details = change_details(document, "", trips_estimated=True, period=period).details
        self._session.do(Edit(label("Generate", len(trips), "trip"), demands=rows, details=details))
        self._window.show_panel("trips")
        self._window.show_message(f"Generated {counted(len(trips), 'trip')}.")
        self.accept()
