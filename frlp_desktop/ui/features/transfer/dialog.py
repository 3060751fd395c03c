"""The import dialog: check the tables, read the report, and only then does anything change."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QDialog,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QStackedWidget,
    QVBoxLayout,
)

from frlp_desktop.formats.importing.checks import CUT_OFF, GUESSED_COLUMN
from frlp_desktop.formats.importing.recognising import recognised
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.model.wording import capitalised, counted
from frlp_desktop.ui.features.transfer.import_job import (
    ImportJob,
)
from frlp_desktop.ui.features.transfer.map_preview import MapPreview
from frlp_desktop.ui.features.transfer.options_form import OptionsForm
from frlp_desktop.ui.features.transfer.picking import ask_for_files, dropped_paths
from frlp_desktop.ui.features.transfer.purpose import Purpose
from frlp_desktop.ui.features.transfer.report_page import ReportPage, totals_text
from frlp_desktop.ui.features.transfer.source_page import SourcePage
from frlp_desktop.ui.features.transfer.status_line import StatusLine
from frlp_desktop.ui.features.transfer.tables.editor import TablesEditor
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import (
    commit_numbers,
    digits_wide,
)
from frlp_desktop.ui.window import MainWindow

_NEED_READING_AGAIN = ("encoding", "delimiter", "positions")


class ImportDialog(QDialog):
    imported = Signal(object, object)  # Imported, and the instance that it adds to or None

    def __init__(self, window: MainWindow, paths: Sequence[Path], adding: Role | None = None) -> None:
        super().__init__(window)
        self.setWindowTitle("Import")
        self.setAcceptDrops(True)
        self._paths = list(paths)
        self._survey: Survey | None = None
        self._read_with = ImportOptions()
        self._showed_fault = False
        self.outcome: Imported | None = None
        self._job = ImportJob(self, window)
        self.purpose = Purpose(window.session.instance(), adding)
        self.editor = TablesEditor(lambda tables: recognised(tables, self.purpose.base()))
        self.form, self.map, self.status = OptionsForm(), MapPreview(window), StatusLine()
        self._source = SourcePage(self.purpose, self.editor, self.form, self.map)
        self.report = ReportPage()
        self._pages = QStackedWidget()
        self._pages.addWidget(self._source)
        self._pages.addWidget(self.report)
        layout = QVBoxLayout(self)
        layout.addWidget(self._pages, 1)
        layout.addWidget(self.status)
        layout.addLayout(self._buttons())
        self.resize(
            (QSize(1080, 680) * appearance().scale).boundedTo(self.screen().availableSize() - QSize(20, 70))
        )
        self._job.progressed.connect(self.status.show_progress)
        self._job.surveyed.connect(self._take_survey)
        self._job.assembled.connect(self._take_outcome)
        self._job.failed.connect(self._show_fault)
        self.editor.changed.connect(self._update)
        self.editor.refused.connect(self._show_fault)
        self.form.changed.connect(self._update)
        self.purpose.activated.connect(self._change_purpose)
        self._source.more_files.clicked.connect(
            lambda: self.add_files(ask_for_files(self, "Add Files", window.settings))
        )
        self.status.confirm.clicked.connect(self.editor.confirm_guesses)
        self.status.no_volume.clicked.connect(self.editor.count_trips_once)
        self.status.rivals_settled.connect(self.editor.use_only, Qt.ConnectionType.QueuedConnection)
        self._turn_to(0)
        self._update()

    def _buttons(self) -> QHBoxLayout:
        self.back = QPushButton("&Back", autoDefault=False)
        self.proceed, cancel = QPushButton(default=True), QPushButton("Cancel", autoDefault=False)
        row = QHBoxLayout()
        row.addStretch()
        slots = (lambda: self._turn_to(0), self._proceed, self.reject)
        for button, slot in zip((self.back, self.proceed, cancel), slots, strict=True):
            button.clicked.connect(slot)
            row.addWidget(button)
        self.proceed.setMinimumWidth(digits_wide(self, 16))
        return row

    def add_files(self, paths: Sequence[Path]) -> None:
        if paths:
            # Files that could not be read are dropped, or they would block all that follow.
            self._paths = list(dict.fromkeys([*(self._paths if self._survey else ()), *paths]))
            self._survey = None
            self._turn_to(0)
            self._update()

    def _update(self) -> None:
        self.outcome = None
        self.proceed.setEnabled(False)
        self.status.show_progress(("Reading", None))
        survey = replace(self._survey or Survey(), tables=tuple(self.editor.tables))
        self.form.show_what_applies(survey, self.purpose.is_adding)
        options = self.form.options(self.purpose.is_adding)
        self._source.suit(survey, self._paths, is_read=self._survey is not None)
        stale = any(getattr(options, name) != getattr(self._read_with, name) for name in _NEED_READING_AGAIN)
        if self._survey is None or stale:
            self._survey, self._read_with = None, options
            self._job.read(self._paths, options)
        elif self.purpose.is_adding and not any(table.role for table in survey.tables):
            self._job.stop()
            self._show_fault("Choose under “Use as” which table holds the trips or the existing stations.")
        else:
            self._job.assemble(survey, options, self.purpose.base())

    def _take_survey(self, survey: Survey) -> None:
        self._survey = survey
        self.purpose.suit(survey)
        self._source.show_first_view(self._survey)
        self._show_tables(survey)

    def _change_purpose(self) -> None:
        if self._survey is not None:
            self._show_tables(self._survey)

    def _show_tables(self, survey: Survey) -> None:
        tables = self.purpose.tables(survey, self.editor.tables)
        self.editor.show_tables(tables, survey.sheets, self.purpose.roles())
        self._update()

    def _show_fault(self, message: str, option: str = "") -> None:
        self.proceed.setEnabled(False)
        starts_with_file = any(message.startswith(table.sheet.path.name) for table in self.editor.tables)
        sentence = message if starts_with_file or not self._survey else capitalised(message)
        self.status.say(sentence.removesuffix(".") + ".", fault=True)
        self._source.point_at(message, option)
        self._showed_fault = True
        self.status.offer(
            Survey(tables=tuple(self.editor.tables)).rivals() if option in ("roads", "trips") else ()
        )
        self.status.no_volume.setVisible(
            option == "trip_columns" and any("volume" in t.doubts for t in self.editor.tables)
        )

    def _take_outcome(self, outcome: Imported) -> None:
        self.outcome = outcome
        instance, doubts = outcome.instance, outcome.report.notes(Kind.WARNING)
        if self._showed_fault:
            self._source.show_first_view(self._survey)
        self._showed_fault = False
        self.map.show_network(instance)
        self.form.show_unit(instance.unit, instance.geographic)
        self.form.mark({note.option for note in doubts})
        to_check = f" The report has {counted(len(doubts), 'thing')} to check." if doubts else ""
        apart = next((note.text for note in doubts if note.text.startswith(CUT_OFF)), "")
        self.status.say(f"The network will have {totals_text(instance)}.{apart and f' {apart}.'}{to_check}")
        self.form.offer_main_part(bool(apart))
        if guesses := [note.text for note in doubts if note.doubt == GUESSED_COLUMN]:
            self.status.say(
                f"{'. '.join(guesses)}. Is that right? If not, use the menus over the columns.", fault=True
            )
            self.status.confirm.show()
            self._source.show_tables()
        self.report.show_outcome(outcome)
        self.proceed.setEnabled(True)

    def _turn_to(self, page: int) -> None:
        self._pages.setCurrentIndex(page)
        self.back.setVisible(bool(page))
        self.status.setVisible(not page)
        self.proceed.setText("&Import" if page else "&Next: Report")

    def _proceed(self) -> None:
        if not commit_numbers(self):
            return
        if self.outcome is not None and not self._pages.currentIndex():
            self._turn_to(1)
            self.proceed.setFocus()
        elif self.outcome is not None:
            self.accept()
            self.imported.emit(self.outcome, self.purpose.open_network if self.purpose.is_adding else None)

    def done(self, answer: int) -> None:
        self._job.stop()
        self.map.stop()
        super().done(answer)
        self.deleteLater()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        typing = isinstance(self.focusWidget(), QLineEdit | QAbstractSpinBox)
        if not (typing and event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter)):  # it only ends the entry
            super().keyPressEvent(event)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        dropped_paths(event)

    def dropEvent(self, event: QDropEvent) -> None:
        self.add_files(dropped_paths(event))
