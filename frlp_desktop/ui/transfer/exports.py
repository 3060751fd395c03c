"""File > Export: asks where to, and writes in the background."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Qt
from PySide6.QtWidgets import QFileDialog, QMessageBox, QProgressDialog

from frlp_desktop import sources
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.result import Result
from frlp_desktop.ui.plots import Plot
from frlp_desktop.ui.task import Task, error_message
from frlp_desktop.ui.transfer.background import watch_of
from frlp_desktop.ui.widgets import plain_label

if TYPE_CHECKING:
    from frlp_desktop.routing.evaluation import Evaluation
    from frlp_desktop.ui.window import MainWindow

# Each kind of file by its suffix. None makes a folder.
_EXCEL, _GEOJSON = {".xlsx": "Excel workbook"}, {".geojson": "GeoJSON, for QGIS"}
_FOLDER = {"": "A folder of CSV files"}
_NETWORK_KINDS = {".frlp.json": "FRLP Desktop file"} | _EXCEL | _FOLDER | _GEOJSON | {".graphml": "GraphML"}
_PICTURE_KINDS = {".png": "PNG image", ".svg": "SVG drawing"}


class Exports(QObject):
    def __init__(self, window: "MainWindow") -> None:
        super().__init__(window)
        self._window, self._session = window, window.session

    def finished_plan(self) -> "tuple[Evaluation, Result | None] | None":
        """The plan on the map, with the solve that found it unless it was chosen by hand."""
        plan, evaluation, result = self._session.plan, self._session.evaluation, self._session.result
        if plan is None or plan.live or evaluation is None:
            return None
        solved = result and result.scenario == plan.scenario and set(result.stations) == set(plan.stations)
        return evaluation, result if solved else None

    def network(self) -> None:
        instance = replace(self._session.instance(), scenario=self._session.scenario)
        if target := self.ask("Export the Network", "", _NETWORK_KINDS):
            self._write(target, lambda watch: sources.save(instance, target))

    def results(self) -> None:
        from frlp_desktop.formats.results import write_results

        self._write_plan("Export the Results", "results", _EXCEL | _FOLDER | _GEOJSON, write_results)

    def report(self) -> None:
        from frlp_desktop.ui.transfer.report import write_report

        self._write_plan("Export a Report", "report", {".pdf": "PDF document"}, write_report)

    def map(self, whole: bool) -> None:
        from frlp_desktop.ui.transfer.pictures import write_map

        view = self._window.map
        self._draw(
            "Export the Map",
            "map",
            lambda target: write_map(view.drawing, target, None if whole else view.camera),
        )

    def plot(self, plot: Plot) -> None:
        from frlp_desktop.ui.transfer.pictures import write_plot

        self._draw("Export the Plot", plot.accessibleName().lower(), lambda target: write_plot(plot, target))

    def ask(self, title: str, subject: str, kinds: dict[str, str]) -> Path | None:
        """A suffix that was typed counts before the kind that was picked."""
        filters = {f"{kind} (*{suffix})": suffix for suffix, kind in kinds.items()}
        name = re.sub(r'[\\/:*?"<>|\s]+', " ", f"{self._session.document.details['name'][:80]} {subject}")
        folder = Path(str(self._window.settings.value("export_folder", Path.home())))
        suggestion = str(folder / (name.strip(" .") or "network"))
        chosen, picked = QFileDialog.getSaveFileName(self._window, title, suggestion, ";;".join(filters))
        if not chosen:
            return None
        typed = chosen.lower().endswith(tuple(filter(None, kinds)))
        target = Path(chosen if typed else chosen + filters.get(picked, next(iter(kinds))))
        self._window.settings.setValue("export_folder", str(target.parent))
        # The file dialog has only asked about a file of exactly the name that was typed.
        unasked = target.exists() and (target != Path(chosen) or target.is_dir())
        return None if unasked and not self._may_replace(target) else target

    def _may_replace(self, target: Path) -> bool:
        buttons = QMessageBox.StandardButton
        text = f"{target.name} already exists. Replace {'its tables' if target.is_dir() else 'it'}?"
        box = QMessageBox(QMessageBox.Icon.Warning, "Export", text, buttons.Yes | buttons.No, self._window)
        box.setTextFormat(Qt.TextFormat.PlainText)
        box.setDefaultButton(buttons.No)
        answer = box.exec()
        box.deleteLater()
        return answer == buttons.Yes

    def _write_plan(self, title: str, subject: str, kinds: dict[str, str], write: Callable[..., Any]) -> None:
        if (plan := self.finished_plan()) and (target := self.ask(title, subject, kinds)):
            self._write(target, lambda watch: write(plan[0], target, plan[1], watch))

    def _draw(self, title: str, subject: str, write: Callable[[Path], None]) -> None:
        if target := self.ask(title, subject, _PICTURE_KINDS):
            try:
                write(target)
            except InputError as error:
                self._window.show_error(error_message(error))
            else:
                self._window.show_message(f"Exported to {target}")

    def _write(self, target: Path, write: Callable[[Watch], Any]) -> None:
        task = Task(self, lambda task: write(watch_of(task)))
        progress = QProgressDialog(self._window, minimumDuration=500, autoReset=False)
        progress.setWindowTitle("Export")
        progress.setLabel(plain_label(f"Writing {target.name}"))
        progress.setValue(0)

        def show(step: tuple[str, float | None]) -> None:
            progress.setLabelText(step[0])
            progress.setMaximum(0 if step[1] is None else 100)
            progress.setValue(round(100 * (step[1] or 0)))

        progress.canceled.connect(task.cancel)
        task.progressed.connect(show)
        task.succeeded.connect(lambda _: self._window.show_message(f"Exported to {target}"))
        task.failed.connect(self._window.show_error)
        task.finished.connect(progress.deleteLater)
        task.start()
