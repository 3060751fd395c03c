"""The import dialog: check the tables, read the report, and only then does anything change."""

import html
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeyEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QComboBox,
    QDialog,
    QFrame,
    QHBoxLayout,
    QLineEdit,
    QProgressBar,
    QPushButton,
    QStackedWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.formats.importing.checks import GUESSED_COLUMN
from frlp_desktop.formats.importing.recognising import recognised
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.readers.osm import SUFFIXES as EXTRACT_SUFFIXES
from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.wording import capitalised, counted, shortened, sizes
from frlp_desktop.ui.features.transfer.import_job import (
    ADDABLE,
    ImportJob,
    tables_for_adding,
    with_corrections,
)
from frlp_desktop.ui.features.transfer.map_preview import MapPreview
from frlp_desktop.ui.features.transfer.options_form import OptionsForm
from frlp_desktop.ui.features.transfer.picking import ask_for_files, dropped_paths
from frlp_desktop.ui.features.transfer.tables_editor import TablesEditor
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import (
    commit_numbers,
    digits_wide,
    named,
    plain_label,
    scrolling,
    set_role,
)
from frlp_desktop.ui.window import MainWindow

_NEW, _ADD, _REPLACE = range(3)
_NEED_READING_AGAIN = ("encoding", "delimiter", "positions")


