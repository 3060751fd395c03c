"""Tables as CSV and xlsx, for spreadsheets. Text stays text, whatever it starts with."""

import csv
import math
import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from frlp_desktop.formats.files import replacing
from frlp_desktop.formats.tables.sheet import letters
from frlp_desktop.formats.tables.values import FORMULA_LIKE
from frlp_desktop.model.errors import InputError, TooLargeError

Value = str | int | float | bool | None

_SHEET_ROWS = 1_048_576
CELL_LETTERS = 32_767
_TINY = 1e-4  # below this, a spreadsheet would show an exponent
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


@dataclass(frozen=True)
class OutputTable:
    name: str  # of its sheet, or of its file without .csv
    header: Sequence[str]
    rows: Sequence[Sequence[Value]]

    def records(self) -> Iterator[dict[str, Any]]:
        return (dict(zip(self.header, map(_finite, row), strict=True)) for row in self.rows)


def write_tables(
    tables: Sequence[OutputTable], target: Path, opens_on: OutputTable | None = None
) -> list[Path]:
    """Writes an .xlsx with a sheet each, or CSV files, and returns the files.

    A .csv target takes the first table, and the others go beside it as NAME-TABLE.csv. A target
    without a suffix is a folder. No file is replaced unless all could be written.
    """
    check_tables_target(target)
    if target.suffix.lower() == ".xlsx":
        _write_workbook(tables, target, opens_on)
        return [target]
    if target.suffix.lower() == ".csv":
        files = [target, *(target.with_stem(f"{target.stem}-{table.name}") for table in tables[1:])]
    else:
        files = [target / f"{table.name}.csv" for table in tables]
    with ExitStack() as pending:
        for table, file in zip(tables, files, strict=True):
            _write_csv(table, pending.enter_context(replacing(file)))
    return files


def check_tables_target(target: Path) -> None:
    if target.suffix.lower() not in (".xlsx", ".csv") and not names_a_folder(target):
        raise InputError(f"cannot write tables to {target.name}: give an .xlsx, a .csv or a folder")


def names_a_folder(target: Path) -> bool:
    """A new name like plan-1.5 does, but not plan.shp."""
    return target.is_dir() or not (target.exists() or re.fullmatch(r"\.[A-Za-z]{2,8}", target.suffix))


def xml_safe(text: str) -> str:
    return _NOT_IN_XML.sub("\ufffd", text)


def _finite(value: Value) -> Value:
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _csv_cell(value: Value) -> Value:
    if isinstance(value, str):
        return f"'{value}" if FORMULA_LIKE.match(value) and not re.fullmatch(r"-[0-9]+", value) else value
    if isinstance(value, bool) or (isinstance(value, float) and value.is_integer() and abs(value) < 1e15):
        return int(value)
    return _finite(value)


def _write_csv(table: OutputTable, file: Path) -> None:
    # Excel needs the byte-order mark to see UTF-8, and scripts are better off without it.
    plain = all(
        cell.isascii() for row in (table.header, *table.rows) for cell in row if isinstance(cell, str)
    )
    with file.open("w", newline="", encoding="utf-8" if plain else "utf-8-sig", errors="replace") as stream:
        csv.writer(stream).writerows(map(_csv_cell, row) for row in (table.header, *table.rows))


def _for_a_cell(text: str) -> str:
    """XML drops a carriage return, so a workbook spells it out."""
    spelt = re.sub("_(?=x000D_)", "_x005F_", xml_safe(text)).replace("\r", "_x000D_")
    if len(spelt) > CELL_LETTERS:
        raise TooLargeError(f"a cell cannot hold the {len(text):,} letters of {text[:30]!r}…. Use CSV.")
    return spelt


def _write_workbook(tables: Iterable[OutputTable], target: Path, opens_on: OutputTable | None) -> None:
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Alignment, Font

    def cell(page: Any, value: Value, font: Any = None) -> Any:
        if isinstance(value, str):
            typed, kind = WriteOnlyCell(page, _for_a_cell(value)), "s"
        elif isinstance(value, float) and math.isfinite(value) and float(f"{value:.16g}") != value:
            typed, kind = WriteOnlyCell(page, repr(float(value))), "n"  # openpyxl would drop its last digit
        elif isinstance(value, float) and 0 < abs(value) < _TINY:
            typed, kind = WriteOnlyCell(page, value), "n"
        else:
            return _finite(value)
        typed.data_type = kind
        if isinstance(value, float) and abs(value) < _TINY:
            typed.number_format = "0.0" + "#" * 14
        if font:
            typed.font = font
        if kind == "s" and FORMULA_LIKE.match(typed.value):
            typed.quotePrefix = True
        return typed

    def for_reading(page: Any, value: Value) -> Any:
        typed = cell(page, value) if isinstance(value, str) else WriteOnlyCell(page, _finite(value))
        typed.alignment = Alignment(horizontal="left", vertical="top", wrap_text=True)
        if isinstance(value, float) and not value.is_integer():
            typed.number_format = "#,##0.00##"
        return typed

    for table in tables:
        if len(table.rows) >= _SHEET_ROWS:
            raise TooLargeError(f"a sheet cannot hold the {len(table.rows):,} rows of {table.name}. Use CSV.")
        for text in (value for row in table.rows for value in row if isinstance(value, str) and value[4000:]):
            _for_a_cell(text)  # before the workbook is begun, which cannot be abandoned quietly
    with replacing(target) as scratch, scratch.open("wb") as stream:
        book = Workbook(write_only=True)
        for table in tables:
            page = book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", xml_safe(table.name))[:31])
            page.freeze_panes = "A2"
            for column, texts in enumerate(zip(table.header, *table.rows[:200], strict=False)):
                longest = max(min(len(str(text)), 40 if isinstance(text, str) else 12) for text in texts)
                page.column_dimensions[letters(column)].width = longest + 3
            if table is opens_on:  # it keeps its place, since programs read the sheets by their order
                book.active = len(book.worksheets) - 1
                page.column_dimensions["B"].width = 100
            if opens_on:
                page.sheet_view.tabSelected = table is opens_on
            page.append([cell(page, title, Font(bold=True)) for title in table.header])
            for row in table.rows:
                page.append([(for_reading if table is opens_on else cell)(page, value) for value in row])
        book.save(stream)
