"""A table's rows as values by field, with every fault traced to its file, row and field."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache, partial
from typing import Any

from frlp_desktop.formats.options import COLUMN_OPTIONS, ImportOptions, Question
from frlp_desktop.formats.report import Kind, Report
from frlp_desktop.formats.tables import values
from frlp_desktop.formats.tables.filters import value_key
from frlp_desktop.formats.tables.node_ids import LeftOut, without_point
from frlp_desktop.formats.tables.rows import broken_line, check_width, rows_of_data, wanted_rows
from frlp_desktop.formats.tables.sheet import NO_TEXT, Cell, Table, Unreadable, letters, text_of
from frlp_desktop.formats.tables.vocabulary import AMOUNTS, AXES, ONE_CELL, SECOND_PARTS, TRIP_POSITIONS
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError, TooLargeError, checked_number
from frlp_desktop.model.network.rules import BAD_CAPACITY

Record = dict[str, Any]  # blank cells are left out
Parser = Callable[[Cell, str], Any]  # takes a cell and its field

_VALUES_REMEMBERED = 8192  # for each column: ids, names and speeds recur
_PACES = {"time": values.parse_time, "speed": values.parse_speed}
_NUMERIC_EXTRAS = (*_PACES, "capacity")
_OPTIONAL = {
    "weight",
    "cost",
    "range",
    "x",
    "y",
    "lon",
    "lat",
    *ONE_CELL,
    "site",
    "existing",
    "candidate",
    "oneway",
    "twoway",
}
_PARSERS: dict[str, Parser] = {
    "lon": values.parse_angle,
    "lat": values.parse_angle,
    **dict.fromkeys(ONE_CELL, values.parse_position),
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
    idle: dict[str, str] = field(default_factory=dict)  # options that have nothing to do, and why

    def each_record(
        self, table: Table, take: Callable[[Record, int], None], left_out: list[int] | None = None
    ) -> int:
        """Calls `take(record, row)` for each row of data, and counts those it accepted."""
        marks = self.decimal_marks(
            table,
            {
                f: [c]
                for f, c in table.columns.items()
                if f in (*AMOUNTS, *_NUMERIC_EXTRAS, "x", "y", *TRIP_POSITIONS)
            },
        )
        parsers = [
            (name, column, lru_cache(_VALUES_REMEMBERED)(self._parser(table, name, marks)))
            for name, column in table.columns.items()
        ]
        in_two = [(a, b, _widest(table, b)) for a, b in SECOND_PARTS.items() if b in table.columns]
        one_cell = next((name for name in ONE_CELL if name in table.columns), "")
        to_globe, taken = table.sheet.to_globe, 0
        for row in self.data_rows(table, left_out):
            cells = table.sheet.rows[row]
            try:
                check_width(table, row, self.report)
                record = {}
                for name, column, parse in parsers:
                    cell = cells[column] if column < len(cells) else ""
                    try:
                        if type(cell) is Unreadable:
                            raise InputError(f"{name} is {cell}")
                        if (value := parse(cell, name)) is not None:
                            record[name] = value
                    except InputError as error:
                        if name == "capacity" and not values.is_placeholder(cell):
                            record[BAD_CAPACITY] = error.args[0]
                        else:
                            self._pass_over(table, row, name, error)
                for first, second, width in in_two:
                    if first in record and second in record:
                        rest = without_point(record.pop(second))
                        record[first] = without_point(record[first]) + (
                            rest.zfill(width) if rest.isdigit() else rest
                        )
                if one_cell in record:
                    record["lon"], record["lat"] = record.pop(one_cell)
                for x, y in AXES if to_globe else ():
                    if to_globe and x in record and y in record:
                        record[x], record[y] = to_globe(record[x], record[y])
                take(record, row)
                taken += 1
            except InputError as error:
                self.refuse(table.sheet.place(row), broken_line(table, row) or error)
        return taken

    def _pass_over(self, table: Table, row: int, name: str, error: InputError) -> None:
        """Takes a bad cell as blank where its row can do without it, or else raises the error."""
        cell, example = (
            table.sheet.cell(row, table.columns[name]),
            f"{table.sheet.place(row)}: {error.args[0]}",
        )
        if name in table.extras:
            if name in ("time", "capacity") and not values.is_placeholder(cell):  # a solve would fill it in
                what = f"Cells that hold no usable {name}, and were taken as blank"
                self.report.tally(Kind.WARNING, what, example, doubt="placeholder")
            else:
                self.report.tally(Kind.SKIPPED, "Details that could not be read", example)
            return
        if name not in _OPTIONAL or isinstance(error, Question) or table.role is None:
            raise error
        skipping = self.options.skip_bad_rows and name in ("weight", "cost")  # or its roads would go too
        if skipping or values.is_placeholder(cell) or (name == "weight" and values.is_rough(cell)):
            what = (
                f"Cells of {table.column_name(table.columns[name])} that "
                "hold no value, and were taken as blank"
            )
            example = f"{table.sheet.place(row)}: {text_of(cell)!r:.30}"
            self.report.tally(Kind.WARNING, what, example, doubt="" if name == "cost" else "placeholder")
        elif name in AMOUNTS:
            advice = f"Mend it, or use no column as the {name}"
            raise Question(f"{error.args[0]}. {advice}", COLUMN_OPTIONS[table.role], f"{name}=-")
        else:
            raise error

    def refuse(self, place: str, error: InputError) -> None:
        """Raises the error, unless bad rows are to be skipped and this is a fault of one row."""
        if isinstance(error, LeftOut):
            self.report.tally(Kind.SKIPPED, error.what, place, error.option)
            return
        error.args = (f"{place}: {error.args[0]}",)
        general = isinstance(error, TooLargeError) or getattr(error, "option", "") in (
            "decimal",
            "positions",
            "crs",
        )
        if general or not self.options.skip_bad_rows:
            raise error
        self.report.tally(Kind.SKIPPED, "Rows with a fault", error.args[0], doubt="skipped-rows")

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
        anywhere = {mark for name, proven in proofs.items() if name not in _NUMERIC_EXTRAS for mark in proven}
        # Positions are often pasted in from elsewhere, so they count for less.
        if amounts := {mark for name, proven in proofs.items() if name in AMOUNTS for mark in proven}:
            anywhere = amounts
        elif sheet.delimiter == ";":
            anywhere -= {"point"}
        shared = next(iter(anywhere)) if len(anywhere) == 1 else ""
        return {name: next(iter(proven), shared) for name, proven in proofs.items()}

    def _parser(self, table: Table, name: str, marks: dict[str, str]) -> Parser:
        """It gives None for a blank."""
        parse = self._plain_parser(table, name, marks)
        if meanings := table.meanings.get(table.columns[name]):
            return lambda cell, name: parse(meanings.get(value_key(text_of(cell)), cell), name)
        return parse

    def _plain_parser(self, table: Table, name: str, marks: dict[str, str]) -> Parser:
        if name in marks:
            parse = number = number_parser(table, marks[name])
            if name in _PACES:
                parse = partial(_PACES[name], number=number)
            elif name == "capacity":
                parse = partial(_capacity, number=number)
            elif name not in AMOUNTS:
                parse = partial(_coordinate, number=number)
        elif name in _PARSERS:
            parse = _PARSERS[name]
        else:
            blank = {""} if self.exact or (table.sheet.exact_ids and name in SECOND_PARTS) else {"", *NO_TEXT}
            return lambda cell, _: None if text_of(cell) in blank else self.text(table, cell)
        return lambda cell, name: None if values.is_blank(cell) else parse(cell, name)

    def data_rows(self, table: Table, left_out: list[int] | None = None) -> Iterator[int]:
        rows = self.watch.over(table.data_rows, f"Checking {table.label}", len(table.data_rows))
        rows = rows_of_data(table, rows, self.exact, self.report)
        return (
            wanted_rows(table, rows, self.report, [] if left_out is None else left_out)
            if table.filters
            else rows
        )


def _coordinate(cell: Cell, name: str, number: Parser) -> Any:
    return (values.parse_angle if values.is_angle(cell) else number)(cell, name)


def _capacity(cell: Cell, name: str, number: Parser) -> float:
    return checked_number(name, number(cell, name), 0)


def _widest(table: Table, name: str) -> int:
    """Of the numbers in a column. A spreadsheet strips the zeros that made them all so wide."""
    numbers = (without_point(text) for text in table.counts(table.columns[name]))
    return max((len(text) for text in numbers if text.isdigit()), default=0)


def number_parser(table: Table, mark: str) -> Parser:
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
