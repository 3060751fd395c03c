"""Excel workbooks."""

import datetime
import io
import posixpath
import re
import warnings
import zipfile
from pathlib import Path
from typing import Any

from frlp_desktop.formats import limits
from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.options import ImportOptions
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.tables.headers import known_words
from frlp_desktop.formats.tables.sheet import Cell, Sheet, Unreadable, cell_of, column_at, text_of
from frlp_desktop.formats.tables.values import looks_numeric, site_named
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError
from frlp_desktop.model.stopping import Cancelled

_UNCALCULATED = re.compile(rb"(?:</f>|<f [^<>]{0,200}/>)\s*+(?:<v ?/>|<v></v>)?\s*+</c>")
_HIDDEN_ROW = re.compile(rb'<(?:\w+:)?row(?=[^<>]{0,300} hidden="(?:1|true)")[^<>]{0,300}? r="(\d{1,8})"')
_MERGED = re.compile(rb'<(?:\w+:)?mergeCell ref="([A-Z]{1,3})(\d{1,8}):[A-Z]{1,3}(\d{1,8})"')
_SPELT_OUT = {"_x000D_": "\r", "_x005F_x000D_": "_x000D_"}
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
    # The warnings are about styles and extensions, which do not matter here.
    with warnings.catch_warnings(action="ignore"), zipfile.ZipFile(io.BytesIO(content)) as archive:
        book = openpyxl.load_workbook(io.BytesIO(content), True, data_only=not formulas, keep_links=False)
        parts = _sheet_parts(archive)
        for page in book.worksheets:
            stated_rows = page.max_row or 0
            page.reset_dimensions()  # some programs state them wrongly
            rows: list[list[Cell]] = []
            for cells in watch.over(page.iter_rows(), f"Reading {path.name}, {page.title}", stated_rows):
                rows.append([_value(cell) for cell in cells])
                cell_count += len(cells)
                limits.check(len(rows), limits.ROWS, path.name, "rows")
                limits.check(cell_count, limits.CELLS, path.name, "cells")
            sheet = Sheet(path, rows, page.title, file_names_it=False)
            xml = archive.read(parts[page.title])  # openpyxl's quick mode tells of neither
            hidden = {int(row) - 1 for row in _HIDDEN_ROW.findall(xml)}
            sheet.hidden = hidden if page.sheet_state == "visible" else range(len(rows))
            _fill_merged(sheet, _MERGED.findall(xml))
            sheets.append(sheet)
    return sheets


def _sheet_parts(archive: zipfile.ZipFile) -> dict[str, str]:
    """Where each sheet lies in the archive, by its title."""
    from defusedxml.ElementTree import fromstring

    kinds = fromstring(archive.read("[Content_Types].xml"))
    mains = (each.get("PartName") for each in kinds if each.get("ContentType", "").endswith(".main+xml"))
    book = (next(filter(None, mains), None) or "xl/workbook.xml").lstrip("/")
    folder, name = posixpath.split(book)
    targets = {
        each.get("Id"): posixpath.normpath(posixpath.join(folder, each.get("Target"))).lstrip("/")
        for each in fromstring(archive.read(posixpath.join(folder, "_rels", f"{name}.rels")))
    }
    return {
        sheet.get("name"): targets[link]
        for sheet in fromstring(archive.read(book)).iterfind(".//{*}sheet")
        for key, link in sheet.items()
        if key.endswith("}id") and link in targets
    }


def _fill_merged(sheet: Sheet, merged: list[tuple[bytes, bytes, bytes]]) -> None:
    """A merged cell holds for each row that it spans. Across columns it is only a title."""
    spans = [
        (column_at(name.decode()), int(top) - 1, min(int(last), len(sheet.rows)))
        for name, top, last in merged
    ]
    limits.check(
        sum(max(0, bottom - top) + column for column, top, bottom in spans),
        limits.CELLS,
        sheet.label,
        "cells",
    )
    numeric = (row for row, cells in enumerate(sheet.rows) if any(map(looks_numeric, map(text_of, cells))))
    first_data = next(numeric, 1) if spans else 0
    for column, top, bottom in spans:
        if not 0 <= top < bottom - 1:
            continue
        texts = [text_of(cell) for cell in sheet.rows[top][:200]]
        heads = top < first_data or (known_words(texts) > 1 and not any(map(looks_numeric, texts)))
        if heads and not site_named(sheet.cell(top, column)):
            continue  # a header that is two rows high
        for cells in sheet.rows[top + 1 : bottom]:
            if any(cells):
                cells += [""] * (column + 1 - len(cells))
                cells[column] = sheet.cell(top, column)


def _value(cell: Any) -> Cell:
    value = cell.value
    if cell.data_type == "f":
        return Unreadable("a formula without a saved value (open the workbook in a spreadsheet and save it)")
    if cell.data_type == "e":
        return Unreadable(f"the spreadsheet error {value}")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(f"a date or time ({value}), which the spreadsheet may have made of what was typed")
    if type(value) is str and "_x000D_" in value:
        return re.sub("|".join(_SPELT_OUT), lambda found: _SPELT_OUT[found[0]], value)
    if type(value) is int and _PADDED.fullmatch(cell.number_format):
        return str(value).zfill(len(cell.number_format))
    return " " if value is None and cell.data_type == "str" else cell_of(value)  # a formula that gave ""


def _mark_uncalculated(sheets: list[Sheet], with_formulas: list[Sheet]) -> None:
    for sheet, formulas in zip(sheets, with_formulas, strict=True):
        for cells, written in zip(sheet.rows, formulas.rows, strict=True):
            cells[:] = [formula if cell == "" else cell for cell, formula in zip(cells, written, strict=True)]


FORMAT = Format((".xlsx", ".xlsm"), read_workbook)
