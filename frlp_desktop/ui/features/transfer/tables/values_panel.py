"""One column's values: which rows to use, and what each value means."""

from collections import Counter
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QFormLayout,
    QHBoxLayout,
    QHeaderView,
    QPushButton,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from frlp_desktop.formats.importing.sifting import MAPPED_FIELDS, with_filter, with_meanings
from frlp_desktop.formats.tables.filters import BLANK, COMPARISONS, Filter, value_key
from frlp_desktop.formats.tables.rows import cell_test
from frlp_desktop.formats.tables.sheet import Table
from frlp_desktop.formats.tables.values import looks_numeric
from frlp_desktop.model.instance import Site
from frlp_desktop.model.wording import one_line
from frlp_desktop.ui.toolkit.widgets import NumberBox, digits_wide, named, plain_label, plain_tip

_VALUE, _COUNT, _MEANING = range(3)
_MOST_VALUES = 100
_MOST_COLUMNS = 200
_MEANINGS = {
    "site": {site.value: site.value.capitalize() for site in Site},
    "oneway": {"no": "Two-way", "yes": "One-way", "-1": "One-way, back"},
}


class ValuesPanel(QWidget):
    edited = Signal(object)  # the table
    column_shown = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self._table: Table | None = None
        self._keys: list[str] = []
        self.column = named(
            QComboBox(minimumContentsLength=12), "import_filter_column", "Column to filter by"
        )
        self.column.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.least = named(NumberBox(), "import_filter_least", "At least", "Rows with less are left out.")
        self.least.setSpecialValueText("Any")
        self.values = named(QTableWidget(0, 3), "import_values", "Values. Those that are ticked are used")
        self.values.setHorizontalHeaderLabels(["Use", "Rows", "Means"])
        self.values.verticalHeader().hide()
        self.values.setTabKeyNavigation(False)
        self.values.setWordWrap(False)
        self.values.horizontalHeader().setSectionResizeMode(_VALUE, QHeaderView.ResizeMode.Stretch)
        self.values.setColumnWidth(_COUNT, digits_wide(self, 7))
        self.values.setColumnWidth(_MEANING, digits_wide(self, 14))
        self._more = plain_label(f"These are the {_MOST_VALUES} most common.")
        self._form = QFormLayout()
        self._form.addRow("Column", self.column)
        self._form.addRow("At least", self.least)
        buttons = QHBoxLayout()
        for title, rule in (("Use All", None), ("Use None", Filter("="))):
            button = QPushButton(title, autoDefault=False)
            button.clicked.connect(partial(self._filter, rule))
            buttons.addWidget(button)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addLayout(self._form)
        layout.addWidget(self.values, 1)
        layout.addWidget(self._more)
        layout.addLayout(buttons)
        self.column.activated.connect(self._show_column)
        self.least.valueChanged.connect(
            lambda least: self._filter(Filter(">=", limit=least) if least else None)
        )
        self.values.itemChanged.connect(self._take_item)

    def show_table(self, table: Table) -> None:
        before, self._table = self._table, table
        same = before is not None and (before.sheet, before.area) == (table.sheet, table.area)
        shown = self.column.currentData() if same else next(iter([*table.filters, *table.meanings]), None)
        self.column.clear()
        for column in range(table.area.left, table.area.right)[:_MOST_COLUMNS]:
            self.column.addItem(
                table.column_name(column) + (" (filtered)" if column in table.filters else ""), column
            )
        self.column.setCurrentIndex(max(0, self.column.findData(shown)))
        self._show_column()

    def _show_column(self) -> None:
        table, column = self._table, self.column.currentData()
        if table is None or column is None:
            self.values.setRowCount(0)
            return
        counts: Counter[str] = Counter()
        spelling: dict[str, str] = {}
        for text, count in table.counts(column).items():
            counts[key := value_key(text)] += count
            spelling.setdefault(key, text)
        rule = table.filters.get(column)
        least = rule.limit if rule and rule.test in COMPARISONS else 0
        keeps = cell_test(table)
        self._keys = [key for key, _ in counts.most_common(_MOST_VALUES)]
        numeric = any(self._keys) and all(map(looks_numeric, filter(None, self._keys)))
        self._form.setRowVisible(self.least, numeric)
        self._more.setVisible(len(counts) > _MOST_VALUES)
        self.values.setEnabled(not least)
        for control in (self.values, self.least):
            control.blockSignals(True)
        self.least.setValue(least)
        self.values.setRowCount(len(self._keys))
        for row, key in enumerate(self._keys):
            self._show_value(row, spelling[key], counts[key], keeps(column, spelling[key]))
        self._show_meanings(table, column)
        for control in (self.values, self.least):
            control.blockSignals(False)
        self.column_shown.emit(column)

    def _show_value(self, row: int, text: str, count: int, used: bool) -> None:
        value, rows = self._item(row, _VALUE), self._item(row, _COUNT)
        value.setText(one_line(text, 60) or BLANK)
        value.setToolTip(plain_tip(one_line(text, 300)))
        value.setFlags(
            Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsUserCheckable | Qt.ItemFlag.ItemIsSelectable
        )
        value.setCheckState(Qt.CheckState.Checked if used else Qt.CheckState.Unchecked)
        rows.setText(f"{count:,}")
        rows.setFlags(Qt.ItemFlag.ItemIsEnabled)
        rows.setTextAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)

    def _item(self, row: int, column: int) -> QTableWidgetItem:
        if (item := self.values.item(row, column)) is None:
            self.values.setItem(row, column, item := QTableWidgetItem())
        return item

    def _show_meanings(self, table: Table, column: int) -> None:
        """A menu where the field has a few meanings, and else a cell to type in."""
        unused = MAPPED_FIELDS.get(table.role, "") if table.role else ""
        field = next((name for name, at in table.columns.items() if at == column), unused)
        meanings = table.meanings.get(column, {})
        self.values.setColumnHidden(_MEANING, not field)
        for row, key in enumerate(self._keys):
            self.values.removeCellWidget(row, _MEANING)
            self._item(row, _MEANING).setText("" if field in _MEANINGS else meanings.get(key, ""))
            if field in _MEANINGS:
                menu = named(QComboBox(), f"import_meaning_{row}", f"Meaning of {one_line(key, 60) or BLANK}")
                for meaning, title in ({"": ""} | _MEANINGS[field]).items():
                    menu.addItem(title, meaning)
                menu.setCurrentIndex(max(0, menu.findData(meanings.get(key, ""))))
                menu.activated.connect(lambda _, key=key, menu=menu: self._mean(key, menu.currentData()))
                self.values.setCellWidget(row, _MEANING, menu)

    def _take_item(self, item: QTableWidgetItem) -> None:
        assert self._table is not None
        key = self._keys[item.row()]
        if item.column() == _MEANING:
            self._mean(key, item.text().strip())
            return
        rule = self._table.filters.get(self.column.currentData(), Filter("!="))
        listed = (item.checkState() is Qt.CheckState.Checked) == (rule.test == "=")
        changed = Filter(rule.test, rule.values | {key} if listed else rule.values - {key})
        self._filter(None if changed == Filter("!=") else changed)

    def _filter(self, rule: Filter | None) -> None:
        if self._table is not None and self.column.count():
            self.edited.emit(with_filter(self._table, self.column.currentData(), rule))

    def _mean(self, key: str, meaning: str) -> None:
        assert self._table is not None
        column = self.column.currentData()
        meanings = {old: new for old, new in self._table.meanings.get(column, {}).items() if old != key}
        self.edited.emit(with_meanings(self._table, column, meanings | ({key: meaning} if meaning else {})))
