"""Restoring and naming the open network's earlier versions."""

from collections.abc import Callable, Mapping
from typing import Any

from frlp_desktop.editing.changes import merged, restoring
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.history import Step
from frlp_desktop.library.records import Version
from frlp_desktop.library.stored.contents import contents_of
from frlp_desktop.model.errors import InputError
from frlp_desktop.ui.features.library.cards.card import time_text
from frlp_desktop.ui.features.library.saving.autosave import Autosave
from frlp_desktop.ui.features.library.worker import Worker
from frlp_desktop.ui.state.session import Session
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.window import MainWindow


class Versions:
    def __init__(self, window: MainWindow, worker: Worker, autosave: Autosave) -> None:
        self._window, self._session = window, window.session
        self._worker, self._autosave = worker, autosave
        self._job = Job(worker, window.show_error)  # not the worker's thread: the library may be out of order
        self._session.document_replaced.connect(self._job.cancel)

    def restore_step(self, step: Step) -> None:
        contents = _contents_at(self._session, step)
        label = f"Restore the version of {time_text(step.time, dated=True)}"
        self._job.start(lambda _: contents(), lambda found: self._restore(found, label, step))

    def restore_named(self, version: Version) -> None:
        document = self._session.document

        def done(contents: Edit) -> None:
            if self._session.document is document:
                step = self._session.undo_stack.history.steps.get(version.step)
                self._restore(contents, f"Restore “{version.name}”", step)

        self._worker.submit(lambda library: library.versions.load(version.id), done)

    def name(self, step: Step, name: str) -> None:
        try:
            contents = _contents_at(self._session, step)()  # at once, so that leaving cannot lose it
        except InputError as error:
            self._window.show_error(error_message(error))
            return
        self._session.undo_stack.end_burst()
        self._autosave.store(
            lambda library, entry_id: library.versions.add(entry_id, name, step.number, contents),
            movable=True,
        )

    def _restore(self, contents: Edit, label: str, step: Step | None) -> None:
        window, session = self._window, self._session

        def move() -> bool:
            return session.restore(restoring(session.document, contents, label), step)

        if not window.travel(move, "That version is restored. Undo takes this back."):
            window.toast.say("Restoring that version changed nothing.")


def _contents_at(session: Session, step: Step) -> Callable[[], Edit]:
    """For any thread to call, at any later time."""
    history, present = session.undo_stack.history, contents_of(session.document)

    def contents() -> Edit:
        whole = merged([present, history.way(history.head, step.number)])
        return Edit("", _alive(whole.nodes), _alive(whole.roads), _alive(whole.demands), whole.details)

    return contents


def _alive(rows: Mapping[int, Any]) -> dict[int, Any]:
    return {key: row for key, row in rows.items() if row is not None}
