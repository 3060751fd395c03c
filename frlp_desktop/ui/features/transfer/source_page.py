"""The import dialog's first page: the choices, beside the tables or the map."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QHBoxLayout,
    QPushButton,
    QTabWidget,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.formats.importing.survey import Survey
from frlp_desktop.formats.readers.osm import SUFFIXES as EXTRACT_SUFFIXES
from frlp_desktop.ui.features.transfer.map_preview import MapPreview
from frlp_desktop.ui.features.transfer.options_form import OptionsForm
from frlp_desktop.ui.features.transfer.purpose import Purpose
from frlp_desktop.ui.features.transfer.tables.editor import TablesEditor
from frlp_desktop.ui.toolkit.widgets import (
    named,
    scrolling,
)


class SourcePage(QWidget):
    def __init__(
        self, purpose: Purpose, editor: TablesEditor, form: OptionsForm, preview: MapPreview
    ) -> None:
        super().__init__()
        self._editor, self._form, self._map = editor, form, preview
        self.more_files = QPushButton("Add &Files…", autoDefault=False)
        self._another = named(
            QPushButton("Add a &Table", autoDefault=False),
            "import_another",
            "Add a table",
            "Another range of cells on this sheet.",
        )
        more = QHBoxLayout()
        more.addWidget(self.more_files)
        more.addWidget(self._another)
        self._options_area = scrolling(form)
        self._options_area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._options_area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._options_area.setMinimumWidth(form.minimumSizeHint().width() + 22)
        side = QVBoxLayout()
        side.setSpacing(6)
        side.addWidget(purpose)
        side.addWidget(editor.list, 2)
        side.addLayout(more)
        side.addSpacing(4)
        side.addWidget(self._options_area, 4)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(12)
        row.addLayout(side)
        self._views = named(QTabWidget(documentMode=True), "import_views", "The tables or the map")
        self._views.addTab(editor, "Tables")
        self._views.addTab(preview, "&Map")
        row.addWidget(self._views, 1)
        self._another.clicked.connect(editor.add_table)
        editor.list.itemClicked.connect(self.show_tables)

    def suit(self, survey: Survey, paths: Sequence[Path], is_read: bool) -> None:
        """An extract has no tables to check, and shows its map in their place."""
        is_extract = all(path.name.lower().endswith(EXTRACT_SUFFIXES) for path in paths)
        is_bare = not survey.tables and (is_extract or bool(survey.extracts))
        for control in (self._views.tabBar(), self._editor.list):
            control.setVisible(not is_bare)
        self._another.setEnabled(bool(survey.tables))
        self._another.setVisible(not is_bare and not survey.is_of_a_map)
        if is_bare:
            self._views.setCurrentWidget(self._map)
        self._form.setVisible(not is_bare or is_read)

    def show_first_view(self, survey: Survey | None) -> None:
        """A layer is checked by its look, and a table by its columns."""
        self._views.setCurrentWidget(self._map if survey and survey.is_of_a_map else self._editor)

    def show_tables(self) -> None:
        self._views.setCurrentWidget(self._editor)

    def point_at(self, fault: str, option: str) -> None:
        """At the cell that a fault names, and the option that would mend it."""
        self._form.mark({option})
        self._editor.point_at(fault)
        self._map.show_network(None)
        if self._editor.tables:
            self.show_tables()
        if option == "map_values":
            self._editor.filtering.setChecked(True)
        if control := self._form.controls.get(option):
            self._options_area.ensureWidgetVisible(control)
