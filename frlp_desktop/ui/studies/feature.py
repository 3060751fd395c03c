"""Adds the Studies menu and tab to a window."""

from collections.abc import Callable
from functools import partial
from importlib import import_module
from pathlib import Path

from PySide6.QtWidgets import QWidget

from frlp_desktop.model.errors import InputError
from frlp_desktop.studies.designs import experiment
from frlp_desktop.ui.studies.desk import StudyDesk
from frlp_desktop.ui.task import error_message
from frlp_desktop.ui.window import MainWindow

_TABLE_KINDS = {".xlsx": "Excel workbook", ".csv": "CSV files"}
_PICTURE_KINDS = {".png": "PNG image", ".svg": "SVG drawing"}


def install(window: MainWindow) -> StudyDesk:
    desk = StudyDesk(window)

    def panel() -> QWidget:
        from frlp_desktop.ui.studies.panel import StudyPanel

        return StudyPanel(desk)

    window.add_tab("studies", "Studies", panel)
    _add_starts(desk)
    _add_controls(desk)
    return desk


def _ask(desk: StudyDesk, dialog: str) -> None:
    getattr(import_module("frlp_desktop.ui.studies.dialogs"), dialog)(desk).open()


def _add_starts(desk: StudyDesk) -> None:
    window, session = desk.window, desk.window.session

    def begin(dialog: str) -> None:
        if not session.document.demands:
            window.show_error("A study needs trips. Add some with the Trip tool, or import them.")
        elif dialog:
            _ask(desk, dialog)
        else:
            desk.start(experiment(session.instance(), session.scenario))

    for name, text, dialog, question in (
        ("sweep", "&Sweep…", "SweepDialog", "How many stations are enough? What would more range bring?"),
        (
            "compare",
            "&Compare Two Runs…",
            "CompareDialog",
            "Which stations differ, and which trips gain or lose?",
        ),
        ("rollout", "&Roll-Out…", "RolloutDialog", "In which order should the stations be built?"),
        (
            "experiment",
            "Symmetric &Against Cyclic",
            "",
            "The paper's experiment: does the way back matter here?",
        ),
    ):
        window.add_action("studies", f"study_{name}", text, partial(begin, dialog), group=0).setStatusTip(
            question
        )


def _add_controls(desk: StudyDesk) -> None:
    add = partial(desk.window.add_action, "studies")
    stop = add("study_stop", "S&top", desk.stop, icon="stop", group=10)
    resume = add("study_resume", "Res&ume", desk.resume, icon="play", group=10)
    close = add("study_close", "Cl&ose the Study", desk.close, group=10)
    exports = {
        what: add(f"study_export_{what}", text, partial(_export, desk, what), group=20)
        for what, text in (
            ("tables", "&Export Tables…"),
            ("figure", "Export Cur&ves…"),
            ("map", "Export &Map…"),
        )
    }
    add("study_workers", "&Where Studies Run…", partial(_ask, desk, "WorkersDialog"), group=30)

    def follow() -> None:
        stop.setEnabled(desk.running)
        resume.setEnabled(not desk.running and bool(desk.study and desk.study.unsolved))
        close.setEnabled(desk.study is not None)
        findings = desk.findings if "transfer" in desk.window.features else None
        for what, action in exports.items():
            action.setEnabled(findings is not None and (what != "figure" or bool(findings.charts)))

    desk.changed.connect(follow)
    follow()


def _export(desk: StudyDesk, what: str) -> None:
    from frlp_desktop.studies.table_files import write_findings
    from frlp_desktop.ui.studies.figures import write_charts, write_study_map

    window, study, findings = desk.window, desk.study, desk.findings
    if study is None or findings is None:
        return
    writers: dict[str, Callable[[Path], object]] = {
        "tables": partial(write_findings, study, findings),
        "figure": partial(write_charts, findings),
        "map": partial(write_study_map, study, findings),
    }
    kinds = _TABLE_KINDS if what == "tables" else _PICTURE_KINDS
    if target := window.features["transfer"].exports.ask("Export the Study", f"{study.kind} {what}", kinds):
        try:
            writers[what](target)
        except InputError as error:
            window.show_error(error_message(error))
        else:
            window.show_message(f"Exported to {target}")
