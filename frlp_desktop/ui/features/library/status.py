"""Says whether the work is saved: always in the status bar, and over the map when it needs attention."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QFrame, QHBoxLayout, QLabel, QPushButton, QVBoxLayout

from frlp_desktop.model.wording import counted, percent_text
from frlp_desktop.ui.features.library.cards.card import time_text
from frlp_desktop.ui.features.library.saving.autosave import Keeping
from frlp_desktop.ui.features.library.saving.leaving import export_work
from frlp_desktop.ui.features.library.shelf import Shelf
from frlp_desktop.ui.toolkit.widgets import named, plain_label, plain_tip, set_role

Choices = dict[str, Callable[[], object]]


def save_state_label(shelf: Shelf) -> QLabel:
    label = named(plain_label(role="muted"), "save_state", "Whether the work is saved")
    label.setContentsMargins(14, 0, 4, 0)

    def follow() -> None:
        text, tip = _save_state(shelf)
        label.setText(text)
        label.setToolTip(plain_tip(tip))
        set_role(label, "warning" if shelf.autosave.problem else "muted")

    shelf.changed.connect(follow)
    follow()
    return label


def _save_state(shelf: Shelf) -> tuple[str, str]:
    autosave, where = shelf.autosave, f"Every change saves itself in {shelf.worker.path}"
    if autosave.problem:
        return "Not saved", autosave.problem
    if shelf.navigation.opening:
        return "Opening…", where
    if autosave.keeping is Keeping.NEVER:
        return "Not kept", "What you do here does not enter the library."
    if autosave.busy:
        return "Saving…", where
    if autosave.entry is None:
        return "Unchanged", "This enters the library when you change or solve it."
    return "✓ Saved", where


class Banner(QFrame):
    """Stays for as long as its cause, unlike the window's own notice."""

    def __init__(self, shelf: Shelf) -> None:
        super().__init__()
        named(self, "library_banner", "State of the library").setProperty("role", "notice")
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.buttons = [QPushButton() for _ in range(3)]
        self._shelf = shelf
        self._actions: list[Callable[[], object]] = []
        layout, row = QVBoxLayout(self), QHBoxLayout()
        layout.setContentsMargins(10, 6, 10, 6)
        layout.addWidget(self.label)
        layout.addLayout(row)
        for index, button in enumerate(self.buttons):
            button.clicked.connect(lambda _=False, index=index: self._actions[index]())
            row.addWidget(button)
        row.addStretch()
        shelf.changed.connect(self._follow)
        self.hide()

    def _follow(self) -> None:
        text, choices = self._message()
        self._actions = list(choices.values())
        self.label.setText(text)
        for button, title in zip(self.buttons, [*choices, "", "", ""], strict=False):
            button.setText(title)
            button.setVisible(bool(title))
        self.setVisible(bool(text))

    def _message(self) -> tuple[str, Choices]:
        shelf = self._shelf
        autosave, catalogue, navigation = shelf.autosave, shelf.catalogue, shelf.navigation
        ways_out: Choices = {
            "Export to a File…": partial(export_work, shelf.window, autosave),
            "Open Another Library…": shelf.commands.open_other_library,
            "New Library…": shelf.commands.create_library,
        }
        if autosave.problem:
            return f"Your work is still here, but it is not saved. {autosave.problem}", ways_out
        if catalogue.problem and autosave.keeping is not Keeping.NEVER:
            return catalogue.problem, ways_out
        if (aside := shelf.set_aside).plan is not None:
            share = "" if aside.served_percent is None else f", {percent_text(aside.served_percent)} served"
            what = counted(len(aside.plan.stations), "station") + share
            return f"Keep the what-if that you were trying ({what})?", {
                "Keep under Runs": aside.keep,
                "Discard": aside.discard,
            }
        if navigation.past:
            text = (
                f"This is the network as it was then ({time_text(navigation.past.time)}). "
                "Changing or solving it makes a new network in the library."
            )
            return text, {"Back to the Present": partial(navigation.open_entry, navigation.past.entry_id)}
        text, choices = self._about_other_windows()
        if text or not shelf.folder_warning:
            return text, choices
        return shelf.folder_warning, {
            "Open Another Library…": shelf.commands.open_other_library,
            "Use It Anyway": shelf.accept_folder,
        }

    def _about_other_windows(self) -> tuple[str, Choices]:
        shelf = self._shelf
        autosave, catalogue, navigation = shelf.autosave, shelf.catalogue, shelf.navigation
        mine = autosave.entry
        if mine is None or autosave.busy or not catalogue.is_current:
            return "", {}
        stored, copy = catalogue.entry(mine.id), "A change made here will be saved as a copy."
        if stored is None:
            return f"This network was deleted in another window. {copy}", {}
        if stored.trashed:
            text = f"This network was moved to the trash in another window. {copy}"
            return text, {"Restore": partial(shelf.commands.restore, mine.id)}
        if stored.revision != mine.revision:
            text = f"This network was changed in another window. {copy}"
            return text, {"Load the Latest": partial(navigation.open_entry, mine.id)}
        return "", {}
