"""Keeps the open document, with history and runs, in the library. What cannot be saved waits here."""

from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, replace
from enum import Enum, auto
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import QObject, Signal

from frlp_desktop.editing.changes import Change, merged
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.history import History
from frlp_desktop.library.errors import ConflictError, UnavailableError
from frlp_desktop.library.names import tidy
from frlp_desktop.library.records import Entry
from frlp_desktop.library.stored.contents import LATER_DETAILS, contents_of
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.result import Result
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.features.library.worker import Done, Job, Worker, ignore
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.task import head_start
from frlp_desktop.ui.toolkit.widgets import Throttle

if TYPE_CHECKING:
    from frlp_desktop.library.repository import Library

_SAVE_MILLISECONDS = 250
_RETRY_MILLISECONDS = 2000
_Found = tuple[Entry, dict[str, Any], History | None]  # with its stored details


class Keeping(Enum):
    """When a document without an entry gets one."""

    NOW = auto()
    ONCE_TOUCHED = auto()  # it can be had again, so only a change or a run is worth an entry
    NEVER = auto()


@dataclass(frozen=True)
class _Addition:
    write: Callable[["Library", int], Any]
    done: Done
    movable: bool = False  # it refers to nothing else in the library, so it can move to another


class Autosave(QObject):
    changed = Signal()  # `entry`, `busy` or `problem`
    stored = Signal()  # something has reached the library
    run_stored = Signal(int, object)  # its id and the Result
    forked = Signal(str, int)  # why the work went into a copy, and the id of the entry it left

    def __init__(self, session: Session, worker: Worker) -> None:
        super().__init__(worker)
        self._session, self._worker = session, worker
        self._soon = Throttle(self, _SAVE_MILLISECONDS, self.save_now)
        self._retry = Throttle(self, _RETRY_MILLISECONDS, self.save_now)
        self._writing = self._adjusting = False
        self.start(None, Keeping.ONCE_TOUCHED)
        session.edited.connect(self._follow_edit)
        session.undo_stack.stepped.connect(self._follow_step)

    def start(self, entry: Entry | None, keeping: Keeping = Keeping.NOW, seek_twin: bool = False) -> None:
        """For a document that has just been opened. Call `flush` before replacing the one before it."""
        self.entry, self.keeping = entry, keeping
        self.problem = ""
        self.exported = False  # the unsaved work is safe in a file
        self._seek_twin = seek_twin
        self._edits: list[Edit] = []
        self._additions: deque[_Addition] = deque()
        self._differing: list[str] = []  # details of the twin, which merely looking must not overwrite
        self._conflict: tuple[str, int] | None = None
        self._soon.request()
        self.changed.emit()

    @property
    def has_unsaved_work(self) -> bool:
        return bool(self._edits or self._additions)

    @property
    def busy(self) -> bool:
        return self.has_unsaved_work or (self.entry is None and self.keeping is Keeping.NOW)

    def store(
        self, write: Callable[["Library", int], Any], done: Done = ignore, movable: bool = False
    ) -> None:
        """Call `write(library, entry_id)` off the UI thread once the document is saved, then `done(result)`.

        Calls keep their order, and are repeated while the library is unavailable. For a document that
        is never kept, nothing is called. One that is `movable` goes along to another library.
        """
        self._add(_Addition(write, done, movable))

    def store_run(self, result: Result, instance: Instance) -> None:
        wait_for_repaint = head_start()

        def write(library: "Library", entry_id: int) -> int:
            wait_for_repaint()
            return library.runs.add(entry_id, instance, result)

        self._add(_Addition(write, lambda run_id: self.run_stored.emit(run_id, result), movable=True))

    def keep(self) -> None:
        """Save now, even a document that has not been touched."""
        if self.keeping is not Keeping.NEVER:
            self.keeping = Keeping.NOW
        self.save_now()

    def move_to_new_entry(self) -> None:
        """After a change of library: all that is unsaved goes there, with the whole document."""
        self.entry, self._conflict = None, None
        self._additions = deque(each for each in self._additions if each.movable)
        self.keep()

    def flush(self) -> None:
        """Blocks until all is saved, or has failed."""
        self._worker.wait()
        self.save_now()
        self._worker.wait()

    def save_now(self) -> None:
        """Starts the next write, which starts the one after it."""
        if self._writing:
            return
        if self.entry is None:
            if self.keeping is Keeping.NOW or self._seek_twin:
                self._find_entry()
        elif self._edits or (self._additions and self._differing):
            self._save_edits(self.entry)
        elif self._additions:
            self._save_addition(self.entry.id)
        self.changed.emit()

    def _add(self, addition: _Addition) -> None:
        if self.keeping is not Keeping.NEVER:
            self._additions.append(addition)
            self.exported = False
            self.keep()

    def _follow_edit(self, edit: Edit, _inverse: Edit | None = None) -> None:
        if self._adjusting or self.keeping is Keeping.NEVER:
            return
        self._edits.append(edit)
        self.keeping, self.exported = Keeping.NOW, False
        self._soon.request()
        self.changed.emit()

    def _follow_step(self) -> None:
        self._follow_edit(Edit(""))  # a what-if changes the history alone

    def _find_entry(self) -> None:
        contents, included = contents_of(self._session.document), len(self._edits)
        conflict, wanted = self._conflict, self.keeping is Keeping.NOW
        history = self._session.undo_stack.history

        def write(library: "Library") -> _Found | None:
            entry: Entry | None
            if conflict:
                name = f"{tidy(contents.details['name'])} (conflicting copy)"
                entry = library.add(replace(contents, details={**contents.details, "name": name}), history)
            else:
                entry = library.keep(contents, history) if wanted else library.twin_of(contents)
            return None if entry is None else (entry, *library.details_and_history(entry.id))

        def done(found: _Found | None) -> None:
            self._conflict = None
            if found is None:
                return
            entry, details, stored = found
            del self._edits[:included]
            self._take_entry(entry)
            if stored is None or stored.head != history.head:
                self._follow_twin(details, stored, contents, history)
                if included:
                    self._follow_step()
            if conflict:
                self.forked.emit(*conflict)

        self._seek_twin = False
        self._write(write, done)

    def _follow_twin(
        self, details: dict[str, Any], stored: History | None, sought: Edit, then: History
    ) -> None:
        """The document turned out to have an entry already, and goes on from that one's history."""
        session = self._session
        self._differing = [
            name for name in ("scenario", *LATER_DETAILS) if details[name] != sought.details[name]
        ]
        scenarios = None
        if "scenario" in self._differing and session.document.details["scenario"] is None:
            self._differing.remove("scenario")
            self._take_scenario(details["scenario"])
        elif "scenario" in self._differing:
            scenarios = Change(
                *(Edit("", details={"scenario": each["scenario"]}) for each in (sought.details, details))
            )
        if stored is not None:
            session.take_history(session.undo_stack.history.joined_to(stored, then, scenarios))

    def _save_edits(self, entry: Entry) -> None:
        included, history = len(self._edits), self._session.undo_stack.history
        differing = {name: self._session.document.details[name] for name in self._differing}
        edits = [*self._edits, Edit("", details=differing)]

        def done(saved: Entry) -> None:
            del self._edits[:included]
            self._differing = []
            self._take_entry(saved)

        self._write(lambda library: library.save(entry, merged(edits), history), done)

    def _save_addition(self, entry_id: int) -> None:
        addition = self._additions[0]

        def done(result: Any) -> None:
            self._additions.popleft()
            addition.done(result)

        self._write(lambda library: addition.write(library, entry_id), done, addition)

    def _write(self, job: Job, done: Done, addition: _Addition | None = None) -> None:
        def succeed(result: Any) -> None:
            self.problem = ""
            try:
                done(result)
            finally:
                self._writing = False
            self.stored.emit()
            self.save_now()

        self._writing = True
        self._worker.submit(job, succeed, lambda error: self._fail(error, addition))

    def _fail(self, error: BaseException, addition: _Addition | None) -> None:
        self._writing = False
        if isinstance(error, ConflictError) and self.entry is not None:
            self._conflict, self.entry = (str(error), self.entry.id), None
            self.keep()
        elif addition and not addition.movable and not isinstance(error, UnavailableError):
            self._additions.popleft()  # it would fail for ever, and hold up the runs behind it
            self._worker.failed.emit(error_message(error))
            self.save_now()
        else:
            self.problem = error_message(error) if self.busy else ""
            if isinstance(error, UnavailableError):
                self._retry.request()
            self.changed.emit()

    def _take_entry(self, entry: Entry) -> None:
        """The library may have had to choose another name."""
        self.entry, self.keeping = entry, Keeping.NOW
        renamed_since = any("name" in edit.details for edit in self._edits)
        if not renamed_since and entry.name != tidy(self._session.document.details["name"]):
            self._session.take_name(entry.name)

    def _take_scenario(self, scenario: Scenario | None) -> None:
        """Makes the document agree with the library."""
        self._adjusting = True
        try:
            self._session.document.apply(Edit("", details={"scenario": scenario}))
        finally:
            self._adjusting = False
