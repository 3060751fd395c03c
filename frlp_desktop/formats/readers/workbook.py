"""Excel workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.tables.sheet import Cell, Sheet, Unreadable, cell_of
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.stopping import Cancelled

_UNCALCULATED = re.compile(rb"(?:</f>|<f [^<>]{0,200}/>)\s*+(?:<v ?/>|<v></v>)?\s*+</c>")
_PADDED = re.compile("00+")
_OLD_OFFICE_FILE = b"\xd0\xcf\x11\xe0"


def read_workbook(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    content = read_bytes(path)
    if content.startswith(_OLD_OFFICE_FILE):
        raise InputError(f"{path.name} has a password or is an old Excel file. Save it as a plain .xlsx.")
    try:
        watch.step(f"Opening {path.name}")
        uncalculated = _inspect(content, path)
        sheets = _sheets(content, path, watch, formulas=False)
        if uncalculated:
            _mark_uncalculated(sheets, _sheets(content, path, watch, formulas=True))
    except (InputError, Cancelled):
        raise
    except Exception as error:  # openpyxl lets any kind of error out of a damaged file
        raise InputError(f"{path.name} is damaged or not an Excel workbook ({error!s:.100})") from None
    if len(sheets) == 1:
        sheets[0].file_names_it = True
    return sheets


def _inspect(content: bytes, path: Path) -> bool:
    """Checks the limits, and says whether some formula was saved without its value."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        parts = archive.infolist()
        unpacked = sum(part.file_size for part in parts)
        limits.check_bytes(unpacked, limits.UNPACKED_BYTES, f"{path.name} unpacks to")
        return any(
            _UNCALCULATED.search(archive.read(part)) for part in parts if "worksheets/" in part.filename
        )


def _sheets(content: bytes, path: Path, watch: Watch, formulas: bool) -> list[Sheet]:
    import openpyxl

    sheets, cell_count = [], 0
    with warnings.catch_warnings(action="ignore"):  # about styles and extensions, which do not matter here
        book = openpyxl.load_workbook(io.BytesIO(content), True, data_only=not formulas, keep_links=False)
        for page in book.worksheets:
            stated_rows = page.max_row or 0
            page.reset_dimensions()  # some programs state them wrongly
            rows: list[list[Cell]] = []
            for cells in watch.over(page.iter_rows(), f"Reading {path.name}, {page.title}", stated_rows):
                rows.append([_value(cell) for cell in cells])
                cell_count += len(cells)
                limits.check(len(rows), limits.ROWS, path.name, "rows")
                limits.check(cell_count, limits.CELLS, path.name, "cells")
            sheets.append(Sheet(path, rows, page.title, file_names_it=False))
    return sheets


def _value(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "f":
        return Unreadable("a formula without a saved value (open the workbook in a spreadsheet and save it)")
    if cell.data_type == "e":
        return Unreadable(f"the spreadsheet error {value}")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(f"a date or time ({value}), which the spreadsheet may have made of what was typed")
    if type(value) is int and _PADDED.fullmatch(cell.number_format):
        return str(value).zfill(len(cell.number_format))
    return " " if value is None and cell.data_type == "str" else cell_of(value)  # a formula that gave ""


def _mark_uncalculated(sheets: list[Sheet], with_formulas: list[Sheet]) -> None:
    for sheet, formulas in zip(sheets, with_formulas, strict=True):
        for cells, written in zip(sheet.rows, formulas.rows, strict=True):
            cells[:] = [formula if cell == "" else cell for cell, formula in zip(cells, written, strict=True)]


FORMAT = Format((".xlsx", ".xlsm"), read_workbook)
