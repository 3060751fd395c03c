"""Raw cells as a format's reader hands them over, and the tables found among them."""

import math
import re
from collections import Counter
from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from frlp_desktop.formats import limits
from frlp_desktop.formats.options import Role
from frlp_desktop.formats.report import Report
from frlp_desktop.formats.tables.filters import Filter
from frlp_desktop.formats.tables.vocabulary import EXTRAS, ON_REQUEST
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.network.geometry import Point

if TYPE_CHECKING:
    from frlp_desktop.formats.readers.osm.extract import Extract

# A float is a fraction that the file stored as a number, so its decimal mark is not in doubt.
Cell = str | float
Line = list[Point]

NO_TEXT = frozenset(("NaN", "nan", "NULL", "null"))  # how programs write a blank
_WIDEST = 200
_ROWS_SAMPLED = 500
_RANGE = re.compile(r"([A-Z]{1,3})(\d{1,9})?:([A-Z]{1,3})(\d{1,9})?", re.ASCII)


class Unreadable(str):
    """Describes a cell that holds no usable value, such as a formula that was never calculated."""


def cell_of(value: Any) -> Cell:
    if isinstance(value, str):
        return value
    if isinstance(value, float) and math.isnan(value):
        return ""
    if isinstance(value, float):
        return str(int(value)) if value.is_integer() and abs(value) < 1e15 else value
    return "" if value is None else str(value)


def text_of(cell: Cell) -> str:
    return cell.strip() if isinstance(cell, str) else repr(cell)


# openpyxl has both of these, but importing it would slow down every start.
def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_at(name: str) -> int:
    return sum((ord(letter) - ord("A") + 1) * 26**place for place, letter in enumerate(reversed(name))) - 1


class Area(NamedTuple):
    """From zero; `bottom` and `right` are the first outside it."""

    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        last = f"{letters(max(self.left, self.right - 1))}{max(self.top + 1, self.bottom)}"
        return f"{letters(self.left)}{self.top + 1}:{last}"


def is_range(text: str) -> bool:
    return bool(_RANGE.fullmatch(text.upper().replace("$", "").strip()))


@dataclass(eq=False)
class Sheet:
    path: Path
    rows: Sequence[list[Cell]]
    name: str = ""
    delimiter: str = ""
    report: Report = field(default_factory=Report)
    file_names_it: bool = True  # whether the name of the file says anything about this sheet
    faults: list[tuple[str, str]] = field(default_factory=list)  # place and fault of rows that gave no cells
    hidden: Collection[int] = ()  # rows that the file's own program does not show

    # The rest is for formats that know more than a bare table says. With a role, row 0 is the header.
    role: Role | None = None
    columns: Mapping[str, int] = field(default_factory=dict)
    row_word: str = "row"
    row_numbers: Sequence[int] = ()
    decimal: str = ""
    unit: str = ""
    time_unit: str = ""
    speed_unit: tuple[str, str] | None = None
    geographic: bool | None = None
    crs: str = ""  # the coordinate system that the file names
    crs_is_binding: bool = False  # one that is unknown, or does not fit, is then a question
    to_globe: Callable[[float, float], Point] | None = None  # for the positions in its cells
    is_layer: bool = False  # of a GIS, whose positions are always in some coordinate system
    only_if_chosen: bool = False
    projected: bool = False  # positions on a plane that are true to scale, in metres or feet
    exact_ids: bool = False  # no spreadsheet has had them
    oneway: bool | None = None  # of roads that do not say
    arrows_in_doubt: bool = False  # as in a drawing, where an edge has one unless it is removed
    fill_lengths: bool = False
    lists_all_nodes: bool = True
    lines: Mapping[int, list[Line]] = field(default_factory=dict)  # the drawn course of each row's road
    areas: Mapping[int, Any] = field(default_factory=dict)  # each row's polygon, as shapely has it
    details: Mapping[str, Any] = field(default_factory=dict)  # see about.py
    extract: "Extract | None" = None  # in place of rows

    @property
    def label(self) -> str:
        return f"{self.path.name}, {self.name}" if self.name else self.path.name

    @property
    def title(self) -> str:
        """The names that may say what it holds."""
        return f"{self.path.stem if self.file_names_it else ''} {self.name}".strip()

    def place(self, row: int) -> str:
        return f"{self.label}, {self.row_word} {self.row_numbers[row] if self.row_numbers else row + 1}"

    @cached_property
    def whole(self) -> Area:
        return Area(0, 0, len(self.rows), max(map(len, self.rows), default=0))

    def cell(self, row: int, column: int) -> Cell:
        cells = self.rows[row] if row < len(self.rows) else ()
        return cells[column] if column < len(cells) else ""

    def texts(self, row: int, area: Area) -> list[str]:
        """The row's cells within the area; shorter than it where the row ends early."""
        cells = self.rows[row][area.left : area.right] if row < len(self.rows) else []
        return [cell.strip() if isinstance(cell, str) else repr(cell) for cell in cells]  # text_of, inlined

    def area(self, cells: str) -> Area:
        found = _RANGE.fullmatch(cells.upper().replace("$", "").strip())
        if not found:
            raise InputError(f"{cells!r} is not a cell range like C2:E90 or C:E")
        left, top, right, bottom = found.groups()
        last_row = min(int(bottom or len(self.rows)), len(self.rows))
        area = Area(int(top or 1) - 1, column_at(left), last_row, min(column_at(right) + 1, self.whole.right))
        if not (0 <= area.top < area.bottom and area.left < area.right):
            raise InputError(f"{self.label} has nothing in {cells}; its cells are {self.whole}")
        return area


