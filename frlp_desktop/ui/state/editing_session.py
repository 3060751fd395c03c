"""A session's document, with its edits and their undoing, the selection and the scenario."""

from bisect import bisect_left
from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal

from PySide6.QtCore import QObject, Signal

from frlp_desktop.editing.changes import Change, merged
from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.editing.history import History, Step, Trial
from frlp_desktop.editing.suggest import starting_scenario
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.instance import Instance
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.state.trials import carried_over
from frlp_desktop.ui.state.undo import UndoStack, scenario_label
from frlp_desktop.ui.toolkit.errors import error_message

if TYPE_CHECKING:
    pass

Table = Literal["nodes", "roads", "demands"]


class EditingSession(QObject):
    document_replaced = Signal()
    edited = Signal(object, object)  # Edit and its inverse; also for undo, redo and the scenario
    renamed = Signal()  # by an edit, or by `take_name`
    selection_changed = Signal()
    scenario_changed = Signal()
    failed = Signal(str)

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.undo_stack = UndoStack(self, self._go_to)
        self.undo_stack.failed.connect(self.failed)
        # Each is asked before the document is replaced, and may save it, or refuse by returning False.
        self.replace_hooks: list[Callable[[], bool]] = []
        self._start_with(Document.of(Instance()), None, None)

    def _start_with(self, document: Document, source: str | None, history: History | None) -> None:
        self.document, self.source = document, source
        self.undo_stack.history = history or History.begun()
        self.what_if = self.undo_stack.history.present.what_if
        self.selection = Selection()
        self.scenario = starting_scenario(document)
        self.revision = object()  # the same for as long as the network is, and again after undo
        self._coming_revision: object | None = None
        self._revisions: dict[int, object] = {}  # by step, of the states that have been left
        self._keys: dict[Table, list[int]] = {}
        document.subscribe(self._follow_edit)

    def open(self, document: Document, source: str | None = None, history: History | None = None) -> bool:
        """Replace the document, unless a hook refuses."""
        if not all(hook() for hook in tuple(self.replace_hooks)):
            return False
        self.document.unsubscribe(self._follow_edit)
        self._start_with(document, source, history)
        self.document_replaced.emit()
        self.undo_stack.take(self.undo_stack.history)
        self.selection_changed.emit()
        self.scenario_changed.emit()
        self._announce_document()
        return True

    def instance(self) -> Instance:
        return self.document.instance()

    def keys(self, table: Table) -> list[int]:
        """The document key of each row of the current instance."""
        if table not in self._keys:
            self._keys[table] = sorted(getattr(self.document, table))
        return self._keys[table]

    def index_of(self, table: Table, key: int) -> int:
        return bisect_left(self.keys(table), key)

    def do(self, *edits: Edit | Callable[[], Edit], burst: str = "") -> bool:
        """Apply edits in turn, building those given as functions, as one undo step named after the last.

        An InputError goes to `failed`, and leaves the document as it was. For `burst` see `UndoStack.push`.
        """
        self._leave_state()
        done: list[Edit] = []
        inverses: list[Edit] = []
        try:
            for each in edits:
                if edit := each() if callable(each) else each:
                    inverses.insert(0, self.document.apply(edit))
                    done.append(edit)
        except InputError as error:
            if done:
                self._go_to(self.undo_stack.history.present, merged(inverses))
            self.failed.emit(error_message(error))
            return False
        if done:
            change = Change(merged(done), merged(inverses))
            self.what_if = self.what_if and carried_over(
                self.what_if, self.document, change.forward, self.scenario
            )
            self._update_plan()
            self.undo_stack.push(done[-1].label, change, self.what_if, burst)
        return bool(done)

    def restore(self, edit: Edit, step: Step | None = None) -> bool:
        """Return to an earlier state as a new step, by an edit from `restoring`. False if none is needed."""
        what_if = step.what_if if step else None
        if not edit and what_if == self.what_if:
            return False
        if what_if != self.what_if:
            self._report_what_if()
        inverse = self._go_to(step, edit)
        if inverse is not None:
            self.undo_stack.push(edit.label, Change(edit, inverse), what_if)
        return inverse is not None

    def _leave_state(self) -> None:
        history = self.undo_stack.history
        self._revisions = {key: each for key, each in self._revisions.items() if key in history.steps}
        self._revisions[history.head] = self.revision

    def _go_to(self, step: Step | None, edit: Edit) -> Edit | None:
        """Applies the edit that leads to a step's state. Returns its inverse, or None if it does not fit."""
        if step is not self.undo_stack.history.present:
            self._leave_state()
        left, self.what_if = self.what_if, step.what_if if step else None
        self._coming_revision = step and self._revisions.get(step.number)
        try:
            return self.document.apply(edit) if edit else edit
        except InputError as error:
            self.what_if = left
            self.failed.emit(error_message(error))
            return None
        finally:
            self._coming_revision = None
            self._update_plan()

    def select(
        self, nodes: Iterable[int] = (), roads: Iterable[int] = (), demands: Iterable[int] = ()
    ) -> None:
        self.set_selection(Selection.of(nodes, roads, demands))

    def set_selection(self, selection: Selection) -> None:
        if selection != self.selection:
            self.selection = selection
            self.selection_changed.emit()

    def set_scenario(self, scenario: Scenario, label: str = "") -> None:
        """An undo step. Without a label, quick changes of one setting are one step."""
        self._own_scenario()  # so that Undo returns to what was shown
        if scenario != self.scenario:
            setting, words = scenario_label(self.scenario, scenario)
            self.do(Edit(label or words, details={"scenario": scenario}), burst="" if label else setting)

    def keep_scenario(self) -> None:
        """One that was only suggested becomes the document's own, since it is about to be used."""
        self.undo_stack.end_burst()
        self._own_scenario()

    def _own_scenario(self) -> None:
        if self.scenario != self.document.details["scenario"]:
            self.document.apply(Edit("Change scenario", details={"scenario": self.scenario}))

    def set_what_if(self, what_if: Trial | None, label: str) -> None:
        """An undo step. A what-if covers any other plan, and follows edits and the scenario."""
        self._leave_state()
        self.what_if = what_if
        self._update_plan()
        self.undo_stack.push(label, Change(Edit(""), Edit("")), what_if)

    def take_history(self, history: History) -> None:
        """A longer one for the same document."""
        self.what_if = history.present.what_if
        self.undo_stack.take(history)
        self._update_plan()

    def take_name(self, name: str) -> None:
        """The library's choice. It comes at any moment, so it is not told as an edit, which ends a drag."""
        self.document.unsubscribe(self._follow_edit)
        self.document.apply(Edit("", details={"name": name}))
        self.document.subscribe(self._follow_edit)
        self.renamed.emit()

    def _follow_edit(self, edit: Edit, inverse: Edit) -> None:
        revision, self._coming_revision = self._coming_revision, None
        if edit.nodes or edit.roads or edit.demands:
            self.revision = revision or object()
        removes = False
        for table in ("nodes", "roads", "demands"):
            gone = any(row is None for row in getattr(edit, table).values())
            removes |= gone
            if gone or any(row is None for row in getattr(inverse, table).values()):
                self._keys.pop(table, None)
        # Listeners must find the selection and the plan in step with the document.
        selection = self.selection
        if removes:
            self.selection = selection.still_in(self.document)
        self._announce_edit(edit, inverse)
        if removes and self.selection != selection:
            self.selection_changed.emit()
        if "name" in edit.details:
            self.renamed.emit()
        if "scenario" in edit.details:
            self.scenario = starting_scenario(self.document)
            self.scenario_changed.emit()

    # What follows is for a session that shows plans to fill in.

    def _announce_document(self) -> None:
        pass

    def _announce_edit(self, edit: Edit, inverse: Edit) -> None:
        self.edited.emit(edit, inverse)

    def _update_plan(self) -> None:
        pass

    def _report_what_if(self) -> None:
        pass
