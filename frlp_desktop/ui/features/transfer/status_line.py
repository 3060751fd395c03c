"""The line at the foot of the import dialog: progress, the outcome, or a question with its answers."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QFrame, QHBoxLayout, QMenu, QProgressBar, QPushButton

from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.model.wording import one_line, shortened
from frlp_desktop.ui.toolkit.widgets import named, plain_label, set_role


class StatusLine(QFrame):
    rivals_settled = Signal(object, object)  # the tables to use, and all that were offered

    def __init__(self) -> None:
        super().__init__()
        self.label = named(plain_label(wrap=True), "import_status", "Status")
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.label.setMinimumHeight(self.fontMetrics().lineSpacing() * 2)
        self.progress = named(QProgressBar(textVisible=False), "import_progress", "Progress")
        self.progress.setMaximumWidth(200)
        self.confirm = _answer("&Yes, That Is Right", "import_confirm", "Confirm the guess")
        self.no_volume = _answer("Count Each Trip &Once", "import_no_volume", "Count each trip once")
        self.rivals = _answer("&Choose", "import_rivals", "Choose which to use")
        self._menu = QMenu(self.rivals)
        self.rivals.setMenu(self._menu)
        row = QHBoxLayout(self)
        row.setContentsMargins(8, 2, 8, 2)
        row.addWidget(self.label, 1)
        for control in (self.confirm, self.no_volume, self.rivals, self.progress):
            row.addWidget(control)

    def say(self, text: str, fault: bool = False, busy: bool = False) -> None:
        self.label.setText(shortened(text, 400))
        set_role(self, "notice" if fault else "")
        self.progress.setVisible(busy)
        for answer in (self.confirm, self.no_volume, self.rivals):
            answer.hide()

    def show_progress(self, step: tuple[str, float | None]) -> None:
        self.say(f"{step[0]}…", busy=True)
        self.progress.setMaximum(0 if step[1] is None else 100)
        self.progress.setValue(round(100 * (step[1] or 0)))

    def offer(self, rivals: Sequence[Table]) -> None:
        self._menu.clear()
        answers = [(one_line(table.label, 70).replace("&", "&&"), [table]) for table in rivals]
        for title, tables in (*answers, ("All of Them Together", rivals)):
            action = self._menu.addAction(title)
            action.triggered.connect(lambda _=False, tables=tables: self.rivals_settled.emit(tables, rivals))
        self.rivals.setVisible(bool(rivals))


def _answer(text: str, name: str, title: str) -> QPushButton:
    return named(QPushButton(text, autoDefault=False), name, title)
