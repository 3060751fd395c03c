"""The study that is open in a window: running it, keeping it, and showing its plans."""

from collections import deque
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, Signal

from frlp_desktop.model.study import Kind, Point, Study
from frlp_desktop.studies.findings import Choice, Findings, choice_of
from frlp_desktop.studies.reading import findings_of
from frlp_desktop.studies.rule_findings import with_the_rules
from frlp_desktop.ui.features.studies.layer import StudyLayer
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.toolkit.task import Task
from frlp_desktop.ui.toolkit.widgets import Throttle
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library

_NEXT_STEP = "Click a point or a row of the study to see its plan, or to make a report of it."


def _users_own(study: Study) -> Point | None:
    """What the rules cost is a figure about the plan with them, which therefore stays on the map."""
    return with_the_rules(study) if study.kind is Kind.COMPARISON else None


class _Record:
    """Where a study is kept. Used on the library's thread."""

    def __init__(self, study_id: int | None = None, path: Path | None = None) -> None:
        self.id, self._path = study_id, path

    def save(self, library: "Library", entry_id: int, study: Study, position: int | None) -> None:
        if self.id is None or library.path != self._path:  # the work may have moved to another library
            self.id, self._path = library.studies.add(entry_id, study), library.path
        elif position is not None:
            library.studies.set_point(self.id, position, study.points[position])


class StudyDesk(QObject):
    """It is `window.features["studies"]`."""

    changed = Signal()

    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self.window, self._session = window, window.session
        self.shelf = window.features.get("library")
        self.study: Study | None = None
        self.findings: Findings | None = None
        self.choice: Choice | None = None  # the plan of the study that is on the map
        self.on_map = True
        self.layer = StudyLayer()
        self._record, self._revision = _Record(), object()
        self._task: Task | None = None
        self._solved: deque[tuple[int, Point]] = deque()
        self._reading = Job(self, window.show_error)
        self._soon = Throttle(self, 100, self._read)
        window.map.add_layer(self.layer)
        self._session.replace_hooks.insert(0, self._halt)
        window.close_hooks.insert(0, self._halt)
        self._session.document_replaced.connect(self.close)
        self._session.edited.connect(self._follow_edit)
        self._session.plan_changed.connect(self._follow_plan)
        window.solver.started.connect(lambda: self.show_on_map(False))
        if self.shelf:
            self.shelf.study_opened.connect(self._reopen)
            self.shelf.study_deleted.connect(self._forget)

    @property
    def running(self) -> bool:
        return self._task is not None

    @property
    def out_of_date(self) -> bool:
        return self._revision is not self._session.revision

    @property
    def jobs(self) -> int:
        text = str(self.window.settings.value("study_jobs", 1))
        return int(text) if text.isdecimal() else 1

    @property
    def scheduler(self) -> str:
        return str(self.window.settings.value("study_scheduler", ""))

    def start(self, study: Study) -> None:
        self._session.keep_scenario()
        self._open(study, _Record())
        self._keep(None)
        self.resume()

    def resume(self) -> None:
        study, kernels = self.study, self._session.kernels
        if study is None or self.running or not study.unsolved:
            return
        jobs, scheduler, solved = self.jobs, self.scheduler, self._solved

        def work(task: Task) -> None:
            def pass_on(position: int, point: Point) -> None:
                solved.append((position, point))
                task.publish(None)

            kernels.wait(task.stop)
            task.check()
            from frlp_desktop.studies.running import run_study

            run_study(study, pass_on, task.stop, jobs, scheduler)

        kernels.prepare()
        self.window.notice.hide()
        self._task = Task(self, work)
        self._task.partial.connect(self._take_points)
        self._task.succeeded.connect(lambda _: self.window.show_message(_NEXT_STEP))
        self._task.failed.connect(self.window.show_error)
        self._task.finished.connect(self._end)
        self._task.start()
        self.changed.emit()

    def stop(self) -> None:
        if self._task is not None:
            self._task.cancel()

    def close(self) -> None:
        self._halt()
        self._reading.cancel()
        self.study = self.findings = self.choice = None
        self._record = _Record()
        self._show()

    def choose(self, choice: Choice) -> None:
        if self.window.solver.running:
            self.window.show_message("Stop the solve first, or wait for it, to see a plan of the study.")
        elif self.study is not None and not self.out_of_date:
            self.on_map &= self.study.kind is not Kind.COMPARISON
            if choice.result is None:
                self._session.show_stations(choice.stations, choice.scenario, choice.label)
            else:
                self._session.show_result(choice.result, self._session.instance())
            self.choice = choice
            self._show()

    def show_on_map(self, on: bool) -> None:
        self.on_map = on
        if on and self.study and self.study.kind is Kind.COMPARISON:
            self._clear_plan()
        self._show()

    def _clear_plan(self) -> None:
        """Its stations would be taken for the study's."""
        if not self.window.solver.running:
            self._session.show_log(None)

    def _open(self, study: Study, record: _Record) -> None:
        self.close()
        self.study, self._record, self._revision = study, record, self._session.revision
        ruled, plan = _users_own(study), self._session.plan
        self.on_map = ruled is None
        if not (ruled and ruled.result and plan and plan.stations == ruled.result.stations):
            self._clear_plan()
        self._read()
        panel = self.window.show_panel("studies")
        if ruled is None:  # two rows need no room from the plan
            panel.make_room()

    def _reopen(self, study_id: int, study: Study) -> None:
        if study_id == self._record.id and not self.out_of_date:
            self.window.show_panel("studies")
        elif self.shelf:
            self._open(study, _Record(study_id, self.shelf.worker.path))

    def _forget(self, study_id: int) -> None:
        if study_id == self._record.id:
            self.close()

    def _halt(self) -> bool:
        """Waits for the work to stop, so that its last points are saved."""
        if self._task is not None:
            self._task.join()
            self._end()
        return True

    def _end(self) -> None:
        self._task = None
        self._take_points()
        self.changed.emit()

    def _take_points(self) -> None:
        while self._solved and self.study is not None:
            position, point = self._solved.popleft()
            self.study = self.study.with_point(position, point)
            self._keep(position)
            self._soon.request()

    def _keep(self, position: int | None) -> None:
        record, study = self._record, self.study
        if self.shelf and study is not None:
            self.shelf.autosave.store(
                lambda library, entry_id: record.save(library, entry_id, study, position)
            )

    def _read(self) -> None:
        study, kernels = self.study, self._session.kernels

        def work(task: Task) -> Findings:
            assert study is not None
            kernels.wait(task.stop)
            return findings_of(study, task.stop)

        if study is not None and study.kind is Kind.COMPARISON:
            kernels.prepare()
            self._reading.start(work, self._take_findings)
            self.changed.emit()
        elif study is not None:
            self._take_findings(findings_of(study))

    def _take_findings(self, findings: Findings) -> None:
        self.findings = findings
        self._show()
        ruled = self.study and _users_own(self.study)
        is_bare = not (self.on_map or self._session.plan or self.window.solver.running)
        if ruled and is_bare and (choice := choice_of(ruled)):
            self.choose(choice)

    def _follow_edit(self) -> None:
        if self.study is not None:
            self._show()

    def _follow_plan(self) -> None:
        if self.choice is not None:
            self.choice = None
            self.changed.emit()

    def _show(self) -> None:
        self.layer.set(self.study, self.findings if self.on_map and not self.out_of_date else None)
        self.window.map.refresh()
        self.changed.emit()
