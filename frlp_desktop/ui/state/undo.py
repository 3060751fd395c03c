"""Undo and Redo: moving along one line of the document's history."""

import time
from collections.abc import Callable
from dataclasses import fields, replace

from PySide6.QtCore import QObject, Signal

from frlp_desktop.editing.changes import Change
from frlp_desktop.editing.document import Edit
from frlp_desktop.editing.history import History, Step, Trial
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.scenario import Scenario
from frlp_desktop.ui.toolkit.errors import error_message

BURST_SECONDS = 1.5
_SETTING_WORDS = {"deviation": "detour", "allowance": "extra detour", "cover": "share to serve"}
_SETTING_WORDS |= {
    "max_gap": "greatest gap",
    "off_corridor": "way from the exit",
    "region_floor": "regional floor",
}


class UndoStack(QObject):
    """Its methods are named as those of Qt's own stack, which can neither branch nor be stored."""

    changed = Signal()  # `history`
    stepped = Signal()  # it was the user who changed it
    failed = Signal(str)

    def __init__(self, parent: QObject, go_to: Callable[[Step, Edit], Edit | None]) -> None:
        super().__init__(parent)
        self.history = History.begun()
        self._go_to = go_to
        self._burst, self._burst_ends = "", 0.0

    def take(self, history: History) -> None:
        self.history = history
        self.end_burst()
        self.changed.emit()

    def push(self, label: str, change: Change, what_if: Trial | None, burst: str = "") -> None:
        """For a change that has been made. Those of one `burst` in quick succession are one step."""
        history, earlier = self.history, self.history.present.change
        if burst and burst == self._burst and time.monotonic() < self._burst_ends and earlier:
            history, change = history.without_present(), earlier.unpacked().then(change)
            if change.forward == change.backward and what_if == history.present.what_if:
                self._step(history)
                return
        self._step(history.after(label, change, what_if))
        self._burst, self._burst_ends = burst, time.monotonic() + BURST_SECONDS

    def end_burst(self) -> None:
        self._burst = ""

    def undo(self) -> bool:
        step = self.history.present
        return step.parent is not None and self._cross(step, self.history.steps[step.parent])

    def redo(self) -> bool:
        step = self._next()
        return step is not None and self._cross(step, step)

    def setIndex(self, index: int) -> None:
        while self.index() != index and (self.undo() if index < self.index() else self.redo()):
            pass

    def index(self) -> int:
        return len(self.history.line_to(self.history.head)) - 1

    def count(self) -> int:
        return len(self.history.line_to(self.history.tip)) - 1

    def canUndo(self) -> bool:
        return self.history.present.parent is not None

    def canRedo(self) -> bool:
        return self.history.head != self.history.tip

    def undoText(self) -> str:
        return self.history.present.label if self.canUndo() else ""

    def redoText(self) -> str:
        step = self._next()
        return step.label if step else ""

    def _next(self) -> Step | None:
        line = self.history.line_to(self.history.tip) if self.canRedo() else []
        return next((step for step in line if step.parent == self.history.head), None)

    def _cross(self, step: Step, target: Step) -> bool:
        try:
            edit = step.crossing(forward=step is target)
        except InputError as error:
            self.failed.emit(error_message(error))
            return False
        if self._go_to(target, edit) is None:
            return False
        self._step(replace(self.history, head=target.number))
        return True

    def _step(self, history: History) -> None:
        self.take(history)
        self.stepped.emit()


def scenario_label(old: Scenario, new: Scenario) -> tuple[str, str]:
    """The setting that differs, and the name of the step that changes it."""
    names = [each.name for each in fields(Scenario) if getattr(old, each.name) != getattr(new, each.name)]
    if len(names) != 1:
        return "", "Change goal" if old.goal != new.goal and len(names) == 2 else "Change scenario"
    [name], value = names, getattr(new, names[0])
    label = f"Change {_SETTING_WORDS.get(name, name.replace('_', ' '))}"
    if type(value) not in (int, float):
        return "", label
    percent = {"deviation": (value - 1) * 100, "gap": value * 100, "cover": value}.get(name)
    return name, f"{label} to " + (f"{value:,.9g}" if percent is None else f"{percent:.6g} %")