@dataclass(frozen=True, eq=False)
class Table:
    sheet: Sheet
    area: Area
    role: Role | None  # None leaves it out
    headed: bool  # whether the area's first row names the columns
    columns: Mapping[str, int] = field(default_factory=dict)  # by field, counted in the sheet
    doubts: Mapping[str, str] = field(default_factory=dict)  # why a field got no column
    chosen: bool = False  # by the user, so that no guess needs confirming
    rows_above: int = 0  # titles passed over
    settled: frozenset[str] = frozenset()  # fields that the user gave a column, or none
    guessed: frozenset[str] = frozenset()  # fields whose column only its values point to
    filters: Mapping[int, Filter] = field(default_factory=dict)  # by column
    meanings: Mapping[int, Mapping[str, str]] = field(default_factory=dict)  # by column and `value_key`
    examined: bool = False  # for columns that say what a row is

    @property
    def label(self) -> str:
        whole = self.area.left == 0 and self.area[2:] == self.sheet.whole[2:]
        return self.sheet.label if whole or not self.sheet.name else f"{self.sheet.label} {self.area}"

    @property
    def data_rows(self) -> range:
        return range(self.area.top + self.headed, self.area.bottom)

    @property
    def extras(self) -> Collection[str]:
        return EXTRAS.get(self.role, ()) if self.role else ()

    @property
    def free_columns(self) -> list[int]:
        """Those that have no meaning yet."""
        span = range(self.area.left, min(self.area.right, self.area.left + _WIDEST))
        taken = {at for name, at in self.columns.items() if name not in ON_REQUEST or name in self.settled}
        return [column for column in span if column not in taken]

    def sample(self, column: int) -> list[str]:
        """Cells that are not blank, from all over the table."""
        rows = self.data_rows[:: len(self.data_rows) // _ROWS_SAMPLED + 1]
        texts = (text_of(self.sheet.cell(row, column)) for row in rows)
        return [text for text in texts if text and text not in NO_TEXT]

    def counts(self, column: int) -> Counter[str]:
        """How often each value occurs."""
        rows = self.sheet.rows[self.data_rows.start : self.data_rows.stop]
        raw = Counter([cells[column] if column < len(cells) else "" for cells in rows if any(cells)])
        counts = Counter[str]()
        for cell, count in raw.items():
            text = text_of(cell)
            counts[text] = counts.get(text, 0) + count
        return counts

    def heading(self, column: int) -> str:
        return text_of(self.sheet.cell(self.area.top, column)) if self.headed else ""

    def column_name(self, column: int) -> str:
        return " ".join(self.heading(column).split())[:40] or f"column {letters(column)}"


def sheet_of_records(
    path: Path, records: Sequence[Mapping[str, Any]], first: Sequence[str], **known: Any
) -> Sheet:
    """A sheet with a column for each name that any record uses, after the columns in `first`."""
    names = list(dict.fromkeys([*first, *(name for record in records for name in record)]))
    limits.check(len(records), limits.ROWS, path.name, "rows")
    limits.check(len(records) * len(names), limits.CELLS, path.name, "cells")
    rows = [list(names), *([cell_of(record.get(name)) for name in names] for record in records)]
    return Sheet(path, rows, **({"row_numbers": range(len(rows)), "decimal": "point"} | known))  # type: ignore[arg-type]
