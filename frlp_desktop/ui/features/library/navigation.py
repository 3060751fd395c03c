"""Which document is open: an entry, an entry as it was for a run, or something from outside the library."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from datetime import datetime
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal

from frlp_desktop import sources
from frlp_desktop.editing.document import Document
from frlp_desktop.editing.history import History
from frlp_desktop.library.records import Entry, KeptWhatIf, Run, StudySummary
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.network.queries import same_network
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.model.study import Study
from frlp_desktop.ui.features.library.catalogue import Catalogue
from frlp_desktop.ui.features.library.place import Place
from frlp_desktop.ui.features.library.saving.autosave import Autosave, Keeping
from frlp_desktop.ui.features.library.worker import Done, Failed, Job, Worker, ignore
from frlp_desktop.ui.state.session import NEVER_KEPT
from frlp_desktop.ui.state.shown_plan import Plan
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.window import MainWindow

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library

_WAIT_AT_LAUNCH_SECONDS = 1.0
Loaded = tuple[Entry, Document, History | None]
_KEPT_WHAT_IF = "Kept what-if: stations chosen by hand"


@dataclass(frozen=True)
class Past:
    """The open document is this entry as it was at that time."""

    entry_id: int
    time: float


class Navigation(QObject):
    changed = Signal()

    def __init__(self, window: MainWindow, worker: Worker, autosave: Autosave, catalogue: Catalogue) -> None:
        super().__init__(worker)
        self.past: Past | None = None
        self.shown_run: int | None = None
        self._window, self._session = window, window.session
        self._worker, self._autosave, self._catalogue = worker, autosave, catalogue
        self._request: object | None = None
        self._arriving: Entry | Past | None = None
        self._shown_result: Result | None = None
        self._opened_what_if: tuple[int, Plan | None] = (0, None)
        window.openers.append(self._open_source)
        self._session.document_replaced.connect(self._follow_document)
        self._session.result_changed.connect(self._follow_result)
        autosave.changed.connect(self._follow_entry)
        autosave.run_stored.connect(self._mark_run)

    @property
    def opening(self) -> bool:
        return self._request is not None

    @property
    def shown_what_if(self) -> int | None:
        what_if_id, plan = self._opened_what_if
        return what_if_id if plan is not None and plan is self._session.plan else None

    def cancel_opening(self) -> None:
        self._request = None
        self.changed.emit()

    def new(self) -> bool:
        return self._session.open(Document.of(Instance(unit="km")))

    def start_afresh(self) -> None:
        """After a change of library, to which the open document does not belong."""
        self._autosave.start(None, Keeping.NEVER)
        self.new()
        self.reopen()

    def open_entry(self, entry_id: int, then: Callable[[], object] | None = None) -> None:
        self._load(
            lambda library: library.load_with_history(entry_id),
            lambda found: self._show(found) and then and then(),
        )

    def reopen(self, then: Callable[[], object] | None = None) -> None:
        """Where the user left off; else the entry changed last; else the default example."""
        place = Place.read(self._window.settings, str(self._worker.path))
        examples = [f"example:{name}" for name in sources.example_names()]

        def load(library: "Library") -> Loaded | None:
            ids = [entry.id for entry in library.entries() if entry.trashed is None]
            return library.load_with_history(place.entry if place.entry in ids else ids[0]) if ids else None

        def show(found: Loaded | None) -> None:
            if found is None:
                self._window.open_source(place.example if place.example in examples else examples[0])
            elif self._show(found) and found[0].id == place.entry:
                self._return_to(place)
            if then:
                then()

        def fail(error: BaseException) -> None:
            show(None)
            # If the whole library is out of order, the banner says so already.
            self._worker.submit(lambda library: library.entries(), lambda _: self._report(error), ignore)

        if place.example in examples or (place.entry is None and not self._worker.path.exists()):
            show(None)
        else:
            self._load(load, show, fail)

    def open_run(self, run_id: int) -> None:
        def show(run: Run, present: Loaded | None) -> None:
            if self._go_to(run.instance, run.result.scenario, run.finished, present):
                self._take_settings(run.result.scenario, "run")
                self._show_run(run)

        self._load_history(lambda library: library.runs.load(run_id), show)

    def open_what_if(self, what_if_id: int) -> None:
        def show(found: tuple[KeptWhatIf, Instance], present: Loaded | None) -> None:
            kept, instance = found
            if self._go_to(instance, kept.scenario, kept.created, present):
                self._take_settings(kept.scenario, "what-if")
                self._session.show_stations(kept.stations, kept.scenario, _KEPT_WHAT_IF)
                self._opened_what_if = what_if_id, self._session.plan
                self.changed.emit()

        self._load_history(lambda library: library.what_ifs.load(what_if_id), show)

    def _take_settings(self, scenario: Scenario, owner: str) -> None:
        self._session.set_what_if_aside()  # while it still has its own
        self._session.set_scenario(scenario, f"Take the settings of a {owner}")

    def open_study(self, summary: StudySummary, then: Callable[[int, Study], object]) -> None:
        def show(study: Study, present: Loaded | None) -> None:
            if self._go_to(study.instance, study.points[0].scenario, summary.created, present):
                then(summary.id, study)

        self._load_history(lambda library: library.studies.load(summary.id), show)

    def _load_history(self, read: Job, show: Callable[[Any, Loaded | None], None]) -> None:
        """While looking back, the entry as it is now comes along."""
        entry_id, looking_back = self._catalogue.history_of, self.past is not None
        if entry_id is not None:
            self._load(
                lambda library: (
                    read(library),
                    library.load_with_history(entry_id) if looking_back else None,
                ),
                lambda found: show(*found),
            )

    def _go_to(self, instance: Instance, scenario: Scenario, time: float, present: Loaded | None) -> bool:
        """Makes `instance` the open network: the entry if that is still the same, else its past."""
        entry_id = self._catalogue.history_of
        if same_network(instance, (present[1] if present else self._session.document).instance()):
            return present is None or self._show(present)
        entry = self._catalogue.entry(entry_id)  # it may have been renamed since
        name = f"{(entry or instance).name} as of {datetime.fromtimestamp(time):%Y-%m-%d %H:%M}"
        then = Document.of(replace(instance, name=name.strip(), scenario=scenario))
        return entry_id is not None and self._replace_document(then, None, Past(entry_id, time))

    def remember_place(self, with_view: bool = False) -> None:
        entry, source = self._autosave.entry, self._session.source or ""
        path = str(self._worker.path)
        if entry is not None:
            view = self._view() if with_view else None
            Place(path, entry.id, run=self.shown_run, view=view).write(self._window.settings)
        elif source.startswith("example:") and self._autosave.keeping is not Keeping.NEVER:
            Place(path, example=source).write(self._window.settings)

    def _open_source(self, source: str | None, instance: Instance | None) -> bool:
        if source is None and instance is None:
            self.reopen()
        elif source is not None and (name := sources.library_name(source)) is not None:
            self._load(lambda library: library.load_with_history(library.find(name).id), self._show)
        else:
            return False
        if not self._window.isVisible():  # better to appear a moment later than to appear empty
            self._worker.wait(_WAIT_AT_LAUNCH_SECONDS)
        return True

    def _load(self, job: Job, done: Done, failed: Failed | None = None) -> None:
        """Only the latest request counts."""
        request = self._request = object()

        def if_wanted(action: Callable) -> Done:
            def act(outcome: object) -> None:
                if self._request is request:
                    self.cancel_opening()
                    action(outcome)

            return act

        self._autosave.save_now()
        self._worker.submit(job, if_wanted(done), if_wanted(failed or self._report))
        self.changed.emit()

    def _report(self, error: BaseException) -> None:
        self._window.show_error(error_message(error))

    def _show(self, found: Loaded) -> bool:
        entry, document, history = found
        return self._replace_document(document, f"library:{entry.name}", entry, history)

    def _replace_document(
        self, document: Document, source: str | None, origin: Entry | Past, history: History | None = None
    ) -> bool:
        self._arriving = origin
        try:
            return self._session.open(document, source, history)
        finally:
            self._arriving = None

    def _follow_document(self) -> None:
        origin, source = self._arriving, self._session.source or ""
        self.past = origin if isinstance(origin, Past) else None
        self.shown_run = None
        self._catalogue.refresh()
        if isinstance(origin, Entry):
            self._autosave.start(origin)
        elif source.startswith(NEVER_KEPT):
            self._autosave.start(None, Keeping.NEVER)
        elif source.startswith("example:"):
            self._autosave.start(None, Keeping.ONCE_TOUCHED, seek_twin=True)
        elif self.past or not self._session.document.nodes:
            self._autosave.start(None, Keeping.ONCE_TOUCHED)
        else:
            self._autosave.start(None, Keeping.NOW)
        self.changed.emit()

    def _follow_entry(self) -> None:
        entry = self._autosave.entry
        if entry is not None and self.past is not None:  # changing the past has made a new entry
            self.past = self.shown_run = None
            self.changed.emit()
        entry_id = None if entry is None else entry.id
        self._catalogue.show_history_of(self.past.entry_id if self.past else entry_id)
        self.remember_place()

    def _follow_result(self) -> None:
        if self.shown_run is not None and self._session.result is not self._shown_result:
            self.shown_run = None
            self.changed.emit()

    def _mark_run(self, run_id: int, result: Result) -> None:
        if self._session.result is result:
            self.shown_run, self._shown_result = run_id, result
            self.remember_place()
            self.changed.emit()

    def _show_run(self, run: Run, under_what_if: bool = False) -> None:
        self._session.show_result(run.result, self._session.instance(), under_what_if)
        self._mark_run(run.id, run.result)

    def _view(self) -> tuple[float, float, float] | None:
        view = self._window.map
        now = view.camera
        whole = view.drawing.fitting(now.width, now.height, view.mark_scale)
        return (now.x, now.y, now.zoom) if now.zoom > whole.zoom * 1.1 else None

    def _return_to(self, place: Place) -> None:
        session, document, run_id = self._session, self._session.document, place.run

        def show(run: Run) -> None:
            untouched = session.document is document and session.log is None
            if untouched and same_network(run.instance, session.instance()):
                self._show_run(run, under_what_if=True)

        if place.view:
            x, y, zoom = place.view
            self._window.map.look(replace(self._window.map.camera, x=x, y=y, zoom=zoom))
        if run_id is not None:
            self._worker.submit(lambda library: library.runs.load(run_id), show, ignore)
