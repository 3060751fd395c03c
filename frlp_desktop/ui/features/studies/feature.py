"""Adds the Studies menu and tab to a window."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QWidget

from frlp_desktop.model.errors import InputError
from frlp_desktop.model.wording import capitalised
from frlp_desktop.studies.designs import against_experiment, cost_of_rules, experiment
from frlp_desktop.studies.table_files import write_findings
from frlp_desktop.ui.dialogs.saving import EXCEL, PICTURES, export
from frlp_desktop.ui.features.studies.compare_dialog import CompareDialog
from frlp_desktop.ui.features.studies.desk import StudyDesk
from frlp_desktop.ui.features.studies.rollout_dialog import RolloutDialog
from frlp_desktop.ui.features.studies.sweep_dialog import SweepDialog
from frlp_desktop.ui.features.studies.workers_dialog import WorkersDialog
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.window import MainWindow


def install(window: MainWindow) -> StudyDesk:
    desk = StudyDesk(window)

    def panel() -> QWidget:
        from frlp_desktop.ui.features.studies.panel import StudyPanel

        return StudyPanel(desk)

    window.add_tab("studies", "Studies", panel)
    _add_starts(desk)
    _add_controls(desk)
    return desk


def _add_starts(desk: StudyDesk) -> None:
    window, session = desk.window, desk.window.session

    def add(name: str, text: str, question: str, start: Callable[[], object]) -> None:
        def begin() -> None:
            if session.document.demands or not session.scenario.needs_trips:
                start()
            else:
                window.show_error("A study needs trips. Add some with the Trip tool, or import them.")

        window.add_action("studies", f"study_{name}", text, begin, group=0).setStatusTip(question)

    question = "How many stations are enough? What would more range bring?"
    add("sweep", "&Sweep…", question, lambda: SweepDialog(desk).open())
    question = "Which stations differ, and which trips gain or lose?"
    add("compare", "&Compare Two Runs…", question, lambda: CompareDialog(desk).open())
    question = "In which order should the stations be built?"
    add("rollout", "&Roll-Out…", question, lambda: RolloutDialog(desk).open())
    question = "The paper's experiment: does the way back matter here?"
    text = "Symmetric &Against Cyclic"
    add("experiment", text, question, partial(_experiment, desk))
    question = "How much better could the same goal be met without the rules?"
    add("rule_cost", "What the Ru&les Cost", question, partial(_rule_cost, desk))


def _rule_cost(desk: StudyDesk) -> None:
    session, result = desk.window.session, desk.window.session.result
    is_solved = result and result.has_plan and result.scenario == session.scenario and not session.out_of_date
    try:
        desk.start(cost_of_rules(session.instance(), result if result and is_solved else session.scenario))
    except InputError as error:
        desk.window.show_error(error_message(error))


def _experiment(desk: StudyDesk) -> None:
    session = desk.window.session

    def in_the_papers_model() -> None:
        session.set_scenario(session.scenario.as_in_the_paper(), "Switch to the paper's model")
        _experiment(desk)

    if obstacle := against_experiment(session.scenario):
        desk.window.show_error(f"{capitalised(obstacle)}.", "Use the Paper's Model", in_the_papers_model)
    else:
        desk.start(experiment(session.instance(), session.scenario))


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
    add("study_workers", "&Where Studies Run…", lambda: WorkersDialog(desk).open(), group=30)

    def follow() -> None:
        stop.setEnabled(desk.running)
        resume.setEnabled(not desk.running and bool(desk.study and desk.study.unsolved))
        close.setEnabled(desk.study is not None)
        findings = desk.findings
        for what, action in exports.items():
            action.setEnabled(findings is not None and (what != "figure" or bool(findings.charts)))

    desk.changed.connect(follow)
    follow()


def _export(desk: StudyDesk, what: str) -> None:
    from frlp_desktop.ui.features.studies.figures import write_charts, write_study_map

    study, findings = desk.study, desk.findings
    if study is None or findings is None:
        return
    writers: dict[str, Callable[[Path], object]] = {
        "tables": partial(write_findings, study, findings),
        "figure": partial(write_charts, findings),
        "map": partial(write_study_map, study, findings),
    }
    kinds = EXCEL | {".csv": "CSV files"} if what == "tables" else PICTURES
    export(desk.window, "Export the Study", f"{study.kind} {what}", kinds, writers[what])
