"""Copies and pastes a table's cells. Many at once are worked on in the background."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QApplication

from frlp_desktop.editing.document import Document, Edit
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.stopping import Stop, check
from frlp_desktop.model.wording import counted
from frlp_desktop.ui.features.inspect.cells import Cells
from frlp_desktop.ui.features.inspect.fields import NOUNS
from frlp_desktop.ui.features.inspect.tables import clipboard
from frlp_desktop.ui.features.inspect.tables.listing import values_of
from frlp_desktop.ui.features.inspect.tables.model import RowsModel
from frlp_desktop.ui.features.inspect.tables.pasting import Paste
from frlp_desktop.ui.state.selection import Selection
from frlp_desktop.ui.toolkit.errors import error_message
from frlp_desktop.ui.toolkit.job import Job
from frlp_desktop.ui.window import MainWindow

MANY_ROWS = 5000


class Exchange(QObject):
    def __init__(self, window: MainWindow, rows: RowsModel) -> None:
        super().__init__(rows)
        self._window, self._session, self._rows = window, window.session, rows
        self._job = Job(self, self._fail)
        self._doing = ""
        self._session.edited.connect(self._follow_edit)
        self._session.document_replaced.connect(self._give_up_paste)

    @property
    def busy(self) -> bool:
        return self._job.running

    def cancel(self) -> bool:
        was_busy = self.busy
        self._job.cancel()
        if was_busy:
            self._window.show_message(f"{self._doing} was cancelled.")
        return was_busy

    def copy(self, keys: list[int], columns: list[int], headed: bool) -> None:
        table, fields = self._rows.table, [self._rows.fields[at] for at in columns]
        # These read the session, which is for this thread alone.
        computed = {field.name: field.computed(keys) for field in fields if field.computed}

        def write(document: Document, stop: Stop) -> str:
            cells, texts = Cells(document), []
            for field in fields:
                check(stop)
                column = computed[field.name] if field.computed else values_of(document, table, field, keys)
                texts.append([field.heading(document)] * headed + cells.texts(field, column))
            return clipboard.to_text(texts)

        def take(text: str) -> None:
            QApplication.clipboard().setText(text)
            self._window.show_message(f"Copied {counted(len(keys), 'row')}.")

        self._run("Copying", len(keys), write, take)

    def paste(self, text: str, keys: list[int], columns: list[int], only_add: bool) -> None:
        """Onto the selected `keys` and `columns`, and on down the table if there is more."""
        table, fields, listed = self._rows.table, self._rows.fields, self._rows.keys

        def read(document: Document, stop: Stop) -> tuple[Paste, Edit]:
            block, onto = clipboard.from_text(text), keys
            if len(block) == 1 and keys:  # one row or value fills what is selected
                if len(block[0]) == 1 and len(columns) < len(fields):
                    block = [block[0] * len(columns)]
                block = block * len(keys)
            elif keys and len(keys) < len(block):
                onto = listed[(listed == keys[0]).argmax() :].tolist()
            paste = Paste(document, table, fields, block, onto, columns[0], only_add)
            return paste, paste.edit(stop)

        self._run("Pasting", max(text.count("\n"), text.count("\r"), len(keys)), read, self._apply)

    def _run(
        self, doing: str, rows: int, work: Callable[[Document, Stop], Any], take: Callable[[Any], None]
    ) -> None:
        if self.busy:
            self._window.statusBar().showMessage(f"{self._doing} has not finished yet. Esc cancels it.")
        elif rows >= MANY_ROWS:
            self._doing, document = doing, self._session.document.snapshot()
            self._window.statusBar().showMessage(f"{doing} {counted(rows, 'row')}… Esc cancels.")
            self._job.start(lambda task: work(document, task.stop), take)
        else:
            try:
                take(work(self._session.document, None))
            except InputError as error:
                self._fail(error_message(error))

    def _apply(self, read: tuple[Paste, Edit]) -> None:
        (paste, edit), table = read, self._rows.table
        self._window.notice.hide()
        if edit and not self._session.do(edit):
            return
        rows = f"Pasted {counted(len(paste.keys), NOUNS[table])}, {paste.added:,} of them new."
        ignored = f" Columns left out: {', '.join(paste.ignored)}." if paste.ignored else ""
        self._window.show_message((rows if edit else "The table already has these values.") + ignored)
        if paste.added:
            self._session.set_selection(Selection(**{table: frozenset(paste.keys)}))

    def _follow_edit(self, edit: Edit) -> None:
        if edit.nodes or edit.roads or edit.demands or edit.details.keys() & {"unit", "geographic"}:
            self._give_up_paste()

    def _give_up_paste(self) -> None:
        if self._doing == "Pasting" and self.cancel():
            self._window.show_error("Nothing was pasted: the network changed meanwhile. Paste again.")

    def _fail(self, message: str) -> None:
        self._window.statusBar().clearMessage()
        self._session.failed.emit(message)
