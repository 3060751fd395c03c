"""A table's rows as values by field, with every fault traced to its file, row and field."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from frlp_desktop.formats.options import ImportOptions, Question
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.asides import aside, units_row
from frlp_desktop.formats.tables.headers import AMOUNTS
from frlp_desktop.formats.tables.sheet import Cell, Table, Unreadable, letters, text_of
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError, TooLargeError

Record = dict[str, Any]  # blank cells are left out

_PACES = {"time": values.parse_time, "speed": values.parse_speed}
_PARSERS: dict[str, Callable[[Cell, str], Any]] = {
    "lon": values.parse_angle,
    "lat": values.parse_angle,
    "site": values.parse_site,
    "oneway": values.parse_direction,
} | dict.fromkeys(("twoway", "auto_length", "existing", "candidate"), values.parse_flag)


@dataclass
class Reading:
    """What the steps of one import share."""

    options: ImportOptions
    watch: Watch
    exact: bool = False  # take ids, names and roads just as they are
    adding: bool = False  # to a network that is already there
    report: Report = field(default_factory=Report)

    def each_record(self, table: Table, take: Callable[[Record, int], None]) -> int:
        """Calls `take(record, row)` for each row of data, and counts those it accepted."""
        marks = self.decimal_marks(
            table, {f: [c] for f, c in table.columns.items() if f in (*AMOUNTS, *_PACES, "x", "y")}
        )
        parsers = [(name, column, self._parser(table, name, marks)) for name, column in table.columns.items()]
        taken = 0
        for row in self.data_rows(table):
            cells = table.sheet.rows[row]
            try:
                self.check_width(table, row)
                record = {}
                for name, column, parse in parsers:
                    cell = cells[column] if column < len(cells) else ""
                    try:
                        if type(cell) is Unreadable:
                            raise InputError(f"{name} is {cell}")
                        if type(cell) is not str or cell.strip():
                            record[name] = parse(cell, name)
                    except InputError as error:
                        if name not in table.extras:
                            raise
                        example = f"{table.sheet.place(row)}: {error.args[0]}"
                        self.report.tally(Kind.SKIPPED, "Details of roads that could not be read", example)
                take(record, row)
                taken += 1
            except InputError as error:
                self.refuse(table.sheet.place(row), error)
        return taken

    def refuse(self, place: str, error: InputError) -> None:
        """Raises the error, unless bad rows are to be skipped and this is a fault of one row."""
        error.args = (f"{place}: {error.args[0]}",)
        general = isinstance(error, TooLargeError) or getattr(error, "option", "") == "decimal"
        if general or not self.options.skip_bad_rows:
            raise error
        self.report.tally(Kind.SKIPPED, "Rows with a fault", error.args[0])

    def text(self, table: Table, cell: Cell) -> str:
        text = cell if isinstance(cell, str) else repr(cell)
        text = values.unguarded(text) if table.sheet.delimiter else text
        return text if self.exact else values.tidy_text(text)

    def decimal_marks(self, table: Table, groups: dict[str, list[int]]) -> dict[str, str]:
        """For each group of columns, the mark that its own numbers prove, or else the table's."""
        given = table.sheet.decimal or self.options.decimal
        if given:
            return dict.fromkeys(groups, given)
        sheet, rows = table.sheet, table.data_rows
        proofs = {
            name: values.decimal_marks(
                cells[c] for cells in sheet.rows[rows.start : rows.stop] for c in columns if c < len(cells)
            )
            for name, columns in groups.items()
        }
        anywhere = {mark for name, proven in proofs.items() if name not in _PACES for mark in proven}
        # Positions are often pasted in from elsewhere, so they count for less.
        if amounts := {mark for name, proven in proofs.items() if name in AMOUNTS for mark in proven}:
            anywhere = amounts
        elif sheet.delimiter == ";":
            anywhere -= {"point"}
        shared = next(iter(anywhere)) if len(anywhere) == 1 else ""
        return {name: next(iter(proven), shared) for name, proven in proofs.items()}

    def _parser(self, table: Table, name: str, marks: dict[str, str]) -> Callable[[Cell, str], Any]:
        if name not in marks:
            return _PARSERS.get(name) or (lambda cell, _: self.text(table, cell))
        number = number_parser(table, marks[name])
        if name in AMOUNTS:
            return number
        if name in _PACES:
            return partial(_PACES[name], number=number)
        return lambda cell, name: (values.parse_angle if values.is_angle(cell) else number)(cell, name)

    def check_width(self, table: Table, row: int) -> None:
        """A comma within a number or a name pushes the rest of its row to the right."""
        sheet = table.sheet
        first, cells = sheet.rows[table.area.top], sheet.rows[row]
        if (
            not sheet.delimiter
            or table.area.right < sheet.whole.right
            or (len(cells) <= len(first) and first[-1:] != [""])
        ):
            return
        named = len(first)
        while table.headed and named and not first[named - 1]:
            named -= 1
        overflows = any(map(text_of, cells[named:]))
        if overflows and len(cells) > len(first):
            raise InputError(
                f"it has {len(cells)} cells, but the table has {named} columns. A decimal comma or a "
                "name with the delimiter in it needs quotation marks."
            )
        nearby = sheet.rows[max(table.data_rows.start, row - 3) : row + 4]
        longer = any(len(first) <= len(other) < len(cells) for other in nearby)
        if sheet.delimiter == "," and (overflows or longer):
            what = "Rows with a cell too many, which a comma inside a number would explain"
            self.report.tally(Kind.WARNING, what, sheet.place(row))

    def data_rows(self, table: Table) -> Iterator[int]:
        """Passes over blank rows, and reports the other rows that are not data."""
        sheet, area = table.sheet, table.area
        rows = table.data_rows
        if sheet.role:
            yield from self.watch.over(rows, f"Checking {table.label}", len(rows))
            return
        header = sheet.texts(area.top, area) if table.headed else None
        last = next((row for row in reversed(rows) if any(sheet.texts(row, area))), None)
        units, after_gap = units_row(table), False
        for row in self.watch.over(rows, f"Checking {table.label}", len(rows)):
            texts = sheet.texts(row, area)
            if not any(texts):
                after_gap = True
                continue
            if row == units:
                what = "Rows of units"
            elif texts == header and len(table.columns) > 1:
                what = "Repeated headers"
            else:
                what = "" if self.exact else aside(table, texts, after_gap, row == last)
            if what:
                self.report.tally(Kind.SKIPPED, what, sheet.place(row))
            else:
                after_gap = False
                yield row


def number_parser(table: Table, mark: str) -> Callable[[Cell, str], float]:
    # Where commas or blanks part the cells, 1.234 is a program's output and not a thousand.
    return partial(values.parse_number, mark=mark, likely_point=table.sheet.delimiter in (",", " "))


def required(record: Record, name: str) -> Any:
    if name not in record:
        raise InputError(f"{name} is empty")
    return record[name]


def ask_for_columns(table: Table, missing: list[str], option: str) -> Question:
    shown = range(table.area.left, min(table.area.right, table.area.left + 20))
    names = ", ".join(table.heading(column)[:30] or letters(column) for column in shown)
    why = "; ".join(table.doubts.get(name, f"no column for {name} was found") for name in missing)
    start = f"Its columns are {names}" if table.headed else "It has no header"
    return Question(f"{table.label}: {why}. {start}. Choose the columns", option)
