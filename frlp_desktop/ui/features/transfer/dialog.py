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
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QStackedWidget,
    QTabWidget,
    QTextBrowser,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.formats.importing.checks import CUT_OFF, GUESSED_COLUMN
from frlp_desktop.formats.importing.recognising import recognised
from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.options import ImportOptions, Role
from frlp_desktop.formats.readers.osm import SUFFIXES as EXTRACT_SUFFIXES
from frlp_desktop.formats.report import Imported, Kind
from frlp_desktop.model.instance import Instance, Site
from frlp_desktop.model.wording import capitalised, counted, sizes
from frlp_desktop.ui.features.transfer.import_job import (
    ADDABLE,
    ImportJob,
    tables_for_adding,
    with_corrections,
)
from frlp_desktop.ui.features.transfer.map_preview import MapPreview
from frlp_desktop.ui.features.transfer.options_form import OptionsForm
from frlp_desktop.ui.features.transfer.picking import ask_for_files, dropped_paths
from frlp_desktop.ui.features.transfer.status_line import StatusLine
from frlp_desktop.ui.features.transfer.tables_editor import TablesEditor
from frlp_desktop.ui.toolkit.theme import appearance
from frlp_desktop.ui.toolkit.widgets import (
    commit_numbers,
    digits_wide,
    named,
    scrolling,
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
        self._showed_fault = False
        self.outcome: Imported | None = None
        self._job = ImportJob(self, window)
        self.editor, self.form = TablesEditor(lambda tables: recognised(tables, self._base())), OptionsForm()
        self.map, self.status = MapPreview(window), StatusLine()
        self.report = named(QTextBrowser(openLinks=False), "import_report", "Report")
        self.report.document().setDocumentMargin(14)
        self._pages = QStackedWidget()
        self._pages.addWidget(self._tables_page())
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
        self.editor.list.itemClicked.connect(lambda: self.views.setCurrentWidget(self.editor))
        self.status.confirm.clicked.connect(self.editor.confirm_guesses)
        self.status.no_volume.clicked.connect(self.editor.count_trips_once)
        self.status.rivals_settled.connect(self.editor.use_only, Qt.ConnectionType.QueuedConnection)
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
        self.views = named(QTabWidget(documentMode=True), "import_views", "The tables or the map")
        self.views.addTab(self.editor, "Tables")
        self.views.addTab(self.map, "&Map")
        row.addWidget(self.views, 1)
        return page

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
        self.status.show_progress(("Reading", None))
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
        for control in (self.views.tabBar(), self.editor.list):
            control.setVisible(not is_bare)
        self._another.setVisible(not is_bare and not survey.is_of_a_map)
        if is_bare:
            self.views.setCurrentWidget(self.map)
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
        self._show_map_first()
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

    def _show_map_first(self) -> None:
        """A layer is checked by its look, and a table by its columns."""
        self.views.setCurrentWidget(self.map if self._survey and self._survey.is_of_a_map else self.editor)

    def _show_fault(self, message: str, option: str = "") -> None:
        self.proceed.setEnabled(False)
        starts_with_file = any(message.startswith(table.sheet.path.name) for table in self.editor.tables)
        sentence = message if starts_with_file or not self._survey else capitalised(message)
        self.status.say(sentence.removesuffix(".") + ".", fault=True)
        self.form.mark({option})
        self.editor.point_at(message)
        self.map.show_network(None)
        self._showed_fault = True
        if self.editor.tables:
            self.views.setCurrentWidget(self.editor)
        self.status.offer(
            Survey(tables=tuple(self.editor.tables)).rivals() if option in ("roads", "trips") else ()
        )
        self.status.no_volume.setVisible(
            option == "trip_columns" and any("volume" in t.doubts for t in self.editor.tables)
        )
        if option == "map_values":
            self.editor.filtering.setChecked(True)
        if control := self.form.controls.get(option):
            self._options_area.ensureWidgetVisible(control)

    def _take_outcome(self, outcome: Imported) -> None:
        self.outcome = outcome
        instance, doubts = outcome.instance, outcome.report.notes(Kind.WARNING)
        if self._showed_fault:
            self._show_map_first()
        self._showed_fault = False
        self.map.show_network(instance)
        self.form.show_unit(instance.unit, instance.geographic)
        self.form.mark({note.option for note in doubts})
        existing = sum(node.site is Site.EXISTING for node in instance.nodes)
        totals = sizes(instance) + (f", {counted(existing, 'existing station')}" if existing else "")
        to_check = f" The report has {counted(len(doubts), 'thing')} to check." if doubts else ""
        apart = next((note.text for note in doubts if note.text.startswith(CUT_OFF)), "")
        self.status.say(f"The network will have {totals}.{apart and f' {apart}.'}{to_check}")
        self.form.offer_main_part(bool(apart))
        if guesses := [note.text for note in doubts if note.doubt == GUESSED_COLUMN]:
            self.status.say(
                f"{'. '.join(guesses)}. Is that right? If not, use the menus over the columns.", fault=True
            )
            self.status.confirm.show()
            self.views.setCurrentWidget(self.editor)
        self.report.setHtml(_report_markup(outcome, totals))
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