class ImportDialog(QDialog):
    imported = Signal(object, object)  # Imported, and the instance that it adds to or None

    def __init__(self, window: MainWindow, paths: Sequence[Path], adding: Role | None = None) -> None:
        super().__init__(window)
        self.setWindowTitle("Import")
        self.setAcceptDrops(True)
        self._settings, self._open = window.settings, window.session.instance()
        self._paths, self._wanted = list(paths), adding
        self._survey: Survey | None = None
        self._read_with = ImportOptions()
        self._purpose_is_settled = adding is not None
        self.outcome: Imported | None = None
        self._job = ImportJob(self, window)
        self.editor, self.form = TablesEditor(lambda tables: recognised(tables, self._base())), OptionsForm()
        self.map = MapPreview(window)
        self.report = named(QTextBrowser(openLinks=False), "import_report", "Report")
        self.report.document().setDocumentMargin(14)
        self._pages = QStackedWidget()
        self._pages.addWidget(self._tables_page())
        self._pages.addWidget(self.report)
        layout = QVBoxLayout(self)
        layout.addWidget(self._pages, 1)
        layout.addWidget(self._status_line())
        layout.addLayout(self._buttons())
        self.resize(
            (QSize(1080, 680) * appearance().scale).boundedTo(self.screen().availableSize() - QSize(20, 70))
        )
        self._job.progressed.connect(self._show_progress)
        self._job.surveyed.connect(self._take_survey)
        self._job.assembled.connect(self._take_outcome)
        self._job.failed.connect(self._show_fault)
        self.editor.changed.connect(self._update)
        self.editor.refused.connect(self._show_fault)
        self.form.changed.connect(self._update)
        self._turn_to(0)
        self._update()

    def _tables_page(self) -> QWidget:
        self.purpose = named(
            QComboBox(minimumContentsLength=20), "import_purpose", "What to do with the files"
        )
        self.purpose.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.purpose.addItems(
            ["Make a new network", "Add to the open network", "Replace the open network's trips"]
        )
        self.purpose.setCurrentIndex(self._way_to_add({self._wanted}) if self._wanted else _NEW)
        self.purpose.setEnabled(bool(self._open.nodes))
        self.purpose.activated.connect(self._change_purpose)
        more_files = QPushButton("Add &Files…", autoDefault=False)
        more_files.clicked.connect(lambda: self.add_files(ask_for_files(self, "Add Files", self._settings)))
        self._another = named(
            QPushButton("Add a &Table", autoDefault=False),
            "import_another",
            "Add a table",
            "Another range of cells on this sheet.",
        )
        self._another.clicked.connect(self.editor.add_table)
        more = QHBoxLayout()
        more.addWidget(more_files)
        more.addWidget(self._another)
        self._options_area = scrolling(self.form)
        self._options_area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._options_area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._options_area.setMinimumWidth(self.form.minimumSizeHint().width() + 22)
        side = QVBoxLayout()
        side.addWidget(self.purpose)
        side.addWidget(self.editor.list, 2)
        side.addLayout(more)
        side.addSpacing(4)
        side.addWidget(self._options_area, 4)
        page = QWidget()
        row = QHBoxLayout(page)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(12)
        side.setSpacing(6)
        row.addLayout(side)
        row.addWidget(self.editor, 1)
        row.addWidget(self.map, 1)
        return page

    def _status_line(self) -> QFrame:
        self.status = named(plain_label(wrap=True), "import_status", "Status")
        self.status.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.status.setMinimumHeight(self.fontMetrics().lineSpacing() * 2)
        self.progress = named(QProgressBar(textVisible=False), "import_progress", "Progress")
        self.progress.setMaximumWidth(200)
        self.confirm = named(
            QPushButton("&Yes, That Is Right", autoDefault=False), "import_confirm", "Confirm the guess"
        )
        self.confirm.clicked.connect(self.editor.confirm_guesses)
        self.no_volume = named(
            QPushButton("Count Each Trip &Once", autoDefault=False),
            "import_no_volume",
            "Count each trip once",
        )
        self.no_volume.clicked.connect(self.editor.count_trips_once)
        self._status_frame = QFrame()
        row = QHBoxLayout(self._status_frame)
        row.setContentsMargins(8, 2, 8, 2)
        row.addWidget(self.status, 1)
        for control in (self.confirm, self.no_volume, self.progress):
            row.addWidget(control)
        return self._status_frame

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

    @property
    def _adding(self) -> bool:
        return self.purpose.currentIndex() != _NEW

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
        self._show_progress(("Reading", None))
        survey = replace(self._survey or Survey(), tables=tuple(self.editor.tables))
        self.form.show_what_applies(survey, self._adding)
        options = self.form.options(self._adding)
        self._another.setEnabled(bool(survey.tables))
        self._show_map_or_tables(survey)
        stale = any(getattr(options, name) != getattr(self._read_with, name) for name in _NEED_READING_AGAIN)
        if self._survey is None or stale:
            self._survey, self._read_with = None, options
            self._job.read(self._paths, options)
        elif self._adding and not any(table.role for table in survey.tables):
            self._job.stop()
            self._show_fault("Choose under “Use as” which table holds the trips or the existing stations.")
        else:
            self._job.assemble(survey, options, self._base())

    def _show_map_or_tables(self, survey: Survey) -> None:
        """An extract has no tables to check, and shows its map in their place."""
        is_extract = all(path.name.lower().endswith(EXTRACT_SUFFIXES) for path in self._paths)
        is_bare = not survey.tables and (is_extract or bool(survey.extracts))
        self.map.setVisible(is_bare)
        for control in (self.editor, self.editor.list, self._another):
            control.setVisible(not is_bare)
        self.form.setVisible(not is_bare or self._survey is not None)

    def _base(self) -> Instance | None:
        return (None, self._open, replace(self._open, demands=(), trips_estimated=False, period=""))[
            self.purpose.currentIndex()
        ]

    def _take_survey(self, survey: Survey) -> None:
        self._survey = survey
        if not self._purpose_is_settled:
            roles = {table.role for table in survey.tables if table.role}
            adds = self._open.nodes and roles and Role.ROADS not in roles and not survey.extracts
            self.purpose.setCurrentIndex(self._way_to_add(roles) if adds else _NEW)
        self._show_tables(survey)

    def _way_to_add(self, roles: Iterable[Role]) -> int:
        """Real trips take the place of an estimate."""
        has_trips = any(role.kind is Role.TRIPS for role in roles)
        return _REPLACE if has_trips and self._open.trips_estimated else _ADD

    def _change_purpose(self) -> None:
        self._purpose_is_settled = True
        if self._survey is not None:
            self._show_tables(self._survey)

    def _show_tables(self, survey: Survey) -> None:
        roles = ADDABLE if self._adding else tuple(Role)
        guessed = tables_for_adding(survey, self._wanted) if self._adding else survey.tables
        tables = with_corrections(guessed, self.editor.tables, survey)
        self.editor.show_tables(
            [t if t.role in roles else replace(t, role=None) for t in tables], survey.sheets, roles
        )
        self._update()

    def _say(self, text: str, fault: bool = False, busy: bool = False) -> None:
        self.status.setText(shortened(text, 400))
        set_role(self._status_frame, "notice" if fault else "")
        self.progress.setVisible(busy)
        self.confirm.hide()
        self.no_volume.hide()

    def _show_progress(self, step: tuple[str, float | None]) -> None:
        self._say(f"{step[0]}…", busy=True)
        self.progress.setMaximum(0 if step[1] is None else 100)
        self.progress.setValue(round(100 * (step[1] or 0)))

    def _show_fault(self, message: str, option: str = "") -> None:
        self.proceed.setEnabled(False)
        starts_with_file = any(message.startswith(table.sheet.path.name) for table in self.editor.tables)
        sentence = message if starts_with_file or not self._survey else capitalised(message)
        self._say(sentence.removesuffix(".") + ".", fault=True)
        self.form.mark({option})
        self.editor.point_at(message)
        self.no_volume.setVisible(
            option == "trip_columns" and any("volume" in t.doubts for t in self.editor.tables)
        )
        if option == "map_values":
            self.editor.filtering.setChecked(True)
        if control := self.form.controls.get(option):
            self._options_area.ensureWidgetVisible(control)

    def _take_outcome(self, outcome: Imported) -> None:
        self.outcome = outcome
        instance, doubts = outcome.instance, outcome.report.notes(Kind.WARNING)
        if not self.map.isHidden():
            self.map.show_network(instance)
        self.form.show_unit(instance.unit, instance.geographic)
        self.form.mark({note.option for note in doubts})
        existing = sum(node.site is Site.EXISTING for node in instance.nodes)
        totals = sizes(instance) + (f", {counted(existing, 'existing station')}" if existing else "")
        to_check = f" The report has {counted(len(doubts), 'thing')} to check." if doubts else ""
        self._say(f"The network will have {totals}.{to_check}")
        if guesses := [note.text for note in doubts if note.doubt == GUESSED_COLUMN]:
            self._say(
                f"{'. '.join(guesses)}. Is that right? If not, use the menus over the columns.", fault=True
            )
            self.confirm.show()
        self.report.setHtml(_report_markup(outcome, totals))
        self.proceed.setEnabled(True)

    def _turn_to(self, page: int) -> None:
        self._pages.setCurrentIndex(page)
        self.back.setVisible(bool(page))
        self._status_frame.setVisible(not page)
        self.proceed.setText("&Import" if page else "&Next: Report")

    def _proceed(self) -> None:
        if not commit_numbers(self):
            return
        if self.outcome is not None and not self._pages.currentIndex():
            self._turn_to(1)
            self.proceed.setFocus()
        elif self.outcome is not None:
            self.accept()
            self.imported.emit(self.outcome, self._open if self._adding else None)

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


def _report_markup(outcome: Imported, totals: str) -> str:
    parts = [f"<h2>{html.escape(totals)}</h2>"]
    for kind in Kind:
        if notes := outcome.report.notes(kind):
            color = appearance().colors.warning if kind is Kind.WARNING else appearance().colors.text
            parts.append(f'<h3 style="color: {color}">{kind}</h3><ul>')
            parts += [f'<li style="margin-bottom: 3px">{html.escape(note.sentence)}</li>' for note in notes]
            parts.append("</ul>")
    return "".join(parts)
