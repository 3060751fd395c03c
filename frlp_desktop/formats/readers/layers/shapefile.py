"""Shapefiles, and DBF tables by themselves."""

import re
import struct
from functools import partial
from pathlib import Path
from typing import Any

from frlp_desktop.formats.files import read_bytes
from frlp_desktop.formats.options import ImportOptions, Question
from frlp_desktop.formats.readers.decoding import decoded
from frlp_desktop.formats.readers.format import Format
from frlp_desktop.formats.readers.layers.gdal import check_start, read_layers
from frlp_desktop.formats.tables.sheet import Sheet
from frlp_desktop.formats.watch import Watch
from frlp_desktop.model.errors import InputError, TooLargeError

COMPANIONS = (".dbf", ".shx", ".prj", ".cpg", ".qpj", ".qix", ".qmd", ".qml", ".sbn", ".sbx", ".shp.xml")
_NEEDED = {".dbf": "which holds its table", ".shx": "which is its index"}
_UNSAID_CODE_PAGES = (0, 0x57)  # in a DBF's header: none, and "the system's own"
_BYTES = "ISO-8859-1"  # gives each byte as one letter


def _beside(path: Path, suffix: str) -> Path | None:
    stem = re.sub(r"(?i)(\.shp(?=\.xml$))?\.\w+$", "", path.name)
    return next(
        (f for each in (suffix, suffix.upper()) if (f := path.with_name(stem + each)).is_file()), None
    )


def read_shapefile(path: Path, options: ImportOptions, watch: Watch) -> list[Sheet]:
    files = {suffix: file for suffix in COMPANIONS[:4] if (file := _beside(path, suffix))}
    if path.suffix.lower() == ".shp":
        check_start(path, b"\0\0\x27\x0a", "a Shapefile")
        for suffix, purpose in _NEEDED.items():
            if suffix not in files:
                raise InputError(f"{path.name} needs {path.stem}{suffix} beside it, {purpose}")
        _check_whole(path, 2 * int.from_bytes(read_bytes(path, 28)[24:]))
    table = files.get(".dbf", path)
    rows, code_page = _dbf_header(table)
    if path != table and rows != (shapes := (files[".shx"].stat().st_size - 100) // 8):
        raise InputError(f"{path.name} has {shapes:,} shapes, but {table.name} has {rows:,} rows")
    unsaid = options.encoding or (".cpg" not in files and code_page in _UNSAID_CODE_PAGES)
    settings: dict[str, Any] = {"encoding": _BYTES} if unsaid else {}
    read = partial(read_layers, path, ["ESRI Shapefile"], watch, **settings)
    try:
        sheets = read(beside=list(files.values()))
    except InputError as error:
        if ".prj" not in files or isinstance(error, TooLargeError):
            raise
        sheets = read(beside=[file for suffix, file in files.items() if suffix != ".prj"], copied=True)
    for sheet in sheets:
        if unsaid:
            _decode(sheet, options.encoding)
        if ".prj" in files and not sheet.crs:  # GDAL could not read it, so it becomes a question
            sheet.crs = decoded(
                read_bytes(files[".prj"], 10_000), files[".prj"].name, "", sheet.report
            ).strip()
    return sheets


def _dbf_header(path: Path) -> tuple[int, int]:
    """The number of rows, and the code page."""
    start = read_bytes(path, 32)
    if len(start) < 32 or start[2] > 12 or start[3] > 31:
        raise InputError(f"{path.name} is not a DBF table")
    rows, header, width = struct.unpack("<IHH", start[4:12])
    _check_whole(path, header + rows * width)
    return rows, start[29]


def _check_whole(path: Path, size: int) -> None:
    if path.stat().st_size < size:
        raise InputError(f"{path.name} is cut short. Copy or download it again")


def _decode(sheet: Sheet, encoding: str) -> None:
    """By the rules for any text file."""
    texts = list({cell: None for row in sheet.rows for cell in row if not str(cell).isascii()})
    if texts:
        content = "\n".join(" ".join(str(text).split("\n")) for text in texts).encode(_BYTES)
        read = decoded(content, sheet.path.name, encoding, sheet.report).split("\n")
        if len(read) != len(texts):
            raise Question(f"{sheet.path.name} is not {encoding} text. Choose its encoding", "encoding")
        meant = dict(zip(texts, read, strict=True))
        sheet.rows = [[meant.get(cell, cell) for cell in row] for row in sheet.rows]


def _stands_alone(path: Path) -> bool:
    return path.is_file() and (path.suffix.lower() == ".shp" or not _beside(path, ".shp"))


def _main_file(path: Path) -> Path | None:
    return _beside(path, ".shp") if path.name.lower().endswith(COMPANIONS) else None


FORMAT = Format((".shp", ".dbf"), read_shapefile, is_data=_stands_alone, main_file=_main_file)
