"""File > Export: asks where to, and writes in the background."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QProgressDialog

from frlp_desktop import sources
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.result import Result
from frlp_desktop.ui.dialogs.saving import EXCEL, NATIVE, PICTURES, Kinds, ask_for_target, export
from frlp_desktop.ui.features.transfer.background import watch_of
from frlp_desktop.ui.state.present import present_evaluation
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.widgets import digits_wide, plain_label
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.routing.explaining.evaluation import Evaluation
    from frlp_desktop.ui.toolkit.plots import Plot

_FOLDER, _GEOJSON = {"": "A folder of CSV files"}, {".geojson": "GeoJSON, for QGIS"}
_NETWORK_KINDS = NATIVE | EXCEL | _FOLDER | _GEOJSON | {".graphml": "GraphML"}
_RESULT_KINDS = EXCEL | _FOLDER | {".gpkg": "GeoPackage, for a GIS"} | _GEOJSON


class Exports(QObject):
    def __init__(self, window: MainWindow) -> None:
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
        if target := ask_for_target(self._window, "Export the Network", "", _NETWORK_KINDS):
            self._write(target, lambda watch: sources.save(instance, target))

    def results(self) -> None:
        from frlp_desktop.formats.exporting.results import write_results

        self._write_plan("Export the Results", "results", _RESULT_KINDS, write_results)

    def report(self) -> None:
        from frlp_desktop.ui.rendering.report import write_report

        desk = self._window.features.get("studies")
        write = partial(write_report, study=desk.study if desk and not desk.out_of_date else None)
        self._write_plan("Export a Report", "report", {".pdf": "PDF document"}, write)

    def map(self, whole: bool) -> None:
        from frlp_desktop.ui.rendering.pictures import write_map

        view = self._window.map
        write = partial(write_map, view.drawing, camera=None if whole else view.camera)
        export(self._window, "Export the Map", "map", PICTURES, write)

    def plot(self, plot: "Plot") -> None:
        from frlp_desktop.ui.rendering.pictures import write_plot

        export(
            self._window,
            "Export the Plot",
            plot.accessibleName().lower(),
            PICTURES,
            partial(write_plot, plot),
        )

    def _write_plan(self, title: str, subject: str, kinds: Kinds, write: Callable[..., Any]) -> None:
        if (plan := self.finished_plan()) and (target := ask_for_target(self._window, title, subject, kinds)):
            evaluation = present_evaluation(self._session)
            self._write(target, lambda watch: write(evaluation, target, plan[1], watch))

    def _write(self, target: Path, write: Callable[[Watch], Any]) -> None:
        from frlp_desktop.formats.exporting.geojson import warning_about

        task = Task(self, lambda task: write(watch_of(task)))
        progress = QProgressDialog(self._window, minimumDuration=500, autoReset=False)
        progress.setWindowTitle("Export")
        progress.setLabel(plain_label(f"Writing {target.name}"))
        progress.setMinimumWidth(digits_wide(progress, 48))
        progress.setValue(0)

        def show(step: tuple[str, float | None]) -> None:
            progress.setLabelText(step[0])
            progress.setMaximum(0 if step[1] is None else 100)
            progress.setValue(round(100 * (step[1] or 0)))

        progress.canceled.connect(task.cancel)
        task.progressed.connect(show)
        task.succeeded.connect(lambda _: self._window.show_message(f"Exported to {target}"))
        if warning := warning_about(self._session.instance(), target):
            task.succeeded.connect(lambda _: self._window.show_error(warning))
        task.failed.connect(self._window.show_error)
        task.finished.connect(progress.deleteLater)
        task.start()
